//! Compiles the pictures of a stream or a film to scenes, one after another.

use std::sync::Arc;

use crate::base::diagnostic::{Error, Source};
use crate::base::geometry::Mapping;
use crate::emulator::scene::{Console, Scene, SceneConfig};
use crate::language::Declarations;
use crate::machines::Words;
use crate::model::setup::Setup;

/// Cheap to clone.
#[derive(Clone)]
pub struct SceneCompiler {
    name: Arc<str>,
    config: Arc<SceneConfig>,
    console: Arc<Console>,
    pub declarations: Declarations,
    /// What the pictures so far have left in a machine's memory, and the set-up of the first.
    memory: Option<(Words, Setup)>,
    /// The line and column at which the next picture starts.
    position: (usize, usize),
    fit: Fit,
}

/// With `--fit`, the first picture sets the scale for all.
#[derive(Clone, Copy)]
enum Fit {
    Undecided,
    Fixed(Option<Mapping>),
}

impl SceneCompiler {
    pub fn new(name: &str, config: &SceneConfig) -> Self {
        Self {
            name: name.into(),
            console: Console::new(config.print),
            config: Arc::new(config.clone()),
            declarations: Declarations::default(),
            memory: None,
            position: (1, 1),
            fit: Fit::Undecided,
        }
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    /// Whether the next picture, which has this text, is the memory of a machine.
    pub fn holds_words(&self, text: &str) -> bool {
        self.memory.is_some() || self.config.takes_as_words(&self.name, text)
    }

    /// Compiles the text of the next picture, without moving on.
    pub fn compile(&self, text: String) -> Result<Scene, Error> {
        let source = Source::with_text(&self.name, text).starting_at(self.position);
        let mut scene = match &self.memory {
            Some((words, setup)) => Scene { setup: *setup, ..Scene::read_words(source, Some(words), &self.config)? },
            None if self.holds_words(source.text()) => Scene::read_words(source, None, &self.config)?,
            None => Scene::compile(source, self.declarations.clone(), &self.config)?,
        };
        if let Some(program) = scene.program() {
            scene.cue.duration = program.duration;
        }
        match self.fit {
            Fit::Undecided => scene = scene.fitted()?,
            Fit::Fixed(fit) => scene.fit = fit,
        }
        Ok(Scene { console: self.console.clone(), ..scene })
    }

    /// Keeps what a finished picture declares.
    pub fn accept(&mut self, scene: &Scene) -> Result<(), Error> {
        self.fit = Fit::Fixed(scene.fit);
        self.memory = scene.words().map(|words| (words.clone(), scene.setup));
        let extended = scene.program().map_or(Ok(()), |program| self.declarations.extend(program, &scene.source));
        extended.map_err(|error| scene.error(error))
    }

    /// Moves past the text of a picture.
    pub fn skip(&mut self, text: &str) {
        let (line, column) = self.position;
        self.position = match text.rsplit_once('\n') {
            Some((_, last)) => (line + text.bytes().filter(|byte| *byte == b'\n').count(), last.chars().count() + 1),
            None => (line, column + text.chars().count()),
        };
    }
}
