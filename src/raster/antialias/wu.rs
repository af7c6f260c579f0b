use super::{Filter, ShallowLine};
use crate::base::geometry::Point;
use crate::base::units::{Pixel, round};
use crate::raster::Region;
use crate::raster::region::count;

/// This leaves enough integer bits for the widest frame buffer.
const FRACTION_BITS: u32 = 46;
const ONE: i64 = 1 << FRACTION_BITS;

/// Xiaolin Wu's algorithm (1991): the two pixels that straddle the line share a column's light.
pub struct Wu;

impl Filter for Wu {
    const DIMS_DIAGONALS: bool = true;

    #[inline]
    fn weigh(from: Point, to: Point, clip: Region, mut plot: impl FnMut(Pixel, f64)) -> u64 {
        let line = ShallowLine::new(from, to, clip);
        // A separate loop for each case avoids a test at every pixel.
        if line.steep {
            plot_columns(&ShallowLine { steep: true, ..line }, &mut plot)
        } else {
            plot_columns(&ShallowLine { steep: false, ..line }, &mut plot)
        }
        2 * count(&line.columns())
    }
}

#[inline(always)]
fn plot_columns(line: &ShallowLine, plot: &mut impl FnMut(Pixel, f64)) {
    // In fixed point a running sum is exact, so a clipped line has the same values.
    let first = round(line.left.x);
    let slope = (line.slope * ONE as f64) as i64;
    let mut y = (line.y_at(first) * ONE as f64) as i64 + slope * (line.columns().start - first);
    for x in line.columns() {
        let below = y >> FRACTION_BITS;
        let fraction = (y & (ONE - 1)) as f64 / ONE as f64;
        y += slope;
        line.plot(x, below, 1.0 - fraction, plot);
        line.plot(x, below + 1, fraction, plot);
    }
}
