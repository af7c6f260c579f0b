//! Tone mapping from linear light to sRGB, with lookup tables.
//!
//! A table is indexed by the top bits of the light as a float, so it has 128 steps per doubling.

use std::ops::RangeInclusive;
use std::sync::LazyLock;

use fearless_simd::prelude::*;
use fearless_simd::{f32x16, u32x4};

use super::Light;
use super::bounds::Bounds;
use super::energy_buffer::Block;
use super::spans::{MAX_SPAN, RUN};
use crate::base::cache::prefetch_after;
use crate::base::limits;
use crate::base::options::values::within;
use crate::base::options::{Declaration, HasOptions};
use crate::model::image::{Rgb, rgb};

/// The minimum rounds to black. At the maximum, every channel is full.
pub const MIN_LIGHT: f32 = 1.0 / 16_384.0;
pub const MAX_LIGHT: f32 = 128.0;
pub const MAX_LAYERS: usize = 3;
const UNUSED_BITS: u32 = 16;
const STEPS: RangeInclusive<u32> = MIN_LIGHT.to_bits() >> UNUSED_BITS..=MAX_LIGHT.to_bits() >> UNUSED_BITS;
/// There are fewer steps than this, so their low bits are enough to tell them apart.
const TABLE: usize = 4096;

/// On a tube that saturates, this share of the light above the knee is added to every channel.
const BURN_KNEE: f32 = 1.25;
const BURN_SHARE: f32 = 0.45;
/// The red and green in that tube's blue. A computer screen's own blue is too dark for thin lines.
const PALE_BLUE: [f32; 2] = [0.05, 0.16];

/// The settings that change a picture's look but not its light.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Look {
    pub brightness: f64,
    /// Scales the halo. `None` leaves that to the set-up.
    pub glow: Option<f64>,
    /// Scan lines and the shadow mask, where the raster is magnified.
    pub crt: bool,
}

impl HasOptions for Look {
    fn options(&mut self) -> Vec<Declaration<'_>> {
        let options = [
            Declaration::single("brightness", "X", &mut self.brightness, within("brightness", limits::BRIGHTNESS))
                .help("Multiply the brightness by X [default: 1]"),
            Declaration::single("glow", "X", &mut self.glow, within("glow", limits::GLOW))
                .help("Multiply the vector display's halo by X [default: 1]"),
            Declaration::switch("crt", &mut self.crt)
                .help("Show scan lines and the shadow mask if the pixels are large enough"),
        ];
        Declaration::under("Appearance", options)
    }
}

impl Default for Look {
    fn default() -> Self {
        Self { brightness: 1.0, glow: None, crt: false }
    }
}

/// The sRGB level of one channel for each step of light.
pub struct ToneCurve([u8; TABLE]);

/// The vector tube's soft shoulder.
pub static SOFT_SHOULDER: LazyLock<ToneCurve> = LazyLock::new(|| ToneCurve::new(|light| -libm::expm1(-1.6 * light)));
/// With no shoulder: light over 1 is cut off.
pub static CLIPPED: LazyLock<ToneCurve> = LazyLock::new(|| ToneCurve::new(|light| light.min(1.0)));

impl ToneCurve {
    fn new(shape: impl Fn(f64) -> f64) -> Self {
        let mut levels = [0; TABLE];
        for step in STEPS {
            levels[step as usize % TABLE] = encode_srgb(shape(light_at(step).into()));
        }
        Self(levels)
    }

    /// The colours of one hue, from black up to `max` light.
    pub fn ramp(&self, hue: Light, max: f32) -> impl Iterator<Item = Rgb> {
        STEPS.map(move |step| self.colour(hue.map(|channel| channel * light_at(step).min(max))))
    }

    fn colour(&self, light: Light) -> Rgb {
        rgb(light.map(|light| self.0[step_of(light.clamp(MIN_LIGHT, MAX_LIGHT)) % TABLE]))
    }
}

/// A colour for each step. The index has 16 bits, so a lookup needs no check. Only the `STEPS` are ever touched.
type ColourTable = [Rgb; 1 << 16];

/// Applies a tone curve to the layers of one phosphor.
pub struct ToneMapper {
    layers: Vec<Light>,
    /// A phosphor with one layer has one table, with all three channels. Any other has a table for each channel.
    tables: Vec<Box<ColourTable>>,
    saturates: bool,
}

impl ToneMapper {
    pub fn new(curve: &ToneCurve, layers: &[Light]) -> Self {
        let table = |hue: Light| {
            // An array would be made on the stack first.
            let mut table = vec![0; 1 << 16];
            STEPS.zip(curve.ramp(hue, MAX_LIGHT)).for_each(|(step, colour)| table[step as usize] = colour);
            Box::<ColourTable>::try_from(table).ok()
        };
        let hues = if layers.len() == 1 { layers } else { &[[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]] };
        Self { layers: layers.to_vec(), tables: hues.iter().copied().filter_map(table).collect(), saturates: false }
    }

    /// The same, for a tube on which very bright light turns white.
    pub fn saturating(curve: &ToneCurve, layers: &[Light]) -> Self {
        let mut mapper = Self { saturates: true, ..Self::new(curve, layers) };
        if let ([hue], [table]) = (layers, &mut mapper.tables[..]) {
            for step in STEPS {
                let light = hue.map(|channel| channel * light_at(step));
                let white = (light.into_iter().fold(BURN_KNEE, f32::max) - BURN_KNEE) * BURN_SHARE;
                table[step as usize] = curve.colour(light.map(|channel| channel + white));
            }
        }
        mapper
    }

    /// Whether the channels have to be worked out from the layers. One layer has its own table, and three are always
    /// red, green and blue.
    #[inline(always)]
    fn mixes(&self) -> bool {
        self.layers.len() == 2 || self.layers.len() == 3 && self.saturates
    }

    /// The first half of the work. It gives a function that takes the light of one layer in one run of a span.
    #[inline(always)]
    pub fn step_finder<S: Simd>(&self, layer: usize) -> impl Fn(f32x16<S>, &mut Steps, usize) + use<S> {
        let [least, most] = if self.mixes() { [f32::NEG_INFINITY, f32::INFINITY] } else { [MIN_LIGHT, MAX_LIGHT] };
        #[inline(always)]
        move |light, steps, run| steps.0[layer][run].store(light.at_least(least).at_most(most))
    }

    /// The second half: colours the `pixels` of a span, from the steps of its runs.
    ///
    /// It is a loop of its own, because it is slow to move lanes from vector registers one by one.
    #[inline(never)]
    pub fn look_up<S: Simd>(&self, simd: S, steps: &mut Steps, pixels: &mut [Rgb]) {
        simd.vectorize(
            #[inline(always)]
            || {
                if self.mixes() {
                    self.mix(simd, steps, pixels.len().div_ceil(RUN));
                }
                match &self.tables[..] {
                    [red, green, blue] => fill_runs(simd, [red, green, blue], steps, pixels),
                    tables => fill_runs(simd, [&tables[0]], steps, pixels),
                }
            },
        );
    }

    /// Replaces the light of each layer with the steps of each channel.
    #[inline(always)]
    fn mix<S: Simd>(&self, simd: S, Steps(steps): &mut Steps, runs: usize) {
        for run in 0..runs.min(MAX_SPAN) {
            let mut channels = [steps[0][run].load(simd), steps[1][run].load(simd), steps[2][run].load(simd)];
            if let [first_hue, second_hue] = self.layers[..] {
                let [first, second, _] = channels;
                for (channel, mixed) in channels.iter_mut().enumerate() {
                    *mixed = first * first_hue[channel] + second * second_hue[channel];
                }
            }
            if self.saturates {
                let [red, green, blue] = channels;
                let white = (red.max(green).max(blue).at_least(BURN_KNEE) - BURN_KNEE) * BURN_SHARE;
                channels = [red + blue * PALE_BLUE[0] + white, green + blue * PALE_BLUE[1] + white, blue + white];
            }
            for (mixed, steps) in channels.iter().zip(steps.iter_mut()) {
                steps[run].store(mixed.at_least(MIN_LIGHT).at_most(MAX_LIGHT));
            }
        }
    }
}

/// The light of a span of pixels in one row, within the range of the tables once it is mixed. There is an array for
/// each table.
pub struct Steps([[Block; MAX_SPAN]; MAX_LAYERS]);

impl Steps {
    #[inline(always)]
    pub fn new() -> Self {
        Self([[Block::default(); _]; _])
    }
}

#[inline(always)]
fn fill_runs<S: Simd, const TABLES: usize>(simd: S, tables: [&ColourTable; TABLES], steps: &Steps, pixels: &mut [Rgb]) {
    let (runs, rest) = pixels.as_chunks_mut::<RUN>();
    for (run, pixels) in runs.iter_mut().enumerate().take(MAX_SPAN) {
        prefetch_after(pixels, MAX_SPAN);
        // One store for four pixels is quicker than four stores.
        for (quarter, pixels) in pixels.as_chunks_mut().0.iter_mut().enumerate() {
            let mut colours = u32x4::splat(simd, 0);
            for (table, steps) in tables.iter().zip(&steps.0) {
                let light = &steps[run].0[4 * quarter..];
                colours |= u32x4::from_fn(
                    simd,
                    #[inline(always)]
                    |lane| table[step_of(light[lane])],
                );
            }
            colours.store_array(pixels);
        }
    }
    for (lane, pixel) in rest.iter_mut().enumerate() {
        let colours = tables.iter().zip(&steps.0).map(|(table, steps)| table[step_of(steps[runs.len()].0[lane])]);
        *pixel = colours.fold(0, |pixel, colour| pixel | colour);
    }
}

#[inline(always)]
fn step_of(light: f32) -> usize {
    (light.to_bits() >> UNUSED_BITS) as usize
}

/// The middle of a step.
fn light_at(step: u32) -> f32 {
    f32::from_bits(step << UNUSED_BITS | 1 << (UNUSED_BITS - 1))
}

fn encode_srgb(light: f64) -> u8 {
    let level = if light <= 0.003_130_8 { 12.92 * light } else { 1.055 * libm::pow(light, 1.0 / 2.4) - 0.055 };
    (level * 255.0).round() as u8
}
