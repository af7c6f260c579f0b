//! A table from a file, as the lists that `table` and `column` give.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::wording::{alternatives, quoted};
use crate::formats::table::{Column, Content, Heading, Notation, Sheet, Table, ambiguous_number};
use crate::language::value::{Bytes, HEADER_BYTES, ITEM_BYTES, TextOrigin, Value, check_size};

const MAX_HEADINGS_SHOWN: usize = 20;

/// Each list is made when it is first asked for, and then shared by every refresh.
#[derive(Debug)]
pub struct DataTable {
    name: String,
    table: Table,
    /// The name of the sheet, if the workbook has others.
    sheet: Option<String>,
    lists: Mutex<Lists>,
}

#[derive(Debug, Default)]
struct Lists {
    /// Those with no heading are the rows.
    made: HashMap<(Option<Heading>, Option<Notation>), Result<Cells>>,
    column_bytes: Bytes,
}

/// What `table` or `column` gives.
#[derive(Clone, Debug)]
pub struct Cells {
    pub list: Value,
    pub warnings: Arc<[Diagnostic]>,
}

impl DataTable {
    /// Reads CSV, or the first sheet of a workbook. `name` is what messages call the file, but an error from here
    /// does not say it.
    pub fn read(name: &str, bytes: &[u8], max_cells: usize) -> Result<Self> {
        let mut sheets = Sheet::read(bytes, max_cells)?;
        let first = sheets.swap_remove(0);
        let sheet = (!sheets.is_empty()).then(|| first.name.clone());
        Ok(Self { name: name.to_owned(), table: Table::new(first, max_cells)?, sheet, lists: Mutex::default() })
    }

    /// What it counts towards the limit on cells.
    pub fn cells(&self) -> usize {
        self.table.cells()
    }

    /// The column under a heading. With no heading, all the rows.
    pub fn list(&self, heading: Option<&str>, notation: Option<Notation>) -> Result<Cells> {
        let heading = heading.map(|name| self.heading(name)).transpose()?;
        let mut lists = self.lists.lock().unwrap_or_else(PoisonError::into_inner);
        let Lists { made, column_bytes } = &mut *lists;
        let make = || {
            let mut warnings = Vec::new();
            let list = match heading {
                Some(heading) => {
                    let column = self.table.column_under(heading);
                    Value::list(self.values(&column, notation, column_bytes, &mut warnings)?)?
                }
                None => self.rows(notation, &mut warnings)?,
            };
            Ok(Cells { list, warnings: warnings.into() })
        };
        made.entry((heading, notation)).or_insert_with(make).clone()
    }

    /// What holds whichever part of the table is read.
    pub fn file_warning(&self) -> Option<Diagnostic> {
        self.about_file(self.table.total_warning())
    }

    fn about_file(&self, warning: Option<&Diagnostic>) -> Option<Diagnostic> {
        warning.map(|warning| warning.clone().prefixed(&format!("{}: ", self.name)))
    }

    fn heading(&self, name: &str) -> Result<Heading> {
        match self.table.headings_called(name)[..] {
            [heading] => Ok(heading),
            [] => Err(self.unknown_heading(name)),
            _ => Err(Diagnostic::error(format!("{} has several columns called {}", self.name, quoted(name)))
                .hint("give each its own heading, or read the rows with `table`")),
        }
    }

    fn unknown_heading(&self, name: &str) -> Diagnostic {
        let hint = match self.table.header() {
            Some(header) => format!("choose {}", alternatives(header.filled().take(MAX_HEADINGS_SHOWN).map(quoted))),
            None => "its first row holds data, not headings: add a header, or read the rows with `table`".to_owned(),
        };
        let error = Diagnostic::error(format!("{} has no column called {}", self.name, quoted(name))).hint(hint);
        match &self.sheet {
            Some(sheet) => error.note(format!("only the first sheet, {}, is read", quoted(sheet)), None),
            None => error,
        }
    }

    fn rows(&self, notation: Option<Notation>, warnings: &mut Vec<Diagnostic>) -> Result<Value> {
        let mut bytes = self.table.height() as Bytes * (HEADER_BYTES + ITEM_BYTES);
        let mut cell_warnings = Vec::new();
        let values = |column| Ok(self.values(&column, notation, &mut bytes, &mut cell_warnings)?.into_iter());
        let mut columns: Vec<_> = self.table.columns().map(values).collect::<Result<_>>()?;
        warnings.extend(self.about_file(self.table.header_doubt()));
        warnings.extend(cell_warnings.into_iter().next());
        let row = |_| Value::list(columns.iter_mut().filter_map(Iterator::next).collect());
        Value::list((0..self.table.height()).map(row).collect::<Result<_>>()?)
    }

    /// Adds their memory to `bytes`, and warns of the first word among numbers.
    fn values(
        &self,
        column: &Column<'_>,
        notation: Option<Notation>,
        bytes: &mut Bytes,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Vec<Value>> {
        let heading = if column.heading.is_empty() { String::new() } else { format!(" ({})", quoted(column.heading)) };
        let description: Arc<str> = format!("column {}{heading} of {}", column.index + 1, self.name).into();
        let mut first_unreadable = None;
        let mut values = Vec::new();
        for (row, content) in column.contents(notation) {
            let text = |text: &str| Value::text(text, TextOrigin::Cell { row, column: description.clone() });
            let value = match content {
                Content::Number(number) => Value::Number(number),
                Content::Text(cell) => text(cell),
                Content::Unreadable(cell) => {
                    first_unreadable.get_or_insert((row, cell));
                    text(cell)
                }
                Content::Ambiguous(cell) => {
                    return Err(ambiguous_number(cell, &format!("row {row}, {description}")).hint(
                        "say which mark the file uses: add `\"decimal point\"` or `\"decimal comma\"` as the last value in the brackets",
                    ));
                }
            };
            *bytes += ITEM_BYTES + value.size();
            check_size(*bytes)?;
            values.push(value);
        }
        warnings.extend(first_unreadable.map(|(row, cell)| {
            Diagnostic::warning(format!("row {row}, {description} is {}, which is not a number", quoted(cell)))
                .hint("the cell is read as text, so it is an error to calculate with it")
        }));
        Ok(values)
    }
}
