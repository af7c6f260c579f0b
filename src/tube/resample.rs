//! Resamples the frame buffer to the pane, along one axis.

use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{f32x4, f32x16};

/// From this magnification on, each output pixel takes the frame-buffer pixel under its centre.
const NEAREST_NEIGHBOUR_SCALE: f64 = 2.0;
/// Up to this many sources are read as one vector.
const VECTOR_TAPS: usize = 4;
/// [`AxisResampler::means`] reads this many values after the last one.
pub const PADDING: usize = VECTOR_TAPS - 1;

/// Every output pixel has the same number of sources, so that loops over them are predictable.
pub struct AxisResampler {
    pub scale: f64,
    /// The centre of each output pixel, in frame-buffer pixels from the edge.
    pub centres: Vec<f64>,
    /// Whether each output pixel is the frame-buffer pixel at the same place.
    pub is_identity: bool,
    /// Both are padded to a multiple of 16 output pixels.
    firsts: Vec<u32>,
    weights: Vec<f32>,
    taps: usize,
}

impl AxisResampler {
    pub fn new(pane: u32, source: u32, zoom: f64, centre: f64) -> Self {
        let pane = f64::from(pane);
        let source = f64::from(source);
        let scale = pane * zoom / source;
        let place = |output: u32| (f64::from(output) + 0.5 - pane / 2.0) / scale + centre * source;
        let centres: Vec<f64> = (0..pane as u32).map(place).collect();
        let reach = if scale < NEAREST_NEIGHBOUR_SCALE { 0.5 / scale - 1e-9 } else { 0.0 };
        let index = |at: f64| (at as u32).min(source as u32 - 1);
        let taps = centres.iter().map(|middle| index(middle + reach) - index(middle - reach) + 1).max().unwrap_or(1);
        let mut firsts: Vec<u32> =
            centres.iter().map(|middle| index(middle - reach).min(source as u32 - taps)).collect();
        let weight = |middle: f64, pixel: f64| match taps {
            1 => 1.0,
            _ => (((middle + reach).min(pixel + 1.0) - (middle - reach).max(pixel)).max(0.0) * scale) as f32,
        };
        let taps = taps as usize;
        let padded = centres.len().next_multiple_of(16);
        let mut weights = vec![0.0; padded * taps.max(VECTOR_TAPS)];
        for ((weights, middle), first) in weights.chunks_mut(taps.max(VECTOR_TAPS)).zip(&centres).zip(&firsts) {
            weights[..taps].iter_mut().zip(*first..).for_each(|(each, pixel)| *each = weight(*middle, pixel.into()));
        }
        let is_identity = pane == source && taps == 1 && firsts.iter().copied().eq(0..pane as u32);
        firsts.resize(padded, 0);
        Self { scale, centres, is_identity, firsts, weights, taps }
    }

    #[inline(always)]
    pub fn sources(&self, output: usize) -> Range<usize> {
        self.firsts[output] as usize..self.firsts[output] as usize + self.taps
    }

    #[inline(always)]
    pub fn weights(&self, output: usize) -> &[f32] {
        &self.weights[output * self.taps.max(VECTOR_TAPS)..][..self.taps]
    }

    #[inline(always)]
    pub fn mean(&self, output: usize, values: &[f32]) -> f32 {
        values[self.sources(output)].iter().zip(self.weights(output)).map(|(value, weight)| value * weight).sum()
    }

    /// The [`mean`](Self::mean) for 16 output pixels. `first` is a multiple of 16.
    #[inline(always)]
    pub fn means<S: Simd>(&self, simd: S, first: usize, values: &[f32]) -> f32x16<S> {
        let firsts = &self.firsts[first..][..16];
        match self.taps {
            1 => f32x16::from_fn(simd, |lane| values[firsts[lane] as usize]),
            2..=VECTOR_TAPS => {
                let weights = &self.weights.as_chunks::<VECTOR_TAPS>().0[first..][..16];
                let mut means = [f32x4::splat(simd, 0.0); 4];
                for (quarter, means) in means.iter_mut().enumerate() {
                    let mut terms = [*means; 4];
                    for (terms, lane) in terms.iter_mut().zip(4 * quarter..) {
                        let start = firsts[lane] as usize;
                        let sources = f32x4::from_slice(simd, &values[start..start + VECTOR_TAPS]);
                        *terms = sources * f32x4::load_array_ref(simd, &weights[lane]);
                    }
                    *means = sums(terms);
                }
                means[0].combine(means[1]).combine(means[2].combine(means[3]))
            }
            _ => f32x16::load_array(simd, self.means_of_many(first, values)),
        }
    }

    fn means_of_many(&self, first: usize, values: &[f32]) -> [f32; 16] {
        std::array::from_fn(|lane| self.mean(first + lane, values))
    }

    pub fn starts_a_pixel(&self, output: usize) -> bool {
        output > 0 && self.firsts[output - 1] != self.firsts[output]
    }

    /// Whether an output pixel is the same as the previous one.
    pub fn repeats(&self, output: usize) -> bool {
        self.taps == 1 && output > 0 && !self.starts_a_pixel(output)
    }
}

/// The sum of each vector's lanes, added from left to right.
#[inline(always)]
fn sums<S: Simd>([a, b, c, d]: [f32x4<S>; 4]) -> f32x4<S> {
    let [early_ac, early_bd, late_ac, late_bd] = [a.zip_low(c), b.zip_low(d), a.zip_high(c), b.zip_high(d)];
    early_ac.zip_low(early_bd) + early_ac.zip_high(early_bd) + late_ac.zip_low(late_bd) + late_ac.zip_high(late_bd)
}
