//! The vector tube's light as a picture: halo, soft shoulder, sRGB.

use fearless_simd::prelude::*;
use fearless_simd::{dispatch, f32x16, i32x16};
use rayon::prelude::*;

use super::halo::Halo;
use super::plate::{BAND_HEIGHT, Block, Plane, Plate, TILE_BLOCKS, TILE_WIDTH};
use super::spot::{BLOCK_ROWS, BLOCK_SIDE};
use super::tone::{BRIGHTEST, SHOULDER, STEPS, shoulder_of};
use super::{Coating, Light, Look};
use crate::image::{Image, Rgb, rgb};

const TILE_COLUMNS: usize = TILE_WIDTH / BLOCK_SIDE;
const MOST_LAYERS: usize = 3;
/// Light below this rounds to black.
const UNSEEN: f32 = 8e-5;
static DARK_TILE: [Block; TILE_BLOCKS] = [Block([0.0; 16]); _];

pub struct VectorPane {
    /// One for each layer.
    halos: Vec<Halo>,
    /// The whole tone curve, for a coating of one colour.
    tones: Box<[Rgb; STEPS]>,
}

impl VectorPane {
    pub fn new(coating: &Coating) -> Self {
        Self { halos: vec![Halo::default(); coating.layers.len()], tones: shoulder_of(coating.layers[0]) }
    }

    pub fn paint(&mut self, plate: &Plate, coating: &Coating, flood: f32, look: Look, image: &mut Image) {
        let (level, columns) = (plate.level, plate.tiles_across * TILE_COLUMNS);
        self.halos.par_iter_mut().enumerate().for_each(|(layer, halo)| {
            let means = halo.source.reset(columns, plate.bands.len() * BLOCK_ROWS);
            means.par_chunks_mut(columns * BLOCK_ROWS).zip(&plate.bands).for_each(|(means, band)| {
                dispatch!(level, simd => block_means(simd, &band[layer], means));
            });
            halo.spread(f64::from(plate.size.longer_side()) / BLOCK_SIDE as f64, look.glow as f32, level);
        });
        image.reshape(plate.size);
        let width = plate.size.width as usize;
        let painter = Painter { pane: self, coating, flood, brightness: look.brightness as f32, width };
        image.pixels_mut().par_chunks_mut(width * BAND_HEIGHT).zip(&plate.bands).enumerate().for_each(
            |(band, (pixels, planes))| match coating.layers.len() {
                1 => dispatch!(level, simd => painter.band::<_, 1>(simd, band, planes, pixels)),
                2 => dispatch!(level, simd => painter.band::<_, 2>(simd, band, planes, pixels)),
                _ => dispatch!(level, simd => painter.band::<_, MOST_LAYERS>(simd, band, planes, pixels)),
            },
        );
    }

    pub fn light(plate: &Plate, coating: &Coating, flood: f32) -> Vec<Light> {
        let width = plate.size.width as usize;
        let light_at = |index: usize| {
            let (x, y) = (index % width, index / width);
            let block = x % TILE_WIDTH / BLOCK_SIDE * BLOCK_ROWS + y % BAND_HEIGHT / BLOCK_SIDE;
            let lane = y % BLOCK_SIDE * BLOCK_SIDE + x % BLOCK_SIDE;
            let band = &plate.bands[y / BAND_HEIGHT];
            coating.mix(|layer| flood + band[layer].tile(x / TILE_WIDTH).map_or(0.0, |tile| tile[block].0[lane]))
        };
        (0..plate.size.area()).into_par_iter().map(light_at).collect()
    }
}

#[inline(always)]
fn block_means<S: Simd>(simd: S, plane: &Plane, means: &mut [f32]) {
    let columns = means.len() / BLOCK_ROWS;
    for tile in 0..columns / TILE_COLUMNS {
        let Some(blocks) = plane.tile(tile) else { continue };
        for (index, block) in blocks.iter().enumerate() {
            let (upper, lower) = block.load(simd).split();
            let (even, odd) = (upper + lower).split();
            let sums = (even + odd).to_array();
            let mean = ((sums[0] + sums[2]) + (sums[1] + sums[3])) * (1.0 / 16.0);
            means[index % BLOCK_ROWS * columns + tile * TILE_COLUMNS + index / BLOCK_ROWS] = mean;
        }
    }
}

struct Painter<'a> {
    pane: &'a VectorPane,
    coating: &'a Coating,
    flood: f32,
    brightness: f32,
    width: usize,
}

impl Painter<'_> {
    #[inline(always)]
    fn band<S: Simd, const LAYERS: usize>(&self, simd: S, band: usize, planes: &[Plane], pixels: &mut [Rgb]) {
        let across = f32x16::from_fn(simd, |lane| ((lane % BLOCK_SIDE) as f32 + 0.5) / BLOCK_SIDE as f32);
        let down = f32x16::from_fn(simd, |lane| ((lane / BLOCK_SIDE) as f32 + 0.5) / BLOCK_SIDE as f32);
        let unseen = UNSEEN / self.brightness - self.flood;
        for (row, pixels) in pixels.chunks_mut(self.width * BLOCK_SIDE).enumerate() {
            let corners: [[&[f32]; 2]; LAYERS] = std::array::from_fn(|layer| {
                [0, 1].map(|below| self.pane.halos[layer].corners.row(band * BLOCK_ROWS + row + below))
            });
            for (tile, left) in (0..self.width).step_by(TILE_WIDTH).enumerate() {
                let mut strip = [[0; TILE_WIDTH]; BLOCK_SIDE];
                let tiles: [Option<&[Block]>; LAYERS] = std::array::from_fn(|layer| planes[layer].tile(tile));
                let corners = corners.map(|rows| rows.map(|row| &row[tile * TILE_COLUMNS..][..=TILE_COLUMNS]));
                let has_halo = |row: &&[f32]| row[0].max(row[TILE_COLUMNS / 2]).max(row[TILE_COLUMNS]) > unseen;
                if tiles.iter().any(Option::is_some) || corners.iter().flatten().any(has_halo) {
                    for column in 0..TILE_COLUMNS {
                        let mut light = [across; LAYERS];
                        for layer in 0..LAYERS {
                            let [above, below] = corners[layer];
                            let above = across * (above[column + 1] - above[column]) + (above[column] + self.flood);
                            let below = across * (below[column + 1] - below[column]) + (below[column] + self.flood);
                            let block = &tiles[layer].unwrap_or(&DARK_TILE)[column * BLOCK_ROWS + row];
                            light[layer] = block.load(simd) + (above + (below - above) * down);
                        }
                        for (lane, colour) in self.colours(light).into_iter().enumerate() {
                            strip[lane / BLOCK_SIDE][column * BLOCK_SIDE + lane % BLOCK_SIDE] = colour;
                        }
                    }
                }
                for (pixels, strip) in pixels.chunks_exact_mut(self.width).zip(&strip) {
                    match pixels[left..].first_chunk_mut() {
                        Some(whole) => *whole = *strip,
                        None => pixels[left..].copy_from_slice(&strip[..self.width - left]),
                    }
                }
            }
        }
    }

    #[inline(always)]
    fn colours<S: Simd, const LAYERS: usize>(&self, light: [f32x16<S>; LAYERS]) -> [Rgb; 16] {
        let mut colours = [0; 16];
        if LAYERS == 1 {
            for (colour, step) in colours.iter_mut().zip(self.steps(light[0])) {
                *colour = self.pane.tones[step as usize % STEPS];
            }
            return colours;
        }
        let mut steps = [[0; 16]; 3];
        for (gun, steps) in steps.iter_mut().enumerate() {
            let mut mixed = light[0] * self.coating.layers[0][gun];
            for (light, colour) in light.iter().zip(&self.coating.layers).skip(1) {
                mixed += *light * colour[gun];
            }
            *steps = self.steps(mixed);
        }
        let table = &*SHOULDER;
        for (lane, colour) in colours.iter_mut().enumerate() {
            *colour = rgb([0, 1, 2].map(|gun| table[steps[gun][lane] as usize % STEPS]));
        }
        colours
    }

    #[inline(always)]
    fn steps<S: Simd>(&self, light: f32x16<S>) -> [i32; 16] {
        let root = (light * (self.brightness / BRIGHTEST)).max(0.0).min(1.0).sqrt();
        (root * (STEPS - 1) as f32 + 0.5).to_int::<i32x16<S>>().to_array()
    }
}
