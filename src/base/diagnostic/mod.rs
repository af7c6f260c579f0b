//! Errors and warnings as data, and the text they point into.

mod decode;
mod error;
mod report;
mod source;

use std::ops::{Deref, DerefMut};
use std::sync::Arc;

pub use decode::{decode_if_text, decode_text, is_utf16, recognise_binary, without_utf16};
pub use error::Error;
pub use source::{OtherFile, Source, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
}

impl Severity {
    pub fn name(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Warning => "warning",
        }
    }
}

/// What is wrong, where, and what to do about it. It is boxed, so that a `Result` is small and cheap to pass on.
#[derive(Clone, Debug, PartialEq)]
pub struct Diagnostic(Box<Details>);

#[derive(Clone, Debug, PartialEq)]
pub struct Details {
    pub severity: Severity,
    pub message: String,
    pub span: Option<Span>,
    pub hint: Option<String>,
    /// Circumstances, such as the calls that led here.
    pub notes: Vec<Note>,
    /// What its spans point into, if that is one picture of a stream or a film.
    pub picture: Option<SceneSource>,
}

#[derive(Clone, Debug)]
pub struct SceneSource(pub Arc<Source>);

impl PartialEq for SceneSource {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Note {
    pub text: String,
    pub span: Option<Span>,
    /// Whether the span is a call that led to the fault. The innermost call comes first.
    pub is_call: bool,
}

pub type Result<T, E = Diagnostic> = std::result::Result<T, E>;

impl Deref for Diagnostic {
    type Target = Details;

    fn deref(&self) -> &Details {
        &self.0
    }
}

impl DerefMut for Diagnostic {
    fn deref_mut(&mut self) -> &mut Details {
        &mut self.0
    }
}

impl Diagnostic {
    #[cold]
    #[inline(never)]
    fn new(severity: Severity, message: impl Into<String>) -> Self {
        let message = message.into();
        Self(Box::new(Details { severity, message, span: None, hint: None, notes: Vec::new(), picture: None }))
    }

    pub fn error(message: impl Into<String>) -> Self {
        Self::new(Severity::Error, message)
    }

    pub fn warning(message: impl Into<String>) -> Self {
        Self::new(Severity::Warning, message)
    }

    pub fn into_details(self) -> Details {
        *self.0
    }

    /// Replaces its place.
    pub fn with_span(mut self, span: Option<Span>) -> Self {
        self.span = span;
        self
    }

    /// Puts some words before its message.
    pub fn prefixed(mut self, words: &str) -> Self {
        self.message.insert_str(0, words);
        self
    }

    /// Gives it a place, unless it already has a more exact one.
    pub fn at(mut self, span: Span) -> Self {
        self.span.get_or_insert(span);
        self
    }

    /// Says which picture its spans point into, unless that is known already.
    pub fn in_picture(mut self, source: &Arc<Source>) -> Self {
        self.picture.get_or_insert_with(|| SceneSource(source.clone()));
        self
    }

    /// The source that its spans point into.
    pub fn source_or<'a>(&'a self, file: &'a Source) -> &'a Source {
        self.picture.as_ref().map_or(file, |picture| &picture.0)
    }

    #[inline(never)]
    pub fn hint(mut self, hint: impl Into<String>) -> Self {
        self.hint = Some(hint.into());
        self
    }

    #[inline(never)]
    pub fn note(mut self, text: impl Into<String>, span: Option<Span>) -> Self {
        self.notes.push(Note { text: text.into(), span, is_call: false });
        self
    }

    /// A note about a call that led to the fault.
    pub fn called_from(mut self, text: impl Into<String>, span: Option<Span>) -> Self {
        self.notes.push(Note { text: text.into(), span, is_call: true });
        self
    }
}
