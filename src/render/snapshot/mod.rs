//! Golden-image testing: from Rust through insta, and from anywhere through `randscan test`.

#[cfg(feature = "insta")]
pub mod assertion;
#[cfg(feature = "cli")]
mod blame;
mod diff_image;
#[cfg(feature = "cli")]
pub mod folder;
mod mismatch;

#[cfg(feature = "cli")]
pub use blame::Blame;
pub use mismatch::{Mismatch, Tolerance};
