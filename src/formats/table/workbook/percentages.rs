//! Finds the cells that are shown as percentages. A workbook stores `12%` as 0.12, but its CSV file has `12%`.

use std::io::Cursor;
use std::ops::Range;

use calamine::{Style, Xlsx, XlsxError};

/// Equal percentages that OpenDocument writes as one cell. Sheets, rows and columns count from 0.
pub struct Run {
    pub sheet: usize,
    pub rows: Range<u32>,
    pub columns: Range<u32>,
}

/// The runs are in the order of the file.
pub fn is_in_run(runs: &[Run], sheet: usize, row: u32, column: u32) -> bool {
    let is_earlier = |run: &Run| {
        let ends_earlier = run.rows.end <= row || run.rows.start <= row && run.columns.end <= column;
        run.sheet < sheet || run.sheet == sheet && ends_earlier
    };
    runs.get(runs.partition_point(is_earlier))
        .is_some_and(|run| run.sheet == sheet && run.rows.contains(&row) && run.columns.contains(&column))
}

/// Whether each cell of a sheet is one, in the order of the file. It is empty if the workbook has no such style.
///
/// This is a pass of its own, because calamine gives a cell with its style or with its formula, but not with both.
pub fn of_xlsx(book: &mut Xlsx<Cursor<&[u8]>>, sheet: &str) -> Result<Vec<bool>, XlsxError> {
    let mut reader = book.worksheet_cells_reader(sheet)?;
    let styles: Vec<bool> = reader.styles().iter().map(is_percentage).collect();
    let mut cells = Vec::new();
    if styles.contains(&true) {
        while let Some((_, style)) = reader.next_cell_with_style_id()? {
            cells.push(styles.get(style) == Some(&true));
        }
    }
    Ok(cells)
}

/// `0.0%` multiplies by 100. `0"%"` and `0\%` only show the sign, and `0_%` leaves room for it.
fn is_percentage(style: &Style) -> bool {
    let Some(format) = &style.number_format else { return false };
    let mut code = format.format_code.chars();
    while let Some(character) = code.next() {
        match character {
            '%' => return true,
            '"' => code.find(|next| *next == '"'),
            '[' => code.find(|next| *next == ']'),
            '\\' | '_' | '*' => code.next(),
            _ => None,
        };
    }
    false
}
