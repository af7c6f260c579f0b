//! Computes how the energy that is deposited at a given time is divided between light and stored energy.
//!
//! Energy D deposited at time t leaves `D · exp(−(b − t) / τ)` stored at time b, and the rest has become light. Those
//! fractions change slowly with t. So time is split into slices in which they count as constant, and a stroke is split
//! where it crosses from one slice to the next.

use std::ops::Range;

use super::PhosphorModel;
use crate::base::units::Seconds;

/// P7 has the most: two layers and five terms.
pub const MAX_PLANES: usize = 7;
/// A slice is at most this fraction of a time constant, so a weight is accurate to 0.4 %.
const MAX_SLICE_PER_TIME_CONSTANT: f64 = 1.0 / 128.0;
const MAX_SLICE_PER_SHUTTER: f64 = 1.0 / 256.0;
/// After this many time constants, a term's energy is negligible.
const DECAYED_AFTER: f64 = 16.0;

/// The fraction of the deposited energy that goes to each plane.
pub type Weights = [f32; MAX_PLANES];

/// The time interval of one picture.
#[derive(Clone, Copy, Debug)]
pub struct Exposure {
    /// The time up to which the tube's stored energy has been computed.
    pub from: Seconds,
    pub open: Seconds,
    pub close: Seconds,
    /// The refresh period, which sets the units of light.
    pub period: Seconds,
    /// Whether the stored energy advances to `close`. If not, it stays as it was at `from`.
    pub advances: bool,
}

/// When one picture is drawn: `count` times, `spacing` apart, each taking `length`.
#[derive(Clone, Copy, Debug)]
pub struct Schedule {
    pub first: Seconds,
    pub spacing: Seconds,
    pub count: f64,
    pub length: Seconds,
}

/// Repeats of a picture that are all before, or all after, the shutter opens. They are rendered as one.
#[derive(Clone, Copy, Debug)]
pub struct RepeatGroup {
    /// When the last of them starts.
    pub start: Seconds,
    repeats: f64,
    spacing: Seconds,
}

/// Weights, and the time at which they stop being valid, from the start of the group.
#[derive(Clone, Copy, Debug)]
pub struct TimeSlice {
    pub end: Seconds,
    pub weights: Weights,
}

impl Exposure {
    pub fn shutter(&self) -> Seconds {
        self.close - self.open
    }

    fn gain(&self) -> f64 {
        if self.close > self.open { self.period / self.shutter() } else { 0.0 }
    }

    /// For each term: the fraction of its stored energy that remains, and the fraction that is seen as light.
    pub(super) fn decay_factors(&self, phosphor: &PhosphorModel) -> impl Iterator<Item = (f32, f32)> {
        phosphor.terms.iter().map(|term| {
            let [at_open, at_close] =
                [self.open, self.close].map(|time| remaining_fraction(time - self.from, term.time_constant));
            let emitted = at_open * emitted_fraction(self.shutter(), term.time_constant) * term.fraction * self.gain();
            (if self.advances { at_close as f32 } else { 1.0 }, emitted as f32)
        })
    }

    /// Groups the repeats that fall in this exposure, so that an hour of them costs no more than one.
    pub(super) fn repeat_groups(&self, schedule: Schedule) -> impl Iterator<Item = RepeatGroup> + use<> {
        let Schedule { first, spacing, count, length } = schedule;
        let started_by = |time: Seconds| ((time - first) / spacing).ceil().clamp(0.0, count);
        // Despite rounding, at most one repeat is in progress at a time.
        let ended_by = |time: Seconds| {
            let started = started_by(time);
            (((time - first - length) / spacing).floor() + 1.0).clamp((started - 1.0).max(0.0), started)
        };
        let mut cuts = [self.from, self.open, self.close].map(|time| [ended_by(time), started_by(time)]);
        let cuts = cuts.as_flattened_mut();
        cuts.sort_unstable_by(f64::total_cmp);
        let groups: [_; 5] = std::array::from_fn(|index| (cuts[index], cuts[index + 1]));
        let groups = groups.into_iter().filter(|(from, to)| from < to);
        groups.map(move |(from, to)| RepeatGroup { start: first + spacing * (to - 1.0), repeats: to - from, spacing })
    }

    /// The time interval of a group that belongs to this exposure, from the start of the group.
    pub(super) fn part_of(&self, group: RepeatGroup) -> Range<Seconds> {
        self.from - group.start..self.close - group.start
    }

    /// The slice that contains `time`, which counts from the start of the group. It always ends later than `time`.
    pub(super) fn slice(&self, phosphor: &PhosphorModel, group: RepeatGroup, time: Seconds) -> TimeSlice {
        let (open, close) = (self.open - group.start, self.close - group.start);
        let is_open = time >= open;
        let edge = if is_open { close } else { open };
        let mut width = Seconds::FOREVER;
        let mut end = edge;
        for term in &phosphor.terms {
            let relevant_from = edge - term.time_constant * DECAYED_AFTER;
            if time < relevant_from {
                end = end.min(relevant_from);
            } else {
                width = width.min(term.time_constant * MAX_SLICE_PER_TIME_CONSTANT);
            }
        }
        // On a tube that was dark, the light depends on the time until the shutter closes, even if the decay is slow.
        if is_open && width < Seconds::FOREVER {
            width = width.min(self.shutter() * MAX_SLICE_PER_SHUTTER);
        }
        let mut middle = time;
        if width < Seconds::FOREVER {
            let slices_left = ((edge - time) / width - 1e-6).ceil().max(1.0);
            end = end.min(edge - width * (slices_left - 1.0));
            middle = edge - width * (slices_left - 0.5);
        }
        let mut weights = Weights::default();
        for (index, term) in phosphor.terms.iter().enumerate() {
            let decay = term.time_constant;
            let series = if group.repeats > 1.0 {
                emitted_fraction(group.spacing * group.repeats, decay) / emitted_fraction(group.spacing, decay)
            } else {
                1.0
            };
            let stored = series * remaining_fraction(close - middle, decay);
            let emitted = if is_open {
                group.repeats - stored
            } else {
                series * remaining_fraction(open - middle, decay) * emitted_fraction(self.shutter(), decay)
            };
            weights[term.layer] += (emitted * term.fraction * self.gain()) as f32;
            weights[phosphor.layers.len() + index] = if self.advances { stored as f32 } else { 0.0 };
        }
        TimeSlice { end: end.max(Seconds(time.0.next_up())), weights }
    }
}

impl TimeSlice {
    /// A slice that is valid at no time.
    pub const EXPIRED: Self = Self { end: Seconds(f64::NEG_INFINITY), weights: [0.0; _] };

    /// The steady state, in which all the energy deposited comes out as light.
    pub fn steady(phosphor: &PhosphorModel) -> Self {
        let weights = std::array::from_fn(|plane| f32::from(plane < phosphor.layers.len()));
        Self { end: Seconds::FOREVER, weights }
    }
}

/// The fraction of stored energy that is left after `time`.
fn remaining_fraction(time: Seconds, time_constant: Seconds) -> f64 {
    if time >= time_constant * DECAYED_AFTER { 0.0 } else { libm::exp(-(time / time_constant)) }
}

/// `1 − remaining_fraction`, accurate even when it is tiny.
fn emitted_fraction(time: Seconds, time_constant: Seconds) -> f64 {
    -libm::expm1(-(time / time_constant))
}
