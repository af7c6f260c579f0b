//! The raster tube's light as a picture: crisp squares when magnified, averages when reduced.

use fearless_simd::prelude::*;
use fearless_simd::{dispatch, f32x16};
use rayon::prelude::*;

use super::Light;
use super::PhosphorModel;
use super::energy_buffer::{BAND_HEIGHT, EnergyBuffer, Plane, TILE_HEIGHT, TILE_WIDTH, TileRow};
use super::resample::{AxisResampler, PADDING};
use super::spans::{RUN, pixels_of, spans};
use super::tone::{MAX_LAYERS, Steps, ToneMapper};
use super::{Camera, Look, crt};
use crate::model::image::{Canvas, Rgb};

/// The magnification from which each effect shows, in output pixels per frame-buffer pixel.
pub const SCAN_LINE_SCALE: f64 = 2.0;
const TRIAD_SCALE: f64 = 4.0;
pub const GRID_SCALE: f64 = 6.0;
/// One task paints a band of the tube, if the pane has the size of the frame buffer.
const ROWS_PER_TASK: usize = BAND_HEIGHT;

pub struct RasterPane<'a> {
    buffer: &'a EnergyBuffer,
    camera: Camera,
    columns: &'a AxisResampler,
    rows: &'a AxisResampler,
    grid_columns: &'a [usize],
}

/// How the frame buffer maps to the pane for one camera.
pub struct Resamplers {
    pub camera: Camera,
    columns: AxisResampler,
    rows: AxisResampler,
    /// The output columns at which a frame-buffer pixel starts.
    grid_columns: Vec<usize>,
}

impl Resamplers {
    pub fn new(buffer: &EnergyBuffer, camera: Camera) -> Self {
        let Camera { pane, viewpoint } = camera;
        let columns = AxisResampler::new(pane.width, buffer.size.width, viewpoint.zoom, viewpoint.centre.x);
        let rows = AxisResampler::new(pane.height, buffer.size.height, viewpoint.zoom, viewpoint.centre.y);
        let grid_columns = (0..pane.width as usize).filter(|x| columns.starts_a_pixel(*x)).collect();
        Self { camera, columns, rows, grid_columns }
    }
}

/// What is kept from one frame to the next, so that painting allocates nothing.
pub struct PaintCache {
    pub resamplers: Resamplers,
    /// One for each task.
    pub row_buffers: Vec<RowBuffer>,
}

impl PaintCache {
    pub fn new(buffer: &EnergyBuffer, camera: Camera, layers: usize) -> Self {
        let tasks = (camera.pane.height as usize).div_ceil(ROWS_PER_TASK);
        let row_buffers = (0..tasks).map(|_| RowBuffer::new(buffer, layers)).collect();
        Self { resamplers: Resamplers::new(buffer, camera), row_buffers }
    }
}

/// One output row at the frame buffer's width.
pub struct RowBuffer {
    layers: Vec<Vec<f32>>,
    lit_tiles: Vec<bool>,
}

impl RowBuffer {
    fn new(buffer: &EnergyBuffer, layers: usize) -> Self {
        let tiles_across = buffer.tiles_across;
        Self {
            layers: vec![vec![0.0; tiles_across * TILE_WIDTH + PADDING]; layers],
            lit_tiles: vec![false; tiles_across],
        }
    }
}

/// The effects that are applied to the light.
struct Effects {
    brightness: f32,
    has_scan_lines: bool,
    has_triads: bool,
    has_grid: bool,
}

impl<'a> RasterPane<'a> {
    pub fn new(buffer: &'a EnergyBuffer, Resamplers { camera, columns, rows, grid_columns }: &'a Resamplers) -> Self {
        Self { buffer, camera: *camera, columns, rows, grid_columns }
    }

    pub fn light(&self, phosphor: &PhosphorModel) -> Vec<Light> {
        let mut light = vec![[0.0; 3]; self.camera.pane.area()];
        light.par_chunks_mut(self.camera.pane.width as usize).enumerate().for_each_init(
            || RowBuffer::new(self.buffer, phosphor.layers.len()),
            |row_buffer, (y, row)| {
                dispatch!(self.buffer.level, simd => self.gather(simd, y, row_buffer));
                for (x, light) in row.iter_mut().enumerate() {
                    *light = phosphor.mix(|layer| self.columns.mean(x, &row_buffer.layers[layer]));
                }
            },
        );
        light
    }

    pub fn paint(
        &self,
        tone_mapper: &ToneMapper,
        look: Look,
        has_shadow_mask: bool,
        row_buffers: &mut [RowBuffer],
        canvas: &mut Canvas<'_>,
    ) {
        let level = self.buffer.level;
        let has_scan_lines = look.crt && self.rows.scale >= SCAN_LINE_SCALE;
        let has_grid = !has_scan_lines && self.scale() >= GRID_SCALE;
        let effects = &Effects {
            brightness: look.brightness as f32,
            has_scan_lines,
            has_triads: has_scan_lines && has_shadow_mask && self.scale() >= TRIAD_SCALE,
            has_grid,
        };
        let tasks = canvas.bands(ROWS_PER_TASK).zip(row_buffers).with_max_len(1).enumerate();
        tasks.for_each(|(task, (canvas, row))| {
            dispatch!(level, simd => self.paint_rows(simd, tone_mapper, effects, task, row, canvas));
        });
    }

    fn scale(&self) -> f64 {
        self.columns.scale.min(self.rows.scale)
    }

    #[inline(always)]
    fn paint_rows<S: Simd>(
        &self,
        simd: S,
        tone_mapper: &ToneMapper,
        effects: &Effects,
        task: usize,
        row_buffer: &mut RowBuffer,
        mut canvas: Canvas<'_>,
    ) {
        if self.columns.is_identity && self.rows.is_identity {
            let lights = &self.buffer.bands[task][..row_buffer.layers.len()];
            return paint_band(simd, tone_mapper, effects.brightness, lights, canvas);
        }
        let width = self.camera.pane.width as usize;
        let mut steps = Steps::new();
        let is_grid_row = |y: usize| effects.has_grid && self.rows.starts_a_pixel(y);
        let mut previous: Option<&[Rgb]> = None;
        for (row, y) in canvas.rows().zip(task * ROWS_PER_TASK..) {
            if let Some(previous) = previous
                && !effects.has_scan_lines
                && self.rows.repeats(y)
                && !is_grid_row(y - 1)
            {
                row.copy_from_slice(previous);
                continue;
            }
            self.gather(simd, y, row_buffer);
            let scan_line =
                if effects.has_scan_lines { crt::scan_line(self.rows.centres[y], self.rows.scale) } else { 1.0 };
            let gain = scan_line * effects.brightness;
            let is_lit = |run: usize| {
                let last = width.min((run + 1) * RUN) - 1;
                let sources = self.columns.sources(run * RUN).start..self.columns.sources(last).end;
                row_buffer.lit_tiles[sources.start / TILE_WIDTH..sources.end.div_ceil(TILE_WIDTH)]
                    .iter()
                    .fold(false, |any, lit| any | lit)
            };
            for (span, is_lit) in spans(width.div_ceil(RUN), is_lit) {
                if !is_lit {
                    pixels_of(row, &span).fill(0);
                    continue;
                }
                for (index, run) in span.clone().enumerate() {
                    let masks = if effects.has_triads { Some(self.triads(run * RUN, y)) } else { None };
                    for (layer, light) in row_buffer.layers.iter().enumerate() {
                        let mut light = self.columns.means(simd, run * RUN, light);
                        if let Some(masks) = &masks {
                            light *= f32x16::load_array_ref(simd, &masks[layer]);
                        }
                        tone_mapper.step_finder(layer)(light * gain, &mut steps, index);
                    }
                }
                tone_mapper.look_up(simd, &mut steps, pixels_of(row, &span));
            }
            if is_grid_row(y) {
                row.iter_mut().for_each(|pixel| *pixel = under_grid(*pixel));
            } else if effects.has_grid {
                self.grid_columns.iter().for_each(|x| row[*x] = under_grid(row[*x]));
            }
            previous = Some(row);
        }
    }

    /// The share of each gun's light that the shadow mask lets through, in a run of pixels.
    #[inline(always)]
    fn triads(&self, left: usize, y: usize) -> [[f32; RUN]; 3] {
        let down = self.rows.centres[y];
        let scale = self.scale();
        let mut masks = [[0.0; RUN]; 3];
        for (lane, across) in self.columns.centres[left..].iter().enumerate().take(RUN) {
            let shares = crt::triad(*across, down, scale);
            masks.iter_mut().zip(shares).for_each(|(mask, share)| mask[lane] = share);
        }
        masks
    }

    /// Averages the frame-buffer rows under one output row.
    #[inline(always)]
    fn gather<S: Simd>(&self, simd: S, y: usize, row_buffer: &mut RowBuffer) {
        row_buffer.lit_tiles.fill(false);
        for (layer, sums) in row_buffer.layers.iter_mut().enumerate() {
            sums.fill(0.0);
            for (row, fraction) in
                self.rows.sources(y).zip(self.rows.weights(y)).filter(|(_, fraction)| **fraction > 0.0)
            {
                let source = self.buffer.bands[row / BAND_HEIGHT][layer].row(row % BAND_HEIGHT / TILE_HEIGHT);
                let tiles = sums.as_chunks_mut::<TILE_WIDTH>().0.iter_mut().zip(&mut row_buffer.lit_tiles);
                for (tile, (sums, lit)) in tiles.enumerate() {
                    if let Some(blocks) = source.get(tile) {
                        let block = blocks[row % TILE_HEIGHT].load(simd);
                        *lit |= block.simd_gt(0.0).any_true();
                        (f32x16::load_array_ref(simd, sums) + block * *fraction).store_array(sums);
                    }
                }
            }
        }
    }
}

/// Paints a band of the tube with one pixel for each of its own, so nothing is resampled.
#[inline(always)]
fn paint_band<S: Simd>(simd: S, tone_mapper: &ToneMapper, brightness: f32, planes: &[Plane], mut canvas: Canvas<'_>) {
    let height = canvas.area().height as usize;
    let mut rows = canvas.rows();
    let mut steps = [(); TILE_HEIGHT].map(|()| Steps::new());
    for row in 0..height.div_ceil(TILE_HEIGHT) {
        let mut lines: [_; TILE_HEIGHT] = std::array::from_fn(|_| rows.next().unwrap_or_default());
        let mut sources = [TileRow::default(); MAX_LAYERS];
        sources.iter_mut().zip(planes).for_each(|(source, plane)| *source = plane.row(row));
        let sources = &sources[..planes.len()];
        for (span, is_lit) in spans(planes[0].tiles_across(), |tile| sources.iter().any(|row| row.is_lit(tile))) {
            if !is_lit {
                lines.iter_mut().for_each(|line| pixels_of(line, &span).fill(0));
                continue;
            }
            for (layer, source) in sources.iter().enumerate() {
                let find_steps = tone_mapper.step_finder(layer);
                for (run, tile) in span.clone().enumerate() {
                    for (line, steps) in source.get_or_dark(tile).iter().zip(&mut steps) {
                        find_steps(line.load(simd) * brightness, steps, run);
                    }
                }
            }
            for (line, steps) in lines.iter_mut().zip(&mut steps) {
                tone_mapper.look_up(simd, steps, pixels_of(line, &span));
            }
        }
    }
}

/// Darker than a lit pixel, and just lighter than a dark one.
fn under_grid(colour: Rgb) -> Rgb {
    colour - (colour >> 2 & 0x3f3f3f) + 0x0c0c0c
}
