//! What every reader of a dump yields.

use crate::base::diagnostic::Diagnostic;

/// No machine here has more addresses than this, even with its page of devices.
pub const ADDRESS_LIMIT: u32 = 1 << 22;
/// The bytes that a file may load. Many times any machine's memory.
pub const MAX_BYTES: usize = 1 << 20;
pub const TOO_FAR: &str = "the dump goes far past the memory of every machine";

/// Bytes that follow each other in memory.
#[derive(PartialEq)]
pub struct Block {
    pub address: u32,
    pub bytes: Vec<u8>,
}

/// The blocks of a text so far. One line can stand for many bytes, so they are counted.
#[derive(Default)]
pub struct Blocks {
    pub blocks: Vec<Block>,
    bytes: usize,
}

impl Blocks {
    /// Adds `count` bytes, which repeat `pattern`.
    pub fn add(&mut self, address: u32, pattern: &[u8], count: usize) -> Result<(), String> {
        self.bytes = self.bytes.saturating_add(count);
        if self.bytes > MAX_BYTES || address >= ADDRESS_LIMIT {
            return Err(TOO_FAR.to_owned());
        }
        self.blocks.push(Block { address, bytes: pattern.iter().copied().cycle().take(count).collect() });
        Ok(())
    }
}

/// `index` counts from 0.
pub fn in_line(index: usize, fault: &str) -> Diagnostic {
    Diagnostic::error(format!("in line {}, {fault}", index + 1))
}

/// `None` unless the text is pairs of hexadecimal digits.
pub fn hex_bytes(digits: &str) -> Option<Vec<u8>> {
    (0..digits.len()).step_by(2).map(|at| Some(number(digits.get(at..at + 2)?, 16)? as u8)).collect()
}

/// Digits alone, with no sign.
pub fn number(digits: &str, radix: u32) -> Option<u32> {
    if digits.starts_with('+') { None } else { u32::from_str_radix(digits, radix).ok() }
}
