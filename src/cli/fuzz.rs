//! Ways into the readers that only the command uses, for the targets in `fuzz/`. Not part of the stable API.

use std::ffi::OsString;
use std::process::ExitCode;

pub use super::lsp::serve_to_the_end as language_server;
use crate::Error;
use crate::base::units::Seconds;
use crate::emulator::{Pause, SceneConfig, StreamItem, StreamReader};

/// Runs `randscan` with these arguments.
pub fn command(arguments: impl IntoIterator<Item = OsString>) -> ExitCode {
    super::run(["randscan".into()].into_iter().chain(arguments).collect())
}

/// Reads a stream that pauses after each piece, and runs each picture once. Returns the errors.
pub fn stream<'a>(pieces: impl IntoIterator<Item = &'a [u8]>, is_typed: bool) -> Vec<Error> {
    let mut reader = StreamReader::new("fuzz", SceneConfig::default(), is_typed);
    let mut errors = Vec::new();
    let mut run = |item| {
        let scene = match item {
            StreamItem::Picture(scene) => Ok(*scene),
            StreamItem::File(scene) => *scene,
            StreamItem::Error(error) => Err(error),
        };
        errors.extend(scene.and_then(|scene| scene.pass_at(Seconds::ZERO).map_err(|error| scene.error(error))).err());
    };
    for piece in pieces {
        reader.push(piece, &mut run);
        reader.pause(Pause::Waiting, &mut run);
    }
    reader.pause(Pause::End, &mut run);
    errors
}
