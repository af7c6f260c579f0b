//! The character generator.

use super::instruction::Font;
use super::position::Position;
use crate::model::display_list::{FigureKind, Shape, StrokeText};

/// The strokes of a text that starts at `origin`, and how far it moves the beam.
pub fn generate(characters: &[u16], font: Font, origin: Position) -> (Shape, Position) {
    let mut text = StrokeText::in_font(&String::from_utf16_lossy(characters), font.face);
    let right = font.right();
    for point in text.strokes.iter_mut().flatten() {
        *point = origin.point() + right * point.x + right.perp() * point.y;
    }
    (Shape::figure(FigureKind::Text, text.strokes), advance(text.width, font))
}

/// `width` is in capital heights.
pub fn advance(width: f64, font: Font) -> Position {
    Position::nearest(font.right() * width)
}
