//! Reads input files, up to a size limit.

use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::Path;

use crate::base::diagnostic::{Diagnostic, Error};
use crate::base::limits;

pub fn read_file(path: &Path) -> Result<Vec<u8>, Error> {
    read_stream(&path.to_string_lossy(), open_file(path)?)
}

pub fn open_file(path: &Path) -> Result<File, Error> {
    let name = path.to_string_lossy();
    if path.is_dir() {
        return Err(Error::about(&name, Diagnostic::error("this is a folder, not a file").hint("name a file in it")));
    }
    File::open(path).map_err(|cause| unreadable(&name, &cause))
}

/// Stops at the limit, so that endless input is refused too.
pub fn read_stream(name: &str, stream: impl Read) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::new();
    stream
        .take(limits::MAX_INPUT_BYTES as u64 + 1)
        .read_to_end(&mut bytes)
        .map_err(|cause| unreadable(name, &cause))?;
    match bytes.len() > limits::MAX_INPUT_BYTES {
        true => Err(Error::about(name, limits::input_too_large())),
        false => Ok(bytes),
    }
}

/// A path with `/` between its parts, which Windows accepts too. A report then reads the same on every machine.
#[cfg(feature = "cli")]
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
