//! A table of steps, and how it is written in each text format.

use serde_json::{Value, json};

use crate::base::geometry::Point;
use crate::base::units::Pixel;
use crate::base::wording::{columns, decimal, printable};
use crate::raster::{PixelStep, Reason};

pub const SHOWN_DECIMALS: usize = 4;
/// Enough for any exercise, and few enough to hide the noise of floating point.
const RECORDED_DECIMALS: usize = 6;

/// Each cell is a JSON value. An array is a point, or a list of points.
#[derive(Clone)]
pub struct Table {
    /// A line above the table, for people.
    pub caption: Option<String>,
    /// A matrix has empty headings.
    headings: Vec<String>,
    rows: Vec<Vec<Value>>,
}

pub fn number(value: f64) -> Value {
    rounded(value, RECORDED_DECIMALS)
}

/// A whole number is written without a decimal point.
pub fn rounded(value: f64, decimals: usize) -> Value {
    decimal(value, decimals).parse().unwrap_or_default()
}

pub fn json_point(point: Point) -> Value {
    json!(point.to_array().map(number))
}

pub fn json_pixel(pixel: Pixel) -> Value {
    json!([pixel.x, pixel.y])
}

impl Table {
    pub fn new(headings: &[&str], rows: impl IntoIterator<Item = Vec<Value>>) -> Self {
        let headings = headings.iter().map(|heading| (*heading).to_owned()).collect();
        Self { caption: None, headings, rows: Vec::from_iter(rows) }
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

    pub fn to_columns(&self) -> String {
        let (is_numeric, mut rows) = (self.numeric_columns(), self.texts(|value| self.shown_number(value)));
        if self.is_matrix() {
            rows.remove(0);
        }
        columns(&rows, |column| is_numeric[column])
    }

    /// The cells as people read them, for a page to lay out. A matrix has no headings.
    #[cfg(feature = "unstable-web")]
    pub fn to_cells(&self) -> Value {
        let mut rows = self.texts(|value| self.shown_number(value));
        let headings = Some(rows.remove(0)).filter(|_| !self.is_matrix());
        json!({ "caption": self.caption, "headings": headings, "rows": rows, "isNumeric": self.numeric_columns() })
    }

    pub fn to_markdown(&self) -> String {
        let mut rows = self.texts(|value| self.shown_number(value));
        rows.iter_mut().skip(1).flatten().for_each(|cell| *cell = escape_markdown(cell));
        let rule = |is_numeric| if is_numeric { "--:" } else { "---" }.to_owned();
        rows.insert(1, self.numeric_columns().into_iter().map(rule).collect());
        rows.iter().map(|row| format!("| {} |\n", row.join(" | "))).collect()
    }

    pub fn to_csv(&self) -> String {
        let cell = |cell: &Value| match cell {
            Value::String(text) => without_formula(text),
            other => cell_text(other, &|value| value.to_string()),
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
        self.rows.iter().map(|row| Value::from_iter(self.headings.iter().cloned().zip(row.iter().cloned())))
    }

    fn is_matrix(&self) -> bool {
        self.headings.iter().all(String::is_empty)
    }

    /// A small entry of a matrix, such as −1/1600, gets more places.
    fn shown_number(&self, value: f64) -> String {
        decimal(value, if self.is_matrix() && value.abs() < 0.01 { 2 * SHOWN_DECIMALS } else { SHOWN_DECIMALS })
    }

    fn numeric_columns(&self) -> Vec<bool> {
        let is_numeric = |column: usize| self.rows.iter().all(|row| row[column].is_number() || row[column].is_null());
        (0..self.headings.len()).map(is_numeric).collect()
    }

    /// The headings, and then the rows.
    fn texts(&self, format_number: impl Fn(f64) -> String) -> Vec<Vec<String>> {
        let rows = self.rows.iter().map(|row| row.iter().map(|cell| cell_text(cell, &format_number)).collect());
        std::iter::once(self.headings.clone()).chain(rows).collect()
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
