//! The samples of one beep.

use std::f64::consts::{PI, TAU};

use crate::base::units::Seconds;
use crate::model::beep::{Beep, Wave};

/// A beep fades in and out in this time, so that it does not click.
const FADE: Seconds = Seconds(0.005);
/// Leaves room for several beeps at once.
const FULL_VOLUME: f64 = 0.25;
/// Noise takes a new level this many times in each period of its frequency.
const NOISE_STEPS: f64 = 4.0;

pub struct Voice {
    beep: Beep,
    /// Samples per second.
    rate: f64,
    /// The samples since it began. Negative until then.
    age: i64,
}

impl Voice {
    pub fn new(beep: Beep, delay: Seconds, rate: f64) -> Self {
        Self { beep, rate, age: -(delay.0 * rate).round() as i64 }
    }

    pub fn has_ended(&self) -> bool {
        self.age as f64 >= self.beep.duration.0 * self.rate
    }

    pub fn next_sample(&mut self) -> f64 {
        let Beep { hz, duration, wave, volume } = self.beep;
        let time = self.age as f64 / self.rate;
        self.age += 1;
        let fade = (time.min(duration.0 - time) / FADE.0.min(duration.0 / 2.0)).min(1.0);
        if time <= 0.0 || time >= duration.0 {
            return 0.0;
        }
        let envelope = if fade < 1.0 { 0.5 - 0.5 * libm::cos(PI * fade) } else { 1.0 };
        FULL_VOLUME * volume * envelope * level(wave, hz * time, hz / self.rate)
    }
}

/// `step` is the part of a period from one sample to the next.
fn level(wave: Wave, periods: f64, step: f64) -> f64 {
    match wave {
        Wave::Sine => libm::sin(TAU * periods.fract()),
        Wave::Saw => saw(periods + 0.5, step),
        Wave::Square => saw(periods + 0.5, step) - saw(periods, step),
        Wave::Noise => noise((periods * NOISE_STEPS) as u64),
    }
}

/// Rises from −1 to 1. Its drop is rounded over two samples (PolyBLEP), or it would alias into other tones.
fn saw(periods: f64, step: f64) -> f64 {
    let phase = periods.fract();
    let rounding = |distance: f64| {
        let nearness = (1.0 - distance / step).max(0.0);
        nearness * nearness
    };
    2.0 * phase - 1.0 + rounding(phase) - rounding(1.0 - phase)
}

/// From −1 to 1, and the same on every computer.
fn noise(index: u64) -> f64 {
    let mix = |bits: u64| (bits ^ bits >> 31).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    mix(mix(mix(index + 1))).cast_signed() as f64 / i64::MAX as f64
}
