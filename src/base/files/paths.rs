//! Where a name leads, and whether a program may go there.

use std::path::{Component, Path, PathBuf};

/// Whether a path never leaves the folder that it starts in.
pub(super) fn stays_inside(path: &Path) -> bool {
    let descend = |depth: usize, component| match component {
        Component::Normal(_) => Some(depth + 1),
        Component::CurDir => Some(depth),
        Component::ParentDir => depth.checked_sub(1),
        Component::RootDir | Component::Prefix(_) => None,
    };
    path.components().try_fold(0, descend).is_some()
}

/// Whether a file inside `folder` is hidden, or is in a hidden folder. Such files often hold passwords.
pub(super) fn is_hidden(path: &Path, folder: &Path) -> bool {
    let is_dotted = |part: &Path| part.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."));
    path.ancestors().take_while(|part| *part != folder).any(|part| is_dotted(part) || has_hidden_attribute(part))
}

#[cfg(windows)]
fn has_hidden_attribute(path: &Path) -> bool {
    const FILE_ATTRIBUTE_HIDDEN: u32 = 2;
    let attributes = path.metadata().map(|metadata| std::os::windows::fs::MetadataExt::file_attributes(&metadata));
    attributes.is_ok_and(|attributes| attributes & FILE_ATTRIBUTE_HIDDEN != 0)
}

#[cfg(not(windows))]
fn has_hidden_attribute(_: &Path) -> bool {
    false
}

/// Resolves as much of the path as exists.
pub fn real_path(path: &Path) -> PathBuf {
    const MAX_MISSING_PARTS: usize = 64;
    let resolved = |start: &Path| Some(without_dots(start.canonicalize().ok()?, path.strip_prefix(start).ok()?));
    path.ancestors().take(MAX_MISSING_PARTS).find_map(resolved).unwrap_or_default()
}

/// Follows `rest` from `start`, by the names alone.
pub(super) fn without_dots(mut start: PathBuf, rest: &Path) -> PathBuf {
    for component in rest.components() {
        match component {
            Component::ParentDir => _ = start.pop(),
            Component::Normal(name) => start.push(name),
            _ => {}
        }
    }
    start
}
