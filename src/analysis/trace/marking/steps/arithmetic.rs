//! Checks that an answer's own equations and comparisons are true.

use std::collections::HashMap;

use super::exercise::{Constants, Exercise};
use super::statements::{is_constant, is_decision};
use crate::analysis::trace::marking::answer::{Comparison, Expression, Field, Number, Record};
use crate::analysis::trace::marking::tally::{Mistake, Tally};
use crate::analysis::trace::numbers::format_number;
use crate::base::wording::quoted;

struct Arithmetic<'a> {
    exercise: &'a Exercise,
    /// The answer's own values of `p0`, `p1` and so on, so far.
    stated: HashMap<&'a str, f64>,
}

pub fn check_arithmetic(exercise: &Exercise, records: &[Record], tally: &mut Tally) {
    let mut arithmetic = Arithmetic { exercise, stated: HashMap::new() };
    for record in records {
        let mut slips = Vec::new();
        for field in record.values() {
            slips.extend(
                field
                    .comparison
                    .and_then(|comparison| arithmetic.wrong_bound(&field.label, comparison))
                    .or_else(|| field.slip()),
            );
            if let (Some(number), None) = (field.number(), record.table) {
                slips.extend(arithmetic.false_formula(field, number));
                // In an ellipse, p1 and p2 are the regions.
                if subscript(&field.label).is_some() && exercise.model().region_2_start.is_none() {
                    arithmetic.stated.insert(&field.label, number.value);
                }
            }
        }
        // After `if`, a comparison is a rule and not a claim.
        let tests = if record.has_word(&["if"]) { &[] } else { &record.tests[..] };
        for (label, comparison) in tests {
            let value = arithmetic.stated.get(label.as_str());
            slips.extend(arithmetic.wrong_bound(label, *comparison).or_else(|| comparison.slip(*value?)));
        }
        if let Some(slip) = slips.first() {
            tally.fault_aside(Mistake::at(record.line, slip));
        }
    }
}

/// The 3 of `p3`.
fn subscript(symbol: &str) -> Option<u32> {
    let k = symbol.get(1..)?.parse().ok()?;
    is_decision(symbol).then_some(k)
}

impl Arithmetic<'_> {
    fn wrong_bound(&self, label: &str, Comparison { bound, .. }: Comparison) -> Option<String> {
        let is_wrong = bound != 0.0 && self.exercise.model().recurrence.is_some() && is_decision(label);
        is_wrong.then(|| format!("compares p with {}, but only its sign matters", format_number(bound)))
    }

    /// Such as `p0 = 2dy - dx = 3`, where that is not 3, or `p2 = p3 + 4`.
    fn false_formula(&self, field: &Field, number: Number) -> Option<String> {
        let exercise = self.exercise;
        let symbol = |constants: &Constants, name: &str| {
            // In a step, x1 and y1 are no longer an end of the line.
            let is_position = name.starts_with(['x', 'y']) && !is_constant(exercise, field);
            self.stated.get(name).or(if is_position { None } else { constants.get(name) }).copied()
        };
        let is_later = |name: &str| {
            let subscripts = subscript(name).zip(subscript(&field.label));
            subscripts.is_some_and(|(used, own)| used >= own) && exercise.model().region_2_start.is_none()
        };
        let is_false = |side: &Expression| {
            let values: Vec<f64> = exercise
                .constants
                .iter()
                .filter_map(|constants| side.evaluate(&|name| symbol(constants, name)))
                .collect();
            side.symbols().into_iter().any(is_later) || !values.is_empty() && !number.is_among(values)
        };
        let mut formulas = field.sides.iter().skip(1).filter(|side| !side.symbols().is_empty());
        formulas.any(is_false).then(|| format!("has a formula that does not give {}", quoted(&field.text)))
    }
}
