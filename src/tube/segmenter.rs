//! Splits timed strokes into straight segments on the pane, each with one set of weights.

use std::ops::Range;

use super::Camera;
use super::batch::Batch;
use super::exposure::{TimeSlice, Weights};
use super::spot::{Energy, RADIUS_IN_SIGMAS};
use crate::base::cache::prefetch_after;
use crate::base::geometry::clipping::clip_chord;
use crate::base::geometry::{Chord, Mapping, Rect};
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
const STROKES_AHEAD: usize = 8;

/// A time interval of a refresh, to be drawn on the tube.
pub struct DrawJob<'a> {
    pub refresh: &'a Refresh,
    pub part: Range<Seconds>,
    pub slice_at: &'a (dyn Fn(Seconds) -> TimeSlice + Sync),
    /// How hard a beam drives each plane.
    pub drives: &'a (dyn Fn(&Beam) -> Weights + Sync),
}

/// The strokes at the start of the beam's path whose footprints are kept.
#[derive(Clone, Copy, Default)]
pub struct Recorded {
    pub strokes: usize,
    /// About how many they light.
    pub blocks: usize,
}

pub struct Projection {
    to_pane: Mapping,
    pane: Rect,
    /// Pixels per screen unit without zoom. Zoom does not magnify the spot, so it does not magnify a dot either.
    dot_scale: f64,
    sigma: f64,
    blooms: bool,
}

impl Projection {
    pub fn new(setup: &Setup, camera: Camera) -> Self {
        Self {
            to_pane: camera.mapping(setup.screen),
            pane: Rect::of_grid(camera.pane),
            dot_scale: f64::from(camera.pane.width) / f64::from(setup.screen.width),
            sigma: (SPOT_SIGMA * f64::from(camera.pane.longer_side())).max(MIN_SPOT_SIGMA),
            blooms: setup.saturates(),
        }
    }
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
pub struct Segmenter<'a> {
    projection: &'a Projection,
    batch: &'a mut Batch,
    spot: SpotShape,
    /// The number of planes whose current weight is not zero.
    planes: usize,
    /// About how many it has lit.
    blocks: f64,
    /// In blocks lit.
    work: f64,
}

impl<'a> Segmenter<'a> {
    pub fn new(projection: &'a Projection, batch: &'a mut Batch) -> Self {
        Self { projection, batch, spot: SpotShape::default(), planes: 0, blocks: 0.0, work: 0.0 }
    }

    /// Takes some strokes of the beam's path, and stops early if the work exceeds `max_work`. Returns the work, and the
    /// start time of the last stroke.
    pub fn split(
        mut self,
        job: &DrawJob<'_>,
        strokes: Range<usize>,
        recorded: Recorded,
        max_work: u64,
    ) -> (u64, Seconds) {
        let path = &job.refresh.beam_path()[..strokes.end];
        let mut slice = TimeSlice::EXPIRED;
        let mut beam = None;
        let mut drives = Weights::default();
        let max_work = max_work as f64;
        let mut reached = Seconds::ZERO;
        let mut next = strokes.start;
        while let Some(stroke) = path.get(next) {
            prefetch_after(stroke, STROKES_AHEAD);
            // Most strokes are short, and lie within the slice of the one before.
            let is_like_last = |stroke: &Stroke| {
                beam == Some(stroke.beam)
                    && stroke.start >= job.part.start
                    && stroke.end() < slice.end
                    && stroke.end() < job.part.end
            };
            if !is_like_last(stroke) {
                let is_stale = beam.replace(stroke.beam) != Some(stroke.beam);
                if is_stale {
                    let beam = &job.refresh.beams[stroke.beam as usize];
                    self.spot = self.spot_shape(beam);
                    drives = (job.drives)(beam);
                }
                self.split_stroke(job, stroke, &mut slice, &drives, is_stale);
                next += 1;
            } else if next < recorded.strokes {
                let kept = &path[next..recorded.strokes.min(path.len())];
                // In a display list, no later stroke goes back to an earlier beam.
                let count = 1 + kept[1..].partition_point(is_like_last);
                self.replay(next..next + count, recorded);
                next += count;
            } else {
                self.add_stroke_part(stroke, 0.0..1.0);
                next += 1;
            }
            reached = stroke.start;
            if self.work > max_work + 1.0 {
                break;
            }
        }
        (self.work as u64, reached)
    }

    fn replay(&mut self, strokes: Range<usize>, recorded: Recorded) {
        let blocks = recorded.blocks as f64 / recorded.strokes as f64;
        self.work += strokes.len() as f64 * (4.0 + blocks * self.work_per_block());
        self.batch.replay(strokes.start as u32..strokes.end as u32);
    }

    /// Takes whole strokes, and labels their segments with their numbers. Returns about how many blocks they light, and
    /// stops early if that exceeds `max_blocks`.
    pub fn label(mut self, refresh: &Refresh, strokes: Range<usize>, max_blocks: usize) -> usize {
        let mut beam = None;
        self.planes = 1;
        for (number, stroke) in (strokes.start as u32..).zip(&refresh.beam_path()[strokes]) {
            if beam.replace(stroke.beam) != Some(stroke.beam) {
                self.spot = self.spot_shape(&refresh.beams[stroke.beam as usize]);
            }
            self.batch.label = number;
            self.add_stroke_part(stroke, 0.0..1.0);
            if self.blocks as usize > max_blocks {
                break;
            }
        }
        self.blocks as usize
    }

    #[inline(always)]
    fn work_per_block(&self) -> f64 {
        f64::from(self.planes as u32 + 2) / 2.0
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
            self.work += (blocks + 8.0) * self.work_per_block();
            self.blocks += blocks;
            self.batch.add(visible.from, visible.to, radius, energy);
        }
    }
}
