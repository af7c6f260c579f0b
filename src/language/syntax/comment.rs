//! Finds a line's comment, for the commands that read options from comments.

use super::splitter::Splitter;
use super::tree::Word;

/// The comment that ends a line, from its `#` or `//`, or nothing.
pub fn trailing_comment(line: &str) -> &str {
    let last = Splitter::new(Word::new(line, 0)).last();
    let rest = &line[last.map_or(0, |statement| statement.whole.span.range().end)..];
    rest.find(['#', '/']).map_or("", |start| &rest[start..])
}
