//! The raster display: scan conversion of a display list into a frame buffer.
//!
//! The textbook algorithms (`line`, `round`, `fill::edges`) know nothing about pens or frame buffers. Each takes a
//! [`Region`] and reports the pixels inside it, so `trace` runs the same code that draws. The `painter` chooses an
//! algorithm from an item's shape and its `brush`, and paints the reported pixels.

mod algorithm_steps;
mod antialias;
mod brush;
mod choice;
mod converter;
mod cost;
mod depth_plane;
mod face_rows;
pub mod fill;
mod frame_buffer;
mod hairline;
pub mod line;
mod line_weights;
mod painter;
mod palette;
mod path;
mod region;
pub mod round;
mod screen_map;
pub mod size_checks;
mod step;
mod surface;
#[cfg(test)]
pub mod tests;
mod video;
pub mod wide;

pub use algorithm_steps::{AlgorithmSteps, algorithm_steps, display_name};
pub use antialias::pixels_near;
pub use brush::Brush;
pub use choice::{Choice, Method};
pub use converter::ScanConverter;
pub use face_rows::{FaceRow, face_rows};
pub use frame_buffer::FrameBuffer;
pub use line_weights::{WeightedPixel, line_weights};
pub use path::{Path, Segment};
pub use region::Region;
pub use screen_map::ScreenMap;
pub use step::{PixelStep, Reason};
pub use video::{ScanPosition, VideoTiming};
