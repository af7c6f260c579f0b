//! What every topic gives.

use serde::Serialize;
use serde_json::Value;

use super::diagram::Illustration;
use super::table::Table;
use super::working::Working;

pub struct Trace {
    pub(super) title: String,
    /// Lines that give the constants and the rule.
    pub(super) introduction: Vec<String>,
    /// The steps for people to read, with remarks.
    pub(super) tables: Vec<Table>,
    pub(super) conclusion: String,
    /// The steps for programs to read, as CSV or JSON.
    pub(super) steps: Table,
    /// A JSON object with the keys other than `steps`.
    pub(super) fields: Value,
    pub(super) illustration: Illustration,
    pub working: Working,
}

/// Makes [`Trace::fields`]. The keys in `rest` follow the two that every trace has.
pub fn fields(shape: &str, algorithm: &str, rest: impl Serialize) -> Value {
    #[derive(Serialize)]
    struct Fields<'a, T> {
        shape: &'a str,
        algorithm: &'a str,
        #[serde(flatten)]
        rest: T,
    }
    serde_json::to_value(Fields { shape, algorithm, rest }).unwrap_or_default()
}

/// The fields of a line, a circle or an ellipse.
#[derive(Serialize)]
pub struct PixelFields<Constants> {
    pub constants: Constants,
    pub start: [i64; 2],
    pub pixels: Vec<[i64; 2]>,
}

/// What the table of a line, a circle or an ellipse includes besides the steps.
#[derive(Clone, Copy, Default)]
pub struct TableOptions {
    /// A row for the starting pixel.
    pub with_start: bool,
    /// Columns for the terms that update p, such as 2x and 2y.
    pub terms: bool,
    /// Every reflection of a circle's or an ellipse's pixels.
    pub all: bool,
}
