//! The values in one line of text, each with its label.

use super::expression::{Expression, Parser};
use super::number::Number;
use super::tokens::{Kind, Notation, tokens};
use crate::analysis::trace::numbers::format_number;
use crate::base::wording::quoted;

/// A row of a table, or a line of text.
#[derive(Clone, Default)]
pub struct Record {
    pub line: usize,
    /// Which of the answer's tables it is a row of.
    pub table: Option<usize>,
    /// Whether it stands beside a table, or in a cell of it.
    pub is_aside: bool,
    pub fields: Vec<Field>,
    /// In lower case.
    pub words: Vec<String>,
    /// Comparisons of a symbol, such as `p0 < 0`.
    pub tests: Vec<(String, Comparison)>,
}

#[derive(Clone, Copy)]
pub struct Comparison {
    /// `<`, `<=`, `>` or `>=`.
    pub sign: &'static str,
    pub bound: f64,
}

#[derive(Clone, Default)]
pub struct Field {
    /// Its column's heading, the left side of its equation, or the word before it. In lower case.
    pub label: String,
    /// In a table.
    pub column: usize,
    pub value: Value,
    /// The value as it was written.
    pub text: String,
    /// All the sides of its equation, or only the value.
    pub sides: Vec<Expression>,
    /// As in `p = 1 > 0`.
    pub comparison: Option<Comparison>,
    /// How many of the record's words are before it.
    pub words_before: usize,
}

#[derive(Clone, Default, PartialEq)]
pub enum Value {
    Number(Number),
    /// A point, or a row of a matrix.
    Tuple(Vec<Number>),
    /// Only a table has this and the next two.
    #[default]
    Blank,
    /// No value, or a spreadsheet's 0.
    Dash,
    Text,
}

impl Record {
    pub fn of_text(line: usize, text: &str, notation: Notation) -> Self {
        let letters: Vec<char> = text.chars().collect();
        let tokens = tokens(&letters, notation);
        let written =
            |from: usize, to: usize| letters[tokens[from].start..tokens[to - 1].end].iter().collect::<String>();
        let mut record = Self { line, ..Self::default() };
        let mut parser = Parser { tokens: &tokens, at: 0 };
        let mut label = String::new();
        if let [first, mark, next, ..] = &tokens[..]
            && matches!((&first.kind, &mark.kind), (Kind::Number(..), Kind::Sign('.' | ')')))
            && next.follows_space
        {
            label = "step".to_owned();
        }
        while parser.at < tokens.len() {
            let start = parser.at;
            let Some(first) = parser.sum(0, false) else {
                parser.at += 1;
                continue;
            };
            let mut sides = vec![(first, written(start, parser.at))];
            // A colon with no space after it, as in JSON, makes an equation too.
            let is_equals = |at: usize, left: &Expression| match &tokens[at..] {
                [sign, next, ..] if sign.kind == Kind::Sign(':') => !next.follows_space && values_of(left).is_empty(),
                rest => rest.first().is_some_and(|sign| sign.kind == Kind::Sign('=')),
            };
            while is_equals(parser.at, &sides[0].0) {
                parser.at += 1;
                let start = parser.at;
                sides.extend(parser.sum(0, true).map(|side| (side, written(start, parser.at))));
            }
            let mut comparison = None;
            if let Some(&Kind::Comparison(sign)) = parser.peek() {
                parser.at += 1;
                comparison =
                    parser.sum(0, false).and_then(|bound| Some(Comparison { sign, bound: bound.to_number()?.value }));
            }
            let words = tokens[start..parser.at].iter().filter_map(|token| match &token.kind {
                Kind::Word(word) => Some(word.clone()),
                _ => None,
            });
            record.words.extend(words);
            let first = &sides[0];
            if values_of(&first.0).is_empty() && !["is", "of"].contains(&first.1.as_str()) {
                label = first.1.to_lowercase().replace([' ', '_', '{', '}'], "");
            }
            let Some((side, text)) = sides.iter().rfind(|(side, _)| !values_of(side).is_empty()) else {
                record.tests.extend(comparison.map(|comparison| (label.clone(), comparison)));
                continue;
            };
            // In a product of matrices, `=` may stand between two rows.
            let values = if text.starts_with('[') {
                sides.iter().flat_map(|(side, _)| values_of(side)).collect()
            } else {
                values_of(side)
            };
            let field = Field {
                label: std::mem::take(&mut label),
                comparison,
                words_before: record.words.len(),
                ..Field::default()
            };
            if let [value] = &values[..] {
                let text = text.clone();
                let sides = sides.into_iter().map(|(side, _)| side).collect();
                record.fields.push(Field { value: value.clone(), text, sides, ..field });
            } else {
                // The rows of `[[1, 0], [0, 1]]` have no text of their own.
                let is_flat = values_of(side).len() == 1;
                let field = Field { text: if is_flat { "[…]".to_owned() } else { String::new() }, ..field };
                record.fields.extend(values.into_iter().map(|value| Field { value, ..field.clone() }));
            }
        }
        record
    }

    pub fn has_word(&self, words: &[&str]) -> bool {
        self.words.iter().any(|word| words.contains(&word.as_str()))
    }

    /// How many words are not symbols such as `p0` or `dx`.
    pub fn prose_length(&self) -> usize {
        self.words.iter().filter(|word| word.chars().filter(|letter| letter.is_alphabetic()).count() > 2).count()
    }

    /// The fields that have a number or a tuple.
    pub fn values(&self) -> impl Iterator<Item = &Field> {
        self.fields.iter().filter(|field| field.has_value())
    }
}

/// A list of points has a value for each point.
fn values_of(expression: &Expression) -> Vec<Value> {
    match expression {
        Expression::Tuple(items) => match items.iter().map(Expression::to_number).collect() {
            Some(numbers) => vec![Value::Tuple(numbers)],
            None if items.iter().any(|item| matches!(item, Expression::Tuple(_))) => {
                items.iter().flat_map(values_of).collect()
            }
            None => Vec::new(),
        },
        other => other.to_number().map(Value::Number).into_iter().collect(),
    }
}

impl Comparison {
    /// What is wrong if it does not hold for `value`, as the end of a sentence about its line.
    pub fn slip(self, value: f64) -> Option<String> {
        let Self { sign, bound } = self;
        let holds = match sign {
            "<" => value < bound,
            "<=" => value <= bound,
            ">" => value > bound,
            _ => value >= bound,
        };
        (!holds).then(|| format!("says that {} {sign} {}, which is false", format_number(value), format_number(bound)))
    }
}

impl Field {
    pub fn number(&self) -> Option<Number> {
        if let Value::Number(number) = self.value { Some(number) } else { None }
    }

    pub fn tuple(&self) -> Option<&[Number]> {
        if let Value::Tuple(numbers) = &self.value { Some(numbers) } else { None }
    }

    pub fn has_value(&self) -> bool {
        matches!(self.value, Value::Number(_) | Value::Tuple(_))
    }

    /// What is wrong with its own arithmetic, such as `8 - 1 = 6`, as the end of a sentence about its line.
    pub fn slip(&self) -> Option<String> {
        let slip = || Some(format!("has a calculation that does not give {}", quoted(&self.text)));
        if let Some(numbers) = self.tuple() {
            let differs = |value: &Value| match value {
                Value::Tuple(own) => own.iter().zip(numbers).any(|(own, last)| !last.equals(*own)),
                _ => false,
            };
            // `(2, 1.6) = (2, 2)` rounds.
            let is_whole =
                |value: &Value| matches!(value, Value::Tuple(own) if own.iter().all(|n| n.value.fract() == 0.0));
            let mut sides = self.sides.iter().flat_map(values_of);
            return if sides.any(|side| is_whole(&side) && differs(&side)) { slip() } else { None };
        }
        let number = self.number()?;
        // A position may be rounded to its pixel.
        let is_position = ["x", "y", ""].contains(&self.label.trim_end_matches(char::is_numeric));
        let rounds = |side: Number| is_position && number.last_place == 1.0 && (side.value - number.value).abs() <= 0.5;
        // In `cos 90 = 0`, the first number is part of the name.
        let has_numbered_name = !self.label.is_empty() && matches!(self.sides[..], [Expression::Number(..), _, ..]);
        let mut sides = self.sides.iter().skip(usize::from(has_numbered_name)).filter_map(Expression::to_number);
        if sides.any(|side| !number.equals(side) && !rounds(side)) {
            return slip();
        }
        self.comparison?.slip(number.value)
    }
}
