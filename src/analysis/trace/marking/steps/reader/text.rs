//! Reads working that is written as lines of text.

use std::collections::{HashMap, HashSet};

use super::{Form, MIN_LIST_LENGTH, Reader, point};
use crate::analysis::trace::marking::answer::{Field, Number, Record, Value};
use crate::analysis::trace::marking::steps::headings::{Quantity, Stage};
use crate::analysis::trace::marking::steps::listing::Entry;
use crate::analysis::trace::marking::steps::statements::{ABOUT_THE_QUESTION, is_constant, restates_question};
use crate::analysis::trace::marking::tally::Mistake;
use crate::base::geometry::Point;
use crate::base::units::Pixel;

/// Words that may begin a second listing of the same pixels.
const CONCLUSIONS: [&str; 6] = ["final", "answer", "result", "pixels", "points", "therefore"];

impl Reader<'_> {
    pub(super) fn text_line(&mut self, record: &Record) -> Result<(), Mistake> {
        let exercise = self.exercise;
        let is_in_steps = self.form == Some(Form::Steps);
        let restates = !is_in_steps && restates_question(exercise, record);
        let (constants, fields): (Vec<Field>, Vec<Field>) = record.fields.iter().cloned().partition(|field| {
            restates || field.number().is_some() && is_constant(exercise, field) && self.text_kind(field).is_none()
        });
        self.answer.statements.push(Record { fields: constants, ..record.clone() });
        let mut record = Record { fields, ..record.clone() };
        // A step may give x in one line, and y in the next.
        if let Some(before) = self.pending.last().cloned()
            && self.has(&before, Quantity::X)
            && self.has(&record, Quantity::Y)
            && !self.has(&record, Quantity::X)
        {
            self.pending.pop();
            record.fields.splice(0..0, before.fields);
        }
        let kinds: Vec<_> = record.fields.iter().map(|field| self.text_kind(field)).collect();
        let latest = |quantity| {
            let indices = (0..kinds.len()).filter(|index| kinds[*index].is_some_and(|kind| kind.0 == quantity));
            indices.max_by_key(|index| kinds[*index].map(|kind| kind.1))
        };
        let mut pixels: Vec<(Point, [usize; 2])> =
            (0..kinds.len()).filter_map(|index| Some((point(&record.fields[index])?, [index; 2]))).collect();
        if let [(exact, _), (pixel, _)] = pixels[..]
            && exercise.rounds()
            && (exact != exact.round() || exact == pixel)
            && pixel == pixel.round()
        {
            pixels.remove(0);
        }
        let has_decision = latest(Quantity::Decision).is_some();
        if self.is_about_question(&record, &pixels) && !(has_decision && pixels.len() == 1) {
            self.answer.statements.push(record);
            return Ok(());
        }
        if pixels.is_empty()
            && let Some(indices) = latest(Quantity::X).zip(latest(Quantity::Y)).map(<[usize; 2]>::from)
        {
            let [x, y] = indices.map(|index| record.fields[index].number().map_or(0.0, |number| number.value));
            pixels.push((Point::new(x, y), indices));
        }
        if pixels.is_empty() {
            if record.fields.is_empty() && record.has_word(&CONCLUSIONS) {
                self.bare_rows()?;
                self.form = None;
            }
            let is_working = kinds.iter().any(Option::is_some)
                || is_in_steps && record.fields.iter().any(|field| field.sides.len() > 1);
            if is_working { &mut self.pending } else { &mut self.answer.statements }.push(record);
            return Ok(());
        }
        self.add_text_rows(record, &pixels)
    }

    /// Each of `pixels` has the indices of its fields.
    fn add_text_rows(&mut self, record: Record, pixels: &[(Point, [usize; 2])]) -> Result<(), Mistake> {
        let form = if pixels.len() >= MIN_LIST_LENGTH { Form::List } else { Form::Steps };
        let rows = self.answer.listings.last().map_or(&[][..], |listing| &listing.rows);
        let first = Pixel::nearest(pixels[0].0);
        let starts_again = rows.len() > 2 && rows[..2].iter().any(|row| row.pixel == first);
        if starts_again && (form == Form::Steps || self.exercise.conic.is_none())
            || form == Form::List && record.has_word(&CONCLUSIONS[..3])
        {
            self.form = None;
        }
        self.listing(form, record.line)?;
        let pending = std::mem::take(&mut self.pending);
        let mut entries = Vec::new();
        let used: HashSet<usize> = pixels.iter().flat_map(|(_, indices)| *indices).collect();
        let own = record.fields.iter().enumerate().filter(|(index, _)| !used.contains(index));
        let earlier =
            pending.iter().flat_map(|record| record.fields.iter().map(|field| ("before", record.line, field)));
        let own =
            own.map(|(index, field)| (if index < pixels[0].1[0] { "before" } else { "after" }, record.line, field));
        let mut seen: HashMap<String, usize> = HashMap::new();
        let mut subscripts = Vec::new();
        for (side, line, field) in earlier.chain(own) {
            let kind = self.text_kind(field);
            let name = if kind.is_some() || field.sides.len() > 1 { without_subscript(&field.label) } else { "" };
            let count = seen.entry(format!("{side} {name}")).and_modify(|count| *count += 1).or_default();
            let key = format!("{side} {name} {count}");
            // In an ellipse, p1 and p2 are the regions.
            if kind.is_some() && self.exercise.model().region_2_start.is_none() {
                subscripts.extend(subscript(field).map(|field| (format!("{key} subscript"), line, field)));
            }
            entries.push(Entry { key, kind, line, field });
        }
        for (axis, index) in
            pixels[0].1.into_iter().enumerate().filter(|(_, index)| record.fields[*index].number().is_some())
        {
            subscripts.extend(
                subscript(&record.fields[index]).map(|field| (format!("subscript {axis}"), record.line, field)),
            );
        }
        let kind = Some((Quantity::StepNumber, Stage::Current));
        entries.extend(subscripts.iter().map(|(key, line, field)| Entry {
            key: key.clone(),
            kind,
            line: *line,
            field,
        }));
        let rounds = self.exercise.rounds();
        let last = self.answer.listings.len() - 1;
        let listing = &mut self.answer.listings[last];
        pixels.iter().try_for_each(|(position, _)| listing.add_row(record.line, *position, rounds))?;
        if form == Form::List {
            // The other numbers beside a list belong to no one pixel.
            let fields = entries.iter().map(|entry| entry.field.clone()).collect();
            self.answer.statements.push(Record { fields, ..record.clone() });
            return Ok(());
        }
        entries.into_iter().try_for_each(|entry| listing.add_entry(entry))?;
        let is_conclusion = pixels.len() > 1 && record.has_word(&CONCLUSIONS[..3]);
        let is_remark = !is_conclusion
            && listing.rows.len() < MIN_LIST_LENGTH
            && listing.columns.is_empty()
            && record.prose_length() > 0;
        match &mut self.remarks[last] {
            Some(records) if is_remark => records.push(record),
            other => *other = None,
        }
        Ok(())
    }

    fn has(&mut self, record: &Record, quantity: Quantity) -> bool {
        record.fields.iter().any(|field| self.text_kind(field).is_some_and(|kind| kind.0 == quantity))
    }

    fn text_kind(&mut self, field: &Field) -> Option<(Quantity, Stage)> {
        field.number()?;
        self.classify(without_subscript(&field.label)).filter(|kind| kind.0 != Quantity::Point)
    }

    /// Such as `The line goes from (0, 0) to (5, 2)`.
    fn is_about_question(&self, record: &Record, pixels: &[(Point, [usize; 2])]) -> bool {
        let has_rows = !self.answer.listings.is_empty();
        let has_cue = record.has_word(&ABOUT_THE_QUESTION) || !has_rows && record.has_word(&["end", "ending", "to"]);
        let is_given = |point: Point| self.exercise.given_points.contains(&Pixel::nearest(point));
        match *pixels {
            [(only, _)] => has_cue && (is_given(only) || !record.has_word(&["to"])),
            [(from, _), (to, _)] => {
                let is_step = (to - from).abs().max_element() <= 1.0;
                !is_step && (has_cue || !record.words.is_empty() && is_given(from) && is_given(to))
            }
            _ => false,
        }
    }
}

fn without_subscript(label: &str) -> &str {
    if label.ends_with("+1") { label } else { label.trim_end_matches(|letter: char| letter.is_ascii_digit()) }
}

/// The 3 of `p3` counts the steps.
fn subscript(field: &Field) -> Option<Field> {
    let value = field.label[without_subscript(&field.label).len()..].parse().ok()?;
    Some(Field { value: Value::Number(Number::exact(value)), label: "k".to_owned(), ..Field::default() })
}
