//! Reads numbers and points as books print them: `2 3`, `2,3`, `(2, 3)` or `A(2,3)`.
//!
//! Brackets and commas say which numbers belong together. A number that fits no point is an error.

use std::collections::HashSet;
use std::ffi::OsString;

use crate::analysis::trace::corners::{Corner, letter_name};
use crate::analysis::trace::exact::{Exact, ExactPoint, approximate, from_decimal, whole};
use crate::base::diagnostic::{Diagnostic, Error, Result};
use crate::base::limits;
use crate::base::units::round;
use crate::base::wording::{counted, quoted};

/// Exact arithmetic on longer numbers would be slow.
const MAX_DECIMALS: usize = 40;
const MAX_NAME_LENGTH: usize = 8;
/// Words that a book prints between points.
const CONNECTIVES: [&str; 3] = ["from", "to", "and"];
const HINT: &str = "write each point as 2 3, as 2,3, or in quotation marks as \"A(2, 3)\"";

enum Item {
    Number(Exact),
    Point(TypedPoint),
}

pub struct TypedPoint {
    name: Option<String>,
    pub numbers: Vec<Exact>,
}

/// Clap takes a word such as `-1,2`, `-.5` or `-3)` for an option. With a real minus sign, it is a value.
pub fn with_minus_sign(word: OsString) -> OsString {
    let is_misread = |rest: &&str| {
        rest.starts_with(|first: char| first.is_ascii_digit() || first == '.')
            && !rest.bytes().all(|byte| byte.is_ascii_digit())
    };
    let rest = word.to_str().and_then(|text| text.strip_prefix('-')).filter(is_misread);
    rest.map(|rest| format!("−{rest}").into()).unwrap_or(word)
}

/// A decimal, or a fraction such as `1/3`.
pub fn exact_number(text: &str) -> Result<Exact, String> {
    let decimal = |text: &str| {
        let value: f64 = text.trim().replace(['−', '–'], "-").parse().map_err(|_| "it is not a number")?;
        // The shortest decimal that stands for the binary number is the one that was typed.
        let digits = value.to_string();
        if digits.split_once('.').is_some_and(|(_, fraction)| fraction.len() > MAX_DECIMALS) {
            return Err(format!("a number can have at most {MAX_DECIMALS} decimal places"));
        }
        from_decimal(&digits).filter(is_coordinate).ok_or_else(range_rule)
    };
    let (numerator, denominator) = text.split_once('/').unwrap_or((text, "1"));
    let denominator = decimal(denominator)?;
    if denominator == whole(0) {
        return Err("it divides by 0".to_owned());
    }
    Some(decimal(numerator)? / denominator).filter(is_coordinate).ok_or_else(range_rule)
}

fn is_coordinate(value: &Exact) -> bool {
    let max = limits::MAX_COORDINATE as i64;
    (whole(-max)..=whole(max)).contains(value)
}

fn range_rule() -> String {
    format!("a coordinate must be a number from -{0:e} to {0:e}", limits::MAX_COORDINATE)
}

/// Exactly one number for each of `names`, which come in pairs such as X and Y.
pub fn numbers<const COUNT: usize>(words: &[String], names: [&str; COUNT]) -> Result<[Exact; COUNT]> {
    let mut numbers = Vec::new();
    let mut is_paired = true;
    for item in items(words)? {
        match item {
            Item::Number(number) => numbers.push(number),
            Item::Point(point) => {
                is_paired &= point.numbers.len() == COUNT || point.numbers.len() == 2 && numbers.len() % 2 == 0;
                numbers.extend(point.numbers);
            }
        }
    }
    let names = names.join(" ");
    let hint = format!("write {names}; a decimal has a point, as in 2.5, and no comma");
    let count = numbers.len();
    match numbers.try_into() {
        Ok(numbers) if is_paired => Ok(numbers),
        Ok(_) => Err(Diagnostic::error(format!("the brackets or commas do not fit {names}")).hint(hint)),
        Err(_) => Err(Diagnostic::error(format!("this needs {COUNT} numbers, not {count}")).hint(hint)),
    }
}

/// Points that all have the same size. That is `size`, unless brackets or commas group the numbers.
pub fn points(words: &[String], size: usize) -> Result<Vec<TypedPoint>> {
    let mut loose = Vec::new();
    let mut points = Vec::new();
    for item in items(words)? {
        match item {
            Item::Number(number) => loose.push(number),
            Item::Point(point) => points.push(point),
        }
    }
    let count = counted(loose.len() as u64, "number");
    if points.is_empty() {
        if loose.len() % size != 0 {
            return Err(Diagnostic::error(format!("{count} cannot be split into points in {size}D")).hint(HINT));
        }
        return Ok(loose.chunks(size).map(|numbers| TypedPoint { name: None, numbers: numbers.into() }).collect());
    }
    if !loose.is_empty() {
        return Err(Diagnostic::error(format!("this has points, and also {count} outside any point"))
            .hint("write all the points in the same way; a decimal has a point, as in 2.5, and no comma"));
    }
    if let Some(point) = points.iter().find(|point| !(2..=3).contains(&point.numbers.len())) {
        let count = counted(point.numbers.len() as u64, "number");
        return Err(Diagnostic::error(format!("a point cannot have {count}")).hint(HINT));
    }
    if points.iter().any(|point| point.numbers.len() != points[0].numbers.len()) {
        return Err(Diagnostic::error("some points have 2 numbers, and some have 3").hint("give each the same number"));
    }
    Ok(points)
}

/// The names that were typed, if each point has one of its own. Otherwise, `default` makes one from an index.
pub fn names(points: &[TypedPoint], default: impl Fn(usize) -> String) -> Vec<String> {
    let typed: Vec<String> = points.iter().filter_map(|point| point.name.clone()).collect();
    if typed.iter().collect::<HashSet<_>>().len() == points.len() {
        typed
    } else {
        (0..points.len()).map(default).collect()
    }
}

/// Points in 2D. `default_name` is given an index and the number of points.
pub fn corners(words: &[String], default_name: fn(usize, usize) -> String) -> Result<Vec<Corner>> {
    let points = points(words, 2)?;
    let corner = |(point, name): (&TypedPoint, String)| match &point.numbers[..] {
        [x, y] => Ok(Corner { name, at: ExactPoint::new(x, y) }),
        _ => Err(Diagnostic::error("this works in 2D, so a point cannot have 3 numbers").hint(HINT)),
    };
    points.iter().zip(names(&points, |index| default_name(index, points.len()))).map(corner).collect()
}

/// A, B, C and so on.
pub fn lettered(index: usize, count: usize) -> String {
    letter_name(index, count, 'P')
}

fn items(words: &[String]) -> Result<Vec<Item>> {
    let text = words.join(" ").replace(['[', '（'], "(").replace([']', '）'], ")").replace('，', ",");
    let mut items = Vec::new();
    let mut rest = text.as_str();
    let mut follows_bracket = false;
    loop {
        let (before, after) = rest.split_once('(').map_or((rest, None), |(before, after)| (before, Some(after)));
        let (before, name) = if after.is_some() { split_name(before) } else { (before, None) };
        // As in `(1, 2)-(3, 4).`, where neither sign is part of a number.
        if !(follows_bracket && ["-", "–", "→", "."].contains(&before.trim())) {
            items.extend(unbracketed(before)?);
        }
        let Some(after) = after else { return Ok(items) };
        let not_closed = || Diagnostic::error("a bracket is not closed").hint(HINT);
        let (inside, after) = after.split_once(')').ok_or_else(not_closed)?;
        items.push(Item::Point(TypedPoint { name: name.map(str::to_owned), numbers: bracketed(inside)? }));
        rest = after;
        follows_bracket = true;
    }
}

/// Splits off the name at the end of the text before a bracket, such as `A`, `P1 =` or `B'`.
fn split_name(text: &str) -> (&str, Option<&str>) {
    let named = text.trim_end_matches([' ', '=', ':']);
    let before = named.trim_end_matches(|letter: char| letter.is_alphanumeric() || "'′_".contains(letter));
    let name = &named[before.len()..];
    let is_name = name.starts_with(char::is_alphabetic)
        && name.chars().count() <= MAX_NAME_LENGTH
        && !CONNECTIVES.contains(&name);
    if is_name { (before, Some(name)) } else { (text, None) }
}

fn bracketed(text: &str) -> Result<Vec<Exact>> {
    if text.contains(';') {
        // Books that write a decimal comma separate the numbers in this way.
        text.split(';').map(|part| number(&part.replace(',', "."))).collect()
    } else if text.contains(',') {
        comma_separated(text)
    } else {
        text.split_whitespace().map(number).collect()
    }
}

fn unbracketed(text: &str) -> Result<Vec<Item>> {
    let words = text.split(|letter: char| letter.is_whitespace() || letter == ';').map(|word| word.trim_matches(','));
    let mut items = Vec::new();
    for word in words.filter(|word| !word.is_empty() && !CONNECTIVES.contains(word)) {
        let numbers = comma_separated(word)?;
        if (2..=3).contains(&numbers.len()) {
            items.push(Item::Point(TypedPoint { name: None, numbers }));
        } else {
            items.extend(numbers.into_iter().map(Item::Number));
        }
    }
    Ok(items)
}

fn comma_separated(text: &str) -> Result<Vec<Exact>> {
    let is_thousands =
        |part: &str| part.len() == 3 && part.starts_with('0') && part.bytes().all(|byte| byte.is_ascii_digit());
    if text.split(',').skip(1).any(is_thousands) {
        return Err(Diagnostic::error(format!("{} seems to have a comma between thousands", quoted(text)))
            .hint("a comma separates numbers, so write 1000 without one"));
    }
    text.split(',').map(number).collect()
}

fn number(text: &str) -> Result<Exact> {
    exact_number(text)
        .map_err(|why| Diagnostic::error(format!("{} cannot be used: {why}", quoted(text.trim()))).hint(HINT))
}

/// Rounds as the frame buffer does, with a warning if that changes a number.
pub fn rounded_to_pixels<const COUNT: usize>(numbers: &[Exact; COUNT], warnings: &mut Vec<Error>) -> [i64; COUNT] {
    let rounded = numbers.each_ref().map(|number| round(approximate(number)));
    if !numbers.iter().all(Exact::is_integer) {
        let listed = rounded.map(|number| number.to_string()).join(" ");
        let message = format!("the algorithm works on whole pixels, so the numbers are rounded to {listed}");
        warnings.push(Diagnostic::warning(message).into());
    }
    rounded
}
