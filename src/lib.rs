//! x
#![allow(dead_code, unused_imports)]
mod diagnostic;
mod display_list;
mod examples;
mod formats;
mod geometry;
mod image;
mod language;
mod limits;
mod named;
#[cfg(feature = "cli")]
mod optimize;
mod raster;
mod setup;
mod units;
mod vector;
mod wording;
