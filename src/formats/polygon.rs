//! Cuts lines and curves at the edges of a polygon. The pieces keep their order and direction, and curves stay curves.

use crate::base::geometry::{Chord, Conic, Curve, Point, Rect};
use crate::base::limits::Budget;
use crate::model::display_list::{ContourIndex, Shape, clip_contour};

/// The limit on entries in a polygon's index, if every edge crosses every band.
const MAX_INDEX_SIZE: usize = 16 << 20;

/// Closed outlines. The last point of each is joined to its first.
pub type Contours = Vec<Vec<Point>>;

/// An area with the even-odd rule.
pub struct Polygon {
    contours: Contours,
    indexes: Vec<(Rect, ContourIndex)>,
    pub bounds: Rect,
    /// How far its edges may be from the curves that they approximate.
    tolerance: f64,
    edges: Vec<Chord>,
    /// For each horizontal band of `bounds`, the edges that enter it.
    bands: Vec<Vec<u32>>,
}

pub fn edges(contours: &[Vec<Point>]) -> impl Iterator<Item = Chord> {
    contours
        .iter()
        .flat_map(|points| points.iter().zip(points.iter().cycle().skip(1)))
        .map(|(from, to)| Chord::straight(*from, *to))
}

impl Polygon {
    pub fn new(contours: Contours, tolerance: f64) -> Self {
        let edges = edges(&contours).collect::<Vec<_>>();
        let bounds = Rect::around(contours.iter().flatten().copied());
        let band_count = (edges.len() / 8).min(MAX_INDEX_SIZE / edges.len().max(1)).max(1);
        let indexes = contours
            .iter()
            .map(|corners| (Rect::around(corners.iter().copied()), ContourIndex::new(corners)))
            .collect();
        let mut polygon = Self { contours, indexes, bounds, tolerance, edges, bands: vec![Vec::new(); band_count] };
        for index in 0..polygon.edges.len() {
            let Chord { from, to, .. } = polygon.edges[index];
            for band in polygon.band(from.y.min(to.y))..=polygon.band(from.y.max(to.y)) {
                polygon.bands[band].push(index as u32);
            }
        }
        polygon
    }

    /// The part that is inside a window. The work depends on the edges near the window, not on all of them.
    pub fn within(&self, window: Rect, budget: &mut Budget) -> Contours {
        let mut near = Vec::new();
        budget.spend(self.contours.len() as u64);
        let overlapping = self.contours.iter().zip(&self.indexes).filter(|(_, (bounds, _))| bounds.intersects(window));
        let parts = overlapping.map(|(corners, (_, index))| {
            index.simplify(corners, |bounds| bounds.intersects(window), &mut near);
            budget.spend(4 * near.len() as u64);
            clip_contour(&near, window)
        });
        parts.filter(|corners| corners.len() > 2).collect()
    }

    fn band(&self, y: f64) -> usize {
        (((y - self.bounds.min.y) / self.bounds.size().y * self.bands.len() as f64) as usize).min(self.bands.len() - 1)
    }

    /// The edges whose bounding boxes meet `area`. An edge may come more than once.
    fn edges_near(&self, area: Rect, budget: &mut Budget) -> impl Iterator<Item = Chord> + use<'_> {
        let is_near = area.intersects(self.bounds) && !budget.is_spent();
        let bands = if is_near { &self.bands[self.band(area.min.y)..=self.band(area.max.y)] } else { &[] };
        budget.spend(bands.iter().map(|band| 1 + band.len() as u64).sum());
        let edges = bands.iter().flatten().map(|index| self.edges[*index as usize]);
        edges.filter(move |edge| Rect::spanning(edge.from, edge.to).intersects(area))
    }

    pub fn has_edge_near(&self, area: Rect, budget: &mut Budget) -> bool {
        self.edges_near(area, budget).next().is_some()
    }

    /// A point on an edge is inside. After the budget is spent, so is every point in the bounding box.
    pub fn contains(&self, point: Point, budget: &mut Budget) -> bool {
        let slack = 2.0 * self.tolerance;
        let ray = Rect { min: point, max: Point::new(f64::INFINITY, point.y) };
        let crosses = |Chord { from, to, .. }: &Chord| {
            (from.y > point.y) != (to.y > point.y)
                && from.x + (point.y - from.y) / (to.y - from.y) * (to.x - from.x) > point.x
        };
        self.edges_near(ray, budget).filter(crosses).count() % 2 == 1
            || self
                .edges_near(Rect::spanning(point, point).grown(slack), budget)
                .any(|edge| edge.distance_to(point) <= slack)
            || budget.is_spent() && self.bounds.contains(point)
    }

    /// Adds the parts of `shape` that are inside to `parts`.
    pub fn clip(&self, shape: &Shape, budget: &mut Budget, parts: &mut Vec<Shape>) {
        let mut cuts = vec![0.0, 1.0];
        match shape {
            Shape::Dot(at, _) => parts.extend(self.contains(*at, budget).then(|| shape.clone())),
            &Shape::Line(from, to) => {
                let line = Chord::straight(from, to);
                cuts.extend(self.crossings(line, budget));
                let inside = self.inside_ranges(cuts, |t| line.at(t), budget);
                parts.extend(inside.into_iter().map(|[start, end]| Shape::Line(line.at(start), line.at(end))));
            }
            Shape::Curve(curve) => {
                let deviation = max_deviation(curve);
                self.cut_curve(
                    curve,
                    [0.0, 1.0],
                    [deviation, self.tolerance.max(deviation * 1e-24)],
                    budget,
                    &mut cuts,
                );
                let inside = self.inside_ranges(cuts, |t| curve.at(t), budget);
                parts.extend(inside.into_iter().map(|range| Shape::Curve(Box::new(part_of(curve, range)))));
            }
            _ => {
                let mut sides = Vec::new();
                let first = parts.len();
                shape.outline(Rect::EVERYWHERE, self.tolerance, &mut |side, _| {
                    sides.push(Shape::Line(side.from, side.to))
                });
                sides.iter().for_each(|side| self.clip(side, budget, parts));
                if parts[first..] == sides {
                    parts.splice(first.., [shape.clone()]);
                }
            }
        }
    }

    /// The fractions of `line` at which it crosses an edge.
    fn crossings(&self, line: Chord, budget: &mut Budget) -> impl Iterator<Item = f64> + use<'_> {
        self.edges_near(Rect::spanning(line.from, line.to), budget).filter_map(move |edge| crossing(line, edge))
    }

    /// Halves a piece of a curve until it is far from every edge, or almost straight.
    fn cut_curve(
        &self,
        curve: &Curve,
        [start, end]: [f64; 2],
        [deviation, tolerance]: [f64; 2],
        budget: &mut Budget,
        cuts: &mut Vec<f64>,
    ) {
        let chord = Chord::straight(curve.at(start), curve.at(end));
        if deviation <= tolerance {
            cuts.extend(self.crossings(chord, budget).map(|t| start + (end - start) * t));
        } else if self.has_edge_near(Rect::spanning(chord.from, chord.to).grown(deviation), budget) {
            for half in [[start, start.midpoint(end)], [start.midpoint(end), end]] {
                self.cut_curve(curve, half, [deviation / 4.0, tolerance], budget, cuts);
            }
        }
    }

    /// The ranges between `cuts` in which a path is inside. Ranges that touch are joined.
    fn inside_ranges(&self, mut cuts: Vec<f64>, at: impl Fn(f64) -> Point, budget: &mut Budget) -> Vec<[f64; 2]> {
        cuts.sort_by(f64::total_cmp);
        cuts.dedup();
        let mut ranges: Vec<[f64; 2]> = Vec::new();
        for pair in cuts.windows(2) {
            // One sample could fall where a piece outside just touches an edge.
            if [0.31, 0.73].into_iter().all(|t| self.contains(at(pair[0] + (pair[1] - pair[0]) * t), budget)) {
                match ranges.last_mut().filter(|last| last[1] == pair[0]) {
                    Some(last) => last[1] = pair[1],
                    None => ranges.push([pair[0], pair[1]]),
                }
            }
        }
        // A path that only touches the polygon must not leave a dot.
        let length = |[start, end]: [f64; 2]| at(start).distance(at(start.midpoint(end)));
        ranges.retain(|range| *range == [0.0, 1.0] || length(*range) > 2.0 * self.tolerance);
        ranges
    }
}

/// The fraction of `line` at which it crosses `edge`.
pub fn crossing(line: Chord, edge: Chord) -> Option<f64> {
    let along = line.to - line.from;
    let across = edge.to - edge.from;
    let offset = edge.from - line.from;
    let [on_line, on_edge] = [across, along].map(|other| offset.perp_dot(other) / along.perp_dot(across));
    // The margin keeps a line from slipping between two edges at their corner.
    ((0.0..=1.0).contains(&on_line) && (-1e-9..=1.0 + 1e-9).contains(&on_edge)).then_some(on_line)
}

/// How far a curve can be from its chord: `max|C″| / 8`.
fn max_deviation(curve: &Curve) -> f64 {
    match curve {
        Curve::Conic(conic) => conic.axes().0 * conic.sweep.to_radians() * conic.sweep.to_radians() / 8.0,
        Curve::Bezier([a, b, c, d]) => 0.75 * (*a - *b * 2.0 + *c).length().max((*b - *c * 2.0 + *d).length()),
    }
}

fn part_of(curve: &Curve, [start, end]: [f64; 2]) -> Curve {
    match *curve {
        _ if [start, end] == [0.0, 1.0] => *curve,
        Curve::Conic(conic) => Curve::Conic(Conic {
            start: conic.start + conic.sweep * start,
            sweep: conic.sweep * (end - start),
            ..conic
        }),
        Curve::Bezier([a, b, c, d]) => {
            // De Casteljau's algorithm with a different parameter at each level gives the new control points.
            let mix = |from: Point, to: Point, t: f64| from * (1.0 - t) + to * t;
            let blossom = |[r, s, t]: [f64; 3]| {
                let [ab, bc, cd] = [mix(a, b, r), mix(b, c, r), mix(c, d, r)];
                mix(mix(ab, bc, s), mix(bc, cd, s), t)
            };
            Curve::Bezier([[start; 3], [start, start, end], [start, end, end], [end; 3]].map(blossom))
        }
    }
}
