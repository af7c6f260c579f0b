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
        // A loop for each case saves asking at every pixel.
        match line.steep {
            true => share_columns(&Shallow { steep: true, ..line }, &mut plot),
            false => share_columns(&Shallow { steep: false, ..line }, &mut plot),
        }
        2 * count(&line.columns())
    }
}

#[inline(always)]
fn share_columns(line: &Shallow, plot: &mut impl FnMut(Pixel, f64)) {
    for x in line.columns() {
        let y = line.y_at(x);
        let below = small_floor(y);
        let fraction = y - below as f64;
        line.plot(x, below, 1.0 - fraction, plot);
        line.plot(x, below + 1, fraction, plot);
    }
}
