//! What the exercises share: points made of separate numbers, and the checks of single values.

use std::collections::HashMap;

use crate::analysis::trace::marking::answer::{Field, Number, Record, Value};
use crate::analysis::trace::marking::tally::{Mistake, Part, Tally};
use crate::analysis::trace::numbers::format_number;
use crate::base::wording::quoted;

/// A number after one of these counts the steps.
const COUNTERS: [&str; 4] = ["k", "i", "iteration", "step"];
/// A number after one of these is a name, as in `end 2`.
const NAMES: [&str; 9] = ["end", "point", "edge", "side", "case", "stage", "vertex", "corner", "matrix"];

/// A longer row is no table of points, and to put it in order would be slow.
const MAX_ORDERED_FIELDS: usize = 64;

/// A number, or the numbers of a point or of a row of a matrix.
pub struct Item<'a> {
    pub record: &'a Record,
    /// The first of its fields.
    pub field: &'a Field,
    pub numbers: Vec<Number>,
}

#[derive(Default)]
pub struct Checker {
    pub tally: Tally,
    /// The wrong values so far. To use one again is no new mistake.
    wrong: Vec<Vec<f64>>,
    counters: HashMap<String, f64>,
}

impl Item<'_> {
    pub fn values(&self) -> Vec<f64> {
        self.numbers.iter().map(|number| number.value).collect()
    }

    pub fn scalar(&self) -> Option<Number> {
        if let [number] = self.numbers[..] { Some(number) } else { None }
    }

    /// How many of its numbers are not those of `expected`.
    pub fn differences(&self, expected: &[f64]) -> usize {
        let wrong = self.numbers.iter().zip(expected).filter(|(number, expected)| !number.agrees_with(**expected));
        wrong.count() + self.numbers.len().abs_diff(expected.len())
    }

    pub fn is(&self, expected: &[f64]) -> bool {
        self.differences(expected) == 0
    }

    /// In letters and digits.
    pub fn label(&self) -> String {
        self.field.label.chars().filter(|letter| letter.is_alphanumeric()).collect()
    }
}

/// `3` or `(3, 4.5)`.
pub fn shown(values: &[f64]) -> String {
    let texts: Vec<String> = values.iter().copied().map(format_number).collect();
    if let [only] = &texts[..] { only.clone() } else { format!("({})", texts.join(", ")) }
}

/// `Some` if the labels name one coordinate and the next, as `x1` and `y1` do. After y, z has a lower rank than w.
fn axis_step(last: &Field, next: &Field) -> Option<usize> {
    ["xy", "yz", "yw", "zw"].iter().position(|axes| {
        let (from, to) = axes.split_at(1);
        last.label
            .match_indices(from)
            .any(|(at, _)| format!("{}{to}{}", &last.label[..at], &last.label[at + 1..]) == next.label)
    })
}

/// In a row of a table, puts the coordinates of each point side by side, in the order x, y, z, w.
pub fn order_axes(record: &mut Record) {
    if record.table.is_none() || record.fields.len() > MAX_ORDERED_FIELDS {
        return;
    }
    let count = |field: &Field| record.fields.iter().filter(|other| other.label == field.label).count();
    // In `x, y, x, y, w`, only its place says which point has the w.
    let step = |last: &Field, next: &Field| axis_step(last, next).filter(|_| count(last) == count(next));
    let mut rest = record.fields.clone();
    let mut ordered = Vec::new();
    while !rest.is_empty() {
        let mut first = 0;
        while let Some(earlier) = rest.iter().position(|field| step(field, &rest[first]).is_some()) {
            first = earlier;
        }
        let mut next = Some(first);
        while let Some(index) = next {
            let field = rest.remove(index);
            let followers = rest.iter().enumerate().filter_map(|(index, other)| Some((step(&field, other)?, index)));
            next = followers.min().map(|(_, index)| index);
            ordered.push(field);
        }
    }
    record.fields = ordered;
}

/// Joins `x = 3, y = 4` into one item. Numbers in a row are joined too, if `joins` allows each.
pub fn items(record: &Record, joins: fn(&Field) -> bool) -> Vec<Item<'_>> {
    let mut items: Vec<Item<'_>> = Vec::new();
    let mut last: Option<&Field> = None;
    for field in record.values() {
        let is_next_axis = |last: &Field| axis_step(last, field).is_some();
        let is_in_row = |last: &Field| {
            field.label.is_empty()
                && field.words_before == last.words_before
                && [field, last].into_iter().all(|field| field.sides.len() == 1 && joins(field))
                && !COUNTERS.contains(&last.label.as_str())
        };
        match (&field.value, items.last_mut()) {
            (Value::Number(number), Some(item)) if last.is_some_and(|last| is_next_axis(last) || is_in_row(last)) => {
                item.numbers.push(*number);
            }
            (Value::Number(number), _) => items.push(Item { record, field, numbers: vec![*number] }),
            _ => items.push(Item { record, field, numbers: field.tuple().unwrap_or_default().to_vec() }),
        }
        last = field.number().and(Some(field));
    }
    items
}

impl Checker {
    /// Checks the arithmetic in each field, and that no cell holds a spreadsheet's error.
    pub fn check_cells(&mut self, records: &[Record], has_arithmetic: fn(&Field) -> bool) {
        for (record, field) in records.iter().flat_map(|record| record.fields.iter().map(move |field| (record, field)))
        {
            if field.value == Value::Text && field.text.starts_with('#') {
                self.tally
                    .fault_aside(Mistake::at(record.line, &format!("has {} instead of a number", quoted(&field.text))));
            } else if has_arithmetic(field)
                && let Some(slip) = field.slip()
            {
                self.tally.fault_aside(Mistake::at(record.line, &slip));
            }
        }
    }

    /// Whether a wrong value has been seen before. From now on, it has.
    pub fn repeats(&mut self, values: Vec<f64>) -> bool {
        let repeats = self.wrong.contains(&values);
        if !repeats {
            self.wrong.push(values);
        }
        repeats
    }

    /// The mistake in an item that must be one of `expected`. `subject` starts the sentence.
    pub fn compare(&mut self, item: &Item<'_>, subject: &str, expected: &[Vec<f64>]) -> Option<Mistake> {
        let distance = |values: &Vec<f64>| {
            item.numbers.iter().zip(values).map(|(own, value)| (own.value - value).abs()).sum::<f64>()
        };
        if expected.iter().any(|values| item.is(values)) {
            return None;
        }
        let nearest = expected
            .iter()
            .min_by(|a, b| item.differences(a).cmp(&item.differences(b)).then(distance(a).total_cmp(&distance(b))));
        let found = shown(&item.values());
        let mistake = match nearest {
            Some(nearest) => Mistake::differs(subject, shown(nearest), item.record.line, found),
            None => Mistake::at(item.record.line, &format!("has {found}, but there is no such value here")),
        };
        Some(mistake.following(self.repeats(item.values())))
    }

    pub fn check_working(&mut self, item: &Item<'_>, subject: &str, expected: &[Vec<f64>]) {
        let mistake = self.compare(item, subject, expected);
        self.tally.check(Part::Working, mistake);
    }

    /// For a value that only restates the question, and so earns nothing.
    pub fn check_given(&mut self, item: &Item<'_>, subject: &str, expected: &[Vec<f64>]) {
        if let Some(mistake) = self.compare(item, subject, expected) {
            self.tally.fault_aside(mistake);
        }
    }

    /// Deals with a number that counts or names something. False for any other.
    pub fn skips(&mut self, item: &Item<'_>) -> bool {
        let Item { record, field, .. } = *item;
        let label = item.label();
        if let Some(Number { value, .. }) = item.scalar()
            && COUNTERS.contains(&label.as_str())
        {
            let may_stay = record.table.is_some() && label == "step";
            let next =
                self.counters.insert(label, value).map(|last| [last + 1.0, if may_stay { last } else { last + 1.0 }]);
            if !next.unwrap_or([0.0, 1.0]).contains(&value) && (value != 1.0 || next.is_some_and(|next| next[0] <= 2.0))
            {
                self.tally.fault_aside(Mistake::at(
                    record.line,
                    &format!("numbers a step {}, out of order", format_number(value)),
                ));
            }
            return true;
        }
        item.scalar().is_some() && NAMES.contains(&label.as_str()) && field.sides.len() < 2
    }

    /// For numbers that nothing identifies. They must be in `pool`, unless they are in a title or a remark.
    pub fn check_loose(&mut self, item: &Item<'_>, pool: &[f64]) {
        let Item { record, field, .. } = *item;
        let is_symbol =
            field.sides.len() > 1 && field.label.trim_end_matches(char::is_numeric).len() <= 2 && field.label != "id";
        let is_remark = record.table.is_none()
            && !is_symbol
            && record.fields.iter().all(|field| field.tuple().is_none())
            && (record.prose_length() > 0 || field.label == "id" || field.label.starts_with('q'));
        if is_remark {
            self.tally.unmarked_lines.push(record.line);
        } else if let Some(number) = item.numbers.iter().find(|number| !number.is_among(pool.iter().copied())) {
            let problem = format!("has {}, which matches nothing in this exercise", format_number(number.value));
            let follows = self.repeats(vec![number.value]);
            self.tally.fault_aside(Mistake::at(record.line, &problem).following(follows));
        }
    }
}
