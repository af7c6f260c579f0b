//! Splits a line into numbers, words and signs.

use super::number::Number;
use crate::formats::table::{DecimalMark, Reading};

/// What a comma between two digits means. An answer is read in each way, and the exercise shows which was meant.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Comma {
    Separator,
    Decimal,
    Thousands,
}

#[derive(Clone, Copy)]
pub struct Notation {
    pub comma: Comma,
    /// Whether a word after a number is its unit.
    pub is_unit: fn(&str) -> bool,
}

#[derive(Clone, PartialEq)]
pub enum Kind {
    Number(Number, String),
    /// In lower case. A date is a word too.
    Word(String),
    Sign(char),
    /// `<`, `<=`, `>` or `>=`.
    Comparison(&'static str),
}

pub struct Token {
    pub kind: Kind,
    /// Its characters in the line.
    pub start: usize,
    pub end: usize,
    pub follows_space: bool,
}

impl Comma {
    /// The readings that give some number in the lines another value than `Separator` does.
    pub fn other_readings<'a>(lines: impl Iterator<Item = &'a str> + Clone) -> impl Iterator<Item = Self> {
        let has =
            |test: fn(&[u8]) -> bool| lines.clone().any(|line| (0..line.len()).any(|at| test(&line.as_bytes()[at..])));
        let has_comma = has(|text| matches!(text, [b'0'..=b'9', b',', b'0'..=b'9', ..]));
        let has_group = has(|text| {
            matches!(text, [b'0'..=b'9', b',' | b'.' | b' ' | b'\'', b'0'..=b'9', b'0'..=b'9', b'0'..=b'9', ..])
        });
        (has_comma || has_group).then_some(Self::Decimal).into_iter().chain(has_group.then_some(Self::Thousands))
    }
}

impl Notation {
    pub const PLAIN: Self = Self { comma: Comma::Separator, is_unit: |_| false };

    /// A cell or a word that is one number, as a spreadsheet or a person writes it.
    pub fn number(self, text: &str) -> Option<Number> {
        if let Ok(whole) = text.parse::<i32>() {
            return Some(Number { value: whole.into(), last_place: 1.0 });
        }
        let (mark, value) = match Reading::of(text) {
            Reading::Number(value) => (DecimalMark::Point, value),
            Reading::Marked(mark, value) => (mark, value),
            Reading::Ambiguous { comma, .. } if self.comma == Comma::Decimal => (DecimalMark::Comma, comma),
            Reading::Ambiguous { point, .. } => (DecimalMark::Point, point),
            Reading::Missing | Reading::Text => return None,
        };
        let mark = if mark == DecimalMark::Point { '.' } else { ',' };
        let fraction = text.rsplit_once(mark).map_or("", |(_, fraction)| fraction);
        let places = fraction.chars().take_while(char::is_ascii_digit).count().min(12) as i32;
        let exponent = text.rsplit_once(['e', 'E']).and_then(|(_, exponent)| exponent.parse::<i8>().ok());
        Some(Number { value, last_place: libm::pow(10.0, f64::from(i32::from(exponent.unwrap_or(0)) - places)) })
    }
}

pub fn tokens(letters: &[char], notation: Notation) -> Vec<Token> {
    let mut tokens: Vec<Token> = Vec::new();
    let mut at = 0;
    // In `(1,5)` the comma separates, but not in `(1,5; 2)` or `(1,5, 2)`.
    let mut comma = notation.comma;
    // In a row of a table or a matrix, `2 1/2` is two numbers.
    let mut is_in_point = false;
    while let Some(&letter) = letters.get(at) {
        let rest = &letters[at..];
        let follows_space = at == 0 || letters[at - 1].is_whitespace();
        let previous = tokens.last().map(|token| &token.kind);
        let (kind, length) = match rest {
            [' ', ..] => {
                at += 1;
                continue;
            }
            _ if let Some(length) = date_length(rest) => (Kind::Word(rest[..length].iter().collect()), length),
            _ if (is_in_point || previous == Some(&Kind::Sign('=')))
                && let Some(mixed) = mixed_number(rest) =>
            {
                mixed
            }
            ['0'..='9', ..] => number(rest, Notation { comma, ..notation }),
            ['.', '0'..='9', ..] if at == 0 || !letters[at - 1].is_alphabetic() => number(rest, notation),
            ['x' | 'X', ..] if is_times(previous, rest, follows_space) => (Kind::Sign('*'), 1),
            _ if letter.is_alphabetic() => {
                let length = word_length(rest);
                let letters = rest[..length].iter().filter(|letter| !"_{}".contains(**letter));
                (Kind::Word(letters.collect::<String>().to_lowercase()), length)
            }
            ['-' | '=', '>', ..] => (Kind::Sign('→'), 2),
            ['<', '=', ..] => (Kind::Comparison("<="), 2),
            ['>', '=', ..] => (Kind::Comparison(">="), 2),
            ['<', ..] => (Kind::Comparison("<"), 1),
            ['>', ..] => (Kind::Comparison(">"), 1),
            _ => (Kind::Sign(letter), 1),
        };
        match letter {
            '(' | '[' if notation.comma == Comma::Decimal => {
                let inside: String = rest.iter().take(64).take_while(|letter| !")]".contains(**letter)).collect();
                comma = if inside.trim().contains([';', ' ']) { Comma::Decimal } else { Comma::Separator };
            }
            ')' | ']' => comma = notation.comma,
            _ => {}
        }
        if matches!(letter, '(' | ')') {
            is_in_point =
                rest.iter().take(64).take_while(|letter| **letter != ')').any(|letter| ",;".contains(*letter));
        }
        tokens.push(Token { kind, start: at, end: at + length, follows_space });
        at += length;
    }
    tokens
}

fn digits(letters: &[char]) -> usize {
    letters.iter().take_while(|letter| letter.is_ascii_digit()).count()
}

fn number(letters: &[char], notation: Notation) -> (Kind, usize) {
    let mut length = digits(letters);
    loop {
        let more = digits(letters.get(length + 1..).unwrap_or_default());
        let is_inside = match (letters.get(length), notation.comma) {
            (Some('.'), _) | (Some(','), Comma::Decimal) => more > 0,
            (Some(',' | ' ' | '\''), Comma::Thousands) => more == 3,
            _ => false,
        };
        if !is_inside {
            break;
        }
        length += 1 + more;
    }
    if let ['e' | 'E', '-' | '+', '0'..='9', ..] | ['e' | 'E', '0'..='9', ..] = letters[length..] {
        length += 2 + digits(&letters[length + 2..]);
    }
    let text: String = letters[..length].iter().collect();
    let Some(number) = notation.number(&text) else { return (Kind::Word(text), length) };
    let start = length + letters[length..].iter().take_while(|letter| letter.is_whitespace()).count();
    let unit = letters[start..].iter().take(24).take_while(|letter| letter.is_alphabetic() || "/%".contains(**letter));
    let unit: String = unit.collect();
    let unit = unit.trim_end_matches('/');
    if (notation.is_unit)(unit) {
        (Kind::Number(number, unit.to_owned()), start + unit.chars().count())
    } else {
        (Kind::Number(number, String::new()), length)
    }
}

/// Such as `2 1/2`.
fn mixed_number(letters: &[char]) -> Option<(Kind, usize)> {
    let mut length = 0;
    let mut part = |before: &[char]| {
        let rest = letters[length..].strip_prefix(before)?;
        length += before.len() + digits(rest);
        rest[..digits(rest)].iter().collect::<String>().parse::<f64>().ok()
    };
    let [whole, numerator, denominator] = [part(&[])?, part(&[' '])?, part(&['/'])?];
    let number = Number::exact(whole + numerator / denominator);
    (whole > 0.0 && numerator < denominator).then_some((Kind::Number(number, String::new()), length))
}

/// A word may end in a subscript or a prime, as in `p0`, `x_{k+1}` and `A'`.
fn word_length(letters: &[char]) -> usize {
    let length = letters.iter().take_while(|letter| letter.is_alphanumeric() || "_'".contains(**letter)).count();
    let subscript = letters[length..].iter().take(8).position(|letter| *letter == '}');
    match (letters[length - 1], &letters[length..], subscript) {
        ('_', ['{', ..], Some(end)) => length + end + 1,
        ('k' | 'i', ['+', '1', ..], _) if (2..=3).contains(&length) => length + 2,
        _ => length,
    }
}

/// As in `640 x 480` and `640x480`, but not in `2x1`, where 1 is a subscript.
fn is_times(previous: Option<&Kind>, rest: &[char], follows_space: bool) -> bool {
    match (previous, rest) {
        (Some(Kind::Number(number, _)), [_, ' ', '0'..='9', ..]) => follows_space && number.value != 0.0,
        (Some(Kind::Number(number, _)), [_, '0'..='9', ..]) => !follows_space && number.value > 4.0,
        _ => false,
    }
}

/// Such as `2024-03-01` or `1/2/2024`, which are not sums.
fn date_length(letters: &[char]) -> Option<usize> {
    let first = digits(letters);
    let mark = *letters.get(first).filter(|mark| first > 0 && "-/.".contains(**mark))?;
    let second = digits(&letters[first + 1..]);
    let start = first + second + 2;
    let third = digits(letters[start - 1..].strip_prefix(&[mark])?);
    let year = match [first, second, third] {
        [4, 1..=2, 1..=2] => &letters[..4],
        [1..=2, 1..=2, 4] => &letters[start..],
        _ => return None,
    };
    matches!(year, ['1', '9', ..] | ['2', '0', ..]).then_some(start + third)
}
