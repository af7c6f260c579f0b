//! A vector (random-scan) display emulator, side by side with its raster twin.
//!
//! A display file of `MOVE`, `LINE` and `CIRCLE` commands goes in. Out come its listing, its frame
//! buffer, or a picture of either display at any emulated time, the same on every machine.
//!
//! ```
//! use randscan::{DisplayFile, View};
//!
//! let file = DisplayFile::parse("SCREEN 5 3; LINE 0 0 4 2")?;
//! assert_eq!(file.frame_buffer()?, "...##\n.##..\n#....\n");
//! let png = file.picture(View::Vector)?.to_png();
//! # assert!(png.starts_with(b"\x89PNG"));
//! # Ok::<(), randscan::Error>(())
//! ```
//!
//! Start at [`DisplayFile`]. [`Options`] holds what the command line's options do.
//!
//! # Features
//!
//! | feature | adds |
//! |---|---|
//! | `cli` (default) | the `randscan` command |
//! | `viewer` (default) | its window |
//! | `svg` (default) | reading SVG files |
//! | `insta` | `assert_image_snapshot!` |

// The stages, in the order in which data flows through them, and what each yields:
//
//   language, formats   text or a plot file        → DisplayList
//   vector              DisplayList                → Refresh: timed strokes of the beam
//   raster              DisplayList                → FrameBuffer, and when each pixel is scanned
//   tube                strokes or scanned pixels  → Light → Image
//   emulator            drives all of those on an emulated clock
//   panel, render       panes with their captions  → Image
//   api, cli, viewer    the three ways in; only these know a file, a wall clock or a terminal
//
// docs/architecture.md has the whole map.

// The stages have parts that only the command or the window uses. The full build finds what none does.
#![cfg_attr(not(feature = "viewer"), allow(dead_code, unused_imports))]

mod api;
#[cfg(feature = "unstable-bench")]
#[doc(hidden)]
pub mod bench;
#[cfg(feature = "cli")]
mod cli;
mod compare;
mod diagnostic;
mod display_list;
mod emulator;
mod examples;
mod files;
mod formats;
mod geometry;
mod image;
mod language;
mod limits;
mod named;
#[cfg(feature = "cli")]
mod optimize;
mod panel;
mod raster;
mod render;
pub mod scan;
mod setup;
#[cfg(any(feature = "cli", feature = "insta"))]
mod snapshot;
#[cfg(feature = "cli")]
mod trace;
mod tube;
mod units;
mod vector;
#[cfg(feature = "viewer")]
mod viewer;
mod wording;

pub use api::{DisplayFile, Drawing, Options};
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::main as run_command;
pub use diagnostic::Error;
pub use display_list::{Fill, Style};
pub use image::Image;
pub use render::View;
pub use setup::{Antialias, CircleAlgorithm, LineAlgorithm, Machine, Phosphor, Tube};

/// What `assert_image_snapshot!` expands to. Not part of the stable API.
#[cfg(feature = "insta")]
#[doc(hidden)]
pub mod __macro_support {
    pub use crate::snapshot::assertion::{Caller, insta};
}

/// Runs the manual's Rust examples as doctests.
#[cfg(all(doctest, feature = "insta"))]
#[doc = include_str!("../docs/library.md")]
#[doc = include_str!("../docs/raster.md")]
#[doc = include_str!("../docs/snapshots.md")]
struct Manual;
