//! Sorts an answer's records into listings of pixels, and statements that stand outside the steps.

use std::collections::{HashMap, HashSet};

use super::exercise::Exercise;
use super::headings::{Quantity, Stage, classify};
use super::listing::{Entry, Listing};
use super::statements::{ABOUT_THE_QUESTION, is_constant, is_decision, restates_question};
use crate::analysis::trace::marking::answer::{Field, Number, Record, Value};
use crate::analysis::trace::marking::tally::Mistake;
use crate::base::geometry::Point;
use crate::base::units::Pixel;
use crate::base::wording::quoted;

/// A line with this many pixels is a list, whatever its words.
const MIN_LIST_LENGTH: usize = 3;
/// A table with this many columns of points lists the reflections of a circle or an ellipse.
const MIN_REFLECTIONS: usize = 4;
const MAX_BARE_COLUMNS: usize = 12;
const MAX_LISTINGS: usize = 64;
/// Words that may begin a second listing of the same pixels.
const CONCLUSIONS: [&str; 6] = ["final", "answer", "result", "pixels", "points", "therefore"];

#[derive(Default)]
pub struct Answer {
    pub listings: Vec<Listing>,
    pub statements: Vec<Record>,
}

/// The lines of one listing have the same form.
#[derive(Clone, Copy, PartialEq)]
enum Form {
    Table(usize),
    Steps,
    List,
    /// Numbers with no headings and no brackets.
    Bare,
}

struct Reader<'a> {
    exercise: &'a Exercise,
    answer: Answer,
    /// That of the last listing, while it can go on.
    form: Option<Form>,
    /// Lines of working that wait for their pixel.
    pending: Vec<Record>,
    bare: Vec<&'a Record>,
    /// The records of each listing, if it may be only a remark such as `The last pixel is (5, 2)`.
    remarks: Vec<Option<Vec<Record>>>,
    headings: HashMap<String, Option<(Quantity, Stage)>>,
}

pub fn read(exercise: &Exercise, records: &[Record]) -> Result<Answer, Mistake> {
    let mut reader = Reader {
        exercise,
        answer: Answer::default(),
        form: None,
        pending: Vec::new(),
        bare: Vec::new(),
        remarks: Vec::new(),
        headings: HashMap::new(),
    };
    for (index, record) in records.iter().enumerate() {
        match record.table {
            _ if record.is_aside => reader.answer.statements.push(record.clone()),
            Some(table) => reader.table_row(table, record)?,
            None if reader.is_bare(record, records.get(index + 1)) => reader.bare.push(record),
            None => reader.text_line(record)?,
        }
    }
    reader.bare_rows()?;
    let Reader { mut answer, pending, remarks, .. } = reader;
    answer.statements.extend(pending);
    if remarks.iter().any(Option::is_none) {
        let mut is_remark = remarks.iter().map(Option::is_some);
        answer.listings.retain(|_| is_remark.next() == Some(false));
        answer.statements.extend(remarks.into_iter().flatten().flatten());
    }
    if answer.listings.is_empty() {
        return Err(Mistake::general(
            "No pixels were found. Write them like (21, 11), or in a table with the headings x and y.",
        ));
    }
    Ok(answer)
}

impl<'a> Reader<'a> {
    fn classify(&mut self, label: &str) -> Option<(Quantity, Stage)> {
        *self.headings.entry(label.to_owned()).or_insert_with(|| classify(label))
    }

    /// The listing that a row of this form goes into.
    fn listing(&mut self, form: Form, line: usize) -> Result<&mut Listing, Mistake> {
        if form != Form::Bare {
            self.bare_rows()?;
        }
        if form != Form::Steps {
            self.answer.statements.append(&mut self.pending);
        }
        if self.form.replace(form) != Some(form) {
            if self.answer.listings.len() == MAX_LISTINGS {
                return Err(Mistake::at(line, &format!("starts a list of pixels after {MAX_LISTINGS} others")));
            }
            self.answer.listings.push(Listing::default());
            self.remarks.push((form == Form::Steps).then(Vec::new));
        }
        let last = self.answer.listings.len() - 1;
        Ok(&mut self.answer.listings[last])
    }

    fn table_row(&mut self, table: usize, record: &Record) -> Result<(), Mistake> {
        let kinds: Vec<_> = record.fields.iter().map(|field| self.classify(&field.label)).collect();
        let of = |quantity| {
            let fields = kinds.iter().zip(&record.fields);
            fields.filter_map(move |(kind, field)| Some((kind.filter(|kind| kind.0 == quantity)?.1, field)))
        };
        // Of several columns for one quantity, the one at the latest stage has the pixel.
        let latest = |quantity| of(quantity).max_by_key(|(stage, _)| *stage);
        let apart = latest(Quantity::X).zip(latest(Quantity::Y)).map(|(x, y)| (x.0.max(y.0), [x.1, y.1]));
        let together = latest(Quantity::Point)
            .filter(|(stage, field)| apart.is_none_or(|(own, _)| *stage >= own && field.tuple().is_some()));
        let mut used = Vec::new();
        let mut positions = Vec::new();
        let mut stage = Stage::Plotted;
        if let Some((own, latest)) = together {
            let has_reflections = of(Quantity::Point).count() >= MIN_REFLECTIONS;
            for (_, field) in of(Quantity::Point).filter(|(_, field)| has_reflections || field.column == latest.column)
            {
                match point(field) {
                    Some(point) => positions.push(point),
                    None if has_number(field) => return Err(not_a(record.line, field, "a pixel")),
                    None => {}
                }
                used.push(field.column);
            }
            stage = own;
        } else if let Some((own, fields)) = apart {
            positions.extend(self.position(record, fields)?);
            used.extend(fields.map(|field| field.column));
            stage = own;
        }
        if positions.is_empty() {
            self.answer.statements.push(record.clone());
            return Ok(());
        }
        let may_be_exact = self.exercise.rounds() && stage != Stage::Plotted;
        let listing = self.listing(Form::Table(table), record.line)?;
        listing.add_row(record.line, positions[0], may_be_exact)?;
        for (kind, field) in kinds.iter().zip(&record.fields).filter(|(_, field)| !used.contains(&field.column)) {
            // An ellipse may have a column of p for each region.
            let is_given_beside =
                || kinds.iter().zip(&record.fields).any(|(own, other)| own == kind && other.has_value());
            if field.has_value() || !matches!(kind, Some((Quantity::Decision, _))) || !is_given_beside() {
                let before = record.fields.iter().take_while(|other| !std::ptr::eq(*other, field));
                let key = format!("{} {}", field.column, before.filter(|other| other.column == field.column).count());
                listing.add_entry(Entry { key, kind: *kind, line: record.line, field })?;
            }
        }
        positions[1..].iter().try_for_each(|position| listing.add_row(record.line, *position, may_be_exact))
    }

    /// `None` if the row has no pixel.
    fn position(&self, record: &Record, fields: [&Field; 2]) -> Result<Option<Point>, Mistake> {
        if fields.iter().all(|field| field.value == Value::Dash) {
            let last = self.answer.listings.last().and_then(|listing| listing.rows.last());
            let is_next = last.is_some_and(|row| row.pixel.x.abs().max(row.pixel.y.abs()) == 1);
            return Ok((is_next && self.exercise.known_pixels.contains(&Pixel::new(0, 0))).then_some(Point::ZERO));
        }
        if !fields.into_iter().any(has_number) {
            return Ok(None);
        }
        let coordinate = |field: &Field| match field.value {
            _ if record.fields.iter().filter(|other| other.column == field.column).count() > 1 => {
                Err(Mistake::at(record.line, "has two numbers for one coordinate"))
            }
            Value::Number(number) => Ok(number.value),
            Value::Dash => Ok(0.0),
            Value::Blank => Err(Mistake::at(record.line, "has only one coordinate of a pixel")),
            Value::Tuple(_) | Value::Text => Err(not_a(record.line, field, "a number")),
        };
        Ok(Some(Point::new(coordinate(fields[0])?, coordinate(fields[1])?)))
    }

    fn text_line(&mut self, record: &Record) -> Result<(), Mistake> {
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

    /// A line with words counts only if it has a pixel of the shape, or the words of the line next to it.
    fn is_bare(&self, record: &Record, next: Option<&Record>) -> bool {
        let is_plain = |field: &Field| field.sides.len() == 1 && field.number().is_some();
        let [first, rest @ ..] = &record.fields[..] else { return false };
        let is_labelled =
            |field: &Field| classify(&field.label).is_some_and(|kind| matches!(kind.0, Quantity::X | Quantity::Y));
        let are_decisions = record.words[..first.words_before].iter().any(|word| is_decision(word));
        if rest.is_empty()
            || are_decisions
            || !record.fields.iter().all(is_plain)
            || record.fields.iter().any(is_labelled)
        {
            return false;
        }
        let has_pixel = || numbers(record).windows(2).any(|pair| self.is_known(pair));
        let labels = rest.iter().filter(|field| !field.label.is_empty()).count();
        record.words.is_empty()
            || labels == 0 && !is_constant(self.exercise, first) && !record.has_word(&ABOUT_THE_QUESTION) && has_pixel()
            || self.bare.last().copied().into_iter().chain(next).any(|other| other.words == record.words)
            || labels == 0 && rest.len() >= 2 * MIN_LIST_LENGTH - 1
    }

    fn is_known(&self, pair: &[f64]) -> bool {
        self.exercise.known_pixels.contains(&Pixel::nearest(Point::from_slice(pair)))
    }

    /// Reads the lines that are only numbers: pairs of x and y, or a table that has no headings.
    fn bare_rows(&mut self) -> Result<(), Mistake> {
        let records = std::mem::take(&mut self.bare);
        let Some(first) = records.first() else { return Ok(()) };
        let rows: Vec<Vec<f64>> = records.iter().map(|record| numbers(record)).collect();
        let rounds = self.exercise.rounds();
        let pairs = || rows.iter().flat_map(|row| row.chunks_exact(2));
        let known = pairs().filter(|pair| self.is_known(pair) && pair.iter().all(|value| value.fract() == 0.0)).count();
        let are_pairs = rows.iter().all(|row| row.len() % 2 == 0)
            && (rows.len() == 1 || rows.iter().all(|row| row.len() == 2) || 4 * known > 3 * pairs().count());
        let ends = self.exercise.given_points.iter().flat_map(|point| point.centre().to_array());
        if rows.iter().flatten().copied().eq(ends) && self.exercise.model().steps.len() > 2 {
            return Ok(());
        }
        self.form = None;
        if are_pairs {
            let listing = self.listing(Form::Bare, first.line)?;
            for (record, row) in records.iter().zip(&rows) {
                row.chunks(2).try_for_each(|pair| listing.add_row(record.line, Point::from_slice(pair), rounds))?;
            }
            return Ok(());
        }
        let width = rows[rows.len() / 2].len();
        // The row of the starting pixel has no k or no p.
        let fits = |index: usize| {
            width <= MAX_BARE_COLUMNS && (rows[index].len() == width || index == 0 && rows[0].len() < width)
        };
        if let Some(uneven) = (0..rows.len()).find(|index| !fits(*index)) {
            return Err(Mistake::at(
                records[uneven].line,
                "does not fit a table of pixels. Check it, or add the headings x and y",
            ));
        }
        let hits = |x: &usize| rows.iter().filter(|row| row.len() == width && self.is_known(&row[*x..])).count();
        let Some(x) = (0..width - 1).max_by_key(hits).filter(|x| hits(x) > 0) else {
            return Err(Mistake::at(
                first.line,
                "starts a table in which x and y cannot be found. Add the headings x and y",
            ));
        };
        let listing = self.listing(Form::Bare, first.line)?;
        listing.notes.push(format!(
            "The table has no headings, so columns {} and {} were read as x and y.",
            x + 1,
            x + 2
        ));
        for (record, row) in records.iter().zip(&rows) {
            let own_x = row.len().saturating_sub(width - x);
            listing.add_row(record.line, Point::from_slice(&row[own_x..]), rounds)?;
            for (index, field) in
                record.fields.iter().enumerate().filter(|(index, _)| ![own_x, own_x + 1].contains(index))
            {
                let field = &Field { label: String::new(), ..field.clone() };
                listing.add_entry(Entry {
                    key: format!("{index} of {}", row.len()),
                    kind: None,
                    line: record.line,
                    field,
                })?;
            }
        }
        Ok(())
    }
}

fn numbers(record: &Record) -> Vec<f64> {
    record.fields.iter().filter_map(Field::number).map(|number| number.value).collect()
}

fn point(field: &Field) -> Option<Point> {
    if let [x, y] = field.tuple()? { Some(Point::new(x.value, y.value)) } else { None }
}

fn has_number(field: &Field) -> bool {
    field.text.contains(|letter: char| letter.is_ascii_digit())
}

fn not_a(line: usize, field: &Field, what: &str) -> Mistake {
    Mistake::at(line, &format!("has {}, which is not {what}", quoted(&field.text)))
}

fn without_subscript(label: &str) -> &str {
    if label.ends_with("+1") { label } else { label.trim_end_matches(|letter: char| letter.is_ascii_digit()) }
}

/// The 3 of `p3` counts the steps.
fn subscript(field: &Field) -> Option<Field> {
    let value = field.label[without_subscript(&field.label).len()..].parse().ok()?;
    Some(Field { value: Value::Number(Number::exact(value)), label: "k".to_owned(), ..Field::default() })
}
