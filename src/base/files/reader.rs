//! Reads files from the disk or from memory, and records which ones.
//!
//! The user may name any file. A program may name few, because a teacher runs students' files.

use std::any::Any;
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::fs::File;
use std::io::{self, Cursor, ErrorKind, Read};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::byte_source::{StableFile, Stamp, stamp_of};
use super::messages::{describe_io_error, unreadable};
use super::paths::{is_hidden, real_path, stays_inside, without_dots};
use crate::base::diagnostic::{Diagnostic, Error, Result, decode_if_text};
use crate::base::limits;
use crate::base::wording::quoted;

/// The text of the files that are open in an editor, by their [`real_path`].
pub type OpenFiles = Arc<BTreeMap<PathBuf, Arc<String>>>;

/// Files in memory, by their names. A name has `/` between its parts.
pub type Bundle = Arc<BTreeMap<String, Vec<u8>>>;

/// Where a program's text came from.
#[derive(Clone, Debug, Default)]
pub enum Origin {
    /// Standard input, or a string. It has no folder.
    #[default]
    Text,
    File(PathBuf),
    /// A file in an editor. It need not have been saved. The editor's text for a file replaces what is on disk.
    Editor(PathBuf, OpenFiles),
    /// It comes with these files, and reads no other. It may be one of them.
    Bundle(Bundle, Option<PathBuf>),
}

/// All copies share one record.
#[derive(Clone, Debug, Default)]
pub struct Files {
    origin: Origin,
    /// A folder that a program may read, besides its own.
    pub root: Option<PathBuf>,
    record: Arc<Mutex<Record>>,
}

#[derive(Debug, Default)]
struct Record {
    named_by_user: BTreeSet<PathBuf>,
    /// Those that are missing too, so that the window reloads when one appears, and a page can fetch it.
    named_by_program: BTreeSet<PathBuf>,
    /// A folder that is open to a program whose end has not arrived yet.
    open_folder: Option<PathBuf>,
    parsed: HashMap<PathBuf, (Stamp, Arc<dyn Any + Send + Sync>)>,
}

/// An input, in the form in which it can be read.
pub enum Opened {
    Bytes(Vec<u8>),
    File(StableFile),
    Pipe(Box<dyn Read + Send>),
}

impl Opened {
    /// Stops at the limit, so that endless input is refused too.
    pub fn read_all(self, name: &str) -> Result<Vec<u8>, Error> {
        let reader: Box<dyn Read> = match self {
            Self::Bytes(bytes) => Box::new(Cursor::new(bytes)),
            Self::File(file) => Box::new(file),
            Self::Pipe(pipe) => pipe,
        };
        let mut bytes = Vec::new();
        let read = reader.take(limits::MAX_INPUT_BYTES as u64 + 1).read_to_end(&mut bytes);
        if read.map_err(|cause| unreadable(name, &cause))? > limits::MAX_INPUT_BYTES {
            return Err(Error::about(name, limits::input_too_large()));
        }
        Ok(bytes)
    }
}

impl Files {
    pub fn new(origin: Origin, root: Option<PathBuf>) -> Self {
        Self { origin, root, record: Arc::default() }
    }

    /// The same reader for a program from this origin, which decides what the program may read.
    pub fn with_origin(&self, origin: Origin) -> Self {
        Self { origin, ..self.clone() }
    }

    /// The same for the program that [`open`](Self::open) finds at `path`.
    pub fn for_program_at(&self, path: &Path) -> Self {
        self.with_origin(match &self.origin {
            Origin::Bundle(files, _) => Origin::Bundle(files.clone(), Some(path.to_owned())),
            _ => Origin::File(path.to_owned()),
        })
    }

    /// The same reader with an empty record, for loading a program again.
    pub fn fresh(&self) -> Self {
        Self::new(self.origin.clone(), self.root.clone())
    }

    fn record(&self) -> MutexGuard<'_, Record> {
        self.record.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Opens a file that the user has named.
    pub fn open(&self, path: &Path) -> Result<Opened, Error> {
        self.note(path);
        self.open_unrecorded(path)
    }

    pub fn read(&self, path: &Path) -> Result<Vec<u8>, Error> {
        self.open(path)?.read_all(&path.to_string_lossy())
    }

    pub fn open_stdin(&self) -> Opened {
        self.note(Path::new("/dev/stdin"));
        Opened::Pipe(Box::new(io::stdin()))
    }

    /// Records a file that the user has named, before it is opened.
    pub fn note(&self, path: &Path) {
        self.record().named_by_user.insert(path.to_owned());
    }

    /// Records that more of the program is still to come, and may name any file in the root.
    pub fn note_unfinished_program(&self) {
        self.record().open_folder = self.root.as_deref().map(real_path);
    }

    fn open_unrecorded(&self, path: &Path) -> Result<Opened, Error> {
        let name = path.to_string_lossy();
        let failed = |cause| unreadable(&name, &cause);
        if let Origin::Bundle(files, _) = &self.origin {
            let bytes = files.get(&bundled_name(path)).ok_or_else(|| failed(ErrorKind::NotFound.into()))?;
            return Ok(Opened::Bytes(bytes.clone()));
        }
        if let Some(text) = self.editor_text(path) {
            return Ok(Opened::Bytes(text.into()));
        }
        if path.is_dir() {
            return Err(Error::about(
                &name,
                Diagnostic::error("this is a folder, not a file").hint("name a file in it"),
            ));
        }
        let file = File::open(path).map_err(failed)?;
        if !file.metadata().map_err(failed)?.is_file() {
            return Ok(Opened::Pipe(Box::new(file)));
        }
        StableFile::new(file).map(Opened::File).map_err(failed)
    }

    /// The files that the program has named, except those in its bundle, which can never change.
    pub fn dependencies(&self) -> Vec<PathBuf> {
        self.record().named_by_program.iter().cloned().collect()
    }

    /// Whether the user or a program has named the file that is at the real path `path`.
    pub fn has_named(&self, path: &Path) -> bool {
        let record = self.record();
        record.named_by_program.contains(path)
            || record.named_by_user.iter().any(|named| named.canonicalize().is_ok_and(|named| named == path))
    }

    /// Whether the rest of an unfinished program could name it.
    pub fn is_within_reach(&self, path: &Path) -> bool {
        self.record().open_folder.as_ref().is_some_and(|folder| path.starts_with(folder) && !is_hidden(path, folder))
    }

    /// The real path of the main file. A pipe or a device has none.
    pub fn main_path(&self) -> Option<PathBuf> {
        match &self.origin {
            Origin::File(path) => path.canonicalize().ok().filter(|path| path.is_file()),
            Origin::Editor(path, _) => Some(real_path(path)),
            Origin::Bundle(_, path) => path.clone(),
            Origin::Text => None,
        }
    }

    pub fn is_bundle(&self) -> bool {
        matches!(self.origin, Origin::Bundle(..))
    }

    fn editor_text(&self, path: &Path) -> Option<&str> {
        let Origin::Editor(_, files) = &self.origin else { return None };
        files.get(path).map(|text| text.as_str())
    }

    /// Like [`resolve`](Self::resolve), and records the file.
    pub fn locate(&self, from: Option<&Path>, name: &str) -> Result<PathBuf> {
        let path = self.resolve(from, name)?;
        if !matches!(&self.origin, Origin::Bundle(files, _) if files.contains_key(&bundled_name(&path))) {
            self.record().named_by_program.insert(path.clone());
        }
        Ok(path)
    }

    /// Where `name` leads from the file `from`, with symbolic links resolved. The file need not exist.
    pub fn resolve(&self, from: Option<&Path>, name: &str) -> Result<PathBuf> {
        let outside =
            || Diagnostic::error(format!("{} is outside the folder that this program may read", quoted(name)));
        // A name that was written on Windows must work everywhere.
        let relative = name.replace('\\', "/");
        if self.is_bundle() {
            let path = from.and_then(Path::parent).unwrap_or(Path::new("")).join(&relative);
            if !stays_inside(&path) {
                return Err(outside().hint("copy the file into the program's folder"));
            }
            return Ok(without_dots(PathBuf::new(), &path));
        }
        let root = self.root.as_deref().map(real_root).transpose()?;
        let own_folder = self.main_path().and_then(|path| Some(path.parent()?.to_owned()));
        let Some(folder) = from.and_then(Path::parent).or(root.as_deref()) else {
            let message = format!("cannot read {}, because this program has no folder of its own", quoted(name));
            let hint = "save the program as a file, or name a folder with `--root DIR` (in Rust, `Options::root`)";
            return Err(Diagnostic::error(message).hint(hint));
        };
        // Merely looking at a network path would contact its server.
        let path = if relative.starts_with("//") { PathBuf::new() } else { real_path(&folder.join(&relative)) };
        let folders: Vec<_> = own_folder.iter().chain(&root).filter(|folder| path.starts_with(folder)).collect();
        // Each error is the same whether such a file exists or not.
        if folders.is_empty() {
            return Err(
                outside().hint("copy the file into the program's folder, or allow its folder with `--root DIR`")
            );
        }
        if folders.iter().all(|folder| is_hidden(&path, folder)) {
            let message = format!("{} is hidden, and a program may not read hidden files", quoted(name));
            return Err(
                Diagnostic::error(message).hint("rename the file or its folder, so that no name starts with a dot")
            );
        }
        Ok(path)
    }

    /// Reads a file that [`resolve`](Self::resolve) has found. `None` if it does not exist. An error is a reason.
    pub fn read_resolved(&self, path: &Path) -> Result<Option<Vec<u8>>> {
        if let Origin::Bundle(files, _) = &self.origin {
            return Ok(files.get(&bundled_name(path)).cloned());
        }
        if self.editor_text(path).is_none() {
            // A link that is still in the path could not be resolved. A pipe or a device might never end.
            let is_ordinary = match path.canonicalize().and_then(|real| Ok(real == path && real.metadata()?.is_file()))
            {
                Ok(is_ordinary) => is_ordinary,
                Err(cause) if cause.kind() == ErrorKind::NotFound => return Ok(None),
                Err(cause) => return Err(Diagnostic::error(describe_io_error(&cause))),
            };
            if !is_ordinary {
                let hint = "name a file, not a folder, a pipe or a device";
                return Err(Diagnostic::error("it is not an ordinary file").hint(hint));
            }
        }
        let bytes = self.open_unrecorded(path).and_then(|opened| opened.read_all(""));
        bytes.map(Some).map_err(|mut error| error.diagnostics.remove(0))
    }

    /// The text of such a file, unless it is longer than `max_bytes`.
    pub fn read_text(&self, path: &Path, max_bytes: usize) -> Option<String> {
        if self.stamp(path)?.0 > max_bytes as u64 {
            return None;
        }
        decode_if_text(&self.read_resolved(path).ok()??).ok()
    }

    fn stamp(&self, path: &Path) -> Option<Stamp> {
        match (&self.origin, self.editor_text(path)) {
            (Origin::Bundle(files, _), _) => Some((files.get(&bundled_name(path))?.len() as u64, None)),
            (_, Some(text)) => Some((text.len() as u64, None)),
            (_, None) => path.metadata().ok().as_ref().map(stamp_of),
        }
    }

    /// What `parse` makes of such a file. The pictures of a film share the result, until the file changes.
    pub fn parsed<T: Any + Send + Sync>(&self, path: &Path, parse: impl FnOnce() -> Result<T>) -> Result<Arc<T>> {
        let stamp = self.stamp(path).unwrap_or_default();
        let kept = self.record().parsed.get(path).filter(|(kept, _)| *kept == stamp).cloned();
        if let Some(Ok(value)) = kept.map(|(_, value)| value.downcast()) {
            return Ok(value);
        }
        let value = Arc::new(parse()?);
        let parsed = &mut self.record().parsed;
        let kept_bytes: u64 = parsed.values().map(|((length, _), _)| length).sum();
        if parsed.len() >= limits::MAX_FILES || kept_bytes + stamp.0 > limits::MAX_INPUT_BYTES as u64 {
            parsed.clear();
        }
        parsed.insert(path.to_owned(), (stamp, value.clone()));
        Ok(value)
    }
}

fn bundled_name(path: &Path) -> String {
    path.to_string_lossy().replace('\\', "/")
}

fn real_root(root: &Path) -> Result<PathBuf> {
    root.canonicalize().ok().filter(|root| root.is_dir()).ok_or_else(|| {
        Diagnostic::error(format!("the root {} is not a folder", quoted(&root.to_string_lossy())))
            .hint("give `--root` a folder that exists")
    })
}
