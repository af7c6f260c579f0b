//! What a question gives besides its answer: warnings, or a refusal.

use std::fmt;

use crate::base::diagnostic::{Diagnostic, Error};
use crate::emulator::no_effect;

/// Why a question has no answer.
pub enum Refusal {
    /// The fault is in the question's words.
    Usage(Diagnostic),
    /// The fault is in a file, or in commands of the language.
    Input(Error),
}

impl From<Diagnostic> for Refusal {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::Usage(diagnostic)
    }
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self::Input(error)
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Usage(diagnostic) => Error::from(diagnostic.clone()).fmt(formatter),
            Self::Input(error) => error.fmt(formatter),
        }
    }
}

/// A warning for each of the options that is given.
pub fn warn_unused(warnings: &mut Vec<Error>, options: &[(&str, bool)], reason: &str) {
    let rows = options.iter().map(|(option, is_given)| (*option, *is_given, Some(reason)));
    warnings.extend(no_effect(rows).into_iter().map(Error::from));
}
