//! The tube of the random-scan display: timed strokes in, light out.

use std::ops::Range;

use fearless_simd::Level;
use rayon::prelude::*;

use super::Light;
use super::energy_buffer::EnergyBuffer;
use super::exposure::{TimeSlice, Weights};
use super::rasterizer::{Rasterizer, WorkLimitExceeded};
use super::segmenter::DrawJob;
use super::storage::Storage;
use super::vector_pane::{VectorPane, measure_band};
use super::{Camera, Exposure, Look, PhosphorModel, Schedule};
use crate::base::units::Seconds;
use crate::model::image::Canvas;
use crate::model::setup::{Setup, Tube};
use crate::vector::{Beam, Refresh};

/// How much harder than usual a storage tube's phosphor is hit while it is written.
const WRITING_DRIVE: f32 = 6.0;

pub struct VectorTube {
    phosphor: PhosphorModel,
    buffer: EnergyBuffer,
    storage: Option<Storage>,
    flood: f32,
    pub(super) rasterizer: Rasterizer,
    pane: VectorPane,
}

impl VectorTube {
    pub fn new(setup: &Setup, camera: Camera, level: Level) -> Self {
        let phosphor = PhosphorModel::of(setup);
        let buffer = EnergyBuffer::for_phosphor(camera.pane, &phosphor, level);
        let storage = (setup.tube == Tube::Storage).then(|| Storage::new(&buffer));
        let rasterizer = Rasterizer::new(setup, camera, &buffer);
        let pane = VectorPane::new(&buffer, &phosphor, setup);
        Self { phosphor, buffer, storage, flood: 0.0, rasterizer, pane }
    }

    /// Starts a picture. Then call [`add`](Self::add) for all that is drawn until the shutter closes, and then
    /// [`finish`](Self::finish).
    pub fn begin(&mut self, exposure: &Exposure) {
        self.rasterizer.start_picture();
        self.buffer.start_decay(&self.phosphor, exposure);
    }

    pub fn add(&mut self, refresh: &Refresh, schedule: Schedule, exposure: &Exposure) -> Result<(), WorkLimitExceeded> {
        let phosphor = &self.phosphor;
        for group in exposure.repeat_groups(schedule) {
            let job = DrawJob {
                refresh,
                part: exposure.part_of(group),
                slice_at: &|time| exposure.slice(phosphor, group, time),
                drives: &|beam| drives(phosphor, beam, if beam.is_stored { WRITING_DRIVE } else { 1.0 }),
            };
            self.rasterizer.draw(&mut self.buffer, &job)?;
        }
        let Some(storage) = &mut self.storage else { return Ok(()) };
        let mut part = storage.written_until - schedule.first..exposure.close - schedule.first;
        if let Some(erasure) = refresh.erasures.iter().rfind(|erasure| part.contains(erasure)) {
            storage.erase(Some(schedule.first + *erasure));
            part.start = *erasure;
        } else if part.contains(&Seconds::ZERO) && !refresh.strokes.is_empty() {
            storage.start_refresh();
        }
        self.write(refresh, part)
    }

    pub fn finish(&mut self, exposure: &Exposure) {
        if let Some(storage) = &mut self.storage {
            storage.written_until = storage.written_until.max(exposure.close);
        }
        self.resolve(exposure.open + exposure.shutter() * 0.5);
    }

    /// The steady light of a picture that is drawn forever. Each refresh is drawn only up to the time `until`.
    pub fn expose_still(&mut self, refresh: &Refresh, until: Seconds) -> Result<(), WorkLimitExceeded> {
        self.rasterizer.start_picture();
        self.buffer.clear();
        if let Some(storage) = &mut self.storage {
            let erasure = refresh.erasures.iter().rfind(|erasure| **erasure < until);
            storage.erase(None);
            self.write(refresh, erasure.copied().unwrap_or_default()..until)?;
        }
        let job = DrawJob {
            refresh,
            part: Seconds::ZERO..until,
            slice_at: &|_| TimeSlice::steady(&self.phosphor),
            drives: &|beam| drives(&self.phosphor, beam, f32::from(!beam.is_stored)),
        };
        self.rasterizer.draw(&mut self.buffer, &job)?;
        self.resolve(until);
        Ok(())
    }

    /// Writes part of a refresh to the stored picture of a storage tube.
    fn write(&mut self, refresh: &Refresh, part: Range<Seconds>) -> Result<(), WorkLimitExceeded> {
        let Self { phosphor, buffer, rasterizer, storage: Some(storage), .. } = self else { return Ok(()) };
        if refresh.beam_path_during(part.clone()).is_empty() {
            return Ok(());
        }
        rasterizer.flush(buffer);
        let drives = |beam: &Beam| drives(phosphor, beam, f32::from(beam.is_stored));
        rasterizer.draw(
            &mut storage.buffer,
            &DrawJob { refresh, part, slice_at: &|_| TimeSlice::steady(phosphor), drives: &drives },
        )?;
        rasterizer.flush(&mut storage.buffer);
        Ok(())
    }

    /// Completes the light of a picture. Each band goes through every step while it is in the cache.
    fn resolve(&mut self, time: Seconds) {
        let level = self.buffer.level;
        let queue = &self.rasterizer.queue;
        let storage = self.storage.as_ref();
        self.buffer.decayed_bands().zip(self.pane.means_by_band()).enumerate().for_each(|(band, (planes, means))| {
            queue.render_band(band, planes, level);
            if let Some(storage) = storage {
                storage.add_light_to(band, &mut planes[0]);
            }
            measure_band(planes, means, level);
        });
        self.rasterizer.queue.clear();
        self.flood = storage.map_or(0.0, |storage| storage.flood(time));
    }

    /// `canvas` has the size of the pane.
    pub fn paint(&mut self, look: Look, canvas: &mut Canvas<'_>) {
        self.with_halo(look)(canvas);
    }

    /// The first half of [`paint`](Self::paint), which uses one core and needs no canvas. It gives the second half.
    pub fn with_halo(&mut self, look: Look) -> impl Fn(&mut Canvas<'_>) + Send {
        self.pane.compute_halos(look, self.buffer.level);
        move |canvas| self.pane.paint(&self.buffer, self.flood, look, canvas)
    }

    /// Before the halo and the tone curve, top row first.
    pub fn light(&self) -> Vec<Light> {
        VectorPane::light(&self.buffer, &self.phosphor, self.flood)
    }
}

/// How hard a beam drives each plane.
fn drives(phosphor: &PhosphorModel, beam: &Beam, factor: f32) -> Weights {
    let mut drives = Weights::default();
    for (drive, layer) in drives.iter_mut().zip(phosphor.plane_layers()) {
        *drive = phosphor.drive(beam.colour, layer) * factor;
    }
    drives
}
