//! What a `FILE` argument can name.

use std::ffi::OsString;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use super::progress;
use crate::base::diagnostic::{Diagnostic, Error};
use crate::base::files::{open_file, read_file, read_stream, unreadable};
use crate::base::named::closest;
use crate::base::wording::quoted;
use crate::emulator::{Scene, SceneConfig};
use crate::language::examples::{EXAMPLES, Example};
use crate::language::{Bundle, Origin};

pub const FILE_HELP: &str =
    "A display file, a Tektronix, HP-GL, SVG, OBJ or WAV file, example:NAME, or - for standard input";

#[derive(Clone, Debug, PartialEq)]
pub enum Input {
    Stdin,
    Example(String),
    File(PathBuf),
    /// One of a page's files.
    #[cfg_attr(not(feature = "unstable-web"), expect(dead_code))]
    Bundled(String, Bundle),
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
            Self::Bundled(name, _) => name.clone(),
        }
    }

    /// The path of the input, which an output must not overwrite.
    pub fn path(&self) -> Option<&Path> {
        match self {
            Self::Stdin => Some(Path::new("/dev/stdin")),
            Self::Example(_) | Self::Bundled(..) => None,
            Self::File(path) => Some(path),
        }
    }

    pub fn bytes(&self) -> Result<Vec<u8>, Error> {
        match self {
            Self::Stdin => read_stream(&self.name(), io::stdin().lock()),
            Self::Example(name) => Ok(example_named(name)?.text.into()),
            Self::File(path) => read_file(path).map_err(|error| with_example_hint(path, error)),
            Self::Bundled(name, files) => {
                files.get(name).cloned().ok_or_else(|| unreadable(name, &io::ErrorKind::NotFound.into()))
            }
        }
    }

    pub fn scene(&self, config: &SceneConfig) -> Result<Scene, Error> {
        let name = self.name();
        match self {
            // No spinner, because the user may be typing the input.
            Self::Stdin if io::stdin().is_terminal() => Scene::from_pipe(&name, io::stdin(), config),
            Self::Stdin => progress::with_spinner("reading", || Scene::from_pipe(&name, io::stdin(), config)),
            Self::Example(_) => Scene::read(&name, self.bytes()?, &config.with_origin(Origin::example())),
            Self::Bundled(_, files) => {
                Scene::read(&name, self.bytes()?, &config.with_origin(Origin::Bundle(files.clone())))
            }
            Self::File(path) => {
                let file = open_file(path).map_err(|error| with_example_hint(path, error))?;
                progress::with_spinner("reading", || {
                    Scene::from_file(&name, file, &config.with_origin(Origin::File(path.clone())))
                })
            }
        }
    }
}

pub fn example_named(name: &str) -> Result<&'static Example, Diagnostic> {
    let name = name.strip_suffix(".df").unwrap_or(name);
    EXAMPLES.iter().find(|example| example.name.eq_ignore_ascii_case(name)).ok_or_else(|| {
        let guess = closest(name, EXAMPLES.iter().map(|example| example.name));
        let guess = guess.map(|guess| format!("did you mean `{guess}`? ")).unwrap_or_default();
        Diagnostic::error(format!("no example is called {}", quoted(name)))
            .hint(guess + "`randscan examples` lists them")
    })
}

fn with_example_hint(path: &Path, mut error: Error) -> Error {
    if let Some(example) = path.to_str().filter(|_| !path.exists()).and_then(|name| example_named(name).ok()) {
        error.diagnostics[0].hint = Some(format!("for the built-in example, write `example:{}`", example.name));
    }
    error
}
