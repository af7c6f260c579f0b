use std::io;

use crate::base::diagnostic::{Diagnostic, Error};
use crate::base::files::describe_io_error;

/// Why a command stopped early.
#[derive(Debug)]
pub enum Failure {
    /// An error in the input or the environment. The exit code is 1.
    Error(Error),
    /// An error in the command line. The exit code is 2.
    Usage(Diagnostic),
    /// An error while writing. `Output` turns this into an error that names the file.
    Write(io::Error),
    /// An error or a failed test that has already been printed.
    Reported,
}

impl Failure {
    pub fn usage(message: impl Into<String>, hint: impl Into<String>) -> Self {
        Self::Usage(Diagnostic::error(message).hint(hint))
    }
}

pub fn unwritable(name: &str, cause: &io::Error) -> Error {
    Error::about(name, Diagnostic::error(format!("this cannot be written: {}", describe_io_error(cause))))
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

impl From<Diagnostic> for Failure {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::Error(diagnostic.into())
    }
}

impl From<io::Error> for Failure {
    fn from(cause: io::Error) -> Self {
        Self::Write(cause)
    }
}
