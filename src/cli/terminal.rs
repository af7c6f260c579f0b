//! Results go to standard output, and messages to standard error.

use std::fmt::Display;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use anstream::{AutoStream, ColorChoice};

use super::failure::{Failure, unwritable};
use super::progress;
use crate::base::diagnostic::{Diagnostic, Error, Source};
use crate::emulator::{OmittedParts, Picture, Scene, no_effect};

/// Writes a result as it is, with no line end added.
pub fn print(result: impl Display) -> Result<(), Failure> {
    let mut out = BufWriter::new(io::stdout().lock());
    Ok(progress::suspend(|| write!(out, "{result}").and_then(|()| out.flush()))?)
}

pub fn print_json(value: &impl serde::Serialize) -> Result<(), Failure> {
    let mut out = BufWriter::new(io::stdout().lock());
    Ok(progress::suspend(|| {
        serde_json::to_writer_pretty(&mut out, value)?;
        writeln!(out).and_then(|()| out.flush())
    })?)
}

/// Writes one message. A failure is ignored, because there is nowhere to report it.
pub fn message(message: impl Display) {
    // The old Windows console knows no colour codes. This stream turns them into calls that it knows.
    let _ = progress::suspend(|| {
        if is_coloured() { writeln!(anstream::stderr(), "{message}") } else { writeln!(io::stderr(), "{message}") }
    });
}

pub fn report(error: &Error) {
    message(error.render(is_coloured()));
}

pub fn report_diagnostic(diagnostic: &Diagnostic, source: &Source) {
    message(diagnostic.render(source, is_coloured()));
}

/// Prints a warning that has no position in a file.
pub fn warn(message: impl Into<String>) {
    report(&Diagnostic::warning(message).into());
}

/// Prints warnings that have no position in a file.
pub fn warn_all(warnings: Vec<Diagnostic>) {
    warnings.into_iter().for_each(|warning| report(&warning.into()));
}

/// Warns if an option is given, and there is a reason why it has no effect.
pub fn warn_if(option: &str, is_given: bool, reason: Option<&str>) {
    warn_all(no_effect([(option, is_given, reason)]));
}

/// Prints the warnings about a file, one of its pictures, and the options that the result leaves out.
pub fn warn_about(scene: &Scene, picture: &Picture, omitted: OmittedParts) {
    scene.warnings(picture).iter().for_each(|warning| report_diagnostic(warning, &scene.source));
    warn_all(scene.unused_options(&picture.list, omitted));
}

/// Prints a failure, and returns the exit code.
pub fn conclude(result: Result<(), Failure>) -> ExitCode {
    let (error, code) = match result {
        Ok(()) => return ExitCode::SUCCESS,
        // The reader closed the pipe, as `head` does. That is not an error.
        Err(Failure::Write(cause)) if cause.kind() == io::ErrorKind::BrokenPipe => return ExitCode::SUCCESS,
        Err(Failure::Write(cause)) => (unwritable("standard output", &cause), 1),
        Err(Failure::Error(error)) => (error, 1),
        Err(Failure::Usage(diagnostic)) => (diagnostic.into(), 2),
        Err(Failure::Reported) => return ExitCode::FAILURE,
    };
    report(&error);
    ExitCode::from(code)
}

fn is_coloured() -> bool {
    AutoStream::choice(&io::stderr()) != ColorChoice::Never
}
