use super::{Filter, Shallow};
use crate::geometry::Point;
use crate::raster::Region;
use crate::raster::region::{count, small_floor};
use crate::units::Pixel;

/// Xiaolin Wu's algorithm (1991): the two pixels that straddle the line share a column's light.
pub struct Wu;

impl Filter for Wu {
    const DIMS_DIAGONALS: bool = true;

    #[inline]
    fn weigh(from: Point, to: Point, clip: Region, mut plot: impl FnMut(Pixel, f64)) -> u64 {
        let line = Shallow::new(from, to, clip);
        for x in line.columns() {
            let y = line.y_at(x);
            let below = small_floor(y);
            let fraction = y - below as f64;
            line.plot(x, below, 1.0 - fraction, &mut plot);
            line.plot(x, below + 1, fraction, &mut plot);
        }
        2 * count(&line.columns())
    }
}
