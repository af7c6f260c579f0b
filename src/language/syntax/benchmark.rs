//! The ways to parse a file, for the benchmark that decides whether each short cut pays.
//!
//! Each gives the number of statements that it could parse, and uses one core.

use super::parser::statement_by_grammar;
use super::reference::file_by_grammar;
use super::{Splitter, Word, parse_statement};

/// The whole file at once.
pub fn by_grammar(text: &str) -> usize {
    file_by_grammar(Word::new(text, 0)).map_or(0, |statements| statements.len())
}

/// Each statement by the grammar.
pub fn with_splitter(text: &str) -> usize {
    Splitter::new(Word::new(text, 0)).filter(|statement| statement_by_grammar(statement.whole).is_ok()).count()
}

/// As the compiler does it.
pub fn with_splitter_and_fast_path(text: &str) -> usize {
    Splitter::new(Word::new(text, 0)).filter(|statement| parse_statement(*statement).is_ok()).count()
}
