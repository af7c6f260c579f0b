//! Makes scenes of dumps of a machine's memory.

use std::sync::Arc;

use crate::base::diagnostic::{Error, Source, decode_if_text, decode_text, is_utf16, recognise_binary};
use crate::emulator::scene::{Scene, SceneConfig};
use crate::formats::Format;
use crate::language::starts_like_program;
use crate::machines::{Dump, Words, WordsFile, has_words};
use crate::model::setup::SetupOverrides;

/// A listing may start with a page of remarks.
const SAMPLE_BYTES: usize = 16 << 10;

impl SceneConfig {
    /// Raw bytes have no signature, and by chance they may have that of the format which was `detected`.
    pub(super) fn takes_as_dump(&self, name: &str, bytes: &[u8], detected: Format) -> bool {
        let has_machine = self.overrides.machine.is_some_and(has_words);
        let start = &bytes[..bytes.len().min(SAMPLE_BYTES)];
        let is_named = |ending| name.to_lowercase().ends_with(ending);
        match detected {
            _ if is_named(".df") || recognise_binary(start).is_some() && !(has_machine && Dump::is_named(name)) => {
                false
            }
            _ if Dump::is_tape(bytes) => true,
            // A terminal's bytes have 7 bits, and those of a display list do not.
            Format::Tek => has_machine && !is_named(".tek") && !start.is_ascii(),
            Format::Df => match decode_if_text(start) {
                Ok(text) if starts_like_program(&text) => false,
                Ok(text) if Dump::is_exported(&text) => true,
                Ok(text) if is_utf16(start) && !Dump::is_named(name) || !start.contains(&0) => {
                    let dumped = Dump::lines_in(&text);
                    let is_mostly_dumped = 2 * dumped > text.lines().filter(|line| !line.trim().is_empty()).count();
                    // Memory may start with many bytes that are all letters, such as 0xFF.
                    let is_binary = !is_utf16(start) && bytes.contains(&0);
                    is_mostly_dumped || Dump::is_named(name) || has_machine && (dumped > 0 || is_binary)
                }
                _ => has_machine || Dump::is_named(name),
            },
            _ => has_machine && Dump::is_named(name) && !start.is_ascii(),
        }
    }

    /// Does what `--load` says.
    pub(super) fn load_more(&self, words: &mut Words) -> Result<(), Error> {
        for load in &self.dump.loads {
            let name = load.path.to_string_lossy();
            let bytes = self.files.read(&load.path)?;
            let text = decode_text(&bytes);
            let dump = if Format::is_words(&name, &text) {
                let source = Arc::new(Source::with_text(&name, text));
                let file = WordsFile::read(&source, Some(words.machine)).map_err(|error| Error::new(&source, error))?;
                Ok(Dump::of_words(&file.words))
            } else {
                Dump::read(&name, &bytes)
            };
            dump.and_then(|dump| dump.load(words, load.address)).map_err(|error| Error::about(&name, error))?;
        }
        Ok(())
    }
}

impl Scene {
    pub(super) fn from_dump(name: &str, bytes: &[u8], config: &SceneConfig) -> Result<Self, Error> {
        let fault = |diagnostic| Error::about(name, diagnostic);
        let dump = Dump::read(name, bytes).map_err(fault)?;
        let mut words = dump.open(config.overrides.machine).map_err(fault)?;
        config.load_more(&mut words)?;
        if config.dump.start.is_none() {
            dump.find_start(&mut words).map_err(fault)?;
        }
        config.dump.apply(&mut words).map_err(fault)?;
        Self::of_words(Arc::new(Source::without_text(name)), words, SetupOverrides::default(), config).fitted()
    }
}
