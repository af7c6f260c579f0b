//! The Gaussian spot, dragged along a straight piece of a stroke.
//!
//! At u along a piece of length L and v across it, the energy is
//! `exp(−v² / 2σ²) · [Φ(u / σ) − Φ((u − L) / σ)]`. Both factors are polynomials here, fitted to
//! within 0.3 % of the peak and exactly zero beyond 3.4 σ, so a piece has a definite edge.

use fearless_simd::prelude::*;
use fearless_simd::{dispatch, f32x16};
use rayon::prelude::*;

use super::exposure::Weights;
use super::plate::{BAND_HEIGHT, Block, Plane, Plate, TILE_WIDTH};
use crate::geometry::{Point, Vector};

/// The spot's radius, in standard deviations.
pub const REACH: f64 = 3.4;
/// A block is this many pixels wide and high.
pub const BLOCK_SIDE: usize = 4;
pub const BLOCK_ROWS: usize = BAND_HEIGHT / BLOCK_SIDE;
/// In radii. A shorter piece is stretched to this, which keeps the difference of Φs precise.
const SHORTEST: f64 = 0.02;
/// Pieces are laid down in batches, to bound the memory that they take.
const BATCH: usize = 1 << 16;

/// In pane pixels; `along` and `length` are in radii.
#[derive(Clone, Copy)]
struct Piece {
    from: [f32; 2],
    to: [f32; 2],
    along: [f32; 2],
    length: f32,
    radius: f32,
    peak: f32,
    weights: u32,
}

/// Pieces waiting to be laid down, sorted into the bands that they touch.
#[derive(Default)]
pub struct Batch {
    pieces: Vec<Piece>,
    weights: Vec<Weights>,
    bins: Vec<Vec<u32>>,
}

impl Batch {
    /// Sets the weights of the pieces that follow, and gives the number of planes they reach.
    pub fn weigh(&mut self, weights: Weights) -> usize {
        if self.pieces.last().is_none_or(|piece| piece.weights as usize + 1 < self.weights.len()) {
            self.weights.pop();
        }
        self.weights.push(weights);
        weights.iter().filter(|weight| **weight > 0.0).count()
    }

    /// Adds a piece whose energy is that of a line of peak 1 and length `energy`.
    #[inline]
    pub fn add(&mut self, plate: &mut Plate, mut from: Point, mut to: Point, radius: f64, energy: f64) {
        let mut length = from.distance(to);
        let direction = if length > 1e-9 { (to - from) * length.recip() } else { Vector::X };
        if length < SHORTEST * radius {
            length = SHORTEST * radius;
            from = from.midpoint(to) - direction * (length / 2.0);
            to = from + direction * length;
        }
        self.bins.resize_with(plate.bands.len(), Vec::new);
        let band_of = |y: f64| (y * (1.0 / BAND_HEIGHT as f64)) as i32;
        let (top, bottom) = (from.y.min(to.y) - radius, from.y.max(to.y) + radius);
        let bins = self.bins.iter_mut().take(band_of(bottom) as usize + 1).skip(band_of(top).max(0) as usize);
        bins.for_each(|bin| bin.push(self.pieces.len() as u32));
        let single = |point: Point| point.to_array().map(|part| part as f32);
        self.pieces.push(Piece {
            from: single(from),
            to: single(to),
            along: single(direction * radius.recip()),
            length: (length / radius) as f32,
            radius: radius as f32,
            peak: (energy / length) as f32,
            weights: self.weights.len() as u32 - 1,
        });
        if self.pieces.len() >= BATCH {
            self.lay_down(plate);
        }
    }

    pub fn lay_down(&mut self, plate: &mut Plate) {
        if self.pieces.is_empty() {
            return;
        }
        let (level, tiles_across, batch) = (plate.level, plate.tiles_across, &*self);
        plate.bands.par_iter_mut().zip(&self.bins).enumerate().for_each(|(band, (planes, bin))| {
            let top = (band * BAND_HEIGHT) as f32;
            dispatch!(level, simd => lay_band(simd, batch, bin, &mut Band { planes, top, tiles_across }));
        });
        self.pieces.clear();
        self.bins.iter_mut().for_each(Vec::clear);
        self.weights.drain(..self.weights.len() - 1);
    }
}

/// Blocks run down each column of a band, so a tile's blocks lie together.
struct Band<'a> {
    planes: &'a mut [Plane],
    top: f32,
    tiles_across: usize,
}

/// Blocks that one piece lights, by index, and the energy that it leaves in each.
struct Footprint {
    count: usize,
    indices: [u16; Self::ROOM],
    energies: [Block; Self::ROOM],
}

impl Footprint {
    const ROOM: usize = 128;

    #[inline(always)]
    fn spread<S: Simd>(&mut self, simd: S, band: &mut Band<'_>, weights: &Weights, peak: f32, columns: [i32; 2]) {
        let tile_of = |column: i32| column as usize * BLOCK_SIDE / TILE_WIDTH;
        for (plane, weight) in band.planes.iter_mut().zip(weights).filter(|(_, weight)| **weight > 0.0) {
            let blocks = plane.wake(tile_of(columns[0])..tile_of(columns[1]) + 1, band.tiles_across);
            let weight = f32x16::splat(simd, weight * peak);
            for (index, energy) in self.indices[..self.count].iter().zip(&self.energies) {
                let block = &mut blocks[usize::from(*index)];
                block.store(block.load(simd) + energy.load(simd) * weight);
            }
        }
        self.count = 0;
    }
}

#[inline(always)]
fn lay_band<S: Simd>(simd: S, batch: &Batch, bin: &[u32], band: &mut Band<'_>) {
    let lane_x = f32x16::from_fn(simd, |lane| (lane % BLOCK_SIDE) as f32);
    let lane_y = f32x16::from_fn(simd, |lane| (lane / BLOCK_SIDE) as f32);
    let mut footprint = Footprint { count: 0, indices: [0; _], energies: [Block::default(); _] };
    let last_column = (band.tiles_across * TILE_WIDTH / BLOCK_SIDE) as i32 - 1;
    for index in bin {
        let piece = &batch.pieces[*index as usize];
        let weights = &batch.weights[piece.weights as usize];
        let ([x, y], [along_x, along_y]) = ([piece.from[0], piece.from[1] - band.top], piece.along);
        let (lane_u, lane_v) = (lane_x * along_x + lane_y * along_y, lane_y * along_x - lane_x * along_y);
        let (firsts, lasts, rows) = piece.blocks_by_row(simd, band.top, last_column);
        let mut columns = [i32::MAX, 0];
        for row in rows {
            let down = (row * BLOCK_SIDE) as f32 - y;
            columns = [columns[0].min(firsts[row]), columns[1].max(lasts[row])];
            for column in firsts[row]..lasts[row] + 1 {
                let right = (column * BLOCK_SIDE as i32) as f32 - x;
                let u = lane_u + (right * along_x + down * along_y);
                let v = lane_v + (down * along_x - right * along_y);
                let energy = across(simd, v) * (integral(simd, u) - integral(simd, u - piece.length)).max(0.0);
                footprint.indices[footprint.count] = (column as usize * BLOCK_ROWS + row) as u16;
                footprint.energies[footprint.count].store(energy);
                footprint.count += 1;
                if footprint.count == Footprint::ROOM {
                    footprint.spread(simd, band, weights, piece.peak, columns);
                }
            }
        }
        if footprint.count > 0 {
            footprint.spread(simd, band, weights, piece.peak, columns);
        }
    }
}

impl Piece {
    /// For each row of blocks in the band at `top`, the first and last column that the piece can
    /// reach; and the rows that it can reach.
    #[inline(always)]
    fn blocks_by_row<S: Simd>(
        &self,
        simd: S,
        top: f32,
        last_column: i32,
    ) -> ([i32; 8], [i32; 8], std::ops::Range<usize>) {
        use fearless_simd::{f32x8, i32x8};
        const SIDE: f32 = BLOCK_SIDE as f32;
        let ([x, y], radius) = ([self.from[0], self.from[1] - top], self.radius);
        let (across, down) = (self.to[0] - x, self.to[1] - self.from[1]);
        let (left, right) = (x.min(self.to[0]) - radius, x.max(self.to[0]) + radius);
        let (mut low, mut high) = (f32x8::splat(simd, left), f32x8::splat(simd, right));
        // A piece that is almost level fills its box.
        if down.abs() > 1e-3 * across.abs() {
            let slope = across / down;
            let half_width = (radius * self.along[1]).abs().recip() * radius + slope.abs() * (SIDE - 1.0) / 2.0;
            let middles = (f32x8::from_fn(simd, |row| row as f32 * SIDE + (SIDE - 1.0) / 2.0) - y) * slope + x;
            (low, high) = (low.max(middles - half_width), high.min(middles + half_width));
        }
        // A block holds the pixels from 4 n to 4 n + 3, so it is reached from 4 n − 1 onwards.
        let limit = last_column as f32;
        let firsts: i32x8<S> = ((low + 1.0) * SIDE.recip()).max(0.0).min(limit + 1.0).to_int();
        let ends: i32x8<S> = (high * SIDE.recip() + 1.0).max(0.0).min(limit + 1.0).to_int();
        let first_row = ((y.min(y + down) - radius + 1.0) / SIDE) as usize;
        let end_row = ((y.max(y + down) + radius) / SIDE + 1.0) as usize;
        (firsts.to_array(), (ends - 1).to_array(), first_row..end_row.min(BLOCK_ROWS))
    }
}

/// `exp(−v² / 2σ²)`, for v in radii.
#[inline(always)]
fn across<S: Simd>(simd: S, v: f32x16<S>) -> f32x16<S> {
    let inside = (f32x16::splat(simd, 1.0) - v * v).max(0.0);
    let squared = inside * inside;
    squared * ((squared * squared * 0.509_967_45 + 0.366_191_1) * squared + 0.123_841_47)
}

/// `Φ(u / σ) − ½`, for u in radii.
#[inline(always)]
fn integral<S: Simd>(simd: S, u: f32x16<S>) -> f32x16<S> {
    let u = u.max(-1.0).min(1.0);
    let square = u * u;
    let mut sum = f32x16::splat(simd, -0.255_416_03);
    for coefficient in [1.349_66, -2.927_427_8, 3.425_984, -2.441_244_4, 1.348_444_2] {
        sum = sum * square + coefficient;
    }
    sum * u
}
