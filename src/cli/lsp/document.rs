//! A file that is open in the editor.

use std::path::PathBuf;

use lsp_types::Uri;

use super::positions::Text;
use crate::language::assist::Problem;

pub struct OpenDocument {
    pub uri: Uri,
    /// With symbolic links resolved.
    pub path: Option<PathBuf>,
    pub text: Text,
    /// Empty from a change until the next report.
    pub problems: Vec<Problem>,
    pub version: i32,
    /// The number of its latest check.
    pub check: u64,
    /// `None` while that check is in progress.
    pub dependencies: Option<Vec<PathBuf>>,
}
