//! Marks display arithmetic. An exam asks for only some of the quantities, so each one that is given must be right.
//!
//! A value must say which quantity it is. To equal one of them is not enough, since another may have been asked for.

use std::collections::HashSet;

use super::checker::Checker;
use super::naming::{measure, named, named_by_unit, statements};
use super::units::{Dimension, Measure, is_unit};
use crate::analysis::trace::marking::answer::{Comma, Expression, Field, Notation, Number, Record, lines_of_text};
use crate::analysis::trace::marking::tally::{Mistake, Part, Tally};
use crate::analysis::trace::working::Quantity;
use crate::base::wording::{alternatives, quoted, shortened};

/// Two numbers that differ by less than this share were meant to be the same.
const MISCOPY: f64 = 0.01;
/// A number after one of these is a result, and not part of a title.
const ANSWER_WORDS: [&str; 5] = ["answer", "ans", "result", "total", "solution"];
/// A line with one of these may only restate the question.
const GIVEN_WORDS: [&str; 11] =
    ["given", "resolution", "depth", "bpp", "bits", "horizontal", "vertical", "rate", "display", "screen", "raster"];

struct Marker<'a> {
    quantities: &'a [Quantity],
    results: Vec<Measure>,
    /// The other numbers in the model answer's formulas.
    given: Vec<Measure>,
    /// Each wrong result so far, divided by the right one.
    ratios: Vec<f64>,
    /// The bits of each number that the answer uses in a calculation.
    operands: HashSet<u64>,
    /// The last line that has only words, until a result follows it.
    heading: Vec<String>,
    /// The quantities that the answer gives rightly, in its order.
    found: Vec<&'a Quantity>,
    /// A value with no name, which is only working if a named result follows it.
    open_step: Option<Mistake>,
}

pub fn mark(checker: &mut Checker, records: &[Record], quantities: &[Quantity]) -> Result<(), Mistake> {
    let notation = Notation { comma: Comma::Thousands, is_unit };
    let formulas = quantities.iter().flat_map(|quantity| lines_of_text(&quantity.formula));
    let fields = formulas.flat_map(|line| Record::of_text(0, &line.text, notation).fields);
    let sides: Vec<Expression> = fields.flat_map(|field| field.sides).collect();
    let literals = sides.iter().flat_map(Expression::literals).map(|(number, unit)| Measure::new(number, unit));
    let results: Vec<Measure> = quantities.iter().map(Measure::of).collect();
    let given = literals.filter(|measure| !results.iter().any(|result| measure.is(result))).collect();
    let mut marker = Marker {
        quantities,
        results,
        given,
        ratios: Vec::new(),
        operands: operands(records),
        heading: Vec::new(),
        found: Vec::new(),
        open_step: None,
    };
    let tally = &mut checker.tally;
    let mut has_result = false;
    for record in records.iter().flat_map(|record| statements(record, quantities)) {
        has_result |= marker.mark_line(tally, &record);
    }
    if tally.doubt.is_none() {
        tally.doubt = marker.open_step.take();
    }
    if tally.is_right() {
        let is_found = |name: &&str| marker.found.iter().any(|found| found.name == *name);
        let names: Vec<&str> = quantities.iter().map(|quantity| quantity.name).filter(is_found).collect();
        if !names.is_empty() {
            tally.note(&format!("Quantities checked: {}.", names.join(", ")));
        }
    }
    if has_result {
        Ok(())
    } else {
        Err(Mistake::general("No result was found. Write each like `frame buffer = 307,200 bytes`."))
    }
}

fn operands(records: &[Record]) -> HashSet<u64> {
    let sides = records.iter().flat_map(|record| &record.fields).flat_map(|field| &field.sides);
    let calculations = sides.map(Expression::literals).filter(|literals| literals.len() > 1);
    calculations.flatten().map(|(number, _)| number.value.to_bits()).collect()
}

impl<'a> Marker<'a> {
    fn is_result(&self, value: &Measure) -> bool {
        self.results.iter().any(|result| value.is(result))
    }

    fn is_given(&self, value: &Measure) -> bool {
        let is_same_number =
            |given: &Measure| given.dimension == Dimension::Unknown && given.number.value == value.number.value;
        self.given.iter().any(|given| value.is(given) || is_same_number(given))
    }

    /// Says whether the line has a result, which is its last value.
    fn mark_line(&mut self, tally: &mut Tally, record: &Record) -> bool {
        let values: Vec<(&Field, Measure)> =
            record.fields.iter().filter_map(|field| Some((field, measure(field)?))).collect();
        let Some((last_field, last)) = values.last() else {
            self.heading.clone_from(&record.words);
            return false;
        };
        let candidates = named(&record.words, self.quantities, Some(last));
        let is_unnamed = candidates.is_empty() && !record.words.is_empty();
        let may_be_title = record.prose_length() > 0 && !record.has_word(&ANSWER_WORDS);
        let is_loose = |(field, value): &(&Field, Measure)| {
            field.sides.len() == 1 && value.dimension == Dimension::Unknown && (may_be_title || !self.is_result(value))
        };
        if is_unnamed && values.iter().all(is_loose) {
            tally.unmarked_lines.push(record.line);
            return false;
        }
        let is_named = |value: &Measure| candidates.iter().any(|quantity| value.is(&Measure::of(quantity)));
        let is_right =
            if candidates.is_empty() { self.is_result(last) } else { values.iter().any(|(_, value)| is_named(value)) };
        for (index, (field, value)) in values.iter().enumerate() {
            let sides: Vec<&Expression> = field.sides.iter().filter(|side| side.to_number().is_some()).collect();
            let is_last = index + 1 == values.len();
            // In a table, the working and its result are two cells.
            let leads_on =
                values.get(index + 1).is_some_and(|(_, next)| sides.last().is_some_and(|side| next.is_value_of(side)));
            let is_accounted = is_last && !is_right || leads_on || field.label == "step" || sides.len() > 1 && !is_last;
            if let Some(problem) = self.slip(field, &sides) {
                tally.check(Part::Working, Some(Mistake::at(record.line, &problem)));
            } else if !(is_accounted || self.is_result(value) || self.is_given(value)) {
                tally.fault_aside(stray(record, field));
            } else if sides.iter().any(|side| side.literals().len() > 1) && (sides.len() > 1 || leads_on) {
                tally.has_working = true;
            }
        }
        let restates = |(field, _): &(&Field, Measure)| {
            let mut literals = field.sides.iter().flat_map(Expression::literals);
            literals.all(|(number, unit)| self.is_given(&Measure::new(number, unit)))
        };
        if values.iter().all(restates) && (is_unnamed || record.has_word(&GIVEN_WORDS) && !is_right) {
            return false;
        }
        let meant = if candidates.is_empty() { self.implied(record, last) } else { candidates.clone() };
        let found = meant
            .into_iter()
            .find(|quantity| is_right && values.iter().any(|(_, value)| value.is(&Measure::of(quantity))));
        let mistake = (!is_right).then(|| self.wrong_result(record, last_field, last, candidates));
        tally.check(Part::Result, mistake);
        if let Some(quantity) = found {
            self.found.push(quantity);
            self.heading.clear();
            self.open_step = None;
        } else if is_right {
            self.doubt(tally, record, last_field, last);
        }
        true
    }

    /// The quantities that a line may give, if none that its words name has the unit of its `value`.
    fn implied(&self, record: &Record, value: &Measure) -> Vec<&'a Quantity> {
        let by_words = named(&record.words, self.quantities, None);
        if !by_words.is_empty() {
            return by_words;
        }
        let mut implied = named(&self.heading, self.quantities, Some(value));
        if implied.is_empty() {
            // It may repeat the result above it.
            implied.extend(self.found.last().copied());
        }
        implied.extend(named_by_unit(self.quantities, value));
        implied
    }

    /// For a value that equals a quantity, but does not say that it is that one.
    fn doubt(&mut self, tally: &mut Tally, record: &Record, field: &Field, value: &Measure) {
        let equal = self.quantities.iter().filter(|quantity| value.is(&Measure::of(quantity)));
        let problem = format!(
            "has {}, but does not say which quantity that is. It is right only for the {}. Write its name before it",
            quoted(&field.text),
            alternatives(equal.map(|quantity| quantity.name))
        );
        let doubt = Mistake::at(record.line, &problem);
        let is_step = record.fields.iter().flat_map(|field| &field.sides).any(|side| side.literals().len() > 1)
            || self.operands.contains(&value.number.value.to_bits())
            || !named_by_unit(self.quantities, value).is_empty();
        if is_step {
            self.open_step = Some(doubt);
        } else if tally.doubt.is_none() {
            tally.doubt = Some(doubt);
        }
    }

    /// What is wrong with an equation whose `sides` are numbers.
    fn slip(&self, field: &Field, sides: &[&Expression]) -> Option<String> {
        let agree = |pair: &[&Expression]| Measure::of_side(pair[1]).is_none_or(|next| next.is_value_of(pair[0]));
        if !sides.windows(2).all(agree) {
            return Some(format!("has a calculation that does not give {}", quoted(&field.text)));
        }
        // A small change to a large operand may vanish when the result is rounded.
        let known = || self.given.iter().chain(&self.results).map(|known| known.number.value).chain([1e3, 1024.0, 1e6]);
        let mut operands = sides.iter().map(|side| side.literals()).filter(|literals| literals.len() > 1).flatten();
        operands.find_map(|(Number { value, last_place }, _)| {
            let near = known().find(|known| known.fract() == 0.0 && (known - value).abs() < MISCOPY * known)?;
            (last_place == 1.0 && known().all(|known| known != value)).then(|| format!("has {value} for {near}"))
        })
    }

    /// A quantity is blamed only if the line's words or its unit name it.
    fn wrong_result(
        &mut self,
        record: &Record,
        field: &Field,
        value: &Measure,
        mut candidates: Vec<&'a Quantity>,
    ) -> Mistake {
        if candidates.is_empty() && !self.is_given(value) {
            candidates.extend(named_by_unit(self.quantities, value).first().copied());
        }
        let ratio = |quantity: &Quantity| Some(value.number.value / value.convert(&Measure::of(quantity)).first()?);
        let distance = |ratio: f64| libm::log(ratio.abs()).abs();
        let ratios = candidates.into_iter().filter_map(|quantity| Some((ratio(quantity)?, quantity)));
        let Some((ratio, quantity)) = ratios.min_by(|a, b| distance(a.0).total_cmp(&distance(b.0))) else {
            let problem = format!("has {}, which is not a result of this exercise", quoted(&field.text));
            return Mistake::at(record.line, &problem);
        };
        // A result that is worked from a wrong one is off by the same factor.
        let follows = self.ratios.iter().any(|earlier| (distance(*earlier) / distance(ratio) - 1.0).abs() < MISCOPY);
        self.ratios.push(ratio);
        let expected = quantity.unit.format(quantity.value).trim().to_owned();
        let found = shortened(&field.text, 40);
        let problem = format!("The {} should be {expected}, but line {} has {found}.", quantity.name, record.line);
        Mistake { problem, follows, ..Mistake::differs("", expected, record.line, found) }
    }
}

fn stray(record: &Record, field: &Field) -> Mistake {
    Mistake::at(record.line, &format!("has {}, which matches nothing in this exercise", quoted(&field.text)))
}
