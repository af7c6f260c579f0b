//! Readers and writers of other programs' vector files.
//!
//! A reader draws on [`pages::Pages`] in its file's own units, and tallies what it cannot use.
//! Damage is never fatal: what came before and after it is still shown.

mod fit;
mod foreign;
mod hpgl;
mod pages;
mod plot;
mod skipped;
mod svg;
mod tek;
#[cfg(test)]
pub mod tests;
mod typeface;
#[cfg(feature = "cli")]
mod write;

pub use foreign::guess_kind;
pub use plot::Plot;
#[cfg(feature = "cli")]
pub use write::{Drawing, Recorder, Sound, Target};

use crate::diagnostic::{Outcome, decode_text, recognise_binary};

/// A format shows within this many bytes, so telling it costs the same for any size of file.
const SAMPLE_BYTES: usize = 64 << 10;

/// Reads a Tektronix, HP-GL or SVG file, told by its content. `None` if it is none of them.
///
/// `page` counts the pages that have ink, from 1; without it, the last of them is read.
pub fn read(bytes: &[u8], page: Option<usize>) -> Option<Outcome<Plot>> {
    let sample = &bytes[..bytes.len().min(SAMPLE_BYTES)];
    let reader = match sample {
        _ if recognise_binary(sample).is_some() => return None,
        _ if svg::recognise(sample) => svg::read,
        // In UTF-16, halves of characters look like control codes. A shell may save HP-GL so.
        [0xff, 0xfe, ..] | [0xfe, 0xff, ..] => {
            let is_hpgl = hpgl::recognise(decode_text(sample).as_bytes());
            return is_hpgl.then(|| hpgl::read(decode_text(bytes).as_bytes(), page));
        }
        _ if hpgl::recognise(sample) => hpgl::read,
        _ if tek::recognise(sample) => tek::read,
        _ => return None,
    };
    Some(reader(bytes, page))
}
