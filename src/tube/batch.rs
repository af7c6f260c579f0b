//! Segments that wait to be rendered, sorted into the bands that they touch.

use std::ops::Range;

use fearless_simd::{Level, dispatch};
use rayon::prelude::*;

use super::energy_buffer::{BAND_HEIGHT, EnergyBuffer, Plane};
use super::exposure::Weights;
use super::footprints::Footprints;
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
    /// What the next segment is labelled with.
    pub label: u32,
    bins: Vec<Vec<Segment>>,
    /// Strokes that have footprints, each with the index of their weights. They come before the segments with that label.
    replays: Vec<(Range<u32>, u32)>,
}

impl Batch {
    pub fn new(bands: usize) -> Self {
        Self { weights: Vec::new(), label: 0, bins: vec![Vec::new(); bands], replays: Vec::new() }
    }

    /// One that crosses several bands counts once for each.
    fn segments(&self) -> usize {
        self.bins.iter().map(Vec::len).sum()
    }

    /// Sets the weights of the segments that follow.
    pub fn set_weights(&mut self, weights: Weights) {
        if self.weights.last() != Some(&weights) {
            self.push_weights(weights);
        }
    }

    fn push_weights(&mut self, weights: Weights) {
        self.label = self.weights.len() as u32;
        self.weights.push(weights);
    }

    /// Adds strokes whose footprints the queue has.
    pub fn replay(&mut self, strokes: Range<u32>) {
        self.push_weights(self.weights[self.label as usize]);
        self.replays.push((strokes, self.label));
    }

    #[inline(always)]
    pub fn add(&mut self, from: Point, to: Point, radius: f64, energy: Energy) {
        let segment = Segment::new(from, to, radius, energy, self.label);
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
    /// Those of the current background, one for each band, or none. They must stay while a batch replays them.
    pub footprints: Vec<Footprints>,
}

impl Queue {
    pub fn new(bands: usize) -> Self {
        Self { batches: Vec::new(), used: 0, bands, footprints: Vec::new() }
    }

    /// The next `count` batches to fill. The first of them is the one that was filled last.
    pub fn next(&mut self, count: usize) -> impl IndexedParallelIterator<Item = &mut Batch> {
        let first = self.used.saturating_sub(1);
        self.used = first + count;
        while self.batches.len() < self.used {
            self.batches.push(Batch::new(self.bands));
        }
        self.batches[first..self.used].par_iter_mut()
    }

    pub fn is_empty(&self) -> bool {
        self.used == 0
    }

    pub fn is_full(&self) -> bool {
        let size = |batch: &Batch| batch.weights.len() + batch.segments();
        self.used >= MAX_BATCHES || self.batches[..self.used].iter().map(size).sum::<usize>() >= MAX_SEGMENTS
    }

    pub fn clear(&mut self) {
        for batch in &mut self.batches[..std::mem::take(&mut self.used)] {
            batch.weights.clear();
            batch.replays.clear();
            batch.bins.iter_mut().for_each(Vec::clear);
        }
    }

    pub fn render_band(&self, band: usize, planes: &mut [Plane], level: Level) {
        let batches = &self.batches[..self.used];
        if batches.iter().any(|batch| !batch.bins[band].is_empty() || !batch.replays.is_empty()) {
            let footprints = self.footprints.get(band);
            render(batches, band, footprints, &mut Splatter::new(band, planes, None), level);
        }
    }
}

/// The footprints in each band, of segments that are labelled with their strokes. They light about this many blocks.
pub fn record(batches: &[Batch], blocks: usize, buffer: &mut EnergyBuffer) -> Vec<Footprints> {
    let level = buffer.level;
    let blocks_per_segment = blocks as f64 / batches.iter().map(Batch::segments).sum::<usize>().max(1) as f64;
    let record_band = |(band, planes): (usize, &mut Vec<Plane>)| {
        let segments: usize = batches.iter().map(|batch| batch.bins[band].len()).sum();
        let mut footprints = Footprints::with_capacity((segments as f64 * blocks_per_segment) as usize);
        render(batches, band, None, &mut Splatter::new(band, planes, Some(&mut footprints)), level);
        footprints
    };
    buffer.bands.par_iter_mut().enumerate().map(record_band).collect()
}

fn render(batches: &[Batch], band: usize, footprints: Option<&Footprints>, splatter: &mut Splatter<'_>, level: Level) {
    let mut cursor = 0;
    dispatch!(level, simd => {
        for batch in batches {
            prefetch(&batch.bins[band]);
            let mut groups = batch.bins[band].chunk_by(|one, next| one.label == next.label).peekable();
            let mut replays = batch.replays.iter();
            loop {
                let replay = footprints.zip(replays.next());
                let before = replay.map_or(u32::MAX, |(_, (_, label))| *label);
                while let Some(segments) = groups.next_if(|segments| segments[0].label < before) {
                    if !splatter.is_recording() {
                        splatter.set_weights(simd, &batch.weights[segments[0].label as usize]);
                    }
                    splatter.add(simd, segments);
                }
                let Some((footprints, (strokes, label))) = replay else { break };
                let blocks = footprints.blocks_of(strokes, &mut cursor);
                splatter.replay(simd, footprints, blocks, &batch.weights[*label as usize]);
            }
        }
        splatter.flush(simd);
    });
}

/// Brings a bin into the cache. It is too short for the processor to see that it is read in order.
#[inline(always)]
fn prefetch(bin: &[Segment]) {
    std::hint::black_box(bin.iter().fold(0, |bits, segment| bits | segment.label));
}
