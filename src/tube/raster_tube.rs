//! The tube of the raster display: a frame buffer and its scan timing in, light out.

use std::cell::RefCell;
use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x16, u8x16};
use rayon::prelude::*;

#[cfg(feature = "cli")]
use super::Light;
use super::energy_buffer::{BAND_HEIGHT, EnergyBuffer, Plane, TILE_WIDTH};
use super::exposure::{MAX_PLANES, TimeSlice};
#[cfg(feature = "cli")]
use super::raster_pane::Resamplers;
use super::raster_pane::{PaintCache, RasterPane};
use super::tone::{CLIPPED, ToneMapper};
use super::{Camera, Exposure, Look, PhosphorModel, Schedule};
use crate::base::units::Seconds;
use crate::model::image::Image;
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
        let (video, Self { phosphor, buffer, .. }) = (self.video, self);
        let (stride, mut blocks) = (f64::from(video.fields_per_frame), 0);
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
                blocks += field.scan(buffer, |time| exposure.slice(phosphor, group, time));
            }
        }
        blocks
    }

    pub fn finish(&mut self) {
        self.buffer.finish_decay();
    }

    /// The steady light of a frame buffer that is scanned forever.
    pub fn expose_still(&mut self, frame: &FrameBuffer) {
        let (video, Self { phosphor, buffer, .. }) = (self.video, self);
        buffer.clear();
        Field { frame, phosphor, video, parity: None, part: Seconds::ZERO..Seconds::FOREVER }
            .scan(buffer, |_| TimeSlice::steady(phosphor));
    }

    /// Like a still, but only with the pixels that the first `time` of a frame reaches.
    pub fn expose_partly_scanned(&mut self, frame: &FrameBuffer, time: Seconds) {
        let (video, Self { phosphor, buffer, .. }) = (self.video, self);
        buffer.clear();
        // This undoes the stronger drive of an interlaced field.
        let mut slice = TimeSlice::steady(phosphor);
        slice.weights = slice.weights.map(|weight| weight / video.fields_per_frame as f32);
        for parity in 0..video.fields_per_frame {
            let part = Seconds::ZERO..time - video.field_time * f64::from(parity);
            Field { frame, phosphor, video, parity: Some(parity), part }.scan(buffer, |_| slice);
        }
    }

    pub fn paint(&self, camera: Camera, look: Look, image: &mut Image) {
        let mut cache = self.paint_cache.borrow_mut();
        cache.take_if(|cache| cache.resamplers.camera != camera);
        let PaintCache { resamplers, row_buffers } =
            cache.get_or_insert_with(|| PaintCache::new(&self.buffer, camera, self.phosphor.layers.len()));
        RasterPane::new(&self.buffer, resamplers).paint(
            &self.tone_mapper,
            look,
            self.has_shadow_mask,
            row_buffers,
            image,
        );
    }

    /// At the pane's size, top row first.
    #[cfg(feature = "cli")]
    pub fn light(&self, camera: Camera) -> Vec<Light> {
        RasterPane::new(&self.buffer, &Resamplers::new(&self.buffer, camera)).light(&self.phosphor)
    }
}

/// All or part of one scan down the screen.
struct Field<'a> {
    frame: &'a FrameBuffer,
    phosphor: &'a PhosphorModel,
    video: VideoTiming,
    /// Which of the interlaced sets of rows; `None` for every row.
    parity: Option<u32>,
    part: Range<Seconds>,
}

impl Field<'_> {
    fn scan(&self, buffer: &mut EnergyBuffer, slice_at: impl Fn(Seconds) -> TimeSlice + Sync) -> u64 {
        let level = buffer.level;
        let blocks = buffer.decayed_bands().enumerate().map(|(band, planes)| {
            dispatch!(level, simd => self.scan_band(simd, (band * BAND_HEIGHT) as u32, planes, &slice_at))
        });
        blocks.sum()
    }

    #[inline(always)]
    fn scan_band<S: Simd>(
        &self,
        simd: S,
        top: u32,
        planes: &mut [Plane],
        slice_at: &dyn Fn(Seconds) -> TimeSlice,
    ) -> u64 {
        let (size, video) = (self.frame.size(), self.video);
        let guns = if self.phosphor.has_guns { 3 } else { 1 };
        let mut layers = self.phosphor.plane_layers();
        let gun_of_plane: [usize; MAX_PLANES] = std::array::from_fn(|_| layers.next().unwrap_or(0) % guns);
        // A row that is scanned half as often is driven twice as hard.
        let gain = self.parity.map_or(1.0, |_| video.fields_per_frame as f32) / 255.0;
        let (mut slice, mut blocks) = (TimeSlice::EXPIRED, 0);
        for row in top..size.height.min(top + BAND_HEIGHT as u32) {
            if self.parity.is_some_and(|parity| row % video.fields_per_frame != parity) {
                continue;
            }
            // Each pixel counts as lit at the middle of its time.
            let first_moment = video.row_start(row) + video.pixel_time * 0.5;
            let first_from =
                |time: Seconds| (((time - first_moment) / video.pixel_time).ceil() as u32).min(size.width) as usize;
            let (start, end, mut slice_end) = (first_from(self.part.start), first_from(self.part.end), 0);
            let values = [0, 1, 2].map(|gun| self.frame.row(gun % guns, size.height - 1 - row));
            for tile in start / TILE_WIDTH..end.div_ceil(TILE_WIDTH) {
                let left = tile * TILE_WIDTH;
                let mut bytes = [0; 3];
                bytes
                    .iter_mut()
                    .zip(values)
                    .take(guns)
                    .for_each(|(bytes, values)| *bytes = sixteen_from(&values[left..]));
                // Slices are expensive to compute, so dark pixels are skipped first.
                let (mut column, right) = (left.max(start), end.min(left + TILE_WIDTH));
                while column < right && (bytes[0] | bytes[1] | bytes[2]) >> (8 * (column - left)) != 0 {
                    if column >= slice_end {
                        let moment = first_moment + video.pixel_time * column as f64;
                        if moment >= slice.end {
                            slice = slice_at(moment);
                        }
                        slice_end = first_from(slice.end).max(column + 1);
                    }
                    let until = right.min(slice_end);
                    let mask = u128::MAX >> (8 * (TILE_WIDTH - (until - column))) << (8 * (column - left));
                    for ((plane, weight), gun) in planes.iter_mut().zip(slice.weights).zip(&gun_of_plane) {
                        if weight > 0.0 && bytes[*gun] & mask != 0 {
                            let energy = to_floats(simd, bytes[*gun] & mask) * (weight * gain);
                            let mut tiles = plane.tiles_mut();
                            let block = &mut tiles.tile_for_writing(tile)[row as usize % BAND_HEIGHT];
                            block.store(block.load(simd) + energy);
                        }
                    }
                    (column, blocks) = (until, blocks + 1);
                }
            }
        }
        blocks
    }
}

/// The first 16 pixels of a row as bytes, lowest first. A shorter row is padded with zeros.
#[inline(always)]
fn sixteen_from(values: &[u8]) -> u128 {
    match values.first_chunk() {
        Some(whole) => u128::from_le_bytes(*whole),
        None => values.iter().rfold(0, |bytes, value| bytes << 8 | u128::from(*value)),
    }
}

#[inline(always)]
fn to_floats<S: Simd>(simd: S, bytes: u128) -> f32x16<S> {
    let (low, high) = u8x16::load_array(simd, bytes.to_le_bytes()).widen();
    let (low, high) = low.combine(high).widen();
    low.combine(high).cast_signed().to_float()
}
