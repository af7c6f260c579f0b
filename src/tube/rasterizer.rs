//! Splits timed strokes into straight segments on the pane, each with one set of weights, and renders them.

use std::ops::Range;

use rayon::prelude::*;

use super::Camera;
use super::batch::{Batch, Queue};
use super::energy_buffer::EnergyBuffer;
use super::exposure::{TimeSlice, Weights};
use super::spot::{Energy, RADIUS_IN_SIGMAS};
use crate::base::cache::prefetch_after;
use crate::base::geometry::clipping::clip_chord;
use crate::base::geometry::{Chord, Mapping, Rect};
use crate::base::limits::{self, Budget};
use crate::base::units::Seconds;
use crate::model::setup::Setup;
use crate::vector::{Beam, Refresh, Stroke};

/// The spot's standard deviation as a fraction of the pane's longer side, and its minimum in pixels.
const SPOT_SIGMA: f64 = 0.001;
const MIN_SPOT_SIGMA: f64 = 0.6;
/// Above an intensity of 1, the spot's width grows as the intensity to this power.
const OVERDRIVE_EXPONENT: f64 = 0.29;
/// On a tube that saturates, the spot grows again by this power, and is no dimmer for it.
const BLOOM_EXPONENT: f64 = 0.2;
/// A Gaussian's width at half its height, in standard deviations.
const FWHM_PER_SIGMA: f64 = 2.355;
/// In pixels.
const CURVE_TOLERANCE: f64 = 0.05;
const MAX_CURVE_PARTS: f64 = 256.0;
/// A stroke may cross every band, so a taller pane takes fewer strokes in a batch.
const STROKES_PER_BATCH: usize = 2048;
const CROSSINGS_PER_BATCH: usize = 1 << 16;
const BATCHES_AT_ONCE: usize = 16;
const STROKES_AHEAD: usize = 8;

/// The work limit was reached at this time from the start of the refresh.
#[derive(Clone, Copy, Debug)]
pub struct WorkLimitExceeded(pub Seconds);

/// A time interval of a refresh, to be drawn on the tube.
pub struct DrawJob<'a> {
    pub refresh: &'a Refresh,
    pub part: Range<Seconds>,
    pub slice_at: &'a (dyn Fn(Seconds) -> TimeSlice + Sync),
    /// How hard a beam drives each plane.
    pub drives: &'a (dyn Fn(&Beam) -> Weights + Sync),
}

pub struct Rasterizer {
    projection: Projection,
    pub queue: Queue,
    budget: Budget,
    /// The work of each batch, and the time that it reached. It is kept so that a frame allocates nothing.
    batch_results: Vec<(u64, Seconds)>,
}

impl Rasterizer {
    pub fn new(setup: &Setup, camera: Camera, buffer: &EnergyBuffer) -> Self {
        let projection = Projection {
            to_pane: camera.mapping(setup.screen),
            pane: Rect::of_grid(camera.pane),
            dot_scale: f64::from(camera.pane.width) / f64::from(setup.screen.width),
            sigma: (SPOT_SIGMA * f64::from(camera.pane.longer_side())).max(MIN_SPOT_SIGMA),
            blooms: setup.saturates(),
        };
        Self { projection, queue: Queue::new(buffer.bands.len()), budget: Budget::new(0), batch_results: Vec::new() }
    }

    pub fn start_picture(&mut self) {
        self.budget = Budget::new(limits::MAX_TUBE_WORK);
    }

    /// Some of the segments may stay in the queue until the next flush.
    pub fn draw(&mut self, buffer: &mut EnergyBuffer, job: &DrawJob<'_>) -> Result<(), WorkLimitExceeded> {
        let batch_size = STROKES_PER_BATCH.min(CROSSINGS_PER_BATCH / buffer.bands.len());
        for strokes in job.refresh.beam_path_during(job.part.clone()).chunks(batch_size * BATCHES_AT_ONCE) {
            let projection = &self.projection;
            let max_work = self.budget.left();
            let batches = self.queue.next(strokes.len().div_ceil(batch_size)).zip(strokes.par_chunks(batch_size));
            let split = |(batch, strokes)| Segmenter::new(projection, batch).split(job, strokes, max_work);
            batches.map(split).collect_into_vec(&mut self.batch_results);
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
}

struct Projection {
    to_pane: Mapping,
    pane: Rect,
    /// Pixels per screen unit without zoom. Zoom does not magnify the spot, so it does not magnify a dot either.
    dot_scale: f64,
    sigma: f64,
    blooms: bool,
}

/// The spot of one beam.
#[derive(Default)]
struct SpotShape {
    radius: f64,
    /// Overdrive spreads the same energy wider. A wide line keeps its brightness.
    peak: f64,
    /// Keeps a dot equally bright compared with a line, at any width.
    widening: f64,
}

/// Fills one batch.
struct Segmenter<'a> {
    projection: &'a Projection,
    batch: &'a mut Batch,
    spot: SpotShape,
    /// The number of planes whose current weight is not zero.
    planes: usize,
    /// In blocks lit.
    work: f64,
}

impl<'a> Segmenter<'a> {
    fn new(projection: &'a Projection, batch: &'a mut Batch) -> Self {
        Self { projection, batch, spot: SpotShape::default(), planes: 0, work: 0.0 }
    }

    /// Stops early if the work exceeds `max_work`. Returns the work, and the start time of the last stroke.
    fn split(mut self, job: &DrawJob<'_>, strokes: &[Stroke], max_work: u64) -> (u64, Seconds) {
        let mut slice = TimeSlice::EXPIRED;
        let mut beam = None;
        let mut drives = Weights::default();
        let max_work = max_work as f64;
        let mut reached = Seconds::ZERO;
        for stroke in strokes {
            prefetch_after(stroke, STROKES_AHEAD);
            let is_stale = beam.replace(stroke.beam) != Some(stroke.beam);
            if is_stale {
                let beam = &job.refresh.beams[stroke.beam as usize];
                self.spot = self.spot_shape(beam);
                drives = (job.drives)(beam);
            }
            // Most strokes are short, and lie within the slice of the one before.
            if !is_stale && stroke.start >= job.part.start && stroke.end() < slice.end && stroke.end() < job.part.end {
                self.add_stroke_part(stroke, 0.0..1.0);
            } else {
                self.split_stroke(job, stroke, &mut slice, &drives, is_stale);
            }
            reached = stroke.start;
            if self.work > max_work + 1.0 {
                break;
            }
        }
        (self.work as u64, reached)
    }

    fn spot_shape(&self, beam: &Beam) -> SpotShape {
        let sigma = self.projection.sigma.max(beam.width * self.projection.to_pane.scale.x / FWHM_PER_SIGMA);
        let spread = if beam.intensity > 1.0 { libm::pow(beam.intensity, OVERDRIVE_EXPONENT) } else { 1.0 };
        let bloom = if self.projection.blooms { libm::pow(beam.intensity.max(1.0), BLOOM_EXPONENT) } else { 1.0 };
        SpotShape {
            radius: RADIUS_IN_SIGMAS * sigma * spread * bloom,
            peak: spread.recip(),
            widening: sigma / self.projection.sigma,
        }
    }

    /// `is_stale` means that the batch does not have the weights of this stroke's beam yet.
    #[inline(never)]
    fn split_stroke(
        &mut self,
        job: &DrawJob<'_>,
        stroke: &Stroke,
        slice: &mut TimeSlice,
        drives: &Weights,
        mut is_stale: bool,
    ) {
        let mut time = stroke.start.max(job.part.start);
        let end = stroke.end().min(job.part.end);
        loop {
            if time >= slice.end {
                *slice = (job.slice_at)(time);
                is_stale = true;
            }
            if std::mem::take(&mut is_stale) {
                let weights: Weights = std::array::from_fn(|plane| slice.weights[plane] * drives[plane]);
                self.planes = weights.iter().filter(|weight| **weight > 0.0).count();
                self.batch.set_weights(weights);
            }
            let until = end.min(slice.end);
            let first = if time > stroke.start { (time - stroke.start) / stroke.duration } else { 0.0 };
            let last = if until < stroke.end() { (until - stroke.start) / stroke.duration } else { 1.0 };
            self.add_stroke_part(stroke, first..last);
            if slice.end >= end {
                break;
            }
            time = slice.end;
        }
    }

    /// The part is in fractions of the stroke.
    #[inline(always)]
    fn add_stroke_part(&mut self, stroke: &Stroke, Range { start, end }: Range<f64>) {
        if self.planes == 0 {
            return;
        }
        let strength = f64::from(stroke.strength) * self.spot.peak;
        let chord = if stroke.is_dot() { stroke.chord } else { stroke.chord.part(start, end) };
        let error = chord.bulge.abs() * self.projection.to_pane.scale.x * CURVE_TOLERANCE.recip();
        let energy = if stroke.is_dot() {
            Energy::Total(strength * self.projection.dot_scale * self.spot.widening * (end - start))
        } else if error <= 1.0 {
            Energy::Peak(strength)
        } else {
            return self.add_curve(chord, error, strength);
        };
        self.add_segment(chord, energy);
    }

    #[inline(never)]
    fn add_curve(&mut self, chord: Chord, error: f64, strength: f64) {
        let parts = error.sqrt().ceil().min(MAX_CURVE_PARTS);
        for part in (0..parts as u32).map(f64::from) {
            self.add_segment(chord.part(part / parts, (part + 1.0) / parts), Energy::Peak(strength));
        }
    }

    #[inline(always)]
    fn add_segment(&mut self, chord: Chord, energy: Energy) {
        let Projection { to_pane, pane, .. } = self.projection;
        let radius = self.spot.radius;
        let on_pane = Chord::straight(to_pane.apply(chord.from), to_pane.apply(chord.to));
        self.work += 4.0;
        if let Some((visible, _)) = clip_chord(on_pane, pane.grown(radius)) {
            let width = 2.0 * radius + 4.0;
            let blocks = ((visible.length() + width) * width).min(pane.size().element_product()) / 16.0;
            self.work += (blocks + 8.0) * f64::from(self.planes as u32 + 2) / 2.0;
            self.batch.add(visible.from, visible.to, radius, energy);
        }
    }
}
