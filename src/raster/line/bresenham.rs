//! Bresenham's line algorithm (1965), and the midpoint algorithm, which differs only on ties.
//!
//! The line runs from (0, 0) to (dx, dy), with 0 ≤ dy ≤ dx. [`Octant`] converts any line to that form.

use std::ops::Range;

use super::{Octant, Tie};

/// Plots x, y and the p that chose them, for each x in `columns`.
#[inline(always)]
pub fn bresenham(line: Octant, columns: Range<i64>, tie: Tie, mut plot: impl FnMut(i64, i64, Option<i64>)) {
    if columns.is_empty() {
        return;
    }
    let mut stepper = Stepper::at(line, columns.start, tie);
    plot(stepper.x, stepper.y, None);
    for _ in columns.start + 1..columns.end {
        let p = stepper.step();
        plot(stepper.x, stepper.y, Some(p));
    }
}

pub struct Stepper {
    pub x: i64,
    pub y: i64,
    /// The decision variable: 2dx times the line's height above the midpoint of the next two candidates.
    pub p: i64,
    two_dy: i64,
    two_dy_minus_two_dx: i64,
    tie: Tie,
}

impl Stepper {
    /// The state after `x` steps, computed directly, so that a clipped line keeps its pixels.
    #[inline]
    pub fn at(line: Octant, x: i64, tie: Tie) -> Self {
        let Octant { dx, dy, .. } = line;
        let start = Self { x: 0, y: 0, p: 2 * dy - dx, two_dy: 2 * dy, two_dy_minus_two_dx: 2 * dy - 2 * dx, tie };
        if x == 0 {
            return start;
        }
        let [dx, dy, steps] = [dx, dy, x].map(i128::from);
        let y = (2 * dy * steps + dx - tie as i128) / (2 * dx);
        let p = 2 * dy * (steps + 1) - dx * (2 * y + 1);
        Self { x, y: y as i64, p: p as i64, ..start }
    }

    /// Advances one pixel, and returns the value of p that chose it.
    #[inline]
    pub fn step(&mut self) -> i64 {
        let p = self.p;
        self.x += 1;
        if p >= self.tie as i64 {
            self.y += 1;
            self.p += self.two_dy_minus_two_dx;
        } else {
            self.p += self.two_dy;
        }
        p
    }
}
