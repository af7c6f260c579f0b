use std::ops::Range;

use rayon::prelude::*;

use super::palette::{Ink, Palette};
use super::region::overlap;
use crate::units::Pixel;

/// Some pixels that can be written to any plane.
pub trait Trail: Sync {
    /// It has no pixel outside these.
    fn rows(&self) -> Range<i64>;
    fn write<T: Copy>(&self, band: Band<'_, T>, value: T);
}

/// Some whole rows of a plane. What is written to other rows is dropped.
pub struct Band<'a, T> {
    values: &'a mut [T],
    first_row: i64,
    pub width: i64,
}

impl<'a, T> Band<'a, T> {
    #[inline(always)]
    fn whole(values: &'a mut [T], width: i64) -> Self {
        Self { values, first_row: 0, width }
    }

    #[inline(always)]
    pub fn index(&self, pixel: Pixel) -> i64 {
        (pixel.y - self.first_row) * self.width + pixel.x
    }

    #[inline(always)]
    pub fn set(&mut self, index: i64, value: T) {
        if let Some(place) = self.values.get_mut(index as usize) {
            *place = value;
        }
    }
}

/// A frame buffer and the ink that is going into it. Pixels must have been clipped to the buffer.
pub struct Surface<'a> {
    /// One plane and no owners, which inner loops need test only once.
    pub(super) simple: bool,
    pub(super) width: i64,
    pub(super) palette: &'a Palette,
    pub(super) first: &'a mut [u8],
    pub(super) others: &'a mut [u8],
    pub(super) owners: &'a mut [u32],
    pub(super) nearness: &'a mut Vec<f32>,
    pub(super) ink: Ink,
    pub(super) owner: u32,
}

impl Surface<'_> {
    #[inline]
    pub fn index(&self, pixel: Pixel) -> usize {
        (pixel.y * self.width + pixel.x) as usize
    }

    #[inline(always)]
    pub fn paint(&mut self, pixel: Pixel) {
        let index = self.index(pixel);
        self.first[index] = self.ink[0];
        if !self.simple {
            if !self.others.is_empty() {
                self.others[index] = self.ink[1];
                self.others[index + self.first.len()] = self.ink[2];
            }
            self.claim(index);
        }
    }

    /// Paints a plane at a time, for the item numbered `item`.
    #[inline(always)]
    pub fn paint_trail(&mut self, trail: &impl Trail, item: usize) {
        trail.write(Band::whole(self.first, self.width), self.ink[0]);
        if !self.simple {
            for (plane, value) in self.others.chunks_exact_mut(self.first.len()).zip(&self.ink[1..]) {
                trail.write(Band::whole(plane, self.width), *value);
            }
            if !self.owners.is_empty() {
                trail.write(Band::whole(self.owners, self.width), item as u32 + 1);
            }
        }
    }

    /// Paints trails, each with its item's number, and gives each thread a band of rows.
    pub fn paint_trails_in_bands(&mut self, trails: &[(impl Trail, usize)]) {
        let (width, area) = (self.width, self.first.len());
        let height = (area / width as usize).div_ceil(rayon::current_num_threads()) as i64;
        let planes = std::iter::once(&mut *self.first).chain(self.others.chunks_exact_mut(area));
        for (plane, value) in planes.zip(self.ink) {
            plane.par_chunks_mut((height * width) as usize).enumerate().for_each(|(band, values)| {
                let first_row = band as i64 * height;
                for (trail, _) in trails {
                    if !overlap(trail.rows(), first_row..first_row + height).is_empty() {
                        trail.write(Band { values, first_row, width }, value);
                    }
                }
            });
        }
        if !self.owners.is_empty() {
            trails.iter().for_each(|(trail, item)| trail.write(Band::whole(self.owners, width), *item as u32 + 1));
        }
    }

    /// `columns` must not be empty.
    pub fn paint_span(&mut self, y: i64, columns: Range<i64>) {
        let span = self.index(Pixel::new(columns.start, y))..self.index(Pixel::new(columns.end, y));
        self.first[span.clone()].fill(self.ink[0]);
        for (plane, value) in self.others.chunks_exact_mut(self.first.len()).zip(&self.ink[1..]) {
            plane[span.clone()].fill(*value);
        }
        if let Some(owners) = self.owners.get_mut(span) {
            owners.fill(self.owner);
        }
    }

    /// Paints the pixel unless something nearer to the eye has.
    pub fn paint_if_nearest(&mut self, pixel: Pixel, nearness: f32) {
        if self.nearness.is_empty() {
            self.nearness.resize(self.first.len(), f32::NEG_INFINITY);
        }
        let index = self.index(pixel);
        if nearness >= self.nearness[index] {
            self.nearness[index] = nearness;
            self.paint(pixel);
        }
    }

    /// Lays ink over `coverage` 255ths of a pixel.
    #[inline(always)]
    pub fn cover(&mut self, pixel: Pixel, coverage: u8) {
        let index = self.index(pixel);
        self.blend(index, coverage);
        if !self.simple && coverage > 0 {
            self.claim(index);
        }
    }

    /// Like [`cover`](Self::cover), but leaves the pixel's owner as it is.
    #[inline(always)]
    pub fn blend(&mut self, index: usize, coverage: u8) {
        self.first[index] = self.palette.blend(0, self.first[index], self.ink[0], coverage);
        if !self.simple && !self.others.is_empty() {
            for (gun, index) in [(1, index), (2, index + self.first.len())] {
                self.others[index] = self.palette.blend(gun, self.others[index], self.ink[gun], coverage);
            }
        }
    }

    /// Takes the pixel from its owner, if that is the item numbered `from` or a later one.
    pub fn take_over(&mut self, index: usize, from: usize) {
        if self.owners.get(index).is_some_and(|owner| *owner as usize > from) {
            self.claim(index);
        }
    }

    /// Records this item as the pixel's owner.
    #[inline]
    pub fn claim(&mut self, index: usize) {
        if let Some(owner) = self.owners.get_mut(index) {
            *owner = self.owner;
        }
    }
}
