//! Cuts any text into words and signs, by the grammar's `tokens` rule. It never fails.

use pest::Parser as _;

use super::braces::{closing_brace, format_start};
use super::grammar::{Grammar, Rule};
use super::tree::Word;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lexeme {
    Name,
    /// A number, a duration, or a colour such as `#f80`.
    Number,
    /// With its quotes. The closing one may be missing.
    Text,
    Comment,
    Operator,
    /// A bracket, a comma, a colon or a dot.
    Punctuation,
    Invalid,
}

/// Spaces, line ends and `;` are left out.
pub fn lexemes(text: Word<'_>) -> impl Iterator<Item = (Lexeme, Word<'_>)> {
    Grammar::parse(Rule::tokens, text.text).into_iter().flatten().filter_map(move |pair| {
        let lexeme = match pair.as_rule() {
            Rule::EOI => return None,
            Rule::name => Lexeme::Name,
            Rule::number | Rule::hex => Lexeme::Number,
            Rule::text | Rule::open_text => Lexeme::Text,
            Rule::remark => Lexeme::Comment,
            Rule::assign_sign | Rule::infix | Rule::prefix => Lexeme::Operator,
            _ if matches!(pair.as_str(), "(" | ")" | "[" | "]" | "," | "{" | "}" | ":" | ".") => Lexeme::Punctuation,
            _ => Lexeme::Invalid,
        };
        Some((lexeme, text.of_pair(&pair)))
    })
}

/// The expressions between braces in a text. One whose brace is left open goes on to the closing quote.
pub fn fields(text: Word<'_>) -> impl Iterator<Item = Word<'_>> {
    let mut position = 0;
    std::iter::from_fn(move || {
        loop {
            position += text.text[position..].find('{')? + 1;
            let rest = &text.text[position..];
            if !rest.starts_with('{') {
                let start = position;
                let open_end = || rest.find(['}', '"', '“', '”']).unwrap_or(rest.len());
                let field = &rest[..closing_brace(&text.text[start - 1..]).map_or_else(open_end, |close| close - 1)];
                position += format_start(field).unwrap_or(field.len());
                return Some(text.slice(start..position));
            }
            position += 1;
        }
    })
}
