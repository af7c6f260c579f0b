//! Checks what an answer says outside its steps, such as `dx = 7` or `Start at (1, 1)`.

use super::exercise::{Constants, Convention, Exercise};
use super::headings::{Quantity, classify};
use crate::analysis::trace::marking::answer::{Expression, Field, Number, Record};
use crate::analysis::trace::marking::tally::{Mistake, Tally};
use crate::analysis::trace::numbers::{format_number, format_pixel, format_point};
use crate::base::geometry::Point;
use crate::base::units::Pixel;
use crate::base::wording::alternatives;

/// A point after these words restates the question, and is not a step.
pub const ABOUT_THE_QUESTION: [&str; 14] = [
    "from",
    "start",
    "starts",
    "starting",
    "initial",
    "centre",
    "center",
    "centred",
    "centered",
    "line",
    "circle",
    "ellipse",
    "given",
    "endpoints",
];

/// Words that may stand between the name of p and its values.
const NOUNS: [&str; 8] = ["value", "values", "parameter", "parameters", "variable", "variables", "are", "was"];

/// The values that a field's label has, under each book's definitions.
fn values_of(exercise: &Exercise, label: &str) -> Vec<f64> {
    let formula = Expression::parse(label).filter(|formula| formula.to_number().is_none());
    let evaluate = |constants: &Constants| formula.as_ref()?.evaluate(&|name| constants.get(name).copied());
    exercise.constants.iter().filter_map(evaluate).collect()
}

/// A single letter names a constant only in an equation, so that `Task b 2` says nothing about b.
pub fn is_constant(exercise: &Exercise, field: &Field) -> bool {
    (field.label.len() > 1 || field.sides.len() > 1) && !values_of(exercise, &field.label).is_empty()
}

/// Whether a line gives only constants, and all are right under one book's definitions.
pub fn restates_question(exercise: &Exercise, record: &Record) -> bool {
    let is_true = |constants: &Constants, field: &Field| {
        let value =
            Expression::parse(&field.label).and_then(|formula| formula.evaluate(&|name| constants.get(name).copied()));
        field.number().is_some_and(|number| number.is_among(value))
    };
    exercise.constants.iter().any(|constants| record.values().all(|field| is_true(constants, field)))
}

fn quantity(label: &str) -> Option<Quantity> {
    Some(classify(label.trim_end_matches(|letter: char| letter.is_ascii_digit()))?.0)
}

pub fn is_decision(label: &str) -> bool {
    quantity(label) == Some(Quantity::Decision)
}

/// Returns how many values of p it has checked.
pub fn check_statements(exercise: &Exercise, statements: &[Record], tally: &mut Tally) -> usize {
    let mut stated = Vec::new();
    for record in statements {
        let decisions = if exercise.rounds() { Vec::new() } else { decisions(record) };
        for (index, field) in record.fields.iter().enumerate().filter(|(_, field)| field.has_value()) {
            let verdict = match (field.number(), field.tuple()) {
                (Some(number), _) if let Ok(at) = decisions.binary_search_by_key(&index, |(own, _)| *own) => {
                    stated.push(Decision { line: record.line, number, steps: decisions[at].1 });
                    continue;
                }
                (Some(_), _) if !decisions.is_empty() && quantity(&field.label) == Some(Quantity::StepNumber) => {
                    Some(Ok(()))
                }
                (Some(number), _) => check_number(exercise, record, field, number),
                (_, Some(&[x, y])) => Some(check_point(exercise, record, [x, y])),
                _ => None,
            };
            match verdict {
                Some(Err(mistake)) => tally.fault_aside(mistake),
                Some(Ok(())) => {}
                None => tally.unmarked_lines.push(record.line),
            }
        }
    }
    check_decisions(exercise, &stated, tally);
    stated.len()
}

/// The index of the step that a p belongs to, if the first p is numbered 0, and if it is numbered 1.
type Steps = Option<[usize; 2]>;

/// A value of p that stands apart from its pixel.
struct Decision {
    line: usize,
    number: Number,
    steps: Steps,
}

/// The fields of a record that are values of p, by their indices.
fn decisions(record: &Record) -> Vec<(usize, Steps)> {
    let numbers = || record.fields.iter().enumerate().filter(|(_, field)| field.number().is_some());
    let step =
        numbers().find(|(_, field)| record.table.is_some() && quantity(&field.label) == Some(Quantity::StepNumber));
    let step = step.and_then(|(_, field)| field.text.parse::<u16>().ok());
    let is_listed = |(index, field): (usize, &Field)| index == 0 || ["", "and"].contains(&field.label.as_str());
    let is_rule = record.has_word(&["add", "if"]);
    // Such as `p values: …` or `The first decision parameter is …`.
    let is_introduced = record.fields.first().is_some_and(|first| {
        let names_p = record.words[..first.words_before].iter().any(|word| is_decision(word));
        is_decision(&first.label) || names_p && NOUNS.contains(&first.label.as_str())
    });
    if is_introduced && !is_rule && record.table.is_none() && numbers().all(is_listed) {
        if numbers().count() > 1 || record.has_word(&["initial", "first"]) && !record.has_word(&["region"]) {
            return numbers().map(|(index, _)| (index, Some([index + 1; 2]))).collect();
        } else if !is_decision(&record.fields[0].label) {
            return vec![(0, None)];
        }
    }
    let steps = |field: &Field| {
        let subscript = field.label.get(1..).and_then(|digits| digits.parse::<u16>().ok());
        let k = usize::from(subscript.or(step)?);
        Some([k + 1, k].map(|index| index + usize::from(field.label.ends_with("+1"))))
    };
    numbers()
        .filter(|(_, field)| is_decision(&field.label) && !is_rule)
        .map(|(index, field)| (index, steps(field)))
        .collect()
}

/// Checks them under the one convention and numbering that fit best.
fn check_decisions(exercise: &Exercise, stated: &[Decision], tally: &mut Tally) {
    if stated.is_empty() {
        return;
    }
    let model = exercise.model();
    // The first step of the symmetric algorithm has no p.
    let skipped = model.steps.iter().skip(1).position(|step| step.decision().is_some()).unwrap_or(0);
    let mistakes = |convention: &Convention, numbering: usize| {
        let value = |index: usize| {
            let is_in_region_2 = model.is_in_region_2(index);
            Some(convention.apply(model.decision(index, is_in_region_2)?, is_in_region_2))
        };
        let mut all: Vec<f64> = (1..=model.steps.len()).filter_map(value).collect();
        all.sort_by(f64::total_cmp);
        let check = |&Decision { line, number, steps }: &Decision| match (steps, model.region_2_start) {
            (Some(steps), None) => {
                check_among(line, &format!("p{}", steps[0] - 1), number, value(steps[numbering] + skipped).as_slice())
                    .err()
            }
            // In an ellipse, each region numbers its own steps.
            _ => {
                let at = all.partition_point(|value| *value < number.value);
                let is_known = number.is_among(all[at.saturating_sub(1)..all.len().min(at + 1)].iter().copied());
                let problem =
                    format!("has p = {}, which is not a decision value of this exercise", format_number(number.value));
                (!is_known).then(|| Mistake::at(line, &problem))
            }
        };
        stated.iter().filter_map(check).collect::<Vec<_>>()
    };
    // It must be the table's convention, except that a table may round what is stated exactly.
    let conventions =
        exercise.conventions.iter().filter(|own| tally.decision_scale.is_none_or(|scale| own.scale == scale));
    let readings =
        conventions.flat_map(|convention| [0, 1].map(|numbering| (convention, mistakes(convention, numbering))));
    if let Some((convention, mistakes)) = readings.min_by_key(|(_, mistakes)| mistakes.len()) {
        tally.note(convention.note);
        mistakes.into_iter().for_each(|mistake| tally.fault_aside(mistake));
    }
}

fn check_among(line: usize, name: &str, number: Number, values: &[f64]) -> Result<(), Mistake> {
    let shown = |value: f64| format!("{name} = {}", format_number(value));
    match values.first() {
        Some(_) if number.is_among(values.iter().copied()) => Ok(()),
        Some(expected) => Err(Mistake::differs("The answer", shown(*expected), line, shown(number.value))),
        None => Err(Mistake::at(line, &format!("has {}, but there is no such step", shown(number.value)))),
    }
}

/// `None` if nothing says what the number is.
fn check_number(exercise: &Exercise, record: &Record, field: &Field, number: Number) -> Option<Result<(), Mistake>> {
    if is_constant(exercise, field) || record.is_aside && !values_of(exercise, &field.label).is_empty() {
        return Some(check_among(record.line, &field.label, number, &values_of(exercise, &field.label)));
    }
    let noun = record.words.get(field.words_before).map_or("", String::as_str);
    let pixels = exercise.model().steps.len();
    let count = match noun {
        "pixels" | "points" if exercise.conic.is_none() => Some(pixels),
        "steps" if exercise.conic.is_none() => Some(pixels - 1),
        _ => None,
    };
    if let Some(count) = count.filter(|count| number.value > 2.0 || *count <= 2) {
        // The starting pixel may be left out.
        let is_right = number.value == count as f64 || noun != "steps" && number.value == (count - 1) as f64;
        let mistake = || Mistake::differs("The answer", format!("{count} {noun}"), record.line, field.text.clone());
        return Some(if is_right { Ok(()) } else { Err(mistake()) });
    }
    let axis = ["x", "y"].iter().position(|name| *name == field.label)?;
    let is_known = field.sides.len() < 2
        || exercise.known_pixels.iter().any(|pixel| (pixel.centre()[axis] - number.value).abs() <= 0.5);
    let problem = format!("has {} = {}, but no pixel has that", field.label, format_number(number.value));
    if is_known { None } else { Some(Err(Mistake::at(record.line, &problem))) }
}

fn check_point(exercise: &Exercise, record: &Record, [x, y]: [Number; 2]) -> Result<(), Mistake> {
    let point = Point::new(x.value, y.value);
    let is_pixel = |pixel: &Pixel| pixel.centre() == point;
    if exercise.given_points.iter().any(is_pixel) {
        return Ok(());
    }
    if record.has_word(&ABOUT_THE_QUESTION) && !record.is_aside && !record.has_word(&["region", "radii"]) {
        let given = &exercise.given_points;
        let given = if exercise.conic.is_some() { vec![given[given.len() - 1], given[0]] } else { given.clone() };
        let expected = alternatives(given.into_iter().map(format_pixel));
        return Err(Mistake::differs("The question", expected, record.line, format_point(point)));
    }
    let are_radii = values_of(exercise, "rx").contains(&point.x) && values_of(exercise, "ry").contains(&point.y);
    let is_exact = |at: Point| x.agrees_with(at.x) && y.agrees_with(at.y);
    let is_known = point == point.round() && exercise.known_pixels.contains(&Pixel::nearest(point))
        || exercise.rounds() && exercise.model().steps.iter().filter_map(|step| step.exact()).any(is_exact);
    if is_known || are_radii {
        return Ok(());
    }
    Err(Mistake::at(record.line, &format!("has {}, which is not a pixel of the shape", format_point(point))))
}
