//! Scan-line polygon fill with an active edge table.
//!
//! An edge is active from its lower end up to, but not at, its upper end, and a span runs from one
//! crossing up to, but not at, the next. So left and bottom edges are inside, right and top edges
//! are outside, and shapes that share an edge neither overlap nor leave a gap.

use std::ops::Range;

use crate::base::geometry::Point;
use crate::base::limits::Budget;
use crate::raster::region::{ceil, overlap};
use crate::raster::{Brush, Path, Region, cost};

/// How many recent edges to search for one that a new edge cancels.
const CANCEL_LOOKBACK: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Edge {
    pub low: Point,
    pub high: Point,
    /// 1 if the outline runs down it, and −1 if up.
    pub winding: i32,
}

/// Where an edge meets a scan line.
#[derive(Clone, Copy, Debug)]
pub struct Crossing {
    pub x: f64,
    pub edge: usize,
}

#[derive(Clone, Debug, Default)]
pub struct EdgeTable {
    edges: Vec<Edge>,
    active: Vec<Crossing>,
    /// In samples.
    columns: Range<i64>,
    rows: Range<i64>,
    /// Samples along each side of a pixel.
    samples: f64,
}

impl Edge {
    /// `None` if it is horizontal.
    pub fn between(from: Point, to: Point) -> Option<Self> {
        let (low, high, winding) = if from.y < to.y { (from, to, -1) } else { (to, from, 1) };
        (low.y != high.y).then_some(Self { low, high, winding })
    }

    /// Computed again for each y. Adding 1/m row by row would drift, and would break ties unpredictably.
    #[inline]
    pub fn x_at(&self, y: f64) -> f64 {
        let nearer = if y - self.low.y <= self.high.y - y { self.low } else { self.high };
        nearer.x + (y - nearer.y) * (self.high.x - self.low.x) / (self.high.y - self.low.y)
    }
}

impl EdgeTable {
    /// Empties the table, ready to scan `clip` with `samples` along each side of a pixel.
    pub fn start(&mut self, clip: Region, samples: i64) {
        self.edges.clear();
        let finer = |range: Range<i64>| range.start * samples..range.end * samples;
        self.columns = finer(clip.columns());
        self.rows = finer(clip.rows());
        self.samples = samples as f64;
    }

    /// Adds an edge, given in pixels, unless it is horizontal or outside the rows to scan.
    pub fn add(&mut self, from: Point, to: Point, budget: &mut Budget) {
        budget.spend(cost::EDGE);
        let [from, to] = [from, to].map(|end| end * self.samples + (self.samples - 1.0) / 2.0);
        let Some(Edge { low, high, winding }) = Edge::between(from, to) else { return };
        let is_in_reach = high.y > self.rows.start as f64 - 1.0 && low.y < self.rows.end as f64;
        if !is_in_reach || budget.is_spent() {
            return;
        }
        // An edge that two pieces of a stroke share is not a boundary.
        let mut recent = (self.edges.len().saturating_sub(CANCEL_LOOKBACK)..self.edges.len()).rev();
        match recent.find(|edge| self.edges[*edge] == Edge { low, high, winding: -winding }) {
            Some(shared) => drop(self.edges.swap_remove(shared)),
            None => self.edges.push(Edge { low, high, winding }),
        }
    }

    pub fn add_contour(&mut self, corners: &[Point], budget: &mut Budget) {
        for (from, to) in corners.iter().zip(corners.iter().cycle().skip(1)) {
            self.add(*from, *to, budget);
        }
    }

    pub fn add_path(&mut self, path: Path<'_>, brush: &Brush, budget: &mut Budget) {
        path.segments(brush, |segment| self.add(segment.from, segment.to, budget));
    }

    pub fn columns(&self) -> Range<i64> {
        self.columns.clone()
    }

    /// Reports each run of samples that is inside by the even-odd rule, from the bottom row up.
    pub fn spans(&mut self, budget: &mut Budget, mut emit: impl FnMut(i64, Range<i64>)) {
        let columns = self.columns();
        self.rows(0.0, budget, |y, edges, active| {
            active.iter_mut().for_each(|crossing| crossing.x = edges[crossing.edge].x_at(y as f64));
            sort_crossings(active);
            let spans = active.chunks_exact(2).map(|pair| overlap(ceil(pair[0].x)..ceil(pair[1].x), columns.clone()));
            spans.filter(|span| !span.is_empty()).for_each(|span| emit(y, span));
            active.len() as u64
        });
    }

    /// Reports each row that has edges within `reach` of it, and those edges. `visit` returns how
    /// many crossings it found.
    pub(super) fn rows(
        &mut self,
        reach: f64,
        budget: &mut Budget,
        mut visit: impl FnMut(i64, &[Edge], &mut [Crossing]) -> u64,
    ) {
        let Self { edges, active, rows, .. } = self;
        // The whole edge is the key, so that the order never depends on how the sort works.
        let key = |edge: &Edge| [edge.low.y, edge.low.x, edge.high.y, edge.high.x, edge.winding.into()];
        edges.sort_unstable_by(|a, b| key(a).partial_cmp(&key(b)).unwrap_or(std::cmp::Ordering::Equal));
        active.clear();
        let mut waiting = 0;
        let mut y = rows.start;
        while !budget.is_spent() {
            if active.is_empty() {
                let Some(next) = edges.get(waiting) else { break };
                y = y.max(ceil(next.low.y - reach));
            }
            if y >= rows.end {
                break;
            }
            while edges.get(waiting).is_some_and(|edge| edge.low.y <= y as f64 + reach) {
                active.push(Crossing { x: 0.0, edge: waiting });
                waiting += 1;
            }
            active.retain(|crossing| edges[crossing.edge].high.y > y as f64 - reach);
            if !active.is_empty() {
                budget.spend(visit(y, edges, active) * cost::CROSSING);
            }
            y += 1;
        }
    }
}

pub(super) fn sort_crossings(crossings: &mut [Crossing]) {
    crossings.sort_unstable_by(|a, b| a.x.total_cmp(&b.x).then(a.edge.cmp(&b.edge)));
}
