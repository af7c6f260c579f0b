//! The vector tube's light as a picture: halo, soft shoulder, sRGB.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x4, f32x16};
use rayon::prelude::*;

use super::Light;
use super::energy_buffer::{
    BAND_HEIGHT, BLOCK_SIDE, EnergyBuffer, Plane, TILE_BLOCKS, TILE_ROWS, TILE_WIDTH, Tile, TileRow,
};
use super::halo::Halo;
use super::spans::{pixels_of, spans};
use super::tone::{MAX_LAYERS, MIN_LIGHT, SOFT_SHOULDER, Steps, ToneMapper};
use super::{Look, PhosphorModel};
use crate::model::image::Canvas;
use crate::model::setup::Setup;

pub struct VectorPane {
    /// The mean light of each block: by band, then by layer, then by row.
    means: Vec<f32>,
    columns: usize,
    /// One for each layer.
    halos: Vec<Halo>,
    default_glow: f64,
    tone_mapper: ToneMapper,
}

impl VectorPane {
    pub fn new(buffer: &EnergyBuffer, phosphor: &PhosphorModel, setup: &Setup) -> Self {
        let tone_mapper = if setup.saturates() { ToneMapper::saturating } else { ToneMapper::new };
        let (columns, rows) = (buffer.tiles_across * TILE_BLOCKS, buffer.bands.len() * TILE_ROWS);
        let longer_side = f64::from(buffer.size.longer_side()) / BLOCK_SIDE as f64;
        Self {
            means: vec![0.0; columns * rows * phosphor.layers.len()],
            columns,
            halos: phosphor.layers.iter().map(|_| Halo::new(columns, rows, longer_side)).collect(),
            default_glow: setup.glow(),
            tone_mapper: tone_mapper(&SOFT_SHOULDER, &phosphor.layers),
        }
    }

    /// [`measure_band`] must fill each of these before the pane is painted.
    pub fn means_by_band(&mut self) -> impl IndexedParallelIterator<Item = &mut [f32]> {
        self.means.par_chunks_mut(self.columns * TILE_ROWS * self.halos.len())
    }

    pub fn compute_halos(&mut self, look: Look, level: Level) {
        let layers = self.halos.len();
        let columns = self.columns;
        let glow = look.glow.unwrap_or(self.default_glow) as f32;
        self.halos.par_iter_mut().enumerate().for_each(|(layer, halo)| {
            let bands = self.means.chunks(columns * TILE_ROWS).skip(layer).step_by(layers);
            halo.compute(bands.flat_map(|band| band.chunks(columns)), glow, level);
        });
    }

    /// The halos must have been computed.
    pub fn paint(&self, buffer: &EnergyBuffer, flood: f32, look: Look, canvas: &mut Canvas<'_>) {
        let level = buffer.level;
        let painter = BandPainter { pane: self, flood, brightness: look.brightness as f32 };
        let bands = canvas.bands(BAND_HEIGHT).zip(&buffer.bands).with_max_len(1);
        bands.enumerate().for_each(|(band, (canvas, planes))| {
            dispatch!(level, simd => painter.band(simd, band, planes, canvas));
        });
    }

    pub fn light(buffer: &EnergyBuffer, phosphor: &PhosphorModel, flood: f32) -> Vec<Light> {
        let width = buffer.size.width as usize;
        let light_at = |index: usize| {
            let (x, y) = (index % width, index / width);
            let block = x % TILE_WIDTH / BLOCK_SIDE;
            let lane = y % BLOCK_SIDE * BLOCK_SIDE + x % BLOCK_SIDE;
            let band = &buffer.bands[y / BAND_HEIGHT];
            let row = y % BAND_HEIGHT / BLOCK_SIDE;
            phosphor.mix(|layer| flood + band[layer].row(row).get_or_dark(x / TILE_WIDTH)[block].0[lane])
        };
        (0..buffer.size.area()).into_par_iter().map(light_at).collect()
    }
}

/// Takes the mean light of each block in a band, from which the halo is made.
pub fn measure_band(planes: &[Plane], means: &mut [f32], level: Level) {
    let tiles_across = planes[0].tiles_across();
    let (means, _) = means.as_chunks_mut::<TILE_BLOCKS>();
    dispatch!(level, simd => {
        for (plane, means) in planes.iter().zip(means.chunks_mut(tiles_across * TILE_ROWS)) {
            for (row, means) in means.chunks_mut(tiles_across).enumerate() {
                let row = plane.row(row);
                for (column, means) in means.iter_mut().enumerate() {
                    *means = match row.get(column) {
                        Some(tile) => means_of(simd, tile),
                        None => [0.0; _],
                    };
                }
            }
        }
    });
}

#[inline(always)]
fn means_of<S: Simd>(simd: S, tile: &Tile) -> [f32; TILE_BLOCKS] {
    let mut sums = [f32x4::splat(simd, 0.0); TILE_BLOCKS];
    for (sum, block) in sums.iter_mut().zip(tile) {
        let (upper, lower) = block.load(simd).split();
        let (even, odd) = (upper + lower).split();
        *sum = even + odd;
    }
    (add_pairs(add_pairs(sums[0], sums[1]), add_pairs(sums[2], sums[3])) * (1.0 / 16.0)).to_array()
}

#[inline(always)]
fn add_pairs<S: Simd>(first: f32x4<S>, second: f32x4<S>) -> f32x4<S> {
    first.unzip_low(second) + first.unzip_high(second)
}

#[derive(Clone, Copy)]
struct BandPainter<'a> {
    pane: &'a VectorPane,
    flood: f32,
    brightness: f32,
}

/// The halo at the corners of a tile's blocks, along one row.
type Corners = [f32; TILE_BLOCKS + 1];

impl BandPainter<'_> {
    /// A row of tiles at a time.
    #[inline(always)]
    fn band<S: Simd>(self, simd: S, band: usize, planes: &[Plane], mut canvas: Canvas<'_>) {
        let VectorPane { halos, tone_mapper, .. } = self.pane;
        let black_level = MIN_LIGHT / self.brightness - self.flood;
        let block_rows = (canvas.area().height as usize).div_ceil(BLOCK_SIDE);
        let mut rows = canvas.rows();
        let mut steps = [(); BLOCK_SIDE].map(|()| Steps::new());
        for row in 0..block_rows {
            let mut lines: [_; BLOCK_SIDE] = std::array::from_fn(|_| rows.next().unwrap_or_default());
            let mut layers = [(TileRow::default(), [&[][..]; 2]); MAX_LAYERS];
            let halo_row = band * TILE_ROWS + row;
            for (layer, (plane, halo)) in layers.iter_mut().zip(planes.iter().zip(halos)) {
                *layer = (plane.row(row), [halo.corners(halo_row), halo.corners(halo_row + 1)]);
            }
            let layers = &layers[..halos.len()];
            let spans = spans(
                planes[0].tiles_across(),
                #[inline(always)]
                |tile| {
                    for (source, corners) in layers {
                        if source.is_lit(tile) || !is_dimmer(simd, corners, tile, black_level) {
                            return true;
                        }
                    }
                    false
                },
            );
            for (span, is_lit) in spans {
                if !is_lit {
                    lines.iter_mut().for_each(|line| pixels_of(line, &span).fill(0));
                    continue;
                }
                for (layer, (source, [above, below])) in layers.iter().enumerate() {
                    let find_steps = tone_mapper.step_finder(layer);
                    for (run, tile) in span.clone().enumerate() {
                        let top = between_corners(simd, above[tile * TILE_BLOCKS..].first_chunk());
                        let bottom = between_corners(simd, below[tile * TILE_BLOCKS..].first_chunk());
                        let direct = source.get_or_dark(tile);
                        for (line, steps) in steps.iter_mut().enumerate() {
                            let halo = (top + self.flood) + (bottom - top) * ((line as f32 + 0.5) / BLOCK_SIDE as f32);
                            find_steps((line_of(simd, direct, line) + halo) * self.brightness, steps, run);
                        }
                    }
                }
                for (line, steps) in lines.iter_mut().zip(&mut steps) {
                    tone_mapper.look_up(simd, steps, pixels_of(line, &span));
                }
            }
        }
    }
}

/// Whether the halo is below `level` at every corner of a tile's blocks.
#[inline(always)]
fn is_dimmer<S: Simd>(simd: S, rows: &[&[f32]; 2], tile: usize, level: f32) -> bool {
    let [above, below] = rows;
    let above = &above[tile * TILE_BLOCKS..][..=TILE_BLOCKS];
    let below = &below[tile * TILE_BLOCKS..][..=TILE_BLOCKS];
    let mut are_dimmer = f32x4::from_slice(simd, &above[1..]).simd_lt(level);
    for corners in [&above[..TILE_BLOCKS], &below[..TILE_BLOCKS], &below[1..]] {
        are_dimmer &= f32x4::from_slice(simd, corners).simd_lt(level);
    }
    are_dimmer.all_true()
}

/// The halo at each of a tile's pixels across.
#[inline(always)]
fn between_corners<S: Simd>(simd: S, corners: Option<&Corners>) -> f32x16<S> {
    let corners = corners.unwrap_or(&[0.0; _]);
    let fraction = f32x16::from_fn(simd, |lane| ((lane % BLOCK_SIDE) as f32 + 0.5) / BLOCK_SIDE as f32);
    let left = f32x16::from_fn(simd, |lane| corners[lane / BLOCK_SIDE]);
    left + (f32x16::from_fn(simd, |lane| corners[lane / BLOCK_SIDE + 1]) - left) * fraction
}

/// One line of pixels across a tile's blocks.
#[inline(always)]
fn line_of<S: Simd>(simd: S, tile: &Tile, line: usize) -> f32x16<S> {
    let quarter = |column: usize| &tile[column].0.as_chunks::<BLOCK_SIDE>().0[line];
    let left = f32x4::load_array_ref(simd, quarter(0)).combine(f32x4::load_array_ref(simd, quarter(1)));
    left.combine(f32x4::load_array_ref(simd, quarter(2)).combine(f32x4::load_array_ref(simd, quarter(3))))
}
