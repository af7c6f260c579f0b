//! Captions, in a built-in bitmap font.

use noto_sans_mono_bitmap::{FontWeight, RasterHeight, get_raster, get_raster_width};

use super::{Area, Canvas, Rgb};
use crate::base::geometry::Point;
use crate::model::display_list::StrokeText;

/// One of the built-in sizes, or a whole multiple of one.
#[derive(Clone, Copy, Debug)]
pub struct Font {
    size: RasterHeight,
    weight: FontWeight,
    magnification: i32,
}

impl Font {
    /// The largest font no taller than `pixels`, or else the smallest, which is 16.
    pub fn of_height(pixels: i32) -> Self {
        let magnification = (pixels / 24).max(1);
        let sizes = [RasterHeight::Size32, RasterHeight::Size24, RasterHeight::Size20];
        let size = sizes.into_iter().find(|size| size.val() as i32 * magnification <= pixels);
        Self { size: size.unwrap_or(RasterHeight::Size16), weight: FontWeight::Regular, magnification }
    }

    /// The next size up.
    pub fn larger(self) -> Self {
        let mut fonts = (self.height()..).map(Self::of_height);
        fonts.find(|font| font.height() > self.height()).unwrap_or(self)
    }

    /// The next size down, if there is one.
    pub fn smaller(self) -> Option<Self> {
        Some(Self::of_height(self.height() - 1)).filter(|font| font.height() < self.height())
    }

    pub fn bold(self) -> Self {
        Self { weight: FontWeight::Bold, ..self }
    }

    pub fn height(self) -> i32 {
        self.size.val() as i32 * self.magnification
    }

    /// The width of every character.
    pub fn advance(self) -> i32 {
        get_raster_width(self.weight, self.size) as i32 * self.magnification
    }

    pub fn width_of(self, text: &str) -> i32 {
        self.advance().saturating_mul(text.chars().count() as i32)
    }

    /// `text`, cut short with an ellipsis if it is wider than `width`.
    pub fn shortened(self, text: &str, width: i32) -> String {
        let max_chars = (width / self.advance()).max(0) as usize;
        match text.chars().nth(max_chars) {
            Some(_) => text.chars().take(max_chars.saturating_sub(1)).chain(['…']).take(max_chars).collect(),
            None => text.to_owned(),
        }
    }
}

impl Canvas<'_> {
    /// Draws one line of text with its top left corner at `x`, `y`. Returns the x at which it ends.
    pub fn text(&mut self, mut x: i32, y: i32, text: &str, font: Font, colour: Rgb) -> i32 {
        for character in text.chars() {
            if x >= self.area().right() {
                break;
            }
            if !character.is_whitespace() {
                self.character(Area::new(x, y, font.advance(), font.height()), character, font, colour);
            }
            x += font.advance();
        }
        x
    }

    fn character(&mut self, cell: Area, character: char, font: Font, colour: Rgb) {
        // Neither font has an ellipsis.
        if character == '…' {
            let side = (cell.width / 5).max(1);
            let dot = |x: i32| {
                Area::new(cell.x + x * cell.width / 3 + side / 2, cell.y + cell.height * 3 / 4 - side, side, side)
            };
            return (0..3).for_each(|x| self.fill(dot(x), colour));
        }
        let Some(glyph) = get_raster(character, font.weight, font.size) else {
            return self.stroked_character(cell, character, colour);
        };
        let side = font.magnification;
        for (row, y) in glyph
            .rows()
            .zip(cell.rows().step_by(side as usize))
            .filter(|(row, _)| row.iter().any(|opacity| *opacity > 0))
        {
            if side == 1 {
                self.blend_row(cell.x, y, colour, &row[..row.len().min(cell.width as usize)]);
                continue;
            }
            for (opacity, x) in
                row.iter().zip(cell.columns().step_by(side as usize)).filter(|(opacity, _)| **opacity > 0)
            {
                self.tint(Area::new(x, y, side, side), colour, *opacity);
            }
        }
    }

    /// The bitmap font has only Latin letters. The stroke font has Greek, Cyrillic and signs too.
    fn stroked_character(&mut self, cell: Area, character: char, colour: Rgb) {
        let glyph = StrokeText::of(&character.to_string());
        let size = cell.size().to_vector();
        let capital = size.y * 0.52;
        let scale = Point::new(capital.min(size.x / glyph.width), -capital);
        let origin = cell.corner() + Point::new((size.x - glyph.width * scale.x) / 2.0 - 0.5, size.y * 0.72);
        for side in glyph.strokes.iter().flat_map(|stroke| stroke.windows(2)) {
            self.line(origin + side[0] * scale, origin + side[1] * scale, size.y / 18.0, colour);
        }
    }
}
