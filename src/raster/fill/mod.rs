//! Areas: which pixels are inside a shape, how much of each, and the patterns that fill them.

mod area;
mod edges;
mod flood;
mod rule;

pub use area::AreaCoverage;
pub use edges::EdgeTable;
pub use flood::FloodFill;
pub use rule::FillRule;

use crate::base::units::Pixel;
use crate::model::display_list::Fill;
use crate::model::setup::Antialias;

/// Patterns repeat after this many pixels.
const PERIOD: i64 = 8;

/// The fill, if it is a pattern.
pub fn pattern(fill: Fill) -> Option<Fill> {
    Some(fill).filter(|fill| !matches!(fill, Fill::Off | Fill::Solid))
}

/// Patterns are anchored to the frame buffer, so that neighbouring shapes join up.
#[inline]
pub fn shows(pattern: Option<Fill>, Pixel { x, y }: Pixel) -> bool {
    match pattern {
        Some(Fill::Hatch) => (x - y) % PERIOD == 0,
        Some(Fill::Cross) => (x - y) % PERIOD == 0 || (x + y) % PERIOD == 0,
        Some(Fill::Checker) => (x % PERIOD < PERIOD / 2) == (y % PERIOD < PERIOD / 2),
        Some(Fill::Off | Fill::Solid) | None => true,
    }
}

/// Samples along each side of a pixel.
pub fn samples_across(antialias: Antialias) -> i64 {
    if antialias == Antialias::Supersample { 2 } else { 1 }
}
