//! Options. Each is declared once, beside the value that it sets, in an implementation of [`HasOptions`].
//!
//! The command line, snapshot comments, the set-up commands, `Options`, the element and links all work from those.

mod declaration;
#[cfg(feature = "cli")]
pub mod flags;
#[cfg(feature = "cli")]
pub mod refresh;
pub mod values;

pub use declaration::{Declaration, HasOptions, Value};
