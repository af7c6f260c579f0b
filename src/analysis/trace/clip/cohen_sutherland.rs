//! Cohen–Sutherland line clipping, one iteration at a time.

use super::clipped_line::ClippedLine;
use super::window::{Boundary, Window};
use crate::analysis::trace::exact::{ExactPoint, cell};
use crate::analysis::trace::table::Table;
use crate::analysis::trace::working::ClipAlgorithm;
use crate::base::sorting::CompactSort;

const RULES: [&str; 2] = [
    "The bits of an outcode are top, bottom, right and left. A bit is 1 if the point is outside that edge.",
    "End 1 is moved first. An end moves to the edge of its rightmost 1 bit.",
];

struct Iteration<'a> {
    ends: [ExactPoint; 2],
    codes: [u8; 2],
    action: Action<'a>,
}

#[derive(Clone, Copy)]
enum Action<'a> {
    Accept,
    Reject,
    /// Move this end, 0 or 1, to the edge.
    Cut(usize, &'a Boundary),
}

/// The window must be a rectangle.
pub fn clip(ends: [&ExactPoint; 2], window: &Window) -> ClippedLine {
    let mut ends = ends.map(ExactPoint::clone);
    let mut iterations = Vec::new();
    // A cut shortens the line to one side of an edge for good, so there are at most four cuts.
    let visible = loop {
        let codes = ends.each_ref().map(|end| outcode(end, window));
        let action = if codes == [0, 0] {
            Action::Accept
        } else if codes[0] & codes[1] != 0 {
            Action::Reject
        } else {
            let end = usize::from(codes[0] == 0);
            Action::Cut(end, &window.edges[codes[end].trailing_zeros() as usize])
        };
        iterations.push(Iteration { ends: ends.clone(), codes, action });
        match action {
            Action::Accept => break Some(ends),
            Action::Reject => break None,
            Action::Cut(end, edge) => ends[end] = edge.intersection(&ends[0], &ends[1]),
        }
    };
    let mut points: Vec<_> = iterations.iter().flat_map(|step| step.ends.iter().zip(step.codes)).collect();
    points.compact_sort();
    points.dedup();
    ClippedLine {
        algorithm: ClipAlgorithm::CohenSutherland,
        title: "Cohen–Sutherland",
        rules: RULES.map(str::to_owned).into(),
        tables: [table(&iterations, explained_action), table(&iterations, action)],
        visible,
        points: points.into_iter().map(|(at, code)| (at.to_point(), format!("{} {code:04b}", at.format()))).collect(),
    }
}

fn outcode(point: &ExactPoint, window: &Window) -> u8 {
    window.edges.iter().enumerate().map(|(bit, edge)| u8::from(!edge.contains(point)) << bit).sum()
}

fn table(iterations: &[Iteration<'_>], action: fn(&Iteration<'_>) -> String) -> Table {
    let row = |(k, step): (usize, &Iteration<'_>)| {
        let end =
            |end: usize| [cell(&step.ends[end].x), cell(&step.ends[end].y), format!("{:04b}", step.codes[end]).into()];
        [&[k.into()], &end(0)[..], &end(1), &[action(step).into()]].concat()
    };
    Table::new(&["k", "x1", "y1", "code1", "x2", "y2", "code2", "action"], iterations.iter().enumerate().map(row))
}

fn action(step: &Iteration<'_>) -> String {
    match step.action {
        Action::Accept => "accept".to_owned(),
        Action::Reject => "reject".to_owned(),
        Action::Cut(_, edge) => edge.name.clone(),
    }
}

fn explained_action(step: &Iteration<'_>) -> String {
    match step.action {
        Action::Accept => "accept: both codes are 0000".to_owned(),
        Action::Reject => format!("reject: code1 AND code2 is {:04b}", step.codes[0] & step.codes[1]),
        Action::Cut(end, edge) => format!("move end {} to the {}", end + 1, edge.description),
    }
}
