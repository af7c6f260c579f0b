//! x, y and the beam's switch against time.

use std::ops::Range;

use serde::Serialize;

use crate::base::geometry::Point;
use crate::base::units::{Seconds, Size};
use crate::machines::Trace;

/// The width and the height of each plot, in its own units.
pub const FULL_SCALE: u16 = 1000;
/// A longer refresh is plotted a page at a time.
const STEPS_PER_PAGE: usize = 48;
const MAX_CORNERS: usize = 600;

/// Times and levels are in thousandths of a plot, from its lower left corner.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "unstable-typescript", derive(ts_rs::TS))]
pub struct Signals {
    /// The name of each plot, and the corners of its line.
    pub plots: [(String, Vec<[u16; 2]>); 3],
    /// From the start of the running instruction to the present.
    pub running: [u16; 2],
    /// The times at the left and the right edge.
    pub ends: [String; 2],
}

/// Those of a whole refresh.
pub struct Waveforms {
    /// Levels from 0 to 1.
    levels: [Vec<(Seconds, f64)>; 3],
}

impl Waveforms {
    pub fn of(trace: &Trace, screen: Size) -> Self {
        let path = trace.path();
        let axis = |axis: usize| {
            path.iter().map(|(time, at): &(Seconds, Point)| (*time, at[axis] / screen.to_vector()[axis])).collect()
        };
        let pulse = |lit: Range<Seconds>| [(lit.start, 0.0), (lit.start, 1.0), (lit.end, 1.0), (lit.end, 0.0)];
        let pulses = trace.lit_times().into_iter().flat_map(pulse);
        let switch = [(Seconds::ZERO, 0.0)].into_iter().chain(pulses).chain([(trace.duration(), 0.0)]).collect();
        Self { levels: [axis(0), axis(1), switch] }
    }

    /// The page that holds `step`, which has run until `now`.
    pub fn around(&self, trace: &Trace, step: usize, now: Seconds) -> Signals {
        let start_of =
            |step: usize| if step < trace.steps.len() { trace.time_of(step).start } else { trace.duration() };
        let page_length = trace.steps.len().div_ceil(trace.steps.len().div_ceil(STEPS_PER_PAGE).max(1)).max(1);
        let first = step - step % page_length;
        let times = start_of(first)..start_of(first + page_length);
        let across = |time: Seconds| scaled((time - times.start) / (times.end - times.start));
        let plot = |(name, levels): (&str, &Vec<(Seconds, f64)>)| {
            (name.to_owned(), within(levels, &times).map(|(time, level)| [across(time), scaled(level)]).collect())
        };
        let [x, y, switch] = &self.levels;
        Signals {
            plots: [("x", x), ("y", y), ("beam", switch)].map(plot),
            running: [start_of(step), now].map(across),
            ends: [times.start, times.end].map(|time| time.to_string()),
        }
    }
}

fn scaled(fraction: f64) -> u16 {
    (fraction.clamp(0.0, 1.0) * f64::from(FULL_SCALE)).round() as u16
}

/// The corners of a line that is cut off at both ends of `times`.
fn within(levels: &[(Seconds, f64)], times: &Range<Seconds>) -> impl Iterator<Item = (Seconds, f64)> {
    let first = levels.partition_point(|corner| corner.0 <= times.start);
    let end = levels.partition_point(|corner| corner.0 < times.end).max(first);
    let cut = |next: usize, time: Seconds| match (levels[next.saturating_sub(1)], levels.get(next)) {
        (before, Some(after)) if after.0 > before.0 => {
            (time, before.1 + (after.1 - before.1) * ((time - before.0) / (after.0 - before.0)))
        }
        (before, _) => (time, before.1),
    };
    // An odd stride meets both levels of the switch.
    let corners = levels[first..end].iter().copied().step_by(((end - first) / MAX_CORNERS) | 1);
    [cut(first, times.start)].into_iter().chain(corners).chain([cut(end, times.end)])
}
