//! Which lines of a text a command is on.

use crate::base::diagnostic::{Source, Span};

/// A command may go on for several lines. One in another file counts for the `INCLUDE` or `DRAW` that leads there.
pub fn covers(source: &Source, command: Span, line: usize) -> bool {
    source.line_number(command).is_some_and(|first| first <= line)
        && source.line_number(Span { start: command.end, ..command }).is_some_and(|last| line <= last)
}
