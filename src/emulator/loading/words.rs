//! Makes scenes of `.words` files.

use std::sync::Arc;

use crate::base::diagnostic::{Error, Source};
use crate::emulator::scene::{Provenance, Scene, SceneConfig};
use crate::formats::Format;
use crate::machines::{Words, WordsFile};

impl SceneConfig {
    /// Whether a text is the memory of a machine, and not a program.
    pub(super) fn takes_as_words(&self, name: &str, text: &str) -> bool {
        self.format.map_or_else(|| Format::is_words(name, text), |format| format == Format::Words)
    }
}

impl Scene {
    /// Reads one picture, and leaves `--fit` to the caller. `earlier` is the memory after the picture before it.
    pub(super) fn read_words(source: Source, earlier: Option<&Words>, config: &SceneConfig) -> Result<Self, Error> {
        let source = Arc::new(source);
        let file = match earlier {
            Some(words) => WordsFile::read_after(words, &source),
            None => WordsFile::read(&source, config.overrides.machine),
        };
        let WordsFile { mut words, overrides, duration, warnings } =
            file.map_err(|error| Error::new(&source, error))?;
        if earlier.is_none() {
            config.load_more(&mut words)?;
            config.dump.apply(&mut words).map_err(|error| Error::new(&source, error))?;
        }
        let mut scene = Self::of_words(source, words, overrides, config);
        scene.cue.duration = duration;
        scene.provenance = Provenance::new(Format::Words, warnings).into();
        Ok(scene)
    }
}
