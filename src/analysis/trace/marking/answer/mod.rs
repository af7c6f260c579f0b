//! Reads a student's answer: a table or a list of pixels, typed or saved by a spreadsheet.
//!
//! Titles, names and remarks are skipped. A row that has only half a pixel is an error, never a guess.

mod cells;
mod headings;
mod list;
mod table;

use std::collections::HashSet;

use crate::analysis::trace::format_point;
use crate::base::geometry::Point;
use crate::base::limits;
use crate::base::units::Pixel;

/// This is more than the longest table that `trace` prints.
const MAX_BYTES: usize = 16 << 20;
const MAX_LINES: usize = 500_000;

pub struct Answer {
    pub rows: Vec<Row>,
    /// How the columns were read, if the file does not say.
    pub note: Option<String>,
}

#[derive(Clone, Copy)]
pub struct Row {
    /// In the file, from 1.
    pub line: usize,
    pub pixel: Pixel,
    pub p: Option<f64>,
    /// The position before rounding.
    pub exact: Option<Point>,
}

pub struct ReadError {
    pub line: Option<usize>,
    pub message: String,
}

struct Line {
    number: usize,
    text: String,
}

impl Answer {
    /// `rounds` says whether the algorithm rounds real numbers. `known` are the pixels that the answer is likely to
    /// have, which show where x and y are in a table without headings.
    pub fn read(text: &str, rounds: bool, known: &HashSet<Pixel>) -> Result<Self, ReadError> {
        let error = |message: &str| ReadError { line: None, message: message.to_owned() };
        if text.len() > MAX_BYTES || text.lines().nth(MAX_LINES).is_some() {
            return Err(error("The file is too large to be an answer."));
        }
        let lines = cells::lines(text);
        let mut answer = match table::read(&lines, rounds)? {
            rows if rows.is_empty() => list::read(&lines, rounds, known)?,
            rows => Self { rows, note: None },
        };
        // A table may repeat a pixel, for example at the start of an ellipse's second region.
        answer.rows.dedup_by(|next, previous| next.pixel == previous.pixel);
        match answer.rows.is_empty() {
            true => {
                let advice = "No pixels were found. Write them like (21, 11), or in a table with the headings x and y.";
                let encoding = if text.is_ascii() { "" } else { " If they are there, save the file as UTF-8." };
                Err(error(&format!("{advice}{encoding}")))
            }
            false => Ok(answer),
        }
    }
}

impl Row {
    /// If the algorithm rounds, a table may give only the positions before rounding.
    fn new(line: usize, position: Point, may_be_exact: bool) -> Result<Self, ReadError> {
        let is_whole = position == position.round();
        if position.abs().max_element() > 2.0 * limits::MAX_COORDINATE {
            Err(ReadError::at(line, "has a coordinate that is too large"))
        } else if !is_whole && !may_be_exact {
            Err(ReadError::at(line, &format!("has {}, but a pixel needs whole numbers", format_point(position))))
        } else {
            Ok(Self { line, pixel: Pixel::nearest(position), p: None, exact: (!is_whole).then_some(position) })
        }
    }
}

impl ReadError {
    fn at(line: usize, problem: &str) -> Self {
        Self { line: Some(line), message: format!("Line {line} {problem}.") }
    }
}
