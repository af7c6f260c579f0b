use rayon::prelude::*;

use super::{Area, Image, Rgb};
use crate::base::geometry::clipping::clip_chord;
use crate::base::geometry::{Chord, Point};
use crate::base::units::{Size, floor};

/// Draws captions, panels and overlays. Whole numbers are pixel centres, and y points down.
pub struct Canvas<'a> {
    pixels: &'a mut [Rgb],
    stride: usize,
    clip: Area,
}

impl<'a> Canvas<'a> {
    pub fn new(size: Size, pixels: &'a mut [Rgb]) -> Self {
        Self { pixels, stride: size.width as usize, clip: Area::at(0, 0, size) }
    }

    /// The part that can be drawn on.
    pub fn area(&self) -> Area {
        self.clip
    }

    /// The same canvas in the same coordinates, with drawing kept inside `area`.
    pub fn clipped(&mut self, area: Area) -> Canvas<'_> {
        Canvas { pixels: self.pixels, stride: self.stride, clip: self.clip.intersection(area) }
    }

    /// A canvas for `area`, which must lie inside. Its own top left corner is at 0, 0.
    pub fn part(&mut self, area: Area) -> Canvas<'_> {
        let start = area.y as usize * self.stride + area.x as usize;
        let length = (area.height as usize * self.stride).saturating_sub(self.stride - area.width as usize);
        Canvas { pixels: &mut self.pixels[start..][..length], stride: self.stride, clip: Area::at(0, 0, area.size()) }
    }

    /// Splits it into bands of this height, which can be painted at the same time. The last may be shorter.
    pub fn bands(&mut self, height: usize) -> impl IndexedParallelIterator<Item = Canvas<'_>> {
        let Canvas { pixels, stride, clip } = self.part(self.clip);
        let band = move |pixels: &[Rgb]| Area { height: pixels.len().div_ceil(stride) as i32, ..clip };
        pixels.par_chunks_mut((stride * height).max(1)).map(move |pixels| Canvas { clip: band(pixels), pixels, stride })
    }

    /// From the top.
    #[inline]
    pub fn rows(&mut self) -> impl Iterator<Item = &mut [Rgb]> {
        let Canvas { pixels, stride, clip } = self.part(self.clip);
        pixels.chunks_mut(stride.max(1)).map(move |row| &mut row[..clip.width as usize])
    }

    fn row(&mut self, area: Area, y: i32) -> &mut [Rgb] {
        &mut self.pixels[y as usize * self.stride + area.x as usize..][..area.width as usize]
    }

    pub fn fill(&mut self, area: Area, colour: Rgb) {
        let area = area.intersection(self.clip);
        area.rows().for_each(|y| self.row(area, y).fill(colour));
    }

    /// Fills everything except the `holes`. Holes on the same row must be in order from the left.
    pub fn fill_around(&mut self, holes: &[Area], colour: Rgb) {
        for y in self.clip.rows() {
            let mut x = self.clip.x;
            for hole in holes.iter().filter(|hole| hole.rows().contains(&y)) {
                self.fill(Area::new(x, y, hole.x - x, 1), colour);
                x = x.max(hole.right());
            }
            self.fill(Area::new(x, y, self.clip.right() - x, 1), colour);
        }
    }

    /// A translucent fill.
    pub fn tint(&mut self, area: Area, colour: Rgb, opacity: u8) {
        let area = area.intersection(self.clip);
        for y in area.rows() {
            self.row(area, y).iter_mut().for_each(|pixel| *pixel = blend_colours(*pixel, colour, opacity));
        }
    }

    /// A border just inside `area`.
    pub fn outline(&mut self, area: Area, thickness: i32, colour: Rgb) {
        self.fill(Area { height: thickness, ..area }, colour);
        self.fill(Area { y: area.bottom() - thickness, height: thickness, ..area }, colour);
        self.fill(Area { width: thickness, ..area }, colour);
        self.fill(Area { x: area.right() - thickness, width: thickness, ..area }, colour);
    }

    #[inline]
    pub fn blend(&mut self, x: i32, y: i32, colour: Rgb, opacity: u8) {
        if opacity > 0 && self.clip.columns().contains(&x) && self.clip.rows().contains(&y) {
            let pixel = &mut self.pixels[y as usize * self.stride + x as usize];
            *pixel = blend_colours(*pixel, colour, opacity);
        }
    }

    /// Blends a row of pixels that starts at `x`, `y`, each with its own opacity.
    pub fn blend_row(&mut self, x: i32, y: i32, colour: Rgb, opacities: &[u8]) {
        let area = Area::new(x, y, opacities.len() as i32, 1).intersection(self.clip);
        if area.width > 0 && area.height > 0 {
            for (pixel, opacity) in self.row(area, y).iter_mut().zip(&opacities[(area.x - x) as usize..]) {
                *pixel = blend_colours(*pixel, colour, *opacity);
            }
        }
    }

    /// Copies an image, with its top left corner at `x`, `y`.
    pub fn paste(&mut self, x: i32, y: i32, image: &Image) {
        let area = Area::at(x, y, image.size()).intersection(self.clip);
        for row in area.rows() {
            let start = (row - y) as usize * image.width() as usize + (area.x - x) as usize;
            self.row(area, row).copy_from_slice(&image.pixels()[start..][..area.width as usize]);
        }
    }

    /// An anti-aliased line with round ends. If both ends are the same, it is a disc.
    pub fn line(&mut self, from: Point, to: Point, width: f64, colour: Rgb) {
        let radius = width / 2.0 + 0.5;
        let Some((chord, _)) = clip_chord(Chord::straight(from, to), self.clip.to_rect().grown(radius)) else {
            return;
        };
        let along = chord.to - chord.from;
        let (low, high) = (chord.from.min(chord.to) - radius, chord.from.max(chord.to) + radius);
        for y in floor(low.y) + 1..=floor(high.y) {
            let x_at = |y: f64| chord.from.x + along.x * ((y - chord.from.y) / along.y).clamp(0.0, 1.0);
            let (left, right) = match (x_at(y as f64 - radius), x_at(y as f64 + radius)) {
                _ if along.y == 0.0 => (low.x, high.x),
                (first, second) => (first.min(second) - radius, first.max(second) + radius),
            };
            for x in floor(left) + 1..=floor(right) {
                let cover = (radius - chord.distance_to(Point::new(x as f64, y as f64))).min(width.min(1.0));
                self.blend(x as i32, y as i32, colour, (cover * 255.0) as u8);
            }
        }
    }
}

#[inline]
fn blend_colours(under: Rgb, over: Rgb, opacity: u8) -> Rgb {
    // Two channels share each multiplication. For these values, `(x + (x >> 8)) >> 8` is `(x − 1) / 255`.
    const CHANNELS: u32 = 0x00ff_00ff;
    let opacity = u32::from(opacity);
    let mix = |under: u32, over: u32| {
        let sums = (under & CHANNELS) * (255 - opacity) + (over & CHANNELS) * opacity + 0x0080_0080;
        (sums + (sums >> 8 & CHANNELS)) >> 8 & CHANNELS
    };
    mix(under, over) | mix(under >> 8, over >> 8) << 8
}

#[cfg(test)]
mod tests {
    use super::blend_colours;
    use crate::model::image::{channels, rgb};

    #[test]
    fn a_blend_is_the_weighted_mean_rounded() {
        for (under, opacity) in (0..=255).flat_map(|under| (0..=255).map(move |opacity| (under, opacity))) {
            for over in [[0, 255, 97], [255, 0, 1], [128, 200, 255]] {
                let under = [under, 255 - under, under / 2];
                let share = f64::from(opacity) / 255.0;
                let mean =
                    |at: usize| (f64::from(under[at]) * (1.0 - share) + f64::from(over[at]) * share).round() as u8;
                assert_eq!(channels(blend_colours(rgb(under), rgb(over), opacity)), [0, 1, 2].map(mean));
            }
        }
    }
}
