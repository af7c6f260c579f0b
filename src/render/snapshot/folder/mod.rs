//! The files of `randscan test`: images in a `snapshots` folder beside the files that they show.

mod naming;
mod orphans;
mod search;

use std::fs;
use std::path::Path;

pub use naming::{TestFile, diff_path, label};
pub use orphans::OrphanFinder;
pub use search::{EXTENSIONS, FileSearch};

use crate::base::files::Files;
use crate::base::sorting::CompactSort;
use crate::model::image::Image;

const SNAPSHOT_FOLDER: &str = "snapshots";

/// What is found at a snapshot's path.
pub enum StoredSnapshot {
    Picture(Image),
    Missing,
    Invalid(SnapshotError),
}

/// Why a stored snapshot cannot be used.
pub enum SnapshotError {
    NotAFile,
    /// This and the next hold the reader's message.
    LfsPointer(String),
    Unreadable(String),
}

impl StoredSnapshot {
    pub fn at(path: &Path) -> Self {
        if fs::symlink_metadata(path).is_err() {
            return Self::Missing;
        } else if !path.is_file() {
            return Self::Invalid(SnapshotError::NotAFile);
        }
        let bytes = Files::default().read(path);
        let is_pointer = bytes.as_ref().is_ok_and(|bytes| bytes.starts_with(Image::LFS_POINTER));
        let invalid = if is_pointer { SnapshotError::LfsPointer } else { SnapshotError::Unreadable };
        let image = bytes.and_then(|bytes| Image::from_png(&bytes));
        image.map_or_else(
            |mut error| Self::Invalid(invalid(error.diagnostics.remove(0).into_details().message)),
            Self::Picture,
        )
    }
}

impl SnapshotError {
    /// What is wrong, and what to do about it, while the file is still there.
    pub fn describe(&self) -> &str {
        match self {
            Self::NotAFile => "this is not a file",
            Self::LfsPointer(message) | Self::Unreadable(message) => message,
        }
    }

    /// What was wrong, once a new picture has taken its place.
    pub fn describe_replaced(&self) -> &'static str {
        match self {
            Self::NotAFile => "the old snapshot was not a file",
            Self::LfsPointer(_) => {
                "the old snapshot was a Git LFS pointer, so the new picture was not compared with it"
            }
            Self::Unreadable(_) => "the old snapshot could not be read, so the new picture was not compared with it",
        }
    }
}

/// The names in a folder, sorted, because the order of a file system varies.
fn names_in(folder: &Path) -> std::io::Result<Vec<std::ffi::OsString>> {
    // Joining `.` makes the empty path mean the current folder.
    let entries = fs::read_dir(folder.join("."))?.map(|entry| entry.map(|entry| entry.file_name()));
    let mut names = entries.collect::<Result<Vec<_>, _>>()?;
    names.compact_sort();
    Ok(names)
}
