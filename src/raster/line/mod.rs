//! The seven line algorithms.

mod bresenham;
mod double_step;
mod octant;
mod real;
mod symmetric;
mod tie;

pub use bresenham::{Stepper, bresenham};
pub use octant::Octant;
pub use tie::Tie;

use super::region::count;
use super::{PixelStep, Region};
use crate::base::units::Pixel;
use crate::model::setup::LineAlgorithm;

/// Reports the line's pixels that lie in `region`, in the order chosen. Returns the steps taken.
#[inline]
pub fn walk(algorithm: LineAlgorithm, from: Pixel, to: Pixel, region: Region, mut plot: impl FnMut(PixelStep)) -> u64 {
    if Region::spanning(from, to).intersection(region).is_empty() {
        return 0;
    }
    let line = Octant::new(from, to);
    let tie = Tie::of(algorithm);
    let columns = line.columns_in(region, tie);
    let steps = count(&columns);
    let mut place = |x, y, p: Option<i64>| {
        let pixel = line.pixel(x, y);
        plot(p.map_or(PixelStep::given(pixel), |p| PixelStep::decided(pixel, p as f64)));
    };
    match algorithm {
        LineAlgorithm::Bresenham | LineAlgorithm::Midpoint => bresenham(line, columns, tie, place),
        LineAlgorithm::DoubleStep => double_step::double_step(line, columns, &mut place),
        LineAlgorithm::Symmetric => symmetric::symmetric(line, columns, &mut place),
        LineAlgorithm::Dda => return real::dda(from, to, region, plot),
        LineAlgorithm::Direct => return real::direct(from, to, line.is_steep(), region, plot),
        LineAlgorithm::Naive => return real::naive(from, to, region, plot),
    }
    steps
}

/// Whether the algorithm uses integer arithmetic. Those algorithms start from [`Octant::start`].
pub fn is_integer(algorithm: LineAlgorithm) -> bool {
    !matches!(algorithm, LineAlgorithm::Dda | LineAlgorithm::Direct | LineAlgorithm::Naive)
}
