//! Memory in files.

mod read;
#[cfg(feature = "cli")]
pub mod write;

pub use self::read::{WordsFile, is_words_file};
