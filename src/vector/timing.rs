//! How long each machine takes for a stroke, a move and a dot.
//!
//! A word machine times its own sweeps. Any shape that it leaves to this module is timed as on `standard`.

use crate::base::geometry::Vector;
use crate::base::units::Seconds;
use crate::model::setup::{Machine, Setup, Tube};

pub const ERASE_TIME: Seconds = Seconds(1.0);
/// The older machines count steps on a grid this wide.
const GRID: f64 = 1024.0;
/// A default dot has the energy of a line this many screen widths long.
const DOT_LENGTH: f64 = 0.004;
/// 4,000 inches per second, on a screen 8 inches wide.
const STORAGE_TIME_PER_WIDTH: Seconds = Seconds::millis(2.0);

#[derive(Clone, Copy)]
pub struct Timing {
    machine: Machine,
    /// Screen widths in one screen unit.
    widths_per_unit: f64,
}

impl Timing {
    pub fn new(setup: &Setup) -> Self {
        Self { machine: setup.machine, widths_per_unit: 1.0 / f64::from(setup.screen.width) }
    }

    /// The distance that sets the time, in screen units. The older machines step along the longer
    /// axis, so their diagonals run faster and are dimmer.
    #[inline]
    pub fn travel(self, along: Vector, length: f64) -> f64 {
        match self.machine {
            Machine::Ibm2250 | Machine::Dec338 | Machine::Arcade => along.abs().max_element(),
            _ => length,
        }
    }

    /// Whether the time of a stroke is proportional to its length.
    pub fn is_proportional(self) -> bool {
        self.machine != Machine::Ibm2250
    }

    #[inline]
    pub fn lit(self, travel: f64, is_stored: bool) -> Seconds {
        let widths = travel * self.widths_per_unit;
        let time = Seconds::micros(1.0)
            * match self.machine {
                Machine::Fast => 0.5 * widths,
                Machine::Ibm2250 => 8.0 + 92.0 * (widths * GRID - 16.0).max(0.0) / 1007.0,
                Machine::Dec338 => 1.2 * widths * GRID,
                Machine::Arcade => 0.661 * widths * GRID,
                _ => 50.0 * widths,
            };
        if is_stored && self.machine != Machine::Fast { time.max(STORAGE_TIME_PER_WIDTH * widths) } else { time }
    }

    #[inline]
    pub fn blank(self, travel: f64) -> Seconds {
        let widths = travel * self.widths_per_unit;
        match self.machine {
            Machine::Fast => Seconds::micros(0.01) * (1.0 + 18.0 * widths),
            Machine::Dec338 => Seconds::micros(0.3) * (widths * GRID),
            Machine::Ibm2250 | Machine::Arcade => self.lit(travel, false),
            _ => Seconds::micros(1.0) * (1.0 + 18.0 * widths),
        }
    }

    pub fn default_dwell(self) -> Seconds {
        match self.machine {
            Machine::Ibm2250 => Seconds::micros(1.0),
            _ => self.lit(DOT_LENGTH / self.widths_per_unit, false),
        }
    }

    /// The time to reach a dot, on a machine where that does not depend on the distance.
    pub fn fixed_move_to_dot(self) -> Option<Seconds> {
        (self.machine == Machine::Dec338).then(|| Seconds::micros(35.0) - self.default_dwell())
    }

    /// The length of line, in screen units, that has a dot's energy.
    pub fn dot_strength(self, dwell: Seconds) -> f64 {
        dwell / self.default_dwell() * DOT_LENGTH / self.widths_per_unit
    }

    pub fn intensity(self, requested: f64) -> f64 {
        match self.machine {
            Machine::Arcade if requested > 0.0 => (requested * 15.0).round().clamp(1.0, 15.0) / 15.0,
            _ => requested,
        }
    }
}

/// The time to change a penetration tube's voltage, as on DEC's VR20. Steps run from red to green.
pub fn colour_switch(tube: Tube, from_step: usize, to_step: usize) -> Seconds {
    match to_step.cmp(&from_step) {
        std::cmp::Ordering::Less if tube == Tube::Penetration => Seconds::micros(300.0),
        std::cmp::Ordering::Greater if tube == Tube::Penetration => Seconds::micros(1600.0),
        _ => Seconds::ZERO,
    }
}
