//! Which files a program may read. A teacher runs students' files, so the answer is: few.

use std::collections::BTreeMap;
use std::io::ErrorKind;
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use crate::base::diagnostic::{Diagnostic, Result, decode_if_text};
use crate::base::files::{describe_io_error, read_file};
use crate::base::wording::{quoted, shortened};
use crate::language::examples::DATA_FILES;

const MAX_NAME_SHOWN: usize = 300;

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
    #[cfg_attr(not(feature = "cli"), allow(dead_code))]
    Editor(PathBuf, OpenFiles),
    /// It comes with these files, and reads no other.
    Bundle(Bundle),
}

impl Origin {
    /// A built-in example finds its files wherever it is run.
    pub fn example() -> Self {
        Self::Bundle(Arc::new(DATA_FILES.iter().map(|file| (file.name.to_owned(), file.text.into())).collect()))
    }
}

#[derive(Clone, Debug, Default)]
pub struct FileAccess {
    pub origin: Origin,
    /// A folder that may be read, besides the program's own.
    pub root: Option<PathBuf>,
}

impl FileAccess {
    /// The real path of the main file. A pipe or a device has none.
    pub(in crate::language) fn main_path(&self) -> Option<PathBuf> {
        match &self.origin {
            Origin::File(path) => path.canonicalize().ok().filter(|path| path.is_file()),
            Origin::Editor(path, _) => Some(real_path(path)),
            Origin::Text | Origin::Bundle(_) => None,
        }
    }

    fn open_text(&self, path: &Path) -> Option<&str> {
        let Origin::Editor(_, files) = &self.origin else { return None };
        files.get(path).map(|text| text.as_str())
    }

    /// The text of a file that [`resolve`](Self::resolve) has found, unless it is longer than `max_bytes`.
    pub(in crate::language) fn read_text(&self, path: &Path, max_bytes: usize) -> Option<String> {
        let length = match (&self.origin, self.open_text(path)) {
            (Origin::Bundle(_), _) => 0,
            (_, Some(text)) => text.len() as u64,
            (_, None) => path.metadata().ok()?.len(),
        };
        if length > max_bytes as u64 {
            return None;
        }
        decode_if_text(&self.read(path, "").ok()?).ok()
    }

    /// Where `name` leads from the file `from`, with symbolic links resolved. The file need not exist.
    pub(in crate::language) fn resolve(&self, from: Option<&Path>, name: &str) -> Result<PathBuf> {
        // A name that was written on Windows must work everywhere.
        let relative = name.replace('\\', "/");
        if let Origin::Bundle(_) = self.origin {
            let path = from.and_then(Path::parent).unwrap_or(Path::new("")).join(&relative);
            return match stays_inside(&path) {
                true => Ok(without_dots(PathBuf::new(), &path)),
                false => Err(outside(name).hint("copy the file into the program's folder")),
            };
        }
        let root = self.root.as_deref().map(real_root).transpose()?;
        let own_folder = self.main_path().and_then(|path| Some(path.parent()?.to_owned()));
        let Some(folder) = from.and_then(Path::parent).or(root.as_deref()) else {
            return Err(Diagnostic::error(format!(
                "cannot read {}, because this program has no folder of its own",
                quoted(name)
            ))
            .hint("save the program as a file, or name a folder with `--root DIR` (in Rust, `Options::root`)"));
        };
        let is_allowed = |path: &Path| own_folder.iter().chain(&root).any(|allowed| path.starts_with(allowed));
        // Merely looking at a network path would contact its server.
        let path = Some(folder.join(&relative)).filter(|_| !relative.starts_with("//")).map(|path| real_path(&path));
        // The error is the same whether such a file exists or not.
        path.filter(|path| is_allowed(path)).ok_or_else(|| {
            outside(name).hint("copy the file into the program's folder, or allow its folder with `--root DIR`")
        })
    }

    /// Whether the file is in a bundle. It can then never change.
    pub(super) fn is_bundled(&self, path: &Path) -> bool {
        matches!(&self.origin, Origin::Bundle(files) if files.contains_key(&bundled_name(path)))
    }

    /// `path` must come from [`resolve`](Self::resolve).
    pub(super) fn read(&self, path: &Path, name: &str) -> Result<Vec<u8>> {
        let unreadable =
            |reason: &str| Diagnostic::error(format!("cannot read `{}`: {reason}", shortened(name, MAX_NAME_SHOWN)));
        let missing = || {
            let hint = match DATA_FILES.iter().find(|file| path.ends_with(file.name)) {
                Some(file) => format!("to copy the example's own file, run `randscan examples {0} > {0}`", file.name),
                None => "a name is relative to the folder of the file in which it is written".to_owned(),
            };
            unreadable("there is no such file").hint(hint)
        };
        if let Origin::Bundle(files) = &self.origin {
            return files.get(&bundled_name(path)).cloned().ok_or_else(missing);
        }
        if let Some(text) = self.open_text(path) {
            return Ok(text.into());
        }
        // A link that is still in the path could not be resolved. A pipe or a device might never end.
        match path.canonicalize().and_then(|real| Ok(real == path && real.metadata()?.is_file())) {
            Ok(true) => read_file(path).map_err(|error| unreadable(&error.diagnostics[0].message)),
            Ok(false) => {
                Err(unreadable("it is not an ordinary file").hint("name a file, not a folder, a pipe or a device"))
            }
            Err(cause) if cause.kind() == ErrorKind::NotFound => Err(missing()),
            Err(cause) => Err(unreadable(&describe_io_error(&cause))),
        }
    }
}

fn bundled_name(path: &Path) -> String {
    path.to_string_lossy().replace('\\', "/")
}

fn outside(name: &str) -> Diagnostic {
    Diagnostic::error(format!("{} is outside the folder that this program may read", quoted(name)))
}

/// Whether a path never leaves the folder that it starts in.
fn stays_inside(path: &Path) -> bool {
    let descend = |depth: usize, component| match component {
        Component::Normal(_) => Some(depth + 1),
        Component::CurDir => Some(depth),
        Component::ParentDir => depth.checked_sub(1),
        Component::RootDir | Component::Prefix(_) => None,
    };
    path.components().try_fold(0, descend).is_some()
}

fn real_root(root: &Path) -> Result<PathBuf> {
    root.canonicalize().ok().filter(|root| root.is_dir()).ok_or_else(|| {
        Diagnostic::error(format!("the root {} is not a folder", quoted(&root.to_string_lossy())))
            .hint("give `--root` a folder that exists")
    })
}

/// Resolves as much of the path as exists.
pub fn real_path(path: &Path) -> PathBuf {
    const MAX_MISSING_PARTS: usize = 64;
    let resolved = |start: &Path| Some(without_dots(start.canonicalize().ok()?, path.strip_prefix(start).ok()?));
    path.ancestors().take(MAX_MISSING_PARTS).find_map(resolved).unwrap_or_default()
}

/// Follows `rest` from `start`, by the names alone.
fn without_dots(mut start: PathBuf, rest: &Path) -> PathBuf {
    for component in rest.components() {
        match component {
            Component::ParentDir => _ = start.pop(),
            Component::Normal(name) => start.push(name),
            _ => {}
        }
    }
    start
}
