//! The two binary rate multipliers that step the DVG's counters.
//!
//! At tick c, let k be the number of ones at the low end of c. An axis steps if bit 9 − k of its magnitude is set.

use std::ops::RangeInclusive;

use crate::machines::common::Steps;

#[derive(Clone, Copy)]
pub struct Ramp {
    pub from: Steps,
    pub delta: Steps,
    /// 0, or a power of two up to 1,024.
    pub ticks: i32,
}

impl Ramp {
    #[inline]
    pub fn end(self) -> Steps {
        self.from + self.delta.map(|delta| ((delta.abs() * self.ticks + 512) >> 10) * delta.signum())
    }

    pub fn after(self, ticks: i32) -> Steps {
        let ticks_with_ones = |ones: i32| (ticks + (1 << ones)) >> (ones + 1);
        let steps =
            |magnitude: i32| (0..10).map(|ones| (magnitude >> (9 - ones) & 1) * ticks_with_ones(ones)).sum::<i32>();
        self.from + self.delta.map(|delta| steps(delta.abs()) * delta.signum())
    }

    /// The ticks after which both counters are from 0 to 1,023. A counter moves only one way, so there is no gap.
    pub fn on_screen(self) -> RangeInclusive<i32> {
        // Mirrored so that both counters grow.
        let progress = |tick| {
            let Steps { x, y } = self.after(tick);
            [(x, self.delta.x), (y, self.delta.y)]
                .map(|(counter, delta)| if delta < 0 { 1023 - counter } else { counter })
        };
        let first = self.first_tick(|tick| progress(tick).iter().all(|counter| *counter >= 0));
        first..=self.first_tick(|tick| progress(tick).iter().any(|counter| *counter > 1023)) - 1
    }

    /// By bisection. It is the one after the last tick if there is none.
    fn first_tick(self, has_happened: impl Fn(i32) -> bool) -> i32 {
        let (mut low, mut high) = (0, self.ticks + 1);
        while low < high {
            let middle = low.midpoint(high);
            if has_happened(middle) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        low
    }
}
