//! The elements of a figure, and how they are drawn in a PNG.

use crate::base::geometry::{Point, Rect};
use crate::base::wording::printable;
use crate::model::image::{Area, Canvas, Font, Rgb};

/// Positions are as in SVG: y points down, and whole numbers are the corners of pixels.
pub enum Element {
    Rectangle(Rect, Rgb),
    /// The ends are round, so a path of two equal points is a dot.
    Path {
        points: Vec<Point>,
        width: f64,
        colour: Rgb,
    },
    /// `at` is at the vertical middle of the text.
    Text {
        at: Point,
        anchor: Anchor,
        text: String,
        font: Font,
        colour: Rgb,
    },
}

#[derive(Clone, Copy)]
pub enum Anchor {
    Left,
    Middle,
    Right,
}

impl Element {
    pub fn text(at: Point, anchor: Anchor, text: &str, font: Font, colour: Rgb) -> Self {
        Self::Text { at, anchor, text: printable(text).replace(['\u{fffe}', '\u{ffff}'], ""), font, colour }
    }

    pub fn paint(&self, canvas: &mut Canvas<'_>) {
        match self {
            Self::Rectangle(rect, colour) => {
                let [min, max] = [rect.min, rect.max].map(|corner| corner.round());
                canvas.fill(
                    Area::new(min.x as i32, min.y as i32, (max.x - min.x) as i32, (max.y - min.y) as i32),
                    *colour,
                );
            }
            Self::Path { points, width, colour } => {
                points.windows(2).for_each(|side| canvas.line(side[0] - 0.5, side[1] - 0.5, *width, *colour));
            }
            Self::Text { at, anchor, text, font, colour } => {
                let left = at.x as i32 - font.width_of(text) * *anchor as i32 / 2;
                canvas.text(left, at.y as i32 - font.height() / 2, text, *font, *colour);
            }
        }
    }
}
