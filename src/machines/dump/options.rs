//! The options for a machine's memory.

use std::path::PathBuf;

use super::block::number;
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::options::{Declaration, HasOptions};
use crate::base::wording::quoted;
use crate::machines::address::{ByteAddress, WordAddress};
use crate::machines::words::Words;

#[derive(Clone, Debug, Default)]
pub struct DumpOptions {
    /// They are loaded in order, after the main file.
    pub loads: Vec<Load>,
    /// As the machine's own jumps give it.
    pub start: Option<u32>,
    pub has_no_calls: bool,
}

#[derive(Clone, Debug)]
pub struct Load {
    pub path: PathBuf,
    /// Of its first byte.
    pub address: Option<ByteAddress>,
}

impl HasOptions for DumpOptions {
    fn options(&mut self) -> Vec<Declaration<'_>> {
        let options = [
            Declaration::repeated("load", "FILE@ADDRESS", &mut self.loads, load)
                .help("Load another dump at an address of the CPU, such as rom.bin@0x5000; you can repeat this option"),
            Declaration::single("start", "ADDRESS", &mut self.start, address)
                .help("Where the list starts, as the machine's own jumps give it, such as 0x10 or 0o1000"),
            Declaration::switch("no-calls", &mut self.has_no_calls)
                .help("On the VT11, take every DSTOP as the end of the frame, and never as a call or a return"),
        ];
        Declaration::under("Dumps of a machine's memory", options)
    }
}

impl DumpOptions {
    /// Applies all but the loads, whose files the caller must read first.
    pub fn apply(&self, words: &mut Words) -> Result<()> {
        if self.has_no_calls {
            words.configure("calls", "no").map_err(Diagnostic::error)?;
        }
        let Some(number) = self.start else { return Ok(()) };
        let spec = *words.spec();
        let hint = "write the address as the machine's jumps give it, with 0x for hexadecimal or 0o for octal";
        let Some(start) = spec.word_at(number) else {
            let last = spec.address(WordAddress(spec.memory_words as u32 - 1));
            let message = format!("--start is not the address of a word: those run from 0 to {last}");
            let even = if spec.address_step == 2 { ", and are even" } else { "" };
            return Err(Diagnostic::error(message + even).hint(hint));
        };
        if words.memory().get(start).is_none() {
            let message = format!("--start gives address {}, and nothing is loaded there", spec.address(start));
            return Err(Diagnostic::error(message).hint(hint));
        }
        words.start = start;
        Ok(())
    }
}

fn load(text: &str) -> Result<Load, String> {
    // A name may hold `@` too.
    let is_address = |part: &str| !part.contains(['.', '/', '\\']);
    match text.rsplit_once('@').filter(|(_, last)| is_address(last)) {
        Some(("", _)) => Err("write it like rom.bin@0x5000".to_owned()),
        Some((path, last)) => Ok(Load { path: path.into(), address: Some(ByteAddress(address(last)?)) }),
        None => Ok(Load { path: text.into(), address: None }),
    }
}

fn address(text: &str) -> Result<u32, String> {
    let digits = text.trim().to_lowercase();
    let parsed = match digits.split_at_checked(2) {
        Some(("0x", digits)) => number(digits, 16),
        Some(("0o", digits)) => number(digits, 8),
        // Listings pad their hexadecimal and octal addresses with zeros.
        _ if digits.starts_with('0') && number(&digits, 10).is_some_and(|number| number > 7) => {
            return Err(format!(
                "the base of {} is not clear: start it with 0x or 0o, or leave out the zeros",
                quoted(text)
            ));
        }
        _ => number(&digits, 10),
    };
    parsed.ok_or_else(|| format!("{} is not an address: write it like 20480, 0x5000 or 0o50000", quoted(text)))
}
