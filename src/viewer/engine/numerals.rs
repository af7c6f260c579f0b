//! Numbers that are scaled to fit inside a frame-buffer pixel. Even the smallest font is too wide at 32 × 32.

use crate::base::geometry::Vector;
use crate::base::units::Size;
use crate::model::image::{Area, Canvas, Font, Image, Rgb};

/// A smaller character cannot be read. In pixels.
const MIN_CHARACTER: Vector = Vector::new(4.0, 9.0);
/// Each pixel is the mean of this many samples along each axis.
const SAMPLES: u32 = 4;

#[derive(Clone, Copy)]
pub struct Numerals {
    /// Each number is written in this font, and then scaled down.
    font: Font,
    /// The width that a number may take.
    width: f64,
    height: f64,
}

impl Numerals {
    /// `None` if a number of `length` characters cannot be read in a space of that size.
    pub fn fitting(length: usize, space: Vector) -> Option<Self> {
        let font = Font::of_height(32).bold();
        let per_character = space.x / length as f64;
        // A digit may be squeezed to two thirds of its width.
        let height = (per_character * 1.5 * f64::from(font.height()) / f64::from(font.advance())).min(space.y + 2.0);
        let is_legible = Vector::new(per_character, height).cmpge(MIN_CHARACTER).all();
        is_legible.then_some(Self { font, width: space.x, height: height.min(font.height().into()).floor() })
    }

    /// Draws `text` in the middle of `area`.
    pub fn draw(self, canvas: &mut Canvas<'_>, area: Area, text: &str, colour: Rgb) {
        let mut large = Image::filled(Size::new(self.font.width_of(text) as u32, self.font.height() as u32), 0);
        large.canvas().text(0, 0, text, self.font, 0xff);
        let natural_width = f64::from(large.width()) * self.height / f64::from(large.height());
        let size = Size::new(natural_width.min(self.width).round() as u32, self.height as u32);
        let (left, top) =
            (area.x + (area.width - size.width as i32) / 2, area.y + (area.height - size.height as i32) / 2);
        let source = |place: u32, sample: u32, from: u32, to: u32| {
            (2 * (place * SAMPLES + sample) + 1) * from / (2 * to * SAMPLES)
        };
        for (x, y) in (0..size.height).flat_map(|y| (0..size.width).map(move |x| (x, y))) {
            let samples = (0..SAMPLES * SAMPLES).map(|sample| {
                let column = source(x, sample % SAMPLES, large.width(), size.width);
                let row = source(y, sample / SAMPLES, large.height(), size.height);
                large.pixels()[(row * large.width() + column) as usize]
            });
            canvas.blend(left + x as i32, top + y as i32, colour, (samples.sum::<u32>() / (SAMPLES * SAMPLES)) as u8);
        }
    }
}
