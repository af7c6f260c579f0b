//! The points of a clipping exercise, and how an answer names them.

use crate::analysis::trace::marking::answer::{Field, Record};
use crate::analysis::trace::marking::tally::{Mistake, Part};
use crate::analysis::trace::marking::values::checker::{Checker, Item, items, shown};
use crate::base::geometry::{Point, Rect};

/// In the order of Liang and Barsky's p and q.
pub const EDGES: [&str; 4] = ["left", "right", "bottom", "top"];
pub const RESULT_WORDS: [&str; 8] = ["visible", "clipped", "answer", "result", "final", "accept", "accepted", "output"];
const REJECTIONS: [&str; 7] = ["reject", "rejected", "none", "nothing", "invisible", "discard", "discarded"];
const DENIALS: [&str; 6] = ["not", "no", "never", "cannot", "neither", "nor"];
/// Words that may stand between a denial and what it denies.
const FILLERS: [&str; 4] = ["be", "been", "get", "yet"];
/// With more pairs of a side and an edge, only the model answer's crossings are known.
const MAX_CROSSINGS: usize = 2_000;

/// The points that an answer may name.
pub struct Figure {
    /// The corners or the ends that are clipped.
    pub subject: Vec<Vec<f64>>,
    window: Vec<Vec<f64>>,
    pub crossings: Vec<Vec<f64>>,
    pub bounds: Rect,
    pub pool: Vec<f64>,
}

pub fn sides(corners: &[Point]) -> impl Iterator<Item = [Point; 2]> + Clone {
    corners.iter().zip(corners.iter().cycle().skip(1)).map(|(from, to)| [*from, *to])
}

pub fn listed(points: impl IntoIterator<Item = Point>) -> Vec<Vec<f64>> {
    points.into_iter().map(|point| point.to_array().into()).collect()
}

/// How far along `side` it meets the line through `edge`.
pub fn crossing([from, to]: [Point; 2], edge: [Point; 2]) -> Option<f64> {
    let direction = edge[1] - edge[0];
    Some(direction.perp_dot(edge[0] - from) / direction.perp_dot(to - from)).filter(|t| t.is_finite())
}

pub fn is_outcode(field: &Field) -> bool {
    // A spreadsheet drops the zeros in front.
    let is_named = field.label.contains("code") && !field.text.is_empty();
    let has_bits = field.text.len() == 4
        && (field.text.starts_with('0') || field.text.bytes().all(|digit| b"01".contains(&digit)));
    (is_named || has_bits || field.label == "and" && field.text.len() == 4)
        && field.text.bytes().all(|digit| digit.is_ascii_digit())
        && !field.label.starts_with(['x', 'y'])
}

/// Four numbers in a row are two points.
pub fn split_items(record: &Record) -> Vec<Item<'_>> {
    let split = |item: Item<'_>| -> Vec<_> {
        let size = if item.numbers.len().is_multiple_of(2) { 2 } else { item.numbers.len() };
        item.numbers.chunks(size).map(<[_]>::to_vec).collect()
    };
    let mut all = Vec::new();
    for item in items(record, |field| !is_outcode(field)) {
        let field = item.field;
        all.extend(split(item).into_iter().map(|numbers| Item { record, field, numbers }));
    }
    all
}

pub fn is_point(item: &&Item<'_>) -> bool {
    let is_title = item.field.tuple().is_none()
        && item.record.table.is_none()
        && item.field.sides.len() < 2
        && item.record.prose_length() > 0
        && !item.record.has_word(&RESULT_WORDS);
    item.numbers.len() == 2 && !is_title
}

impl Figure {
    pub fn new(subject: &[Point], window: &[Point], known: impl IntoIterator<Item = Point>) -> Self {
        let pairs = sides(subject).flat_map(|side| sides(window).map(move |edge| (side, edge))).take(MAX_CROSSINGS);
        let crossings = pairs.filter_map(|(side, edge)| Some(side[0].lerp(side[1], crossing(side, edge)?)));
        let crossings = listed(known.into_iter().chain(crossings));
        let slopes = sides(subject).flat_map(|[from, to]| {
            let delta = to - from;
            [delta.x, delta.y, delta.y / delta.x, delta.x / delta.y]
        });
        let subject = listed(subject.iter().copied());
        let corners = listed(window.iter().copied());
        let pool = subject.iter().chain(&corners).chain(&crossings).flatten().copied().chain(slopes).collect();
        Self { subject, window: corners, crossings, bounds: Rect::around(window.iter().copied()), pool }
    }

    pub fn is_about_window(&self, item: &Item<'_>) -> bool {
        let label = item.label();
        let is_named = item.record.has_word(&["window"]) || label.ends_with("min") || label.ends_with("max");
        is_named && self.window.iter().any(|corner| item.is(corner))
    }

    pub fn check_point(&self, checker: &mut Checker, item: &Item<'_>) {
        if !self.is_about_window(item) && !self.subject.iter().any(|corner| item.is(corner)) {
            let window = if item.record.has_word(&["window"]) { &self.window[..] } else { &[] };
            checker.check_working(item, "The working", &[&self.crossings[..], &self.subject, window].concat());
        }
    }

    /// Checks a coordinate or a bound of the window. False for any other number.
    pub fn check_coordinate(&self, checker: &mut Checker, item: &Item<'_>) -> bool {
        let Rect { min, max } = self.bounds;
        let label = item.label().replace('w', "");
        let all = |axis: usize| {
            self.subject.iter().chain(&self.window).chain(&self.crossings).map(|point| vec![point[axis]]).collect()
        };
        let expected = match label.trim_end_matches(char::is_numeric) {
            _ if item.scalar().is_none() => return false,
            "xmin" => vec![vec![min.x]],
            "xmax" => vec![vec![max.x]],
            "ymin" => vec![vec![min.y]],
            "ymax" => vec![vec![max.y]],
            "x" => all(0),
            "y" => all(1),
            _ => return false,
        };
        checker.check_given(item, &format!("The value of {label}"), &expected);
        true
    }

    /// Whether a point is outside each of [`EDGES`].
    pub fn outside(&self, point: &[f64]) -> [bool; 4] {
        let (min, max) = (self.bounds.min - 1e-9, self.bounds.max + 1e-9);
        [point[0] < min.x, point[0] > max.x, point[1] < min.y, point[1] > max.y]
    }
}

/// Whether a line says one of `claims`, or denies it. `None` if it has none of them.
pub fn affirms(record: &Record, claims: &[&str]) -> Option<bool> {
    let at = record.words.iter().rposition(|word| claims.contains(&word.as_str()))?;
    let denial = record.words[..at].iter().rposition(|word| !FILLERS.contains(&word.as_str()) && !word.ends_with("ly"));
    let denies = |before: usize| {
        let word = record.words[before].as_str();
        // In `the AND is not 0000, rejected`, the denial is about the number.
        let has_own_object = record.fields.iter().any(|field| (before + 1..=at).contains(&field.words_before));
        (DENIALS.contains(&word) || word.ends_with("n't")) && !has_own_object
    };
    let is_denied = denial.is_some_and(denies)
        || matches!(&record.words[at + 1..], [answer] if ["no", "false"].contains(&answer.as_str()));
    Some(!is_denied)
}

pub fn says_nothing_is_visible(records: &[Record]) -> bool {
    let verdict = |record: &Record| {
        let is_whole = record.has_word(&["completely", "entirely", "wholly", "totally", "fully", "trivially"]);
        let rejects = affirms(record, &REJECTIONS);
        let has_no_part = record
            .words
            .windows(2)
            .any(|pair| pair[0] == "no" && ["part", "portion", "visible"].contains(&pair[1].as_str()));
        let is_rejected = rejects == Some(true)
            || has_no_part
            || is_whole && affirms(record, &["outside"]) == Some(true)
            || !is_whole && affirms(record, &["visible", "inside", "drawn"]) == Some(false);
        // `Nothing is visible if t1 > t2` is a rule, and a side may output nothing.
        let is_verdict =
            !record.has_word(&["if", "out"]) && (is_rejected || rejects.is_some() || record.has_word(&RESULT_WORDS));
        is_verdict.then_some(is_rejected)
    };
    records.iter().rev().find_map(verdict).unwrap_or(false)
}

pub fn no_result(example: &str) -> Mistake {
    Mistake::general(format!("No result was found. Write it like {example}, or write `rejected`."))
}

/// Marks the verdict, where either the model or the answer says that nothing is visible.
pub fn check_rejection(checker: &mut Checker, is_rejected: bool, expected: &[Vec<f64>]) {
    let points: Vec<String> = expected.iter().map(|point| shown(point)).collect();
    let problem = match (is_rejected, expected) {
        (true, []) => None,
        (true, _) => Some(format!("The answer says that nothing is visible, but the result is {}.", points.join(", "))),
        (false, _) => Some("Nothing is visible, but the answer does not say so.".to_owned()),
    };
    checker.tally.check(Part::Result, problem.map(Mistake::general));
}
