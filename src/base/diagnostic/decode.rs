//! Bytes to text, however the file was saved.

use std::borrow::Cow;

/// Windows-1252 differs from the first 256 characters of Unicode only in bytes 0x80 to 0x9f. A library of encodings
/// would bring its East Asian tables, which would add an eighth to what a browser must download.
const WINDOWS_1252: [char; 32] = [
    '€', '\u{81}', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '\u{8d}', 'Ž', '\u{8f}', '\u{90}', '‘', '’',
    '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', '\u{9d}', 'ž', 'Ÿ',
];

const UTF_8_MARK: &[u8] = b"\xef\xbb\xbf";

/// Reads one unit of UTF-16.
type ByteOrder = fn([u8; 2]) -> u16;

/// UTF-8 or UTF-16, with or without a mark; failing those, Windows-1252.
pub fn decode_text(bytes: &[u8]) -> String {
    if let Some(rest) = bytes.strip_prefix(UTF_8_MARK) {
        return String::from_utf8_lossy(rest).into_owned();
    }
    let from_windows = |byte: &u8| *WINDOWS_1252.get(usize::from(byte ^ 0x80)).unwrap_or(&char::from(*byte));
    decode_utf16(bytes)
        .or_else(|| str::from_utf8(bytes).ok().map(str::to_owned))
        .unwrap_or_else(|| bytes.iter().map(from_windows).collect())
}

/// UTF-16, with or without a mark, becomes UTF-8. Anything else stays as it is.
pub fn without_utf16(bytes: &[u8]) -> Cow<'_, [u8]> {
    decode_utf16(bytes).map_or(bytes.into(), |text| text.into_bytes().into())
}

/// `None` if the bytes are not UTF-16. A mark at the start overrules the guess.
fn decode_utf16(bytes: &[u8]) -> Option<String> {
    let (order, bytes): (ByteOrder, _) = match bytes {
        [0xff, 0xfe, rest @ ..] => (u16::from_le_bytes, rest),
        [0xfe, 0xff, rest @ ..] => (u16::from_be_bytes, rest),
        _ if bytes.starts_with(UTF_8_MARK) => return None,
        _ => (unmarked_utf16(bytes)?, bytes),
    };
    let (units, half_unit) = bytes.as_chunks();
    let characters = char::decode_utf16(units.iter().copied().map(order)).map(Result::ok);
    let characters = characters.chain(half_unit.first().map(|_| None));
    Some(characters.map(|character| character.unwrap_or(char::REPLACEMENT_CHARACTER)).collect())
}

/// The text of a file, or what it seems to be if it is not text.
pub fn decode_if_text(bytes: &[u8]) -> Result<String, &'static str> {
    const SAMPLE: usize = 1024;
    let text = recognise_binary(bytes).map_or_else(|| Ok(decode_text(bytes)), Err)?;
    let is_odd = |letter: &char| letter.is_control() && !letter.is_whitespace() && *letter != '\u{1a}';
    let is_binary = text.chars().take(SAMPLE).filter(is_odd).count() > text.len().min(SAMPLE) / 16;
    if is_binary { Err("binary data") } else { Ok(text) }
}

/// Mostly-ASCII text in UTF-16 has a zero in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<ByteOrder> {
    let sample = &bytes[..bytes.len().min(4096)];
    let zeros = |first| sample.iter().skip(first).step_by(2).filter(|byte| **byte == 0).count();
    match (zeros(0), zeros(1)) {
        (even, odd) if odd > sample.len() / 8 && even * 4 < odd => Some(u16::from_le_bytes),
        (even, odd) if even > sample.len() / 8 && odd * 4 < even => Some(u16::from_be_bytes),
        _ => None,
    }
}

/// What a file is, if it starts like a well-known kind that holds no display file.
pub fn recognise_binary(bytes: &[u8]) -> Option<&'static str> {
    const SIGNATURES: [(&[u8], &str); 15] = [
        (b"\x89PNG", "a PNG picture"),
        (b"\xff\xd8\xff", "a JPEG picture"),
        (b"GIF8", "a GIF picture"),
        (b"%PDF", "a PDF document"),
        (b"%!PS", "a PostScript document"),
        (b"{\\rtf", "a rich-text document"),
        (b"PK\x03\x04", "a zip archive or an office document"),
        (b"\xd0\xcf\x11\xe0", "an office document"),
        (b"\x1f\x8b", "a gzip archive"),
        (b"RIFF", "a sound or video file"),
        (b"\x7fELF", "a compiled program"),
        (b"\xff\xfe\0\0", "text in UTF-32"),
        (b"\0\0\xfe\xff", "text in UTF-32"),
        (b"<!DOCTYPE html", "a web page"),
        (b"<!doctype html", "a web page"),
    ];
    SIGNATURES.iter().find(|(start, _)| bytes.starts_with(start)).map(|(_, kind)| *kind)
}

#[cfg(test)]
mod tests {
    use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE};

    use super::decode_text;

    #[test]
    fn each_encoding_is_read_as_the_encoding_standard_says() {
        let every_byte = Vec::from_iter(1..=255);
        assert_eq!(decode_text(&every_byte), encoding_rs::WINDOWS_1252.decode(&every_byte).0);
        // Each has a character beyond 16 bits, a faulty one, and an end that is cut short.
        let marked: [(_, &[u8]); 3] = [
            (UTF_8, b"\xef\xbb\xbfA\xf0\x9f\x98\x80\xffB\xe2\x82"),
            (UTF_16LE, b"\xff\xfeA\0\x3d\xd8\x00\xde\x3d\xd8B\0C"),
            (UTF_16BE, b"\xfe\xff\0A\xd8\x3d\xde\x00\xde\x00\0BC"),
        ];
        for (encoding, bytes) in marked {
            assert_eq!(decode_text(bytes), encoding.decode(bytes).0, "{}", encoding.name());
        }
    }
}
