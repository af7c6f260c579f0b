//! Which rows of a sheet are the header, and which are data.
//!
//! A row is left out only if something shows that it is not data. Any other row stays, and if it has a word where a
//! number belongs, that word gets a warning.

use std::borrow::Cow;
use std::ops::Range;

use super::numbers::DecimalMark;
use super::sample::{SAMPLE_COLUMNS, Sample, Start, is_comment};
use super::sheet::{Row, Sheet};
use crate::base::diagnostic::{Diagnostic, Result};

const MAX_POSSIBLE_HEADERS: usize = 32;
/// A total may differ from the sum by this share, because the cells are shown rounded.
const TOTAL_TOLERANCE: f64 = 0.01;
/// In lower case. Such a row stays, and gets a warning.
const OTHER_TOTAL_LABELS: [&str; 18] = [
    "totals",
    "sum",
    "insgesamt",
    "gesamt",
    "summe",
    "totale",
    "totaal",
    "totalt",
    "razem",
    "suma",
    "summa",
    "celkem",
    "toplam",
    "итого",
    "всего",
    "合計",
    "合计",
    "합계",
];

#[derive(Debug)]
pub struct Layout {
    pub header: Option<usize>,
    /// The rows in which `column` looks for a heading, with the most likely first.
    pub possible_headers: Vec<usize>,
    /// The rows of data.
    pub rows: Vec<u32>,
    pub columns: Range<usize>,
    pub header_doubt: Option<Diagnostic>,
    pub total_warning: Option<Diagnostic>,
}

impl Layout {
    pub fn of(sheet: &Sheet) -> Result<Self> {
        let content: Vec<usize> = (0..sheet.len()).filter(|row| !is_decoration(sheet.row(*row))).collect();
        if content.is_empty() {
            let error = Diagnostic::error("the table is empty");
            return Err(error.hint("it needs a row of headings, and rows of data below it"));
        }
        let sample = Sample::new(sheet, &content);
        let Start { row: start, is_header, doubt } = sample.start();
        let header = is_header.then_some(content[start]);
        let has_units = is_header && sample.is_units(start + 1);
        let mut data = &content[start + usize::from(is_header) + usize::from(has_units)..];
        data = &data[..data.len() - sample.footnotes(data)];
        let is_repeated_header =
            |row: Row<'_>| sample.is_typed() && header.is_some_and(|header| row.cells().eq(sheet.row(header).cells()));
        let is_remark = |row: Row<'_>| sample.width > 1 && row.width() == 1 && is_comment(row);
        let is_data = |row: &&usize| !is_repeated_header(sheet.row(**row)) && !is_remark(sheet.row(**row));
        let mut rows: Vec<u32> = data.iter().filter(is_data).map(|row| *row as u32).collect();
        let columns = columns(sheet, header, &rows)?;
        let total_warning = if let Some(line) = row_of_totals(sheet, &rows, &["total"]) {
            rows.pop();
            Some(format!("row {line} is a total of the rows above it, so it is left out"))
        } else {
            row_of_totals(sheet, &rows, &OTHER_TOTAL_LABELS)
                .map(|line| format!("row {line} seems to be a total of the rows above it, but it is read as data"))
        };
        let total_warning = total_warning
            .map(|message| Diagnostic::warning(message).hint("delete that row from the file; `sum` gives a total"));
        let possible = std::iter::once(start).chain(sample.other_headers(start));
        let possible_headers = possible.take(MAX_POSSIBLE_HEADERS).map(|row| content[row]).collect();
        Ok(Self { header, possible_headers, rows, columns, header_doubt: doubt, total_warning })
    }

    /// The rows of data, if the header is this row.
    pub fn rows_under(&self, sheet: &Sheet, row: usize) -> Cow<'_, [u32]> {
        match self.header {
            Some(header) if row < header => {
                let between = (row + 1..=header).filter(|row| !is_decoration(sheet.row(*row)));
                between.map(|row| row as u32).chain(self.rows.iter().copied()).collect()
            }
            _ => self.rows[self.rows.partition_point(|other| *other as usize <= row)..].into(),
        }
    }
}

/// The fence of a block of code, or a rule under the header.
fn is_decoration(row: Row<'_>) -> bool {
    let is_rule = |cell: &str| cell.len() > 2 && cell.bytes().all(|byte| b"-=:+".contains(&byte));
    row.cell(0).text.starts_with("```") || row.filled().all(is_rule)
}

/// Without the empty columns at either side.
fn columns(sheet: &Sheet, header: Option<usize>, rows: &[u32]) -> Result<Range<usize>> {
    let all = header.into_iter().chain(rows.iter().map(|row| *row as usize)).map(|row| sheet.row(row));
    // In a text file, a cell beyond the header comes from a delimiter that was meant as part of a cell.
    if let (Some(header), Some(_)) = (header, sheet.delimiter)
        && let width = sheet.row(header).written_width()
        && let Some(row) = all.clone().find(|row| row.width() > width)
    {
        let message = format!("row {} has a cell in column {}, but the table has only {width}", row.line, row.width());
        return Err(Diagnostic::error(message)
            .hint("give every column a heading, and put quotes around a cell with a comma in it"));
    }
    let first = all.clone().map(|row| row.cells().take_while(|cell| cell.text.is_empty()).count()).min();
    Ok(first.unwrap_or(0)..all.map(Row::width).max().unwrap_or(0))
}

/// The line of the last row, if it has one of the labels and holds a sum.
fn row_of_totals(sheet: &Sheet, rows: &[u32], labels: &[&str]) -> Option<u32> {
    let (last, above) = rows.split_last().filter(|(_, above)| above.len() > 1)?;
    let last = sheet.row(*last as usize);
    let is_label = |text: &str| text.to_lowercase().split([' ', ':']).any(|word| labels.contains(&word));
    let is_sum = |column: usize, mark: DecimalMark| {
        let number = |row: Row<'_>| row.cell(column).reading().number(Some(mark));
        number(last).is_some_and(|total| {
            let sum: f64 = above.iter().filter_map(|row| number(sheet.row(*row as usize))).sum();
            (total - sum).abs() <= TOTAL_TOLERANCE * sum.abs()
        })
    };
    let has_sum = |column| is_sum(column, DecimalMark::Point) || is_sum(column, DecimalMark::Comma);
    (last.filled().any(is_label) && (0..last.width().min(SAMPLE_COLUMNS)).any(has_sum)).then_some(last.line)
}
