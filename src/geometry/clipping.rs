//! The textbook clippers: Cohen–Sutherland for lines, Sutherland–Hodgman for polygons.

use std::ops::{Add, Mul, Sub};

use super::{Chord, Point, Rect};

/// The sides of a window that a point lies beyond, as the bits top, bottom, right, left.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Outcode(pub u8);

impl Outcode {
    #[inline]
    pub fn of(point: Point, window: Rect) -> Self {
        Self(
            u8::from(point.y > window.max.y) << 3
                | u8::from(point.y < window.min.y) << 2
                | u8::from(point.x > window.max.x) << 1
                | u8::from(point.x < window.min.x),
        )
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edge {
    Left,
    Right,
    Bottom,
    Top,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Accept,
    Reject,
    /// The end (0 or 1) moves to the edge.
    Cut(usize, Edge),
}

/// One round of Cohen–Sutherland.
#[derive(Clone, Copy, Debug)]
pub struct Round {
    pub ends: [Point; 2],
    pub codes: [Outcode; 2],
    pub verdict: Verdict,
}

/// The part of a line inside `window`. Each round is shown to `watch`.
#[inline]
pub fn cohen_sutherland(line: [Point; 2], window: Rect, mut watch: impl FnMut(Round)) -> Option<[Point; 2]> {
    let along = line[1] - line[0];
    // Crossings are measured from the original end nearer the window, where precision is best.
    let nearer = || line[usize::from(line[1].abs().max_element() < line[0].abs().max_element())];
    let at_x = |x: f64| Point::new(x, nearer().y + (x - nearer().x) * along.y / along.x);
    let at_y = |y: f64| Point::new(nearer().x + (y - nearer().y) * along.x / along.y, y);
    let mut ends = line;
    // Each end is cut at most twice, unless rounding bounces a line that only grazes a corner.
    for _ in 0..=4 {
        let codes = ends.map(|end| Outcode::of(end, window));
        let end = usize::from(codes[0].0 == 0);
        let verdict = match (codes[0].0 & codes[1].0, codes[end].0.trailing_zeros()) {
            (1.., _) => Verdict::Reject,
            (_, 0) => Verdict::Cut(end, Edge::Left),
            (_, 1) => Verdict::Cut(end, Edge::Right),
            (_, 2) => Verdict::Cut(end, Edge::Bottom),
            (_, 3) => Verdict::Cut(end, Edge::Top),
            _ => Verdict::Accept,
        };
        watch(Round { ends, codes, verdict });
        ends[end] = match verdict {
            Verdict::Accept => return Some(ends),
            Verdict::Reject => return None,
            Verdict::Cut(_, Edge::Left) => at_x(window.min.x),
            Verdict::Cut(_, Edge::Right) => at_x(window.max.x),
            Verdict::Cut(_, Edge::Bottom) => at_y(window.min.y),
            Verdict::Cut(_, Edge::Top) => at_y(window.max.y),
        };
    }
    None
}

/// The part of a chord inside `window`, and how far along the chord it starts.
#[inline]
pub fn clip_chord(chord: Chord, window: Rect) -> Option<(Chord, f64)> {
    if window.contains(chord.from) && window.contains(chord.to) {
        return Some((chord, 0.0));
    }
    let [from, to] = cohen_sutherland([chord.from, chord.to], window, |_| {})?;
    let share_squared = from.distance_squared(to) / chord.from.distance_squared(chord.to);
    let bulge = chord.bulge * share_squared.min(1.0);
    Some((Chord { from, to, bulge }, chord.from.distance(from)))
}

/// The part of a polygon where `depth`, which is linear, is not negative: one stage of
/// Sutherland–Hodgman.
pub fn sutherland_hodgman<V>(polygon: &[V], depth: impl Fn(V) -> f64) -> Vec<V>
where
    V: Copy + Add<Output = V> + Sub<Output = V> + Mul<f64, Output = V>,
{
    let mut kept = Vec::with_capacity(polygon.len() + 1);
    for (&from, &to) in polygon.iter().zip(polygon.iter().cycle().skip(1)) {
        let (here, there) = (depth(from), depth(to));
        if here >= 0.0 {
            kept.push(from);
        }
        if (here >= 0.0) != (there >= 0.0) {
            kept.push(from + (to - from) * (here / (here - there)));
        }
    }
    kept
}
