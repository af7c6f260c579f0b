//! Wu and Rokne's double-step algorithm (1987): one decision variable places two pixels.

use std::ops::Range;

use super::{Octant, Stepper, Tie};

/// Plots x, y and the d that chose their pair, for each x in `columns`.
pub fn double_step(line: Octant, columns: Range<i64>, plot: &mut impl FnMut(i64, i64, Option<i64>)) {
    if columns.is_empty() {
        return;
    }
    let Octant { dx, dy, .. } = line;
    let Stepper { mut x, mut y, p, .. } = Stepper::at(line, columns.start, Tie::Stay);
    plot(x, y, None);
    // Under slope ½ a pair never rises twice, and from ½ up it is never flat: three patterns remain.
    let shallow = 2 * dy < dx;
    let to_second = if shallow { 2 * dy } else { 2 * dy - 2 * dx };
    let mut d = p + to_second;
    while x + 1 < columns.end {
        let (first_rise, both_rises) = if shallow && d <= 0 {
            (0, 0)
        } else if !shallow && d > 0 {
            (1, 2)
        } else if d <= to_second {
            (0, 1)
        } else {
            (1, 1)
        };
        plot(x + 1, y + first_rise, Some(d));
        if x + 2 < columns.end {
            plot(x + 2, y + both_rises, Some(d));
        }
        x += 2;
        y += both_rises;
        d += 4 * dy - 2 * dx * both_rises;
    }
}
