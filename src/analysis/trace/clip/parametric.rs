//! Parametric line clipping: each edge of the window narrows the range of the line's parameter t.
//!
//! Cyrus–Beck (1978) works for any convex window. Liang–Barsky (1984) is its form for a rectangle.

use num_traits::{Signed, Zero};
use serde_json::Value;

use super::clipped_line::ClippedLine;
use super::window::{Boundary, Window};
use crate::analysis::trace::exact::{Exact, ExactPoint, cell, format_exact, whole};
use crate::analysis::trace::table::Table;
use crate::analysis::trace::working::ClipAlgorithm;
use crate::base::geometry::Point;
use crate::base::sorting::CompactSort;

const LIANG_BARSKY_RULES: [&str; 4] = [
    "For the four edges, p is -dx, dx, -dy and dy, and q is x1 - xmin, xmax - x1, y1 - ymin and ymax - y1.",
    "If p < 0, the line enters at t = q/p. Keep the largest t_enter.",
    "If p > 0, the line leaves at t = q/p. Keep the smallest t_leave.",
    "Nothing is visible if t_enter > t_leave, or if an edge has p = 0 and q < 0.",
];

const CYRUS_BECK_RULES: [&str; 5] = [
    "Each edge has a point W, and a normal N that points into the window.",
    "The numerator is N · (W - (x1, y1)), the denominator is N · (dx, dy), and t is their quotient.",
    "If the denominator is positive, the line enters at t. Keep the largest t_enter.",
    "If it is negative, the line leaves at t. Keep the smallest t_leave.",
    "Nothing is visible if t_enter > t_leave, or if an edge has a denominator of 0 and a positive numerator.",
];

/// The line against one edge.
struct Step<'a> {
    edge: &'a Boundary,
    numerator: Exact,
    denominator: Exact,
    /// The cells of `t`, `case`, `t_enter` and `t_leave`.
    outcome: [Value; 4],
}

struct Narrowing<'a> {
    ends: [&'a ExactPoint; 2],
    steps: Vec<Step<'a>>,
    /// The first and the last t that is visible.
    range: Option<[Exact; 2]>,
}

pub fn liang_barsky(ends: [&ExactPoint; 2], window: &Window) -> ClippedLine {
    let narrowing = Narrowing::new(ends, window);
    let table = narrowing.table(&["p", "q"], |step| vec![cell(&-&step.denominator), cell(&-&step.numerator)]);
    narrowing.finish(ClipAlgorithm::LiangBarsky, "Liang–Barsky", &LIANG_BARSKY_RULES, table)
}

pub fn cyrus_beck(ends: [&ExactPoint; 2], window: &Window) -> ClippedLine {
    let narrowing = Narrowing::new(ends, window);
    let table = narrowing.table(&["normal_x", "normal_y", "numerator", "denominator"], |step| {
        [&step.edge.normal.x, &step.edge.normal.y, &step.numerator, &step.denominator].map(cell).into()
    });
    narrowing.finish(ClipAlgorithm::CyrusBeck, "Cyrus–Beck", &CYRUS_BECK_RULES, table)
}

impl<'a> Narrowing<'a> {
    fn new(ends @ [from, to]: [&'a ExactPoint; 2], window: &'a Window) -> Self {
        let direction = to - from;
        let [mut enter, mut leave] = [0, 1].map(whole);
        let mut is_outside = false;
        let mut steps = Vec::new();
        for edge in &window.edges {
            let numerator = -edge.depth(from);
            let denominator = edge.normal.dot(&direction);
            let t = (!denominator.is_zero()).then(|| &numerator / &denominator);
            let case = match &t {
                Some(t) if denominator.is_positive() => {
                    enter = enter.max(t.clone());
                    "enters"
                }
                Some(t) => {
                    leave = leave.min(t.clone());
                    "leaves"
                }
                None if numerator.is_positive() => {
                    is_outside = true;
                    "parallel and outside"
                }
                None => "parallel and inside",
            };
            let outcome = [t.as_ref().map(cell).into(), case.into(), cell(&enter), cell(&leave)];
            steps.push(Step { edge, numerator, denominator, outcome });
        }
        Self { ends, steps, range: (!is_outside && enter <= leave).then_some([enter, leave]) }
    }

    /// `terms` gives the cells under `headings`, in which the two algorithms differ.
    fn table(&self, headings: &[&str], terms: impl Fn(&Step<'_>) -> Vec<Value>) -> Table {
        let row = |step: &Step<'_>| [&[step.edge.name.as_str().into()], &terms(step)[..], &step.outcome].concat();
        Table::new(&[&["edge"], headings, &["t", "case", "t_enter", "t_leave"]].concat(), self.steps.iter().map(row))
    }

    fn finish(self, algorithm: ClipAlgorithm, title: &'static str, rules: &[&str], table: Table) -> ClippedLine {
        let [from, to] = self.ends;
        let [dx, dy] = [&to.x - &from.x, &to.y - &from.y].each_ref().map(format_exact);
        let line = format!(
            "dx = {dx}, dy = {dy}. The line is (x1 + t dx, y1 + t dy), with t from t_enter = 0 to t_leave = 1."
        );
        ClippedLine {
            algorithm,
            title,
            rules: std::iter::once(line).chain(rules.iter().copied().map(str::to_owned)).collect(),
            tables: [table.clone(), table],
            points: self.named_points(),
            visible: self.range.map(|range| range.map(|t| from.lerp(to, &t))),
        }
    }

    fn named_points(&self) -> Vec<(Point, String)> {
        let mut parameters: Vec<Exact> =
            [0, 1].map(whole).into_iter().chain(self.range.clone().into_iter().flatten()).collect();
        parameters.compact_sort();
        parameters.dedup();
        let named = |t: &Exact| {
            let at = self.ends[0].lerp(self.ends[1], t);
            (at.to_point(), format!("{} t = {}", at.format(), format_exact(t)))
        };
        parameters.iter().map(named).collect()
    }
}
