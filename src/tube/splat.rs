//! Renders segments of strokes into the planes of one band.
//!
//! A segment touches only a few blocks in each row, and such a short loop ends in a mispredicted branch. So the blocks
//! of many segments are listed first. Then each step runs over all of a segment's blocks: the cross-section, and the end
//! terms for the blocks near an end. The sum into the planes runs over the whole list. A short segment is all ends, so
//! a list of those needs only one loop.

use std::hint::select_unpredictable;

use fearless_simd::prelude::*;
use fearless_simd::{f32x8, f32x16, i32x8};

use super::bounds::Bounds;
use super::energy_buffer::{BAND_HEIGHT, BLOCK_ROWS, BLOCK_SIDE, Block, Plane, TILE_BLOCKS, TILE_COLUMNS};
use super::exposure::Weights;
use super::spot::{CrossSection, Segment, integral};

const MAX_BLOCKS: usize = 128;
const MAX_SEGMENTS: usize = 32;
/// Blocks are listed this many at a time, whether or not that many are needed.
const LISTED_AT_ONCE: usize = 8;
/// Blocks are tested for nearness to an end this many at a time.
const TESTED_AT_ONCE: usize = 32;
/// If a segment's light reaches less far to each side than this, each of its rows is listed at once.
const NARROW: f32 = 11.0;
/// The rows of such a segment are listed this many at a time, whether or not that many are needed.
const ROWS_AT_ONCE: usize = 4;
const SIDE: f32 = BLOCK_SIDE as f32;
/// From a block's first pixel to its centre.
const CENTRE: f32 = (SIDE - 1.0) / 2.0;

/// What all the blocks of one segment share. Lengths are in radii.
#[derive(Clone, Copy, Default)]
struct SegmentConstants {
    /// Each pixel's u and v, from the centre of its block.
    along: Block,
    across: Block,
    cross_section: CrossSection,
    half_length: f32,
    /// The ends do not affect a block whose centre is nearer than this to the segment's middle.
    clear_of_ends: f32,
    /// Where its blocks start in the list.
    first: usize,
}

pub struct Splatter<'a> {
    planes: &'a mut [Plane],
    top: f32,
    weights: Weights,
    constants: [SegmentConstants; MAX_SEGMENTS],
    segment_count: usize,
    /// Whether every listed block is near an end of its segment.
    are_all_short: bool,
    /// The segment of each listed block.
    owners: [u8; MAX_BLOCKS + LISTED_AT_ONCE],
    /// Each listed block's index in the band.
    entries: [i32; MAX_BLOCKS + LISTED_AT_ONCE],
    /// The u and v of each listed block's centre, from the middle of its segment.
    alongs: [f32; MAX_BLOCKS + TESTED_AT_ONCE],
    acrosses: [f32; MAX_BLOCKS + LISTED_AT_ONCE],
    energies: [Block; MAX_BLOCKS],
    count: usize,
}

impl<'a> Splatter<'a> {
    #[inline(always)]
    pub fn new(band: usize, planes: &'a mut [Plane]) -> Self {
        Self {
            planes,
            top: (band * BAND_HEIGHT) as f32,
            weights: Weights::default(),
            constants: [SegmentConstants::default(); _],
            segment_count: 0,
            are_all_short: true,
            owners: [0; _],
            entries: [0; _],
            alongs: [0.0; _],
            acrosses: [0.0; _],
            energies: [Block::default(); _],
            count: 0,
        }
    }

    /// Adds segments that all have the same weights. Call [`flush`](Self::flush) after the last.
    #[inline(always)]
    pub fn add<S: Simd>(&mut self, simd: S, segments: &[Segment], weights: &Weights) {
        if self.weights != *weights {
            self.flush(simd);
            self.weights = *weights;
        }
        for segment in segments {
            if self.segment_count == MAX_SEGMENTS {
                self.flush(simd);
            }
            self.prepare(simd, segment);
            self.list_blocks(simd, segment);
        }
    }

    #[inline(always)]
    fn prepare<S: Simd>(&mut self, simd: S, segment: &Segment) {
        let right = f32x16::from_fn(simd, |lane| (lane % BLOCK_SIDE) as f32 - CENTRE);
        let down = f32x16::from_fn(simd, |lane| (lane / BLOCK_SIDE) as f32 - CENTRE);
        let [along_x, along_y] = segment.along;
        let constants = &mut self.constants[self.segment_count];
        constants.along.store(right * along_x + down * along_y);
        constants.across.store(down * along_x - right * along_y);
        constants.cross_section = CrossSection::new(segment.peak);
        constants.first = self.count;
        constants.half_length = segment.half_length;
        constants.clear_of_ends = segment.half_length - 1.0 - CENTRE * (along_x.abs() + along_y.abs());
        self.are_all_short &= constants.clear_of_ends < 0.0;
        self.segment_count += 1;
    }

    #[inline(always)]
    fn list_blocks<S: Simd>(&mut self, simd: S, segment: &Segment) {
        let [x, y] = [segment.middle[0], segment.middle[1] - self.top];
        let steps = f32x8::from_fn(simd, |lane| lane as f32 * SIDE);
        // One lane for each row of blocks.
        let downs = steps + (CENTRE - y);
        let middles = downs * segment.slope;
        let lefts = (middles - segment.half_span).at_least(-segment.extent[0]) + x;
        let rights = (middles + segment.half_span).at_most(segment.extent[0]) + x;
        // A block holds the pixels from 4 n to 4 n + 3, so it is reached from 4 n − 1 onwards.
        let columns = (self.planes[0].tiles_across() * TILE_COLUMNS) as f32;
        let firsts: i32x8<S> = ((lefts + 1.0) * SIDE.recip()).at_least(0.0).at_most(columns).to_int();
        let ends: i32x8<S> = (rights * SIDE.recip() + 1.0).at_least(0.0).at_most(columns).to_int();
        let firsts = firsts.to_array();
        let ends = ends.to_array();
        let downs = downs.to_array();
        let row_of = |y: f32| ((y * SIDE.recip()) as i32).clamp(0, BLOCK_ROWS as i32) as usize;
        let rows = row_of(y - segment.extent[1] + 1.0)..row_of(y + segment.extent[1] + SIDE);
        if segment.extent[0] < NARROW {
            for top in rows.clone().step_by(ROWS_AT_ONCE) {
                self.make_room(simd, segment, ROWS_AT_ONCE * LISTED_AT_ONCE);
                for row in top..top + ROWS_AT_ONCE {
                    let lane = row % BLOCK_ROWS;
                    let blocks = select_unpredictable(row < rows.end, (ends[lane] - firsts[lane]).max(0), 0);
                    self.list_row(simd, segment, (row, downs[lane]), firsts[lane], blocks as usize);
                }
            }
            return;
        }
        for row in rows {
            let mut column = firsts[row];
            while column < ends[row] {
                self.make_room(simd, segment, LISTED_AT_ONCE);
                let blocks = ((ends[row] - column) as usize).min(LISTED_AT_ONCE);
                self.list_row(simd, segment, (row, downs[row]), column, blocks);
                column += LISTED_AT_ONCE as i32;
            }
        }
    }

    #[inline(always)]
    fn make_room<S: Simd>(&mut self, simd: S, segment: &Segment, blocks: usize) {
        if self.count > MAX_BLOCKS - blocks {
            self.flush(simd);
            self.prepare(simd, segment);
        }
    }

    /// Lists some blocks from `column` on, with one lane for each. The row's centre is `down` from the segment's middle.
    #[inline(always)]
    fn list_row<S: Simd>(&mut self, simd: S, segment: &Segment, (row, down): (usize, f32), column: i32, blocks: usize) {
        let [along_x, along_y] = segment.along;
        let steps = f32x8::from_fn(simd, |lane| lane as f32 * SIDE);
        let entry_steps = i32x8::from_fn(simd, |lane| (lane * BLOCK_ROWS) as i32);
        let at = self.count % MAX_BLOCKS;
        let right = column as f32 * SIDE + (CENTRE - segment.middle[0]);
        let entry = row as i32 + column * BLOCK_ROWS as i32;
        (entry_steps + entry).store_slice(&mut self.entries[at..][..LISTED_AT_ONCE]);
        let along = right * along_x + down * along_y;
        let across = down * along_x - right * along_y;
        (steps * along_x + along).store_slice(&mut self.alongs[at..][..LISTED_AT_ONCE]);
        (f32x8::splat(simd, across) - steps * along_y).store_slice(&mut self.acrosses[at..][..LISTED_AT_ONCE]);
        self.owners[at..][..LISTED_AT_ONCE].fill(self.segment_count as u8 - 1);
        self.count = at + blocks;
    }

    /// Renders the listed blocks.
    #[inline(never)]
    pub fn flush<S: Simd>(&mut self, simd: S) {
        simd.vectorize(
            #[inline(always)]
            || {
                if std::mem::replace(&mut self.are_all_short, true) {
                    self.compute_short_energies(simd);
                } else {
                    self.compute_energies(simd);
                }
                self.accumulate(simd);
                self.count = 0;
                self.segment_count = 0;
            },
        );
    }

    #[inline(always)]
    fn compute_short_energies<S: Simd>(&mut self, simd: S) {
        for at in 0..self.count.min(MAX_BLOCKS) {
            let constants = &self.constants[usize::from(self.owners[at]) % MAX_SEGMENTS];
            let energy = constants.cross_section.at(simd, constants.across.load(simd) + self.acrosses[at]);
            self.energies[at].store(energy * constants.end_term(simd, self.alongs[at]));
        }
    }

    #[inline(always)]
    fn compute_energies<S: Simd>(&mut self, simd: S) {
        let mut end = self.count;
        for constants in self.constants[..self.segment_count].iter().rev() {
            let blocks = constants.first..std::mem::replace(&mut end, constants.first);
            let across = constants.across.load(simd);
            let cross_section = constants.cross_section;
            for (energy, offset) in self.energies[blocks.clone()].iter_mut().zip(&self.acrosses[blocks.clone()]) {
                energy.store(cross_section.at(simd, across + *offset));
            }
            for first in blocks.clone().step_by(TESTED_AT_ONCE) {
                let alongs = &self.alongs[first..][..TESTED_AT_ONCE];
                let low = f32x16::from_slice(simd, &alongs[..16]).abs().simd_gt(constants.clear_of_ends).to_bitmask();
                let high = f32x16::from_slice(simd, &alongs[16..]).abs().simd_gt(constants.clear_of_ends).to_bitmask();
                let mut near_an_end = (low | high << 16) & !(u64::MAX << (blocks.end - first).min(TESTED_AT_ONCE));
                while near_an_end != 0 {
                    let at = (first + near_an_end.trailing_zeros() as usize) % MAX_BLOCKS;
                    let energy = &mut self.energies[at];
                    energy.store(energy.load(simd) * constants.end_term(simd, self.alongs[at]));
                    near_an_end &= near_an_end - 1;
                }
            }
        }
    }

    #[inline(always)]
    fn accumulate<S: Simd>(&mut self, simd: S) {
        let entries = &self.entries[..self.count];
        let energies = &self.energies;
        let planes = self.planes.iter_mut().zip(&self.weights).filter(|(_, weight)| **weight > 0.0);
        let mut planes = planes.map(|(plane, weight)| (blocks_for_writing(plane, entries), *weight));
        // Two planes at a time share the loads of each entry and its energy.
        while let Some((blocks, weight)) = planes.next() {
            let listed = entries.iter().zip(energies).map(|(entry, energy)| (*entry as usize, energy));
            if let Some((other_blocks, other_weight)) = planes.next() {
                let other_blocks = &mut other_blocks[..blocks.len()];
                for (index, energy) in listed {
                    let energy = energy.load(simd);
                    blocks[index].add(energy * weight);
                    other_blocks[index].add(energy * other_weight);
                }
            } else {
                for (index, energy) in listed {
                    blocks[index].add(energy.load(simd) * weight);
                }
            }
        }
    }
}

/// All the blocks of a plane. Those that are listed are ready to be added to.
#[inline(always)]
fn blocks_for_writing<'a>(plane: &'a mut Plane, entries: &[i32]) -> &'a mut [Block] {
    let mut tiles = plane.tiles_mut();
    if !tiles.are_all_lit() {
        entries.iter().for_each(|entry| _ = tiles.tile_for_writing(*entry as usize / TILE_BLOCKS));
    }
    tiles.into_blocks()
}

impl SegmentConstants {
    /// The fraction of the energy that the ends leave, in a block whose centre is this far along.
    #[inline(always)]
    fn end_term<S: Simd>(&self, simd: S, along: f32) -> f32x16<S> {
        let half_length = f32x16::splat(simd, self.half_length);
        let from_middle = (self.along.load(simd) + along).abs();
        let nearer_end = integral(half_length - from_middle);
        if self.half_length < 1.0 {
            (nearer_end + integral(half_length + from_middle)).at_least(0.0)
        } else {
            nearer_end + 0.5
        }
    }
}
