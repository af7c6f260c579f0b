//! What the page in `web/` calls, through a thin `wasm-bindgen` crate. Not part of the stable API.
//!
//! Requests and answers are JSON. `web/src/emulator/types.ts` is generated from their types. An error is a report to show.

mod assist;
mod catalogue;
mod check;
mod display;
mod host;
mod json;
mod keeping;
mod options;
mod pictures;
mod project;
mod question;
mod trace;
#[cfg(all(test, feature = "unstable-typescript"))]
mod typescript;
mod utf16;

pub use display::Display;
pub use pictures::{Progress, gif, render};
pub use project::{Project, editable_text};
pub use question::ask;
