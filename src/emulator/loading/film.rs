//! A film: a saved stream. Each picture is read when it is due, so a film's length does not affect the memory used.

use std::io::ErrorKind;
use std::sync::Arc;

use super::compiler::SceneCompiler;
use super::mentions::Mentions;
use super::splitter::Splitter;
use crate::base::diagnostic::{Diagnostic, Error};
use crate::base::files::{ByteSource, unreadable};
use crate::base::limits;
use crate::base::units::Seconds;
use crate::emulator::scene::{RestOfFilm, Scene, SceneConfig};
use crate::language::has_statement;
use crate::model::setup::{Setup, Tube};

const BLOCK_BYTES: usize = 64 << 10;

/// A position in a film, between two pictures. Cheap to clone.
#[derive(Clone)]
pub struct Film {
    bytes: Arc<dyn ByteSource>,
    /// How many of them the splitter has been given.
    offset: u64,
    splitter: Splitter,
    compiler: SceneCompiler,
    /// That of the first picture, once it has been read.
    setup: Option<Setup>,
}

/// How much of a film can be read before it plays.
#[derive(Clone, Copy, PartialEq)]
pub enum Extent {
    Whole,
    /// It comes through a pipe, and may never end.
    Unknown,
}

impl Film {
    /// The first picture, from which the others follow.
    pub fn open(name: &str, bytes: Arc<dyn ByteSource>, extent: Extent, config: &SceneConfig) -> Result<Scene, Error> {
        let start = |config: &SceneConfig| {
            let compiler = SceneCompiler::new(name, config);
            Self { bytes: bytes.clone(), offset: 0, splitter: Splitter::default(), compiler, setup: None }
        };
        let parameters: Vec<String> = config.parameters.iter().map(|(name, _)| name.to_lowercase()).collect();
        let scout = start(&SceneConfig { print: None, fit: false, ..config.clone() });
        let mentions = match extent {
            Extent::Whole => Mentions::search(|offset| scout.read_at(offset), parameters)?,
            Extent::Unknown => {
                config.files.note_unfinished_program();
                Mentions { files_end: 0, colour_end: u64::MAX, parameters }
            }
        };
        let mut config = config.clone();
        if scout.look_ahead(extent, &mentions, &config)? {
            config.overrides.tube = Some(Tube::Color);
        }
        let mut film = start(&config);
        film.compiler.declarations.awaited = mentions.parameters.into();
        let text = film.take_text()?.unwrap_or_default();
        film.finish(text)
    }

    /// Compiles the pictures that matter from the start: those that name files, which no output may replace, and those
    /// that use colour. Returns whether a later picture needs a colour tube that the first does not choose.
    fn look_ahead(mut self, extent: Extent, mentions: &Mentions, config: &SceneConfig) -> Result<bool, Error> {
        let Mentions { files_end, colour_end, .. } = *mentions;
        let tube_of = |scene: &Scene| config.overrides.tube.or(scene.program()?.overrides.tube);
        let text = self.take_text()?.unwrap_or_default();
        let first = self.compile(text)?;
        let mut tube = tube_of(&first);
        let time_shown = |scene: &Scene| scene.cue.duration.unwrap_or(first.setup.period());
        let mut time = time_shown(&first);
        let mut pictures = 1;
        loop {
            // Decoding makes text no shorter, apart from a byte-order mark, so this errs on the safe side.
            let position = self.offset.saturating_sub(self.splitter.held_bytes() as u64);
            let is_due =
                extent == Extent::Whole || time <= config.until + Seconds(1e-6) && pictures < limits::MAX_REFRESHES;
            let may_matter = position < files_end || tube.is_none() && position < colour_end && is_due;
            // An error is reported when its picture is due.
            let Some(text) = may_matter.then(|| self.take_text().ok()?).flatten() else { break };
            let Ok(scene) = self.compile(text) else {
                if extent == Extent::Unknown {
                    break;
                }
                continue;
            };
            tube = tube.or(tube_of(&scene));
            time += time_shown(&scene);
            pictures += 1;
        }
        Ok(tube_of(&first).is_none() && tube == Some(Tube::Color))
    }

    /// Compiles the next picture, and moves past it even if it has an error.
    fn compile(&mut self, text: String) -> Result<Scene, Error> {
        let earlier = self.compiler.clone();
        self.compiler.skip(&text);
        let scene = earlier.compile(text)?;
        drop(earlier);
        self.compiler.accept(&scene).map(|()| scene)
    }

    /// The scene of the next picture, with the rest of the film after it.
    fn finish(mut self, text: String) -> Result<Scene, Error> {
        let mut scene = self.compile(text)?;
        // The frames of an animation must all have one size.
        let setup = *self.setup.get_or_insert(scene.setup);
        if std::mem::replace(&mut scene.setup, setup) != setup {
            let warning =
                Diagnostic::warning("a film keeps the set-up of its first picture, and this one asks for another");
            Arc::make_mut(&mut scene.provenance).warnings.push(warning.hint("move the set-up before the first SHOW"));
        }
        scene.cue.film = Some(Arc::new(self));
        Ok(scene)
    }

    fn take_text(&mut self) -> Result<Option<String>, Error> {
        loop {
            let picture = self.splitter.take_picture();
            if picture.as_ref().map_or(self.splitter.is_too_large(), |text| text.len() > limits::MAX_INPUT_BYTES) {
                return Err(Error::about(self.compiler.name(), limits::picture_too_large()));
            }
            if picture.is_some() {
                return Ok(picture);
            }
            let piece = self.read_at(self.offset)?;
            self.offset += piece.len() as u64;
            self.splitter.push(&piece);
            if piece.is_empty() && !self.splitter.end_line() {
                return Ok(Some(self.splitter.take_unfinished()).filter(|rest| has_statement(rest)));
            }
        }
    }

    /// Empty at the end.
    fn read_at(&self, offset: u64) -> Result<Vec<u8>, Error> {
        let mut block = vec![0; BLOCK_BYTES];
        loop {
            match self.bytes.read_at(offset, &mut block) {
                Ok(count) => {
                    block.truncate(count);
                    return Ok(block);
                }
                Err(cause) if cause.kind() == ErrorKind::Interrupted => {}
                Err(cause) => return Err(unreadable(self.compiler.name(), &cause)),
            }
        }
    }
}

impl RestOfFilm for Film {
    fn next(&self) -> Result<Option<Scene>, Error> {
        let mut rest = self.clone();
        rest.take_text()?.map(|text| rest.finish(text)).transpose()
    }
}
