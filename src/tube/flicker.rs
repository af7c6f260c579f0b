//! Predicts whether flicker is visible, with the model of Farrell, Benson and Haynie (1987).
//!
//! Flicker is seen when the first harmonic of the light on the retina is over a threshold that
//! grows exponentially with its frequency. `docs/tube.md` says where the constants come from.

use super::phosphor::PhosphorModel;
use crate::base::units::Seconds;
use crate::base::wording::three_figures;
use crate::model::setup::{Setup, Tube};
use crate::raster::{FrameBuffer, VideoTiming};
use crate::vector::Refresh;

/// The mean luminance of a screen that is fully lit, in cd/m².
const FULL_LUMINANCE: f64 = 100.0;
/// A darker picture is judged at this luminance. The eye looks at its few strokes, not at the empty screen.
const MIN_LUMINANCE: f64 = 0.5;
/// The width of a fully lit band that gives as much light as a line in focus, in screen sides: the spot's σ√2π.
const LINE_WIDTH: f64 = 0.0025;
/// How much red, green and blue add to the luminance.
const LUMINANCE_WEIGHTS: [f64; 3] = [0.2126, 0.7152, 0.0722];
/// The two threshold constants are for a screen that fills 30° of the view.
const THRESHOLD_TROLANDS: f64 = 0.1919;
const THRESHOLD_GROWTH_PER_HZ: f64 = 0.1201;
/// The pupil's area in mm² at 1 cd/m², and the power of the luminance by which it shrinks.
const PUPIL_AREA: f64 = 12.45284;
const PUPIL_EXPONENT: f64 = -0.16032;

#[derive(Clone, Copy)]
pub struct Flicker {
    /// `1 − min / max` of a stroke's light over one refresh.
    pub ripple: f64,
    /// The picture's mean, in cd/m².
    pub luminance: f64,
    pub refresh_hz: f64,
    /// The lowest refresh rate that looks steady. It is 0 if the picture needs no refresh.
    pub steady_above_hz: f64,
}

impl Flicker {
    pub fn of_strokes(refresh: &Refresh, setup: &Setup) -> Self {
        Self::of_strokes_at(refresh.rate(setup), refresh, setup)
    }

    /// The same strokes, drawn at another rate.
    pub fn of_strokes_at(refresh_hz: f64, refresh: &Refresh, setup: &Setup) -> Self {
        let thin = LINE_WIDTH * f64::from(setup.screen.longer_side());
        let areas = refresh.strokes.iter().map(|stroke| {
            let beam = &refresh.beams[stroke.beam as usize];
            stroke.energy() * beam.width.max(thin) * luminance_of(beam.colour.0.map(f64::from))
        });
        let flicker = Self::new(setup, areas.sum::<f64>() / setup.screen.area() as f64, refresh_hz, 1);
        if setup.tube == Tube::Storage { Self { ripple: 0.0, steady_above_hz: 0.0, ..flicker } } else { flicker }
    }

    pub fn of_pixels(frame: &FrameBuffer, setup: &Setup) -> Self {
        let mean = |plane: usize| {
            let rows = (0..frame.size().height).map(|y| frame.row(plane % frame.plane_count(), y));
            rows.flatten().map(|value| u64::from(*value)).sum::<u64>() as f64 / 255.0 / frame.size().area() as f64
        };
        Self::new(setup, luminance_of([0, 1, 2].map(mean)), setup.raster_hz, VideoTiming::new(setup).fields_per_frame)
    }

    /// `lit` is the share of a full screen's light. A point is lit once in every `fields` refreshes.
    fn new(setup: &Setup, lit: f64, refresh_hz: f64, fields: u32) -> Self {
        let phosphor = PhosphorModel::of(setup);
        let luminance = FULL_LUMINANCE * lit.min(1.0);
        let lowest_hz = if lit > 0.0 { critical_frequency(&phosphor, luminance.max(MIN_LUMINANCE)) } else { 0.0 };
        Self {
            ripple: phosphor.ripple(Seconds(f64::from(fields) / refresh_hz)),
            luminance,
            refresh_hz,
            steady_above_hz: lowest_hz * f64::from(fields),
        }
    }

    pub fn is_visible(self) -> bool {
        self.refresh_hz < self.steady_above_hz
    }

    /// The verdict with its reason, as a sentence with no capital and no full stop. `subject` is a noun.
    pub fn verdict(self, subject: &str) -> String {
        if self.steady_above_hz == 0.0 {
            return format!("the {subject} is steady, because nothing on it fades");
        }
        let verdict = if self.is_visible() { "flickers" } else { "is steady" };
        let [rate, needed, luminance] = [self.refresh_hz, self.steady_above_hz, self.luminance].map(three_figures);
        format!(
            "the {subject} {verdict}: it refreshes at {rate} Hz, and its phosphor needs {needed} Hz at a mean luminance of {luminance} cd/m²"
        )
    }
}

fn luminance_of(light: [f64; 3]) -> f64 {
    light.into_iter().zip(LUMINANCE_WEIGHTS).map(|(light, weight)| light * weight).sum()
}

/// The critical flicker frequency. The harmonic falls with the rate and the threshold rises, so they cross once.
fn critical_frequency(phosphor: &PhosphorModel, luminance: f64) -> f64 {
    let trolands = luminance * PUPIL_AREA * libm::pow(luminance, PUPIL_EXPONENT);
    let is_seen =
        |hz| trolands * phosphor.modulation(hz) > THRESHOLD_TROLANDS * libm::exp(THRESHOLD_GROWTH_PER_HZ * hz);
    let mut seen = 0.0_f64;
    let mut steady = 1000.0;
    while steady - seen > 1e-6 {
        let middle = seen.midpoint(steady);
        if is_seen(middle) { seen = middle } else { steady = middle }
    }
    steady
}
