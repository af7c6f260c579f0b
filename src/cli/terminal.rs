//! Results go to standard output, and messages to standard error.

use std::fmt::Display;
use std::io::{self, BufWriter, Write};

use anstream::{AutoStream, ColorChoice};

use super::{Failure, progress};
use crate::base::diagnostic::{Diagnostic, Error, Source};
use crate::emulator::{Picture, Scene};

/// Writes a result as it is, with no line end added.
pub fn print(result: impl Display) -> Result<(), Failure> {
    let mut out = BufWriter::new(io::stdout().lock());
    Ok(progress::suspend(|| write!(out, "{result}").and_then(|()| out.flush()))?)
}

pub fn print_json(value: &serde_json::Value) -> Result<(), Failure> {
    print(format_args!("{value:#}\n"))
}

/// Writes one message. A failure is ignored, because there is nowhere to report it.
pub fn message(message: impl Display) {
    #[cfg(feature = "unstable-web")]
    if super::embedded::keep_message(&message) {
        return;
    }
    // The old Windows console knows no colour codes. This stream turns them into calls that it knows.
    let _ = progress::suspend(|| match is_coloured() {
        true => writeln!(anstream::stderr(), "{message}"),
        false => writeln!(io::stderr(), "{message}"),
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

/// Prints the warnings about a file and one of its pictures.
pub fn warn_about(scene: &Scene, picture: &Picture) {
    scene.warnings(picture).iter().for_each(|warning| report_diagnostic(warning, &scene.source));
}

fn is_coloured() -> bool {
    !cfg!(target_family = "wasm") && AutoStream::choice(&io::stderr()) != ColorChoice::Never
}
