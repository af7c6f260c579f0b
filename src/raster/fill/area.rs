//! The exact share of each pixel's square that a shape covers.
//!
//! Adding up signed areas edge by edge is simpler, but it is wrong wherever a shape overlaps itself,
//! as a stroke does at every joint. So each row is cut into bands in which no edge ends or crosses
//! another. In a band the shape is a set of trapezoids, whose areas do add up.

use std::ops::Range;

use super::edges::{Crossing, Edge, EdgeTable, sort_crossings};
use super::rule::FillRule;
use crate::base::limits::Budget;
use crate::base::units::floor;

/// A row that needs more bands than this is sampled along [`SAMPLE_LINES`] instead.
const MAX_BANDS: usize = 96;
/// An edge is then placed to within 1/64 of a pixel.
const SAMPLE_LINES: u32 = 32;
/// In pixels; far above rounding error and far below one level.
const EPSILON: f64 = 1e-7;

#[derive(Clone, Debug, Default)]
pub struct AreaCoverage {
    /// The heights at which the row is still to be cut, from the top down.
    cuts: Vec<f64>,
    band: Vec<Crossing>,
    row: Row,
    /// Crossings found and pixels touched since the last row began.
    work: u64,
}

/// How coverage changes from each pixel to the next.
#[derive(Clone, Debug, Default)]
struct Row {
    columns: Range<i64>,
    changes: Vec<f64>,
    /// Where `changes` may not be zero.
    touched: Vec<usize>,
}

impl AreaCoverage {
    /// Reports each run of pixels with equal coverage, and that coverage.
    pub fn scan(
        &mut self,
        table: &mut EdgeTable,
        rule: FillRule,
        budget: &mut Budget,
        mut emit: impl FnMut(i64, Range<i64>, f64),
    ) {
        self.row.prepare(table.columns());
        table.rows(0.5, budget, |y, edges, active| {
            let heights = [y as f64 - 0.5, y as f64 + 0.5];
            if !self.add_bands(heights, edges, active, rule) {
                self.row.drain(|_, _| {});
                self.add_sample_lines(heights, edges, active, rule);
            }
            self.row.drain(|columns, fraction| emit(y, columns, fraction));
            std::mem::take(&mut self.work)
        });
    }

    /// Returns whether the row was simple enough.
    fn add_bands(&mut self, [mut low, top]: [f64; 2], edges: &[Edge], active: &[Crossing], rule: FillRule) -> bool {
        let ends = active.iter().flat_map(|crossing| [edges[crossing.edge].low.y, edges[crossing.edge].high.y]);
        self.cuts.clear();
        self.cuts.extend(ends.filter(|y| low < *y && *y < top).chain([top]));
        self.cuts.sort_unstable_by(|a, b| b.total_cmp(a));
        self.cuts.dedup_by(|lower, higher| *higher - *lower < EPSILON);
        let mut tries_left = MAX_BANDS;
        while let Some(&high) = self.cuts.last() {
            if self.cuts.len() > tries_left {
                return false;
            }
            tries_left -= 1;
            self.cross(low.midpoint(high), edges, active);
            let mut neighbours = self.band.windows(2).map(|pair| [edges[pair[0].edge], edges[pair[1].edge]]);
            if let Some(y) = neighbours.find_map(|pair| intersection_y(pair, [low, high])) {
                self.cuts.push(y);
                continue;
            }
            self.add_boundaries(edges, rule, high - low, |edge, _| [edge.x_at(low), edge.x_at(high)]);
            low = high;
            self.cuts.pop();
        }
        true
    }

    fn add_sample_lines(&mut self, [bottom, _]: [f64; 2], edges: &[Edge], active: &[Crossing], rule: FillRule) {
        let height = 1.0 / f64::from(SAMPLE_LINES);
        for line in 0..SAMPLE_LINES {
            self.cross(bottom + (f64::from(line) + 0.5) * height, edges, active);
            self.add_boundaries(edges, rule, height, |_, x| [x, x]);
        }
    }

    /// Finds the crossings at height `y`.
    fn cross(&mut self, y: f64, edges: &[Edge], active: &[Crossing]) {
        let present = active
            .iter()
            .map(|crossing| crossing.edge)
            .filter(|edge| (edges[*edge].low.y..edges[*edge].high.y).contains(&y));
        self.band.clear();
        self.band.extend(present.map(|edge| Crossing { x: edges[edge].x_at(y), edge }));
        sort_crossings(&mut self.band);
        self.work += (active.len() + self.band.len()) as u64;
    }

    /// Adds the edges at which the band passes between outside and inside.
    fn add_boundaries(&mut self, edges: &[Edge], rule: FillRule, height: f64, ends: impl Fn(&Edge, f64) -> [f64; 2]) {
        let mut winding = 0;
        for &Crossing { x, edge } in &self.band {
            let was_inside = rule.is_inside(winding);
            winding += edges[edge].winding;
            if rule.is_inside(winding) != was_inside {
                self.work += self.row.add(ends(&edges[edge], x), if was_inside { -height } else { height });
            }
        }
    }
}

/// The height at which two neighbours change places within a band, if they do.
fn intersection_y([left, right]: [Edge; 2], [low, high]: [f64; 2]) -> Option<f64> {
    let [below, above] = [low, high].map(|y| right.x_at(y) - left.x_at(y));
    if below.min(above) > -EPSILON {
        return None;
    }
    Some(low + (high - low) * below / (below - above)).filter(|y| low + EPSILON < *y && *y < high - EPSILON)
}

impl Row {
    fn prepare(&mut self, columns: Range<i64>) {
        self.changes.resize(self.changes.len().max(columns.end as usize), 0.0);
        self.columns = columns;
    }

    /// Adds `height` of coverage to everything on the right of a slanted edge. Returns the number of pixels touched.
    fn add(&mut self, ends: [f64; 2], height: f64) -> u64 {
        let (left, right) = (ends[0].min(ends[1]) + 0.5, ends[0].max(ends[1]) + 0.5);
        let Range { start, end } = self.columns;
        let pixels = floor(left).max(start)..(floor(right) + 2).clamp(start + 1, end);
        let mut before = 0.0;
        for x in pixels.clone() {
            let fraction = coverage_to_the_right(x as f64 + 1.0 - right, x as f64 + 1.0 - left);
            if self.changes[x as usize] == 0.0 {
                self.touched.push(x as usize);
            }
            self.changes[x as usize] += (fraction - before) * height;
            before = fraction;
        }
        pixels.count() as u64 / 2
    }

    fn drain(&mut self, mut emit: impl FnMut(Range<i64>, f64)) {
        self.touched.sort_unstable();
        self.touched.dedup();
        let mut fraction = 0.0;
        for (place, &x) in self.touched.iter().enumerate() {
            fraction += std::mem::take(&mut self.changes[x]);
            if fraction > EPSILON {
                emit(x as i64..self.touched.get(place + 1).map_or(self.columns.end, |next| *next as i64), fraction);
            }
        }
        self.touched.clear();
    }
}

/// The mean width of the part of a pixel on the right of an edge. The edge's distance from the pixel's right side runs
/// from `min` to `max`.
fn coverage_to_the_right(min: f64, max: f64) -> f64 {
    if min >= 1.0 || max - min < 1e-6 {
        return min.midpoint(max).clamp(0.0, 1.0);
    }
    let integral = |width: f64| if width < 1.0 { width.max(0.0) * width / 2.0 } else { width - 0.5 };
    (integral(max) - integral(min)) / (max - min)
}
