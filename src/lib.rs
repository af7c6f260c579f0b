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
//! A [`Player`] runs a file frame by frame, inside your own program.
//!
//! # Features
//!
//! | feature | adds |
//! |---|---|
//! | `cli` (default) | the `randscan` command |
//! | `viewer` (default) | its window |
//! | `svg` (default) | reading SVG files |
//! | `workbooks` (default) | reading tables from `.xlsx` and `.ods` files |
//! | `codecs` (default) | reading FLAC, MP3 and Ogg Vorbis files |
//! | `insta` | `assert_image_snapshot!` |

// Only a build with the window has every caller, so only there does "unused" mean that code is dead.
#![cfg_attr(not(feature = "viewer"), allow(dead_code, unused_imports))]

// The stages, in the order in which data flows through them, and what each yields:
//
//   language, formats   text or a plot file        → DisplayList
//   vector              DisplayList                → Refresh: timed strokes of the beam
//   machines            DisplayList → Words        → Refresh, on a machine that runs words
//   raster              DisplayList                → FrameBuffer, and when each pixel is scanned
//   tube                strokes or scanned pixels  → Light → Image
//   emulator            drives all of those on an emulated clock
//   analysis            measures the displays, and traces the algorithms
//   render              panes with their captions  → Image
//   api, cli, viewer    the three ways in; only these know a file, a wall clock or a terminal
//   web                 the viewer and some commands, for the page in `web/`
//
// docs/architecture.md has the whole map.

mod analysis;
mod api;
#[cfg(feature = "cli")]
mod audio;
mod base;
#[cfg(all(feature = "cli", not(target_family = "wasm")))]
mod cli;
mod emulator;
mod formats;
mod language;
mod machines;
mod model;
mod raster;
mod render;
mod tube;
mod vector;
// Its logic is in every build, which proves that it needs no window crate. Only its host is optional.
mod viewer;
#[cfg(feature = "unstable-web")]
#[doc(hidden)]
pub mod web;

#[cfg(feature = "unstable-bench")]
#[doc(hidden)]
pub use api::bench;
pub use api::{DisplayFile, Drawing, Options, Player, Stroke, Warning, scan};
pub use base::diagnostic::Error;
#[cfg(feature = "unstable-fuzz")]
#[doc(hidden)]
pub use cli::fuzz;
#[cfg(all(feature = "cli", not(target_family = "wasm")))]
#[doc(hidden)]
pub use cli::main as run_command;
pub use model::display_list::{Fill, Style};
pub use model::image::Image;
pub use model::setup::{Antialias, CircleAlgorithm, LineAlgorithm, Machine, Phosphor, Preset, Tube};
pub use render::View;

/// What `assert_image_snapshot!` expands to. Not part of the stable API.
#[cfg(feature = "insta")]
#[doc(hidden)]
pub mod __macro_support {
    pub use crate::render::snapshot::assertion::{Caller, Tolerance, insta};
}

/// Runs the manual's Rust examples as doctests.
#[cfg(all(doctest, feature = "insta"))]
#[doc = include_str!("../docs/library.md")]
#[doc = include_str!("../docs/raster.md")]
#[doc = include_str!("../docs/snapshots.md")]
struct Manual;
