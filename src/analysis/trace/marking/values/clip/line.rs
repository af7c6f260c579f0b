//! Marks a clipped line, with its outcodes or its values of t.

use serde_json::Value;

use super::figure::{
    EDGES, Figure, RESULT_WORDS, affirms, check_rejection, crossing, is_outcode, is_point, listed, no_result,
    says_nothing_is_visible, sides, split_items,
};
use crate::analysis::trace::marking::answer::{Expression, Record};
use crate::analysis::trace::marking::tally::{Mistake, Part};
use crate::analysis::trace::marking::values::checker::{Checker, Item, shown};
use crate::analysis::trace::table::Table;
use crate::base::geometry::{Point, Rect};

/// Which edge each bit of an outcode stands for, from the left. Books differ.
const BIT_ORDERS: [[usize; 4]; 4] = [[3, 2, 1, 0], [0, 1, 2, 3], [2, 3, 1, 0], [0, 1, 3, 2]];

pub fn line(
    checker: &mut Checker,
    records: &[Record],
    steps: &Table,
    ends: [Point; 2],
    window: &[Point],
    visible: Option<[Point; 2]>,
) -> Result<(), Mistake> {
    let mut figure = Figure::new(&ends, window, visible.into_iter().flatten());
    let terms = steps.rows().iter().flatten().filter_map(Value::as_f64);
    figure.pool.extend(terms.flat_map(|term| [term, -term]));
    let lines: Vec<Vec<Item<'_>>> = records.iter().map(split_items).collect();
    let is_vector =
        |item: &Item<'_>| ["n", "normal", "normalx", "dx"].contains(&item.label().trim_end_matches(char::is_numeric));
    let points_of = |items| -> Vec<&Item<'_>> {
        <[Item<'_>]>::iter(items)
            .filter(is_point)
            .filter(|item| !figure.is_about_window(item) && !is_vector(item))
            .collect()
    };
    let points: Vec<Vec<&Item<'_>>> =
        lines.iter().map(|items| points_of(items)).filter(|points| !points.is_empty()).collect();
    let is_rejected = says_nothing_is_visible(records);
    if points.is_empty()
        && !is_rejected
        && !records.iter().any(|record| record.has_word(&["rejected", "visible"]))
        && lines.iter().flatten().all(|item| item.record.table.is_none() && item.field.sides.len() < 2)
    {
        return Err(no_result("(10, 10) to (20, 15)"));
    }
    // The last line with points is the result, if it says so. Otherwise the two ends may stand anywhere.
    let stated = points.last().filter(|last| {
        last.len() == 2
            && (points.len() == 1
                || last[0].record.has_word(&RESULT_WORDS)
                || last[0].record.table.is_some()
                || last[0].record.words.is_empty())
    });
    let result: &[&Item<'_>] = if is_rejected || visible.is_none() { &[] } else { stated.map_or(&[], Vec::as_slice) };

    checker.check_cells(records, |field| !is_outcode(field));
    let parameters = Parameters::new(ends, window, figure.bounds);
    for item in lines.iter().flatten().filter(|item| !result.iter().any(|own| std::ptr::eq(*own, *item))) {
        if is_point(&item) && is_vector(item) {
            let directions = sides(window).chain([ends]).map(|[from, to]| to - from);
            let along = |direction: Point| [direction.perp(), -direction.perp(), direction];
            let vectors = listed(directions.flat_map(along).flat_map(|vector| [vector, vector.normalize_or_zero()]));
            let is_multiple =
                |vector: &Vec<f64>| Point::from_slice(vector).perp_dot(Point::from_slice(&item.values())) == 0.0;
            if item.label() == "dx" || !vectors.iter().any(is_multiple) {
                checker.check_working(item, "The vector", &vectors);
            }
        } else if is_point(&item) {
            figure.check_point(checker, item);
        } else if !(is_outcode(item.field)
            || parameters.check(checker, item)
            || checker.skips(item)
            || figure.check_coordinate(checker, item))
        {
            checker.check_loose(item, &figure.pool);
        }
    }
    let readings = BIT_ORDERS.map(|order| (order, outcode_mistakes(&figure, &lines, order)));
    let (order, outcodes) =
        readings.into_iter().min_by_key(|(_, mistakes)| mistakes.iter().flatten().count()).unwrap_or_default();
    if order != BIT_ORDERS[0] {
        checker.tally.note(&format!("The bits of its outcodes are {}.", order.map(|edge| EDGES[edge]).join(", ")));
    }
    for mistake in outcodes {
        checker.tally.has_working = true;
        checker.tally.check(Part::Working, mistake);
    }

    // Cohen–Sutherland ends with a trivial case, but only after its working.
    let is_trivial = |record: &&Record| {
        record.has_word(&["trivial", "trivially"])
            && !record.has_word(&["if"])
            && affirms(record, &["accept", "accepted"]) == Some(true)
    };
    if let Some(record) = records.iter().find(is_trivial)
        && visible != Some(ends)
        && !lines
            .iter()
            .flatten()
            .any(|item| item.record.line <= record.line && is_outcode(item.field) && item.is(&[0.0]))
        && !record.has_word(&["now", "then", "after"])
    {
        checker.tally.fault_aside(Mistake::at(
            record.line,
            "says that the line is trivially accepted, but it is not wholly inside",
        ));
    }
    let limits = Parameters::last_limits(&lines);
    let mut has_limits = false;
    for (item, end) in
        limits.into_iter().zip(visible.into_iter().flatten()).filter_map(|(item, end)| Some((item?, end)))
    {
        let t = (end - ends[0]).dot(parameters.delta) / parameters.delta.length_squared();
        let mistake = checker.compare(item, &format!("The last {}", item.field.label), &[vec![t]]);
        checker.tally.check(if points.is_empty() { Part::Result } else { Part::Working }, mistake);
        has_limits = limits.iter().all(Option::is_some);
    }

    let mut expected = listed(visible.into_iter().flatten());
    if is_rejected || expected.is_empty() {
        check_rejection(checker, is_rejected, &expected);
    } else if let [first, second] = result {
        if first.differences(&expected[1]) + second.differences(&expected[0])
            < first.differences(&expected[0]) + second.differences(&expected[1])
        {
            expected.reverse();
        }
        for (item, end) in result.iter().zip(expected) {
            let mistake = checker.compare(item, "The visible part", &[end]);
            checker.tally.check(Part::Result, mistake);
        }
    } else if !(points.is_empty() && has_limits) {
        // The parametric algorithms may stop at the two values of t.
        let last = points.last().and_then(|points| points.last());
        for end in &expected {
            let is_given = points.iter().flatten().any(|item| item.is(end));
            let problem = format!("The visible part ends at {}, which the answer does not have.", shown(end));
            checker.tally.check(Part::Result, (!is_given).then(|| Mistake::general(problem)));
        }
        if let Some(last) = last.filter(|last| !expected.iter().any(|end| last.is(end)))
            && checker.tally.is_right()
        {
            let problem =
                format!("ends the answer with {}, which is not an end of the visible part", shown(&last.values()));
            checker.tally.check(Part::Result, Some(Mistake::at(last.record.line, &problem)));
        }
    }
    Ok(())
}

/// Which end the words before an outcode name, as in `code2 = 1010` or `A has the outcode 0001`.
fn named_end(item: &Item<'_>, counts_from_0: bool) -> Option<usize> {
    let before =
        item.record.fields.iter().map(|field| field.words_before).filter(|at| *at < item.field.words_before).max();
    let words = &item.record.words[before.unwrap_or(0)..item.field.words_before];
    let numbered = |word: &String| {
        let number: usize = word.trim_start_matches(char::is_alphabetic).parse().ok()?;
        number.checked_sub(usize::from(!counts_from_0)).filter(|end| *end < 2)
    };
    // In `has a code`, `a` is no name.
    let is_name = |at: &usize| *at == 0 || words[at - 1] != "has";
    let lettered =
        || (0..words.len()).filter(is_name).find_map(|at| ["a", "b"].iter().position(|name| *name == words[at]));
    std::iter::once(&item.field.label).chain(words).find_map(numbered).or_else(lettered)
}

/// For each outcode, its mistake. An outcode belongs to the point in the same place in its line.
fn outcode_mistakes(figure: &Figure, lines: &[Vec<Item<'_>>], order: [usize; 4]) -> Vec<Option<Mistake>> {
    let code = |outside: [bool; 4]| order.map(|edge| if outside[edge] { '1' } else { '0' }).iter().collect::<String>();
    let known = || figure.subject.iter().chain(&figure.crossings);
    let mut latest: Vec<String> = Vec::new();
    let mut named_ends = Vec::new();
    let counts_from_0 = lines.iter().flatten().any(|item| item.record.has_word(&["p0", "c0", "code0", "outcode0"]));
    let mut mistakes = Vec::new();
    for items in lines {
        let points: Vec<&Item<'_>> = items.iter().filter(is_point).collect();
        // In `0001 AND 1010 = 0000`, the second outcode is a side of the third.
        let codes = items.iter().filter(|item| item.scalar().is_some() && is_outcode(item.field)).flat_map(|item| {
            let sides = item
                .field
                .sides
                .iter()
                .filter_map(Expression::to_number)
                .rev()
                .skip(1)
                .take(usize::from(item.label() == "and"));
            sides.chain(item.scalar()).map(move |code| (item, format!("{:04}", code.value)))
        });
        let is_combined = items.first().is_some_and(|item| item.record.has_word(&["and", "or", "both"]));
        let count = codes.clone().count();
        for (index, (item, found)) in codes.enumerate() {
            let own = (points.len() == count || count == 1)
                .then(|| points.iter().rev().nth(count - 1 - index).copied())
                .flatten();
            let expected: Vec<String> = match own {
                // A rounded point may be just across an edge.
                Some(point) => {
                    vec![code(figure.outside(known().find(|known| point.is(known)).unwrap_or(&point.values())))]
                }
                // An end keeps its name when it is moved, so only its first outcode must be that of the question.
                None if let Some(end) = named_end(item, counts_from_0)
                    && !named_ends.contains(&end)
                    && latest.len() < 2 =>
                {
                    named_ends.push(end);
                    vec![code(figure.outside(&figure.subject[end]))]
                }
                None if is_combined
                    && index + 1 == count
                    && count != 2
                    && let [.., a, b] = &latest[..] =>
                {
                    let bits = |both: bool| {
                        a.chars().zip(b.chars()).map(|(a, b)| if both { a.min(b) } else { a.max(b) }).collect()
                    };
                    if item.record.has_word(&["or"]) { vec![bits(false)] } else { vec![bits(true)] }
                }
                None if is_combined && latest.len() > index + 1 => latest.clone(),
                None => known().map(|point| code(figure.outside(point))).collect(),
            };
            let subject = own.map_or("The working".to_owned(), |point| format!("The point {}", shown(&point.values())));
            let mistake =
                || Mistake::differs(&subject, format!("the outcode {}", expected[0]), item.record.line, found.clone());
            mistakes.push((!expected.contains(&found)).then(mistake));
            if own.is_some() || !is_combined || index + 1 < count {
                latest.push(found);
            }
        }
    }
    mistakes
}

/// The values of the parametric algorithms.
struct Parameters {
    delta: Point,
    /// p and q for each of [`EDGES`].
    terms: [[f64; 2]; 4],
    /// 0, 1, and t at each edge.
    crossings: Vec<Vec<f64>>,
}

impl Parameters {
    fn new(ends: [Point; 2], window: &[Point], Rect { min, max }: Rect) -> Self {
        let [from, to] = ends;
        let delta = to - from;
        let terms = [
            [-delta.x, from.x - min.x],
            [delta.x, max.x - from.x],
            [-delta.y, from.y - min.y],
            [delta.y, max.y - from.y],
        ];
        let crossings =
            sides(window).filter_map(|edge| crossing(ends, edge)).chain([0.0, 1.0]).map(|t| vec![t]).collect();
        Self { delta, terms, crossings }
    }

    /// The last values of t at which the answer says that the line enters and leaves.
    fn last_limits<'a>(lines: &'a [Vec<Item<'a>>]) -> [Option<&'a Item<'a>>; 2] {
        let stated = || {
            lines.iter().flatten().filter(|item| {
                item.scalar().is_some() && !item.record.has_word(&["if", "with", "initial", "initially", "start"])
            })
        };
        // Beside t3 and t4, t1 and t2 are the first two edges'.
        let names = if stated().any(|item| ["t3", "t4", "u3", "u4"].contains(&item.label().as_str())) { 4 } else { 6 };
        [["tenter", "tmin", "umin", "te", "u1", "t1"], ["tleave", "tmax", "umax", "tl", "u2", "t2"]]
            .map(|own| stated().rfind(|item| own[..names].contains(&item.label().as_str())))
    }

    /// False if the number is none of these.
    fn check(&self, checker: &mut Checker, item: &Item<'_>) -> bool {
        let label = item.label();
        let name = label.trim_end_matches(|letter: char| letter.is_numeric() || letter == 'k');
        let numbered = label[name.len()..]
            .parse::<usize>()
            .ok()
            .filter(|number| (1..=4).contains(number))
            .map(|number| number - 1);
        let edge = EDGES.iter().position(|edge| item.record.has_word(&[edge]));
        let at = |edge: Option<usize>, value: fn([f64; 2]) -> f64| {
            edge.map_or(&self.terms[..], |edge| &self.terms[edge..=edge])
                .iter()
                .map(|terms| vec![value(*terms)])
                .collect()
        };
        let expected: Vec<Vec<f64>> = match name {
            _ if item.scalar().is_none()
                || item.record.has_word(&["if"])
                || item.record.table.is_none() && item.field.sides.len() < 2 =>
            {
                return false;
            }
            "dx" => vec![vec![self.delta.x]],
            "dy" => vec![vec![self.delta.y]],
            "m" | "slope" => vec![vec![self.delta.y / self.delta.x]],
            "p" => at(numbered.or(edge), |[p, _]| p),
            "q" => at(numbered.or(edge), |[_, q]| q),
            "t" | "u" | "r" | "qp" if label == name && edge.is_some() => at(edge, |[p, q]| q / p),
            "t" | "u" | "r" | "qp" | "tenter" | "tleave" | "tmin" | "tmax" | "umin" | "umax" | "te" | "tl" => {
                self.crossings.clone()
            }
            _ => return false,
        };
        checker.tally.has_working |= name.starts_with(['p', 'q', 't', 'u', 'r']);
        checker.check_working(item, &format!("The value of {}", item.field.label), &expected);
        true
    }
}
