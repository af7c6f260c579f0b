//! How messages speak of files.

use std::io::{self, ErrorKind};
use std::path::Path;

use crate::base::diagnostic::{Diagnostic, Error};

/// A path with `/` between its parts, which Windows accepts too. A report then reads the same on every machine.
pub fn portable_path(path: &Path) -> String {
    match path.to_string_lossy() {
        // Windows takes a path with this start literally.
        text if text.starts_with(r"\\?\") => text.into_owned(),
        text => text.replace(std::path::MAIN_SEPARATOR, "/"),
    }
}

pub fn unreadable(name: &str, cause: &io::Error) -> Error {
    let diagnostic = match cause.kind() {
        ErrorKind::NotFound => Diagnostic::error("there is no such file"),
        // On Windows, this is a wildcard that matches nothing.
        ErrorKind::InvalidFilename if name.contains(['*', '?']) => Diagnostic::error("there is no such file"),
        _ => Diagnostic::error(format!("this cannot be read: {}", describe_io_error(cause))),
    };
    Error::about(name, diagnostic)
}

/// The system's description of an error, without the error number.
pub fn describe_io_error(cause: &io::Error) -> String {
    match cause.kind() {
        ErrorKind::StorageFull => "the disk is full".to_owned(),
        _ => cause.to_string().split(" (os error").next().unwrap_or_default().trim_end_matches('.').to_lowercase(),
    }
}
