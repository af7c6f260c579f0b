//! The files in which people hold a real machine's memory: raw bytes, hex dumps, Intel HEX, SIMH's lines and tapes.

mod bare;
mod block;
mod hex;
mod intel;
mod options;
mod simh;
mod start;
mod tape;

use std::ops::Range;

use self::block::Block;
pub use self::options::DumpOptions;
use super::address::ByteAddress;
use super::avg::Palette;
use super::catalogue::word_machines;
use super::words::Words;
use crate::base::diagnostic::{Diagnostic, Result, decode_if_text};
use crate::base::wording::{alternatives, grouped};
use crate::model::setup::Machine;

/// The sizes of a dump of all the CPU's addresses. Asteroids and Battlezone decode only 15 bits. A debugger asks for a
/// length, so whoever gives it the last address gets one byte less.
const ADDRESS_SPACES: [u32; 4] = [0x7FFF, 0x8000, 0xFFFF, 0x1_0000];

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

    /// Whether a text starts like Intel HEX, or like what `xxd -p` or `xxd -i` writes.
    pub fn is_exported(text: &str) -> bool {
        let first = first_line(text);
        intel::recognise(first) || bare::recognise(first)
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
        if intel::recognise(first_line(&text)) {
            return Ok(Self { form: Form::Hex, blocks: intel::read(&text)?, start: None });
        }
        if bare::recognise(first_line(&text)) {
            return Ok(Self::raw(bare::read(&text)?));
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
        Ok(Self::raw(bytes.to_vec()))
    }

    fn raw(bytes: Vec<u8>) -> Self {
        Self { form: Form::Raw, blocks: vec![Block { address: 0, bytes }], start: None }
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

    /// A machine with this dump in its memory. Raw bytes go where the display's memory begins, unless they are a
    /// whole address space.
    pub fn open(&self, machine: Option<Machine>) -> Result<Words> {
        let mut words = Words::new(machine.ok_or_else(no_machine)?)?;
        // DEC's own programs use the convention, and a dump cannot say whether it does.
        words.configure("calls", "yes").map_err(Diagnostic::error)?;
        let place = (self.form == Form::Raw && !self.is_address_space(&words)).then_some(words.spec().base);
        self.load(&mut words, place)?;
        Ok(words)
    }

    /// `place` is where the first byte goes. Without one, the dump's own addresses count.
    pub fn load(&self, words: &mut Words, place: Option<ByteAddress>) -> Result<()> {
        if place.is_none_or(|place| place.0 == 0) && self.is_address_space(words) {
            return self.write_address_space(words);
        }
        let Range { start: first, end } = self.addresses();
        let memory = display_memory(words);
        let base = memory.start;
        let written = match (place, self.form) {
            (Some(place), _) => self.write(words, |address| place.0.saturating_add(address - first)),
            (None, Form::Raw) => Err(Diagnostic::error("raw bytes need an address")
                .hint(format!("add the CPU's address to the name, like `--load rom.bin@{:#X}`", base + 0x1000))),
            // Only Tempest's colours lie below the display's memory.
            (None, Form::Hex) if first < base && self.write(&mut words.clone(), |address| address).is_err() => {
                self.write(words, |offset| base.saturating_add(offset))
            }
            (None, Form::Hex) => self.write(words, |address| address),
            (None, Form::Program) => return self.write_what_fits(words),
        };
        if written.is_err() && end - first > memory.end - base {
            let [size, room] = [end - first, memory.end - base].map(|bytes| grouped(bytes.into()));
            let hint = format!(
                "save only the CPU's addresses from {base:#X} to {:#X}, or else all of them, from 0 to 0xFFFF",
                memory.end - 1
            );
            let message = format!("the dump spans {size} bytes, but the display's memory has only {room}");
            return Err(Diagnostic::error(message).hint(hint));
        }
        written
    }

    /// From its lowest address to the one after its highest.
    fn addresses(&self) -> Range<u32> {
        let start = self.blocks.iter().map(|block| block.address).min().unwrap_or(0);
        start..self.blocks.iter().map(|block| block.address + block.bytes.len() as u32).max().unwrap_or(0)
    }

    /// Whether it holds all that the CPU sees, of which the display's memory is only a part.
    fn is_address_space(&self, words: &Words) -> bool {
        let Range { start, end } = self.addresses();
        self.form != Form::Program && start == 0 && ADDRESS_SPACES.contains(&end) && end > display_memory(words).end
    }

    fn write_address_space(&self, words: &mut Words) -> Result<()> {
        if words.machine == Machine::Tempest {
            let place = Palette::ADDRESS.0..Palette::ADDRESS.0 + Palette::default().0.len() as u32;
            let colours = self.bytes_in(place);
            // A debugger that cannot read the colours gives the same byte for all of them.
            if colours.iter().any(|(_, colour)| *colour != colours[0].1) {
                write_each(words, &colours)?;
            }
        }
        self.write_what_fits(words)
    }

    /// Each with its address.
    fn bytes_in(&self, addresses: Range<u32>) -> Vec<(u32, u8)> {
        let bytes = self.blocks.iter().flat_map(|block| (block.address..).zip(block.bytes.iter().copied()));
        bytes.filter(|(address, _)| addresses.contains(address)).collect()
    }

    fn write(&self, words: &mut Words, place: impl Fn(u32) -> u32) -> Result<()> {
        self.blocks.iter().try_for_each(|block| words.load(ByteAddress(place(block.address)), &block.bytes))
    }

    /// The rest belongs to the CPU alone.
    fn write_what_fits(&self, words: &mut Words) -> Result<()> {
        let memory = display_memory(words);
        let inside = self.bytes_in(memory.clone());
        if inside.is_empty() {
            let hint = format!("the CPU sees it from {:#X} to {:#X}", memory.start, memory.end - 1);
            return Err(Diagnostic::error("no part of the file is in the display's memory").hint(hint));
        }
        write_each(words, &inside)
    }

    /// Atari's machines always start at word 0, but the VT11 starts where its host says.
    pub fn find_start(&self, words: &mut Words) -> Result<()> {
        if words.machine == Machine::Vt11 { start::find(words, self.start) } else { Ok(()) }
    }
}

fn first_line(text: &str) -> &str {
    text.trim_start().split(['\n', '\r']).next().unwrap_or_default().trim_end()
}

/// The addresses at which the CPU sees it.
fn display_memory(words: &Words) -> Range<u32> {
    let spec = words.spec();
    spec.base.0..spec.base.0 + 2 * spec.memory_words as u32
}

fn write_each(words: &mut Words, bytes: &[(u32, u8)]) -> Result<()> {
    bytes.iter().try_for_each(|&(address, byte)| words.load(ByteAddress(address), &[byte]))
}

fn no_machine() -> Diagnostic {
    Diagnostic::error("this seems to be a dump of memory, and it does not say which machine it is from")
        .hint(Dump::machine_hint())
}
