//! The answers of `language::assist`, for the page's editor.

use serde_json::{Value, json};

use super::Project;
use super::utf16::{Offsets, byte_offset};
use crate::base::diagnostic::Error;
use crate::language::assist::{self, Assistant, Document, TokenKind};

fn kind_name(kind: TokenKind) -> String {
    format!("{kind:?}").to_lowercase()
}

/// Of a very long text, only those around `offset`.
pub fn tokens(text: &str, offset: usize) -> Value {
    let mut offsets = Offsets::new(text);
    let tokens = Document::around(text, byte_offset(text, offset)).tokens();
    tokens.into_iter().map(|token| json!([offsets.of(token.span), kind_name(token.kind)])).collect()
}

pub fn completions(text: &str, offset: usize, project: &Project) -> Value {
    let completions = Assistant::new(text, byte_offset(text, offset), &project.access()).completions();
    let items = completions.items.into_iter().map(|item| {
        json!({ "label": item.label, "kind": kind_name(item.kind), "detail": item.detail, "summary": item.summary })
    });
    json!({ "range": Offsets::new(text).of(completions.replaced), "items": items.collect::<Value>() })
}

pub fn hover(text: &str, offset: usize, project: &Project) -> Value {
    let found = Assistant::new(text, byte_offset(text, offset), &project.access()).explanation();
    found.map_or(Value::Null, |(explanation, span)| {
        let assist::Explanation { code, paragraphs, example } = explanation;
        json!({ "range": Offsets::new(text).of(span), "code": code, "paragraphs": paragraphs, "example": example })
    })
}

/// Each diagnostic with its place in `text`, and as the terminal shows it.
pub fn problems(text: &str, found: &Error) -> Value {
    let mut offsets = Offsets::new(text);
    let problems = assist::problems(text, found).into_iter().zip(&found.diagnostics).map(|(problem, diagnostic)| {
        let has_place = diagnostic.span.is_some() && found.source.has_text();
        json!({
            "severity": problem.severity.name(),
            "message": problem.message,
            "report": diagnostic.render(&found.source, false),
            "range": has_place.then(|| offsets.of(problem.span)),
            "fix": problem.fix.map(|fix| json!({ "range": offsets.of(fix.span), "replacement": fix.replacement })),
        })
    });
    problems.collect()
}
