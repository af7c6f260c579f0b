//! Loads the files that a command names.

use std::io::{self, IsTerminal};

use super::{keep, progress, terminal};
use crate::base::diagnostic::Error;
use crate::base::files::Files;
use crate::base::units::Seconds;
use crate::base::wording::shortened;
use crate::emulator::{Input, Printer, Scene, SceneConfig};
use crate::formats::Format;
use crate::language::MAX_SHOWN_LENGTH;

pub fn file_help() -> String {
    format!("The file to read ({}), example:NAME, or - for standard input", Format::all_in_words())
}

/// The options for a run in a terminal, which goes as far as the time `until`.
pub fn config(options: &SceneConfig, files: &Files, until: Seconds) -> Result<SceneConfig, Error> {
    let config = SceneConfig { print: Some(printer()), until, ..options.reading(files)? };
    if let (Some(path), Some(store)) = (&config.keep, &config.kept) {
        keep::attach(path, store, files);
    }
    Ok(config)
}

/// Where `PRINT` writes in a command that has no window.
pub fn printer() -> Printer {
    if io::stderr().is_terminal() { Printer::Rationed(print_line) } else { Printer::Log(print_line) }
}

/// A file or a pipe gets the whole line.
pub fn print_line(line: &str) {
    if io::stderr().is_terminal() {
        terminal::message(shortened(line, MAX_SHOWN_LENGTH));
    } else {
        terminal::message(line);
    }
}

pub fn load(file: &Input, config: &SceneConfig) -> Result<Scene, Error> {
    // No spinner, if the user is typing the input.
    if *file == Input::Stdin && io::stdin().is_terminal() {
        return file.scene(config);
    }
    progress::with_spinner("reading", || file.scene(config))
}
