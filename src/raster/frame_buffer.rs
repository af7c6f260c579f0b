use std::fmt;

use super::palette::{Ink, Palette};
use super::surface::Surface;
use super::{Region, cost};
use crate::setup::Setup;
use crate::units::{Pixel, Size};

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

    /// How many values painting a pixel writes.
    #[inline]
    pub(super) fn layers(&self) -> u64 {
        self.plane_count() as u64 + u64::from(self.has_owners())
    }

    /// What painting a pixel far from the last one counts as. A buffer too large to cache costs more.
    #[inline]
    pub(super) fn weight(&self) -> u64 {
        self.layers() * (self.size.area() as u64 >> 20).clamp(1, cost::UNCACHED)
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
