//! Intel HEX. A record is a colon, and then these bytes: a count, an address of two, a type, the data and a checksum.

use super::block::{Block, Blocks, hex_bytes, in_line};
use crate::base::diagnostic::{Diagnostic, Result};

const DATA: u8 = 0;
const END: u8 = 1;
/// These two give a base for the later addresses, in units of 16 and of 65,536 bytes.
const SEGMENT: u8 = 2;
const UPPER_ADDRESS: u8 = 4;
/// These two say where the CPU's program starts.
const SEGMENT_START: u8 = 3;
const LINEAR_START: u8 = 5;
/// Those of a record with no data.
const MIN_DIGITS: usize = 10;

pub fn recognise(line: &str) -> bool {
    let digits = line.strip_prefix(':').unwrap_or_default();
    digits.len() >= MIN_DIGITS && digits.bytes().all(|digit| digit.is_ascii_hexdigit())
}

/// Several files may follow each other. A line with no colon at its start is a remark.
pub fn read(text: &str) -> Result<Vec<Block>> {
    let mut blocks = Blocks::default();
    let mut base = 0;
    let mut has_ended = false;
    for (index, line) in text.lines().enumerate() {
        let Some(digits) = line.trim().strip_prefix(':') else { continue };
        let damaged = |fault: &str| in_line(index, &format!("the Intel HEX record {fault}"));
        let record = hex_bytes(digits).unwrap_or_default();
        let [count, high, low, kind, ref data @ .., _] = record[..] else { return Err(damaged("is damaged")) };
        if data.len() != usize::from(count) || record.iter().copied().fold(0, u8::wrapping_add) != 0 {
            return Err(damaged("has a wrong length or checksum"));
        }
        let number = |high: u8, low: u8| u32::from(u16::from_be_bytes([high, low]));
        match (kind, data) {
            (DATA, []) | (SEGMENT_START | LINEAR_START, _) => {}
            (DATA, _) => {
                blocks.add(base + number(high, low), data, data.len()).map_err(|fault| in_line(index, &fault))?
            }
            (END, _) => base = 0,
            (SEGMENT, &[high, low]) => base = number(high, low) << 4,
            (UPPER_ADDRESS, &[high, low]) => base = number(high, low) << 16,
            _ => return Err(damaged("is of an unknown kind")),
        }
        // Old assemblers end a file with a record of no data.
        has_ended = kind == END || count == 0;
    }
    if has_ended {
        Ok(blocks.blocks)
    } else {
        Err(Diagnostic::error("this Intel HEX file is cut off: it has no end record"))
    }
}
