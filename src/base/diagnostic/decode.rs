//! Bytes to text, however the file was saved.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8};

/// With no Western domain as a hint, the detector takes a short file's `µ` or `£` for another alphabet.
const DOMAIN_HINT: &[u8] = b"fr";

pub fn decode_text(bytes: &[u8]) -> String {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(bytes, true);
    detector.guess(Some(DOMAIN_HINT), Utf8Detection::Allow).decode(bytes).0.into_owned()
}

pub fn is_utf16(start: &[u8]) -> bool {
    Encoding::for_bom(start).is_some_and(|(encoding, _)| encoding != UTF_8)
}

/// For a format that gives the bytes over 127 meanings of its own. UTF-16 becomes UTF-8, and anything else stays.
pub fn without_utf16(bytes: &[u8]) -> Cow<'_, [u8]> {
    if is_utf16(bytes) { decode_text(bytes).into_bytes().into() } else { bytes.into() }
}

/// The text of a file, or what it seems to be if it is not text.
pub fn decode_if_text(bytes: &[u8]) -> Result<String, &'static str> {
    const SAMPLE: usize = 1024;
    if let Some(kind) = recognise_binary(bytes) {
        return Err(kind);
    }
    let start = decode_text(&bytes[..bytes.len().min(SAMPLE)]);
    let is_odd = |letter: &char| letter.is_control() && !letter.is_whitespace() && *letter != '\u{1a}';
    if start.chars().filter(is_odd).count() > start.len() / 16 {
        return Err("binary data, or UTF-16 text with no byte-order mark");
    }
    Ok(decode_text(bytes))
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
