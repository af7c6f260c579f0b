//! The AVG's instructions, and their words.

use crate::machines::address::WordAddress;
use crate::machines::common::{Steps, bits, sign_extended};
use crate::machines::fault::Fault;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Instruction {
    /// `000y yyyy yyyy yyyy`, `zzzx xxxx xxxx xxxx`: a vector.
    Vctr { delta: Steps, z: u16 },
    /// `001- ---- ---- ----`
    Halt,
    /// `010y yyyy zzzx xxxx`: a short vector. Its fields are half of its delta.
    Svec { delta: Steps, z: u16 },
    /// `0110 ssss ssss ssss`: each game gives these bits its own meaning.
    Stat(u16),
    /// `0111 -bbb llll llll`
    Scal { binary: u16, linear: u16 },
    /// `100t tttt tttt tttt`: moves to the centre. It takes as long as a vector with this delta.
    Cntr(i32),
    /// `101a aaaa aaaa aaaa`: a call.
    Jsrl(WordAddress),
    /// `110- ---- ---- ----`: a return.
    Rtsl,
    /// `111a aaaa aaaa aaaa`: a jump.
    Jmpl(WordAddress),
}

impl Instruction {
    #[inline]
    pub fn decode(mut fetch: impl FnMut() -> Result<u16, Fault>) -> Result<Self, Fault> {
        let first = fetch()?;
        let address = WordAddress(bits(first, 0, 13).into());
        let long = |word: u16| sign_extended(word.into(), 13);
        let short = |word: u16| 2 * sign_extended(word.into(), 5);
        Ok(match first >> 12 {
            0 | 1 => {
                let second = fetch()?;
                Self::Vctr { delta: Steps::new(long(second), long(first)), z: second >> 13 }
            }
            2 | 3 => Self::Halt,
            4 | 5 => Self::Svec { delta: Steps::new(short(first), short(first >> 8)), z: bits(first, 5, 3) },
            6 => Self::Stat(bits(first, 0, 12)),
            7 => Self::Scal { binary: bits(first, 8, 3), linear: bits(first, 0, 8) },
            8 | 9 => Self::Cntr(long(first)),
            0xA | 0xB => Self::Jsrl(address),
            0xC | 0xD => Self::Rtsl,
            _ => Self::Jmpl(address),
        })
    }

    pub fn encode(self, write: impl FnOnce(&[u16])) {
        let long = |value: i32| bits(value as u16, 0, 13);
        let short = |value: i32| bits(value as u16, 1, 5);
        match self {
            Self::Vctr { delta, z } => write(&[long(delta.y), z << 13 | long(delta.x)]),
            Self::Halt => write(&[0x2000]),
            Self::Svec { delta, z } => write(&[0x4000 | short(delta.y) << 8 | z << 5 | short(delta.x)]),
            Self::Stat(status) => write(&[0x6000 | status]),
            Self::Scal { binary, linear } => write(&[0x7000 | binary << 8 | linear]),
            Self::Cntr(delta) => write(&[0x8000 | long(delta)]),
            Self::Jsrl(address) => write(&[0xA000 | address.0 as u16]),
            Self::Rtsl => write(&[0xC000]),
            Self::Jmpl(address) => write(&[0xE000 | address.0 as u16]),
        }
    }

    /// The time that it takes besides moving the beam.
    #[inline]
    pub fn clocks(self) -> u32 {
        match self {
            Self::Vctr { .. } => 64,
            Self::Stat(_) | Self::Scal { .. } => 56,
            Self::Svec { .. } => 48,
            Self::Cntr(_) | Self::Jsrl(_) => 40,
            Self::Rtsl => 32,
            Self::Halt | Self::Jmpl(_) => 24,
        }
    }

    /// `describe_status` gives the operands of a `STAT`.
    pub fn text(self, describe_status: impl FnOnce(u16) -> String) -> String {
        match self {
            Self::Vctr { delta, z } => format!("VCTR dx={} dy={} z={z}", delta.x, delta.y),
            Self::Halt => "HALT".to_owned(),
            Self::Svec { delta, z } => format!("SVEC dx={} dy={} z={z}", delta.x, delta.y),
            Self::Stat(status) => format!("STAT {}", describe_status(status)),
            Self::Scal { binary, linear } => format!("SCAL b={binary} l={linear}"),
            Self::Cntr(_) => "CNTR".to_owned(),
            Self::Jsrl(_) => "JSRL".to_owned(),
            Self::Rtsl => "RTSL".to_owned(),
            Self::Jmpl(_) => "JMPL".to_owned(),
        }
    }
}
