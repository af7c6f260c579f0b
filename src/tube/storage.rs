//! The picture that a storage tube holds.

use rayon::prelude::*;

use super::energy_buffer::{DARK_TILE, EnergyBuffer, Plane};
use crate::base::units::Seconds;
use crate::vector::ERASE_TIME;

/// The flood guns' light on an unwritten screen.
const GLOW: f64 = 0.004;
const ERASE_FLASH: f64 = 1.2;
const ERASE_FADE: Seconds = Seconds::millis(110.0);

/// The strokes of one refresh add up in the first plane, so that their joints do not show. The second plane keeps the
/// maximum of all refreshes, so that a line that is written again does not get thicker.
pub struct Storage {
    pub buffer: EnergyBuffer,
    pub written_until: Seconds,
    erased_at: Option<Seconds>,
}

impl Storage {
    pub fn new(like: &EnergyBuffer) -> Self {
        Self { buffer: EnergyBuffer::new(like.size, 2, like.level), written_until: Seconds::ZERO, erased_at: None }
    }

    pub fn erase(&mut self, time: Option<Seconds>) {
        self.buffer.clear();
        self.erased_at = time;
    }

    pub fn start_refresh(&mut self) {
        self.buffer.bands.par_iter_mut().for_each(|band| {
            let (writing, kept) = band.split_at_mut(1);
            keep_brighter(&writing[0], &mut kept[0]);
            writing[0].clear();
        });
    }

    /// Adds the stored picture to one band's light. The phosphor has two states, so crossings are
    /// no brighter than lines.
    pub fn add_light_to(&self, band: usize, light: &mut Plane) {
        let [writing, kept] = [0, 1].map(|plane| &self.buffer.bands[band][plane]);
        let only_kept = kept.lit_tiles().filter(|(index, _)| writing.tile(*index).is_none());
        for (index, _) in writing.lit_tiles().chain(only_kept) {
            let [writing, kept] = [writing, kept].map(|plane| plane.tile(index).unwrap_or(&DARK_TILE));
            for (light, (writing, kept)) in
                light.tiles_mut().tile_for_writing(index).iter_mut().zip(writing.iter().zip(kept))
            {
                light.0 = std::array::from_fn(|lane| light.0[lane] + writing.0[lane].max(kept.0[lane]).min(1.0));
            }
        }
    }

    /// The background light of the whole screen at `time`.
    pub fn flood(&self, time: Seconds) -> f32 {
        let age = self.erased_at.map(|erased| (time - erased).max(Seconds::ZERO)).filter(|age| *age < ERASE_TIME);
        (GLOW + age.map_or(0.0, |age| ERASE_FLASH * libm::exp(-(age / ERASE_FADE)))) as f32
    }
}

fn keep_brighter(from: &Plane, into: &mut Plane) {
    for (tile, blocks) in from.lit_tiles() {
        for (target, block) in into.tiles_mut().tile_for_writing(tile).iter_mut().zip(blocks) {
            target.0 = std::array::from_fn(|lane| target.0[lane].max(block.0[lane]));
        }
    }
}
