//! Which quantity of display arithmetic a value is, going by its words and its unit.

use super::units::{Dimension, Measure};
use crate::analysis::trace::marking::answer::{Expression, Field, Record};
use crate::analysis::trace::working::Quantity;
use crate::base::sorting::CompactSort;

/// Words that students use, and the word of a quantity's name or key that each stands for.
const SYNONYMS: [(&str, &str); 12] = [
    ("memory", "buffer"),
    ("storage", "buffer"),
    ("size", "buffer"),
    ("colors", "colours"),
    ("color", "colours"),
    ("colour", "colours"),
    ("line", "row"),
    ("scanline", "row"),
    ("fraction", "share"),
    ("percentage", "share"),
    ("lut", "lookup"),
    ("frequency", "refresh"),
];
const VAGUE_WORDS: [&str; 9] = ["per", "to", "in", "a", "at", "time", "seconds", "second", "from"];

/// The last side of an equation that is a number.
pub fn measure(field: &Field) -> Option<Measure> {
    field.sides.iter().rev().find_map(Measure::of_side)
}

/// The quantities that the words name best, among those that `value` can measure.
pub fn named<'a>(words: &[String], quantities: &'a [Quantity], value: Option<&Measure>) -> Vec<&'a Quantity> {
    let synonym = |word: &'_ String| {
        SYNONYMS.iter().find(|(own, _)| own == word).map_or(word.clone(), |(_, usual)| (*usual).to_owned())
    };
    let words: Vec<String> = words.iter().map(synonym).collect();
    let score = |quantity: &Quantity| {
        let mut own: Vec<&str> = quantity
            .name
            .split(' ')
            .chain(quantity.key.split('_'))
            .filter(|word| !VAGUE_WORDS.contains(word))
            .collect();
        own.compact_sort();
        own.dedup();
        let shared = own.iter().filter(|word| words.iter().any(|other| other == *word)).count();
        // Of two names that share as many words, the shorter is meant.
        let is_key = words.contains(&quantity.key.replace('_', ""));
        if is_key && words.len() <= 2 { 1000 } else { (10 * shared).saturating_sub(own.len() - shared) }
    };
    let fits = |quantity: &Quantity| value.is_none_or(|value| !value.convert(&Measure::of(quantity)).is_empty());
    let fitting = || quantities.iter().filter(|quantity| fits(quantity));
    let best = fitting().map(score).max().unwrap_or(0);
    fitting().filter(|quantity| best > 0 && score(quantity) == best).collect()
}

/// The one quantity that has the unit of `value`, if there is only one. The frame buffer comes with its count of bits.
pub fn named_by_unit<'a>(quantities: &'a [Quantity], value: &Measure) -> Vec<&'a Quantity> {
    let fitting: Vec<&Quantity> =
        quantities.iter().rev().filter(|quantity| value.has_unit_of(&Measure::of(quantity))).collect();
    if fitting.iter().filter(|quantity| quantity.key != "bits").count() == 1 { fitting } else { Vec::new() }
}

/// Splits a line such as `pixels = 307200, colours = 256`, so that each value is marked under its own name.
pub fn statements(record: &Record, quantities: &[Quantity]) -> Vec<Record> {
    let mut statements = Vec::new();
    let mut rest = record.clone();
    for index in (1..record.fields.len()).rev() {
        let previous = &record.fields[index - 1];
        let field = &record.fields[index];
        let start = previous.words_before;
        if previous.sides.len() > 1
            && field.sides.len() > 1
            && let Some(words) = record.words.get(start..field.words_before)
            && !named(words, quantities, measure(field).as_ref()).is_empty()
        {
            let mut fields = rest.fields.split_off(index);
            for field in &mut fields {
                field.words_before -= start;
            }
            let words = rest.words.split_off(start);
            statements.push(Record { line: record.line, fields, words, ..Record::default() });
        }
    }
    statements.push(rest);
    statements.reverse();
    statements.iter_mut().for_each(attach_unit);
    statements
}

/// Gives the last number a unit that stands apart from it, as in `size in KB = 450` and `size,450,KB`.
fn attach_unit(record: &mut Record) {
    let Some(field) = record.fields.last_mut() else { return };
    let Some(Expression::Number(number, unit)) = field.sides.last_mut() else { return };
    let word = match record.words.get(field.words_before..) {
        Some([only]) => only.as_str(),
        _ => field.label.trim_matches(['(', ')', '[', ']']),
    };
    let is_rate = record.words.windows(2).any(|pair| pair[0] == "per" && pair[1] == word);
    // The words have lost their capitals, and KB is far more usual than Kb.
    let name = if matches!(word, "kb" | "mb" | "gb") { word.to_uppercase() } else { word.to_owned() };
    let is_unit = matches!(Measure::new(*number, &name).dimension, Dimension::Bits | Dimension::Seconds);
    // One letter may be a symbol, or the part of a question.
    if unit.is_empty() && is_unit && name.len() > 1 && !is_rate {
        field.text = format!("{} {name}", field.text);
        *unit = name;
    }
}
