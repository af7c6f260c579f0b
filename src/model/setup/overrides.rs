//! What a file or an option chooses of the set-up.

use super::deflection::Deflection;
use super::options::{Algorithms, Antialias, CircleAlgorithm, LineAlgorithm, Machine, Phosphor, Tube};
use super::preset::Preset;
use crate::base::limits;
use crate::base::options::values::{checked_within, glow_time, number};
use crate::base::options::{Declaration, HasOptions};
use crate::base::units::{Seconds, Size};

/// The parts of the set-up that a file or an option has chosen.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct SetupOverrides {
    pub screen: Option<Size>,
    pub raster: Option<Size>,
    pub refresh_hz: Option<f64>,
    pub phosphor: Option<Phosphor>,
    pub persistence: Option<Seconds>,
    pub tube: Option<Tube>,
    pub machine: Option<Machine>,
    pub deflection: Option<Deflection>,
    /// Supplies the defaults for the other fields.
    pub preset: Option<Preset>,
}

impl SetupOverrides {
    pub fn or(self, fallback: Self) -> Self {
        Self {
            screen: self.screen.or(fallback.screen),
            raster: self.raster.or(fallback.raster),
            refresh_hz: self.refresh_hz.or(fallback.refresh_hz),
            phosphor: self.phosphor.or(fallback.phosphor),
            persistence: self.persistence.or(fallback.persistence),
            tube: self.tube.or(fallback.tube),
            machine: self.machine.or(fallback.machine),
            deflection: self.deflection.or(fallback.deflection),
            preset: self.preset.or(fallback.preset),
        }
    }
}

/// Each is also a command of the language, whose arguments are joined with commas.
impl HasOptions for SetupOverrides {
    fn options(&mut self) -> Vec<Declaration<'_>> {
        vec![
            Declaration::single("screen", "WxH", &mut self.screen, Size::parse)
                .help("The size of the screen, in screen units [default: 1024x1024]"),
            Declaration::single("raster", "WxH", &mut self.raster, Size::parse)
                .help("The size of the frame buffer, in pixels [default: the size of the screen]"),
            Declaration::single("refresh", "HZ", &mut self.refresh_hz, refresh_rate)
                .help("The highest refresh rate [default: 60 on most machines]"),
            Declaration::choice::<Phosphor>("phosphor", "NAME", &mut self.phosphor).help("The phosphor of a mono tube"),
            Declaration::single("persistence", "T", &mut self.persistence, glow_time("a persistence"))
                .help("The time that the light takes to fade to 10 %, such as 150ms"),
            Declaration::choice::<Tube>("tube", "KIND", &mut self.tube).help("The kind of tube"),
            Declaration::choice::<Machine>("machine", "NAME", &mut self.machine)
                .help("The display processor that is emulated"),
            Declaration::single("deflection", "HZ,DAMPING", &mut self.deflection, Deflection::parse).help(
                "Give the beam inertia: a natural frequency and a damping ratio, such as 500000,0.7 [default: off]",
            ),
            Declaration::choice::<Preset>("preset", "NAME", &mut self.preset)
                .help("Set the phosphor, machine, deflection and glow at once, unless other set-up sets them"),
        ]
    }
}

pub fn refresh_rate(text: &str) -> Result<f64, String> {
    checked_within("a refresh rate", &limits::REFRESH_HZ, number(Ok)(text)?).map_err(|rule| rule + " Hz")
}

/// How the raster side converts, stores and scans.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct RasterConfig {
    /// Used where the file makes no choice of its own.
    pub defaults: Algorithms,
    /// Used whatever the file says.
    pub forced: Algorithms,
    pub even_brightness: bool,
    pub depth: Option<u8>,
    pub interlace: bool,
}

impl HasOptions for RasterConfig {
    fn options(&mut self) -> Vec<Declaration<'_>> {
        let options = [
            Declaration::choice::<LineAlgorithm>("line", "NAME", &mut self.defaults.line)
                .help("The line algorithm, unless the file chooses one"),
            Declaration::choice::<CircleAlgorithm>("circle", "NAME", &mut self.defaults.circle)
                .help("The circle algorithm, unless the file chooses one"),
            Declaration::choice::<Antialias>("antialias", "NAME", &mut self.defaults.antialias)
                .help("The anti-aliasing method, unless the file chooses one"),
            Declaration::switch("even-brightness", &mut self.even_brightness)
                .help("Adjust the pixels of a line for its slope, so that all lines look equally bright"),
            Declaration::single("depth", "BITS", &mut self.depth, number(checked_depth))
                .help("Bits per pixel: 1 to 24, or 32 [default: 8, or 24 in colour]"),
            Declaration::switch("interlace", &mut self.interlace)
                .help("Scan the even rows and the odd rows alternately"),
        ];
        Declaration::under("Raster display", options)
    }
}

fn checked_depth(bits: f64) -> Result<u8, String> {
    let is_valid = bits.fract() == 0.0 && (1.0..=24.0).contains(&bits) || bits == 32.0;
    is_valid
        .then_some(bits as u8)
        .ok_or_else(|| "a depth must be a whole number of bits from 1 to 24, or 32".to_owned())
}
