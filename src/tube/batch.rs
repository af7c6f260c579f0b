//! Segments that wait to be rendered, sorted into the bands that they touch.

use fearless_simd::{Level, dispatch};
use rayon::prelude::*;

use super::energy_buffer::{BAND_HEIGHT, Plane};
use super::exposure::Weights;
use super::splat::Splatter;
use super::spot::{Energy, Segment};
use crate::base::cache::prefetch_after;
use crate::base::geometry::Point;

/// The queue is full with this many segments in its bins, or with this many batches.
const MAX_SEGMENTS: usize = 1 << 18;
const MAX_BATCHES: usize = 64;

/// A bin asks for its memory this far ahead. There are too many bins for the processor to see that each fills in order.
const SEGMENTS_AHEAD: usize = 3;

/// The segments that one thread makes from consecutive strokes.
pub struct Batch {
    weights: Vec<Weights>,
    bins: Vec<Vec<Segment>>,
}

impl Batch {
    /// Sets the weights of the segments that follow.
    pub fn set_weights(&mut self, weights: Weights) {
        if self.weights.last() != Some(&weights) {
            self.weights.push(weights);
        }
    }

    #[inline(always)]
    pub fn add(&mut self, from: Point, to: Point, radius: f64, energy: Energy) {
        let segment = Segment::new(from, to, radius, energy, self.weights.len() as u32 - 1);
        let band_of = |y: f32| ((y / BAND_HEIGHT as f32) as i32).clamp(0, self.bins.len() as i32) as usize;
        let (top, bottom) = (segment.middle[1] - segment.extent[1], segment.middle[1] + segment.extent[1]);
        for band in band_of(top + 1.0)..band_of(bottom + BAND_HEIGHT as f32) {
            prefetch_after(&*self.bins[band].push_mut(segment), SEGMENTS_AHEAD);
        }
    }
}

/// Batches in stroke order. Their memory is kept from one picture to the next.
pub struct Queue {
    batches: Vec<Batch>,
    used: usize,
    bands: usize,
}

impl Queue {
    pub fn new(bands: usize) -> Self {
        Self { batches: Vec::new(), used: 0, bands }
    }

    /// The next `count` batches to fill. The first of them is the one that was filled last.
    pub fn next(&mut self, count: usize) -> impl IndexedParallelIterator<Item = &mut Batch> {
        let first = self.used.saturating_sub(1);
        self.used = first + count;
        while self.batches.len() < self.used {
            self.batches.push(Batch { weights: Vec::new(), bins: vec![Vec::new(); self.bands] });
        }
        self.batches[first..self.used].par_iter_mut()
    }

    pub fn is_empty(&self) -> bool {
        self.used == 0
    }

    pub fn is_full(&self) -> bool {
        let size = |batch: &Batch| batch.weights.len() + batch.bins.iter().map(Vec::len).sum::<usize>();
        self.used >= MAX_BATCHES || self.batches[..self.used].iter().map(size).sum::<usize>() >= MAX_SEGMENTS
    }

    pub fn clear(&mut self) {
        for batch in &mut self.batches[..std::mem::take(&mut self.used)] {
            batch.weights.clear();
            batch.bins.iter_mut().for_each(Vec::clear);
        }
    }

    pub fn render_band(&self, band: usize, planes: &mut [Plane], level: Level) {
        let batches = &self.batches[..self.used];
        if batches.iter().all(|batch| batch.bins[band].is_empty()) {
            return;
        }
        dispatch!(level, simd => {
            let mut splatter = Splatter::new(band, planes);
            for batch in batches {
                prefetch(&batch.bins[band]);
                for segments in batch.bins[band].chunk_by(|one, next| one.weights == next.weights) {
                    splatter.add(simd, segments, &batch.weights[segments[0].weights as usize]);
                }
            }
            splatter.flush(simd);
        });
    }
}

/// Brings a bin into the cache. It is too short for the processor to see that it is read in order.
#[inline(always)]
fn prefetch(bin: &[Segment]) {
    std::hint::black_box(bin.iter().fold(0, |bits, segment| bits | segment.weights));
}
