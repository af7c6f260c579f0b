//! Stands for the SVG reader in a build without it.

use super::plot::Plot;
use crate::base::diagnostic::{Diagnostic, Result};

pub fn read(_: &[u8], _: Option<usize>) -> Result<Plot> {
    let error = Diagnostic::error("this is an SVG file, and randscan was built without its SVG reader");
    Err(error.hint("turn on the crate's `svg` feature"))
}
