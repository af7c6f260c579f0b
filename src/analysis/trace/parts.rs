//! A trace in parts, for a page to lay out.

use serde::Serialize;

use super::table::Table;
use super::worked_answer::Trace;

/// The parts of the plain text.
#[derive(Serialize)]
#[cfg_attr(feature = "unstable-typescript", derive(ts_rs::TS))]
pub struct Parts {
    title: String,
    introduction: Vec<String>,
    tables: Vec<TableCells>,
    conclusion: String,
}

/// The cells as people read them.
#[derive(Serialize)]
#[cfg_attr(feature = "unstable-typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct TableCells {
    caption: Option<String>,
    /// A matrix has none.
    headings: Option<Vec<String>>,
    rows: Vec<Vec<String>>,
    is_numeric: Vec<bool>,
}

impl Trace {
    pub fn to_parts(&self) -> Parts {
        Parts {
            title: self.title.clone(),
            introduction: self.introduction.clone(),
            tables: self.tables.iter().map(TableCells::of).collect(),
            conclusion: self.conclusion.clone(),
        }
    }
}

impl TableCells {
    fn of(table: &Table) -> Self {
        Self {
            caption: table.caption.clone(),
            headings: (!table.is_matrix()).then(|| table.headings().to_vec()),
            rows: table.shown_rows().collect(),
            is_numeric: table.numeric_columns(),
        }
    }
}
