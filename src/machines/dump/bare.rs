//! Bytes in hexadecimal with no addresses: the digits of `xxd -p`, and the C array of `xxd -i`.

use super::block::{MAX_BYTES, TOO_FAR, hex_bytes, in_line};
use crate::base::diagnostic::Result;
use crate::base::wording::quoted;

/// A shorter line may be a word or an address.
const MIN_DIGITS: usize = 10;

/// Takes the first line that is not empty.
pub fn recognise(line: &str) -> bool {
    let is_word_in_binary = line.len() == 16 && line.bytes().all(|digit| matches!(digit, b'0' | b'1'));
    let is_digits = line.len() >= MIN_DIGITS && line.bytes().all(|digit| digit.is_ascii_hexdigit());
    // From a pipe, `xxd -i` writes only the items.
    let starts_with_item = line.split_once(',').is_some_and(|(first, _)| item(first).is_some());
    is_digits && !is_word_in_binary || starts_array(line) || starts_with_item
}

fn starts_array(line: &str) -> bool {
    line.contains("unsigned char ") && line.ends_with("] = {")
}

fn item(text: &str) -> Option<Vec<u8>> {
    let digits = text.strip_prefix("0x").or_else(|| text.strip_prefix("0X"))?;
    hex_bytes(digits).filter(|bytes| bytes.len() == 1)
}

pub fn read(text: &str) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let is_array = text.contains(['x', 'X']);
    for (index, line) in text.lines().map(str::trim).enumerate() {
        let is_length = line.contains("unsigned int ") && line.ends_with(';');
        if is_array && (bytes.is_empty() && starts_array(line) || line == "};" || is_length) {
            continue;
        }
        for token in line.split([',', ' ', '\t']).filter(|token| !token.is_empty()) {
            let (read, expected) = if is_array {
                (item(token), "a byte like 0x4f")
            } else {
                (hex_bytes(token), "pairs of hexadecimal digits")
            };
            bytes.extend(read.ok_or_else(|| in_line(index, &format!("{} is not {expected}", quoted(token))))?);
            if bytes.len() > MAX_BYTES {
                return Err(in_line(index, TOO_FAR));
            }
        }
    }
    Ok(bytes)
}
