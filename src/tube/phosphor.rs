//! The phosphors: their colours and their decay. `docs/tube.md` gives the sources of the figures.

use std::f64::consts::LN_10;

use super::Light;
use crate::base::units::Seconds;
use crate::model::display_list::Colour;
use crate::model::setup::{Phosphor, Setup, Tube};

/// Decay terms, slowest first. Each is a fraction of the energy and a time constant.
type Decay = &'static [(f64, Seconds)];

const P1: Decay = &[(1.0, Seconds::millis(10.4))];
const P4: Decay = &[(0.135, Seconds::micros(181.0)), (0.865, Seconds::micros(11.1))];
const P7_AFTERGLOW: Decay = &[(0.131, Seconds(1.16)), (0.411, Seconds::millis(86.6)), (0.457, Seconds::millis(19.2))];
const P7_FLASH: Decay = &[(0.103, Seconds::micros(128.6)), (0.897, Seconds::micros(12.9))];
const P11: Decay = &[(0.126, Seconds::micros(1026.5)), (0.874, Seconds::micros(50.0))];
const P31: Decay = &[(0.142, Seconds::micros(94.3)), (0.858, Seconds::micros(7.58))];
const P39: Decay = &[(1.0, Seconds::millis(65.1))];
/// Not a published figure. It falls to a tenth in 2 ms.
const P22: Decay = &[(1.0, Seconds::millis(2.0 / LN_10))];
/// Not a published figure. It is long enough for the eye to see a storage tube writing.
const WRITING_FLASH: Decay = &[(1.0, Seconds::millis(30.0))];

/// After this many time constants, a term's light is too dim to change a picture.
const MEMORY_IN_TIME_CONSTANTS: f64 = 12.0;
/// Colours keep at least this much white, so that a very bright spot saturates to white.
const MIN_CHANNEL: f64 = 0.03;

#[derive(Clone, Copy, Debug)]
pub struct DecayTerm {
    pub layer: usize,
    pub fraction: f64,
    pub time_constant: Seconds,
}

/// Coloured layers, and the exponential terms of their decay.
#[derive(Clone, Debug)]
pub struct PhosphorModel {
    pub(super) layers: Vec<Light>,
    /// Within a layer, fractions add up to 1.
    pub(super) terms: Vec<DecayTerm>,
    /// Whether each layer has a gun of its own.
    pub(super) has_guns: bool,
}

impl PhosphorModel {
    pub fn of(setup: &Setup) -> Self {
        let green = chromaticity(0.218, 0.712);
        let mut layers = match (setup.tube, setup.phosphor) {
            (Tube::Color | Tube::Penetration, _) => {
                vec![([1.0, 0.0, 0.0], P22), ([0.0, 1.0, 0.0], P22), ([0.0, 0.0, 1.0], P22)]
            }
            (Tube::Storage, _) => vec![(green, WRITING_FLASH)],
            (Tube::Mono, Phosphor::P1) => vec![(green, P1)],
            (Tube::Mono, Phosphor::P4) => vec![(chromaticity(0.270, 0.300), P4)],
            (Tube::Mono, Phosphor::P7) => {
                let part = |fraction: f32, colour: Light| colour.map(|channel| channel * fraction / 0.94);
                vec![(part(0.8, [0.6, 1.0, 0.05]), P7_AFTERGLOW), (part(0.7, [0.15, 0.2, 1.0]), P7_FLASH)]
            }
            (Tube::Mono, Phosphor::P11) => vec![(chromaticity(0.139, 0.148), P11)],
            (Tube::Mono, Phosphor::P31) => vec![(chromaticity(0.245, 0.523), P31)],
            (Tube::Mono, Phosphor::P39) => vec![(chromaticity(0.223, 0.698), P39)],
        };
        let has_guns = setup.tube.has_colour();
        // If all layers have the same decay and the same gun, they can be merged.
        if setup.persistence.is_some() && !has_guns {
            layers = vec![(std::array::from_fn(|channel| layers.iter().map(|(colour, _)| colour[channel]).sum()), P1)];
        }
        let mut terms = Vec::new();
        for (layer, (_, decay)) in layers.iter().enumerate() {
            let decay = setup.persistence.map_or(decay.to_vec(), |time| vec![(1.0, time * LN_10.recip())]);
            let total: f64 = decay.iter().map(|(fraction, _)| fraction).sum();
            terms.extend(decay.iter().map(|&(fraction, time_constant)| DecayTerm {
                layer,
                fraction: fraction / total,
                time_constant,
            }));
        }
        Self { layers: layers.into_iter().map(|(colour, _)| colour).collect(), terms, has_guns }
    }

    /// The age of the oldest stroke that can still be seen.
    pub fn memory(&self) -> Seconds {
        self.terms.iter().fold(Seconds::ZERO, |longest, term| longest.max(term.time_constant))
            * MEMORY_IN_TIME_CONSTANTS
    }

    /// `1 − min / max` of the light of a stroke that is drawn once every `period`.
    pub fn ripple(&self, period: Seconds) -> f64 {
        let mut brightest = 0.0;
        let mut dimmest = 0.0;
        for term in &self.terms {
            let left = libm::exp(-(period / term.time_constant));
            let peak = luminance(self.layers[term.layer]) * term.fraction / term.time_constant.0 / (1.0 - left);
            brightest += peak;
            dimmest += peak * left;
        }
        1.0 - dimmest / brightest
    }

    /// For a stroke that is drawn `hz` times a second: the amplitude of its light's first harmonic,
    /// as a multiple of the mean. It is 2 for a flash with no afterglow.
    pub fn modulation(&self, hz: f64) -> f64 {
        let mut mean = 0.0;
        let mut in_phase = 0.0;
        let mut lagging = 0.0;
        for term in &self.terms {
            // Each term is a low-pass filter, 1 / (1 + iωτ).
            let lag = std::f64::consts::TAU * hz * term.time_constant.0;
            let light = luminance(self.layers[term.layer]) * term.fraction;
            mean += light;
            in_phase += light / (1.0 + lag * lag);
            lagging += light * lag / (1.0 + lag * lag);
        }
        2.0 * libm::hypot(in_phase, lagging) / mean
    }

    /// How hard a beam of some colour drives a layer.
    pub(super) fn drive(&self, colour: Colour, layer: usize) -> f32 {
        colour.0[if self.has_guns { layer } else { 0 }]
    }

    /// The layer that each plane belongs to: first the planes of light, then those of the terms.
    pub(super) fn plane_layers(&self) -> impl Iterator<Item = usize> {
        (0..self.layers.len()).chain(self.terms.iter().map(|term| term.layer))
    }

    #[inline]
    pub(super) fn mix(&self, amount_of_layer: impl Fn(usize) -> f32) -> Light {
        self.layers.iter().enumerate().fold([0.0; 3], |light, (layer, colour)| {
            let amount = amount_of_layer(layer);
            std::array::from_fn(|channel| light[channel] + colour[channel] * amount)
        })
    }
}

fn luminance([red, green, blue]: Light) -> f64 {
    f64::from(0.2126 * red + 0.7152 * green + 0.0722 * blue)
}

/// Converts CIE x, y to linear sRGB whose strongest channel is 1. White is added until the colour is inside the sRGB
/// gamut.
fn chromaticity(x: f64, y: f64) -> Light {
    const FROM_XYZ: [[f64; 3]; 3] = [[3.2406, -1.5372, -0.4986], [-0.9689, 1.8758, 0.0415], [0.0557, -0.2040, 1.0570]];
    let channels = FROM_XYZ.map(|row| row[0] * x + row[1] * y + row[2] * (1.0 - x - y));
    let weakest = channels.into_iter().fold(1.0, f64::min);
    let strongest = channels.into_iter().fold(0.0, f64::max);
    let white = ((MIN_CHANNEL * strongest - weakest) / (1.0 - MIN_CHANNEL)).max(0.0);
    channels.map(|channel| ((channel + white) / (strongest + white)) as f32)
}
