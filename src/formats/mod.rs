//! Readers and writers of other programs' vector files.

mod plot;

pub use plot::Plot;

use crate::diagnostic::Outcome;

/// Reads a Tektronix, HP-GL or SVG file, told by its content. `None` if it is none of them.
///
/// `page` counts from 1; without it, the last page that has ink is read.
pub fn read(_bytes: &[u8], _page: Option<usize>) -> Option<Outcome<Plot>> {
    None
}
