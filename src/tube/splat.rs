//! Renders segments of strokes into the planes of one band.
//!
//! A segment touches only a few blocks in each row, and such a short loop ends in a mispredicted branch. So the blocks
//! of many segments are listed first. One loop finds the end terms for the blocks near an end, and another runs over the
//! whole list. That one both computes and adds each energy, so the arithmetic fills the wait for the planes' memory.
//! A short segment is all ends, so a list of those needs only the second loop.

use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{f32x8, f32x16, i32x8};

use super::bounds::Bounds;
use super::energy_buffer::{BAND_HEIGHT, BLOCK_SIDE, Block, Plane, TILE_BLOCKS, TILE_ROWS};
use super::exposure::Weights;
use super::footprints::Footprints;
use super::spot::{CrossSection, Segment, integral};

const MAX_BLOCKS: usize = 128;
const MAX_SEGMENTS: usize = 32;
/// Blocks are listed this many at a time, whether or not that many are needed.
const LISTED_AT_ONCE: usize = 8;
/// Rows are listed this many at a time, whether or not that many are needed.
const ROWS_AT_ONCE: usize = 4;
/// Blocks are tested for nearness to an end this many at a time.
const TESTED_AT_ONCE: usize = u64::BITS as usize;
const SIDE: f32 = BLOCK_SIDE as f32;
/// From a block's first pixel to its centre.
const CENTRE: f32 = (SIDE - 1.0) / 2.0;

/// What all the blocks of one segment share, in an array for each quantity. Lengths are in radii.
#[derive(Default)]
struct SegmentConstants {
    /// Each pixel's u and v, from the centre of its block.
    alongs: [Block; MAX_SEGMENTS],
    acrosses: [Block; MAX_SEGMENTS],
    cross_sections: [CrossSection; MAX_SEGMENTS],
    half_lengths: [f32; MAX_SEGMENTS],
    labels: [u32; MAX_SEGMENTS],
}

pub struct Splatter<'a> {
    planes: &'a mut [Plane],
    /// If there is one, the energy goes here, and the planes stay as they are.
    recording: Option<&'a mut Footprints>,
    top: f32,
    weights: Weights,
    constants: SegmentConstants,
    segment_count: usize,
    /// Whether every listed block is near an end of its segment.
    are_all_short: bool,
    /// The segment of each listed block.
    owners: [u8; MAX_BLOCKS + LISTED_AT_ONCE],
    /// Each listed block's index in the band.
    entries: [i32; MAX_BLOCKS + LISTED_AT_ONCE],
    /// The u and v of each listed block's centre, from the middle of its segment.
    alongs: [f32; MAX_BLOCKS + LISTED_AT_ONCE],
    acrosses: [f32; MAX_BLOCKS + LISTED_AT_ONCE],
    /// The ends do not affect a block whose centre is nearer than this to its segment's middle.
    clearances: [f32; MAX_BLOCKS + LISTED_AT_ONCE],
    /// Which of the end terms each listed block has.
    terms: [u8; MAX_BLOCKS],
    /// The first is for the blocks far from an end.
    end_terms: [Block; MAX_BLOCKS + 1],
    /// Kept only for the planes after the first two.
    energies: [Block; MAX_BLOCKS],
    count: usize,
}

impl<'a> Splatter<'a> {
    #[inline(always)]
    pub fn new(band: usize, planes: &'a mut [Plane], recording: Option<&'a mut Footprints>) -> Self {
        Self {
            planes,
            recording,
            top: (band * BAND_HEIGHT) as f32,
            weights: Weights::default(),
            constants: SegmentConstants::default(),
            segment_count: 0,
            are_all_short: true,
            owners: [0; _],
            entries: [0; _],
            alongs: [0.0; _],
            acrosses: [0.0; _],
            clearances: [0.0; _],
            terms: [0; _],
            end_terms: [Block::default(); _],
            energies: [Block::default(); _],
            count: 0,
        }
    }

    pub fn is_recording(&self) -> bool {
        self.recording.is_some()
    }

    /// Sets the weights of the segments that follow.
    #[inline(always)]
    pub fn set_weights<S: Simd>(&mut self, simd: S, weights: &Weights) {
        if self.weights != *weights {
            self.flush(simd);
            self.weights = *weights;
        }
    }

    /// Call [`flush`](Self::flush) after the last segments.
    #[inline(always)]
    pub fn add<S: Simd>(&mut self, simd: S, segments: &[Segment]) {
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
        let owner = self.segment_count;
        self.constants.alongs[owner].store(right * along_x + down * along_y);
        self.constants.acrosses[owner].store(down * along_x - right * along_y);
        self.constants.cross_sections[owner] = CrossSection::new(segment.peak);
        self.constants.half_lengths[owner] = segment.half_length;
        self.constants.labels[owner] = segment.label;
        self.are_all_short &= clearance(segment) < 0.0;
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
        let columns = (self.planes[0].tiles_across() * TILE_BLOCKS) as f32;
        let mut firsts: i32x8<S> = ((lefts + 1.0) * SIDE.recip()).at_least(0.0).at_most(columns).to_int();
        let ends: i32x8<S> = (rights * SIDE.recip() + 1.0).at_least(0.0).at_most(columns).to_int();
        let row_of = |y: f32| ((y * SIDE.recip()) as i32).clamp(0, TILE_ROWS as i32);
        let rows = row_of(y - segment.extent[1] + 1.0)..row_of(y + segment.extent[1] + SIDE);
        let lanes = i32x8::from_fn(simd, |lane| lane as i32);
        let zero = i32x8::splat(simd, 0);
        let ends = (lanes.simd_ge(rows.start) & lanes.simd_lt(rows.end)).select(ends, zero);
        let row_starts = lanes * (self.planes[0].stride() * TILE_BLOCKS) as i32;
        let [along_x, along_y] = segment.along;
        let along_steps = steps * along_x;
        let across_steps = steps * along_y;
        let clearance = f32x8::splat(simd, clearance(segment));
        loop {
            let counts = (ends - firsts).max(zero).min(LISTED_AT_ONCE as i32).to_array();
            let entries = (row_starts + firsts).to_array();
            let rights = firsts.to_float::<f32x8<S>>() * SIDE + (CENTRE - x);
            let alongs = (rights * along_x + downs * along_y).to_array();
            let acrosses = (downs * along_x - rights * along_y).to_array();
            let mut top = rows.start as usize;
            while top < rows.end as usize {
                if self.count > MAX_BLOCKS - ROWS_AT_ONCE * LISTED_AT_ONCE {
                    self.flush(simd);
                    self.prepare(simd, segment);
                }
                let owner = self.segment_count as u8 - 1;
                let mut count = self.count;
                for row in top..top + ROWS_AT_ONCE {
                    let row = row % TILE_ROWS;
                    let listed = count % MAX_BLOCKS..count % MAX_BLOCKS + LISTED_AT_ONCE;
                    (lanes + entries[row]).store_slice(&mut self.entries[listed.clone()]);
                    (along_steps + alongs[row]).store_slice(&mut self.alongs[listed.clone()]);
                    (f32x8::splat(simd, acrosses[row]) - across_steps).store_slice(&mut self.acrosses[listed.clone()]);
                    clearance.store_slice(&mut self.clearances[listed.clone()]);
                    self.owners[listed].fill(owner);
                    count += counts[row] as usize;
                }
                self.count = count;
                top += ROWS_AT_ONCE;
            }
            firsts += LISTED_AT_ONCE as i32;
            if !firsts.simd_lt(ends).any_true() {
                break;
            }
        }
    }

    /// Renders the listed blocks.
    #[inline(never)]
    pub fn flush<S: Simd>(&mut self, simd: S) {
        simd.vectorize(
            #[inline(always)]
            || {
                let are_all_short = std::mem::replace(&mut self.are_all_short, true);
                if are_all_short && !self.is_recording() {
                    self.accumulate::<S, true>(simd);
                } else {
                    self.compute_end_terms(simd);
                    if self.is_recording() { self.record(simd) } else { self.accumulate::<S, false>(simd) }
                }
                self.count = 0;
                self.segment_count = 0;
            },
        );
    }

    /// Adds the footprints of some strokes, after all that was added before.
    #[inline(always)]
    pub fn replay<S: Simd>(&mut self, simd: S, footprints: &Footprints, blocks: Range<usize>, weights: &Weights) {
        if !blocks.is_empty() {
            self.flush(simd);
            footprints.add_to(simd, blocks, weights, self.planes);
        }
    }

    #[inline(always)]
    fn record<S: Simd>(&mut self, simd: S) {
        let Some(footprints) = &mut self.recording else { return };
        for at in 0..self.count.min(MAX_BLOCKS) {
            let owner = self.owners[at];
            let end_term = self.end_terms[usize::from(self.terms[at])].load(simd);
            let energy = self.constants.cross_section(simd, owner, self.acrosses[at]) * end_term;
            footprints.push(self.constants.labels[usize::from(owner)], self.entries[at], energy);
        }
    }

    #[inline(always)]
    fn compute_end_terms<S: Simd>(&mut self, simd: S) {
        self.terms.fill(0);
        self.end_terms[0].store(f32x16::splat(simd, 1.0));
        let mut term = 0;
        for first in (0..self.count).step_by(TESTED_AT_ONCE) {
            let mut near_an_end = 0;
            for lane in (0..TESTED_AT_ONCE).step_by(16) {
                let alongs = f32x16::from_slice(simd, &self.alongs[first + lane..][..16]);
                let clearances = f32x16::from_slice(simd, &self.clearances[first + lane..][..16]);
                near_an_end |= alongs.abs().simd_gt(clearances).to_bitmask() << lane;
            }
            near_an_end &= u64::MAX >> (first + TESTED_AT_ONCE).saturating_sub(self.count);
            while near_an_end != 0 {
                let at = (first + near_an_end.trailing_zeros() as usize) % MAX_BLOCKS;
                term += 1;
                self.terms[at] = term;
                self.end_terms[usize::from(term)].store(self.constants.end_term(
                    simd,
                    self.owners[at],
                    self.alongs[at],
                ));
                near_an_end &= near_an_end - 1;
            }
        }
    }

    #[inline(always)]
    fn accumulate<S: Simd, const ARE_ALL_SHORT: bool>(&mut self, simd: S) {
        let entries = &self.entries[..self.count.min(MAX_BLOCKS)];
        let planes = self.planes.iter_mut().zip(&self.weights).filter(|(_, weight)| **weight > 0.0);
        let mut planes = planes.map(|(plane, weight)| (plane.blocks_for_writing(entries), *weight));
        let Some((blocks, weight)) = planes.next() else { return };
        let (other_blocks, other_weight) = planes.next().unwrap_or_default();
        let mut planes = planes.peekable();
        let has_more_planes = planes.peek().is_some();
        for (at, entry) in entries.iter().enumerate() {
            let owner = self.owners[at];
            let end_term = if ARE_ALL_SHORT {
                self.constants.end_term(simd, owner, self.alongs[at])
            } else {
                self.end_terms[usize::from(self.terms[at])].load(simd)
            };
            let energy = self.constants.cross_section(simd, owner, self.acrosses[at]) * end_term;
            let block = &mut blocks[*entry as usize];
            let sum = block.load(simd) + energy * weight;
            if let Some(other) = other_blocks.get_mut(*entry as usize) {
                other.add(energy * other_weight);
            }
            block.store(sum);
            if has_more_planes {
                self.energies[at].store(energy);
            }
        }
        for (blocks, weight) in planes {
            for (entry, energy) in entries.iter().zip(&self.energies) {
                blocks[*entry as usize].add(energy.load(simd) * weight);
            }
        }
    }
}

/// The ends do not affect a block whose centre is nearer than this to the segment's middle. It is in radii.
#[inline(always)]
fn clearance(segment: &Segment) -> f32 {
    segment.half_length - 1.0 - CENTRE * (segment.along[0].abs() + segment.along[1].abs())
}

impl SegmentConstants {
    /// The energy of an endless segment, in a block whose centre is this far across.
    #[inline(always)]
    fn cross_section<S: Simd>(&self, simd: S, owner: u8, across: f32) -> f32x16<S> {
        let owner = usize::from(owner) % MAX_SEGMENTS;
        self.cross_sections[owner].at(simd, self.acrosses[owner].load(simd) + across)
    }

    /// The fraction of the energy that the ends leave, in a block whose centre is this far along.
    #[inline(always)]
    fn end_term<S: Simd>(&self, simd: S, owner: u8, along: f32) -> f32x16<S> {
        let owner = usize::from(owner) % MAX_SEGMENTS;
        let half_length = f32x16::splat(simd, self.half_lengths[owner]);
        let from_middle = (self.alongs[owner].load(simd) + along).abs();
        let nearer_end = integral(half_length - from_middle);
        if self.half_lengths[owner] < 1.0 {
            (nearer_end + integral(half_length + from_middle)).at_least(0.0)
        } else {
            nearer_end + 0.5
        }
    }
}
