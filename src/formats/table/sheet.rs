//! Every row of a file that has something in it, with each cell as it is written.

use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::numbers::Reading;
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::limits;
use crate::base::wording::{mebibytes, millions};

#[derive(Debug, Default)]
pub struct Sheet {
    /// Empty for a text file.
    pub name: String,
    /// `None` for a workbook, and for a single column.
    pub delimiter: Option<u8>,
    /// All the cells, with nothing between them.
    text: String,
    cells: Vec<CellEntry>,
    rows: Vec<RowEntry>,
}

#[derive(Clone, Copy, Debug)]
struct CellEntry {
    end: u32,
    is_stored_number: bool,
}

#[derive(Clone, Copy, Debug)]
struct RowEntry {
    line: u32,
    lines: u32,
    first_cell: u32,
    width: u32,
    written_width: u32,
}

#[derive(Clone, Copy)]
pub struct Row<'a> {
    /// The line of the file on which it starts, from 1.
    pub line: u32,
    sheet: &'a Sheet,
    entry: RowEntry,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Cell<'a> {
    /// Without the spaces around it.
    pub text: &'a str,
    /// Whether a workbook holds it as a number. It is then written with a decimal point, and may end in `%`.
    pub(super) is_stored_number: bool,
}

impl Sheet {
    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    pub fn cell_count(&self) -> usize {
        self.cells.len()
    }

    pub fn row(&self, index: usize) -> Row<'_> {
        let entry = self.rows[index];
        Row { line: entry.line, sheet: self, entry }
    }

    pub fn rows(&self) -> impl DoubleEndedIterator<Item = Row<'_>> + ExactSizeIterator + Clone {
        (0..self.len()).map(|index| self.row(index))
    }

    /// Whether there is an empty row between this row and the one above it.
    pub(super) fn follows_gap(&self, index: usize) -> bool {
        index.checked_sub(1).is_some_and(|above| self.rows[above].line + self.rows[above].lines < self.rows[index].line)
    }

    /// Adds a row that takes `lines` lines of the file, unless it is empty.
    pub(super) fn push<'a>(
        &mut self,
        line: u32,
        lines: u32,
        cells: impl Iterator<Item = Cell<'a>>,
        max_cells: usize,
    ) -> Result<()> {
        let first_cell = self.cells.len();
        let mut row = RowEntry { line, lines, first_cell: first_cell as u32, width: 0, written_width: 0 };
        for Cell { text, is_stored_number } in cells {
            row.written_width += 1;
            let text = text.trim_matches(is_blank);
            if text.is_empty() {
                continue;
            }
            row.width = row.written_width;
            if first_cell + row.width as usize > max_cells {
                return Err(too_many_cells());
            }
            if self.text.len() + text.len() > limits::MAX_INPUT_BYTES {
                return Err(too_much_text());
            }
            let empty = CellEntry { end: self.text.len() as u32, is_stored_number: false };
            self.cells.resize(first_cell + row.width as usize - 1, empty);
            // A program's text is normalised too, so the two can be compared.
            if text.is_ascii() || is_nfc(text) {
                self.text += text;
            } else {
                self.text.extend(text.nfc());
            }
            self.cells.push(CellEntry { end: self.text.len() as u32, is_stored_number });
        }
        if row.width > 0 {
            self.rows.push(row);
        }
        Ok(())
    }
}

impl<'a> Row<'a> {
    /// Without the empty cells at its end.
    pub fn width(self) -> usize {
        self.entry.width as usize
    }

    /// With the empty cells at its end.
    pub(super) fn written_width(self) -> usize {
        self.entry.written_width as usize
    }

    /// Beyond the row's width, it is empty.
    pub fn cell(self, column: usize) -> Cell<'a> {
        if column >= self.width() {
            return Cell::default();
        }
        let index = self.entry.first_cell as usize + column;
        let start = index.checked_sub(1).map_or(0, |before| self.sheet.cells[before].end);
        let CellEntry { end, is_stored_number } = self.sheet.cells[index];
        Cell { text: &self.sheet.text[start as usize..end as usize], is_stored_number }
    }

    pub fn cells(self) -> impl Iterator<Item = Cell<'a>> + Clone {
        (0..self.width()).map(move |column| self.cell(column))
    }

    /// The text of each cell that has any.
    pub fn filled(self) -> impl Iterator<Item = &'a str> + Clone {
        self.cells().map(|cell| cell.text).filter(|text| !text.is_empty())
    }
}

impl Cell<'_> {
    pub fn reading(self) -> Reading {
        if self.is_stored_number {
            self.text.trim_end_matches('%').parse().map_or(Reading::Text, Reading::Number)
        } else {
            Reading::of(self.text)
        }
    }
}

/// Also the invisible marks that come along with pasted text.
fn is_blank(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{feff}')
}

pub fn too_many_cells() -> Diagnostic {
    Diagnostic::error(format!("the tables have more than {} cells", millions(limits::MAX_CELLS)))
        .hint("save fewer rows or columns")
}

pub fn too_much_text() -> Diagnostic {
    Diagnostic::error(format!("unpacked, the table is larger than {}", mebibytes(limits::MAX_INPUT_BYTES)))
        .hint("save fewer rows or columns")
}
