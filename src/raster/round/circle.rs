//! The four circle algorithms. Each works clockwise from (0, r), for the x in `columns`.

use std::ops::Range;

use super::plot_quadrants;
use crate::base::geometry::Point;
use crate::base::units::Pixel;
use crate::model::setup::CircleAlgorithm;
use crate::raster::PixelStep;
use crate::raster::region::overlap;

/// The part of a circle around the origin that the algorithm computes: an octant, or a quadrant for `sqrt`.
#[inline]
pub fn part(algorithm: CircleAlgorithm, r: i64, columns: Range<i64>, plot: impl FnMut(PixelStep)) {
    let columns = overlap(columns, 0..r + 1);
    match algorithm {
        _ if columns.is_empty() => {}
        CircleAlgorithm::Midpoint => midpoint(r, columns, plot),
        CircleAlgorithm::Bresenham => bresenham(r, columns, plot),
        CircleAlgorithm::Sqrt => square_root(r, columns, plot),
        CircleAlgorithm::Polar => polar(r, columns, plot),
    }
}

/// Reports one pixel of the [`part`] and its mirror images.
///
/// A last step that crosses the diagonal is not reported, because it is the mirror image of the step before.
#[inline(always)]
pub fn mirror(algorithm: CircleAlgorithm, step: PixelStep, mut plot: impl FnMut(PixelStep)) {
    let quadrant = algorithm == CircleAlgorithm::Sqrt;
    let pixel = step.pixel;
    if quadrant || pixel.x <= pixel.y {
        plot_quadrants(step, &mut plot);
    }
    if !quadrant && pixel.x < pixel.y {
        plot_quadrants(step.mirrored(true, 1, 1), &mut plot);
    }
}

/// From (0, r), p starts at 1 − r.
#[inline(always)]
pub fn midpoint(r: i64, columns: Range<i64>, mut plot: impl FnMut(PixelStep)) {
    let (mut x, mut y, mut p) = midpoint_state(r, columns.start);
    let mut step = PixelStep::given(Pixel::new(x, y));
    loop {
        plot(step);
        if x >= y || x + 1 == columns.end {
            break;
        }
        let decision = p;
        if p < 0 {
            p += 2 * x + 3;
        } else {
            p += 2 * (x - y) + 5;
            y -= 1;
        }
        x += 1;
        step = PixelStep::decided(Pixel::new(x, y), decision as f64);
    }
}

/// From (0, r), p starts at 3 − 2r: always one more than twice the midpoint algorithm's.
fn bresenham(r: i64, columns: Range<i64>, mut plot: impl FnMut(PixelStep)) {
    let (mut x, mut y, midpoint_p) = midpoint_state(r, columns.start);
    let mut p = 2 * midpoint_p + 1;
    plot(PixelStep::given(Pixel::new(x, y)));
    while x < y && x + 1 < columns.end {
        let decision = p;
        if p < 0 {
            p += 4 * x + 6;
        } else {
            p += 4 * (x - y) + 10;
            y -= 1;
        }
        x += 1;
        plot(PixelStep::decided(Pixel::new(x, y), decision as f64));
    }
}

/// x, y and p after `x` steps, computed directly: y is the largest value with x² + y² − y − r² < 0.
#[inline]
fn midpoint_state(r: i64, x: i64) -> (i64, i64, i64) {
    if x == 0 {
        return (0, r, 1 - r);
    }
    let height2 = height_squared(r, x);
    let root = height2.isqrt();
    let y = if root * (root + 1) < height2 { root + 1 } else { root };
    (x, y as i64, (y * y - y - height2) as i64 + 2 * x + 1)
}

/// y = √(r² − x²) for each x, which leaves gaps where the circle is steep.
fn square_root(r: i64, columns: Range<i64>, mut plot: impl FnMut(PixelStep)) {
    for x in columns {
        plot(PixelStep::rounded(Point::new(x as f64, (height_squared(r, x) as f64).sqrt())));
    }
}

/// r sin θ, r cos θ in steps of 1/r, with θ measured from the top. Repeated pixels are left out.
fn polar(r: i64, columns: Range<i64>, mut plot: impl FnMut(PixelStep)) {
    let radius = r as f64;
    let angle_step = 1.0 / r.max(1) as f64;
    // Starting a little early finds the first pixel of the first column.
    let first = (radius * libm::asin((columns.start - 2).max(0) as f64 * angle_step)) as i64;
    let mut last = None;
    for k in first.. {
        let (sin, cos) = libm::sincos(k as f64 * angle_step);
        let step = PixelStep::rounded(Point::new(radius * sin, radius * cos));
        let Pixel { x, y } = step.pixel;
        if x > y || x >= columns.end || k > r {
            break;
        }
        if last.replace(step.pixel) != Some(step.pixel) && x >= columns.start {
            plot(step);
        }
    }
}

fn height_squared(r: i64, x: i64) -> i128 {
    i128::from(r - x) * i128::from(r + x)
}
