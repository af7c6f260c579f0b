//! Planes of energy and light, in bands of tiles, with a record of which tiles are dark.

use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x16};
use rayon::prelude::*;

use super::{Coating, Exposure};
use crate::units::{Seconds, Size};

pub const TILE_WIDTH: usize = 16;
pub const BAND_HEIGHT: usize = 32;
pub const TILE_BLOCKS: usize = TILE_WIDTH * BAND_HEIGHT / 16;
/// Stored energy is dropped once the light it could give is this dim, so trails end.
const FAINTEST: f64 = 1e-5;

/// Sixteen pixels. The vector tube lays them out 4 by 4, and the raster tube in a row.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub struct Block(pub [f32; 16]);

impl Block {
    #[inline(always)]
    pub fn load<S: Simd>(&self, simd: S) -> f32x16<S> {
        f32x16::load_array_ref(simd, &self.0)
    }

    #[inline(always)]
    pub fn store<S: Simd>(&mut self, value: f32x16<S>) {
        value.store_array(&mut self.0);
    }
}

/// One quantity over one band. It takes no memory until something is written to it.
#[derive(Default)]
pub struct Plane {
    blocks: Vec<Block>,
    /// A tile that is not lit counts as zero, whatever its blocks hold.
    lit: Vec<bool>,
}

impl Plane {
    #[inline(always)]
    pub fn tile(&self, tile: usize) -> Option<&[Block]> {
        self.lit.get(tile)?.then(|| &self.blocks[tile * TILE_BLOCKS..][..TILE_BLOCKS])
    }

    /// All the band's blocks, with `tiles` ready to be added to.
    #[inline(always)]
    pub fn wake(&mut self, tiles: Range<usize>, tiles_across: usize) -> &mut [Block] {
        if self.lit.is_empty() {
            self.blocks.resize(tiles_across * TILE_BLOCKS, Block::default());
            self.lit.resize(tiles_across, false);
        }
        for tile in tiles {
            if !self.lit[tile] {
                self.lit[tile] = true;
                self.blocks[tile * TILE_BLOCKS..][..TILE_BLOCKS].fill(Block::default());
            }
        }
        &mut self.blocks
    }

    #[inline(always)]
    pub fn wake_tile(&mut self, tile: usize, tiles_across: usize) -> &mut [Block] {
        &mut self.wake(tile..tile + 1, tiles_across)[tile * TILE_BLOCKS..][..TILE_BLOCKS]
    }

    pub fn darken(&mut self) {
        self.lit.fill(false);
    }
}

pub struct Plate {
    pub size: Size,
    pub tiles_across: usize,
    /// From the top down, each with all the planes.
    pub bands: Vec<Vec<Plane>>,
    pub level: Level,
}

impl Plate {
    pub fn new(size: Size, planes: usize, level: Level) -> Self {
        let band = |_| (0..planes).map(|_| Plane::default()).collect();
        let bands = (0..(size.height as usize).div_ceil(BAND_HEIGHT)).map(band).collect();
        Self { size, tiles_across: (size.width as usize).div_ceil(TILE_WIDTH), bands, level }
    }

    /// Planes of light for the layers of a coating, then planes of energy for its terms.
    pub fn coated(size: Size, coating: &Coating, level: Level) -> Self {
        Self::new(size, coating.plane_layers().count(), level)
    }

    pub fn darken(&mut self) {
        self.bands.iter_mut().flatten().for_each(Plane::darken);
    }

    /// Starts an exposure: the light becomes what the stored energy gives off, and that fades.
    pub fn fade(&mut self, coating: &Coating, exposure: &Exposure) {
        let (fading, level) = (exposure.fading(coating), self.level);
        self.bands.par_iter_mut().for_each(|band| {
            let (lights, stores) = band.split_at_mut(coating.layers.len());
            lights.iter_mut().for_each(Plane::darken);
            for ((store, term), (left, seen)) in stores.iter_mut().zip(&coating.terms).zip(&fading) {
                let faintest = faintest_energy(term.time_constant, exposure.period);
                dispatch!(level, simd => fade_plane(simd, store, &mut lights[term.layer], *left, *seen, faintest));
            }
        });
    }
}

/// A quick term gives off its energy in a burst, which slow motion makes bright.
fn faintest_energy(time_constant: Seconds, period: Seconds) -> f32 {
    (FAINTEST * (time_constant / period).min(1.0)) as f32
}

#[inline(always)]
fn fade_plane<S: Simd>(simd: S, store: &mut Plane, light: &mut Plane, left: f32, seen: f32, faintest: f32) {
    let (tiles_across, zero) = (store.lit.len(), f32x16::splat(simd, 0.0));
    for (tile, (stored, lit)) in store.blocks.chunks_exact_mut(TILE_BLOCKS).zip(&mut store.lit).enumerate() {
        if !*lit {
            continue;
        }
        let mut largest = zero;
        for (stored, light) in stored.iter_mut().zip(light.wake_tile(tile, tiles_across)) {
            let energy = stored.load(simd);
            light.store(light.load(simd) + energy * seen);
            let faded = energy * left;
            let faded = faded.simd_gt(faintest).select(faded, zero);
            largest = largest.max(faded);
            stored.store(faded);
        }
        *lit = largest.reduce_max() > 0.0;
    }
}
