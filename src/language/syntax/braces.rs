//! The braces in a text, as the grammar's `braces` rule reads them.

/// The offset of the brace that closes the one with which `text` starts.
pub fn closing_brace(text: &str) -> Option<usize> {
    outside_quotes(&text[1..])
        .find(|(_, byte)| matches!(byte, b'{' | b'}' | b'\\'))
        .and_then(|(offset, byte)| (byte == b'}').then_some(offset + 1))
}

/// The offset of the colon that starts a format. A slice has its colon inside brackets.
pub fn format_start(field: &str) -> Option<usize> {
    let mut depth = 0_usize;
    let colon = outside_quotes(field).find(|(_, byte)| {
        depth = (depth + usize::from(*byte == b'[')).saturating_sub(usize::from(*byte == b']'));
        *byte == b':' && depth == 0
    });
    colon.map(|(offset, _)| offset)
}

/// As far as the end of the line.
fn outside_quotes(text: &str) -> impl Iterator<Item = (usize, u8)> {
    let mut is_inside = false;
    let mut is_escaped = false;
    text.bytes().enumerate().take_while(|(_, byte)| *byte != b'\n').filter(move |(_, byte)| {
        is_inside ^= *byte == b'"' && !is_escaped;
        is_escaped = is_inside && *byte == b'\\' && !is_escaped;
        !is_inside
    })
}
