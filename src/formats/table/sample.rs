//! What the first rows of a sheet have in common, and so where its notes end and its data begins.

use std::collections::{BTreeMap, HashSet};
use std::ops::RangeInclusive;

use super::dates::is_date_or_time;
use super::numbers::{DecimalMark, Reading};
use super::sheet::{Cell, Row, Sheet};
use super::units::{is_placeholder, may_be_time_format, may_be_unit, prove_units};
use crate::base::diagnostic::Diagnostic;

const SAMPLE_ROWS: usize = 500;
pub const SAMPLE_COLUMNS: usize = 200;
/// The numbers that are likely to be years, if they stand above other numbers.
const YEARS: RangeInclusive<f64> = 1700.0..=2200.0;
/// A year is far from a number that is this many times larger or smaller.
const FAR: f64 = 4.0;
/// The words before the colon of a footnote, in lower case.
const FOOTNOTE_LABELS: [&str; 9] = ["source", "sources", "note", "notes", "quelle", "fuente", "fonte", "bron", "nota"];

pub fn is_comment(row: Row<'_>) -> bool {
    row.cell(0).text.starts_with("# ") || row.cell(0).text == "#" && row.width() == 1
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Missing,
    Number,
    Date,
    Word,
}

impl Kind {
    fn of(cell: Cell<'_>) -> Self {
        match cell.reading() {
            Reading::Missing => Self::Missing,
            Reading::Text if is_date_or_time(cell.text) => Self::Date,
            Reading::Text => Self::Word,
            _ => Self::Number,
        }
    }
}

/// The first row of the table, after any notes.
pub struct Start {
    pub row: usize,
    pub is_header: bool,
    pub doubt: Option<Diagnostic>,
}

/// The start of a sheet, with what its rows have in common. A `row` is an index into `rows`.
pub struct Sample<'a> {
    sheet: &'a Sheet,
    rows: &'a [usize],
    cells: Vec<Vec<Kind>>,
    /// The width that most of the cells belong to.
    pub width: usize,
    /// What most cells are in each column.
    columns: Vec<Kind>,
    /// Whether empty rows are too common to mean anything.
    is_double_spaced: bool,
    /// For each column, the last row in which it has a number that is no year.
    last_amounts: Vec<Option<usize>>,
    /// For each row, whether it is as wide as the table and could be its header.
    heading_like: Vec<bool>,
}

impl<'a> Sample<'a> {
    /// `rows` are indices into the sheet. There is at least one.
    pub fn new(sheet: &'a Sheet, rows: &'a [usize]) -> Self {
        let rows = &rows[..rows.len().min(SAMPLE_ROWS)];
        let mut cells_by_width: BTreeMap<usize, usize> = BTreeMap::new();
        let mut cells: Vec<Vec<Kind>> = Vec::new();
        for row in rows.iter().map(|row| sheet.row(*row)) {
            let kinds: Vec<Kind> = row.cells().take(SAMPLE_COLUMNS).map(Kind::of).collect();
            // Many lines of notes must not outweigh a short table of numbers.
            let values = kinds.iter().filter(|kind| matches!(kind, Kind::Number | Kind::Date)).count();
            *cells_by_width.entry(kinds.len()).or_default() += row.filled().count() + SAMPLE_COLUMNS * values;
            cells.push(kinds);
        }
        let width = cells_by_width.into_iter().max_by_key(|(_, cells)| *cells).map_or(0, |(width, _)| width);
        let kind_of = |column: usize| {
            let kinds = cells.iter().filter(|row| row.len() >= width).map(|row| row[column]);
            // The words above the first value may be notes and headings.
            let from_first_value = kinds.skip_while(|kind| matches!(kind, Kind::Word | Kind::Missing));
            let count = |kind: &Kind| from_first_value.clone().filter(|other| other == kind).count();
            let commonest = [Kind::Word, Kind::Date, Kind::Number].into_iter().max_by_key(count);
            commonest.filter(|kind| count(kind) > 0).unwrap_or(Kind::Word)
        };
        let columns = (0..width).map(kind_of).collect();
        let is_double_spaced = rows[1..].iter().all(|row| sheet.follows_gap(*row));
        let mut sample = Self {
            sheet,
            rows,
            cells,
            width,
            columns,
            is_double_spaced,
            last_amounts: Vec::new(),
            heading_like: Vec::new(),
        };
        let is_amount = |row, column| sample.kind(row, column) == Kind::Number && sample.year(row, column).is_none();
        sample.last_amounts = (0..width).map(|column| (0..rows.len()).rfind(|row| is_amount(*row, column))).collect();
        sample.heading_like = (0..rows.len()).map(|row| sample.is_wide(row) && sample.has_headings(row)).collect();
        sample
    }

    fn row(&self, row: usize) -> Row<'a> {
        self.sheet.row(self.rows[row])
    }

    fn kind(&self, row: usize, column: usize) -> Kind {
        self.cells[row].get(column).copied().unwrap_or(Kind::Missing)
    }

    fn follows_gap(&self, row: usize) -> bool {
        !self.is_double_spaced && self.sheet.follows_gap(self.rows[row])
    }

    /// The columns of numbers and of dates.
    fn typed_columns(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.width).filter(|column| self.columns[*column] != Kind::Word)
    }

    pub fn is_typed(&self) -> bool {
        self.typed_columns().next().is_some()
    }

    /// The typed columns in which the row has a value of the column's kind.
    fn values(&self, row: usize) -> impl Iterator<Item = usize> + Clone {
        self.typed_columns().filter(move |column| self.kind(row, *column) == self.columns[*column])
    }

    /// The typed columns in which the row has something else.
    fn labels(&self, row: usize) -> impl Iterator<Item = usize> + Clone {
        let is_label = move |column: &usize| ![Kind::Missing, self.columns[*column]].contains(&self.kind(row, *column));
        self.typed_columns().filter(is_label)
    }

    fn has_values(&self, row: usize) -> bool {
        self.values(row).next().is_some()
    }

    fn has_labels(&self, row: usize) -> bool {
        self.labels(row).next().is_some()
    }

    fn is_wide(&self, row: usize) -> bool {
        self.cells[row].len() >= self.width
    }

    fn has_headings(&self, row: usize) -> bool {
        if self.has_values(row) { self.has_years_as_headings(row) } else { self.has_labels(row) || !self.is_typed() }
    }

    /// The rows that could be the header too, if a program asks for a heading in one of them.
    pub fn other_headers(&self, start: usize) -> impl Iterator<Item = usize> {
        let stands_out = move |row: usize| self.is_typed() || row < start || self.follows_gap(row);
        (0..self.rows.len()).filter(move |row| *row != start && self.heading_like[*row] && stands_out(*row))
    }

    fn number(&self, row: usize, column: usize) -> Option<f64> {
        self.row(row).cell(column).reading().number(Some(DecimalMark::Point))
    }

    fn year(&self, row: usize, column: usize) -> Option<f64> {
        let is_four_figures = self.row(row).cell(column).text.len() == "2000".len();
        self.number(row, column).filter(|year| is_four_figures && YEARS.contains(year))
    }

    /// Whether the row's only values are years, above numbers that are not all years.
    fn has_years(&self, row: usize) -> bool {
        self.has_values(row)
            && self.cells[row].iter().any(|kind| *kind != Kind::Number)
            && self.values(row).all(|column| self.year(row, column).is_some())
            && self.values(row).any(|column| self.last_amounts[column] > Some(row))
    }

    /// Several years in order are headings. So is one that is far from the numbers below it.
    fn has_years_as_headings(&self, row: usize) -> bool {
        let years: Vec<f64> = self.values(row).map_while(|column| self.year(row, column)).collect();
        let stands_out = |(column, year): (usize, &f64)| {
            let below = (row + 1..self.rows.len()).filter_map(|below| self.number(below, column));
            below.clone().all(|number| number < year / FAR) || below.clone().all(|number| number > year * FAR)
        };
        let is_series = years.len() > 1 && (years.is_sorted_by(|a, b| a < b) || years.is_sorted_by(|a, b| a > b));
        self.has_years(row) && (is_series || self.has_labels(row) || self.values(row).zip(&years).all(stands_out))
    }

    /// Such as `name, 1, 2, 3`.
    fn counts_columns(&self, row: usize) -> bool {
        let is_counted =
            self.values(row).zip(1..).all(|(column, count)| self.number(row, column) == Some(count.into()));
        is_counted && self.values(row).count() > 2 && self.cells[row].contains(&Kind::Word)
    }

    /// Every cell must fit, because many words, such as `bar`, are units too.
    /// Above a column of text, even `A` or `m` is the name of a row.
    pub fn is_units(&self, row: usize) -> bool {
        if row >= self.rows.len() {
            return false;
        }
        let text = |column: usize| self.row(row).cell(column).text;
        let names = (0..self.width).filter(|column| self.columns[*column] == Kind::Word).map(text);
        let measures = self.labels(row).filter(|column| self.columns[*column] == Kind::Number).map(text);
        let fits = |column: usize| {
            let cell = text(column);
            may_be_unit(cell) || self.columns[column] == Kind::Date && may_be_time_format(cell)
        };
        let is_proved = if names.clone().next().is_some() {
            names.clone().all(is_placeholder)
        } else {
            prove_units(measures.clone())
        };
        !self.has_values(row) && measures.count() > 0 && self.labels(row).all(fits) && is_proved
    }

    pub fn start(&self) -> Start {
        let all = 0..self.rows.len();
        let is_data = |row: &usize| {
            self.is_wide(*row) && self.has_values(*row) && !self.has_labels(*row) && !self.heading_like[*row]
        };
        let first_data = all.clone().find(is_data).unwrap_or(all.end);
        let is_candidate = |row: &usize| self.heading_like[*row] && !self.has_data_above(*row);
        let header = (0..first_data)
            .filter(is_candidate)
            .reduce(|first, later| if self.replaces(later, first) { later } else { first });
        if let Some(row) = header {
            return Start { row, is_header: true, doubt: None };
        }
        let is_note = |row: &usize| !self.is_wide(*row) && (!self.has_values(*row) || self.has_labels(*row));
        let row = all.clone().find(|row| !is_note(row)).unwrap_or(0);
        // A header may lack its last headings.
        if row > 0
            && !self.sheet.follows_gap(self.rows[row])
            && self.row(row - 1).filled().count() > 1
            && !is_comment(self.row(row - 1))
        {
            return Start { row: row - 1, is_header: true, doubt: None };
        }
        let is_header = self.has_labels(row);
        let doubt = (is_header || self.has_years(row) || self.counts_columns(row)).then(|| {
            let reading = if is_header { "the header" } else { "data" };
            Diagnostic::warning(format!(
                "row {} could be the header or data, and is read as {reading}",
                self.row(row).line
            ))
            .hint("start the file with a row of headings that are words, or read it with `column`")
        });
        Start { row, is_header, doubt }
    }

    /// Whether rows with values run on into this one, and nothing marks it as the start of a table.
    fn has_data_above(&self, row: usize) -> bool {
        (0..row).any(|above| self.is_wide(above) && self.has_values(above))
            && !self.follows_gap(row)
            && !self.labels_all(row)
    }

    /// Whether the table has only numbers and dates, and the row has a different word for each column.
    fn labels_all(&self, row: usize) -> bool {
        let words: HashSet<&str> = self.labels(row).map(|column| self.row(row).cell(column).text).collect();
        self.width > 1 && words.len() == self.width
    }

    /// Whether `later` is the header, and `first` only a note above it.
    fn replaces(&self, later: usize, first: usize) -> bool {
        let lacks_heading = |row| (1..self.width).any(|column| self.row(row).cell(column).text.is_empty());
        let above = self.row(first);
        let is_alone = above.filled().count() == 1;
        let is_set_apart = self.is_typed() && self.follows_gap(later);
        let is_commented = self.is_typed() && is_comment(above) && (is_alone || is_comment(self.row(later)));
        let is_about_the_file = is_comment(above)
            || is_alone
            || above.cell(0).text.ends_with(':')
            || (first..later).any(|row| !self.heading_like[row] && self.has_values(row));
        // Merged cells that group the headings below them leave gaps.
        let is_grouping = lacks_heading(first)
            && !lacks_heading(later)
            && self.labels(first).count() + 1 < self.labels(later).count();
        let is_note = is_set_apart || is_commented || is_grouping || is_about_the_file && self.labels_all(later);
        // `Time,Volts` may be a header, but `s,V` belongs to the row above it.
        is_note && !(self.is_units(later) && self.row(later).filled().all(may_be_unit) && !self.follows_gap(later))
    }

    /// How many of the last rows are notes: one cell each, in words that could not be the name of a row.
    pub fn footnotes(&self, data: &[usize]) -> usize {
        let is_lone_text = |row: &&usize| {
            let row = self.sheet.row(**row);
            row.width() == 1 && Kind::of(row.cell(0)) == Kind::Word
        };
        let lone = data.iter().rev().take_while(is_lone_text).count();
        let starts_notes = |row: &usize| {
            let text = self.sheet.row(*row).cell(0).text;
            let is_apart = !self.is_double_spaced && self.sheet.follows_gap(*row);
            let label = text.split_once(':').map(|(label, _)| label.trim().to_lowercase());
            let is_labelled =
                text.starts_with(['*', '©']) || label.is_some_and(|label| FOOTNOTE_LABELS.contains(&&*label));
            let is_sentence = text.split_whitespace().count() > 2;
            if self.width == 1 {
                self.is_typed() && (is_labelled || is_apart && is_sentence)
            } else if self.columns[0] == Kind::Word {
                is_labelled || is_apart && is_sentence
            } else {
                is_labelled || is_apart || is_sentence
            }
        };
        let first = data[data.len() - lone..].iter().position(starts_notes);
        if lone == data.len() { 0 } else { first.map_or(0, |first| lone - first) }
    }
}
