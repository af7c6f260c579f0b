//! Shares the strokes of a refresh among the threads, and renders their segments.

use std::ops::Range;
use std::sync::Arc;

use rayon::prelude::*;

use super::Camera;
use super::batch::{self, Batch, Queue};
use super::energy_buffer::EnergyBuffer;
use super::segmenter::{DrawJob, Projection, Recorded, Segmenter};
use crate::base::limits::{self, Budget};
use crate::base::units::Seconds;
use crate::model::setup::Setup;
use crate::vector::{Background, Refresh};

/// A stroke may cross every band, so a taller pane takes fewer strokes in a batch.
const STROKES_PER_BATCH: usize = 2048;
const CROSSINGS_PER_BATCH: usize = 1 << 16;
const BATCHES_AT_ONCE: usize = 16;
/// About 100 MB. Later strokes of the background are drawn afresh.
const MAX_RECORDED_BLOCKS: usize = 1_500_000;
/// Recording costs about as much as it saves in this many refreshes.
const REFRESHES_TO_PAY: f64 = 8.0;
/// The first stroke of each beam is always drawn afresh, so footprints pay only if many strokes share a beam.
const MIN_STROKES_PER_BEAM: usize = 8;

/// The work limit was reached at this time from the start of the refresh.
#[derive(Clone, Copy, Debug)]
pub struct WorkLimitExceeded(pub Seconds);

pub struct Rasterizer {
    projection: Projection,
    pub queue: Queue,
    batch_size: usize,
    budget: Budget,
    /// The work of each batch, and the time that it reached. It is kept so that a frame allocates nothing.
    batch_results: Vec<(u64, Seconds)>,
    /// That of the latest refresh.
    background: Option<Arc<Background>>,
    /// How many times it has been drawn.
    drawings: f64,
    /// It is recorded after this many drawings. That grows if backgrounds do not last.
    patience: f64,
    recorded: Option<Recorded>,
}

impl Rasterizer {
    pub fn new(setup: &Setup, camera: Camera, buffer: &EnergyBuffer) -> Self {
        Self {
            projection: Projection::new(setup, camera),
            queue: Queue::new(buffer.bands.len()),
            batch_size: STROKES_PER_BATCH.min(CROSSINGS_PER_BATCH / buffer.bands.len()),
            budget: Budget::new(0),
            batch_results: Vec::new(),
            background: None,
            drawings: 0.0,
            patience: 1.0,
            recorded: None,
        }
    }

    pub fn start_picture(&mut self) {
        self.budget = Budget::new(limits::MAX_TUBE_WORK);
    }

    /// Some of the segments may stay in the queue until the next flush.
    pub fn draw(&mut self, buffer: &mut EnergyBuffer, job: &DrawJob<'_>) -> Result<(), WorkLimitExceeded> {
        let strokes = job.refresh.beam_path_during(job.part.clone());
        self.follow_background(buffer, job.refresh, &strokes);
        let recorded = self.recorded.unwrap_or_default();
        for strokes in pieces(strokes, self.batch_size * BATCHES_AT_ONCE) {
            let max_work = self.budget.left();
            let split = |(index, batch)| {
                Segmenter::new(&self.projection, batch).split(
                    job,
                    piece(&strokes, self.batch_size, index),
                    recorded,
                    max_work,
                )
            };
            let batches = self.queue.next(strokes.len().div_ceil(self.batch_size));
            batches.enumerate().map(split).collect_into_vec(&mut self.batch_results);
            for &(work, reached) in &self.batch_results {
                self.budget.spend(work);
                if self.budget.is_spent() {
                    self.queue.clear();
                    return Err(WorkLimitExceeded(reached));
                }
            }
            if self.queue.is_full() {
                self.flush(buffer);
            }
        }
        Ok(())
    }

    pub fn flush(&mut self, buffer: &mut EnergyBuffer) {
        if !self.queue.is_empty() {
            let level = buffer.level;
            buffer.decayed_bands().enumerate().for_each(|(band, planes)| self.queue.render_band(band, planes, level));
            self.queue.clear();
        }
    }

    #[cfg(test)]
    pub fn recorded_strokes(&self) -> usize {
        self.recorded.map_or(0, |recorded| recorded.strokes)
    }

    /// Forgets the footprints of an earlier background, and records those of this one when it is time.
    fn follow_background(&mut self, buffer: &mut EnergyBuffer, refresh: &Refresh, strokes: &Range<usize>) {
        if self.background.as_ref().map(Arc::as_ptr) != refresh.background.as_ref().map(Arc::as_ptr) {
            if self.recorded.take().is_some() {
                self.flush(buffer);
                self.queue.footprints.clear();
                if self.drawings < self.patience + REFRESHES_TO_PAY {
                    self.patience = self.drawings + 1.0;
                }
            }
            self.background.clone_from(&refresh.background);
            self.drawings = 0.0;
        }
        let length = self.background.as_ref().map_or(0, |background| background.beam_path);
        let beams = refresh.beam_path()[..length].last().map_or(0, |last| last.beam as usize) + 1;
        let due = (strokes.start..strokes.end.min(length)).len();
        if due == 0 || length < beams * MIN_STROKES_PER_BEAM {
            return;
        }
        if self.recorded.is_none() && self.drawings >= self.patience {
            self.record(buffer, refresh, length);
        }
        self.drawings += due as f64 / length as f64;
    }

    /// Records the footprints of the first `length` strokes, or of as many as fit.
    fn record(&mut self, buffer: &mut EnergyBuffer, refresh: &Refresh, length: usize) {
        let mut recorded = Recorded::default();
        let mut batches = Vec::new();
        for strokes in pieces(0..length, self.batch_size) {
            let room = MAX_RECORDED_BLOCKS - recorded.blocks;
            let mut batch = Batch::new(buffer.bands.len());
            let blocks = Segmenter::new(&self.projection, &mut batch).label(refresh, strokes.clone(), room);
            if blocks > room {
                break;
            }
            batches.push(batch);
            recorded = Recorded { strokes: strokes.end, blocks: recorded.blocks + blocks };
        }
        self.queue.footprints = batch::record(&batches, recorded.blocks, buffer);
        self.recorded = Some(recorded);
    }
}

fn pieces(whole: Range<usize>, size: usize) -> impl Iterator<Item = Range<usize>> {
    (0..whole.len().div_ceil(size)).map(move |index| piece(&whole, size, index))
}

fn piece(whole: &Range<usize>, size: usize, index: usize) -> Range<usize> {
    whole.start + index * size..whole.end.min(whole.start + (index + 1) * size)
}
