//! Readers and writers of other programs' vector files.
//!
//! A reader draws on [`pages::Pages`] in the file's own units, and counts what it has to skip.
//! A damaged part of a file is not an error: the parts before and after it are still shown.

mod distance;
mod file_type;
mod fit;
mod format;
mod hatch;
mod hatching;
mod hpgl;
mod ilda;
mod monospace;
mod obj;
#[cfg(feature = "cli")]
pub mod optimize;
mod pages;
mod plot;
#[cfg(feature = "svg")]
mod polygon;
mod recording;
#[cfg(feature = "cli")]
pub mod signal;
mod skipped;
mod sound;
mod stream;
#[cfg_attr(not(feature = "svg"), path = "no_svg.rs")]
mod svg;
pub mod table;
mod tek;
#[cfg(test)]
pub mod tests;
#[cfg(feature = "cli")]
mod tour;
#[cfg(feature = "cli")]
mod write;
mod xml;

pub use file_type::guess_kind;
pub use format::{Contents, Format, not_a_display_file};
pub use hatch::{Distance, hatched};
pub use obj::Mesh;
pub use plot::{Plot, SourcePage};
pub use recording::Recording;
pub use sound::Sound;
pub use stream::{Delivery, PlotStream};
#[cfg(feature = "cli")]
pub use svg::THREAD_NAME as SVG_THREAD_NAME;
#[cfg(feature = "cli")]
pub use write::{
    Export, IldaFormat, IldaOptions, IldaWriter, OutputFormat, Paper, Placement, PlotterMoves, WavOptions, WavWriter,
};

/// Only this many bytes are used to detect the format, so detection is quick for a file of any size.
const SAMPLE_BYTES: usize = 64 << 10;
