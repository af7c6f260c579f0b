//! Places the compiler's diagnostics in an editor's text.
//!
//! The compiler works on a [`Source`], in which line ends and accents have been normalised. So its offsets are not
//! the editor's, and a place is carried over by its line and its column.

use std::borrow::Cow;

use unicode_normalization::{UnicodeNormalization, is_nfc};

use super::document::with_plain_line_ends;
use crate::base::diagnostic::{Diagnostic, Error, Severity, Source, Span};
use crate::language::vocabulary::is_letter;

#[derive(Clone, Debug, PartialEq)]
pub struct Problem {
    pub severity: Severity,
    /// With the notes and the hint, each on a line of its own.
    pub message: String,
    /// A problem in another file is shown at the `INCLUDE` or `DRAW`. One with no place is shown on the first line.
    pub span: Span,
    /// For a problem in another file: that file's name, relative to the text's folder, and the line from 1.
    pub elsewhere: Option<(String, usize)>,
    pub fix: Option<Fix>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Fix {
    pub span: Span,
    pub replacement: String,
}

/// `found` holds the errors or the warnings from compiling `text`.
pub fn problems(text: &str, found: &Error) -> Vec<Problem> {
    if found.diagnostics.is_empty() {
        return Vec::new();
    }
    let lines = Lines::new(text);
    found
        .diagnostics
        .iter()
        .map(|diagnostic| problem(&lines, diagnostic, diagnostic.source_or(&found.source)))
        .collect()
}

fn problem(lines: &Lines<'_>, diagnostic: &Diagnostic, source: &Source) -> Problem {
    let place = diagnostic.span.and_then(|span| source.chain(span).last().map_or(Some(span), |file| file.command));
    let span = place.and_then(|Span { start, end }| {
        let offset = |at| source.position(Span { start: at, end: at }).map(|position| lines.offset(position));
        Some(Span::new(offset(start)?, offset(end).or(offset(start))?))
    });
    let elsewhere = diagnostic.span.and_then(|span| {
        let file = source.chain(span).next().filter(|file| file.source.name() != source.name())?;
        Some((file.source.name().to_owned(), source.position(span)?.0))
    });
    // A DEF from an earlier picture of a film is a source of its own, but it is in the same text.
    let span = span.or_else(|| {
        if elsewhere.is_some() {
            return None;
        }
        let start = lines.offset(source.position(diagnostic.span?)?);
        Some(Span::new(start, start))
    });
    let heading = match &elsewhere {
        Some((name, line)) => format!("{name}, line {line}: {}", diagnostic.message),
        None => diagnostic.message.clone(),
    };
    let notes = diagnostic.note_texts(source).into_iter().map(|note| format!("\nnote: {note}"));
    let hint = diagnostic.hint.iter().map(|hint| format!("\nhelp: {hint}"));
    Problem {
        severity: diagnostic.severity,
        message: heading + &notes.chain(hint).collect::<String>(),
        span: span.unwrap_or_else(|| Span::new(0, lines.line(1).1.trim_end().len())),
        fix: if elsewhere.is_none() { span.and_then(|span| fix(&lines.text, span, diagnostic)) } else { None },
        elsewhere,
    }
}

/// Replaces the word that the message quotes by the one that the hint suggests.
fn fix(text: &str, span: Span, diagnostic: &Diagnostic) -> Option<Fix> {
    let meant = diagnostic.hint.as_ref()?.strip_prefix("did you mean `")?.split('`').next()?;
    let wrong = diagnostic.message.split('`').nth(1)?;
    let marked = text.get(span.range())?;
    let is_whole_word =
        |at: &usize| !marked[..*at].ends_with(is_letter) && !marked[at + wrong.len()..].starts_with(is_letter);
    let start = span.range().start + marked.match_indices(wrong).map(|(at, _)| at).find(is_whole_word)?;
    // A long name is shortened in a message, and `#rrggbb` is only a pattern.
    let is_word = meant.chars().all(|character| is_letter(character) || matches!(character, '-' | ' '));
    is_word.then(|| Fix { span: Span::new(start, start + wrong.len()), replacement: meant.to_owned() })
}

/// The editor's text, cut into lines as the compiler counts them.
struct Lines<'a> {
    text: Cow<'a, str>,
    starts: Vec<usize>,
}

impl<'a> Lines<'a> {
    fn new(text: &'a str) -> Self {
        let text = with_plain_line_ends(text);
        let starts = std::iter::once(0).chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect();
        Self { text, starts }
    }

    /// The offset and the text of a line, numbered from 1.
    fn line(&self, number: usize) -> (usize, &str) {
        let start = self.starts.get(number - 1).copied().unwrap_or(self.text.len());
        (start, self.text[start..].split('\n').next().unwrap_or_default())
    }

    /// The line and the column count from 1, and the column counts characters after normalisation.
    fn offset(&self, (number, column): (usize, usize)) -> usize {
        let (start, line) = self.line(number);
        if is_nfc(line) {
            return start + line.char_indices().nth(column - 1).map_or(line.len(), |(at, _)| at);
        }
        // Bisects for the longest start of the line that has fewer characters than `column`.
        let mut fits = 0;
        let mut too_long = line.len() + 1;
        while too_long - fits > 1 {
            let middle = fits.midpoint(too_long);
            if line[..line.floor_char_boundary(middle)].nfc().count() < column {
                fits = middle;
            } else {
                too_long = middle;
            }
        }
        start + line.floor_char_boundary(fits)
    }
}
