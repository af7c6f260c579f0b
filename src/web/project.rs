//! A page's files.

use std::sync::Arc;

use super::options::{self, NamedOptions};
use crate::base::diagnostic::{Error, decode_if_text, is_utf16};
use crate::base::files::{Bundle, Files, Origin};
use crate::emulator::{Input, Scene, SceneConfig};
use crate::formats::Format;
use crate::language::starts_like_program;

/// A larger file still runs, but an editor would be slow to show it.
pub const MAX_EDITED_BYTES: usize = 2 << 20;

/// The file to run, and the files that it may read.
#[derive(Clone)]
pub struct Project {
    pub(super) main: String,
    pub(super) files: Bundle,
}

impl Project {
    /// `main` names the file to run, which must be added like the others.
    pub fn new(main: String) -> Self {
        Self { main, files: Bundle::default() }
    }

    /// A name has `/` between its parts, and is relative to the project's top folder.
    pub fn add(&mut self, name: String, bytes: Vec<u8>) {
        Arc::make_mut(&mut self.files).insert(name, bytes);
    }

    /// A reader with an empty record, for the program in the file `name`.
    pub(super) fn files_for(&self, name: &str) -> Files {
        Files::new(Origin::Bundle(self.files.clone(), Some(name.into())), None)
    }

    /// The options for one load. Its `files` then know which files the program has looked for in vain.
    pub(super) fn config(&self, options: &NamedOptions) -> Result<SceneConfig, String> {
        options::parse::<SceneConfig>(options)?.reading(&self.files_for(&self.main)).map_err(|error| error.to_string())
    }

    pub(super) fn scene(&self, config: &SceneConfig) -> Result<Scene, Error> {
        Input::File(self.main.clone().into()).scene(config)
    }
}

/// A file's text with `\n` line ends, unless to edit it as text would damage it.
pub fn editable_text(name: &str, bytes: &[u8]) -> Option<String> {
    if bytes.len() > MAX_EDITED_BYTES {
        return None;
    }
    // A plot's bytes from 128 up are packed numbers, or letters of the plotter's own.
    if !bytes.is_ascii() && !is_utf16(bytes) && Format::detect(name, bytes, starts_like_program) == Format::Hpgl {
        return None;
    }
    let text = decode_if_text(bytes).ok()?;
    let is_code = |character: char| character.is_control() && !matches!(character, '\t' | '\r' | '\n');
    // DOS ends a text with Ctrl-Z. In a Tektronix or an HP-GL file, control codes are commands.
    let text = text.trim_end_matches('\u{1a}');
    (!text.contains(is_code)).then(|| text.replace("\r\n", "\n").replace('\r', "\n"))
}
