//! The tube: energy in, light out.
//!
//! The `phosphor` has coloured layers, and each layer has one or more decay terms. An `energy_buffer` holds a plane of
//! stored energy for each term, and a plane of emitted light for each layer. An `exposure` says how the energy that is
//! deposited at any time is divided between those planes. On the vector tube, the `segmenter` splits strokes into
//! segments. They wait in a `batch` until `splat` renders them with a Gaussian `spot`. Strokes that do not change keep
//! their `footprints`. On the raster tube, each `field` deposits energy row by row. The two panes turn light into a
//! picture, with `halo` and `tone`.
//!
//! Threads work on separate bands of rows. Each band is rendered in stroke order, and every sum has a fixed order. So
//! the result does not depend on the number of threads or on the SIMD width.

mod batch;
mod bounds;
mod camera;
mod crt;
mod energy_buffer;
mod exposure;
mod field;
mod flicker;
mod footprints;
mod halo;
mod phosphor;
mod raster_pane;
mod raster_tube;
mod rasterizer;
mod resample;
mod segmenter;
mod spans;
mod splat;
mod spot;
mod storage;
#[cfg(test)]
pub mod tests;
mod tone;
mod vector_pane;
mod vector_tube;

pub use camera::{Camera, Viewpoint};
pub use exposure::{Exposure, Schedule};
pub use flicker::Flicker;
pub use phosphor::PhosphorModel;
pub use raster_pane::{GRID_SCALE, SCAN_LINE_SCALE};
pub use raster_tube::RasterTube;
pub use rasterizer::WorkLimitExceeded;
pub use tone::Look;
pub use vector_tube::VectorTube;

/// Linear red, green and blue, where one refresh of an `INTENSITY 1` line peaks at 1.
pub type Light = [f32; 3];
