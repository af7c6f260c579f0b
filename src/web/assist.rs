//! The answers of `language::assist`, for the page's editor.

use serde::Serialize;

use super::utf16::{Offsets, byte_offset};
use crate::base::files::Files;
use crate::language::assist::{self, Assistant, Document, TokenKind};

#[derive(Serialize)]
#[cfg_attr(feature = "unstable-typescript", derive(ts_rs::TS))]
pub struct Token {
    range: [usize; 2],
    kind: String,
}

#[derive(Serialize)]
#[cfg_attr(feature = "unstable-typescript", derive(ts_rs::TS))]
pub struct Completions {
    /// What an item replaces.
    range: [usize; 2],
    items: Vec<Completion>,
}

#[derive(Serialize)]
#[cfg_attr(feature = "unstable-typescript", derive(ts_rs::TS))]
pub struct Completion {
    label: String,
    kind: String,
    detail: Option<String>,
    summary: Option<String>,
}

#[derive(Serialize)]
#[cfg_attr(feature = "unstable-typescript", derive(ts_rs::TS))]
pub struct Explanation {
    range: [usize; 2],
    code: Vec<String>,
    paragraphs: Vec<String>,
    example: Option<String>,
}

fn kind_name(kind: TokenKind) -> String {
    format!("{kind:?}").to_lowercase()
}

/// Of a very long text, only those around `offset`.
pub fn tokens(text: &str, offset: usize) -> Vec<Token> {
    let mut offsets = Offsets::new(text);
    let tokens = Document::around(text, byte_offset(text, offset)).tokens();
    tokens.into_iter().map(|token| Token { range: offsets.of(token.span), kind: kind_name(token.kind) }).collect()
}

pub fn completions(text: &str, offset: usize, files: &Files) -> Completions {
    let completions = Assistant::new(text, byte_offset(text, offset), files).completions();
    let items = completions.items.into_iter().map(|item| Completion {
        label: item.label,
        kind: kind_name(item.kind),
        detail: item.detail,
        summary: item.summary.map(String::from),
    });
    Completions { range: Offsets::new(text).of(completions.replaced), items: items.collect() }
}

pub fn hover(text: &str, offset: usize, files: &Files) -> Option<Explanation> {
    let (explanation, span) = Assistant::new(text, byte_offset(text, offset), files).explanation()?;
    let assist::Explanation { code, paragraphs, example } = explanation;
    Some(Explanation { range: Offsets::new(text).of(span), code, paragraphs, example: example.map(String::from) })
}
