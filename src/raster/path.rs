//! Outlines as straight segments in pixels.

use std::ops::Range;

use super::brush::Brush;
use super::cost;
use crate::base::geometry::{Chord, Point, Rect, clipping};
use crate::model::display_list::{Item, Shape};

/// The maximum distance of a segment from its curve, in pixels.
pub const TOLERANCE: f64 = 0.01;

/// What is drawn without lifting the pen: one item, or lines that each start where the last ended.
#[derive(Clone, Copy)]
pub struct Path<'a> {
    pub items: &'a [Item],
    /// The index of its first item in the display list.
    pub first: usize,
}

#[derive(Clone, Copy, Debug)]
pub struct Segment {
    pub from: Point,
    pub to: Point,
    /// Its distance from the start of the contour, and its length, in the units of the dashes.
    pub distance: f64,
    pub length: f64,
    /// Whether it starts a contour.
    pub opens: bool,
    pub item: usize,
}

/// Whether `next` continues the path that `item` is part of.
pub fn continues(item: &Item, next: &Item) -> bool {
    matches!((&item.shape, &next.shape), (Shape::Line(_, end), Shape::Line(start, _)) if end == start)
        && item.pen == next.pen
}

impl<'a> Path<'a> {
    /// The longest path at the start of `range`, which must not be empty.
    pub fn starting(items: &'a [Item], range: Range<usize>) -> Self {
        let first = range.start;
        let items = &items[range];
        let joints = items.windows(2).take_while(|pair| continues(&pair[0], &pair[1])).count();
        Self { items: &items[..=joints], first }
    }

    /// The index at which the path of item number `index` starts.
    pub fn start_of(items: &[Item], index: usize) -> usize {
        index - items[..=index].windows(2).rev().take_while(|pair| continues(&pair[0], &pair[1])).count()
    }

    pub fn shape(self) -> &'a Shape {
        &self.items[0].shape
    }

    pub fn is_curve(self) -> bool {
        matches!(self.shape(), Shape::Curve(_))
    }

    /// Reports the path's segments. Returns the work of flattening, if it is a curve.
    pub fn segments(self, brush: &Brush, mut emit: impl FnMut(Segment)) -> u64 {
        let map = brush.map;
        let view = view(brush);
        let view = Rect { min: map.to_screen(view.min), max: map.to_screen(view.max) };
        let tolerance = TOLERANCE / map.scale().max_element();
        let mut distance = 0.0;
        let mut count = 0;
        for (item, Item { shape, .. }) in (self.first..).zip(self.items) {
            shape.outline(view, tolerance, &mut |chord, opens| {
                let opens = opens && item == self.first;
                let length = if brush.dashes.is_some() { brush.dash_length(chord.length()) } else { 0.0 };
                distance = if opens { 0.0 } else { distance };
                let (from, to) = (map.to_raster(chord.from), map.to_raster(chord.to));
                emit(Segment { from, to, distance, length, opens, item });
                distance += length;
                count += 1;
            });
        }
        if self.is_curve() { count * cost::CHORD } else { 0 }
    }
}

/// The area in which a path can affect the frame. It has a margin for mitres and filters.
pub fn view(brush: &Brush) -> Rect {
    brush.frame.to_rect().grown(2.0 * brush.half_width.max_element() + 2.0)
}

impl Segment {
    /// The part inside `view`.
    #[inline]
    pub fn cut_to(self, view: Rect) -> Option<Self> {
        if view.contains(self.from) && view.contains(self.to) {
            return Some(self);
        }
        let (Chord { from, to, .. }, skipped) = clipping::clip_chord(Chord::straight(self.from, self.to), view)?;
        let rate = self.length / self.from.distance(self.to);
        Some(Self { from, to, distance: self.distance + skipped * rate, length: from.distance(to) * rate, ..self })
    }

    /// Whether the brush's line style lights the point of the segment that is nearest to `point`.
    #[inline]
    pub fn is_lit_at(&self, point: Point, brush: &Brush) -> bool {
        if brush.dashes.is_none() {
            return true;
        }
        let along = self.to - self.from;
        let fraction = (point - self.from).dot(along) / along.length_squared();
        let fraction = if fraction > 0.0 { fraction.min(1.0) } else { 0.0 };
        brush.is_lit(self.distance + fraction * self.length, self.length / along.abs().max_element())
    }
}
