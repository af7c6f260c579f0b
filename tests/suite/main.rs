//! Tests that run the real binary, as one program so that it links once.

mod compare;
mod convert;
mod encodings;
mod formats;
mod fuzz;
mod harness;
mod language;
mod limits;
mod messages;
mod assertion;
mod harness;
mod library;
mod pictures;
mod snapshots;
mod raster;
mod trace;
