use std::ops::Range;

use super::Tie;
use crate::raster::Region;
use crate::raster::region::{offsets, overlap};
use crate::units::Pixel;

/// A line mirrored into the first octant, where it runs from (0, 0) to (dx, dy) and 0 ≤ dy ≤ dx.
///
/// It starts from its left end, or its lower end if it is steep, whichever way it was written.
#[derive(Clone, Copy, Debug)]
pub struct Octant {
    pub dx: i64,
    pub dy: i64,
    /// With x and y exchanged if the line is steep.
    origin: Pixel,
    steep: bool,
    /// The direction of the minor axis: 1 or −1.
    rise: i64,
}

impl Octant {
    #[inline]
    pub fn new(from: Pixel, to: Pixel) -> Self {
        let steep = (to.y - from.y).abs() > (to.x - from.x).abs();
        let (from, to) = (from.transposed_if(steep), to.transposed_if(steep));
        let (origin, end) = if from.x <= to.x { (from, to) } else { (to, from) };
        let rise = if end.y < origin.y { -1 } else { 1 };
        Self { dx: end.x - origin.x, dy: (end.y - origin.y).abs(), origin, steep, rise }
    }

    pub fn is_steep(self) -> bool {
        self.steep
    }

    #[inline]
    pub fn start(self) -> Pixel {
        self.pixel(0, 0)
    }

    /// Where a first-octant position really is.
    #[inline]
    pub fn pixel(self, x: i64, y: i64) -> Pixel {
        Pixel::new(self.origin.x + x, self.origin.y + self.rise * y).transposed_if(self.steep)
    }

    /// How far a step in x and a step in y move through rows that are `width` long.
    #[inline]
    pub fn strides(self, width: i64) -> (i64, i64) {
        if self.steep { (width, self.rise) } else { (1, self.rise * width) }
    }

    /// Exactly those x whose pixels lie in `region`.
    #[inline]
    pub fn columns_in(self, region: Region, tie: Tie) -> Range<i64> {
        let region = region.transposed_if(self.steep);
        let rows = offsets(region.rows(), self.origin.y, self.rise);
        let in_rows = self.first_column_at(rows.start, tie)..self.first_column_at(rows.end, tie);
        overlap(offsets(region.columns(), self.origin.x, 1), in_rows)
    }

    /// The first x at which y has reached `row`: where the line crosses row − ½.
    #[inline]
    fn first_column_at(self, row: i64, tie: Tie) -> i64 {
        if row <= 0 {
            return 0;
        }
        if row > self.dy {
            return self.dx + 1;
        }
        let crossing = self.dx as u128 * (2 * row - 1) as u128 + tie as u128;
        crossing.div_ceil(2 * self.dy as u128) as i64
    }
}
