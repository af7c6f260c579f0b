//! A page's files.

use std::sync::Arc;

use crate::base::diagnostic::{Error, decode_if_text};
use crate::emulator::{Scene, SceneConfig};
use crate::language::{Bundle, FileAccess, Origin};

/// A larger file still runs, but an editor would be slow to show it.
const MAX_EDITED_BYTES: usize = 2 << 20;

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

    /// A name has `/` between its parts, and is relative to the main file's folder.
    pub fn add(&mut self, name: String, bytes: Vec<u8>) {
        Arc::make_mut(&mut self.files).insert(name, bytes);
    }

    pub(super) fn main_bytes(&self) -> &[u8] {
        self.files.get(&self.main).map_or(&[], Vec::as_slice)
    }

    pub(super) fn access(&self) -> FileAccess {
        FileAccess { origin: Origin::Bundle(self.files.clone()), root: None }
    }

    pub(super) fn scene(&self, config: &SceneConfig) -> Result<Scene, Error> {
        Scene::read(&self.main, self.main_bytes().to_vec(), config)
    }
}

/// A file's text with `\n` line ends, unless to edit it as text would damage it.
pub fn editable_text(bytes: &[u8]) -> Option<String> {
    let text = decode_if_text(bytes.get(..MAX_EDITED_BYTES + 1).map_or(Some(bytes), |_| None)?).ok()?;
    let is_code = |character: char| character.is_control() && !matches!(character, '\t' | '\r' | '\n');
    // DOS ends a text with Ctrl-Z. In a Tektronix or an HP-GL file, control codes are commands.
    let text = text.trim_end_matches('\u{1a}');
    (!text.contains(is_code)).then(|| text.replace("\r\n", "\n").replace('\r', "\n"))
}
