//! CSV, with any of the usual delimiters.

use std::collections::HashMap;

use csv::{ReaderBuilder, StringRecord};

use super::numbers::{DecimalMark, Reading};
use super::sheet::{Cell, Row, Sheet, too_many_cells};
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::limits;

/// Where two fit equally well, the later one wins. Text often holds commas and bars, and hardly ever a tab.
const DELIMITERS: [u8; 4] = *b"|,;\t";
/// ASCII's unit separator, which divides no ordinary text.
const NO_DELIMITER: u8 = 0x1f;
/// The delimiter is found from the start of the file.
const SAMPLE_ROWS: usize = 500;
const SAMPLE_BYTES: usize = 256 << 10;

impl Sheet {
    /// Detects the delimiter.
    pub fn from_text(text: &str, max_cells: usize) -> Result<Self> {
        let text = with_plain_line_ends(text);
        // Excel understands a first line such as `sep=;`.
        let first_line = text.split('\n').next().unwrap_or_default();
        match first_line.trim_matches('"').as_bytes() {
            [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', delimiter] => {
                read(&text[first_line.len()..], *delimiter, max_cells)
            }
            _ => read(&text, delimiter_of(&text[..text.floor_char_boundary(SAMPLE_BYTES)]), max_cells),
        }
    }
}

/// Python on Windows ends its rows with two carriage returns, and DOS ended a file with Ctrl+Z.
fn with_plain_line_ends(text: &str) -> String {
    text.trim_end_matches('\u{1a}').replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n")
}

struct Record<'a> {
    line: u32,
    cells: StringRecord,
    /// With its quotes and delimiters.
    written: &'a str,
}

fn records(text: &str, delimiter: u8) -> impl Iterator<Item = Record<'_>> {
    let mut builder = ReaderBuilder::new();
    let mut reader = builder.has_headers(false).flexible(true).delimiter(delimiter).from_reader(text.as_bytes());
    std::iter::from_fn(move || {
        let start = reader.position().clone();
        let mut cells = StringRecord::new();
        // Valid text that is cut at ASCII characters gives no error.
        reader.read_record(&mut cells).ok()?.then_some(())?;
        let with_empty_lines = &text[start.byte() as usize..reader.position().byte() as usize];
        let written = with_empty_lines.trim_start_matches('\n');
        let line = start.line() as usize + with_empty_lines.len() - written.len();
        Some(Record { line: line as u32, cells, written: written.trim_end_matches('\n') })
    })
}

impl Record<'_> {
    fn add_to(&self, sheet: &mut Sheet, max_cells: usize) -> Result<()> {
        let lines = self.written.split('\n').count() as u32;
        sheet.push(self.line, lines, self.cells.iter().map(cell), max_cells)
    }

    /// A stray quote swallows the rows after it. So a cell that spans lines must end with a quote of its own.
    fn check_quotes(&self) -> Result<()> {
        let mut rest = self.written;
        for (column, cell) in self.cells.iter().enumerate().filter(|(_, cell)| cell.contains('\n')) {
            let opened = format!("\"{}", cell.trim_end().replace('"', "\"\""));
            let after = rest.split_once(&opened).and_then(|(_, after)| after.trim_start().strip_prefix('"'));
            match after {
                Some(after) => rest = after,
                None if !opened.contains('\n') => {}
                None => {
                    let message = format!("the quote in row {}, column {} is never closed", self.line, column + 1);
                    return Err(Diagnostic::error(message).hint("add the closing `\"`"));
                }
            }
        }
        Ok(())
    }
}

/// Quotes after a space, as in `1, "Ada"`, are no part of the cell. Nor are those of Excel's `="007"`.
fn cell(text: &str) -> Cell<'_> {
    let quoted = text.strip_prefix([' ', '=']).and_then(|rest| rest.trim().strip_prefix('"')?.strip_suffix('"'));
    Cell { text: quoted.filter(|inside| !inside.contains('"')).unwrap_or(text), is_stored_number: false }
}

fn read(text: &str, delimiter: u8, max_cells: usize) -> Result<Sheet> {
    // Empty cells at the ends of rows are not kept, but one record holds them all for a moment.
    if memchr::memchr_iter(delimiter, text.as_bytes()).count() > 2 * limits::MAX_CELLS {
        return Err(too_many_cells());
    }
    let mut sheet = Sheet::default();
    for record in records(text, delimiter) {
        record.check_quotes()?;
        record.add_to(&mut sheet, max_cells)?;
    }
    if sheet.rows().any(|row| row.written_width() > 1) {
        sheet.delimiter = Some(delimiter);
    }
    Ok(sheet)
}

/// How well a delimiter explains a file. The fields are compared in order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Fit {
    /// The most rows that it divides alike. A sign inside the cells of a column leaves the header undivided.
    alike: usize,
    /// A wrong delimiter cuts numbers in two, or leaves them joined to their neighbours.
    bytes_in_numbers: usize,
}

fn delimiter_of(text: &str) -> u8 {
    let fits = DELIMITERS.into_iter().filter_map(|delimiter| Some((fit(text, delimiter)?, delimiter)));
    match fits.max_by_key(|(fit, _)| *fit) {
        Some((_, delimiter)) if delimiter != b',' => delimiter,
        _ if is_one_column(text) => NO_DELIMITER,
        _ => b',',
    }
}

/// `None` if it leaves most of the table undivided.
fn fit(text: &str, delimiter: u8) -> Option<Fit> {
    let is_filled = |record: &Record<'_>| record.cells.iter().any(|cell| !cell.trim().is_empty());
    let sample: Vec<Record<'_>> = records(text, delimiter).filter(is_filled).take(SAMPLE_ROWS).collect();
    let divided = sample.iter().filter(|record| record.cells.len() > 1);
    let mut shapes: HashMap<(usize, bool), usize> = HashMap::new();
    for Record { cells, .. } in divided.clone() {
        // In a sentence, a space follows each comma.
        let is_spaced = delimiter == b',' && cells.iter().skip(1).all(|cell| cell.starts_with(' '));
        *shapes.entry((cells.len(), is_spaced)).or_default() += 1;
    }
    let from_first_divided = sample.len() - sample.iter().position(|record| record.cells.len() > 1)?;
    let count = divided.clone().count();
    let numbers = divided.flat_map(|record| &record.cells).map(str::trim).filter(|cell| Reading::of(cell).is_number());
    let fit = Fit { alike: shapes.into_values().max()?, bytes_in_numbers: numbers.map(str::len).sum() };
    let is_usual = count > 1 || sample.len() == 1 || fit.bytes_in_numbers > 0;
    (2 * count >= from_first_divided && is_usual).then_some(fit)
}

/// A single heading, above numbers that have commas in them.
fn is_one_column(text: &str) -> bool {
    let mut sample = Sheet::default();
    let mut records = records(text, NO_DELIMITER).take(SAMPLE_ROWS);
    let is_read = records.try_for_each(|record| record.add_to(&mut sample, usize::MAX)).is_ok();
    let is_number = |row: Row<'_>| row.cell(0).reading().number(Some(DecimalMark::Comma)).is_some();
    is_read
        && sample.rows().next().is_some_and(|first| !is_number(first))
        && sample.rows().all(|row| is_number(row) || !row.cell(0).text.contains(','))
}
