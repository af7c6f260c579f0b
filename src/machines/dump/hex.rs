//! Lines with a hexadecimal address, bytes in the order of memory, and a tail to ignore.
//!
//! MAME's `dump`, `xxd` and `hexdump -C` write them, and so do annotated listings. Other lines are remarks.

use super::block::{Block, Blocks, hex_bytes, in_line, number};
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::wording::quoted;

/// Of the programs that write groups of two bytes, only `xxd` shows their order, in its column of text. Its addresses
/// have this many digits.
const XXD_ADDRESS_DIGITS: usize = 8;
/// The addresses of `od` have this many digits, and are octal unless it is told otherwise.
const OD_ADDRESS_DIGITS: usize = 7;
/// No program writes a longer line. The limit keeps the search for the tail quick.
const MAX_LINE_BYTES: usize = 256;

/// The order of the bytes in a group. `xxd -e` reverses them.
#[derive(Clone, Copy, PartialEq)]
enum Order {
    AsInMemory,
    Reversed,
}

struct Line<'a> {
    address: u32,
    /// What the address means if `od` wrote it in octal, or `xxd -d` in decimal.
    other_address: Option<u32>,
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
    let is_xxd = has_colon && digits.len() == XXD_ADDRESS_DIGITS;
    let other_address = match (has_colon, digits.len()) {
        (false, OD_ADDRESS_DIGITS) => number(digits, 8),
        (true, XXD_ADDRESS_DIGITS) => number(digits, 10),
        _ => None,
    };
    Some(Line { address, other_address, is_xxd, rest: &rest[has_colon.into()..] })
}

fn is_group(token: &str) -> bool {
    token.len().is_multiple_of(2) && token.bytes().all(|digit| digit.is_ascii_hexdigit())
}

pub fn recognise(line: &str) -> bool {
    split(line).and_then(|line| line.rest.split_whitespace().next()).is_some_and(is_group)
}

pub fn read(text: &str) -> Result<Vec<Block>> {
    let unclear = |reason: &str| {
        Diagnostic::error(format!("the order of the bytes in each group is not clear: {reason}"))
            .hint("dump single bytes, as `xxd -g1` does")
    };
    match (read_in(Order::AsInMemory, text)?, read_in(Order::Reversed, text)?) {
        (Some(one), Some(other)) if one != other => {
            Err(unclear("`xxd -e` reverses them, and no column of text shows whether it was used"))
        }
        (Some(blocks), _) | (None, Some(blocks)) => Ok(blocks),
        (None, None) => Err(unclear("only some lines are reversed, as by `xxd -e`")),
    }
}

/// `None` if the text of some line shows the other order.
fn read_in(order: Order, text: &str) -> Result<Option<Vec<Block>>> {
    let mut blocks = Blocks::default();
    // The line before a `*`, which stands for more lines like it.
    let mut repeated = None;
    // Where the line before ends, if its address is hexadecimal, and if it is not.
    let mut end = 0;
    let mut other_end = None;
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
        let Some(bytes) = line.bytes(order).map_err(fault)? else { return Ok(None) };
        if bytes.is_empty() {
            continue;
        }
        if line.address != end && other_end.is_some() && line.other_address == other_end {
            let advice = if line.is_xxd {
                "the address is decimal: make the dump without `-d`"
            } else {
                "the address is octal: make the dump with `od -Ax -tx1`"
            };
            return Err(in_line(index, advice));
        }
        blocks.add(line.address, &bytes, bytes.len()).map_err(fault)?;
        end = line.address + bytes.len() as u32;
        other_end = line.other_address.map(|address| address + bytes.len() as u32);
    }
    Ok(Some(blocks.blocks))
}

impl Line<'_> {
    /// `None` if its text shows the other order.
    fn bytes(&self, order: Order) -> Result<Option<Vec<u8>>, String> {
        let mut bytes: Vec<u8> = Vec::new();
        let mut in_other_order: Vec<u8> = Vec::new();
        let mut rest = self.rest.trim_end();
        while !rest.is_empty() && !is_text_of(rest, &bytes) {
            if is_text_of(rest, &in_other_order) {
                return Ok(None);
            }
            let gap = rest.chars().take_while(|letter| letter.is_whitespace()).count();
            let (token, after) = rest.trim_start().split_at(rest.split_whitespace().next().map_or(0, str::len));
            let is_followed_by_byte =
                after.split_whitespace().next().is_some_and(|next| next.len() == 2 && is_group(next));
            let mut group = hex_bytes(token).unwrap_or_default();
            let mut other_group: Vec<u8> = group.iter().rev().copied().collect();
            if order == Order::Reversed {
                std::mem::swap(&mut group, &mut other_group);
            }
            // `xxd -e` puts spaces in front of a last group that is not full.
            let is_before_text = self.is_xxd
                && gap > 1
                && (is_text_of(after, &[&bytes[..], &group[..]].concat())
                    || is_text_of(after, &[&in_other_order[..], &other_group[..]].concat()));
            // Two spaces may part groups of four bytes, but a wider gap comes only before the tail.
            let is_between_fours = gap == 2 && bytes.len().is_multiple_of(4) && token.len() == 2;
            let is_past_gap = !bytes.is_empty() && gap > 1 && !is_between_fours && !is_before_text;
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
                    "the order of the bytes in {} is not clear: dump single bytes, as `hexdump -C` and `xxd -g1` do",
                    quoted(token)
                ));
            }
            bytes.extend(group);
            in_other_order.extend(other_group);
            if bytes.len() > MAX_LINE_BYTES {
                return Err(format!("there are more than {MAX_LINE_BYTES} bytes"));
            }
            rest = after;
        }
        Ok(Some(bytes))
    }
}

/// Whether a tail is the column that shows the bytes as text. That can look like more bytes.
fn is_text_of(tail: &str, bytes: &[u8]) -> bool {
    // A column of spaces alone has been trimmed away.
    if !tail.is_empty() && !tail.starts_with("  ") {
        return false;
    }
    let text: String =
        bytes.iter().map(|byte| if matches!(byte, b' '..=b'~') { char::from(*byte) } else { '.' }).collect();
    tail.trim() == text.trim()
}
