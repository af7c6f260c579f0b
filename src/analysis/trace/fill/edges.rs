//! The edge table and the active edges, in exact arithmetic. The rules are those of `raster::fill`.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use crate::analysis::trace::corners::{Corner, sides};
use crate::analysis::trace::exact::{Exact, ExactPoint, approximate, whole};
use crate::base::sorting::CompactSort;

/// A side of the polygon that is not horizontal.
pub struct Edge {
    pub name: String,
    pub low: ExactPoint,
    pub y_max: Exact,
    pub dx_per_row: Exact,
    /// 1 if the outline runs down it, and −1 if up.
    pub winding: i32,
}

/// Where an edge meets a row.
pub struct Crossing<'a> {
    pub edge: &'a Edge,
    pub x: f64,
    /// The first pixel that is not left of the crossing.
    pub next_pixel: i64,
    /// The winding number just right of the crossing.
    pub winding: i32,
}

struct ActiveEdge<'a> {
    edge: &'a Edge,
    /// The first row in which it is no longer active.
    end: i64,
    /// This fraction is never reduced, so that a step is one addition.
    x: Exact,
    numerator_step: BigInt,
}

/// Lowest first, and then from left to right.
pub fn edge_table(corners: &[Corner]) -> Vec<Edge> {
    let edge = |(from, to): (&Corner, &Corner)| {
        let is_downward = from.at.y > to.at.y;
        let [low, high] = if is_downward { [&to.at, &from.at] } else { [&from.at, &to.at] };
        Edge {
            name: format!("{}{}", from.name, to.name),
            low: low.clone(),
            y_max: high.y.clone(),
            dx_per_row: (&high.x - &low.x) / (&high.y - &low.y),
            winding: if is_downward { 1 } else { -1 },
        }
    };
    let mut edges: Vec<Edge> = sides(corners).filter(|(from, to)| from.at.y != to.at.y).map(edge).collect();
    edges.compact_sort_by(|a, b| (&a.low.y, &a.low.x).cmp(&(&b.low.y, &b.low.x)));
    edges
}

/// Each row that an edge crosses, from the bottom up, with its crossings from left to right.
pub fn scan_lines(edges: &[Edge]) -> Vec<(i64, Vec<Crossing<'_>>)> {
    let first = edges.first().map_or(0, |edge| ceil(&edge.low.y));
    let end = edges.iter().map(|edge| ceil(&edge.y_max)).max().unwrap_or(0);
    let mut waiting = edges.iter().peekable();
    let mut active: Vec<ActiveEdge<'_>> = Vec::new();
    let mut rows = Vec::new();
    for y in first..end {
        while let Some(edge) = waiting.next_if(|edge| ceil(&edge.low.y) <= y) {
            active.push(ActiveEdge::new(edge, y));
        }
        active.retain(|edge| y < edge.end);
        active.compact_sort_by(|a, b| (&a.x, &a.edge.dx_per_row).cmp(&(&b.x, &b.edge.dx_per_row)));
        let crossings = active.iter().scan(0, |winding, ActiveEdge { edge, x, .. }| {
            *winding += edge.winding;
            Some(Crossing { edge, x: approximate(x), next_pixel: ceil(x), winding: *winding })
        });
        rows.push((y, crossings.collect()));
        active.iter_mut().for_each(ActiveEdge::step);
    }
    rows
}

impl<'a> ActiveEdge<'a> {
    fn new(edge: &'a Edge, y: i64) -> Self {
        let slope = &edge.dx_per_row;
        let x = &edge.low.x + (whole(y) - &edge.low.y) * slope;
        Self {
            edge,
            end: ceil(&edge.y_max),
            x: Exact::new_raw(x.numer() * slope.denom(), x.denom() * slope.denom()),
            numerator_step: slope.numer() * x.denom(),
        }
    }

    fn step(&mut self) {
        self.x = Exact::new_raw(self.x.numer() + &self.numerator_step, self.x.denom().clone());
    }
}

/// Coordinates are limited, so the result fits.
fn ceil(value: &Exact) -> i64 {
    value.ceil().to_integer().to_i64().unwrap_or_default()
}
