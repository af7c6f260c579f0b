//! Anti-aliasing filters for thin lines. They work from the true ends, not from rounded ones.

mod coverage;
mod gaussian;
mod gupta_sproull;
mod wu;

use std::ops::Range;

pub use coverage::Coverage;
pub use gaussian::Gaussian;
pub use gupta_sproull::GuptaSproull;
pub use wu::Wu;

use super::Region;
use super::region::{ceil, count, overlap};
use crate::base::geometry::Point;
use crate::base::units::{Pixel, floor, round};

pub trait Filter {
    /// Whether each column gets the same light at every slope, which makes diagonals dimmer.
    const DIMS_DIAGONALS: bool = false;

    /// Reports each pixel in `clip` that a line touches, once, with its weight from 0 to 1. Returns the number of
    /// pixels examined. The line must already be clipped to about the size of the frame.
    fn weigh(from: Point, to: Point, clip: Region, plot: impl FnMut(Pixel, f64)) -> u64;
}

/// Converts a fraction to 0–255. The small offset stops rounding error from deciding which way an exact half goes.
#[inline]
pub fn to_alpha(fraction: f64) -> u8 {
    (fraction * 255.0 + 0.500_001) as u8
}

/// Reports a set of pixels in `clip` that includes all those within `reach` of a line, each once. Returns their number.
pub fn pixels_near(from: Point, to: Point, reach: f64, clip: Region, mut visit: impl FnMut(Pixel)) -> u64 {
    let line = ShallowLine::new(from, to, clip);
    let height = reach / line.cosine();
    let mut visited = 0;
    for x in overlap(ceil(line.left.x - reach)..floor(line.right + reach) + 1, line.clip.columns()) {
        let y = line.y_at(x);
        let rows = overlap(ceil(y - height)..floor(y + height) + 1, line.clip.rows());
        visited += count(&rows).max(1);
        rows.for_each(|y| visit(Pixel::new(x, y).transposed_if(line.steep)));
    }
    visited
}

/// A line and its clip, with x and y exchanged if that makes the slope at most 1.
struct ShallowLine {
    left: Point,
    /// The x of its other end.
    right: f64,
    slope: f64,
    steep: bool,
    clip: Region,
}

impl ShallowLine {
    #[inline]
    fn new(from: Point, to: Point, clip: Region) -> Self {
        let steep = (to.y - from.y).abs() > (to.x - from.x).abs();
        let [from, to] = [from, to].map(|end| if steep { Point::new(end.y, end.x) } else { end });
        let (left, right) = if from.x <= to.x { (from, to) } else { (to, from) };
        let slope = if left.x < right.x { (right.y - left.y) / (right.x - left.x) } else { 0.0 };
        Self { left, right: right.x, slope, steep, clip: clip.transposed_if(steep) }
    }

    /// From the column of one end to the column of the other, as far as the clip allows.
    #[inline]
    fn columns(&self) -> Range<i64> {
        overlap(round(self.left.x)..round(self.right) + 1, self.clip.columns())
    }

    /// Not a running sum, so that a clipped line has the same values.
    #[inline]
    fn y_at(&self, x: i64) -> f64 {
        self.left.y + self.slope * (x as f64 - self.left.x)
    }

    /// Turns a vertical distance from the line into a perpendicular one.
    fn cosine(&self) -> f64 {
        1.0 / (1.0 + self.slope * self.slope).sqrt()
    }

    #[inline(always)]
    fn plot(&self, x: i64, y: i64, weight: f64, plot: &mut impl FnMut(Pixel, f64)) {
        if self.clip.rows().contains(&y) {
            plot(Pixel::new(x, y).transposed_if(self.steep), weight);
        }
    }
}
