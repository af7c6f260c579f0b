//! Makes scenes of files, of films and of streams.
//!
//! A *stream* is input that is shown while it arrives. A *film* is a saved text with `SHOW` in it. In both, the text of
//! each picture becomes a scene of its own.

mod compiler;
mod dump;
mod film;
mod input;
mod mentions;
mod open;
mod splitter;
mod stream;
mod text_stream;
mod words;

pub use input::{Input, read_kept};
pub use stream::StreamReader;
pub use text_stream::{Pause, StreamItem};
