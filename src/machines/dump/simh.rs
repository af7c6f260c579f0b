//! SIMH's `deposit` commands, and what its `examine` prints. All numbers are octal.

use super::block::{Block, Blocks, in_line, number};
use super::start::PROGRAM_COUNTER;
use crate::base::diagnostic::Result;
use crate::base::wording::quoted;

/// `examine` prints a word with this many digits.
const WORD_DIGITS: usize = 6;

struct Deposit<'a> {
    /// One address, or a range such as `1000-1010`.
    place: &'a str,
    value: &'a str,
    is_byte: bool,
    is_octal: bool,
}

/// `None` for any other command, and for a deposit in a register.
fn parse(line: &str) -> Option<Deposit<'_>> {
    let line = line.split([';', '#']).next()?.trim();
    let mut tokens = line.strip_prefix("sim>").unwrap_or(line).split_whitespace();
    let first = tokens.next()?;
    let starts_with_digit = |token: &str| token.starts_with(|letter: char| letter.is_ascii_digit());
    if let Some(place) = first.strip_suffix(':') {
        let value = tokens.next()?;
        let is_word = value.len() == WORD_DIGITS && value.bytes().all(|digit| digit.is_ascii_digit());
        return (starts_with_digit(place) && is_word).then_some(Deposit {
            place,
            value,
            is_byte: false,
            is_octal: true,
        });
    }
    if !"deposit".starts_with(&first.to_lowercase()) {
        return None;
    }
    let (switches, operands): (Vec<&str>, Vec<&str>) = tokens.partition(|token| token.starts_with('-'));
    let has = |wanted: &str| switches.iter().any(|switch| switch.eq_ignore_ascii_case(wanted));
    let is_byte = has("-b");
    let is_octal = !has("-d") && !has("-h");
    // With any other switch, the value is a character or an instruction of the CPU.
    let is_number = is_byte || has("-o") || switches.is_empty();
    match operands[..] {
        [place, value] if starts_with_digit(place) && (!is_octal || is_number && starts_with_digit(value)) => {
            Some(Deposit { place, value, is_byte, is_octal })
        }
        _ => None,
    }
}

pub fn recognise(line: &str) -> bool {
    parse(line).is_some()
}

/// Also gives the first start that is deposited in the display's program counter.
pub fn read(text: &str) -> Result<(Vec<Block>, Option<u32>)> {
    let mut blocks = Blocks::default();
    let mut start = None;
    for (index, line) in text.lines().enumerate() {
        let Some(Deposit { place, value, is_byte, is_octal }) = parse(line) else { continue };
        if !is_octal {
            return Err(in_line(index, "the value is not in octal: write it in octal, without `-d` or `-h`"));
        }
        let octal = |digits| {
            number(digits, 8).ok_or_else(|| in_line(index, &format!("{} is not an octal number", quoted(digits))))
        };
        let (first, last) = place.split_once('-').unwrap_or((place, place));
        let [first, last] = [octal(first)?, octal(last)?];
        let size = if is_byte { 1 } else { 2 };
        let contents = octal(value)?;
        if contents >> (8 * size) != 0 {
            return Err(in_line(index, &format!("{} does not fit in {} bits", quoted(value), 8 * size)));
        }
        if !first.is_multiple_of(size) || last < first {
            return Err(in_line(index, &format!("{} is not the address of a word", quoted(place))));
        }
        // With 18 or 22 bits, the page of devices is at the top of a larger memory.
        if [0, 0o600000, 0o17600000].map(|page| page + PROGRAM_COUNTER).contains(&first) {
            start = start.or(contents.is_multiple_of(2).then_some(contents));
            continue;
        }
        let count = ((last - first) / size) as usize * size as usize;
        let pattern = &contents.to_le_bytes()[..size as usize];
        blocks.add(first, pattern, count.saturating_add(size as usize)).map_err(|fault| in_line(index, &fault))?;
    }
    Ok((blocks.blocks, start))
}
