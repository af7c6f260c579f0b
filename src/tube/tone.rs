//! Linear light to sRGB, by table. Tables are indexed by square root, to keep dim steps fine.

use std::sync::LazyLock;

use super::Light;
use crate::image::{Rgb, rgb};

pub const STEPS: usize = 4096;
/// The vector tube's table ends at this much light, by when every gun is full.
pub const BRIGHTEST: f32 = 128.0;

/// The settings that change a picture's look but not its light.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Look {
    pub brightness: f64,
    /// Scales the halo.
    pub glow: f64,
    /// Scan lines and the shadow mask, where the raster is magnified.
    pub crt: bool,
}

impl Default for Look {
    fn default() -> Self {
        Self { brightness: 1.0, glow: 1.0, crt: false }
    }
}

/// One gun through the vector tube's soft shoulder, for light up to [`BRIGHTEST`].
pub static SHOULDER: LazyLock<[u8; STEPS]> =
    LazyLock::new(|| std::array::from_fn(|step| shoulder(light_at(step) * f64::from(BRIGHTEST))));

static PLAIN: LazyLock<[u8; STEPS]> = LazyLock::new(|| std::array::from_fn(|step| encode_srgb(light_at(step))));

/// The same as [`SHOULDER`], for all three guns of a coating that has one colour.
pub fn shoulder_of(colour: Light) -> Box<[Rgb; STEPS]> {
    let gun = |step: usize, share: f32| SHOULDER[(step as f32 * share.sqrt() + 0.5).min(STEPS as f32 - 1.0) as usize];
    Box::new(std::array::from_fn(|step| rgb(colour.map(|share| gun(step, share)))))
}

/// With no shoulder: light over 1 is cut off.
pub fn plain() -> impl Fn(Light) -> Rgb + Copy + Sync {
    let table = &*PLAIN;
    move |light| rgb(light.map(|gun| table[((gun.sqrt() * (STEPS - 1) as f32 + 0.5) as usize).min(STEPS - 1)]))
}

fn light_at(step: usize) -> f64 {
    let root = step as f64 / (STEPS - 1) as f64;
    root * root
}

fn shoulder(light: f64) -> u8 {
    encode_srgb(-libm::expm1(-1.6 * light))
}

pub fn encode_srgb(light: f64) -> u8 {
    let level = if light <= 0.003_130_8 { 12.92 * light } else { 1.055 * libm::pow(light, 1.0 / 2.4) - 0.055 };
    (level * 255.0).round() as u8
}
