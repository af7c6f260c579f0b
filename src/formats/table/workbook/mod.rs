//! `.xlsx` and `.ods` files, through calamine.

mod percentages;
mod size;

use std::io::{Cursor, read_to_string};

use calamine::{Data, ExcelDateTime, Ods, Reader, SheetType, SheetVisible, Xlsx};
use zip::ZipArchive;

use super::sheet::{Cell, Sheet};
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::wording::shortened;

const MAX_REASON_LENGTH: usize = 100;
/// Spreadsheets show no more figures than this, so that 0.1 + 0.2 is 0.3.
const SIGNIFICANT_FIGURES: usize = 15;

pub fn read(bytes: &[u8], max_cells: usize) -> Result<Vec<Sheet>> {
    let mut sheets = Sheets { done: Vec::new(), cells_left: max_cells, bytes: 0 };
    match size::check(bytes, max_cells)? {
        size::Format::Ods(runs) => {
            let mut book = Ods::new(Cursor::new(bytes)).map_err(damaged)?;
            for (index, name) in visible(book.sheets_metadata()) {
                let range = book.worksheet_range(&name).map_err(damaged)?;
                let (top, left) = range.start().unwrap_or_default();
                let placed = |(row, column, data): (usize, usize, &Data)| {
                    let [row, column] = [top + row as u32, left + column as u32];
                    let is_percentage = percentages::is_in_run(&runs, index, row, column);
                    Ok(StoredCell { row, column, data: data.clone(), is_percentage })
                };
                sheets.add(name, range.used_cells().map(placed))?;
            }
        }
        size::Format::Xlsx => {
            let mut book = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
            let awaits_calculation = awaits_calculation(bytes);
            for (_, name) in visible(book.sheets_metadata()) {
                let mut are_percentages = percentages::of_xlsx(&mut book, &name).map_err(damaged)?.into_iter();
                // Cell by cell, because a range would take memory for the empty cells too.
                let mut reader = book.worksheet_cells_reader(&name).map_err(damaged)?;
                let is_first = sheets.done.iter().all(Sheet::is_empty);
                let cells = std::iter::from_fn(|| reader.next_cell_with_formula_metadata().transpose()).map(|cell| {
                    let cell = cell.map_err(damaged)?;
                    let (row, column) = cell.pos;
                    let data = Data::from(cell.value);
                    let is_percentage = are_percentages.next() == Some(true);
                    let has_no_result = data == Data::Empty || awaits_calculation && data == Data::Float(0.0);
                    if cell.formula.is_none() || !has_no_result {
                        Ok(StoredCell { row, column, data, is_percentage })
                    } else if is_first {
                        Err(uncalculated(row, column))
                    } else {
                        // A later sheet must not keep the first one from being read.
                        Ok(StoredCell { row, column, data: Data::String("#UNCALCULATED".to_owned()), is_percentage })
                    }
                });
                sheets.add(name, cells)?;
            }
        }
    }
    sheets.done.retain(|sheet| !sheet.is_empty());
    if sheets.done.is_empty() {
        sheets.done.push(Sheet::default());
    }
    Ok(sheets.done)
}

/// The index and the name of each.
fn visible(sheets: &[calamine::Sheet]) -> Vec<(usize, String)> {
    let is_shown =
        |sheet: &calamine::Sheet| sheet.visible == SheetVisible::Visible && sheet.typ == SheetType::WorkSheet;
    let shown = sheets.iter().enumerate().filter(|(_, sheet)| is_shown(sheet));
    shown.take(size::MAX_SHEETS).map(|(index, sheet)| (index, sheet.name.clone())).collect()
}

/// A library that cannot calculate may store 0 for each formula, and ask the spreadsheet to do the work.
fn awaits_calculation(bytes: &[u8]) -> bool {
    let settings = || read_to_string(ZipArchive::new(Cursor::new(bytes)).ok()?.by_name("xl/workbook.xml").ok()?).ok();
    settings().is_some_and(|xml| xml.contains("fullCalcOnLoad=\"1\""))
}

fn uncalculated(row: u32, column: u32) -> Diagnostic {
    let [row, column] = [row, column].map(|index| u64::from(index) + 1);
    Diagnostic::error(format!("the formula in row {row}, column {column} was never calculated, so it has no value"))
        .hint("open the workbook in a spreadsheet, recalculate it and save it; or write values instead of formulas")
}

fn damaged(reason: impl ToString) -> Diagnostic {
    Diagnostic::error(format!("this workbook cannot be read: {}", shortened(&reason.to_string(), MAX_REASON_LENGTH)))
        .hint("open it in a spreadsheet, and save it again as .xlsx, .ods or CSV, with no password")
}

/// Rows and columns count from 0.
struct StoredCell {
    row: u32,
    column: u32,
    data: Data,
    is_percentage: bool,
}

struct Sheets {
    done: Vec<Sheet>,
    cells_left: usize,
    /// One stored text may stand in many cells.
    bytes: usize,
}

impl Sheets {
    fn add(&mut self, name: String, cells: impl Iterator<Item = Result<StoredCell>>) -> Result<()> {
        let mut sheet = Sheet::default();
        sheet.name = name;
        let mut cells_of_row: Vec<(String, bool)> = Vec::new();
        let mut current_row = 0;
        for cell in cells {
            let StoredCell { row, column, data, is_percentage } = cell?;
            if row != current_row {
                self.end_row(&mut sheet, current_row, &mut cells_of_row)?;
            }
            if row < current_row || (column as usize) < cells_of_row.len() || !size::is_on_sheet(row, column) {
                return Err(damaged("a cell is out of place"));
            }
            current_row = row;
            let is_number = matches!(data, Data::Int(_)) || matches!(data, Data::Float(number) if number.is_finite());
            let text = match data {
                Data::Float(share) if is_percentage && (100.0 * share).is_finite() => {
                    written_number(100.0 * share) + "%"
                }
                _ => written(data),
            };
            self.bytes += text.len();
            size::check_bytes(self.bytes)?;
            if !text.trim().is_empty() {
                cells_of_row.resize(column as usize, Default::default());
                cells_of_row.push((text, is_number));
            }
        }
        self.end_row(&mut sheet, current_row, &mut cells_of_row)?;
        self.cells_left -= sheet.cell_count();
        self.done.push(sheet);
        Ok(())
    }

    fn end_row(&self, sheet: &mut Sheet, row: u32, cells: &mut Vec<(String, bool)>) -> Result<()> {
        let borrowed = cells.iter().map(|(text, is_number)| Cell { text, is_stored_number: *is_number });
        sheet.push(row + 1, 1, borrowed, self.cells_left)?;
        cells.clear();
        Ok(())
    }
}

fn written(data: Data) -> String {
    match data {
        Data::String(text) => text,
        Data::Float(number) => written_number(number),
        Data::Bool(truth) => truth.to_string().to_uppercase(),
        Data::DateTime(date) => written_date(date),
        Data::DateTimeIso(date) => date.trim_end_matches("T00:00:00").replace('T', " "),
        Data::DurationIso(text) => text.parse().map_or(text, |time: jiff::SignedDuration| clock(time.as_secs_f64())),
        other => other.to_string(),
    }
}

fn written_number(number: f64) -> String {
    format!("{number:.0$e}", SIGNIFICANT_FIGURES - 1).parse().unwrap_or(number).to_string()
}

fn written_date(date: ExcelDateTime) -> String {
    const SECONDS_IN_A_DAY: f64 = 86_400.0;
    /// The day after 31 December 9999.
    const END_OF_CALENDAR: f64 = 2_958_466.0;
    if date.is_duration() || !(1.0..END_OF_CALENDAR).contains(&date.as_f64()) {
        return clock(date.as_f64() * SECONDS_IN_A_DAY);
    }
    let (year, month, day, hour, minute, second, millisecond) = date.to_ymd_hms_milli();
    let seconds =
        (f64::from(hour) * 60.0 + f64::from(minute)) * 60.0 + f64::from(second) + f64::from(millisecond) / 1e3;
    format!("{year:04}-{month:02}-{day:02} {}", clock(seconds)).trim_end_matches(" 00:00:00").to_owned()
}

/// Such as `14:30:00` or `00:01:02.500`.
fn clock(seconds: f64) -> String {
    let sign = if seconds < 0.0 { "-" } else { "" };
    let milliseconds = (seconds.abs() * 1e3).round() as u64;
    let whole = milliseconds / 1000;
    let text = format!("{sign}{:02}:{:02}:{:02}.{:03}", whole / 3600, whole / 60 % 60, whole % 60, milliseconds % 1000);
    text.trim_end_matches(".000").to_owned()
}
