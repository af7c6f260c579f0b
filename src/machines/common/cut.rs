//! Sweeps that are lit for only a part of their way.

use std::ops::Range;

use crate::base::geometry::{Point, Rect};
use crate::machines::beam::{Beam, Sweep};

/// The fractions of the way between which a line is inside a window, by Liang and Barsky's method.
pub fn part_inside(from: Point, to: Point, window: Rect) -> Option<Range<f64>> {
    let mut part = 0.0_f64..1.0_f64;
    for axis in 0..2 {
        let along = to[axis] - from[axis];
        let [low, high] = [window.min[axis] - from[axis], window.max[axis] - from[axis]];
        if along == 0.0 {
            if low > 0.0 || high < 0.0 {
                return None;
            }
            continue;
        }
        let [entry, exit] = if along > 0.0 { [low, high] } else { [high, low] };
        part = part.start.max(entry / along)..part.end.min(exit / along);
    }
    (!part.is_empty()).then_some(part)
}

/// Makes a sweep with the beam on only during `parts`. Each has its fractions of the way and its intensity, in order.
pub fn sweep_in_parts(whole: Sweep, parts: impl IntoIterator<Item = (Range<f64>, f32)>, beam: &mut dyn Beam) {
    // Rounding to a fine grid puts a cut exactly on its edge.
    const FINE: f64 = 65_536.0;
    let at = |fraction: f64| (whole.from.lerp(whole.to, fraction) * FINE).round() / FINE;
    let mut done = 0.0;
    for (Range { start, end }, intensity) in parts.into_iter().filter(|(part, _)| !part.is_empty()) {
        if start > done {
            beam.sweep(Sweep::blank(at(done), at(start), whole.duration * (start - done)));
        }
        beam.sweep(Sweep {
            from: at(start),
            to: at(end),
            duration: whole.duration * (end - start),
            intensity,
            ..whole
        });
        done = end;
    }
    if done < 1.0 {
        beam.sweep(Sweep::blank(at(done), whole.to, whole.duration * (1.0 - done)));
    }
}
