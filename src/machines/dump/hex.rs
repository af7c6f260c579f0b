//! Lines with a hexadecimal address, bytes in the order of memory, and a tail to ignore.
//!
//! MAME's `dump`, `xxd` and `hexdump -C` write them, and so do annotated listings. Other lines are remarks.

use super::block::{Block, Blocks, in_line, number};
use crate::base::diagnostic::Result;
use crate::base::wording::quoted;

/// Of the programs that write groups of two bytes, only `xxd` keeps them in order. Its addresses have this many digits.
const XXD_ADDRESS_DIGITS: usize = 8;
/// The addresses of `od` have this many digits, and are octal unless it is told otherwise.
const OD_ADDRESS_DIGITS: usize = 7;
/// No program writes a longer line. The limit keeps the search for the tail quick.
const MAX_LINE_BYTES: usize = 256;

struct Line<'a> {
    address: u32,
    /// What the address means if `od` wrote it.
    octal_address: Option<u32>,
    is_xxd: bool,
    rest: &'a str,
}

fn split(line: &str) -> Option<Line<'_>> {
    let line = line.trim();
    let line = ["$", "0x", "0X"].iter().find_map(|prefix| line.strip_prefix(prefix)).unwrap_or(line);
    let (digits, rest) = line.split_at(line.find(|letter: char| !letter.is_ascii_hexdigit()).unwrap_or(line.len()));
    let has_colon = rest.starts_with(':');
    let is_address = has_colon || digits.len() >= 4 && rest.chars().next().is_none_or(char::is_whitespace);
    let address = if is_address { number(digits, 16)? } else { return None };
    let octal_address = if !has_colon && digits.len() == OD_ADDRESS_DIGITS { number(digits, 8) } else { None };
    let is_xxd = has_colon && digits.len() == XXD_ADDRESS_DIGITS;
    Some(Line { address, octal_address, is_xxd, rest: &rest[has_colon.into()..] })
}

fn is_group(token: &str) -> bool {
    token.len().is_multiple_of(2) && token.bytes().all(|digit| digit.is_ascii_hexdigit())
}

pub fn recognise(line: &str) -> bool {
    split(line).and_then(|line| line.rest.split_whitespace().next()).is_some_and(is_group)
}

pub fn read(text: &str) -> Result<Vec<Block>> {
    let mut blocks = Blocks::default();
    // The line before a `*`, which stands for more lines like it.
    let mut repeated = None;
    // Where the line before ends, if its address is hexadecimal, and if it is octal.
    let mut end = 0;
    let mut octal_end = None;
    for (index, text) in text.lines().enumerate() {
        let fault = |fault: String| in_line(index, &fault);
        if text.trim() == "*" {
            repeated = blocks.blocks.last().map(|last| (last.address + last.bytes.len() as u32, last.bytes.clone()));
        }
        let Some(line) = split(text) else { continue };
        if let Some((from, pattern)) = repeated.take()
            && line.address > from
        {
            blocks.add(from, &pattern, (line.address - from) as usize).map_err(fault)?;
        }
        let bytes = line.bytes().map_err(fault)?;
        if bytes.is_empty() {
            continue;
        }
        if line.address != end && octal_end.is_some() && line.octal_address == octal_end {
            return Err(in_line(index, "the address is octal: make the dump with `od -Ax -tx1`"));
        }
        blocks.add(line.address, &bytes, bytes.len()).map_err(fault)?;
        end = line.address + bytes.len() as u32;
        octal_end = line.octal_address.map(|address| address + bytes.len() as u32);
    }
    Ok(blocks.blocks)
}

impl Line<'_> {
    fn bytes(&self) -> Result<Vec<u8>, String> {
        let mut bytes: Vec<u8> = Vec::new();
        // The same, with each group read backwards. Only the text column shows that `xxd -e` wrote a line.
        let mut reversed: Vec<u8> = Vec::new();
        let mut rest = self.rest.trim_end();
        while !rest.is_empty() && !is_text_of(rest, &bytes) {
            if is_text_of(rest, &reversed) {
                return Err("the bytes of each group are reversed: make the dump with `xxd`, without `-e`".to_owned());
            }
            let gap = rest.chars().take_while(|letter| letter.is_whitespace()).count();
            let (token, after) = rest.trim_start().split_at(rest.split_whitespace().next().map_or(0, str::len));
            let is_followed_by_byte =
                after.split_whitespace().next().is_some_and(|next| next.len() == 2 && is_group(next));
            // Two spaces may part groups of four bytes, but a wider gap comes only before the tail.
            let is_past_gap =
                !bytes.is_empty() && gap > 1 && !(gap == 2 && bytes.len().is_multiple_of(4) && token.len() == 2);
            if is_past_gap || !is_group(token) {
                if !is_past_gap && token.len() <= 3 && token.starts_with(char::is_alphanumeric) && is_followed_by_byte {
                    return Err(format!("{} is not a hexadecimal byte", quoted(token)));
                }
                break;
            }
            if token.len() > 2 && !self.is_xxd {
                if !bytes.is_empty() {
                    break;
                }
                return Err(format!(
                    "the order of the bytes in {} is not clear: dump single bytes, as `hexdump -C` and `xxd` do",
                    quoted(token)
                ));
            }
            let group_start = bytes.len();
            bytes.extend((0..token.len()).step_by(2).filter_map(|at| u8::from_str_radix(&token[at..at + 2], 16).ok()));
            reversed.extend(bytes[group_start..].iter().rev().copied());
            if bytes.len() > MAX_LINE_BYTES {
                return Err(format!("there are more than {MAX_LINE_BYTES} bytes"));
            }
            rest = after;
        }
        Ok(bytes)
    }
}

/// Whether a tail is the column that shows the bytes as text. That can look like more bytes.
fn is_text_of(tail: &str, bytes: &[u8]) -> bool {
    let text: String =
        bytes.iter().map(|byte| if matches!(byte, b' '..=b'~') { char::from(*byte) } else { '.' }).collect();
    tail.starts_with("  ") && tail.trim() == text.trim()
}
