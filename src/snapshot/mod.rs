//! Golden-image testing: from Rust through insta, and from anywhere through `randscan test`.

#[cfg(feature = "insta")]
pub mod assertion;
mod mismatch;
mod sheet;

pub use mismatch::Mismatch;
