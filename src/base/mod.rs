//! What all stages share: units, geometry, limits, diagnostics, wording, sorting and file reading.

pub mod cache;
pub mod diagnostic;
pub mod files;
pub mod geometry;
pub mod limits;
pub mod named;
pub mod options;
mod platform;
pub mod sorting;
pub mod units;
pub mod wording;
