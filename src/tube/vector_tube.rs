//! The tube of the random-scan display: timed strokes in, light out.

use std::ops::Range;

use fearless_simd::Level;

use super::exposure::{Slice, Weights};
use super::plate::Plate;
use super::spot::{Batch, REACH};
use super::storage::Storage;
use super::vector_pane::VectorPane;
use super::{Camera, Coating, Exposure, Light, Look, Schedule};
use crate::geometry::clipping::clip_chord;
use crate::geometry::{Chord, Mapping, Rect};
use crate::image::Image;
use crate::limits::{self, Budget};
use crate::setup::{Setup, Tube};
use crate::units::Seconds;
use crate::vector::{Beam, Refresh, Stroke};

/// The spot's standard deviation as a share of the pane's width, and its least, in pixels.
const SPOT: f64 = 0.001;
const SMALLEST_SPOT: f64 = 0.6;
/// The spot widens as the beam current to this power.
const OVERDRIVE: f64 = 0.29;
/// A Gaussian's width at half its height, in standard deviations.
const HALF_HEIGHT_WIDTH: f64 = 2.355;
/// In pixels.
const CURVE_TOLERANCE: f64 = 0.05;
/// How much harder than usual a storage tube's phosphor is hit while it is written.
const WRITING_DRIVE: f32 = 6.0;

/// The work limit was reached at this time from the start of the refresh.
#[derive(Clone, Copy, Debug)]
pub struct Overload(pub Seconds);

pub struct VectorTube {
    coating: Coating,
    plate: Plate,
    storage: Option<Storage>,
    flood: f32,
    gun: Gun,
    pane: VectorPane,
}

impl VectorTube {
    pub fn new(setup: &Setup, camera: Camera, level: Level) -> Self {
        let coating = Coating::of(setup);
        let plate = Plate::coated(camera.pane, &coating, level);
        let storage = (setup.tube == Tube::Storage).then(|| Storage::new(&plate));
        let gun = Gun {
            to_pane: camera.mapping(setup.screen),
            face: Rect::of_grid(camera.pane),
            dot_scale: f64::from(camera.pane.width) / f64::from(setup.screen.width),
            deviation: (SPOT * f64::from(camera.pane.longer_side())).max(SMALLEST_SPOT),
            batch: Batch::default(),
            budget: Budget::new(limits::TUBE_WORK),
        };
        Self { pane: VectorPane::new(&coating), coating, plate, storage, flood: 0.0, gun }
    }

    /// Starts a picture. Then [`add`](Self::add) all that is drawn up to its close, and [`finish`](Self::finish).
    pub fn begin(&mut self, exposure: &Exposure) {
        self.gun.budget = Budget::new(limits::TUBE_WORK);
        self.plate.fade(&self.coating, exposure);
    }

    pub fn add(&mut self, refresh: &Refresh, schedule: Schedule, exposure: &Exposure) -> Result<(), Overload> {
        let Self { coating, plate, gun, storage, .. } = self;
        for sweep in exposure.sweeps(schedule) {
            let drive = |beam: &Beam| if beam.is_stored { WRITING_DRIVE } else { 1.0 };
            let slice_at = |time| exposure.slice(coating, sweep, time);
            gun.fire(plate, refresh, exposure.part_of(sweep), slice_at, |beam| drives(coating, beam, drive(beam)))?;
        }
        let Some(storage) = storage else { return Ok(()) };
        gun.batch.lay_down(plate);
        let mut part = storage.written_until - schedule.first..exposure.close - schedule.first;
        if let Some(erasure) = refresh.erasures.iter().rfind(|erasure| part.contains(erasure)) {
            storage.erase(Some(schedule.first + *erasure));
            part.start = *erasure;
        } else if part.contains(&Seconds::ZERO) && !refresh.strokes.is_empty() {
            storage.start_refresh();
        }
        gun.write(storage, coating, refresh, part)
    }

    pub fn finish(&mut self, exposure: &Exposure) {
        self.gun.batch.lay_down(&mut self.plate);
        if let Some(storage) = &mut self.storage {
            storage.written_until = storage.written_until.max(exposure.close);
            storage.shine_on(&mut self.plate);
            self.flood = storage.flood(exposure.open + exposure.shutter() * 0.5);
        }
    }

    /// The steady light of a picture that is drawn for ever, up to the moment `until` of each refresh.
    pub fn hold(&mut self, refresh: &Refresh, until: Seconds) -> Result<(), Overload> {
        let Self { coating, plate, gun, storage, .. } = self;
        gun.budget = Budget::new(limits::TUBE_WORK);
        plate.darken();
        let drive = |beam: &Beam| drives(coating, beam, f32::from(!beam.is_stored));
        gun.fire(plate, refresh, Seconds::ZERO..until, |_| Slice::steady(coating), drive)?;
        gun.batch.lay_down(plate);
        if let Some(storage) = storage {
            let erasure = refresh.erasures.iter().rfind(|erasure| **erasure < until);
            storage.erase(None);
            gun.write(storage, coating, refresh, erasure.copied().unwrap_or_default()..until)?;
            storage.shine_on(plate);
            self.flood = storage.flood(until);
        }
        Ok(())
    }

    pub fn paint(&mut self, look: Look, image: &mut Image) {
        self.pane.paint(&self.plate, &self.coating, self.flood, look, image);
    }

    /// Before the halo and the tone curve, top row first.
    pub fn light(&self) -> Vec<Light> {
        VectorPane::light(&self.plate, &self.coating, self.flood)
    }
}

/// How hard a beam drives each plane.
fn drives(coating: &Coating, beam: &Beam, factor: f32) -> Weights {
    let mut drives = Weights::default();
    for (drive, layer) in drives.iter_mut().zip(coating.plane_layers()) {
        *drive = coating.drive(beam.colour, layer) * factor;
    }
    drives
}

/// Cuts strokes into pieces on the pane.
struct Gun {
    to_pane: Mapping,
    face: Rect,
    /// Pixels to a screen unit with no zoom. Zoom does not magnify the spot, so nor does it a dot.
    dot_scale: f64,
    deviation: f64,
    batch: Batch,
    budget: Budget,
}

/// The spot of one beam.
#[derive(Clone, Copy, Default)]
struct Focus {
    radius: f64,
    /// Overdrive spreads the same energy wider. A wide line keeps its brightness.
    peak: f64,
    /// A dot is as bright, beside a line, whatever the width.
    widening: f64,
    drives: Weights,
}

impl Gun {
    fn write(
        &mut self,
        storage: &mut Storage,
        coating: &Coating,
        refresh: &Refresh,
        part: Range<Seconds>,
    ) -> Result<(), Overload> {
        let drive = |beam: &Beam| drives(coating, beam, f32::from(beam.is_stored));
        self.fire(&mut storage.plate, refresh, part, |_| Slice::steady(coating), drive)?;
        self.batch.lay_down(&mut storage.plate);
        Ok(())
    }

    fn fire(
        &mut self,
        plate: &mut Plate,
        refresh: &Refresh,
        part: Range<Seconds>,
        slice_at: impl Fn(Seconds) -> Slice,
        drives: impl Fn(&Beam) -> Weights,
    ) -> Result<(), Overload> {
        let mut slice = Slice { end: Seconds(f64::NEG_INFINITY), weights: Weights::default() };
        let (mut beam, mut focus, mut planes) = (None, Focus::default(), 0);
        for stroke in refresh.strokes_during(part.clone()) {
            let mut is_stale = beam.replace(stroke.beam) != Some(stroke.beam);
            if is_stale {
                let beam = &refresh.beams[stroke.beam as usize];
                focus = self.focus(beam, drives(beam));
            }
            let (mut time, end) = (stroke.start.max(part.start), stroke.end().min(part.end));
            loop {
                if time >= slice.end {
                    (slice, is_stale) = (slice_at(time), true);
                }
                if std::mem::take(&mut is_stale) {
                    planes = self.batch.weigh(std::array::from_fn(|plane| slice.weights[plane] * focus.drives[plane]));
                }
                let until = end.min(slice.end);
                if planes > 0 {
                    self.piece(plate, stroke, time..until, &focus, planes);
                }
                if self.budget.is_spent() {
                    self.batch = Batch::default();
                    return Err(Overload(stroke.start));
                }
                if until >= end {
                    break;
                }
                time = until;
            }
        }
        Ok(())
    }

    fn focus(&self, beam: &Beam, drives: Weights) -> Focus {
        let deviation = self.deviation.max(beam.width * self.to_pane.scale.x / HALF_HEIGHT_WIDTH);
        let spread = if beam.intensity > 1.0 { libm::pow(beam.intensity, OVERDRIVE) } else { 1.0 };
        Focus { radius: REACH * deviation * spread, peak: spread.recip(), widening: deviation / self.deviation, drives }
    }

    #[inline]
    fn piece(&mut self, plate: &mut Plate, stroke: &Stroke, times: Range<Seconds>, focus: &Focus, planes: usize) {
        let start = if times.start > stroke.start { (times.start - stroke.start) / stroke.duration } else { 0.0 };
        let end = if times.end < stroke.end() { (times.end - stroke.start) / stroke.duration } else { 1.0 };
        let strength = f64::from(stroke.strength) * focus.peak;
        if stroke.is_dot() {
            let energy = strength * self.dot_scale * focus.widening * (end - start);
            return self.straight(plate, stroke.chord, focus.radius, planes, |_| energy);
        }
        let chord = stroke.chord.part(start, end);
        let stray = chord.bulge.abs() * self.to_pane.scale.x / CURVE_TOLERANCE;
        if stray <= 1.0 {
            return self.straight(plate, chord, focus.radius, planes, |length| strength * length);
        }
        let parts = stray.sqrt().ceil().min(256.0);
        for part in (0..parts as u32).map(f64::from) {
            let chord = chord.part(part / parts, (part + 1.0) / parts);
            self.straight(plate, chord, focus.radius, planes, |length| strength * length);
        }
    }

    #[inline]
    fn straight(&mut self, plate: &mut Plate, chord: Chord, radius: f64, planes: usize, energy: impl Fn(f64) -> f64) {
        let on_pane = Chord::straight(self.to_pane.apply(chord.from), self.to_pane.apply(chord.to));
        self.budget.spend(4);
        if let Some((seen, _)) = clip_chord(on_pane, self.face.grown(radius)) {
            let (length, width) = (seen.length(), 2.0 * radius + 4.0);
            let blocks = ((length + width) * width).min(self.face.size().element_product()) / 16.0;
            self.budget.spend((blocks as u64 + 8) * (planes as u64 + 2) / 2);
            self.batch.add(plate, seen.from, seen.to, radius, energy(length));
        }
    }
}
