use std::fmt;
use std::ops::Range;

use super::Region;
use super::palette::{Ink, Palette};
use crate::setup::Setup;
use crate::units::{Pixel, Size};

const CACHED_PIXELS: usize = 4 << 20;

/// Linear light for each pixel, in one plane or in three, with the bottom row first.
#[derive(Clone)]
pub struct FrameBuffer {
    size: Size,
    palette: Palette,
    /// One plane after another.
    values: Vec<u8>,
    /// One more than the index of the item that last painted each pixel; empty if not recorded.
    owners: Vec<u32>,
    /// The depth buffer; empty until a face is drawn.
    nearness: Vec<f32>,
}

impl FrameBuffer {
    pub fn new(setup: &Setup) -> Self {
        let values = vec![0; setup.raster.area() * if setup.tube.has_colour() { 3 } else { 1 }];
        Self { size: setup.raster, palette: Palette::new(setup), values, owners: Vec::new(), nearness: Vec::new() }
    }

    /// Also records which item last lit each pixel.
    pub fn with_owners(self) -> Self {
        Self { owners: vec![0; self.size.area()], ..self }
    }

    pub fn size(&self) -> Size {
        self.size
    }

    pub fn plane_count(&self) -> usize {
        if self.values.len() > self.size.area() { 3 } else { 1 }
    }

    pub fn row(&self, plane: usize, y: u32) -> &[u8] {
        let width = self.size.width as usize;
        &self.values[plane * self.size.area() + y as usize * width..][..width]
    }

    /// Red, green and blue, which are equal on a tube with one gun.
    #[inline]
    pub fn value(&self, pixel: Pixel) -> Option<[u8; 3]> {
        self.index(pixel).map(|index| self.value_at(index))
    }

    /// The index of the item that lit the pixel, if it is lit and owners are recorded.
    pub fn owner(&self, pixel: Pixel) -> Option<usize> {
        self.last_painter(pixel).filter(|_| self.value(pixel) != Some([0; 3]))
    }

    pub fn lit_pixels(&self) -> u64 {
        (0..self.size.area()).filter(|index| self.value_at(*index) != [0; 3]).count() as u64
    }

    pub fn clear(&mut self) {
        self.values.fill(0);
        self.owners.fill(0);
        self.nearness.clear();
    }

    /// Top row first: `.` for off, `#` for full, and `1` to `9` for the tenths between.
    pub fn to_text(&self) -> String {
        let width = self.size.width as usize;
        let letter = |index| match self.value_at(index).into_iter().fold(0, u8::max) {
            0 => '.',
            255 => '#',
            value => char::from(b'0' + ((u32::from(value) * 10 + 127) / 255).clamp(1, 9) as u8),
        };
        let rows = (0..self.size.height as usize).rev();
        rows.flat_map(|y| (y * width..(y + 1) * width).map(letter).chain(['\n'])).collect()
    }

    /// Like [`owner`](Self::owner), but black paint counts too.
    pub(super) fn last_painter(&self, pixel: Pixel) -> Option<usize> {
        (*self.owners.get(self.index(pixel)?)? as usize).checked_sub(1)
    }

    pub(super) fn has_owners(&self) -> bool {
        !self.owners.is_empty()
    }

    /// What a pixel write counts as. More planes cost more, and so does a buffer too large to cache.
    #[inline]
    pub(super) fn weight(&self) -> u64 {
        let planes = self.plane_count() as u64 + u64::from(self.has_owners());
        if self.size.area() > CACHED_PIXELS { 3 * planes } else { planes }
    }

    pub fn palette(&self) -> &Palette {
        &self.palette
    }

    /// The buffer, ready to take the ink of the item numbered `item`.
    #[inline]
    pub(super) fn surface(&mut self, ink: Ink, item: usize) -> Surface<'_> {
        let (first, others) = self.values.split_at_mut(self.size.area());
        Surface {
            simple: others.is_empty() && self.owners.is_empty(),
            width: self.size.width.into(),
            palette: &self.palette,
            first,
            others,
            owners: &mut self.owners,
            nearness: &mut self.nearness,
            ink,
            owner: item as u32 + 1,
        }
    }

    #[inline]
    fn index(&self, pixel: Pixel) -> Option<usize> {
        Region::of_grid(self.size).contains(pixel).then(|| (pixel.y * i64::from(self.size.width) + pixel.x) as usize)
    }

    #[inline]
    fn value_at(&self, index: usize) -> [u8; 3] {
        let stride = if self.plane_count() == 3 { self.size.area() } else { 0 };
        [0, 1, 2].map(|plane| self.values[plane * stride + index])
    }
}

impl PartialEq for FrameBuffer {
    fn eq(&self, other: &Self) -> bool {
        self.size == other.size && self.values == other.values
    }
}

impl fmt::Debug for FrameBuffer {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} frame buffer with {} lit", self.size, self.lit_pixels())
    }
}

/// A frame buffer and the ink that is going into it. Pixels must have been clipped to the buffer.
pub(super) struct Surface<'a> {
    /// One plane and no owners, which inner loops need test only once.
    simple: bool,
    width: i64,
    palette: &'a Palette,
    first: &'a mut [u8],
    others: &'a mut [u8],
    owners: &'a mut [u32],
    nearness: &'a mut Vec<f32>,
    ink: Ink,
    owner: u32,
}

impl Surface<'_> {
    #[inline]
    pub fn index(&self, pixel: Pixel) -> usize {
        (pixel.y * self.width + pixel.x) as usize
    }

    #[inline]
    pub fn paint(&mut self, pixel: Pixel) {
        self.paint_at(self.index(pixel));
    }

    #[inline]
    pub fn paint_at(&mut self, index: usize) {
        self.first[index] = self.ink[0];
        if !self.simple {
            if !self.others.is_empty() {
                self.others[index] = self.ink[1];
                self.others[index + self.first.len()] = self.ink[2];
            }
            self.claim(index);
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
            self.paint_at(index);
        }
    }

    /// Lays ink over `coverage` 255ths of a pixel, and leaves its owner as it is.
    #[inline]
    pub fn blend(&mut self, index: usize, coverage: u8) {
        self.first[index] = self.palette.blend(0, self.first[index], self.ink[0], coverage);
        if !self.others.is_empty() {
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
