//! Planes of energy and light. They are split into bands of tiles, and dark tiles are skipped.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x16};
use rayon::prelude::*;

use super::{Exposure, PhosphorModel};
use crate::base::cache::prefetch_after;
use crate::base::units::{Seconds, Size};

pub const BAND_HEIGHT: usize = 32;
pub const TILE_WIDTH: usize = 16;
pub const TILE_HEIGHT: usize = 4;
pub const TILE_BLOCKS: usize = TILE_WIDTH * TILE_HEIGHT / 16;
/// The rows of tiles in a band.
pub const TILE_ROWS: usize = BAND_HEIGHT / TILE_HEIGHT;
/// The vector tube's blocks are squares, which stand side by side in a tile.
pub const BLOCK_SIDE: usize = TILE_HEIGHT;
/// A loop over the tiles asks for the memory this far ahead.
const TILES_AHEAD: usize = 16;
/// Planes up to this size reserve their memory at the start, because a thread that asks the system for memory holds up
/// the page faults of the others. Larger planes wait, so that a sparse picture needs little memory.
const MAX_RESERVED_PIXELS: usize = 1 << 21;
/// Stored energy is dropped when its light would be dimmer than this, so that trails end.
const MIN_LIGHT: f64 = 1e-5;

/// Sixteen pixels. The vector tube lays them out 4 by 4, and the raster tube in a row.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub struct Block(pub [f32; 16]);

pub type Tile = [Block; TILE_BLOCKS];

pub static DARK_TILE: Tile = [Block([0.0; 16]); _];

impl Block {
    #[inline(always)]
    pub fn load<S: Simd>(&self, simd: S) -> f32x16<S> {
        f32x16::load_array_ref(simd, &self.0)
    }

    #[inline(always)]
    pub fn store<S: Simd>(&mut self, value: f32x16<S>) {
        value.store_array(&mut self.0);
    }

    #[inline(always)]
    pub fn add<S: Simd>(&mut self, value: f32x16<S>) {
        self.store(self.load(value.simd) + value);
    }
}

/// One quantity over one band. It takes almost no memory until it is written to.
///
/// The tiles lie row after row, so a painter reads the memory in order.
pub struct Plane {
    tiles: Vec<Tile>,
    /// A tile that is not lit counts as zero, whatever it holds.
    lit: Vec<bool>,
    lit_count: usize,
    tiles_across: usize,
}

/// One row of a plane's tiles.
#[derive(Clone, Copy, Default)]
pub struct TileRow<'a> {
    tiles: &'a [Tile],
    lit: &'a [bool],
}

/// A plane that is open for writing.
pub struct Tiles<'a> {
    tiles: &'a mut [Tile],
    lit: &'a mut [bool],
    lit_count: &'a mut usize,
}

impl Plane {
    fn new(tiles_across: usize, reserves: bool) -> Self {
        let mut plane = Self { tiles: Vec::new(), lit: Vec::new(), lit_count: 0, tiles_across };
        plane.lit.resize(TILE_ROWS * plane.stride(), false);
        if reserves {
            plane.tiles.reserve_exact(plane.lit.len());
        }
        plane
    }

    #[inline(always)]
    pub fn tiles_across(&self) -> usize {
        self.tiles_across
    }

    /// From one row of tiles to the next. It is odd, because addresses that are a power of two apart hold each other up.
    #[inline(always)]
    pub fn stride(&self) -> usize {
        self.tiles_across | 1
    }

    #[inline(always)]
    pub fn is_dark(&self) -> bool {
        self.lit_count == 0
    }

    #[inline(always)]
    pub fn row(&self, row: usize) -> TileRow<'_> {
        let tiles = row * self.stride()..row * self.stride() + self.tiles_across;
        TileRow { tiles: self.tiles.get(tiles.clone()).unwrap_or_default(), lit: &self.lit[tiles] }
    }

    /// Each with its index.
    pub fn lit_tiles(&self) -> impl Iterator<Item = (usize, &Tile)> {
        self.tiles.iter().enumerate().filter(|(index, _)| self.lit[*index])
    }

    pub fn tile(&self, index: usize) -> Option<&Tile> {
        TileRow { tiles: &self.tiles, lit: &self.lit }.get(index)
    }

    #[inline(always)]
    pub fn tiles_mut(&mut self) -> Tiles<'_> {
        if self.tiles.is_empty() {
            self.allocate();
        }
        Tiles { tiles: &mut self.tiles[..self.lit.len()], lit: &mut self.lit, lit_count: &mut self.lit_count }
    }

    /// All the blocks, tile after tile. Only those that are listed are ready to be added to.
    #[inline(always)]
    pub fn blocks_for_writing(&mut self, entries: &[i32]) -> &mut [Block] {
        let is_all_lit = self.lit_count == TILE_ROWS * self.tiles_across;
        let mut tiles = self.tiles_mut();
        if !is_all_lit {
            entries.iter().for_each(|entry| _ = tiles.tile_for_writing(*entry as usize / TILE_BLOCKS));
        }
        tiles.tiles.as_flattened_mut()
    }

    #[cold]
    fn allocate(&mut self) {
        self.tiles.resize(self.lit.len(), DARK_TILE);
    }

    pub fn clear(&mut self) {
        if std::mem::take(&mut self.lit_count) > 0 {
            self.lit.fill(false);
        }
    }
}

impl<'a> TileRow<'a> {
    #[inline(always)]
    pub fn is_lit(self, column: usize) -> bool {
        self.lit[column]
    }

    #[inline(always)]
    pub fn get(self, column: usize) -> Option<&'a Tile> {
        let tile = self.tiles.get(column)?;
        self.lit[column].then_some(tile)
    }

    /// For a reader that goes through the tiles in order.
    #[inline(always)]
    pub fn get_or_dark(self, column: usize) -> &'a Tile {
        let Some(tile) = self.get(column) else { return &DARK_TILE };
        prefetch_after(tile, TILES_AHEAD);
        tile
    }
}

impl Tiles<'_> {
    /// A tile, ready to be added to.
    #[inline(always)]
    pub fn tile_for_writing(&mut self, index: usize) -> &mut Tile {
        let tile = &mut self.tiles[index];
        if !self.lit[index] {
            self.lit[index] = true;
            *self.lit_count += 1;
            *tile = [Block::default(); _];
        }
        tile
    }
}

/// How one exposure changes the energy that one decay term has stored.
#[derive(Clone, Copy)]
struct DecayFactors {
    layer: usize,
    remaining: f32,
    emitted: f32,
    min_energy: f32,
}

pub struct EnergyBuffer {
    pub size: Size,
    pub tiles_across: usize,
    /// From the top down, each with all the planes.
    pub bands: Vec<Vec<Plane>>,
    pub level: Level,
    /// One for each decay term. They are applied when the bands are next processed.
    pending_decay: Vec<DecayFactors>,
    is_decay_pending: bool,
}

impl EnergyBuffer {
    pub fn new(size: Size, planes: usize, level: Level) -> Self {
        let tiles_across = (size.width as usize).div_ceil(TILE_WIDTH);
        let band = |_| (0..planes).map(|_| Plane::new(tiles_across, size.area() <= MAX_RESERVED_PIXELS)).collect();
        let bands = (0..(size.height as usize).div_ceil(BAND_HEIGHT)).map(band).collect();
        Self { size, tiles_across, bands, level, pending_decay: Vec::new(), is_decay_pending: false }
    }

    /// One plane of light for each layer of a phosphor, followed by one plane of energy for each decay term.
    pub fn for_phosphor(size: Size, phosphor: &PhosphorModel, level: Level) -> Self {
        Self::new(size, phosphor.plane_layers().count(), level)
    }

    pub fn clear(&mut self) {
        self.bands.iter_mut().flatten().for_each(Plane::clear);
    }

    /// Starts an exposure. The light is set to what the stored energy emits, and the stored energy decays.
    ///
    /// The work is done later, in [`decayed_bands`](Self::decayed_bands), which saves a pass through memory.
    pub fn start_decay(&mut self, phosphor: &PhosphorModel, exposure: &Exposure) {
        let pending_decay =
            phosphor.terms.iter().zip(exposure.decay_factors(phosphor)).map(|(term, (remaining, emitted))| {
                DecayFactors {
                    layer: term.layer,
                    remaining,
                    emitted,
                    min_energy: min_stored_energy(term.time_constant, exposure.period),
                }
            });
        self.pending_decay.clear();
        self.pending_decay.extend(pending_decay);
        self.is_decay_pending = true;
    }

    pub fn decayed_bands(&mut self) -> impl IndexedParallelIterator<Item = &mut [Plane]> {
        let pending_decay = if std::mem::take(&mut self.is_decay_pending) { &self.pending_decay[..] } else { &[] };
        let level = self.level;
        self.bands.par_iter_mut().with_max_len(1).map(move |band| {
            if !pending_decay.is_empty() {
                let layers = band.len() - pending_decay.len();
                let (lights, stores) = band.split_at_mut(layers);
                lights.iter_mut().for_each(Plane::clear);
                for (store, factors) in stores.iter_mut().zip(pending_decay).filter(|(store, _)| !store.is_dark()) {
                    dispatch!(level, simd => factors.apply(simd, store.tiles_mut(), lights[factors.layer].tiles_mut()));
                }
            }
            band.as_mut_slice()
        })
    }

    /// Applies any decay that is still pending.
    pub fn finish_decay(&mut self) {
        if self.is_decay_pending {
            self.decayed_bands().for_each(|_| {});
        }
    }
}

/// A fast term emits its energy in a short burst, which is bright in slow motion. So its threshold is lower.
fn min_stored_energy(time_constant: Seconds, period: Seconds) -> f32 {
    (MIN_LIGHT * (time_constant / period).min(1.0)) as f32
}

impl DecayFactors {
    #[inline(always)]
    fn apply<S: Simd>(self, simd: S, store: Tiles<'_>, light: Tiles<'_>) {
        let zero = f32x16::splat(simd, 0.0);
        let mut faded_tiles = 0;
        let mut new_lights = 0;
        let lights = light.tiles.iter_mut().zip(light.lit);
        for ((stored, is_stored), (light, is_lit)) in store.tiles.iter_mut().zip(store.lit).zip(lights) {
            if !*is_stored {
                continue;
            }
            prefetch_after(stored, TILES_AHEAD);
            prefetch_after(light, TILES_AHEAD);
            let mut total = zero;
            let was_lit = std::mem::replace(is_lit, true);
            for (stored, light) in stored.iter_mut().zip(light) {
                let energy = stored.load(simd);
                light.store(if was_lit { light.load(simd) + energy * self.emitted } else { energy * self.emitted });
                let faded = energy * self.remaining;
                let faded = faded.simd_gt(self.min_energy).select(faded, zero);
                total += faded;
                stored.store(faded);
            }
            *is_stored = total.simd_gt(zero).any_true();
            faded_tiles += usize::from(!*is_stored);
            new_lights += usize::from(!was_lit);
        }
        *store.lit_count -= faded_tiles;
        *light.lit_count += new_lights;
    }
}
