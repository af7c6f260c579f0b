//! Finds the tags in XML that may be too damaged to parse.

use crate::base::diagnostic::decode_text;

pub struct Tag<'a> {
    /// Empty in a closing tag.
    pub name: &'a str,
    /// The text from the `<`. It has no `>` if the file ends inside the tag.
    pub text: &'a str,
    pub start: usize,
}

/// Whether it is XML whose first element is `svg`.
pub fn is_svg(sample: &[u8]) -> bool {
    let text = decode_text(sample);
    text.trim_start().starts_with('<')
        && tags(&text).next().is_some_and(|tag| tag.name.rsplit(':').next() == Some("svg"))
}

/// Skips comments, character data, declarations and processing instructions.
pub fn tags(text: &str) -> impl Iterator<Item = Tag<'_>> {
    const BRACKETS: [(&str, &str); 3] = [("<!--", "-->"), ("<![CDATA[", "]]>"), ("<?", "?>")];
    let mut at = 0;
    std::iter::from_fn(move || {
        loop {
            let start = at + text[at..].find('<')?;
            let rest = &text[start..];
            if let Some((_, closer)) = BRACKETS.iter().find(|(opener, _)| rest.starts_with(opener)) {
                at = start + rest.find(closer)? + closer.len();
                continue;
            }
            at = start + tag_length(rest);
            if !rest.starts_with("<!") {
                let name = rest[1..].split(|letter: char| letter.is_whitespace() || "/>".contains(letter)).next()?;
                return Some(Tag { name, text: &text[start..at], start });
            }
        }
    })
}

/// Up to the first `>` outside quotes, or the `[` that opens a list of declarations.
fn tag_length(text: &str) -> usize {
    let mut quote = None;
    let end = text.bytes().position(|byte| {
        match (quote, byte) {
            (None, b'"' | b'\'') => quote = Some(byte),
            (Some(open), _) if open == byte => quote = None,
            _ => {}
        }
        quote.is_none() && matches!(byte, b'>' | b'[')
    });
    end.map_or(text.len(), |end| end + 1)
}
