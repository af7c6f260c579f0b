//! Decides who makes the dashes: the processor's `STYLE`, or the assembler.
//!
//! The pattern runs on along a path. Rounding and clipping change the lengths that the processor sees, so after a while
//! its dashes would fall at other places. From there on, each dash becomes a line.

use super::position::Position;
use crate::base::geometry::clipping::clip_chord;
use crate::base::geometry::{Chord, Point, Rect};
use crate::model::display_list::{Dashes, Shape};

/// How far the pattern may shift, in screen units.
pub const MAX_DRIFT: f64 = 0.25;

#[derive(Clone, Copy)]
pub struct DashedPath {
    dashes: Dashes,
    end: Option<Point>,
    length: f64,
    /// The length that the processor has counted, as long as it makes the dashes.
    counted: Option<f64>,
}

impl DashedPath {
    pub fn new(dashes: Dashes) -> Self {
        Self { dashes, end: None, length: 0.0, counted: None }
    }

    /// Adds the shape to the path, and returns true, if the processor would put its dashes in the right places.
    pub fn is_left_to_processor(&mut self, shape: &Shape, window: Rect) -> bool {
        let mut path = *self;
        let mut is_right = true;
        shape.outline(window, MAX_DRIFT, &mut |Chord { from, to, .. }, _| {
            path.continue_from(from);
            is_right &= path.counted.is_some_and(|counted| (counted - path.length).abs() <= MAX_DRIFT)
                && window.contains(from)
                && window.contains(to);
            let rounded = Position::nearest(from).point().distance(Position::nearest(to).point());
            path.counted = path.counted.map(|counted| counted + rounded);
            path.length += from.distance(to);
            path.end = Some(to);
        });
        if is_right {
            *self = path;
        }
        is_right
    }

    /// Adds the shape to the path, and reports the lit parts of it that are inside `window`.
    pub fn split(&mut self, shape: &Shape, window: Rect, mut emit: impl FnMut(Point, Point)) {
        shape.outline(window, MAX_DRIFT, &mut |chord, _| {
            self.continue_from(chord.from);
            let straight = Chord::straight(chord.from, chord.to);
            if !window.is_empty()
                && let Some((visible, skipped)) = clip_chord(straight, window)
            {
                self.dashes.lit_parts(self.length + skipped, visible.length(), |start, end| {
                    emit(visible.at(start), visible.at(end));
                });
            }
            self.length += chord.length();
            self.end = Some(chord.to);
            self.counted = None;
        });
    }

    fn continue_from(&mut self, start: Point) {
        if self.end != Some(start) {
            self.length = 0.0;
            self.counted = Some(0.0);
        }
    }
}
