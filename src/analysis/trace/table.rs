//! A table of steps, and how it is written in each text format.

use serde_json::Value;

use super::numbers::{RECORDED_DECIMALS, SHOWN_DECIMALS, number, rounded, to_places};
use crate::base::wording::{columns, printable};
use crate::raster::{PixelStep, Reason};

/// Each cell is a JSON value. An array is a point, or a list of points.
#[derive(Clone)]
pub struct Table {
    /// A line above the table, for people.
    pub caption: Option<String>,
    /// A matrix has empty headings.
    headings: Vec<String>,
    rows: Vec<Vec<Value>>,
    /// The decimal places of CSV and JSON. `None` leaves the numbers as they are.
    recorded_decimals: Option<usize>,
}

impl Table {
    pub fn new(headings: &[&str], rows: impl IntoIterator<Item = Vec<Value>>) -> Self {
        let headings = headings.iter().map(|heading| (*heading).to_owned()).collect();
        Self { caption: None, headings, rows: Vec::from_iter(rows), recorded_decimals: Some(RECORDED_DECIMALS) }
    }

    /// A row for each step, with its k if it has one. `is_real` is for algorithms that round real numbers.
    pub fn of_steps(steps: impl IntoIterator<Item = (Option<usize>, PixelStep)>, is_real: bool) -> Self {
        let headings: &[&str] = if is_real { &["k", "exact_x", "exact_y", "x", "y"] } else { &["k", "p", "x", "y"] };
        let row = |(k, PixelStep { pixel, reason }): (Option<usize>, PixelStep)| match reason {
            Reason::Exact(at) => vec![k.into(), number(at.x), number(at.y), pixel.x.into(), pixel.y.into()],
            Reason::Decision(p) => vec![k.into(), number(p), pixel.x.into(), pixel.y.into()],
            Reason::Given => vec![k.into(), Value::Null, pixel.x.into(), pixel.y.into()],
        };
        Self::new(headings, steps.into_iter().map(row))
    }

    pub fn with_caption(self, caption: String) -> Self {
        Self { caption: Some(caption), ..self }
    }

    /// For numbers that are too small for the usual decimal places of CSV and JSON.
    pub fn unrounded(self) -> Self {
        Self { recorded_decimals: None, ..self }
    }

    /// Adds a column, unless all its cells are empty.
    pub fn with_column(mut self, heading: &str, cells: impl IntoIterator<Item = impl Into<Value>>) -> Self {
        let cells: Vec<Value> = cells.into_iter().map(Into::into).collect();
        if cells.iter().any(|cell| !cell.is_null()) {
            self.headings.push(heading.to_owned());
            self.rows.iter_mut().zip(cells).for_each(|(row, cell)| row.push(cell));
        }
        self
    }

    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    pub fn headings(&self) -> &[String] {
        &self.headings
    }

    /// The numbers are not rounded.
    pub fn rows(&self) -> &[Vec<Value>] {
        &self.rows
    }

    /// The cells as people read them.
    pub fn shown_rows(&self) -> impl Iterator<Item = Vec<String>> {
        self.rows()
            .iter()
            .map(|row| row.iter().map(|cell| cell_text(cell, &|value| self.shown_number(value))).collect())
    }

    pub fn to_columns(&self) -> String {
        let is_numeric = self.numeric_columns();
        let headings = (!self.is_matrix()).then(|| self.headings().to_vec());
        columns(&headings.into_iter().chain(self.shown_rows()).collect::<Vec<_>>(), |column| is_numeric[column])
    }

    pub fn to_markdown(&self) -> String {
        let mut rows: Vec<Vec<String>> = std::iter::once(self.headings.clone()).chain(self.shown_rows()).collect();
        rows.iter_mut().skip(1).flatten().for_each(|cell| *cell = escape_markdown(cell));
        let rule = |is_numeric| if is_numeric { "--:" } else { "---" }.to_owned();
        rows.insert(1, self.numeric_columns().into_iter().map(rule).collect());
        rows.iter().map(|row| format!("| {} |\n", row.join(" | "))).collect()
    }

    pub fn to_csv(&self) -> String {
        let cell = |cell: &Value| match cell {
            Value::String(text) => without_formula(text),
            other => cell_text(&self.recorded(other), &|value| value.to_string()),
        };
        let mut writer = csv::Writer::from_writer(Vec::new());
        for row in
            std::iter::once(self.headings.clone()).chain(self.rows.iter().map(|row| row.iter().map(cell).collect()))
        {
            // Writing to memory cannot fail.
            writer.write_record(row).ok();
        }
        String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into_owned()
    }

    /// An object for each row.
    pub fn json_rows(&self) -> impl Iterator<Item = Value> {
        let cells = |row: &Vec<Value>| row.iter().map(|cell| self.recorded(cell)).collect::<Vec<_>>();
        self.rows.iter().map(move |row| Value::from_iter(self.headings.iter().cloned().zip(cells(row))))
    }

    fn recorded(&self, cell: &Value) -> Value {
        match cell.as_f64().zip(self.recorded_decimals) {
            Some((value, places)) if cell.is_f64() => rounded(value, places),
            _ => cell.clone(),
        }
    }

    pub fn is_matrix(&self) -> bool {
        self.headings.iter().all(String::is_empty)
    }

    /// A small entry of a matrix, such as −1/1600, gets more places.
    fn shown_number(&self, value: f64) -> String {
        to_places(value, if self.is_matrix() && value.abs() < 0.01 { 2 * SHOWN_DECIMALS } else { SHOWN_DECIMALS })
    }

    pub fn numeric_columns(&self) -> Vec<bool> {
        let is_numeric = |column: usize| self.rows.iter().all(|row| row[column].is_number() || row[column].is_null());
        (0..self.headings.len()).map(is_numeric).collect()
    }
}

fn cell_text(cell: &Value, format_number: &dyn Fn(f64) -> String) -> String {
    let parts = |items: &[Value]| items.iter().map(|item| cell_text(item, format_number)).collect::<Vec<_>>();
    match cell {
        Value::String(text) => printable(text),
        Value::Bool(is_true) => if *is_true { "yes" } else { "no" }.to_owned(),
        Value::Array(items) if items.first().is_some_and(Value::is_number) => format!("({})", parts(items).join(", ")),
        Value::Array(items) => parts(items).join(" "),
        other => other.as_f64().map(format_number).unwrap_or_default(),
    }
}

/// Puts an apostrophe before text that a spreadsheet would run as a formula.
///
/// Where the list separator is a semicolon, a spreadsheet also starts a new cell after each semicolon.
fn without_formula(text: &str) -> String {
    let guard = |part: &str| {
        let start = part.trim_start_matches(|letter: char| letter.is_whitespace() || letter == '"');
        let is_formula = start.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
        if is_formula { format!("'{part}") } else { part.to_owned() }
    };
    printable(text).split(';').map(guard).collect::<Vec<_>>().join(";")
}

/// Escapes what would start markup. A `<` before a space or `=` is a comparison, and starts no tag.
pub fn escape_markdown(text: &str) -> String {
    let mut escaped = String::new();
    for (index, letter) in text.char_indices() {
        let (before, after) = (&text[..index], &text[index + letter.len_utf8()..]);
        let is_in_word = before.ends_with(char::is_alphanumeric) && after.starts_with(char::is_alphanumeric);
        let is_markup = match letter {
            '<' => !after.starts_with([' ', '=']),
            '_' => !is_in_word,
            '[' | ']' => text.len() > 1,
            _ => "\\`*|&~$".contains(letter),
        };
        escaped.extend(is_markup.then_some('\\').into_iter().chain([letter]));
    }
    escaped
}
