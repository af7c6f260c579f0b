//! Reads tables, as spreadsheets and instruments save them. No row is dropped and no cell is changed by a guess.
//!
//! ```text
//! bytes ──delimited, workbook──▶ Sheet ──layout──▶ Table ──numbers──▶ Column
//! ```
//!
//! A [`Sheet`] has every row, with each cell as it is written. A [`Table`] knows which rows are data.

mod column;
mod dates;
mod delimited;
mod layout;
mod numbers;
mod sample;
mod sheet;
mod units;
#[cfg_attr(not(feature = "workbooks"), path = "workbook/unsupported.rs")]
mod workbook;

use std::collections::HashMap;

pub use self::column::{Column, Content, Notation};
pub use self::dates::days_since_1970;
use self::layout::Layout;
pub use self::numbers::Reading;
pub use self::numbers::{DecimalMark, ambiguous_number};
pub use self::sheet::{Row, Sheet};
use crate::base::diagnostic::{Diagnostic, Result, decode_if_text};

/// The most headings with one name that are told apart. It keeps a search short.
const MAX_NAMESAKES: usize = 16;

/// `.xlsx` and `.ods` files are zip archives.
pub fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

impl Sheet {
    /// The one sheet of a text file, or each visible sheet of a workbook that holds something. There is at least one.
    pub fn read(bytes: &[u8], max_cells: usize) -> Result<Vec<Self>> {
        if is_workbook(bytes) {
            return workbook::read(bytes, max_cells);
        }
        let wrong_kind = |kind| Diagnostic::error(format!("this seems to be {kind}")).hint("save the table as CSV");
        Ok(vec![Self::from_text(&decode_if_text(bytes).map_err(wrong_kind)?, max_cells)?])
    }
}

/// The place of a heading in its sheet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Heading {
    row: usize,
    column: usize,
}

#[derive(Debug)]
pub struct Table {
    sheet: Sheet,
    layout: Layout,
    /// By their comparable forms.
    headings: HashMap<String, Vec<Heading>>,
    /// The mark that the columns of numbers prove, if they agree.
    mark: Option<DecimalMark>,
}

impl Table {
    pub fn new(sheet: Sheet, max_cells: usize) -> Result<Self> {
        let layout = Layout::of(&sheet)?;
        if layout.rows.len() * layout.columns.len() > max_cells {
            return Err(sheet::too_many_cells());
        }
        let mut headings: HashMap<String, Vec<Heading>> = HashMap::new();
        for &row in &layout.possible_headers {
            for (column, cell) in sheet.row(row).cells().enumerate().skip(layout.columns.start) {
                let namesakes = headings.entry(comparable(cell.text)).or_default();
                if namesakes.len() < MAX_NAMESAKES {
                    namesakes.push(Heading { row, column });
                }
            }
        }
        let mut table = Self { sheet, layout, headings, mark: None };
        // Semicolons usually go with decimal commas, so a point between them speaks only for its own column.
        let is_proved = |mark: &DecimalMark| {
            *mark == DecimalMark::Comma
                || table.sheet.delimiter != Some(b';') && table.columns().any(|column| column.proves_point())
        };
        table.mark = DecimalMark::agreed(table.columns().flat_map(|column| column.marks())).filter(is_proved);
        Ok(table)
    }

    pub fn cells(&self) -> usize {
        self.sheet.cell_count().max(self.height() * self.layout.columns.len())
    }

    pub fn height(&self) -> usize {
        self.layout.rows.len()
    }

    pub fn header(&self) -> Option<Row<'_>> {
        self.layout.header.map(|row| self.sheet.row(row))
    }

    /// What is in doubt about the first row. To name a heading settles it.
    pub fn header_doubt(&self) -> Option<&Diagnostic> {
        self.layout.header_doubt.as_ref()
    }

    /// Says that the last row holds totals, and whether it is left out.
    pub fn total_warning(&self) -> Option<&Diagnostic> {
        self.layout.total_warning.as_ref()
    }

    pub fn columns(&self) -> impl Iterator<Item = Column<'_>> {
        let Layout { header, rows, columns, .. } = &self.layout;
        columns.clone().map(|column| Column::new(&self.sheet, *header, column, rows.into(), self.mark))
    }

    /// The cells that `name` could mean, all in one row. Letter case and spaces matter only to choose between several.
    pub fn headings_called(&self, name: &str) -> Vec<Heading> {
        let all = self.headings.get(&comparable(name)).map_or(&[][..], Vec::as_slice);
        let similar = all.iter().copied().take_while(|heading| heading.row == all[0].row);
        let is_exact = |heading: &Heading| self.sheet.row(heading.row).cell(heading.column).text == name;
        let exact: Vec<Heading> = similar.clone().filter(is_exact).collect();
        if exact.is_empty() { similar.collect() } else { exact }
    }

    pub fn column_under(&self, Heading { row, column }: Heading) -> Column<'_> {
        Column::new(&self.sheet, Some(row), column, self.layout.rows_under(&self.sheet, row), self.mark)
    }
}

/// NumPy and gnuplot write a header as a comment.
fn comparable(heading: &str) -> String {
    heading.strip_prefix("# ").unwrap_or(heading).split_whitespace().collect::<Vec<_>>().join(" ").to_lowercase()
}
