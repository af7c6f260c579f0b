//! Stands in for the reader of workbooks, in a build without the `workbooks` feature.

use super::sheet::Sheet;
use crate::base::diagnostic::{Diagnostic, Result};

pub fn read(_bytes: &[u8], _max_cells: usize) -> Result<Vec<Sheet>> {
    Err(Diagnostic::error("this seems to be a workbook, and this build reads only CSV").hint("save the table as CSV"))
}
