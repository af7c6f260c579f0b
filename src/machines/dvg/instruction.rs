//! The DVG's instructions, and their words.

use std::fmt;

use crate::machines::address::WordAddress;
use crate::machines::common::{Steps, bit, bits, sign_and_magnitude, with_sign};
use crate::machines::fault::Fault;

/// The deltas of an `SVEC` count this many of those of a `VCTR`.
pub const SHORT_UNIT: i32 = 256;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Instruction {
    /// `ssss -Yyy yyyy yyyy`, `zzzz -Xxx xxxx xxxx`: a vector with a scale from 0 to 9.
    Vctr { scale: u16, delta: Steps, intensity: u16 },
    /// `1010 yyyy yyyy yyyy`, `gggg xxxx xxxx xxxx`: loads the position and the global scale.
    Labs { position: Steps, scale: u16 },
    /// `1011 ---- ---- ----`
    Halt,
    /// `1100 aaaa aaaa aaaa`: a call.
    Jsrl(WordAddress),
    /// `1101 ---- ---- ----`: a return.
    Rtsl,
    /// `1110 aaaa aaaa aaaa`: a jump.
    Jmpl(WordAddress),
    /// `1111 pYyy zzzz qXxx`: a short vector with the scale 2 + 2q + p.
    Svec { scale: u16, delta: Steps, intensity: u16 },
}

impl Instruction {
    #[inline]
    pub fn decode(mut fetch: impl FnMut() -> Result<u16, Fault>) -> Result<Self, Fault> {
        let first = fetch()?;
        let address = WordAddress(bits(first, 0, 12).into());
        Ok(match first >> 12 {
            scale @ 0..=9 => {
                let second = fetch()?;
                let delta = |word| with_sign(bits(word, 0, 10), bit(word, 10));
                Self::Vctr { scale, delta: Steps::new(delta(second), delta(first)), intensity: second >> 12 }
            }
            0xA => {
                let second = fetch()?;
                let position = Steps::new(bits(second, 0, 12).into(), bits(first, 0, 12).into());
                Self::Labs { position, scale: second >> 12 }
            }
            0xB => Self::Halt,
            0xC => Self::Jsrl(address),
            0xD => Self::Rtsl,
            0xE => Self::Jmpl(address),
            _ => {
                let delta = |lowest| with_sign(bits(first, lowest, 2), bit(first, lowest + 2));
                let scale = 2 + 2 * bits(first, 3, 1) + bits(first, 11, 1);
                Self::Svec { scale, delta: Steps::new(delta(0), delta(8)), intensity: bits(first, 4, 4) }
            }
        })
    }

    pub fn encode(self, write: impl FnOnce(&[u16])) {
        match self {
            Self::Vctr { scale, delta, intensity } => write(&[
                scale << 12 | sign_and_magnitude(delta.y, 10),
                intensity << 12 | sign_and_magnitude(delta.x, 10),
            ]),
            Self::Labs { position, scale } => {
                write(&[0xA000 | bits(position.y as u16, 0, 12), scale << 12 | bits(position.x as u16, 0, 12)]);
            }
            Self::Halt => write(&[0xB000]),
            Self::Jsrl(address) => write(&[0xC000 | address.0 as u16]),
            Self::Rtsl => write(&[0xD000]),
            Self::Jmpl(address) => write(&[0xE000 | address.0 as u16]),
            Self::Svec { scale, delta, intensity } => {
                let high = bits(scale - 2, 0, 1) << 3 | sign_and_magnitude(delta.y, 2);
                let low = bits(scale - 2, 1, 1) << 3 | sign_and_magnitude(delta.x, 2);
                write(&[0xF000 | high << 8 | intensity << 4 | low]);
            }
        }
    }

    /// The time that it takes besides drawing.
    #[inline]
    pub fn ticks(self) -> u32 {
        match self {
            Self::Vctr { .. } => 7,
            Self::Labs { .. } | Self::Svec { .. } => 5,
            Self::Halt | Self::Jsrl(_) => 4,
            Self::Rtsl | Self::Jmpl(_) => 3,
        }
    }
}

impl fmt::Display for Instruction {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Vctr { scale, delta, intensity } => {
                write!(formatter, "VCTR s={scale} dx={} dy={} z={intensity}", delta.x, delta.y)
            }
            Self::Labs { position, scale } => write!(formatter, "LABS x={} y={} g={scale}", position.x, position.y),
            Self::Halt => formatter.write_str("HALT"),
            Self::Jsrl(_) => formatter.write_str("JSRL"),
            Self::Rtsl => formatter.write_str("RTSL"),
            Self::Jmpl(_) => formatter.write_str("JMPL"),
            Self::Svec { scale, delta, intensity } => {
                write!(formatter, "SVEC s={scale} dx={} dy={} z={intensity}", delta.x, delta.y)
            }
        }
    }
}
