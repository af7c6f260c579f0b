//! The files in which people hold a real machine's memory: raw bytes, hex dumps, SIMH's lines and loader tapes.

mod block;
mod hex;
mod options;
mod simh;
mod start;
mod tape;

use self::block::Block;
pub use self::options::DumpOptions;
use super::address::ByteAddress;
use super::catalogue::word_machines;
use super::words::Words;
use crate::base::diagnostic::{Diagnostic, Result, decode_if_text};
use crate::base::wording::alternatives;
use crate::model::setup::Machine;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Form {
    /// It has no addresses.
    Raw,
    /// Its addresses may count from the start of a file.
    Hex,
    /// With the CPU's addresses. It may hold the CPU's program too.
    Program,
}

pub struct Dump {
    form: Form,
    blocks: Vec<Block>,
    /// The address that the file itself gives to the VT11's program counter.
    start: Option<u32>,
}

impl Dump {
    /// Whether a name ends like that of a memory image.
    pub fn is_named(name: &str) -> bool {
        let ending = name.rsplit_once('.').unwrap_or_default().1.to_lowercase();
        ["bin", "rom", "ram", "lda"].contains(&ending.as_str())
    }

    /// How many lines of a text give an address and what is there.
    pub fn lines_in(text: &str) -> usize {
        text.split(['\n', '\r']).filter(|line| simh::recognise(line) || hex::recognise(line)).count()
    }

    pub fn machine_hint() -> String {
        format!("add --machine with {}", alternatives(word_machines()))
    }

    pub fn is_tape(bytes: &[u8]) -> bool {
        tape::recognise(bytes)
    }

    pub fn read(name: &str, bytes: &[u8]) -> Result<Self> {
        if bytes.is_empty() {
            return Err(Diagnostic::error("the dump is empty"));
        }
        if name.to_lowercase().ends_with(".lda") || tape::recognise(bytes) {
            return Ok(Self { form: Form::Program, blocks: tape::read(bytes)?, start: None });
        }
        let text =
            decode_if_text(bytes).unwrap_or_default().replace("\r\n", "\n").replace('\r', "\n").replace('\0', " ");
        if text.contains("\u{1b}[") && bytes.is_ascii() {
            return Err(
                Diagnostic::error("the dump has a terminal's colour codes").hint("make it again without colour")
            );
        }
        if text.lines().any(simh::recognise) {
            let (blocks, start) = simh::read(&text)?;
            return Ok(Self { form: Form::Program, blocks, start });
        }
        if text.lines().any(hex::recognise) {
            return Ok(Self { form: Form::Hex, blocks: hex::read(&text)?, start: None });
        }
        if bytes.contains(&b'\n') && bytes.iter().all(|byte| byte.is_ascii_graphic() || byte.is_ascii_whitespace()) {
            let hint = "a dump is raw bytes, a loader tape, or lines like `4000: 00 90 FF 73` or `dep 1000 117200`";
            return Err(
                Diagnostic::error("this is text, but no line of it gives an address and its contents").hint(hint)
            );
        }
        Ok(Self { form: Form::Raw, blocks: vec![Block { address: 0, bytes: bytes.to_vec() }], start: None })
    }

    /// The memory of a `.words` file, so that it can be loaded into another.
    pub fn of_words(words: &Words) -> Self {
        let spec = words.spec();
        let blocks = words
            .memory()
            .loaded()
            .map(|(address, word)| Block { address: spec.base.0 + 2 * address.0, bytes: spec.bytes_of(word).to_vec() });
        Self { form: Form::Program, blocks: blocks.collect(), start: None }
    }

    /// A machine with this dump in its memory. Raw bytes go where the display's memory begins.
    pub fn open(&self, machine: Option<Machine>) -> Result<Words> {
        let mut words = Words::new(machine.ok_or_else(no_machine)?)?;
        // DEC's own programs use the convention, and a dump cannot say whether it does.
        words.configure("calls", "yes").map_err(Diagnostic::error)?;
        let place = (self.form == Form::Raw).then_some(words.spec().base);
        self.load(&mut words, place)?;
        Ok(words)
    }

    /// `place` is where the first byte goes. Without one, the dump's own addresses count.
    pub fn load(&self, words: &mut Words, place: Option<ByteAddress>) -> Result<()> {
        let first = self.blocks.iter().map(|block| block.address).min().unwrap_or(0);
        let base = words.spec().base.0;
        match (place, self.form) {
            (Some(place), _) => self.write(words, |address| place.0.saturating_add(address - first)),
            (None, Form::Raw) => Err(Diagnostic::error("raw bytes need an address")
                .hint(format!("add the CPU's address to the name, like `--load rom.bin@{:#X}`", base + 0x1000))),
            // Only Tempest's colours lie below the display's memory.
            (None, Form::Hex) if first < base && self.write(&mut words.clone(), |address| address).is_err() => {
                self.write(words, |offset| base.saturating_add(offset))
            }
            (None, Form::Hex) => self.write(words, |address| address),
            (None, Form::Program) => self.write_what_fits(words),
        }
    }

    fn write(&self, words: &mut Words, place: impl Fn(u32) -> u32) -> Result<()> {
        self.blocks.iter().try_for_each(|block| words.load(ByteAddress(place(block.address)), &block.bytes))
    }

    /// The rest belongs to the CPU alone.
    fn write_what_fits(&self, words: &mut Words) -> Result<()> {
        let spec = *words.spec();
        let memory = spec.base.0..spec.base.0 + 2 * spec.memory_words as u32;
        let bytes = self.blocks.iter().flat_map(|block| (block.address..).zip(&block.bytes));
        let mut inside = bytes.filter(|(address, _)| memory.contains(address)).peekable();
        if inside.peek().is_none() {
            let hint = format!("the CPU sees it from {:#X} to {:#X}", memory.start, memory.end - 1);
            return Err(Diagnostic::error("no part of the file is in the display's memory").hint(hint));
        }
        inside.try_for_each(|(address, byte)| words.load(ByteAddress(address), &[*byte]))
    }

    /// Atari's machines always start at word 0, but the VT11 starts where its host says.
    pub fn find_start(&self, words: &mut Words) -> Result<()> {
        if words.machine == Machine::Vt11 { start::find(words, self.start) } else { Ok(()) }
    }
}

fn no_machine() -> Diagnostic {
    Diagnostic::error("this seems to be a dump of memory, and it does not say which machine it is from")
        .hint(Dump::machine_hint())
}
