//! The set-up that a file runs on: what the file asks for, what the options override, and the result.

mod deflection;
mod options;
mod overrides;
mod preset;

pub use deflection::Deflection;
pub use options::{Algorithms, Antialias, CircleAlgorithm, LineAlgorithm, Machine, Phosphor, Tube};
pub use overrides::{RasterConfig, SetupOverrides, refresh_rate};
pub use preset::Preset;

use crate::base::units::{Seconds, Size};

const DEFAULT_REFRESH_HZ: f64 = 60.0;
pub const DEFAULT_SCREEN: Size = Size::new(1024, 1024);

/// The complete set-up, with the defaults filled in.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Setup {
    pub screen: Size,
    pub raster: Size,
    /// The highest refresh rate of the vector display.
    pub refresh_hz: f64,
    /// The raster display's fields per second. The machine has no effect on it.
    pub raster_hz: f64,
    pub phosphor: Phosphor,
    pub persistence: Option<Seconds>,
    pub tube: Tube,
    pub machine: Machine,
    pub deflection: Deflection,
    pub preset: Option<Preset>,
    pub scan: RasterConfig,
    /// The minimum time that a command takes. It imitates commands that arrive over a slow serial line.
    pub pace: Seconds,
}

impl Setup {
    pub fn new(overrides: SetupOverrides, scan: RasterConfig) -> Self {
        let screen = overrides.screen.unwrap_or(DEFAULT_SCREEN);
        let preset = overrides.preset.or(overrides.machine.is_some_and(Machine::is_atari).then_some(Preset::Cabinet));
        let values = preset.map(Preset::values);
        let machine = overrides.machine.or(values.map(|values| values.machine)).unwrap_or_default();
        Self {
            screen,
            raster: overrides.raster.unwrap_or(screen),
            refresh_hz: overrides.refresh_hz.or(machine.refresh_hz()).unwrap_or(DEFAULT_REFRESH_HZ),
            raster_hz: overrides.refresh_hz.unwrap_or(DEFAULT_REFRESH_HZ),
            phosphor: overrides.phosphor.or(values.map(|values| values.phosphor)).unwrap_or_default(),
            persistence: overrides.persistence,
            tube: overrides.tube.unwrap_or(machine.tube()),
            machine,
            deflection: overrides
                .deflection
                .or(values.map(|values| values.deflection_for(machine)))
                .unwrap_or_default(),
            preset,
            scan,
            pace: Seconds::ZERO,
        }
    }

    /// The shortest time from one refresh to the next.
    pub fn period(&self) -> Seconds {
        Seconds(1.0 / self.refresh_hz)
    }

    /// The time from one of the raster display's fields to the next.
    pub fn raster_period(&self) -> Seconds {
        Seconds(1.0 / self.raster_hz)
    }

    /// The strength of the vector tube's halo, unless `--glow` sets it.
    pub fn glow(&self) -> f64 {
        self.preset.map_or(1.0, |preset| preset.values().glow)
    }

    /// Whether the beam rests for a moment at each end of a stroke.
    pub fn has_end_dots(&self) -> bool {
        self.preset.is_some_and(|preset| preset.values().has_end_dots)
    }

    /// Whether very bright light on the vector tube turns white and spreads.
    pub fn saturates(&self) -> bool {
        self.preset == Some(Preset::Cabinet)
    }

    pub fn bits_per_pixel(&self) -> u8 {
        self.scan.depth.unwrap_or(if self.tube.has_colour() { 24 } else { 8 })
    }

    pub fn frame_buffer_bytes(&self) -> u64 {
        (self.raster.area() as u64 * u64::from(self.bits_per_pixel())).div_ceil(8)
    }

    /// The algorithms to use for a primitive whose pen has `requested`.
    pub fn algorithms(&self, requested: Algorithms) -> Algorithms {
        self.scan.forced.or(requested).or(self.scan.defaults)
    }
}

impl Default for Setup {
    fn default() -> Self {
        Self::new(SetupOverrides::default(), RasterConfig::default())
    }
}

pub fn checked_parameter(value: f64) -> Result<f64, String> {
    value.is_finite().then_some(value).ok_or_else(|| "a PARAM's value must be a finite number".to_owned())
}
