//! The display-file language.
//!
//! ```text
//! text ──syntax──▶ Statement ──compiler──▶ Program ──runtime──▶ commands ──graphics──▶ DisplayList
//! ```
//!
//! `vocabulary` lists the words of the language, `value` holds its lists and text, and `files`
//! reads the other files that a program names. The runtime runs the program once for each refresh.
//! `assist` answers an editor's questions about a text that may be half typed.

pub mod assist;
mod compiler;
pub mod examples;
mod files;
mod graphics;
mod input;
mod kept;
mod program;
mod runtime;
mod syntax;
mod turntable;
mod value;
mod vocabulary;

pub use compiler::{CompileOptions, Declarations, compile};
pub use graphics::Graphics;
#[cfg(feature = "cli")]
pub use graphics::Transforms;
pub use input::{InputState, Key};
pub use kept::{KeptValue, KeptValues};
pub use program::{Parameter, Program};
pub use runtime::{Dependence, Environment, Interpreter, MAX_LOGGED_LINES, MAX_SHOWN_LENGTH, Output, Printed};
#[cfg(feature = "unstable-bench")]
pub use syntax::benchmark;
#[cfg(feature = "cli")]
pub use syntax::trailing_comment;
pub use syntax::{
    find_picture_end, finished_length, has_command, has_statement, starts_like_program, without_statements,
};
pub use turntable::turntable;
pub use vocabulary::{Command, Setting};
