//! The values that a slider or a menu offers for a `PARAM`.

use crate::language::Parameter;

/// The reach of the scale on each side of a `PARAM` that is 0 and has no range.
const REACH_AROUND_ZERO: f64 = 10.0;
/// A range that names no step has at least this many steps, unless its values are whole numbers.
const MIN_STEPS: f64 = 30.0;
/// A value within this fraction of a step counts as on it.
const SLACK: f64 = 1e-6;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scale {
    pub min: f64,
    pub max: f64,
    pub step: f64,
    /// The value that the file was opened with. It can always be reached, even if it lies between two steps.
    pub own: f64,
    /// Whether the file gives the ends. Otherwise they go from 0 to twice the value, and limit only a slider.
    pub is_bounded: bool,
}

impl Scale {
    pub fn new(parameter: &Parameter, own: f64) -> Self {
        let is_fractional = parameter.is_fractional || own.fract() != 0.0;
        let power_below = |size: f64| {
            let power = libm::exp10(libm::log10(size).floor());
            if is_fractional { power } else { power.max(1.0) }
        };
        if let Some(range) = parameter.range {
            let step = range.step.unwrap_or_else(|| power_below(range.to / MIN_STEPS - range.from / MIN_STEPS));
            return Self {
                min: range.from,
                max: range.to,
                step,
                own: own.clamp(range.from, range.to),
                is_bounded: true,
            };
        }
        if own == 0.0 {
            let step = power_below(1.0 / REACH_AROUND_ZERO);
            return Self { min: -REACH_AROUND_ZERO, max: REACH_AROUND_ZERO, step, own, is_bounded: false };
        }
        let end = (2.0 * own).clamp(f64::MIN, f64::MAX);
        Self { min: end.min(0.0), max: end.max(0.0), step: power_below(own.abs() / 10.0), own, is_bounded: false }
    }

    /// The value a whole number of steps away. It stops at the file's own value, and at the ends of a range.
    pub fn moved(self, value: f64, steps: f64) -> f64 {
        let target = if self.is_bounded {
            let index = (value - self.min) / self.step;
            let start = if steps > 0.0 { (index + SLACK).floor() } else { (index - SLACK).ceil() };
            self.rounded(self.min + (start + steps) * self.step).clamp(self.min, self.max)
        } else {
            self.rounded(value + steps * self.step)
        };
        let passes_own = value.min(target) < self.own && self.own < value.max(target);
        if passes_own { self.own } else { target }
    }

    /// Keeps 0.1 + 0.2 at 0.3, and 0.3 - 3 × 0.1 at 0.
    fn rounded(self, value: f64) -> f64 {
        if value.abs() < self.step * SLACK { 0.0 } else { format!("{value:.12e}").parse().unwrap_or(value) }
    }
}
