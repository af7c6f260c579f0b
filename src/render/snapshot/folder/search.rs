//! Finds the files to test.

use std::collections::hash_map::Entry;
use std::collections::{BTreeMap, HashMap, HashSet};
use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};

use super::naming::possible_owners;
use super::{SNAPSHOT_FOLDER, TestFile, names_in};
use crate::base::diagnostic::{Diagnostic, Error};
use crate::base::files::{portable_path, unreadable};
use crate::base::wording::quoted;

/// The extensions to search for in a folder. A file that the user names may have any extension.
pub const EXTENSIONS: [&str; 6] = ["df", "tek", "hpgl", "plt", "svg", "words"];
/// These folders hold generated or downloaded files, so they are skipped like hidden folders.
const SKIPPED_FOLDERS: [&str; 3] = [SNAPSHOT_FOLDER, "target", "node_modules"];

#[derive(Default)]
pub struct FileSearch {
    /// Without duplicates, in the order of the arguments and then by name.
    pub test_files: Vec<TestFile>,
    /// The folders that were searched completely.
    pub folders: Vec<PathBuf>,
    pub errors: Vec<Error>,
    /// The file that has each NAME in each canonical folder.
    taken: HashMap<(PathBuf, String), TestFile>,
    /// Whether a folder also gives its files of other kinds, if they have stored snapshots.
    takes_other_kinds: bool,
    /// Such files that were not taken. The key is that of `taken`.
    other_kinds: BTreeMap<(PathBuf, String), PathBuf>,
}

impl FileSearch {
    pub fn new(takes_other_kinds: bool) -> Self {
        Self { takes_other_kinds, ..Self::default() }
    }

    /// The files in the searched folders that have stored snapshots, but will not be tested.
    pub fn left_out(&self) -> impl Iterator<Item = &PathBuf> {
        self.other_kinds.iter().filter(|(key, _)| !self.taken.contains_key(*key)).map(|(_, path)| path)
    }

    /// Adds a file, or the files in a folder and its subfolders. Returns whether any was found.
    pub fn add(&mut self, path: &Path) -> bool {
        match fs::metadata(path) {
            Ok(entry) if entry.is_dir() => return self.add_folder(path),
            Ok(entry) if entry.is_file() => self.add_file(path),
            Ok(_) => self.add_error(path, Diagnostic::error("this is neither a file nor a folder")),
            Err(cause) => self.errors.push(unreadable(&portable_path(path), &cause)),
        }
        path.is_file()
    }

    fn add_folder(&mut self, root: &Path) -> bool {
        let mut pending = vec![root.to_owned()];
        let mut has_any = false;
        while let Some(folder) = pending.pop() {
            let names = names_in(&folder).unwrap_or_else(|cause| {
                self.errors.push(unreadable(&portable_path(&folder), &cause));
                Vec::new()
            });
            let owners = snapshot_owners(&folder, &names);
            let mut subfolders = Vec::new();
            for name in names.iter().filter(|name| !name.as_encoded_bytes().starts_with(b".")) {
                let path = folder.strip_prefix(".").unwrap_or(&folder).join(name);
                let extension = path.extension().unwrap_or_default();
                if path.is_dir() {
                    // A link to a folder could form a loop, or lead out of the project.
                    if !path.is_symlink() && !SKIPPED_FOLDERS.iter().any(|passed| name == passed) {
                        subfolders.push(path);
                    }
                } else if EXTENSIONS.iter().any(|known| extension.eq_ignore_ascii_case(known)) {
                    has_any |= self.add(&path);
                } else if let Some(owner) = owners.get(&*name.to_string_lossy()) {
                    if self.takes_other_kinds {
                        has_any |= self.add(&path);
                    } else {
                        self.other_kinds.insert((canonical_folder(&folder), owner.clone()), path);
                    }
                }
            }
            pending.extend(subfolders.into_iter().rev());
            self.folders.push(folder.strip_prefix(".").unwrap_or(&folder).to_owned());
        }
        has_any
    }

    fn add_file(&mut self, path: &Path) {
        let test_file = TestFile(path.to_owned());
        match self.taken.entry((canonical_folder(test_file.folder()), test_file.name())) {
            Entry::Vacant(place) => self.test_files.push(place.insert(test_file).clone()),
            Entry::Occupied(other) if other.get().0.file_name() == path.file_name() => {}
            Entry::Occupied(other) => {
                let other = quoted(&other.get().0.file_name().unwrap_or_default().to_string_lossy());
                let message = format!("this file's snapshots would have the same names as those of {other}");
                self.add_error(path, Diagnostic::error(message).hint("rename one of the two"));
            }
        }
    }

    fn add_error(&mut self, path: &Path, error: Diagnostic) {
        self.errors.push(Error::about(&portable_path(path), error));
    }
}

/// The NAMEs that have snapshots in a folder, other than those of the display files among `names`.
fn snapshot_owners(folder: &Path, names: &[OsString]) -> HashSet<String> {
    let mut owners = HashSet::new();
    for snapshot in names_in(&folder.join(SNAPSHOT_FOLDER)).unwrap_or_default() {
        owners.extend(possible_owners(&snapshot.to_string_lossy()).map(str::to_owned));
    }
    for name in names {
        if let Some(stem) = name.to_string_lossy().strip_suffix(".df") {
            owners.remove(stem);
        }
    }
    owners
}

/// Gives the same result for every path to the same folder.
pub(super) fn canonical_folder(folder: &Path) -> PathBuf {
    folder.join(".").canonicalize().unwrap_or_else(|_| folder.to_owned())
}
