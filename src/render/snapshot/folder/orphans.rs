//! Finds orphans: snapshots that belong to no file.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::path::{Path, PathBuf};

use unicode_normalization::UnicodeNormalization;

use super::naming::{DIFF_SUFFIX, name_of, possible_owners};
use super::search::canonical_folder;
use super::{SNAPSHOT_FOLDER, TestFile, names_in};

/// Records which file owns which snapshots. The key is the canonical path of the folder.
#[derive(Default)]
pub struct OrphanFinder(BTreeMap<PathBuf, Owners>);

#[derive(Default)]
struct Owners {
    /// The path as the user wrote it.
    folder: PathBuf,
    /// False if the user named only some of its files. Then the snapshots of other files are not reported.
    is_searched: bool,
    /// The snapshots that each NAME expects.
    claims: HashMap<String, HashSet<String>>,
}

impl OrphanFinder {
    pub fn mark_searched(&mut self, folder: &Path) {
        self.owners(folder).is_searched = true;
    }

    /// Records all of a file's snapshots. A file with no such record keeps every snapshot that has its name.
    pub fn claim<'a>(&mut self, test_file: &TestFile, snapshots: impl IntoIterator<Item = &'a Path>) {
        let names = snapshots.into_iter().filter_map(Path::file_name).map(|name| name.to_string_lossy().into_owned());
        self.owners(test_file.folder()).claims.insert(test_file.name(), names.collect());
    }

    fn owners(&mut self, folder: &Path) -> &mut Owners {
        self.0
            .entry(canonical_folder(folder))
            .or_insert_with(|| Owners { folder: folder.to_owned(), ..Owners::default() })
    }

    /// Returns the orphaned snapshots, and the orphaned diff images.
    pub fn find(&self) -> (Vec<PathBuf>, Vec<PathBuf>) {
        self.0.values().flat_map(Owners::unowned).partition(|path| !path.to_string_lossy().ends_with(DIFF_SUFFIX))
    }
}

impl Owners {
    fn unowned(&self) -> Vec<PathBuf> {
        let snapshots = self.folder.join(SNAPSHOT_FOLDER);
        // If the files cannot be listed, every snapshot would seem to have lost its file.
        let (Ok(stored), Ok(files)) = (names_in(&snapshots), names_in(&self.folder)) else { return Vec::new() };
        // A folder of any kind may be mounted on any system, so the file system itself is asked.
        let other_spelling = "sNaPsHoTs";
        let ignores_case = self.folder.join(other_spelling).exists() && files.iter().all(|file| file != other_spelling);
        let key = |name: &str| if ignores_case { name.to_lowercase().nfc().collect() } else { name.to_owned() };
        let files = files.iter().filter(|file| !self.folder.join(file).is_dir());
        let present: HashSet<String> = files.map(|file| key(&name_of(file))).collect();
        let mut claims: HashMap<String, HashSet<String>> = HashMap::new();
        for (name, wanted) in &self.claims {
            claims.entry(key(name)).or_default().extend(wanted.iter().map(|snapshot| key(snapshot)));
        }
        let is_unowned = |file: &str| {
            let snapshot = file.strip_suffix(DIFF_SUFFIX).map_or(file.to_owned(), |stem| format!("{stem}.png"));
            let owners: Vec<&str> = possible_owners(&snapshot).collect();
            let is_wanted = owners.iter().filter_map(|name| claims.get(*name)).any(|wanted| wanted.contains(&snapshot));
            !is_wanted
                && match owners.iter().find(|name| present.contains(**name)) {
                    Some(name) => claims.contains_key(*name),
                    None => self.is_searched && !owners.is_empty(),
                }
        };
        let unowned = stored.iter().filter(|file| is_unowned(&key(&file.to_string_lossy())));
        unowned.map(|file| snapshots.join(file)).filter(|path| !path.is_dir()).collect()
    }
}
