//! Reads a table in CSV, in the forms in which spreadsheets save it.

mod numbers;
#[cfg(test)]
mod tests;

use csv::{ReaderBuilder, StringRecord};

use self::numbers::{DecimalMark, is_ambiguous, parse_number};
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::wording::{millions, quoted};

/// The delimiter, the header and the decimal mark are found from this many rows.
const SAMPLE_ROWS: usize = 200;
/// A title, a date and the like may take this many rows above the header.
const MAX_PREAMBLE: usize = 30;

#[derive(Clone, Debug, PartialEq)]
pub enum Cell {
    Number(f64),
    /// Without the spaces around it. It may be empty.
    Text(Box<str>),
}

#[derive(Debug)]
pub struct Table {
    pub headings: Vec<String>,
    /// False if the first row holds only numbers. It is then both `headings` and the first row of data.
    pub has_header: bool,
    /// For each row of data, the line of the file on which it starts.
    row_numbers: Vec<u32>,
    cells: Vec<Cell>,
    /// The guesses that the reader had to make.
    pub warnings: Vec<Diagnostic>,
}

/// A row that is not empty.
struct Row {
    line: u64,
    cells: StringRecord,
}

impl Row {
    fn filled(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.is_empty()).count()
    }

    /// Without the empty cells at its end.
    fn width(&self) -> usize {
        self.cells.len() - self.cells.iter().rev().take_while(|cell| cell.is_empty()).count()
    }

    fn numbers(&self) -> usize {
        self.cells
            .iter()
            .filter(|cell| DecimalMark::ALL.into_iter().any(|mark| parse_number(cell, mark).is_some()))
            .count()
    }
}

impl Table {
    pub fn read(text: &str, max_cells: usize) -> Result<Self> {
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        let text = text.trim_end_matches(['\u{1a}', '\n', ' ']);
        if text.split('\n').any(|line| line.len() > max_cells.max(1 << 20)) {
            return Err(too_many_cells());
        }
        let delimiter = stated_delimiter(text).unwrap_or_else(|| delimiter(text));
        let sample: Vec<Row> = rows(text, delimiter).take(SAMPLE_ROWS).collect();
        let header_index = header_index(&sample);
        let Some(header) = sample.get(header_index) else {
            return Err(
                Diagnostic::error("the table is empty").hint("it needs a row of headings, and rows of data below it")
            );
        };
        let has_header = header.numbers() < header.filled();
        let mark = DecimalMark::of(sample[header_index..].iter().flat_map(|row| &row.cells), delimiter);
        let width = sample[header_index..].iter().map(Row::width).max().unwrap_or(0);
        let width = if has_header { width.min(header.cells.len()) } else { width };
        let headings = header.cells.iter().chain(std::iter::repeat("")).take(width).map(str::to_owned).collect();
        let mut table = Self { headings, has_header, row_numbers: Vec::new(), cells: Vec::new(), warnings: Vec::new() };
        for row in rows(text, delimiter).skip(header_index + usize::from(has_header)) {
            if table.cells.len() + width > max_cells {
                return Err(too_many_cells());
            }
            table.add_row(&row, mark, text)?;
        }
        table.drop_total_row();
        Ok(table)
    }

    /// A total at the bottom would pass for one more row of data.
    fn drop_total_row(&mut self) {
        let Some(last) = self.height().checked_sub(1).filter(|last| *last > 1) else { return };
        let is_label = |column| matches!(self.cell(last, column), Cell::Text(text) if text.to_lowercase().split([' ', ':']).any(|word| word == "total"));
        let number = |row, column| if let Cell::Number(number) = self.cell(row, column) { Some(*number) } else { None };
        let is_sum = |column| {
            let sum: f64 = (0..last).filter_map(|row| number(row, column)).sum();
            number(last, column).is_some_and(|total| (total - sum).abs() <= 0.01 * sum.abs())
        };
        if (0..self.width()).any(is_label) && (0..self.width()).any(is_sum) {
            let warning = Diagnostic::warning(format!(
                "row {} is a total of the rows above it, so it is left out",
                self.row_number(last)
            ));
            self.warnings.push(warning.hint("delete that row from the file; `sum` gives a total"));
            self.row_numbers.pop();
            self.cells.truncate(last * self.width());
        }
    }

    fn add_row(&mut self, row: &Row, mark: Option<DecimalMark>, text: &str) -> Result<()> {
        let (line, width) = (row.line, self.width());
        if row.width() > width {
            let message = format!("row {line} has a cell in column {}, but the table has only {width}", row.width());
            return Err(Diagnostic::error(message)
                .hint("give every column a heading, and put quotes around a cell with a comma in it"));
        }
        // A quote that is never closed swallows the rest of the file.
        let runs_to_end =
            |cell: &str| cell.contains('\n') && cell.rsplit('\n').next().is_some_and(|last| text.ends_with(last));
        if let Some(column) = row
            .cells
            .iter()
            .position(runs_to_end)
            .filter(|column| column + 1 == row.cells.len() && !text.ends_with('"'))
        {
            let message = format!("the quote in row {line}, column {} is never closed", column + 1);
            return Err(Diagnostic::error(message).hint("add the closing `\"`"));
        }
        if let Some(column) =
            (mark.is_none() && self.warnings.is_empty()).then(|| row.cells.iter().position(is_ambiguous)).flatten()
        {
            let message = format!(
                "{} in row {line}, column {} is read as a decimal fraction",
                quoted(&row.cells[column]),
                column + 1
            );
            self.warnings.push(
                Diagnostic::warning(message).hint("if it means thousands, save the file without thousands separators"),
            );
        }
        let cell = |text: &str| DecimalMark::read(mark, text).map_or_else(|| Cell::Text(text.into()), Cell::Number);
        self.cells.extend(row.cells.iter().chain(std::iter::repeat("")).take(width).map(cell));
        self.row_numbers.push(line as u32);
        Ok(())
    }

    pub fn width(&self) -> usize {
        self.headings.len()
    }

    pub fn height(&self) -> usize {
        self.row_numbers.len()
    }

    pub fn cell(&self, row: usize, column: usize) -> &Cell {
        &self.cells[row * self.width() + column]
    }

    /// The number that a spreadsheet shows beside a row of data.
    pub fn row_number(&self, row: usize) -> u32 {
        self.row_numbers[row]
    }
}

fn too_many_cells() -> Diagnostic {
    Diagnostic::error(format!("the program's tables have more than {} cells", millions(crate::base::limits::MAX_CELLS)))
        .hint("save fewer rows or columns")
}

fn rows(text: &str, delimiter: u8) -> impl Iterator<Item = Row> {
    let mut builder = ReaderBuilder::new();
    let reader = builder.has_headers(false).flexible(true).delimiter(delimiter).from_reader(text.as_bytes());
    let rows = reader.into_records().map_while(Result::ok).map(|mut cells| {
        // The reader's position is in front of the empty lines that it has skipped.
        let position = cells.position().cloned().unwrap_or_else(csv::Position::new);
        let skipped = text.as_bytes()[position.byte() as usize..].iter().take_while(|byte| **byte == b'\n').count();
        cells.trim();
        Row { line: position.line() + skipped as u64, cells }
    });
    rows.skip(usize::from(stated_delimiter(text).is_some()))
        .filter(|row| row.filled() > 0 && !row.cells[0].starts_with("```"))
}

/// Excel understands a first line such as `sep=;`.
fn stated_delimiter(text: &str) -> Option<u8> {
    match text.split('\n').next()?.trim_matches('"').as_bytes() {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', delimiter] => Some(*delimiter),
        _ => None,
    }
}

/// A tab or a semicolon that divides most rows wins over a comma, which may be a decimal mark.
fn delimiter(text: &str) -> u8 {
    let sample = |delimiter| rows(text, delimiter).take(SAMPLE_ROWS).collect::<Vec<_>>();
    let divides = |delimiter: &u8| {
        let rows = sample(*delimiter);
        let body = &rows[rows.iter().take(MAX_PREAMBLE).position(|row| row.cells.len() > 1).unwrap_or(0)..];
        let divided = body.iter().filter(|row| row.cells.len() > 1).count();
        2 * divided > body.len()
            && (divided > 1 || rows.len() == 1 || sample(b',').iter().all(|row| row.cells.len() == 1))
    };
    // One column of numbers with decimal commas: only those numbers have a comma in them.
    let is_one_column = || {
        let rows = sample(b'\t');
        let is_number = |row: &Row| parse_number(&row.cells[0], DecimalMark::Comma).is_some();
        rows.first().is_some_and(|first| !is_number(first))
            && rows.iter().all(|row| is_number(row) || !row.cells[0].contains(','))
    };
    b"\t;|".iter().copied().find(divides).unwrap_or_else(|| if is_one_column() { b'\t' } else { b',' })
}

/// The first row that is not a title or a remark.
fn header_index(rows: &[Row]) -> usize {
    let width = rows.iter().map(Row::filled).max().unwrap_or(0);
    let first_numbers = rows.iter().position(|row| row.numbers() > 0);
    let is_preamble = |index: usize| {
        let (row, later) = (&rows[index], &rows[index + 1..rows.len().min(MAX_PREAMBLE)]);
        let is_headings = |row: &Row| row.numbers() == 0;
        let Some(next) = later.first() else { return false };
        let is_title = row.width() == 1 && width > 1 && is_headings(row) || row.cells[0].starts_with("# ");
        let is_narrow =
            later.iter().any(|other| is_headings(other) && other.filled() > row.width() && other.filled() == width);
        // Something stands apart from a header, or above the header of a single column.
        let is_apart = next.line > row.line + 1 || width == 1;
        let precedes_header =
            is_headings(next) && next.filled() == width && later.get(1).is_some_and(|row| !is_headings(row));
        is_title || is_narrow || is_apart && precedes_header && (width > 1 || first_numbers == Some(index + 2))
    };
    (0..rows.len().min(MAX_PREAMBLE)).find(|index| !is_preamble(*index)).unwrap_or(0)
}
