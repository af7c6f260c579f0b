//! The rules by which books choose the pixels along the outline of a filled polygon.

use std::collections::BTreeMap;

use crate::base::geometry::{Point, Rect};
use crate::base::sorting::CompactSort;
use crate::raster::fill::FillRule;

/// Hides the noise of floating point in a crossing that is exactly on a pixel.
const NOISE: f64 = 1e-9;

/// The first and the last x of each run of pixels.
pub type Runs = Vec<[i64; 2]>;

/// Which rows an edge crosses.
#[derive(Clone, Copy, PartialEq)]
pub enum Rows {
    WithoutTop,
    WithTop,
    /// Pixel (x, y) is tested at (x + 1/2, y + 1/2).
    Centres,
}

/// Which pixels lie between two crossings.
#[derive(Clone, Copy, PartialEq)]
enum Ends {
    WithoutRight,
    WithRight,
    Rounded,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Boundary {
    pub rows: Rows,
    ends: Ends,
}

impl Boundary {
    pub const MODEL: Self = Self { rows: Rows::WithoutTop, ends: Ends::WithoutRight };
    pub const OTHERS: [Self; 6] = [
        Self { rows: Rows::WithoutTop, ends: Ends::WithRight },
        Self { rows: Rows::WithTop, ends: Ends::WithRight },
        Self { rows: Rows::WithoutTop, ends: Ends::Rounded },
        Self { rows: Rows::WithTop, ends: Ends::Rounded },
        Self { rows: Rows::Centres, ends: Ends::WithoutRight },
        Self { rows: Rows::Centres, ends: Ends::WithRight },
    ];

    pub fn description(self) -> String {
        let ends = match self.ends {
            Ends::WithoutRight => "It leaves out a pixel that is exactly on a right edge",
            Ends::WithRight => "It fills a pixel that is exactly on a right edge",
            Ends::Rounded => "It rounds each crossing to the nearest pixel, and fills both ends of a span",
        };
        let rows = match self.rows {
            Rows::WithoutTop => "",
            Rows::WithTop => " It also fills top edges and top corners.",
            Rows::Centres => " It tests each pixel at (x + 1/2, y + 1/2).",
        };
        format!("{ends}.{rows}")
    }

    /// What is added to a pixel's x and y, to give the point that is tested.
    pub fn offset(self) -> f64 {
        if self.rows == Rows::Centres { 0.5 } else { 0.0 }
    }

    /// The runs of each row that has any. Two of them may share a pixel.
    pub fn fill(self, corners: &[Point], rule: FillRule) -> BTreeMap<i64, Runs> {
        let bounds = Rect::around(corners.iter().copied());
        let mut rows = BTreeMap::new();
        for row in bounds.min.y.floor() as i64..=bounds.max.y.floor() as i64 {
            let y = row as f64 + self.offset();
            let mut runs = self.runs(corners, rule, y, true);
            if self.rows == Rows::WithTop {
                let with_top = merged([runs.clone(), self.runs(corners, rule, y, false)].concat());
                if with_top != merged(runs.clone()) {
                    runs = with_top;
                }
            }
            if !runs.is_empty() {
                rows.insert(row, runs);
            }
        }
        rows
    }

    /// The pixels that are inside just above the height `y`, or else just below it.
    fn runs(self, corners: &[Point], rule: FillRule, y: f64, is_above: bool) -> Runs {
        let is_lower = |corner: &Point| if is_above { corner.y <= y } else { corner.y < y };
        let mut crossings: Vec<(f64, i32)> = Vec::new();
        for (from, to) in corners.iter().zip(corners.iter().cycle().skip(1)) {
            if is_lower(from) != is_lower(to) {
                crossings.push((x_at([*from, *to], y) - self.offset(), if is_lower(to) { 1 } else { -1 }));
            }
        }
        crossings.compact_sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut runs = Vec::new();
        let mut winding = 0;
        let mut left = 0.0;
        for (x, turn) in crossings {
            if !rule.is_inside(winding) {
                left = x;
            }
            winding += turn;
            if !rule.is_inside(winding) {
                runs.extend(self.run_between(left, x));
            }
        }
        runs
    }

    fn run_between(self, left: f64, right: f64) -> Option<[i64; 2]> {
        let ceil = |x: f64| (x - NOISE).ceil() as i64;
        let floor = |x: f64| (x + NOISE).floor() as i64;
        let [first, last] = match self.ends {
            Ends::WithoutRight => [ceil(left), ceil(right) - 1],
            Ends::WithRight => [ceil(left), floor(right)],
            Ends::Rounded => [floor(left + 0.5), floor(right + 0.5)],
        };
        (first <= last).then_some([first, last])
    }
}

/// Where an edge that is not horizontal has the height `y`.
pub fn x_at([from, to]: [Point; 2], y: f64) -> f64 {
    from.x + (y - from.y) * (to.x - from.x) / (to.y - from.y)
}

pub fn merged(mut runs: Runs) -> Runs {
    runs.compact_sort();
    runs.dedup_by(|next, previous| {
        let joins = next[0] <= previous[1].saturating_add(1) && next[0] <= next[1] && previous[0] <= previous[1];
        if joins {
            previous[1] = previous[1].max(next[1]);
        }
        joins
    });
    runs
}
