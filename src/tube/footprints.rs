//! The energy that each stroke of a background leaves in each block, kept from one refresh to the next.
//!
//! The strokes cannot be added up once and kept as a picture. Their weights depend on the time, and sums in another
//! order round differently. So their blocks are kept one by one, and added again in the same order as fresh ones.

use std::ops::Range;

use fearless_simd::f32x16;
use fearless_simd::prelude::*;

use super::energy_buffer::{Block, Plane};
use super::exposure::Weights;
use crate::base::cache::prefetch_after;

/// This many blocks stay in the first-level cache while they are added to one plane after another.
const BLOCKS_AT_ONCE: usize = 32;
const BLOCKS_AHEAD: usize = 160;

/// The footprints in one band, in stroke order.
pub struct Footprints {
    /// The number of each stroke that lights the band, and where its blocks start.
    starts: Vec<(u32, u32)>,
    /// Each block's index in the band.
    entries: Vec<i32>,
    energies: Vec<Block>,
}

impl Footprints {
    pub fn with_capacity(blocks: usize) -> Self {
        Self { starts: Vec::new(), entries: Vec::with_capacity(blocks), energies: Vec::with_capacity(blocks) }
    }

    #[inline(always)]
    pub fn push<S: Simd>(&mut self, stroke: u32, entry: i32, energy: f32x16<S>) {
        if energy.simd_eq(0.0).all_true() {
            return;
        }
        if self.starts.last().is_none_or(|(last, _)| *last != stroke) {
            self.starts.push((stroke, self.entries.len() as u32));
        }
        self.entries.push(entry);
        self.energies.push(Block(energy.to_array()));
    }

    /// The blocks of some strokes. `cursor` starts at 0, and makes it quick to ask for one range after another.
    pub fn blocks_of(&self, strokes: &Range<u32>, cursor: &mut usize) -> Range<usize> {
        if self.starts[..*cursor].last().is_some_and(|(passed, _)| *passed >= strokes.start) {
            *cursor = 0;
        }
        let mut first_block_from = |stroke: u32| {
            *cursor += self.starts[*cursor..].iter().take_while(|(earlier, _)| *earlier < stroke).count();
            self.starts.get(*cursor).map_or(self.entries.len(), |(_, start)| *start as usize)
        };
        first_block_from(strokes.start)..first_block_from(strokes.end)
    }

    #[inline(always)]
    pub fn add_to<S: Simd>(&self, simd: S, blocks: Range<usize>, weights: &Weights, planes: &mut [Plane]) {
        let entries = self.entries[blocks.clone()].chunks(BLOCKS_AT_ONCE);
        for (entries, energies) in entries.zip(self.energies[blocks].chunks(BLOCKS_AT_ONCE)) {
            for (plane, weight) in planes.iter_mut().zip(weights).filter(|(_, weight)| **weight > 0.0) {
                let blocks = plane.blocks_for_writing(entries);
                for (entry, energy) in entries.iter().zip(energies) {
                    prefetch_after(energy, BLOCKS_AHEAD);
                    blocks[*entry as usize].add(energy.load(simd) * *weight);
                }
            }
        }
    }
}
