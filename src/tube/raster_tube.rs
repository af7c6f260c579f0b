//! The tube of the raster display: a frame buffer and its scan timing in, light out.

use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x16};
use rayon::prelude::*;

use super::exposure::{Slice, Weights};
use super::plate::{BAND_HEIGHT, Plane, Plate, TILE_WIDTH};
use super::raster_pane::RasterPane;
use super::{Camera, Coating, Exposure, Light, Look, Schedule};
use crate::image::Image;
use crate::raster::{FrameBuffer, Video};
use crate::setup::{Setup, Tube};
use crate::units::Seconds;

/// Its planes have the frame buffer's size, whatever the pane's.
pub struct RasterTube {
    coating: Coating,
    plate: Plate,
    video: Video,
    has_shadow_mask: bool,
}

impl RasterTube {
    pub fn new(setup: &Setup, level: Level) -> Self {
        let coating = Coating::of(setup);
        let plate = Plate::coated(setup.raster, &coating, level);
        Self { coating, plate, video: Video::new(setup), has_shadow_mask: setup.tube == Tube::Color }
    }

    pub fn memory(&self) -> Seconds {
        self.coating.memory()
    }

    /// Starts a picture. Then [`add`](Self::add) all that is scanned up to its close.
    pub fn begin(&mut self, exposure: &Exposure) {
        self.plate.fade(&self.coating, exposure);
    }

    /// Scans one frame buffer in each of these fields, which count from time 0.
    pub fn add(&mut self, frame: &FrameBuffer, fields: Range<f64>, exposure: &Exposure) {
        let (video, Self { coating, plate, .. }) = (self.video, self);
        let stride = f64::from(video.fields_a_frame);
        for first in (0..video.fields_a_frame).map(|later| fields.start + f64::from(later)) {
            let count = ((fields.end - first) / stride).ceil().max(0.0);
            let schedule = Schedule {
                first: video.field_time * first,
                spacing: video.frame_time(),
                count,
                length: video.scan_time(),
            };
            for sweep in exposure.sweeps(schedule) {
                let field = Field {
                    frame,
                    coating,
                    video,
                    parity: Some((first % stride) as u32),
                    part: exposure.part_of(sweep),
                };
                field.scan(plate, |time| exposure.slice(coating, sweep, time));
            }
        }
    }

    /// The steady light of a frame buffer that is scanned for ever.
    pub fn hold(&mut self, frame: &FrameBuffer) {
        let (video, Self { coating, plate, .. }) = (self.video, self);
        plate.darken();
        Field { frame, coating, video, parity: None, part: Seconds::ZERO..Seconds::FOREVER }
            .scan(plate, |_| Slice::steady(coating));
    }

    pub fn paint(&self, camera: Camera, look: Look, image: &mut Image) {
        RasterPane::new(&self.plate, &self.coating, camera).paint(look, self.has_shadow_mask, image);
    }

    /// At the pane's size, top row first.
    pub fn light(&self, camera: Camera) -> Vec<Light> {
        RasterPane::new(&self.plate, &self.coating, camera).light()
    }
}

/// Some of one sweep down the screen.
struct Field<'a> {
    frame: &'a FrameBuffer,
    coating: &'a Coating,
    video: Video,
    /// Which of the interlaced sets of rows; `None` for every row.
    parity: Option<u32>,
    part: Range<Seconds>,
}

impl Field<'_> {
    fn scan(&self, plate: &mut Plate, slice_at: impl Fn(Seconds) -> Slice + Sync) {
        let level = plate.level;
        plate.bands.par_iter_mut().enumerate().for_each(|(band, planes)| {
            dispatch!(level, simd => self.scan_band(simd, (band * BAND_HEIGHT) as u32, planes, &slice_at));
        });
    }

    #[inline(always)]
    fn scan_band<S: Simd>(&self, simd: S, top: u32, planes: &mut [Plane], slice_at: &dyn Fn(Seconds) -> Slice) {
        let (size, video) = (self.frame.size(), self.video);
        // A row that is scanned half as often is driven twice as hard.
        let gain = self.parity.map_or(1.0, |_| video.fields_a_frame as f32) / 255.0;
        let mut slice = Slice { end: Seconds(f64::NEG_INFINITY), weights: Weights::default() };
        for row in top..size.height.min(top + BAND_HEIGHT as u32) {
            if self.parity.is_some_and(|parity| row % video.fields_a_frame != parity) {
                continue;
            }
            // A pixel's moment is the middle of its time.
            let first_moment = video.row_start(row) + video.pixel_time * 0.5;
            let first_from = |time: Seconds| (((time - first_moment) / video.pixel_time).ceil() as u32).min(size.width);
            let (mut column, end) = (first_from(self.part.start), first_from(self.part.end));
            while column < end {
                let moment = first_moment + video.pixel_time * f64::from(column);
                if moment >= slice.end {
                    slice = slice_at(moment);
                }
                let until = first_from(slice.end).clamp(column + 1, end);
                for ((plane, weight), layer) in planes.iter_mut().zip(slice.weights).zip(self.coating.plane_layers()) {
                    if weight > 0.0 {
                        let values =
                            self.frame.row(if self.coating.has_guns { layer } else { 0 }, size.height - 1 - row);
                        add_run(
                            simd,
                            plane,
                            (row - top) as usize,
                            values,
                            column as usize..until as usize,
                            weight * gain,
                        );
                    }
                }
                column = until;
            }
        }
    }
}

#[inline(always)]
fn add_run<S: Simd>(simd: S, plane: &mut Plane, row: usize, values: &[u8], columns: Range<usize>, weight: f32) {
    for tile in columns.start / TILE_WIDTH..columns.end.div_ceil(TILE_WIDTH) {
        let left = tile * TILE_WIDTH;
        let mut bytes = [0; TILE_WIDTH];
        match values[left..columns.end].first_chunk() {
            Some(whole) if left >= columns.start => bytes = *whole,
            _ => {
                let (start, end) = (left.max(columns.start), columns.end.min(left + TILE_WIDTH));
                bytes[start - left..end - left].copy_from_slice(&values[start..end]);
            }
        }
        if bytes != [0; TILE_WIDTH] {
            let block = &mut plane.wake_tile(tile, values.len().div_ceil(TILE_WIDTH))[row];
            block.store(block.load(simd) + f32x16::from_fn(simd, |lane| f32::from(bytes[lane])) * weight);
        }
    }
}
