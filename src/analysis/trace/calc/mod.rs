//! Display arithmetic: memory, colours and scan timing, each with its formula and unit.
//!
//! The emulator takes its retrace times from standard video modes. Here they are the exercise's own.

mod answer;
mod illustration;
mod lines;
mod spec;
mod timing;
mod units;

use serde_json::{Map, Value};

use self::answer::Answer;
pub use self::lines::LinesSpec;
pub use self::spec::{DisplaySpec, Pace};
use super::diagram::Illustration;
use super::table::Table;
use super::worked_answer::Trace;
use super::working::{Quantity, Unit, Working};
use crate::base::diagnostic::Result;

/// JSON has these keys even if they cannot be worked out.
const NULLABLE_KEYS: [&str; 6] = ["bytes", "colours", "aspect_ratio", "pixel_seconds", "retrace_share", "load_seconds"];

pub fn calc(spec: &DisplaySpec) -> Result<Trace> {
    let mut answer = Answer::default();
    answer.add_geometry(spec);
    answer.add_memory(spec);
    answer.add_timing(spec)?;
    let illustration = answer.illustration(spec);
    let hints = [
        spec.depth.is_none().then_some("Add --depth to get the memory and the colours."),
        spec.pace.is_none().then_some("Add --refresh or --pixel-time to get the timing."),
    ];
    let size = [("width", spec.raster.width.into()), ("height", spec.raster.height.into())];
    let given = size.into_iter().chain(NULLABLE_KEYS.map(|key| (key, Value::Null)));
    Ok(Trace {
        conclusion: hints.into_iter().flatten().collect::<Vec<_>>().join(" "),
        ..trace_of(format!("A raster display of {} pixels", spec.raster), answer, given, illustration)
    })
}

pub fn calc_lines(spec: LinesSpec) -> Result<Trace> {
    let mut answer = Answer::default();
    let budget = answer.add_lines(spec)?;
    let given = [
        ("line_seconds", budget.line_time.0.into()),
        ("lines", (budget.lines as u64).into()),
        ("refresh_hz", budget.refresh_hz.into()),
    ];
    Ok(trace_of("A random-scan display".to_owned(), answer, given, budget.illustration()))
}

/// In JSON, each quantity has a key of its own, besides those that are `given`.
fn trace_of(
    title: String,
    Answer { quantities, notes }: Answer,
    given: impl IntoIterator<Item = (&'static str, Value)>,
    illustration: Illustration,
) -> Trace {
    let shown = |Quantity { name, formula, value, unit, .. }: &Quantity| {
        vec![(*name).into(), formula.as_str().into(), unit.format(*value).into()]
    };
    let recorded = |quantity @ Quantity { key, formula, unit, .. }: &Quantity| {
        vec![(*key).into(), formula.as_str().into(), recorded_value(quantity), unit.name().into()]
    };
    let entries = given.into_iter().chain(quantities.iter().map(|quantity| (quantity.key, recorded_value(quantity))));
    Trace {
        title,
        introduction: notes,
        tables: vec![Table::new(&["quantity", "working", "result"], quantities.iter().map(shown))],
        conclusion: String::new(),
        steps: Table::new(&["quantity", "working", "value", "unit"], quantities.iter().map(recorded)).unrounded(),
        fields: entries.map(|(key, value)| (key.to_owned(), value)).collect::<Map<_, _>>().into(),
        illustration,
        working: Working::Calc { quantities },
    }
}

fn recorded_value(&Quantity { value, unit, .. }: &Quantity) -> Value {
    let is_count = value.fract() == 0.0 && value < u64::MAX as f64 && !matches!(unit, Unit::Seconds | Unit::Fraction);
    if is_count { (value as u64).into() } else { value.into() }
}
