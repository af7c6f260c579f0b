//! Text with values in it: `"score {n}"`, `"{x:.2}"`.

use super::braces::{closing_brace, format_start};
use super::parser::parse_expression;
use super::tree::{Expression, Word};
use crate::base::diagnostic::{Diagnostic, Result, Span};
use crate::language::value::Format;

const MAX_DECIMALS: usize = 15;
const MAX_WIDTH: usize = 200;

#[derive(Clone, Debug, Default)]
pub struct Template {
    /// The words before each value, and that value's format.
    pub fields: Vec<(String, Format)>,
    pub ending: String,
}

impl Template {
    /// The template, and the expression for each of its values.
    pub fn parse(whole: Word<'_>) -> Result<(Self, Vec<Expression<'_>>)> {
        let mut template = Self::default();
        let mut values = Vec::new();
        let mut rest = whole.text;
        while let Some(character) = rest.chars().next() {
            const ESCAPES: [(&str, char); 5] = [("{{", '{'), ("}}", '}'), ("\\n", '\n'), ("\\\"", '"'), ("\\\\", '\\')];
            if let Some((written, meant)) = ESCAPES.iter().find(|(written, _)| rest.starts_with(written)) {
                template.ending.push(*meant);
                rest = &rest[written.len()..];
            } else if character == '{' {
                let start = whole.span.end as usize - rest.len();
                let (value, format, length) = field(rest, start)?;
                template.fields.push((std::mem::take(&mut template.ending), format));
                values.push(value);
                rest = &rest[length..];
            } else {
                template.ending.push(character);
                rest = &rest[character.len_utf8()..];
            }
        }
        Ok((template, values))
    }
}

/// Reads the `{…}` that `rest` starts with: its value, its format and its length.
fn field(rest: &str, start: usize) -> Result<(Expression<'_>, Format, usize)> {
    let wrong = |message: &str, length: usize| {
        let hint =
            "write `{x}` for a value, `{x:.2}` for two decimal places, `{x:04}` for four digits, or `{{` for a brace";
        Diagnostic::error(message).hint(hint).at(Span::new(start, start + length))
    };
    let close = closing_brace(rest).or_else(|| rest.find('}')).ok_or_else(|| wrong("this brace is left open", 1))?;
    let inside = &rest[1..close];
    let (text, written) = inside.split_at(format_start(inside).unwrap_or(inside.len()));
    let format = written.strip_prefix(':').map_or(Some(Format::default()), format).ok_or_else(|| {
        let rule = format!("a format has a width up to {MAX_WIDTH}, or up to {MAX_DECIMALS} decimal places, or both");
        wrong(&rule, close + 1)
    })?;
    if text.trim().is_empty() {
        return Err(wrong("these braces are empty", close + 1));
    }
    let value = parse_expression(Word::new(text, start + 1))?;
    Ok((value, format, close + 1))
}

/// `8`, `04`, `.2` or `8.2`. A last `f` or `d`, as in C, changes nothing.
fn format(written: &str) -> Option<Format> {
    let written = written.trim().trim_end_matches(['f', 'd']);
    let number = |digits: &str, most: usize| {
        let value = digits.parse().ok().filter(|value| *value <= most)?;
        digits.starts_with(|first: char| first.is_ascii_digit()).then_some(value)
    };
    let (width, decimals) = match written.split_once('.') {
        Some(("", places)) => (0, Some(number(places, MAX_DECIMALS)?)),
        Some((width, places)) => (number(width, MAX_WIDTH)?, Some(number(places, MAX_DECIMALS)?)),
        None => (number(written, MAX_WIDTH)?, None),
    };
    Some(Format { width, has_zeros: written.starts_with('0'), decimals })
}
