//! Shapes as straight lines, for a machine that has no instruction for them.

use crate::base::geometry::clipping::{clip_chord, is_dot_visible};
use crate::base::geometry::{Chord, Point, Rect};
use crate::model::display_list::Shape;

/// How far a line may be from its curve. Rounding its ends adds at most 0.71, so the sum stays within a unit.
const TOLERANCE: f64 = 0.25;

/// Reports the two ends of each line that the beam traces inside `window`. Those of a dot are equal.
#[inline]
pub fn straight_lines(shape: &Shape, window: Rect, mut emit: impl FnMut(Point, Point)) {
    shape.beam_path().outline(window, TOLERANCE, &mut |chord, starts_contour| {
        if chord.from == chord.to {
            if starts_contour && is_dot_visible(chord.from, window) {
                emit(chord.from, chord.to);
            }
        } else if !window.is_empty()
            && let Some((visible, _)) = clip_chord(Chord::straight(chord.from, chord.to), window)
            && visible.from != visible.to
        {
            emit(visible.from, visible.to);
        }
    });
}
