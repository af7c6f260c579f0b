//! The raster tube's light as a picture: crisp squares when magnified, averages when reduced.

use rayon::prelude::*;

use super::plate::{BAND_HEIGHT, Plate, TILE_WIDTH};
use super::{Camera, Coating, Light, Look, tone};
use crate::image::{Image, Rgb};
use crate::units::floor;

/// In output pixels to a frame-buffer pixel: from where each effect shows.
const CRISP_SCALE: f64 = 2.0;
pub const SCAN_LINE_SCALE: f64 = 2.0;
const TRIAD_SCALE: f64 = 4.0;
const GRID_SCALE: f64 = 6.0;
const ROWS_A_TASK: usize = 32;

/// The frame-buffer pixels under one output pixel, along one axis.
#[derive(Clone, Copy, PartialEq)]
struct Cover {
    first: usize,
    last: usize,
    /// The shares of the first, of each one between, and of the last.
    shares: [f32; 3],
}

impl Cover {
    #[inline]
    fn each(self, mut visit: impl FnMut(usize, f32)) {
        visit(self.first, self.shares[0]);
        if self.last > self.first {
            (self.first + 1..self.last).for_each(|index| visit(index, self.shares[1]));
            visit(self.last, self.shares[2]);
        }
    }
}

struct Axis {
    covers: Vec<Cover>,
    /// The centre of each output pixel, in frame-buffer pixels from the edge.
    centres: Vec<f64>,
    scale: f64,
}

impl Axis {
    fn new(pane: u32, source: u32, zoom: f64, centre: f64) -> Self {
        let (pane, source) = (f64::from(pane), f64::from(source));
        let scale = pane * zoom / source;
        let place = |output: u32| (f64::from(output) + 0.5 - pane / 2.0) / scale + centre * source;
        let centres: Vec<f64> = (0..pane as u32).map(place).collect();
        let index = |at: f64| (at as usize).min(source as usize - 1);
        let cover = |middle: &f64| {
            let reach = if scale < CRISP_SCALE { 0.5 / scale - 1e-9 } else { 0.0 };
            let (first, last) = (index(middle - reach), index(middle + reach));
            let shares = [first as f64 + 1.0 - (middle - reach), 1.0, middle + reach - last as f64];
            Cover {
                first,
                last,
                shares: if first == last { [1.0; 3] } else { shares.map(|share| (share * scale) as f32) },
            }
        };
        Self { covers: centres.iter().map(cover).collect(), centres, scale }
    }

    fn starts_a_pixel(&self, output: usize) -> bool {
        output > 0 && self.covers[output - 1].first != self.covers[output].first
    }
}

pub struct RasterPane<'a> {
    plate: &'a Plate,
    coating: &'a Coating,
    camera: Camera,
    columns: Axis,
    rows: Axis,
}

/// One output row at the frame buffer's width.
#[derive(Default)]
struct Line {
    layers: [Vec<f32>; 3],
    lit_tiles: Vec<bool>,
}

impl<'a> RasterPane<'a> {
    pub fn new(plate: &'a Plate, coating: &'a Coating, camera: Camera) -> Self {
        let Camera { pane, viewpoint } = camera;
        let columns = Axis::new(pane.width, plate.size.width, viewpoint.zoom, viewpoint.centre.x);
        let rows = Axis::new(pane.height, plate.size.height, viewpoint.zoom, viewpoint.centre.y);
        Self { plate, coating, camera, columns, rows }
    }

    pub fn light(&self) -> Vec<Light> {
        let mut light = vec![[0.0; 3]; self.camera.pane.area()];
        light.par_chunks_mut(self.camera.pane.width as usize).enumerate().for_each_init(
            Line::default,
            |line, (y, row)| {
                self.each_lit(y, line, |x, light| row[x] = light);
            },
        );
        light
    }

    pub fn paint(&self, look: Look, has_shadow_mask: bool, image: &mut Image) {
        let (width, shade, brightness) = (self.camera.pane.width as usize, tone::plain(), look.brightness as f32);
        let scale = self.columns.scale.min(self.rows.scale);
        let is_crt = look.crt && self.rows.scale >= SCAN_LINE_SCALE;
        let has_triads = is_crt && has_shadow_mask && scale >= TRIAD_SCALE;
        let has_grid = !is_crt && scale >= GRID_SCALE;
        let grid_columns: Vec<usize> = (0..width).filter(|x| has_grid && self.columns.starts_a_pixel(*x)).collect();
        let is_grid_row = |y: usize| has_grid && self.rows.starts_a_pixel(y);
        image.reshape(self.camera.pane);
        image.pixels_mut().par_chunks_mut(width * ROWS_A_TASK).enumerate().for_each_init(
            Line::default,
            |line, (task, pixels)| {
                for (start, y) in (0..pixels.len()).step_by(width).zip(task * ROWS_A_TASK..) {
                    if start > 0 && !is_crt && self.rows.covers[y] == self.rows.covers[y - 1] && !is_grid_row(y - 1) {
                        pixels.copy_within(start - width..start, start);
                        continue;
                    }
                    let row = &mut pixels[start..][..width];
                    let gain =
                        if is_crt { brightness * scan_line(self.rows.centres[y], self.rows.scale) } else { brightness };
                    row.fill(0);
                    self.each_lit(y, line, |x, light| {
                        let mask = if has_triads {
                            triad(self.columns.centres[x], self.rows.centres[y], scale)
                        } else {
                            [1.0; 3]
                        };
                        row[x] = shade([0, 1, 2].map(|gun| light[gun] * gain * mask[gun]));
                    });
                    match is_grid_row(y) {
                        true => row.iter_mut().for_each(|pixel| *pixel = under_grid(*pixel)),
                        false => grid_columns.iter().for_each(|x| row[*x] = under_grid(row[*x])),
                    }
                }
            },
        );
    }

    #[inline]
    fn each_lit(&self, y: usize, line: &mut Line, mut visit: impl FnMut(usize, Light)) {
        self.gather(self.rows.covers[y], line);
        let covers = &self.columns.covers;
        let mut x = 0;
        for tile in (0..self.plate.tiles_across).filter(|tile| line.lit_tiles[*tile]) {
            x += covers[x..].partition_point(|cover| cover.last < tile * TILE_WIDTH);
            while let Some(cover) = covers.get(x).filter(|cover| cover.first < (tile + 1) * TILE_WIDTH) {
                let mut amounts = [0.0; 3];
                for (amount, layer) in amounts.iter_mut().zip(&line.layers).take(self.coating.layers.len()) {
                    cover.each(|column, share| *amount += layer[column] * share);
                }
                if amounts != [0.0; 3] {
                    visit(x, self.coating.mix(|layer| amounts[layer]));
                }
                x += 1;
            }
        }
    }

    fn gather(&self, rows: Cover, line: &mut Line) {
        let tiles_across = self.plate.tiles_across;
        line.lit_tiles.clear();
        line.lit_tiles.resize(tiles_across, false);
        for (layer, sums) in line.layers.iter_mut().enumerate().take(self.coating.layers.len()) {
            sums.clear();
            sums.resize(tiles_across * TILE_WIDTH, 0.0);
            rows.each(|row, share| {
                let plane = &self.plate.bands[row / BAND_HEIGHT][layer];
                for (tile, (sums, lit)) in
                    sums.as_chunks_mut::<TILE_WIDTH>().0.iter_mut().zip(&mut line.lit_tiles).enumerate()
                {
                    if let Some(block) = plane.tile(tile).map(|blocks| &blocks[row % BAND_HEIGHT].0) {
                        *lit |= block.iter().fold(0, |bits, value| bits | value.to_bits()) != 0;
                        *sums = std::array::from_fn(|lane| sums[lane] + block[lane] * share);
                    }
                }
            });
        }
    }
}

/// Darker than a lit pixel, and just lighter than a dark one.
fn under_grid(colour: Rgb) -> Rgb {
    colour - (colour >> 2 & 0x3f3f3f) + 0x0c0c0c
}

/// The beam's profile across its row, at `y` rows from the top.
fn scan_line(y: f64, scale: f64) -> f32 {
    // With few output pixels to a row, one of them must fall on the crest.
    let off_centre = ((y + 0.5 / scale).fract() - 0.5) * 2.0;
    let crest = 1.0 - off_centre * off_centre;
    (0.04 + 1.2 * crest * crest) as f32
}

/// How much of each gun the shadow mask lets through: a triangle of three dots to each pixel.
fn triad(x: f64, y: f64, scale: f64) -> Light {
    const ACROSS: f64 = 2.0 / 3.0;
    const DOWN: f64 = 1.0 / 2.0;
    const RADIUS: f64 = 0.25;
    let row = floor(y / DOWN);
    let shifted = x / ACROSS - (row % 2) as f64 / 2.0;
    let column = floor(shifted);
    let offset = glam::DVec2::new((shifted - column as f64 - 0.5) * ACROSS, (y / DOWN - row as f64 - 0.5) * DOWN);
    let mut mask = [0.0; 3];
    mask[(column + 2 * (row % 2)).rem_euclid(3) as usize] =
        2.0 * ((RADIUS - offset.length()) * scale + 0.5).clamp(0.0, 1.0) as f32;
    mask
}
