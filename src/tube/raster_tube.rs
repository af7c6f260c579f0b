//! The tube of the raster display: a frame buffer and its scan timing in, light out.

use std::cell::RefCell;
use std::ops::Range;

use fearless_simd::Level;

use super::Light;
use super::energy_buffer::EnergyBuffer;
use super::exposure::TimeSlice;
use super::field::Field;
use super::raster_pane::Resamplers;
use super::raster_pane::{PaintCache, RasterPane};
use super::tone::{CLIPPED, ToneMapper};
use super::{Camera, Exposure, Look, PhosphorModel, Schedule};
use crate::base::units::Seconds;
use crate::model::image::Canvas;
use crate::model::setup::{Setup, Tube};
use crate::raster::{FrameBuffer, VideoTiming};

/// Its planes have the size of the frame buffer, not of the pane.
pub struct RasterTube {
    phosphor: PhosphorModel,
    buffer: EnergyBuffer,
    video: VideoTiming,
    tone_mapper: ToneMapper,
    has_shadow_mask: bool,
    paint_cache: RefCell<Option<PaintCache>>,
}

impl RasterTube {
    pub fn new(setup: &Setup, level: Level) -> Self {
        let phosphor = PhosphorModel::of(setup);
        let buffer = EnergyBuffer::for_phosphor(setup.raster, &phosphor, level);
        let tone_mapper = ToneMapper::new(&CLIPPED, &phosphor.layers);
        Self {
            paint_cache: RefCell::new(None),
            phosphor,
            buffer,
            video: VideoTiming::new(setup),
            tone_mapper,
            has_shadow_mask: setup.tube == Tube::Color,
        }
    }

    pub fn memory(&self) -> Seconds {
        self.phosphor.memory()
    }

    /// Starts a picture. Then call [`add`](Self::add) for all that is scanned until the shutter closes, and then
    /// [`finish`](Self::finish).
    pub fn begin(&mut self, exposure: &Exposure) {
        self.buffer.start_decay(&self.phosphor, exposure);
    }

    /// Scans the same frame buffer in each of these fields, which are numbered from time 0. Returns the number of
    /// blocks lit.
    pub fn add(&mut self, frame: &FrameBuffer, fields: Range<f64>, exposure: &Exposure) -> u64 {
        let video = self.video;
        let Self { phosphor, buffer, .. } = self;
        let stride = f64::from(video.fields_per_frame);
        let mut blocks = 0;
        for first in (0..video.fields_per_frame).map(|later| fields.start + f64::from(later)) {
            let count = ((fields.end - first) / stride).ceil().max(0.0);
            let schedule = Schedule {
                first: video.field_time * first,
                spacing: video.frame_time(),
                count,
                length: video.scan_time(),
            };
            for group in exposure.repeat_groups(schedule) {
                let field = Field {
                    frame,
                    phosphor,
                    video,
                    parity: Some((first % stride) as u32),
                    part: exposure.part_of(group),
                };
                blocks += field.scan(buffer, &|time| exposure.slice(phosphor, group, time));
            }
        }
        blocks
    }

    pub fn finish(&mut self) {
        self.buffer.finish_decay();
    }

    /// The steady light of a frame buffer that is scanned forever.
    pub fn expose_still(&mut self, frame: &FrameBuffer) {
        let video = self.video;
        let Self { phosphor, buffer, .. } = self;
        buffer.clear();
        Field { frame, phosphor, video, parity: None, part: Seconds::ZERO..Seconds::FOREVER }
            .scan(buffer, &|_| TimeSlice::steady(phosphor));
    }

    /// Like a still, but only with the pixels that the first `time` of a frame reaches.
    pub fn expose_partly_scanned(&mut self, frame: &FrameBuffer, time: Seconds) {
        let video = self.video;
        let Self { phosphor, buffer, .. } = self;
        buffer.clear();
        // This undoes the stronger drive of an interlaced field.
        let mut slice = TimeSlice::steady(phosphor);
        slice.weights = slice.weights.map(|weight| weight / video.fields_per_frame as f32);
        for parity in 0..video.fields_per_frame {
            let part = Seconds::ZERO..time - video.field_time * f64::from(parity);
            Field { frame, phosphor, video, parity: Some(parity), part }.scan(buffer, &|_| slice);
        }
    }

    /// `canvas` has the size of the pane.
    pub fn paint(&self, camera: Camera, look: Look, canvas: &mut Canvas<'_>) {
        let mut cache = self.paint_cache.borrow_mut();
        cache.take_if(|cache| cache.resamplers.camera != camera);
        let PaintCache { resamplers, row_buffers } =
            cache.get_or_insert_with(|| PaintCache::new(&self.buffer, camera, self.phosphor.layers.len()));
        RasterPane::new(&self.buffer, resamplers).paint(
            &self.tone_mapper,
            look,
            self.has_shadow_mask,
            row_buffers,
            canvas,
        );
    }

    /// At the pane's size, top row first.
    pub fn light(&self, camera: Camera) -> Vec<Light> {
        RasterPane::new(&self.buffer, &Resamplers::new(&self.buffer, camera)).light(&self.phosphor)
    }
}
