//! The trait behind which each word machine stands.

use std::panic::{RefUnwindSafe, UnwindSafe};

use super::address::{ByteAddress, WordAddress};
use super::assembler::Assembly;
use super::beam::Beam;
use super::fault::Fault;
use super::memory::Memory;
use super::spec::Spec;
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::geometry::Point;
use crate::model::display_list::DisplayList;
use crate::model::setup::Setup;

/// Where an instruction has sent the program counter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flow {
    Next,
    Jump,
    Call,
    Return,
    /// The refresh is over: by a halt, or by a jump to the start.
    End,
}

/// An instruction as a listing shows it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Disassembly {
    /// In words.
    pub length: usize,
    /// In the maker's mnemonics, without the target.
    pub text: String,
    /// Where it calls or jumps to. A listing writes that after the text.
    pub target: Option<WordAddress>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Register {
    pub name: &'static str,
    pub value: String,
}

impl Register {
    pub fn new(name: &'static str, value: impl ToString) -> Self {
        Self { name, value: value.to_string() }
    }
}

/// A display processor, with its registers. Every refresh starts from [`reset`](Self::reset).
pub trait Processor: Send + Sync + UnwindSafe + RefUnwindSafe {
    fn spec(&self) -> &Spec;

    /// A copy in the same state.
    fn duplicate(&self) -> Box<dyn Processor>;

    /// Gets ready for a refresh that starts at `start`. What was configured or loaded stays.
    fn reset(&mut self, start: WordAddress);

    /// Fetches, decodes and executes one instruction.
    fn step(&mut self, memory: &Memory, beam: &mut dyn Beam) -> Result<Flow, Fault>;

    /// The address of the next instruction.
    fn counter(&self) -> WordAddress;

    /// The x and y registers, in the machine's own units.
    fn position(&self) -> Point;

    /// The return addresses, with the oldest first.
    fn stack(&self) -> Vec<WordAddress>;

    /// The registers besides the program counter, x and y.
    fn registers(&self) -> Vec<Register>;

    /// The next instruction. On some machines its meaning depends on the registers.
    fn disassemble(&self, memory: &Memory) -> Result<Disassembly, Fault>;

    /// Translates a display list to this machine's words, to be run by this processor from word 0. It may configure
    /// the processor for them.
    fn assemble(&mut self, list: &DisplayList, setup: &Setup) -> Result<Assembly>;

    /// Takes a comment of a `.words` file such as `# calls: yes`. It ignores names that it does not know.
    fn configure(&mut self, _name: &str, _value: &str) -> Result<(), String> {
        Ok(())
    }

    /// The comments that [`configure`](Self::configure) needs to make a processor like this one.
    fn configuration(&self) -> Vec<(&'static str, String)> {
        Vec::new()
    }

    /// Whether a list in this memory could ask for the light pen.
    fn may_read_light_pen(&self, _memory: &Memory) -> bool {
        false
    }

    /// Does what a write by the CPU does.
    fn load(&mut self, memory: &mut Memory, address: ByteAddress, bytes: &[u8]) -> Result<()> {
        write_bytes(self.spec(), memory, address, bytes)
    }
}

impl Clone for Box<dyn Processor> {
    fn clone(&self) -> Self {
        self.duplicate()
    }
}

/// Writes to the display's memory as the CPU does. The other byte of a word that was not loaded becomes 0.
pub fn write_bytes(spec: &Spec, memory: &mut Memory, address: ByteAddress, bytes: &[u8]) -> Result<()> {
    let room = 2 * spec.memory_words;
    let offset = address.0.checked_sub(spec.base.0).map(|offset| offset as usize);
    let Some(offset) = offset.filter(|offset| offset.saturating_add(bytes.len()) <= room) else {
        let last = u64::from(address.0) + (bytes.len() as u64).saturating_sub(1);
        let message = format!("the bytes from {:#X} to {last:#X} are not all in the display's memory", address.0);
        let hint = format!("the CPU sees it from {:#X} to {:#X}", spec.base.0, spec.base.0 as usize + room - 1);
        return Err(Diagnostic::error(message).hint(hint));
    };
    for (offset, byte) in (offset..).zip(bytes) {
        let at = WordAddress((offset / 2) as u32);
        let mut pair = spec.bytes_of(memory.get(at).unwrap_or(0));
        pair[offset % 2] = *byte;
        memory.write(at, &[spec.word_of(pair)]).map_err(|fault| fault.explain(at, spec))?;
    }
    Ok(())
}
