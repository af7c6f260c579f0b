//! The destination of `-o`. A file is written atomically, and never replaces an input.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, BufWriter, IsTerminal, Read, Seek, Write};
use std::path::{Path, PathBuf};

use super::failure::{Failure, unwritable};
use super::interrupt::Interrupt;
use crate::base::diagnostic::{Diagnostic, Error};
use crate::base::files::{Files, real_path};
use crate::base::named::Named;
use crate::base::wording::{alternatives, printable, quoted};

/// The number of symbolic links that Linux follows.
const MAX_LINKS: usize = 40;
/// No program can read these.
const IMAGE_EXTENSIONS: [&str; 4] = ["png", "gif", "ppm", "pfm"];
const VIDEO_EXTENSIONS: [&str; 6] = ["mp4", "m4v", "mov", "mkv", "webm", "avi"];
/// Most video codecs need an even width and height, and most players need this pixel format.
const FFMPEG: &str = r#"ffmpeg -f image2pipe -framerate 30 -i - -vf "pad=ceil(iw/2)*2:ceil(ih/2)*2" -pix_fmt yuv420p"#;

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
    /// Opening `/dev/stdout` would give a second position in a redirected file, so it counts as `-`.
    pub fn is_stdout(&self) -> bool {
        self.0 == Path::new("-") || self.is_descriptor("stdout", 1)
    }

    fn is_descriptor(&self, name: &str, number: u8) -> bool {
        let names = [format!("/dev/{name}"), format!("/dev/fd/{number}"), format!("/proc/self/fd/{number}")];
        self.links().any(|path| names.iter().any(|name| path == Path::new(name)))
    }

    /// The path, and then each path that its symbolic links lead to.
    fn links(&self) -> impl Iterator<Item = PathBuf> {
        // A relative link starts from its own folder.
        let next = |path: &PathBuf| Some(path.parent()?.join(fs::read_link(path).ok()?));
        std::iter::successors(Some(self.0.clone()), next).take(MAX_LINKS + 1)
    }

    /// Whether it is standard output, a device or a pipe, which must be written directly.
    pub fn is_device(&self) -> bool {
        let is_descriptor = self.links().any(|path| ["/dev/fd", "/proc"].iter().any(|name| path.starts_with(name)));
        self.is_stdout() || is_descriptor || fs::metadata(&self.0).is_ok_and(|file| !file.is_file() && !file.is_dir())
    }

    /// Whether both lead to one file, however they are spelt. The file need not exist yet.
    pub fn is_same_as(&self, other: &Self) -> bool {
        self.0 == other.0 || self.real_file().is_some_and(|file| other.real_file() == Some(file))
    }

    fn real_file(&self) -> Option<PathBuf> {
        if self.is_device() {
            return None;
        }
        let path = std::path::absolute(self.target().ok()?).ok()?;
        Some(real_path(&path))
    }

    /// The requested format, or else the format of the extension. A device with neither gets `default`.
    pub fn format<Format: Named>(&self, requested: Option<Format>, default: Format) -> Result<Format, Failure> {
        let extension = self.0.extension().map(|extension| extension.to_string_lossy());
        let extension = extension
            .as_deref()
            .map(|extension| if extension.eq_ignore_ascii_case("plt") { "hpgl" } else { extension });
        let found = requested.or_else(|| Format::from_name(extension?)).or(self.is_device().then_some(default));
        found.ok_or_else(|| {
            if self.0.is_dir() {
                return self.error("this is a folder, not a file", "give the name of a file in it");
            }
            if extension.is_some_and(|own| VIDEO_EXTENSIONS.iter().any(|video| own.eq_ignore_ascii_case(video))) {
                let name = printable(&self.0.to_string_lossy());
                let frames = "randscan render FILE --duration 10s --fps 30 --format ppm -o -";
                let hint = format!("pipe the frames to ffmpeg: `{frames} | {FFMPEG} \"{name}\"`");
                return Failure::usage("randscan does not encode video", hint);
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

    /// The one rule that keeps inputs safe: refuses to replace a file that the run has read, or may still read.
    pub fn ensure_not_input(&self, files: &Files) -> Result<(), Failure> {
        let Some(path) = self.0.canonicalize().ok().filter(|path| !self.is_stdout() && path.is_file()) else {
            return Ok(());
        };
        if files.has_named(&path) {
            return Err(self.error("the output would replace this input", "give the output another name"));
        }
        let is_readable = || !IMAGE_EXTENSIONS.iter().any(|image| path.extension().is_some_and(|own| own == *image));
        if files.is_within_reach(&path) && is_readable() {
            let message = "the output would replace this file, and the rest of the stream may read it";
            return Err(self.error(message, "write the output outside the folder of --root, or delete this file first"));
        }
        Ok(())
    }

    /// The file of `--keep` is written last, so it need not exist when the run starts.
    pub fn ensure_not_kept(&self, keep: Option<&Path>) -> Result<(), Failure> {
        if keep.is_some_and(|path| self.is_same_as(&Self(path.to_owned()))) {
            return Err(self.error("the output would replace the file of --keep", "give each a file of its own"));
        }
        Ok(())
    }

    /// Refuses to send bytes that are not text to a terminal.
    pub fn ensure_not_terminal(&self) -> Result<(), Failure> {
        if self.is_stdout() && io::stdout().is_terminal() {
            let hint = "name a file with -o, or pipe the output to another program";
            return Err(Failure::usage("this format is not text, and standard output is a terminal", hint));
        }
        Ok(())
    }

    pub fn write_all(&self, files: &Files, bytes: &[u8]) -> Result<(), Failure> {
        self.write(files, |out| Ok(out.write_all(bytes)?))
    }

    /// `files` is what the run has read its inputs with.
    pub fn write(&self, files: &Files, fill: impl FnOnce(&mut Sink) -> Result<(), Failure>) -> Result<(), Failure> {
        self.ensure_not_input(files)?;
        if self.is_stdout() {
            // `Stdout` would search each piece for a line's end, and split the write there.
            #[cfg(unix)]
            return buffered(File::from(std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned()?), fill);
            #[cfg(not(unix))]
            return buffered(io::stdout(), fill);
        }
        let result = if self.is_descriptor("stderr", 2) {
            buffered(io::stderr(), fill)
        } else if self.is_device() {
            File::options().append(true).open(&self.0).map_err(Failure::from).and_then(|file| buffered(file, fill))
        } else {
            self.replace(files, fill)
        };
        result.map_err(|failure| match failure {
            Failure::Write(cause) if cause.kind() != io::ErrorKind::BrokenPipe => {
                unwritable(&self.0.to_string_lossy(), &cause).into()
            }
            other => other,
        })
    }

    fn replace(&self, files: &Files, fill: impl FnOnce(&mut Sink) -> Result<(), Failure>) -> Result<(), Failure> {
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
        // The run may have read more files meanwhile.
        self.ensure_not_input(files)?;
        Ok(publish(unnamed, folder, &path, existing)?)
    }

    /// The file at the end of any symbolic links, which need not exist yet. The links stay as they are.
    pub fn target(&self) -> Result<PathBuf, Failure> {
        let last = self.links().last().filter(|path| !path.is_symlink());
        last.ok_or_else(|| {
            self.error("this symbolic link forms a loop", "fix the link, or give the output another name")
        })
    }

    fn error(&self, message: &str, hint: &str) -> Failure {
        Error::about(&self.0.to_string_lossy(), Diagnostic::error(message).hint(hint)).into()
    }
}

/// Only a file with a name can be renamed into place. It is removed if it is dropped first.
fn publish(mut unnamed: File, folder: &Path, path: &Path, existing: Option<fs::Metadata>) -> io::Result<()> {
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

fn buffered(
    out: impl Write + Send + 'static,
    fill: impl FnOnce(&mut Sink) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let mut out = BufWriter::with_capacity(1 << 16, out);
    fill(&mut out)?;
    Ok(out.flush()?)
}
