//! The slow and obvious way to parse, which the tests and the benchmark hold the short cuts to.

use super::grammar::Rule;
use super::parser::{build, parse};
use super::tree::{Statement, Word};
use crate::base::diagnostic::Result;

/// Every statement, by the grammar's `file` rule.
pub fn file_by_grammar(file: Word<'_>) -> Result<Vec<Statement<'_>>> {
    let pairs = parse(Rule::file, file)?.into_inner().filter(|pair| pair.as_rule() != Rule::EOI);
    pairs.map(|pair| build(file, pair)).collect()
}
