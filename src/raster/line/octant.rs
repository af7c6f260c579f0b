use std::hint::select_unpredictable;
use std::ops::Range;

use super::Tie;
use crate::base::units::Pixel;
use crate::raster::Region;
use crate::raster::region::{offsets, overlap};

/// A line mirrored into the first octant, where it runs from (0, 0) to (dx, dy) and 0 ≤ dy ≤ dx.
///
/// It starts from its left end, or its lower end if it is steep, whichever way it was written.
#[derive(Clone, Copy, Debug)]
pub struct Octant {
    pub dx: i64,
    pub dy: i64,
    pub start: Pixel,
    steep: bool,
    /// The direction of the minor axis: 1 or −1.
    rise: i64,
}

impl Octant {
    /// This has no branches, because they would be mispredicted for half of all lines.
    #[inline(always)]
    pub fn new(from: Pixel, to: Pixel) -> Self {
        let (dx, dy) = (to.x - from.x, to.y - from.y);
        let steep = dy.abs() > dx.abs();
        let backwards = select_unpredictable(steep, dy, dx) < 0;
        let start =
            Pixel::new(select_unpredictable(backwards, to.x, from.x), select_unpredictable(backwards, to.y, from.y));
        Self { dx: dx.abs().max(dy.abs()), dy: dx.abs().min(dy.abs()), start, steep, rise: (dx ^ dy) >> 63 | 1 }
    }

    pub fn is_steep(self) -> bool {
        self.steep
    }

    /// Converts a position in the first octant to the real pixel.
    #[inline]
    pub fn pixel(self, x: i64, y: i64) -> Pixel {
        let offset = Pixel::new(x, self.rise * y).transposed_if(self.steep);
        Pixel::new(self.start.x + offset.x, self.start.y + offset.y)
    }

    /// The offsets in memory of a step in x and a step in y, for rows that are `stride` apart.
    #[inline]
    pub fn strides(self, stride: i64) -> (i64, i64) {
        (select_unpredictable(self.steep, stride, 1), select_unpredictable(self.steep, 1, stride) * self.rise)
    }

    /// Exactly those x whose pixels lie in `region`.
    #[inline]
    pub fn columns_in(self, region: Region, tie: Tie) -> Range<i64> {
        let region = region.transposed_if(self.steep);
        let start = self.start.transposed_if(self.steep);
        let rows = offsets(region.rows(), start.y, self.rise);
        let in_rows = self.first_column_at(rows.start, tie)..self.first_column_at(rows.end, tie);
        overlap(offsets(region.columns(), start.x, 1), in_rows)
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
