use std::fmt;
use std::sync::LazyLock;

use super::palette::{Ink, Palette};
use super::surface::Surface;
use super::{Region, cost};
use crate::base::cache::CACHE_LINE;
use crate::base::units::{Pixel, Size};
use crate::model::display_list::Colour;
use crate::model::setup::Setup;

/// The tint of a value that is linear light.
const NO_TINT: u8 = u8::MAX;

/// For each tint, the light that a unit of stored value gives.
static GAINS: LazyLock<[f32; 256]> = LazyLock::new(|| {
    std::array::from_fn(|tint| {
        let colour = Colour::from_bytes([tint.max(1) as u8; 3]);
        colour.to_linear().0[0] / colour.0[0]
    })
});

/// A value for each pixel, in one plane or in three, with the bottom row first.
///
/// The light is in proportion to the value. An sRGB colour is stored as it is written, because 8 bits of linear light
/// are too few for the dark ones. Its pixels also keep a *tint*: the colour at full intensity, which gives the ratio
/// of light to value. So intensity, shading and anti-aliasing are linear for every colour.
#[derive(Clone)]
pub struct FrameBuffer {
    size: Size,
    /// The distance from one row to the next. The padding between rows stays 0.
    stride: usize,
    palette: Palette,
    /// One plane after another.
    values: Vec<u8>,
    /// One for each value; empty until an sRGB colour is used.
    tints: Vec<u8>,
    /// What is painted next has this tint.
    tint: Ink,
    /// One more than the index of the item that last painted each pixel; empty if not recorded.
    owners: Vec<u32>,
    /// The depth buffer; empty until a face is drawn.
    nearness: Vec<f32>,
}

impl FrameBuffer {
    pub fn new(setup: &Setup) -> Self {
        let size = setup.raster;
        let width = setup.raster.width as usize;
        // Rows that are a power of two apart map to the same few cache sets, so the pixels of a steep line would evict
        // each other.
        let stride = if width.is_multiple_of(8 * CACHE_LINE) { width + CACHE_LINE } else { width };
        let values = vec![0; stride * size.height as usize * if setup.tube.has_colour() { 3 } else { 1 }];
        Self {
            size,
            stride,
            palette: Palette::new(setup),
            values,
            tints: Vec::new(),
            tint: [NO_TINT; 3],
            owners: Vec::new(),
            nearness: Vec::new(),
        }
    }

    /// Also records which item last lit each pixel.
    pub fn with_owners(self) -> Self {
        Self { owners: vec![0; self.plane_length()], ..self }
    }

    pub fn size(&self) -> Size {
        self.size
    }

    pub fn plane_count(&self) -> usize {
        if self.values.len() > self.plane_length() { 3 } else { 1 }
    }

    pub fn row(&self, plane: usize, y: u32) -> &[u8] {
        &self.values[plane * self.plane_length() + y as usize * self.stride..][..self.size.width as usize]
    }

    /// For each column of a row, the light that a unit of value gives. `None` if it is 1 everywhere.
    #[inline]
    pub fn gains(&self, plane: usize, y: u32) -> Option<impl Fn(usize) -> f32> {
        let tints = self.tints.get(plane * self.plane_length() + y as usize * self.stride..)?;
        (!tints.is_empty()).then_some(move |x: usize| tints.get(x).map_or(1.0, |tint| GAINS[usize::from(*tint)]))
    }

    /// Red, green and blue, which are equal on a tube with one gun.
    #[inline]
    pub fn value(&self, pixel: Pixel) -> Option<[u8; 3]> {
        self.index(pixel).map(|index| self.value_at(index))
    }

    /// The index of the item that lit the pixel, if it is lit and owners are recorded.
    pub fn owner(&self, pixel: Pixel) -> Option<usize> {
        if self.value(pixel) == Some([0; 3]) { None } else { self.last_painter(pixel) }
    }

    pub fn lit_pixels(&self) -> u64 {
        (0..self.plane_length()).filter(|index| self.value_at(*index) != [0; 3]).count() as u64
    }

    pub fn clear(&mut self) {
        self.values.fill(0);
        self.tints.clear();
        self.owners.fill(0);
        self.nearness.clear();
    }

    /// Takes what another buffer with the same set-up holds, without new memory.
    pub fn copy_from(&mut self, other: &Self) {
        self.values.clone_from(&other.values);
        self.tints.clone_from(&other.tints);
        self.owners.clone_from(&other.owners);
        self.nearness.clone_from(&other.nearness);
    }

    /// Top row first: `.` for off, `#` for full, and `1` to `9` for the tenths between.
    pub fn to_text(&self) -> String {
        let width = self.size.width as usize;
        let character = |index| match self.value_at(index).into_iter().fold(0, u8::max) {
            0 => '.',
            255 => '#',
            value => char::from(b'0' + ((u32::from(value) * 10 + 127) / 255).clamp(1, 9) as u8),
        };
        let rows = (0..self.size.height as usize).rev();
        rows.flat_map(|y| (y * self.stride..y * self.stride + width).map(character).chain(['\n'])).collect()
    }

    /// Like [`owner`](Self::owner), but black paint counts too.
    pub(super) fn last_painter(&self, pixel: Pixel) -> Option<usize> {
        (*self.owners.get(self.index(pixel)?)? as usize).checked_sub(1)
    }

    pub(super) fn has_owners(&self) -> bool {
        !self.owners.is_empty()
    }

    /// The number of values that are written for each pixel.
    #[inline]
    pub(super) fn layers(&self) -> u64 {
        (self.plane_count() as u64) * (1 + u64::from(!self.tints.is_empty())) + u64::from(self.has_owners())
    }

    /// The cost of painting a pixel far from the last one. It is higher if the buffer does not fit in the cache.
    #[inline]
    pub(super) fn write_cost(&self) -> u64 {
        self.layers() * (self.size.area() as u64 >> 20).clamp(1, cost::UNCACHED)
    }

    pub fn palette(&self) -> &Palette {
        &self.palette
    }

    pub(super) fn select_tint(&mut self, tint: Option<Ink>) {
        self.tint = tint.unwrap_or([NO_TINT; 3]);
    }

    /// Prepares the buffer for painting item number `item`.
    #[inline]
    pub(super) fn surface(&mut self, ink: Ink, item: usize) -> Surface<'_> {
        let length = self.plane_length();
        if self.tints.is_empty() && self.tint != [NO_TINT; 3] {
            self.tints.resize(self.values.len(), NO_TINT);
        }
        let (first, others) = self.values.split_at_mut(length);
        Surface {
            is_single_plane: others.is_empty() && self.owners.is_empty() && self.tints.is_empty(),
            stride: self.stride as i64,
            palette: &self.palette,
            first,
            others,
            tints: &mut self.tints,
            tint: self.tint,
            owners: &mut self.owners,
            nearness: &mut self.nearness,
            ink,
            owner: item as u32 + 1,
        }
    }

    #[inline]
    pub(super) fn plane_length(&self) -> usize {
        self.stride * self.size.height as usize
    }

    #[inline]
    fn index(&self, pixel: Pixel) -> Option<usize> {
        Region::of_grid(self.size).contains(pixel).then(|| (pixel.y * self.stride as i64 + pixel.x) as usize)
    }

    #[inline]
    fn value_at(&self, index: usize) -> [u8; 3] {
        let apart = if self.plane_count() == 3 { self.plane_length() } else { 0 };
        [0, 1, 2].map(|plane| self.values[plane * apart + index])
    }
}

impl PartialEq for FrameBuffer {
    fn eq(&self, other: &Self) -> bool {
        self.size == other.size && self.values == other.values && self.tints == other.tints
    }
}

impl fmt::Debug for FrameBuffer {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} frame buffer with {} lit", self.size, self.lit_pixels())
    }
}
