//! What `randscan test` keeps on disk: pictures in a `snapshots` folder beside the files they show.

mod leftovers;
mod naming;
mod search;

use std::fs;
use std::path::Path;

pub use leftovers::Leftovers;
pub use naming::{Subject, diff_path, label};
pub use search::{EXTENSIONS, Search};

use crate::files::read_file;
use crate::image::Image;

const SNAPSHOTS: &str = "snapshots";

/// What is found at a snapshot's path.
pub enum Stored {
    Picture(Image),
    Missing,
    /// Why it cannot be used.
    Damaged(String),
}

impl Stored {
    pub fn at(path: &Path) -> Self {
        if fs::symlink_metadata(path).is_err() {
            return Self::Missing;
        } else if !path.is_file() {
            return Self::Damaged("this is not a file".to_owned());
        }
        let image = match read_file(path) {
            Ok(bytes) if bytes.starts_with(b"version https://git-lfs") => {
                return Self::Damaged("this is a Git LFS pointer, not the picture: run `git lfs pull`".to_owned());
            }
            bytes => bytes.and_then(|bytes| Image::from_png(&bytes)),
        };
        image.map_or_else(|mut error| Self::Damaged(error.diagnostics.remove(0).message), Self::Picture)
    }
}

/// The names in a folder, in order, whatever order the file system keeps.
fn names_in(folder: &Path) -> std::io::Result<Vec<std::ffi::OsString>> {
    // Joined on, so that the empty path stands for the current folder.
    let entries = fs::read_dir(folder.join("."))?.map(|entry| entry.map(|entry| entry.file_name()));
    let mut names = entries.collect::<Result<Vec<_>, _>>()?;
    names.sort();
    Ok(names)
}
