//! What is heard: a sound file, a program's beeps, or the picture as a signal for an oscilloscope.
//!
//! A [`Mixer`] makes the samples, and knows no clock. `output` takes them to the system's sound output.

mod mixer;
mod options;
#[cfg(feature = "viewer")]
pub mod output;
mod voice;

pub use self::mixer::{Cue, Mixer};
pub use self::options::OutputOptions;
