//! Makes well-formed XML from the part of a file before its first error.

use usvg::roxmltree::Error;

use crate::formats::xml::tags;

/// The byte at which parsing failed.
pub fn error_offset(text: &str, error: &Error) -> usize {
    if matches!(error, Error::UnexpectedEndOfStream | Error::UnclosedRootNode) {
        return text.len();
    }
    let place = error.pos();
    let line_start: usize = text.split_inclusive('\n').take(place.row as usize - 1).map(str::len).sum();
    let column = text[line_start..].char_indices().nth(place.col as usize - 1);
    column.map_or(text.len(), |(offset, _)| line_start + offset)
}

/// The complete tags before `error_at`, followed by a closing tag for each open element.
pub fn close_tags_before(text: &str, error_at: usize) -> String {
    let mut open = Vec::new();
    let mut end = 0;
    for tag in tags(&text[..error_at]).take_while(|tag| tag.text.ends_with('>')) {
        if tag.name.is_empty() {
            open.pop();
        } else if !tag.text.ends_with("/>") {
            open.push(tag.name);
        }
        end = tag.start + tag.text.len();
    }
    open.iter().rev().fold(text[..end].to_owned(), |closed, name| closed + "</" + name + ">")
}
