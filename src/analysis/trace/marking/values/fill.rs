//! Marks a scan-line fill: the edge table, the crossings of each row, and its pixels.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use serde_json::Value;

use super::boundary::{Boundary, Rows, Runs, merged, x_at};
use super::checker::{Checker, Item, items};
use crate::analysis::trace::marking::answer::{Number, Record};
use crate::analysis::trace::marking::tally::{Mistake, Part};
use crate::analysis::trace::numbers::format_number;
use crate::base::geometry::Point;
use crate::base::limits;
use crate::base::sorting::CompactSort;
use crate::base::units::Pixel;
use crate::raster::fill::FillRule;

const ROW_WORDS: [&str; 5] = ["y", "row", "scan", "scanline", "line"];
const CROSSING_WORDS: [&str; 6] = ["cross", "intersect", "active", "leftx", "rightx", "edge"];
const PIXEL_WORDS: [&str; 6] = ["pixel", "span", "fill", "first", "last", "lit"];
const START_WORDS: [&str; 6] = ["first", "start", "left", "from", "min", "x1"];
const END_WORDS: [&str; 5] = ["last", "end", "right", "max", "x2"];

#[derive(Clone, Copy, PartialEq)]
enum Bound {
    Start,
    End,
}

impl Bound {
    /// The end of a span that a word or a heading names, as `last x` and `x_end` do.
    fn named(word: &str) -> Option<Self> {
        let has = |names: &[&str]| names.iter().any(|name| word.starts_with(name) || word.ends_with(name));
        if has(&START_WORDS) {
            Some(Self::Start)
        } else {
            (has(&END_WORDS) || word == "to" || word == "tox").then_some(Self::End)
        }
    }

    /// Going by a number's heading, or by the two words before it.
    fn of(item: &Item<'_>) -> Option<Self> {
        match item.record.table {
            Some(_) => Self::named(&item.label()),
            None => {
                item.record.words[..item.field.words_before].iter().rev().take(2).find_map(|word| Self::named(word))
            }
        }
    }
}

/// What an answer says about one row.
#[derive(Default)]
struct Row {
    line: usize,
    crossings: Vec<Number>,
    runs: Runs,
}

struct Marker<'a> {
    checker: &'a mut Checker,
    corners: &'a [Point],
    /// The lower and the upper end of each edge that is not horizontal.
    edges: Vec<[Point; 2]>,
    /// The model answer's rows: a name, y_min, y_max, x at y_min, and 1/m.
    edge_table: &'a [Vec<Value>],
    boundary: Boundary,
    expected: BTreeMap<i64, Runs>,
    rows: BTreeMap<i64, Row>,
}

pub fn mark(
    checker: &mut Checker,
    records: &[Record],
    corners: &[Point],
    edge_table: &[Vec<Value>],
    rule: FillRule,
    spans: &[(i64, RangeInclusive<i64>)],
) -> Result<(), Mistake> {
    let mut expected: BTreeMap<i64, Runs> = BTreeMap::new();
    spans.iter().for_each(|(y, xs)| expected.entry(*y).or_default().push([*xs.start(), *xs.end()]));
    mark_under(checker, records, corners, edge_table, Boundary::MODEL, expected)?;
    if checker.tally.is_right() {
        return Ok(());
    }
    for boundary in Boundary::OTHERS {
        let mut other = Checker::default();
        let marked = mark_under(&mut other, records, corners, edge_table, boundary, boundary.fill(corners, rule));
        if marked.is_ok() && other.tally.is_right() {
            checker.tally.follows_other_rule = true;
            checker.tally.has_working = other.tally.has_working;
            checker.tally.note(&boundary.description());
            break;
        }
    }
    Ok(())
}

fn mark_under(
    checker: &mut Checker,
    records: &[Record],
    corners: &[Point],
    edge_table: &[Vec<Value>],
    boundary: Boundary,
    expected: BTreeMap<i64, Runs>,
) -> Result<(), Mistake> {
    checker.check_cells(records, |_| true);
    let sides = corners.iter().zip(corners.iter().cycle().skip(1)).filter(|(from, to)| from.y != to.y);
    let edges = sides.map(|(from, to)| if from.y < to.y { [*from, *to] } else { [*to, *from] }).collect();
    let mut marker = Marker { checker, corners, edges, edge_table, boundary, expected, rows: BTreeMap::new() };
    records.iter().try_for_each(|record| marker.read(record))?;
    if marker.rows.is_empty() {
        return Err(Mistake::general("No rows were found. Write each like `y = 2: 5 to 7`, or list the pixels."));
    }
    marker.compare_rows();
    Ok(())
}

impl Marker<'_> {
    fn read(&mut self, record: &Record) -> Result<(), Mistake> {
        let mut items = items(record, |_| false);
        items.retain(|item| !self.checker.skips(item));
        if items.iter().any(|item| item.label() == "ymax") {
            self.check_edge(record, &items);
            return Ok(());
        }
        // Such as `y, right, left`, which is not known as a row of headings.
        if record.fields.is_empty()
            && let [row, end, start] = &record.words[..]
            && ROW_WORDS.contains(&row.as_str())
            && Bound::named(end) == Some(Bound::End)
            && Bound::named(start) == Some(Bound::Start)
        {
            return Err(Mistake::at(record.line, "has headings that are not known. Use `y`, `first x` and `last x`"));
        }
        let (points, numbers): (Vec<_>, Vec<_>) = items.iter().partition(|item| item.numbers.len() == 2);
        let is_named =
            |item: &&Item<'_>| item.field.label.len() == 1 && item.field.tuple().is_some() && item.field.label != "y";
        if record.has_word(&["polygon", "corners", "vertices", "edge"]) && record.table.is_none()
            || points.iter().any(is_named)
        {
            let corners: Vec<Vec<f64>> = self.corners.iter().map(|corner| corner.to_array().into()).collect();
            points.iter().for_each(|item| self.checker.check_given(item, "The polygon", &corners));
        } else {
            self.read_pixels(record, &points)?;
        }
        let is_row_name =
            |item: &Item<'_>| ROW_WORDS.contains(&item.label().as_str()) || item.label().starts_with("scanline");
        let is_unnamed_row = numbers.len() > 1
            && numbers[0].field.words_before == 0
            && numbers[0].field.label.is_empty()
            && !record.has_word(&["spans"]);
        let Some(at) = numbers.iter().position(|item| is_row_name(item)).or(is_unnamed_row.then_some(0)) else {
            numbers.iter().for_each(|item| self.check_total(item));
            return Ok(());
        };
        let y = whole(record, numbers[at].numbers[0])?;
        let values: Vec<&Item<'_>> =
            numbers.iter().enumerate().filter(|(index, _)| *index != at).map(|(_, item)| *item).collect();
        if values.is_empty() && points.iter().any(|point| point.numbers[1].value != y as f64) {
            self.checker.tally.fault_aside(Mistake::at(record.line, &format!("has a pixel that is not in row {y}")));
        }
        self.read_row(record, y, &values)
    }

    /// Such as `(5, 2), (6, 2), (7, 2)` or `(5, 2) to (7, 2)`.
    fn read_pixels(&mut self, record: &Record, points: &[&Item<'_>]) -> Result<(), Mistake> {
        for item in points {
            let (x, y) = (whole(record, item.numbers[0])?, whole(record, item.numbers[1])?);
            let row = self.rows.entry(y).or_insert_with(|| Row { line: record.line, ..Row::default() });
            match row.runs.last_mut() {
                Some(run) if item.field.label == "to" => run[1] = x,
                _ => row.runs.push([x, x]),
            }
        }
        Ok(())
    }

    fn read_row(&mut self, record: &Record, y: i64, values: &[&Item<'_>]) -> Result<(), Mistake> {
        let crossing_count = self.crossings(y).len();
        // A heading, or the last such word before a number, says whether it is a crossing.
        let is_named_crossing = |item: &Item<'_>| {
            let label = item.label();
            let words = if record.table.is_some() { &[] } else { &record.words[..item.field.words_before] };
            std::iter::once(&label).chain(words.iter().rev()).find_map(|word| {
                let has = |starts: &[&str]| starts.iter().any(|start| word.starts_with(start));
                let is_edge_name = record.table.is_none()
                    && word.len() == 2
                    && !["to", "at", "is"].contains(&word.as_str())
                    && !word.starts_with(['x', 'y']);
                // In `left crossing` and `first crossing`, the second word decides.
                let noun = ["left", "right", "first", "last", "x"].iter().find_map(|side| word.strip_prefix(side));
                match noun {
                    Some(noun) if noun.starts_with("cross") || noun.starts_with("intersect") => Some(true),
                    Some(noun) if noun.starts_with("pixel") => Some(false),
                    _ if has(&PIXEL_WORDS) => Some(false),
                    _ => (has(&CROSSING_WORDS) || is_edge_name).then_some(true),
                }
            })
        };
        // Beside `first x` and `last x`, the columns `x left` and `x right` are the crossings.
        let has_pixel_columns = record.table.is_some()
            && values.iter().any(|item| Bound::of(item).is_some() && is_named_crossing(item) == Some(false));
        let is_crossing = |item: &Item<'_>| {
            let is_side = ["left", "right", "xleft", "xright"].contains(&item.label().as_str());
            is_named_crossing(item).or((has_pixel_columns && is_side).then_some(true))
        };
        let crossing_at = |side: &str| {
            let item = values.iter().find(|item| item.label().contains(side) && is_crossing(item) == Some(true))?;
            Some(item.numbers[0].value)
        };
        if crossing_at("left").zip(crossing_at("right")).is_some_and(|(left, right)| left > right) {
            self.checker.tally.fault_aside(Mistake::at(record.line, "has its left and right crossings swapped"));
        }
        let bound_count = self.expected.get(&y).map_or(0, |runs| 2 * runs.len());
        let starts_with_crossings = values.iter().all(|item| is_crossing(item).is_none())
            && values.len() == crossing_count + bound_count
            && bound_count > 0;
        let row = self.rows.entry(y).or_insert_with(|| Row { line: record.line, ..Row::default() });
        let mut xs = Vec::new();
        for (index, item) in values.iter().enumerate() {
            let follows_edge_names =
                item.field.label.is_empty() && row.crossings.len() >= crossing_count || item.field.label == "to";
            if is_crossing(item).unwrap_or(starts_with_crossings && index < crossing_count) && !follows_edge_names {
                row.crossings.push(item.numbers[0]);
            } else {
                xs.push((whole(record, item.numbers[0])?, item));
            }
        }
        // With `to`, any other number is a single pixel. Without it, the numbers are in pairs, or are every pixel.
        let has_to = record.has_word(&["to"]);
        for pair in xs.chunks_exact_mut(2) {
            if !has_to && Bound::of(pair[0].1) == Some(Bound::End) && Bound::of(pair[1].1) == Some(Bound::Start) {
                pair.swap(0, 1);
            }
        }
        let is_list = xs.len() % 2 == 1
            || xs.len() > 2 && xs.windows(2).filter(|pair| pair[1].0 == pair[0].0 + 1).count() * 2 > xs.len();
        for (index, (x, item)) in xs.iter().enumerate() {
            let is_after_to = match record.table {
                Some(_) => {
                    item.field.words_before > 0
                        && index > 0
                        && xs[index - 1].1.field.column == item.field.column
                        && xs[index - 1].1.field.words_before < item.field.words_before
                }
                None => item.field.label == "to",
            };
            let has_own_to = has_to
                && xs.iter().any(|(_, other)| other.field.column == item.field.column && other.field.words_before > 0);
            match row.runs.last_mut() {
                Some(run) if if has_own_to { is_after_to } else { !is_list && index % 2 == 1 } => run[1] = *x,
                _ => row.runs.push([*x, *x]),
            }
        }
        Ok(())
    }

    /// A row with the name of an edge must be that edge's. Any other is compared with the edge that is most like it.
    fn check_edge(&mut self, record: &Record, items: &[Item<'_>]) {
        let is_inverse = record.has_word(&["inverse", "inv", "reciprocal"]);
        let value = |edge: &[Value], item: &Item<'_>| {
            let cell = |column: usize| edge[column].as_f64().unwrap_or_default();
            match item.label().as_str() {
                "ymin" => cell(1),
                "ymax" => cell(2),
                "m" | "slope" | "slopem" | "gradient" | "dydx" if !is_inverse => 1.0 / cell(4),
                label if label.starts_with('x') && !label.contains("inc") => cell(3),
                _ => cell(4),
            }
        };
        let table = self.edge_table;
        let name = |edge: &[Value]| edge[0].as_str().unwrap_or_default().to_lowercase();
        // AB may be written as BA or as A-B.
        let joined = record.words.concat();
        let named = table.iter().find(|edge| {
            let name = name(edge);
            let twice = name.repeat(2);
            let is_name = |word: &String| word.len() == name.len() && twice.contains(word.as_str());
            is_name(&joined) || record.words.iter().take(2).any(is_name)
        });
        if named.is_none()
            && matches!(joined.as_bytes(), [b'a'..=b'z', b'a'..=b'z'])
            && table.iter().any(|edge| name(edge).contains(|letter| joined.contains(letter)))
        {
            let problem = format!("names an edge {}, which is not in the edge table", joined.to_uppercase());
            self.checker.tally.doubt = Some(Mistake::at(record.line, &problem));
        }
        let wrong = |edge: &&Vec<Value>| items.iter().filter(|item| !item.is(&[value(edge, item)])).count();
        let Some(edge) = named.or_else(|| table.iter().min_by_key(wrong)) else { return };
        self.checker.tally.has_working = true;
        for item in items {
            self.checker.check_working(item, &format!("The edge's {}", item.field.label), &[vec![value(edge, item)]]);
        }
    }

    /// Such as `12 pixels in 3 spans`.
    fn check_total(&mut self, item: &Item<'_>) {
        let runs = self.expected.values();
        let noun = item.record.words.get(item.field.words_before).unwrap_or(&item.field.label);
        let total = match noun.as_str() {
            "pixels" | "total" => {
                runs.cloned().flat_map(merged).map(|[first, last]| last - first + 1).sum::<i64>() as f64
            }
            "spans" => runs.map(Vec::len).sum::<usize>() as f64,
            _ => return self.checker.check_loose(item, &[]),
        };
        self.checker.check_given(item, &format!("The number of {noun}"), &[vec![total]]);
    }

    fn crossings(&self, y: i64) -> Vec<f64> {
        let y = y as f64 + self.boundary.offset();
        let ends_at_top = |high: Point| {
            self.boundary.rows == Rows::WithTop && high.y == y && self.edges.iter().all(|[low, _]| *low != high)
        };
        let active = self.edges.iter().filter(|[low, high]| low.y <= y && y < high.y || ends_at_top(*high));
        let mut crossings: Vec<f64> = active.map(|edge| x_at(*edge, y)).collect();
        crossings.sort_by(f64::total_cmp);
        crossings
    }

    fn compare_rows(&mut self) {
        let rows = std::mem::take(&mut self.rows);
        for (y, row) in &rows {
            let subject = format!("Row y = {y}");
            let crossings = self.crossings(*y);
            let tally = &mut self.checker.tally;
            let mut own = row.crossings.clone();
            own.compact_sort_by(|a, b| a.value.total_cmp(&b.value));
            // By the non-zero rule, a table may list only the crossings that bound a span.
            let mut rest = crossings.iter();
            let are_right =
                own.len().is_multiple_of(2) && own.iter().all(|number| rest.any(|x| number.agrees_with(*x)));
            if !own.is_empty() {
                let values: Vec<f64> = own.iter().map(|number| number.value).collect();
                let mistake = Mistake::differs(&subject, crossings_at(&crossings), row.line, crossings_at(&values));
                tally.check(Part::Working, (!are_right).then_some(mistake));
                tally.has_working = true;
            }
            let expected = merged(self.expected.get(y).cloned().unwrap_or_default());
            let found = merged(row.runs.clone());
            let from_crossings = own
                .chunks_exact(2)
                .map(|pair| [pair[0].value.ceil() as i64, (pair[1].value.ceil() as i64).saturating_sub(1)]);
            let follows = !are_right && found == merged(from_crossings.filter(|run| run[0] <= run[1]).collect());
            let length = |runs: &Runs| runs.iter().map(|[first, last]| i128::from(last - first + 1)).sum::<i128>();
            let mistake = if found != expected {
                Some(Mistake::differs(&subject, pixels(&expected), row.line, pixels(&found)).following(follows))
            } else {
                // Under another rule, two spans may share a pixel.
                (self.boundary == Boundary::MODEL && length(&row.runs) % length(&found).max(1) != 0)
                    .then(|| Mistake::at(row.line, &format!("starts row {y}, in which a pixel is repeated")))
            };
            if mistake.is_some() || !expected.is_empty() {
                tally.check(Part::Result, mistake);
            }
            let is_stray = |x: &i64| !expected.iter().any(|[first, last]| (first..=last).contains(&x));
            tally.stray_pixels.extend(found.iter().flatten().copied().filter(is_stray).map(|x| Pixel::new(x, *y)));
        }
        for (y, runs) in self.expected.iter().filter(|(y, _)| !rows.contains_key(y)) {
            let problem = format!("Row y = {y} should have {}, but the answer lacks that row.", pixels(runs));
            self.checker.tally.check(Part::Result, Some(Mistake::general(problem)));
        }
    }
}

fn whole(record: &Record, Number { value, .. }: Number) -> Result<i64, Mistake> {
    if value.abs() > limits::MAX_COORDINATE {
        Err(Mistake::at(record.line, "has a coordinate that is too large"))
    } else if value.fract() != 0.0 {
        Err(Mistake::at(
            record.line,
            &format!("has {value}, but a pixel needs whole numbers. Put `crossings` before a crossing"),
        ))
    } else {
        Ok(value as i64)
    }
}

fn pixels(runs: &Runs) -> String {
    let run = |[first, last]: &[i64; 2]| if first == last { first.to_string() } else { format!("{first} to {last}") };
    if runs.is_empty() {
        "no pixels".to_owned()
    } else {
        format!("the pixels {}", runs.iter().map(run).collect::<Vec<_>>().join(", "))
    }
}

fn crossings_at(xs: &[f64]) -> String {
    let texts: Vec<String> = xs.iter().copied().map(format_number).collect();
    if xs.is_empty() { "no crossings".to_owned() } else { format!("crossings at {}", texts.join(", ")) }
}
