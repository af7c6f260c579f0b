//! Finds the sides of a long contour that are near a place, in logarithmic time.

use std::ops::Range;

use crate::base::geometry::clipping::sutherland_hodgman;
use crate::base::geometry::{Point, Rect};

/// A run of up to this many sides is not split.
const SHORT_RUN: usize = 8;

/// The bounding boxes of a closed contour, of its halves, of their halves, and so on.
pub struct ContourIndex {
    /// The halves of run `n` are `2n + 1` and `2n + 2`. It is empty for a short contour.
    boxes: Vec<Rect>,
}

impl ContourIndex {
    pub fn new(corners: &[Point]) -> Self {
        let mut index = Self { boxes: Vec::new() };
        if corners.len() > SHORT_RUN {
            index.measure(corners, 0, 0..corners.len());
        }
        index
    }

    fn measure(&mut self, corners: &[Point], run: usize, sides: Range<usize>) -> Rect {
        let bounds = match halves(run, &sides) {
            Some(halves) => {
                halves.into_iter().fold(Rect::EMPTY, |all, (run, sides)| all.union(self.measure(corners, run, sides)))
            }
            None => Rect::around((sides.start..=sides.end).map(|corner| corners[corner % corners.len()])),
        };
        self.boxes.resize(self.boxes.len().max(run + 1), Rect::EMPTY);
        self.boxes[run] = bounds;
        bounds
    }

    /// Fills `kept` with a shorter contour, in which each run of sides whose box is not near has become one side. That
    /// side stays in the box, so near the place both contours have the same sides and the same inside.
    pub fn simplify(&self, corners: &[Point], is_near: impl Fn(Rect) -> bool, kept: &mut Vec<Point>) {
        kept.clear();
        self.visit(corners, 0, 0..corners.len(), &is_near, kept);
    }

    fn visit(
        &self,
        corners: &[Point],
        run: usize,
        sides: Range<usize>,
        is_near: &impl Fn(Rect) -> bool,
        kept: &mut Vec<Point>,
    ) {
        if self.boxes.get(run).is_some_and(|bounds| !is_near(*bounds)) {
            kept.push(corners[sides.start]);
        } else if let Some(halves) = halves(run, &sides) {
            halves.into_iter().for_each(|(run, sides)| self.visit(corners, run, sides, is_near, kept));
        } else {
            kept.extend(&corners[sides]);
        }
    }
}

fn halves(run: usize, sides: &Range<usize>) -> Option<[(usize, Range<usize>); 2]> {
    let middle = sides.start.midpoint(sides.end);
    (sides.len() > SHORT_RUN).then_some([(2 * run + 1, sides.start..middle), (2 * run + 2, middle..sides.end)])
}

/// The part of a closed contour that is inside a window.
pub fn clip_contour(corners: &[Point], Rect { min, max }: Rect) -> Vec<Point> {
    (0..2).fold(corners.to_vec(), |corners, axis| {
        let corners = sutherland_hodgman(&corners, |corner| corner[axis] - min[axis]);
        sutherland_hodgman(&corners, |corner| max[axis] - corner[axis])
    })
}
