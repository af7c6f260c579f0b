//! Handles command lines that clap would misread.

use std::ffi::OsString;
use std::path::Path;

use super::Failure;
use crate::analysis::trace::question::with_minus_sign;
use crate::base::named::closest;
use crate::base::wording::{printable, quoted};
use crate::emulator::Input;
use crate::language::examples::example_named;

/// Detects a misspelt command, and `-o` without `render`. Clap would take the first word as a file to show.
pub fn missing_command(words: &[OsString], program: &clap::Command) -> Option<Failure> {
    let commands = || program.get_subcommands().map(clap::Command::get_name).chain(["help"]);
    let first =
        words.get(1)?.to_str().filter(|first| !first.starts_with('-') && commands().all(|name| name != *first))?;
    let is_example = matches!(Input::from(words[1].clone()), Input::Example(_)) || example_named(first).is_ok();
    let is_file = is_example || first.contains(['.', '/', '\\']) || Path::new(first).exists();
    if !is_file && let Some(command) = closest(first, commands()) {
        return Some(Failure::usage(
            format!("unknown command {}", quoted(first)),
            format!("did you mean `{command}`?"),
        ));
    }
    let hint = format!("write `randscan render {} -o picture.png`", printable(first));
    words
        .iter()
        .any(|word| word == "-o" || word == "--output")
        .then(|| Failure::usage("the window cannot write a file with -o", hint))
}

/// Detects `--rate` where `--point-rate` is meant. Clap would suggest `--raster`.
pub fn misplaced_rate(words: &[OsString]) -> Option<Failure> {
    let is_rate = |word: &OsString| word == "--rate" || word.as_encoded_bytes().starts_with(b"--rate=");
    let takes_rate = words.get(1).is_some_and(|command| command == "convert" || command == "help");
    (!takes_rate && words.iter().any(is_rate)).then(|| {
        Failure::usage(
            "--rate is only for a file that `convert` writes",
            "to play an ILDA file at another rate, use --point-rate",
        )
    })
}

/// After `trace`, stops clap from taking a point such as `-1,2` for an option.
pub fn protect_negative_points(words: Vec<OsString>) -> Vec<OsString> {
    let is_trace = words.get(1).is_some_and(|command| command == "trace");
    if is_trace { words.into_iter().map(with_minus_sign).collect() } else { words }
}
