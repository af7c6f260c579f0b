//! What a user can name as a file.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::base::diagnostic::{Diagnostic, Error, decode_text};
use crate::base::files::{Files, Opened};
use crate::emulator::scene::{KeptStore, Scene, SceneConfig, read_events};
use crate::language::KeptValues;
use crate::language::examples::{self, example_named};

#[derive(Clone, Debug, PartialEq)]
pub enum Input {
    Stdin,
    Example(String),
    /// On disk, or among a page's files.
    File(PathBuf),
}

impl From<OsString> for Input {
    fn from(argument: OsString) -> Self {
        match argument.to_str().map(|text| (text, text.strip_prefix("example:"))) {
            Some(("-", _)) => Self::Stdin,
            Some((_, Some(name))) => Self::Example(name.to_owned()),
            _ => Self::File(argument.into()),
        }
    }
}

impl Input {
    /// The name that messages use.
    pub fn name(&self) -> String {
        match self {
            Self::Stdin => "<stdin>".to_owned(),
            Self::Example(name) => format!("example:{name}"),
            Self::File(path) => path.to_string_lossy().into_owned(),
        }
    }

    fn open(&self, files: &Files) -> Result<Opened, Error> {
        match self {
            Self::Stdin => Ok(files.open_stdin()),
            Self::Example(name) => Ok(Opened::Bytes(example_named(name)?.text.into())),
            Self::File(path) => files.open(path).map_err(|error| with_example_hint(path, error)),
        }
    }

    pub fn bytes(&self, files: &Files) -> Result<Vec<u8>, Error> {
        self.open(files)?.read_all(&self.name())
    }

    pub fn scene(&self, config: &SceneConfig) -> Result<Scene, Error> {
        let files = match self {
            Self::Stdin => config.files.clone(),
            Self::Example(_) => config.files.with_origin(examples::origin()),
            Self::File(path) => config.files.for_program_at(path),
        };
        Scene::open(&self.name(), self.open(&config.files)?, &SceneConfig { files, ..config.clone() })
    }
}

impl SceneConfig {
    /// The same options, for a run whose files all go through `files`. It reads the kept values and the events.
    pub fn reading(&self, files: &Files) -> Result<Self, Error> {
        let mut config = Self { files: files.clone(), ..self.clone() };
        config.files.root = self.files.root.clone().or(config.files.root);
        if let Some(path) = &self.keep {
            config.kept = Some(Arc::new(KeptStore::new(read_kept(path, files)?.unwrap_or_default())));
        }
        let Some(input) = self.input.as_ref().map(|name| Input::from(OsString::from(name))) else { return Ok(config) };
        Ok(config.with_events(read_events(&input.name(), &input.bytes(files)?)?))
    }
}

/// `None` if there is no such file. It does not count as an input, since it is there to be replaced.
pub fn read_kept(path: &Path, files: &Files) -> Result<Option<KeptValues>, Error> {
    let name = path.to_string_lossy();
    if !path.exists() && path != Path::new("-") {
        return Ok(None);
    }
    if !path.is_file() {
        let error = Diagnostic::error("kept values need an ordinary file");
        return Err(Error::about(&name, error.hint("give a name such as game.keep.json")));
    }
    let text = decode_text(&files.fresh().read(path)?);
    KeptValues::from_json(&text).map(Some).map_err(|error| Error::about(&name, error))
}

fn with_example_hint(path: &Path, mut error: Error) -> Error {
    if let Some(Ok(example)) = path.to_str().map(example_named)
        && !path.exists()
    {
        error.diagnostics[0].hint = Some(format!("for the built-in example, write `example:{}`", example.name));
    }
    error
}
