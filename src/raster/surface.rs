use std::ops::Range;

use super::palette::{Ink, Palette};
use crate::base::units::Pixel;

/// A set of pixels that can be written to any plane.
pub trait PixelPattern {
    fn write<T: Copy>(&self, plane: &mut [T], stride: i64, value: T);
}

/// A frame buffer and the ink that is being painted. Pixels must already be clipped to the buffer.
pub struct Surface<'a> {
    /// True if there is one plane, and no tints or owners. Inner loops then need only this one test.
    pub(super) is_single_plane: bool,
    pub(super) stride: i64,
    pub(super) palette: &'a Palette,
    pub(super) first: &'a mut [u8],
    pub(super) others: &'a mut [u8],
    pub(super) tints: &'a mut [u8],
    pub(super) tint: Ink,
    pub(super) owners: &'a mut [u32],
    pub(super) nearness: &'a mut Vec<f32>,
    pub(super) ink: Ink,
    pub(super) owner: u32,
}

impl Surface<'_> {
    #[inline]
    pub fn index(&self, pixel: Pixel) -> usize {
        (pixel.y * self.stride + pixel.x) as usize
    }

    #[inline(always)]
    pub fn paint(&mut self, pixel: Pixel) {
        let index = self.index(pixel);
        self.first[index] = self.ink[0];
        if !self.is_single_plane {
            if !self.others.is_empty() {
                self.others[index] = self.ink[1];
                self.others[index + self.first.len()] = self.ink[2];
            }
            for (plane, tint) in self.tints.chunks_exact_mut(self.first.len()).zip(self.tint) {
                plane[index] = tint;
            }
            self.set_owner(index);
        }
    }

    /// Paints a plane at a time, for the item numbered `item`.
    #[inline(always)]
    pub fn paint_pattern(&mut self, pattern: &impl PixelPattern, item: usize) {
        pattern.write(self.first, self.stride, self.ink[0]);
        if !self.is_single_plane {
            for (plane, value) in self.others.chunks_exact_mut(self.first.len()).zip(&self.ink[1..]) {
                pattern.write(plane, self.stride, *value);
            }
            for (plane, tint) in self.tints.chunks_exact_mut(self.first.len()).zip(self.tint) {
                pattern.write(plane, self.stride, tint);
            }
            if !self.owners.is_empty() {
                pattern.write(self.owners, self.stride, item as u32 + 1);
            }
        }
    }

    /// `columns` must not be empty.
    pub fn paint_span(&mut self, y: i64, columns: Range<i64>) {
        let span = self.index(Pixel::new(columns.start, y))..self.index(Pixel::new(columns.end, y));
        self.first[span.clone()].fill(self.ink[0]);
        for (plane, value) in self.others.chunks_exact_mut(self.first.len()).zip(&self.ink[1..]) {
            plane[span.clone()].fill(*value);
        }
        for (plane, tint) in self.tints.chunks_exact_mut(self.first.len()).zip(self.tint) {
            plane[span.clone()].fill(tint);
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

    /// Blends the ink into a pixel, with `coverage` as the alpha.
    #[inline(always)]
    pub fn cover(&mut self, pixel: Pixel, coverage: u8) {
        let index = self.index(pixel);
        self.blend(index, coverage);
        if !self.is_single_plane && coverage > 0 {
            self.set_owner(index);
        }
    }

    /// [`cover`](Self::cover) for a surface with a single plane. An inner loop can keep all of it in registers.
    #[inline(always)]
    pub fn single_plane_cover(&mut self) -> Option<impl FnMut(Pixel, u8)> {
        let Self { stride, palette, ink: [ink, ..], .. } = *self;
        let plane = &mut *self.first;
        self.is_single_plane.then_some(
            #[inline(always)]
            move |pixel: Pixel, coverage| {
                let value = &mut plane[(pixel.y * stride + pixel.x) as usize];
                *value = palette.blend(0, *value, ink, coverage);
            },
        )
    }

    /// Like [`cover`](Self::cover), but leaves the pixel's owner as it is.
    #[inline(always)]
    pub fn blend(&mut self, index: usize, coverage: u8) {
        if !self.is_single_plane && !self.tints.is_empty() {
            self.blend_tints(index, coverage);
        }
        self.first[index] = self.palette.blend(0, self.first[index], self.ink[0], coverage);
        if !self.is_single_plane && !self.others.is_empty() {
            for (gun, index) in [(1, index), (2, index + self.first.len())] {
                self.others[index] = self.palette.blend(gun, self.others[index], self.ink[gun], coverage);
            }
        }
    }

    /// Each of the two tints counts as much as its colour adds to the blended value.
    #[inline(never)]
    fn blend_tints(&mut self, index: usize, coverage: u8) {
        let length = self.first.len();
        for (gun, plane) in self.tints.chunks_exact_mut(length).enumerate() {
            let under = if gun == 0 { self.first[index] } else { self.others[(gun - 1) * length + index] };
            let old = u32::from(under) * u32::from(255 - coverage);
            let new = u32::from(self.ink[gun]) * u32::from(coverage);
            let sum = old * u32::from(plane[index]) + new * u32::from(self.tint[gun]);
            if let Some(tint) = (sum + (old + new) / 2).checked_div(old + new) {
                plane[index] = tint as u8;
            }
        }
    }

    /// Makes this item the pixel's owner, if the owner is now item number `from` or a later one.
    pub fn reassign_owner(&mut self, index: usize, from: usize) {
        if self.owners.get(index).is_some_and(|owner| *owner as usize > from) {
            self.set_owner(index);
        }
    }

    /// Records this item as the pixel's owner.
    #[inline]
    pub fn set_owner(&mut self, index: usize) {
        if let Some(owner) = self.owners.get_mut(index) {
            *owner = self.owner;
        }
    }
}
