//! Sorts an answer's records into listings of pixels, and statements that stand outside the steps.

mod bare;
mod table;
mod text;

use std::collections::HashMap;

use super::exercise::Exercise;
use super::headings::{Quantity, Stage, classify};
use super::listing::Listing;
use crate::analysis::trace::marking::answer::{Field, Record};
use crate::analysis::trace::marking::tally::Mistake;
use crate::base::geometry::Point;

/// A line with this many pixels is a list, whatever its words.
const MIN_LIST_LENGTH: usize = 3;
const MAX_LISTINGS: usize = 64;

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

impl Reader<'_> {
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
}

fn point(field: &Field) -> Option<Point> {
    if let [x, y] = field.tuple()? { Some(Point::new(x.value, y.value)) } else { None }
}
