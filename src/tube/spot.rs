//! The Gaussian spot, swept along a straight segment of a stroke.
//!
//! At u along a segment of length L and v across it, the energy is
//! `exp(−v² / 2σ²) · [Φ(u / σ) − Φ((u − L) / σ)]`. Both factors are polynomials here, in units of
//! the spot's radius, and exactly zero beyond it, so a segment has a definite edge.

use fearless_simd::f32x16;
use fearless_simd::prelude::*;

use super::bounds::Bounds;
use super::energy_buffer::BLOCK_SIDE;
use crate::base::geometry::{Point, Vector};

/// The spot's radius, in standard deviations.
pub const RADIUS_IN_SIGMAS: f64 = 3.2;
/// In radii. A shorter segment is stretched to this, which keeps the difference of Φs precise.
const MIN_LENGTH: f64 = 0.02;

/// Lengths are in pane pixels, unless stated otherwise.
#[derive(Clone, Copy)]
pub struct Segment {
    pub middle: [f32; 2],
    /// Half the size of the bounding box of its light.
    pub extent: [f32; 2],
    /// Its direction, in spot radii per pixel.
    pub along: [f32; 2],
    /// In radii.
    pub half_length: f32,
    /// How far it moves right for each pixel down.
    pub slope: f32,
    /// How far its light reaches to each side, within one row of blocks.
    pub half_span: f32,
    pub peak: f32,
    /// An index into its batch's weights. While footprints are recorded, it is the number of its stroke.
    pub label: u32,
}

/// How much energy a segment has.
#[derive(Clone, Copy)]
pub enum Energy {
    /// The energy of a line with this peak brightness.
    Peak(f64),
    /// The energy of a line with a peak of 1 and this length.
    Total(f64),
}

impl Segment {
    #[inline(always)]
    pub fn new(from: Point, to: Point, radius: f64, energy: Energy, label: u32) -> Self {
        let single = |point: Point| point.to_array().map(|part| part as f32);
        let true_length = from.distance(to);
        let direction = if true_length > 1e-9 { (to - from) * true_length.recip() } else { Vector::X };
        let length = true_length.max(MIN_LENGTH * radius);
        let peak = match energy {
            Energy::Peak(peak) if length == true_length => peak,
            Energy::Peak(peak) => peak * true_length / length,
            Energy::Total(total) => total / length,
        };
        // A segment that is almost horizontal fills its bounding box.
        let is_level = direction.y.abs() < 1e-3;
        let secant = if is_level { 0.0 } else { direction.y.recip() };
        let half_span = (radius + direction.x.abs() * (BLOCK_SIDE - 1) as f64 / 2.0) * secant.abs();
        Self {
            middle: single((from + to) * 0.5),
            extent: single(direction.abs() * (length * 0.5) + radius),
            along: single(direction * radius.recip()),
            half_length: (length * 0.5 * radius.recip()) as f32,
            slope: (direction.x * secant) as f32,
            half_span: if is_level { f32::MAX } else { half_span as f32 },
            peak: peak as f32,
            label,
        }
    }
}

/// `peak · exp(−v² / 2σ²)`, within 0.8 % of the peak and with the same area.
#[derive(Clone, Copy, Default)]
pub struct CrossSection([f32; 2]);

impl CrossSection {
    #[inline(always)]
    pub fn new(peak: f32) -> Self {
        Self([0.263_429_7 * peak, 0.736_570_3 * peak])
    }

    #[inline(always)]
    pub fn at<S: Simd>(&self, simd: S, v: f32x16<S>) -> f32x16<S> {
        let inside = (f32x16::splat(simd, 1.0) - v * v).at_least(0.0);
        let squared = inside * inside;
        squared * (squared * squared * self.0[1] + self.0[0])
    }
}

/// `Φ(u / σ) − ½`, within 0.13 %. Its slope, which gives the shape of a dot, is within 0.7 %.
#[inline(always)]
pub fn integral<S: Simd>(u: f32x16<S>) -> f32x16<S> {
    // Estrin's scheme has a shorter chain than Horner's. Past ±1 the polynomial only grows.
    let square = u * u;
    let fourth = square * square;
    let low = square * -2.022_674 + 1.269_034_7;
    let high = square * -1.646_563_5 + 2.440_214_3 + fourth * 0.459_988_36;
    ((low + high * fourth) * u).at_least(-0.5).at_most(0.5)
}
