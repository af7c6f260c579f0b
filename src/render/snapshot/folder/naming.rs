//! `snapshots/NAME.DISPLAY[.LABEL].png`. Users commit these files, so no rule here may ever change.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use super::SNAPSHOT_FOLDER;
use crate::base::named::Named;
use crate::base::sorting::CompactSort;
use crate::render::View;

pub(super) const DIFF_SUFFIX: &str = ".diff.png";
/// In bytes. File systems allow 255 for the whole name.
const MAX_LABEL_LENGTH: usize = 100;

/// A file that has snapshots.
#[derive(Clone, Debug)]
pub struct TestFile(pub PathBuf);

impl TestFile {
    pub fn folder(&self) -> &Path {
        self.0.parent().unwrap_or(Path::new(""))
    }

    pub fn name(&self) -> String {
        name_of(self.0.file_name().unwrap_or_default())
    }

    pub fn snapshot(&self, view: View, label: &str) -> PathBuf {
        let dot = if label.is_empty() { "" } else { "." };
        self.folder().join(SNAPSHOT_FOLDER).join(format!("{}.{view}{dot}{label}.png", self.name()))
    }
}

/// Only `.df` is dropped, so that `a.df` and `a.svg` can share a folder.
pub(super) fn name_of(file: &OsStr) -> String {
    let file = file.to_string_lossy();
    file.strip_suffix(".df").unwrap_or(&file).to_owned()
}

pub fn diff_path(snapshot: &Path) -> PathBuf {
    snapshot.with_extension(&DIFF_SUFFIX[1..])
}

/// Every NAME that this snapshot could belong to, longest first. Other programs' files have none.
pub(super) fn possible_owners(file: &str) -> impl Iterator<Item = &str> {
    let belongs_to_insta = file.ends_with(".snap.png") || file.ends_with(".snap.new.png");
    // macOS keeps a file's attributes in such a file, on a disk that has no other place for them.
    let is_attributes = file.starts_with("._");
    let stem = if belongs_to_insta || is_attributes { "" } else { file.strip_suffix(".png").unwrap_or_default() };
    stem.rmatch_indices('.').filter_map(move |(dot, _)| {
        let word = stem[dot + 1..].split('.').next()?;
        View::names().any(|name| name == word).then(|| &stem[..dot])
    })
}

/// Options and their values as written, such as `at-1.5s_crt`. Their order does not matter.
pub fn label<'a>(options: impl IntoIterator<Item = (&'a str, Option<&'a str>)>) -> String {
    let mut options: Vec<_> = options.into_iter().collect();
    // A stable sort, since the last of two values for one PARAM is the one that counts.
    options.compact_sort_by_key(|(option, _)| *option);
    let parts = options.into_iter().map(|(option, value)| match value {
        Some(value) => format!("{option}-{}", portable(value)),
        None => option.to_owned(),
    });
    let label = parts.collect::<Vec<_>>().join("_");
    if label.len() > MAX_LABEL_LENGTH {
        format!("{}_{:08x}", &label[..MAX_LABEL_LENGTH - 9], fnv1a(&label))
    } else {
        label
    }
}

/// Converts a value to ASCII that is safe in every file system and shell. A dot is kept only as a decimal point.
fn portable(value: &str) -> String {
    let is_decimal_point = |at: usize| value[at + 1..].starts_with(|next: char| next.is_ascii_digit());
    let parts = value.char_indices().map(|(at, letter)| match letter {
        '.' if is_decimal_point(at) => ".".to_owned(),
        'µ' | 'μ' => "u".to_owned(),
        '×' => "x".to_owned(),
        '−' | '–' => "-".to_owned(),
        'a'..='z' | 'A'..='Z' | '0'..='9' | '=' => letter.to_ascii_lowercase().to_string(),
        _ if letter.is_ascii() => "-".to_owned(),
        _ => format!("u{:04x}", u32::from(letter)),
    });
    parts.collect()
}

/// The 32-bit FNV-1a hash. The standard library's hashers may change with the compiler.
fn fnv1a(text: &str) -> u32 {
    text.bytes().fold(0x811c_9dc5, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_hash_gives_the_published_values() {
        assert_eq!(["", "a", "foobar"].map(fnv1a), [0x811c_9dc5, 0xe40c_292c, 0xbf9c_f968]);
    }

    #[test]
    fn values_are_spelt_portably() {
        let values = ["1.5S", "40µs", "64×48", "N=−2", "../keys/a b.events", "é=.5", "a.diff"];
        assert_eq!(values.map(portable), ["1.5s", "40us", "64x48", "n=-2", "---keys-a-b-events", "u00e9=.5", "a-diff"]);
    }

    #[test]
    fn a_long_label_is_cut_and_stays_its_own() {
        let [first, second] = ["1", "2"].map(|last| label([("set", Some(("x".repeat(200) + last).as_str()))]));
        assert_eq!((first.len(), &first[..92]), (100, &second[..92]));
        assert_ne!(first, second);
    }
}
