//! The VT11's control words and data, with DEC's names for them.

use std::fmt;

use strum::{Display, VariantArray};

use super::font;
use crate::machines::address::WordAddress;
use crate::machines::common::{Steps, bit, bits, with_sign};
use crate::machines::fault::Fault;
use crate::machines::memory::Memory;

/// Stops, and interrupts the host. By DEC's convention, the next word is a subroutine's address, or 0 to return.
pub const DSTOP: u16 = 0o173400;
pub const DJMP: u16 = 0o160000;

/// What the data words mean.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Display, VariantArray)]
#[strum(serialize_all = "UPPERCASE")]
pub enum Mode {
    #[default]
    Char,
    ShortV,
    LongV,
    Point,
    GraphX,
    GraphY,
    Relatv,
}

/// `1 0mmm Iiii Pp Bb Lll`. Each capital enables the field after it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ModeWord {
    pub mode: Mode,
    pub intensity: Option<u16>,
    pub pen_interrupts: Option<bool>,
    pub blinks: Option<bool>,
    pub line_type: Option<u16>,
}

/// `1 1110 s Ee Hh Tt - y --`
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StatusA {
    pub stops: bool,
    pub stop_interrupts: Option<bool>,
    pub brightens_hits: Option<bool>,
    pub italics: Option<bool>,
    pub waits_for_mains: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Instruction {
    SetMode(ModeWord),
    Jump(WordAddress),
    NoOperation,
    StatusA(StatusA),
    /// It may load the graph step.
    StatusB(Option<u16>),
    /// A stop that the host takes as a call.
    Call(StatusA, WordAddress),
    /// A stop that the host takes as a return.
    Return(StatusA),
    Characters([u8; 2]),
    Vector {
        delta: Steps,
        is_lit: bool,
    },
    Point {
        at: Steps,
        is_lit: bool,
    },
    RelativePoint {
        delta: Steps,
        is_lit: bool,
    },
    GraphX(i32),
    GraphY(i32),
    /// The first of two data words. A control word follows, so it is dropped.
    Unfinished,
}

impl Instruction {
    /// The instruction at `address`, and its length in words.
    #[inline]
    pub fn decode(memory: &Memory, address: WordAddress, mode: Mode, has_calls: bool) -> Result<(Self, usize), Fault> {
        let word = memory.fetch(address)?;
        let second = || memory.fetch(after(address, 1));
        if bit(word, 15) {
            return Self::control(word, second, has_calls);
        }
        let is_lit = bit(word, 14);
        let ten_bits = |word| i32::from(bits(word, 0, 10));
        let short =
            || Steps::new(with_sign(bits(word, 7, 6), bit(word, 13)), with_sign(bits(word, 0, 6), bit(word, 6)));
        let long = |word| with_sign(bits(word, 0, 10), bit(word, 13));
        Ok(match mode {
            Mode::Char => (Self::Characters(word.to_le_bytes().map(|byte| byte & 0o177)), 1),
            Mode::ShortV => (Self::Vector { delta: short(), is_lit }, 1),
            Mode::Relatv => (Self::RelativePoint { delta: short(), is_lit }, 1),
            Mode::GraphX => (Self::GraphX(ten_bits(word)), 1),
            Mode::GraphY => (Self::GraphY(ten_bits(word)), 1),
            Mode::LongV | Mode::Point => match second()? {
                next if bit(next, 15) => (Self::Unfinished, 1),
                next if mode == Mode::LongV => (Self::Vector { delta: Steps::new(long(word), long(next)), is_lit }, 2),
                next => (Self::Point { at: Steps::new(ten_bits(word), ten_bits(next)), is_lit }, 2),
            },
        })
    }

    #[inline]
    fn control(word: u16, second: impl Fn() -> Result<u16, Fault>, has_calls: bool) -> Result<(Self, usize), Fault> {
        let field = |lowest, count| bit(word, lowest + count).then_some(bits(word, lowest, count));
        let flag = |number| field(number, 1).map(|value| value == 1);
        let address = |bytes: u16| WordAddress(u32::from(bytes / 2));
        let instruction = match bits(word, 11, 4) {
            mode @ 0..=6 => Self::SetMode(ModeWord {
                mode: Mode::VARIANTS[usize::from(mode)],
                intensity: field(7, 3),
                pen_interrupts: flag(5),
                blinks: flag(3),
                line_type: field(0, 2),
            }),
            0b1100 => return Ok((Self::Jump(address(second()?)), 2)),
            0b1101 => Self::NoOperation,
            0b1110 => {
                let status = StatusA {
                    stops: bit(word, 10),
                    stop_interrupts: flag(8),
                    brightens_hits: flag(6).map(|is_dark| !is_dark),
                    italics: flag(4),
                    waits_for_mains: bit(word, 2),
                };
                // A dump may end with its stop.
                match (has_calls && word & DSTOP == DSTOP).then(second) {
                    Some(Ok(0)) => return Ok((Self::Return(status), 2)),
                    Some(Ok(target)) => return Ok((Self::Call(status, address(target)), 2)),
                    _ => Self::StatusA(status),
                }
            }
            0b1111 => Self::StatusB(field(0, 6)),
            _ => return Err(Fault::UnknownOpcode(word)),
        };
        Ok((instruction, 1))
    }
}

/// The program counter has 16 bits.
#[inline]
pub fn after(address: WordAddress, words: usize) -> WordAddress {
    WordAddress(address.plus(words).0 & 0x7FFF)
}

impl ModeWord {
    pub fn encode(self) -> u16 {
        let field =
            |value: Option<u16>, lowest: u16, count: u16| value.map_or(0, |value| (1 << count | value) << lowest);
        0o100000
            | (self.mode as u16) << 11
            | field(self.intensity, 7, 3)
            | field(self.pen_interrupts.map(u16::from), 5, 1)
            | field(self.blinks.map(u16::from), 3, 1)
            | field(self.line_type, 0, 2)
    }
}

fn switch(value: Option<bool>, on: &'static str, off: &'static str) -> &'static str {
    value.map_or("", |is_on| if is_on { on } else { off })
}

impl fmt::Display for ModeWord {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let intensity = self.intensity.map_or_else(String::new, |level| format!("+INT{level}"));
        let pen = switch(self.pen_interrupts, "+LPON", "+LPOFF");
        let blink = switch(self.blinks, "+BLKON", "+BLKOFF");
        let line_type = self.line_type.map_or_else(String::new, |number| format!("+LINE{number}"));
        write!(formatter, "{}{intensity}{pen}{blink}{line_type}", self.mode)
    }
}

impl fmt::Display for StatusA {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (name, interrupt) = match (self.stops, self.stop_interrupts) {
            (true, Some(true)) => ("DSTOP", ""),
            (true, other) => ("STATSA+STOP", switch(other, "+SINON", "+SINOF")),
            (false, other) => ("STATSA", switch(other, "+SINON", "+SINOF")),
        };
        let hits = switch(self.brightens_hits, "+LPLITE", "+LPDARK");
        let italics = switch(self.italics, "+ITAL1", "+ITAL0");
        write!(formatter, "{name}{interrupt}{hits}{italics}{}", if self.waits_for_mains { "+SYNC" } else { "" })
    }
}

impl fmt::Display for Instruction {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let beam = |is_lit| if is_lit { "lit" } else { "dark" };
        match *self {
            Self::SetMode(word) => word.fmt(formatter),
            Self::Jump(_) => formatter.write_str("DJMP"),
            Self::NoOperation => formatter.write_str("DNOP"),
            Self::StatusA(status) => status.fmt(formatter),
            Self::StatusB(None) => formatter.write_str("STATSB"),
            Self::StatusB(Some(step)) => write!(formatter, "STATSB+INCR step={step}"),
            Self::Call(status, _) => write!(formatter, "{status} call"),
            Self::Return(status) => write!(formatter, "{status} return"),
            Self::Characters(codes) => {
                // As in MACRO-11, a code that cannot be printed is written in octal, between angle brackets.
                let shown = |code| match code {
                    b'"' | ..font::SPACE | 0o177.. => format!("<{code:03o}>"),
                    _ => format!("\"{}\"", char::from(code)),
                };
                write!(formatter, ".ASCII {}", codes.map(shown).concat().replace("\"\"", ""))
            }
            Self::Vector { delta, is_lit } | Self::RelativePoint { delta, is_lit } => {
                write!(formatter, "dx={} dy={} {}", delta.x, delta.y, beam(is_lit))
            }
            Self::Point { at, is_lit } => write!(formatter, "x={} y={} {}", at.x, at.y, beam(is_lit)),
            Self::GraphX(x) => write!(formatter, "x={x}"),
            Self::GraphY(y) => write!(formatter, "y={y}"),
            Self::Unfinished => formatter.write_str("ignored: its second word is missing"),
        }
    }
}
