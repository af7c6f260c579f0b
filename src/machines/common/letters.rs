//! A row of text as separate letters on a machine's grid, so that equal letters can share their words.

use super::Steps;
use crate::base::geometry::{Point, Vector};
use crate::model::display_list::{Lettering, StrokeText};

/// How far a corner may be from its true place, in steps.
const MAX_ERROR: f64 = 1.0;

pub struct Letter {
    pub character: char,
    pub origin: Steps,
    /// From the origin.
    pub strokes: Vec<Vec<Steps>>,
    /// Where the next letter usually starts, from the origin.
    pub advance: Steps,
}

/// The letters that draw something. `step` is the size of the grid.
pub fn letters(row: &Lettering, step: f64) -> impl Iterator<Item = Letter> {
    let [right, up] = [row.right / step, row.up / step];
    let mut next = row.origin / step;
    row.text.chars().filter_map(move |character| {
        let glyph = StrokeText::in_font(character.encode_utf8(&mut [0; 4]), row.font);
        let place = next;
        next += right * glyph.width;
        let offset = |corner: &Point| right * corner.x + up * corner.y;
        let origin = place.round();
        let fraction = place - origin;
        // A letter that is rounded as if it stood on the grid is the same everywhere. If that is too far out, the
        // nearest half step is tried, so a letter has few forms.
        let is_close = |shift: &Vector| {
            let error = |corner| (offset(corner) + *shift).round().distance(offset(corner) + fraction);
            glyph.strokes.iter().flatten().all(|corner| error(corner) <= MAX_ERROR)
        };
        let shift = [Vector::ZERO, (fraction * 2.0).round() / 2.0].into_iter().find(is_close).unwrap_or(fraction);
        let rounded = |stroke: &Vec<Point>| {
            let mut corners: Vec<_> = stroke.iter().map(|corner| Steps::nearest(offset(corner) + shift)).collect();
            corners.dedup();
            corners
        };
        (!glyph.strokes.is_empty()).then(|| Letter {
            character,
            origin: Steps::nearest(origin),
            strokes: glyph.strokes.iter().map(rounded).collect(),
            advance: Steps::nearest(right * glyph.width + shift),
        })
    })
}
