//! From text to statements. `grammar/displayfile.pest` defines the language.
//!
//! Two short cuts stand beside the grammar. The `splitter` finds where each statement ends, and the
//! `fast_path` reads a command whose arguments are bare numbers. `tests` holds both to the grammar,
//! and `docs/performance.md` shows what they save.

#[cfg(feature = "unstable-bench")]
pub mod benchmark;
mod braces;
#[cfg(feature = "cli")]
mod comment;
mod errors;
mod expression;
mod fast_path;
mod grammar;
mod lexer;
mod outline;
mod parser;
#[cfg(any(test, feature = "unstable-bench"))]
mod reference;
mod splitter;
mod template;
#[cfg(test)]
mod tests;
mod tree;

#[cfg(feature = "cli")]
pub use comment::trailing_comment;
pub use errors::stray_comma;
pub use lexer::{Lexeme, fields, lexemes};
pub use outline::{find_picture_end, finished_length, has_statement, without_statements};
pub use parser::{has_command, parse_statement, starts_like_program};
pub use splitter::{Splitter, StatementText};
pub use template::Template;
pub use tree::{Arguments, Assignment, Binder, Expression, Statement, Term, Word};
