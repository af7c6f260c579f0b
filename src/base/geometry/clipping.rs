//! The textbook clippers: Cohen–Sutherland for lines, Sutherland–Hodgman for polygons.

use std::ops::{Add, Mul, Sub};

use super::{Chord, Point, Rect};

/// How far rounding in a transform can move a point that was meant to lie on an edge.
pub const EDGE_TOLERANCE: f64 = 1e-9;

/// One bit for each side of a window that a point lies outside: top, bottom, right, left.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Outcode(u8);

impl Outcode {
    #[inline]
    fn of(point: Point, window: Rect) -> Self {
        Self(
            u8::from(point.y > window.max.y) << 3
                | u8::from(point.y < window.min.y) << 2
                | u8::from(point.x > window.max.x) << 1
                | u8::from(point.x < window.min.x),
        )
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Edge {
    Left,
    Right,
    Bottom,
    Top,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum ClipDecision {
    Accept,
    Reject,
    /// Move this end (0 or 1) to the edge.
    Cut(usize, Edge),
}

/// Returns the part of a line inside `window`.
#[inline]
fn cohen_sutherland(line: [Point; 2], window: Rect) -> Option<[Point; 2]> {
    let along = line[1] - line[0];
    // Intersections are computed from the original end that is nearer to the window, for the best precision.
    let nearer = || line[usize::from(line[1].abs().max_element() < line[0].abs().max_element())];
    let at_x = |x: f64| Point::new(x, nearer().y + (x - nearer().x) * along.y / along.x);
    let at_y = |y: f64| Point::new(nearer().x + (y - nearer().y) * along.x / along.y, y);
    let mut ends = line;
    // The area to which each end may still move. At a corner, rounding can put an intersection just outside an edge
    // that the end was already clipped to. The end would then move between the two edges forever.
    let mut allowed = [Rect::EVERYWHERE; 2];
    // With that, each end is clipped at most once for each edge.
    for _ in 0..=8 {
        let codes = ends.map(|end| Outcode::of(end, window));
        let end = usize::from(codes[0].0 == 0);
        let verdict = match (codes[0].0 & codes[1].0, codes[end].0.trailing_zeros()) {
            (1.., _) => ClipDecision::Reject,
            (_, 0) => ClipDecision::Cut(end, Edge::Left),
            (_, 1) => ClipDecision::Cut(end, Edge::Right),
            (_, 2) => ClipDecision::Cut(end, Edge::Bottom),
            (_, 3) => ClipDecision::Cut(end, Edge::Top),
            _ => ClipDecision::Accept,
        };
        let allowed = &mut allowed[end];
        let crossing = &mut ends[end];
        match verdict {
            ClipDecision::Accept => return Some(ends),
            ClipDecision::Reject => return None,
            ClipDecision::Cut(_, Edge::Left) => (allowed.min.x, *crossing) = (window.min.x, at_x(window.min.x)),
            ClipDecision::Cut(_, Edge::Right) => (allowed.max.x, *crossing) = (window.max.x, at_x(window.max.x)),
            ClipDecision::Cut(_, Edge::Bottom) => (allowed.min.y, *crossing) = (window.min.y, at_y(window.min.y)),
            ClipDecision::Cut(_, Edge::Top) => (allowed.max.y, *crossing) = (window.max.y, at_y(window.max.y)),
        }
        *crossing = allowed.nearest(*crossing);
    }
    None
}

/// The part of a chord inside `window`, and how far along the chord it starts.
#[inline(always)]
pub fn clip_chord(chord: Chord, window: Rect) -> Option<(Chord, f64)> {
    if window.contains(chord.from) && window.contains(chord.to) {
        return Some((chord, 0.0));
    }
    clip_at_edges(chord, window)
}

#[inline(never)]
fn clip_at_edges(chord: Chord, window: Rect) -> Option<(Chord, f64)> {
    let [from, to] = cohen_sutherland(snap_to_edges([chord.from, chord.to], window), window)?;
    let fraction_squared = from.distance_squared(to) / chord.from.distance_squared(chord.to);
    let bulge = chord.bulge * fraction_squared.min(1.0);
    Some((Chord { from, to, bulge }, chord.from.distance(from)))
}

/// Whether a dot is inside `window`, or outside it only by rounding.
#[inline]
pub fn is_dot_visible(at: Point, window: Rect) -> bool {
    window.grown(EDGE_TOLERANCE).contains(at) && !window.is_empty()
}

/// If a line runs along an edge and is outside it only by rounding, moves it back onto that edge.
#[inline]
fn snap_to_edges(mut ends: [Point; 2], window: Rect) -> [Point; 2] {
    for axis in 0..2 {
        let (min, max) = (window.min[axis], window.max[axis]);
        let runs_along = |edge: f64| ends.iter().all(|end| (end[axis] - edge).abs() <= EDGE_TOLERANCE);
        if runs_along(min) || runs_along(max) {
            ends.iter_mut().for_each(|end| end[axis] = end[axis].max(min).min(max));
        }
    }
    ends
}

/// One stage of Sutherland–Hodgman: keeps the part of a polygon where the linear function `depth` is not negative.
pub fn sutherland_hodgman<V>(polygon: &[V], depth: impl Fn(V) -> f64) -> Vec<V>
where
    V: Copy + Add<Output = V> + Sub<Output = V> + Mul<f64, Output = V>,
{
    let mut kept = Vec::with_capacity(polygon.len() + 1);
    for (&from, &to) in polygon.iter().zip(polygon.iter().cycle().skip(1)) {
        let (from_depth, to_depth) = (depth(from), depth(to));
        if from_depth >= 0.0 {
            kept.push(from);
        }
        if (from_depth >= 0.0) != (to_depth >= 0.0) {
            kept.push(from + (to - from) * (from_depth / (from_depth - to_depth)));
        }
    }
    kept
}
