//! Word machines: display processors that fetch, decode and execute a display file in memory.
//!
//! ```text
//! DisplayList ──assembler──▶ Words ──processor──▶ Beam ──▶ Refresh
//!                              ▲ a file of words
//! ```
//!
//! Each machine is one folder behind [`Processor`]. Everything else here serves them all.

mod address;
#[cfg(feature = "unstable-bench")]
mod alone;
mod assembler;
mod avg;
mod beam;
mod catalogue;
mod common;
mod dump;
mod dvg;
mod fault;
mod files;
mod listing;
mod memory;
#[cfg(test)]
mod probe;
mod processor;
mod recorder;
mod run;
mod runner;
mod spec;
mod textbook;
mod trace;
mod vt11;
mod words;

pub use self::address::{ByteAddress, WordAddress};
pub use self::catalogue::has_words;
pub use self::dump::{Dump, DumpOptions};
#[cfg(feature = "cli")]
pub use self::files::write;
pub use self::files::{WordsFile, is_words_file};
pub use self::listing::WordListing;
pub use self::processor::Flow;
pub use self::run::{Run, refresh_of};
pub use self::spec::Radix;
pub use self::trace::Trace;
pub use self::words::{Moment, Words};
