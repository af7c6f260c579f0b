//! The destination of `-o`. A file is written atomically, and never replaces an input.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};

use super::Failure;
#[cfg(not(target_family = "wasm"))]
use super::interrupt::Interrupt;
use crate::base::diagnostic::{Diagnostic, Error};
use crate::base::files::describe_io_error;
use crate::base::named::Named;
use crate::base::wording::{alternatives, quoted};
use crate::emulator::Scene;

/// The number of symbolic links that Linux follows.
const MAX_LINKS: usize = 40;

/// Where the bytes go. Any thread may write them.
pub type Sink = dyn Write + Send;

#[derive(Clone, Debug)]
pub struct Output(pub PathBuf);

impl From<OsString> for Output {
    fn from(argument: OsString) -> Self {
        Self(argument.into())
    }
}

impl Output {
    pub fn is_stdout(&self) -> bool {
        self.0 == Path::new("-")
    }

    /// Whether it is standard output, a device or a pipe, which must be written directly.
    pub fn is_stream(&self) -> bool {
        let is_descriptor =
            ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc"].iter().any(|name| self.0.starts_with(name));
        self.is_stdout() || is_descriptor || fs::metadata(&self.0).is_ok_and(|file| !file.is_file() && !file.is_dir())
    }

    /// The requested format, or else the format of the extension. A stream with neither gets `default`.
    pub fn format<Format: Named>(&self, requested: Option<Format>, default: Format) -> Result<Format, Failure> {
        let extension = self.0.extension().map(|extension| extension.to_string_lossy());
        let extension = extension
            .as_deref()
            .map(|extension| if extension.eq_ignore_ascii_case("plt") { "hpgl" } else { extension });
        let found = requested.or_else(|| Format::from_name(extension?)).or(self.is_stream().then_some(default));
        found.ok_or_else(|| {
            if self.0.is_dir() {
                return self.error("this is a folder, not a file", "give the name of a file in it");
            }
            let extensions = alternatives(Format::names().map(|name| format!(".{name}")));
            let message = format!("the name {} does not say which format to write", quoted(&self.0.to_string_lossy()));
            Failure::usage(
                message,
                format!(
                    "end it with {extensions}, or use --format; `render` writes pictures, and `convert` writes geometry"
                ),
            )
        })
    }

    /// Refuses an output that is one of these files.
    pub fn ensure_not_input<'a>(&self, inputs: impl IntoIterator<Item = &'a Path>) -> Result<(), Failure> {
        let Some(path) = self.0.canonicalize().ok().filter(|path| !self.is_stdout() && path.is_file()) else {
            return Ok(());
        };
        match inputs.into_iter().any(|input| input.canonicalize().is_ok_and(|input| input == path)) {
            true => Err(self.error("the output would replace this input", "give the output another name")),
            false => Ok(()),
        }
    }

    /// The same for the files that a program includes, draws or reads as tables.
    pub fn ensure_not_read_by(&self, scene: &Scene) -> Result<(), Failure> {
        self.ensure_not_input(scene.source.dependencies().iter().map(PathBuf::as_path))
    }

    /// Refuses to send bytes that are not text to a terminal.
    pub fn ensure_not_terminal(&self) -> Result<(), Failure> {
        match self.is_stdout() && io::stdout().is_terminal() {
            true => Err(Failure::usage(
                "this format is not text, and standard output is a terminal",
                "name a file with -o, or pipe the output to another program",
            )),
            false => Ok(()),
        }
    }

    pub fn write_all(&self, bytes: &[u8]) -> Result<(), Failure> {
        self.write(|out| Ok(out.write_all(bytes)?))
    }

    pub fn write(&self, fill: impl FnOnce(&mut Sink) -> Result<(), Failure>) -> Result<(), Failure> {
        if self.is_stdout() {
            return buffered(io::stdout(), fill);
        }
        let result = match self.is_stream() {
            true => {
                File::options().append(true).open(&self.0).map_err(Failure::from).and_then(|file| buffered(file, fill))
            }
            false => self.replace(fill),
        };
        result.map_err(|failure| match failure {
            Failure::Write(cause) if cause.kind() != io::ErrorKind::BrokenPipe => {
                unwritable(&self.0.to_string_lossy(), &cause).into()
            }
            other => other,
        })
    }

    fn replace(&self, fill: impl FnOnce(&mut Sink) -> Result<(), Failure>) -> Result<(), Failure> {
        let path = self.target()?;
        let folder = path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."));
        let existing = fs::metadata(&path).ok();
        if path.is_dir() {
            return Err(self.error("this is a folder, not a file", "give the name of a file in it"));
        }
        if !folder.is_dir() {
            return Err(self.error(
                &format!("there is no folder {}", quoted(&folder.to_string_lossy())),
                "create the folder first",
            ));
        }
        if existing.as_ref().is_some_and(|file| file.permissions().readonly()) {
            return Err(self.error("this file is read-only", "give the output another name"));
        }
        // The slow part goes to a file with no name, so that even a killed run leaves nothing behind.
        let unnamed = tempfile::tempfile_in(folder)?;
        buffered(unnamed.try_clone()?, fill)?;
        Ok(publish(unnamed, folder, &path, existing)?)
    }

    /// The file at the end of any symbolic links, which need not exist yet. The links stay as they are.
    fn target(&self) -> Result<PathBuf, Failure> {
        let mut path = self.0.clone();
        for _ in 0..=MAX_LINKS {
            let Ok(target) = fs::read_link(&path) else { return Ok(path) };
            // A relative link starts from its own folder.
            path.pop();
            path.push(target);
        }
        Err(self.error("this symbolic link forms a loop", "fix the link, or give the output another name"))
    }

    fn error(&self, message: &str, hint: &str) -> Failure {
        Error::about(&self.0.to_string_lossy(), Diagnostic::error(message).hint(hint)).into()
    }
}

/// Only a file with a name can be renamed into place. It is removed if it is dropped first.
#[cfg(not(target_family = "wasm"))]
fn publish(mut unnamed: File, folder: &Path, path: &Path, existing: Option<fs::Metadata>) -> io::Result<()> {
    use std::io::{Read, Seek};

    /// How much is copied between two checks for Ctrl-C.
    const COPY_STEP_BYTES: u64 = 8 << 20;

    unnamed.rewind()?;
    Interrupt::deferred(|interrupt| {
        let mut named = tempfile::Builder::new().make_in(folder, |name| File::create_new(name))?;
        while io::copy(&mut (&unnamed).take(COPY_STEP_BYTES), named.as_file_mut())? > 0 {
            interrupt.check()?;
        }
        if let Some(file) = existing {
            named.as_file().set_permissions(file.permissions())?;
        }
        named.persist(path).map(drop).map_err(|failed| failed.error)
    })
}

/// A browser has no files and no signals.
#[cfg(target_family = "wasm")]
fn publish(_: File, _: &Path, _: &Path, _: Option<fs::Metadata>) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}

fn buffered(
    out: impl Write + Send + 'static,
    fill: impl FnOnce(&mut Sink) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let mut out = BufWriter::with_capacity(1 << 16, out);
    fill(&mut out)?;
    Ok(out.flush()?)
}

pub fn unwritable(name: &str, cause: &io::Error) -> Error {
    Error::about(name, Diagnostic::error(format!("this cannot be written: {}", describe_io_error(cause))))
}
