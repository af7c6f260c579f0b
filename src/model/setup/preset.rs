//! Complete looks, each chosen with one word.

use strum::{Display, IntoStaticStr, VariantArray};

use super::{Deflection, Machine, Phosphor};
use crate::base::named::Named;

/// A kind of display. It sets the phosphor, the machine, the deflection and the glow, unless other set-up does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Display, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum Preset {
    /// A vector arcade game: white, with no trails, and with bright dots where strokes end.
    Arcade,
    /// An oscilloscope in XY mode: green, with no trails, and with a little overshoot.
    Oscilloscope,
    /// A radar screen: a blue flash and a long yellow afterglow, with a strong halo.
    Radar,
    /// A graphics terminal: sharp green lines with short trails.
    Terminal,
    /// The monitor of an arcade cabinet: a very bright stroke burns towards white and widens.
    Cabinet,
}

impl Named for Preset {
    const KIND: &'static str = "preset";
}

#[derive(Clone, Copy)]
pub(super) struct PresetValues {
    pub phosphor: Phosphor,
    pub machine: Machine,
    deflection: Deflection,
    pub glow: f64,
    pub has_end_dots: bool,
}

impl Preset {
    pub(super) fn values(self) -> PresetValues {
        let low_pass = |hz, damping| Deflection::LowPass { hz, damping };
        let (phosphor, machine, deflection, glow) = match self {
            Self::Arcade => (Phosphor::P4, Machine::Arcade, low_pass(250e3, 0.6), 1.5),
            Self::Oscilloscope => (Phosphor::P31, Machine::Standard, low_pass(2e6, 0.4), 1.25),
            Self::Radar => (Phosphor::P7, Machine::Standard, low_pass(5e6, 1.0), 2.0),
            Self::Terminal => (Phosphor::P39, Machine::Ibm2250, low_pass(3e6, 0.7), 0.5),
            Self::Cabinet => (Phosphor::P4, Machine::Standard, Deflection::default(), 1.5),
        };
        PresetValues { phosphor, machine, deflection, glow, has_end_dots: self == Self::Arcade }
    }
}

impl PresetValues {
    /// The frequency is scaled with the speed of the machine. Otherwise a faster machine would outrun the
    /// amplifiers, and its picture would be unrecognisable.
    pub fn deflection_for(&self, machine: Machine) -> Deflection {
        let Deflection::LowPass { hz, damping } = self.deflection else { return self.deflection };
        let speed_ratio = micros_per_width(self.machine) / micros_per_width(machine);
        Deflection::LowPass { hz: (hz * speed_ratio).round(), damping }
    }
}

/// Roughly how long a lit stroke across the screen takes.
fn micros_per_width(machine: Machine) -> f64 {
    match machine {
        Machine::Standard | Machine::Textbook => 50.0,
        Machine::Fast => 0.5,
        Machine::Ibm2250 => 100.0,
        Machine::Dec338 => 1200.0,
        Machine::Arcade | Machine::Dvg => 680.0,
        Machine::Avg | Machine::Battlezone | Machine::Tempest => 500.0,
        Machine::StarWars => 250.0,
        Machine::Vt11 => 200.0,
    }
}
