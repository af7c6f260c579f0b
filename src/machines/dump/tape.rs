//! A paper tape for DEC's absolute loader.
//!
//! A block is the bytes 1 and 0, a count, an address, the data and a checksum. Zeros may stand between blocks.

use super::block::{Block, MAX_BYTES};
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::wording::grouped;

/// The count includes these bytes, but not the checksum.
const HEADER_BYTES: usize = 6;

pub fn recognise(bytes: &[u8]) -> bool {
    block(without_leader(bytes)).is_ok()
}

pub fn read(bytes: &[u8]) -> Result<Vec<Block>> {
    if bytes.len() > MAX_BYTES {
        return Err(Diagnostic::error("the tape is far longer than the memory of every machine"));
    }
    let mut blocks = Vec::new();
    let mut rest = without_leader(bytes);
    while !rest.is_empty() {
        let (block, after) = block(rest).map_err(|fault| {
            let place = grouped((bytes.len() - rest.len()) as u64);
            Diagnostic::error(format!("the tape is damaged: the block at byte {place} {fault}"))
                .hint("copy the file again, as binary data and not as text")
        })?;
        // The last block has no data. Its address is the start of the CPU's program, not of a display list.
        if block.bytes.is_empty() {
            break;
        }
        blocks.push(block);
        rest = without_leader(after);
    }
    Ok(blocks)
}

fn without_leader(bytes: &[u8]) -> &[u8] {
    &bytes[bytes.iter().take_while(|byte| **byte == 0).count()..]
}

/// The block at the start of `bytes`, and what follows it.
fn block(bytes: &[u8]) -> Result<(Block, &[u8]), &'static str> {
    const CUT_SHORT: &str = "is cut short";
    let [1, 0, count_low, count_high, address_low, address_high] = *bytes.first_chunk().ok_or(CUT_SHORT)? else {
        return Err("does not start with the bytes 1 and 0");
    };
    let count = usize::from(u16::from_le_bytes([count_low, count_high]));
    if count < HEADER_BYTES {
        return Err("has a count that is too small");
    }
    let (whole, rest) = bytes.split_at_checked(count + 1).ok_or(CUT_SHORT)?;
    if whole.iter().copied().fold(0, u8::wrapping_add) != 0 {
        return Err("has a wrong checksum");
    }
    let address = u16::from_le_bytes([address_low, address_high]).into();
    Ok((Block { address, bytes: whole[HEADER_BYTES..count].to_vec() }, rest))
}
