//! Cuts parallel lines to the inside of an area.

use std::collections::HashMap;

use crate::base::geometry::clipping::clip_chord;
use crate::base::geometry::{Chord, Point, Rect, Vector, direction};
use crate::base::limits::{self, Budget};
use crate::model::display_list::{Area, Shape};

/// The limit on edges and on their crossings with hatch lines.
pub const MAX_WORK: u64 = 2 * limits::MAX_PRIMITIVES as u64;

/// A family of parallel lines over the whole plane.
pub struct Hatching {
    along: Vector,
    spacing: f64,
    /// One of the lines passes through this point.
    anchor: Point,
    /// For each line, the sorted intervals that opaque areas have covered.
    covered: HashMap<i64, Vec<[f64; 2]>>,
}

impl Hatching {
    pub fn new(degrees: f64, spacing: f64, anchor: Point) -> Self {
        Self { along: direction(degrees), spacing, anchor, covered: HashMap::new() }
    }

    /// The distance along the lines, and the number of lines from the anchor.
    fn to_grid(&self, point: Point) -> Point {
        Point::new(self.along.dot(point - self.anchor), self.along.perp_dot(point - self.anchor) / self.spacing)
    }

    fn point_on(&self, line: i64, distance: f64) -> Point {
        self.anchor + self.along.rotate(Vector::new(distance, line as f64 * self.spacing))
    }

    /// The lines inside both `area` and `window`, in alternate directions. They leave out what earlier opaque
    /// areas covered. `None` if the budget is spent.
    pub fn lines(
        &mut self,
        area: &Area,
        window: Rect,
        tolerance: f64,
        is_opaque: bool,
        budget: &mut Budget,
    ) -> Option<Vec<Shape>> {
        let mut lines = Vec::new();
        for crossings in self.crossings(area, window, tolerance, budget)?.chunk_by(|a, b| a.0 == b.0) {
            let line = crossings[0].0;
            let first = lines.len();
            let is_inside = |winding: i32| if area.is_even_odd { winding % 2 != 0 } else { winding != 0 };
            let mut winding = 0;
            let mut start = 0.0;
            for &(_, distance, turn) in crossings {
                let was_inside = is_inside(winding);
                winding += turn;
                let chord = Chord::straight(self.point_on(line, start), self.point_on(line, distance));
                if !was_inside {
                    start = distance;
                } else if !is_inside(winding)
                    && let Some((seen, skipped)) = clip_chord(chord, window)
                {
                    let parts =
                        self.uncovered(line, [start + skipped, start + skipped + seen.length()], is_opaque, budget);
                    let parts = parts.into_iter().filter(|[from, to]| to - from > tolerance);
                    lines.extend(parts.map(|part| part.map(|distance| self.point_on(line, distance))));
                }
            }
            if line % 2 != 0 {
                lines[first..].reverse();
                lines[first..].iter_mut().for_each(|ends| ends.reverse());
            }
        }
        (!budget.is_spent()).then(|| lines.into_iter().map(|[from, to]| Shape::Line(from, to)).collect())
    }

    /// Where the outline crosses the lines, in order: the line, the distance along it, and the edge's direction.
    fn crossings(
        &self,
        area: &Area,
        window: Rect,
        tolerance: f64,
        budget: &mut Budget,
    ) -> Option<Vec<(i64, f64, i32)>> {
        let bounds = area.outline.iter().fold(Rect::EMPTY, |bounds, shape| bounds.union(shape.bounds()));
        let view = bounds.grown(bounds.size().max_element() / 16.0).intersection(window);
        let mut crossings = Vec::new();
        if bounds.is_empty() || view.is_empty() {
            return Some(crossings);
        }
        let grid = Rect::around(view.corners().map(|corner| self.to_grid(corner)));
        for shape in &area.outline {
            shape.outline(view, tolerance.max(view.size().max_element() * 1e-7), &mut |chord, _| {
                let [from, to] = [chord.from, chord.to].map(|end| self.to_grid(end));
                let [first, end] =
                    [from.y.min(to.y).max(grid.min.y - 1.0), from.y.max(to.y).min(grid.max.y + 1.0)].map(f64::ceil);
                budget.spend(if end.abs().max(first.abs()) < 1e15 { 1 + (end - first) as u64 } else { u64::MAX });
                for line in (first as i64..end as i64).take_while(|_| !budget.is_spent()) {
                    let distance = from.x + (line as f64 - from.y) / (to.y - from.y) * (to.x - from.x);
                    crossings.push((line, distance, if to.y > from.y { 1 } else { -1 }));
                }
            });
            if budget.is_spent() {
                return None;
            }
        }
        crossings.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
        Some(crossings)
    }

    /// The parts of an interval that are not covered yet. If `covers` is true, it then covers the interval.
    fn uncovered(&mut self, line: i64, [start, end]: [f64; 2], covers: bool, budget: &mut Budget) -> Vec<[f64; 2]> {
        let covered = self.covered.entry(line).or_default();
        let first = covered.partition_point(|each| each[1] < start);
        let touched = first..covered.partition_point(|each| each[0] <= end).max(first);
        budget.spend((touched.len() + covered.len() / 256) as u64);
        let overlapping = &covered[touched.clone()];
        let starts = std::iter::once(start).chain(overlapping.iter().map(|each| each[1]));
        let parts =
            starts.zip(overlapping.iter().map(|each| each[0]).chain([end])).map(|(from, to)| [from, to]).collect();
        if covers {
            let joined = overlapping.iter().fold([start, end], |all, each| [all[0].min(each[0]), all[1].max(each[1])]);
            covered.splice(touched, [joined]);
        }
        parts
    }
}
