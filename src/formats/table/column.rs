//! What the cells of a column mean. That depends on the other cells in it.

use std::borrow::Cow;

use strum::{IntoStaticStr, VariantArray};

use super::numbers::{DecimalMark, Reading, may_be_label};
use super::sheet::Sheet;
use crate::base::named::Named;

/// What a program says about how cells are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, IntoStaticStr, VariantArray)]
pub enum Notation {
    #[strum(serialize = "decimal point")]
    DecimalPoint,
    #[strum(serialize = "decimal comma")]
    DecimalComma,
    /// Every cell stays as it is written.
    #[strum(serialize = "text")]
    Text,
}

impl Named for Notation {
    const KIND: &'static str = "way to read cells";
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Content<'a> {
    Number(f64),
    Text(&'a str),
    /// A word in a column of numbers.
    Unreadable(&'a str),
    /// A number whose decimal mark nothing shows.
    Ambiguous(&'a str),
}

pub struct Column<'a> {
    /// Its place in the sheet, from 0.
    pub index: usize,
    pub heading: &'a str,
    sheet: &'a Sheet,
    rows: Cow<'a, [u32]>,
    readings: Vec<Reading>,
    holds_numbers: bool,
    table_mark: Option<DecimalMark>,
}

impl<'a> Column<'a> {
    pub(super) fn new(
        sheet: &'a Sheet,
        header: Option<usize>,
        index: usize,
        rows: Cow<'a, [u32]>,
        table_mark: Option<DecimalMark>,
    ) -> Self {
        let cell = |row: &u32| sheet.row(*row as usize).cell(index);
        let readings: Vec<Reading> = rows.iter().map(|row| cell(row).reading()).collect();
        let words = readings.iter().filter(|reading| **reading == Reading::Text).count();
        let numbers = rows.iter().zip(&readings).filter(|(_, reading)| reading.is_number());
        // `2E3` and `007` may be names, so they cannot settle a tie.
        let is_code = |text: &str| {
            text.starts_with('0') && text.bytes().all(|byte| byte.is_ascii_digit()) && text != "0"
                || text.contains(['e', 'E'])
        };
        let count = numbers.clone().count();
        let holds_numbers = count > words || count == words && numbers.clone().any(|(row, _)| !is_code(cell(row).text));
        let heading = header.map_or("", |row| sheet.row(row).cell(index).text);
        Self { index, heading, sheet, rows, readings, holds_numbers, table_mark }
    }

    /// Each decimal mark that its numbers show.
    pub(super) fn marks(&self) -> Vec<DecimalMark> {
        let is_shown = |mark: &DecimalMark| {
            self.holds_numbers && self.readings.iter().any(|reading| reading.mark() == Some(*mark))
        };
        [DecimalMark::Point, DecimalMark::Comma].into_iter().filter(is_shown).collect()
    }

    /// Whether it has a point that can only be a decimal point.
    pub(super) fn proves_point(&self) -> bool {
        let is_proof = |(row, reading): (&u32, &Reading)| {
            reading.mark() == Some(DecimalMark::Point)
                && !may_be_label(self.sheet.row(*row as usize).cell(self.index).text)
        };
        self.holds_numbers && self.rows.iter().zip(&self.readings).any(is_proof)
    }

    /// Each cell, with its line in the file.
    pub fn contents(&self, notation: Option<Notation>) -> impl Iterator<Item = (u32, Content<'a>)> {
        let mark = match (notation, &self.marks()[..]) {
            (Some(Notation::DecimalPoint), _) => Some(DecimalMark::Point),
            (Some(Notation::DecimalComma), _) => Some(DecimalMark::Comma),
            (_, [own]) => Some(*own),
            _ => self.table_mark,
        };
        self.rows.iter().zip(&self.readings).map(move |(row, reading)| {
            let row = self.sheet.row(*row as usize);
            let text = row.cell(self.index).text;
            let content = match (reading, reading.number(mark)) {
                _ if notation == Some(Notation::Text) => Content::Text(text),
                (_, Some(number)) if self.holds_numbers || is_plain(text, number) => Content::Number(number),
                _ if !self.holds_numbers => Content::Text(text),
                (Reading::Missing, _) => Content::Text(""),
                (Reading::Text, _) => Content::Unreadable(text),
                _ => Content::Ambiguous(text),
            };
            (row.line, content)
        })
    }
}

/// Whether the number is shown just as the cell is written. Among names, only such a cell becomes a number.
fn is_plain(text: &str, number: f64) -> bool {
    number.to_string() == text.replace(',', ".")
}
