//! The raster twin: scan conversion of a display list into a frame buffer.
//!
//! The textbook algorithms (`line`, `round`) know nothing of pens or frame buffers: each is given
//! a [`Region`] and reports the [`Step`]s that fall in it, so `trace` runs the code that draws.
//! The `converter` chooses among them for each item, and paints what they report.

mod brush;
mod converter;
mod frame_buffer;
pub mod line;
mod palette;
mod path;
mod region;
pub mod round;
mod screen_map;
mod step;
mod thin;

pub use converter::ScanConverter;
pub use frame_buffer::FrameBuffer;
pub use region::Region;
pub use screen_map::ScreenMap;
pub use step::{Reason, Step};
