//! The AVG's colours.

use std::fmt;

use crate::machines::address::ByteAddress;
use crate::machines::common::bit;
use crate::model::display_list::Colour;

/// The share of the red that Tempest's faint bit gives.
const FAINT_RED: f32 = 0.05;

/// Bits 2, 1 and 0 are red, green and blue.
#[inline]
pub fn three_bit_colour(number: u16) -> Colour {
    Colour::linear([2, 1, 0].map(|gun| bit(number, gun).into()))
}

/// Tempest's 16 colours. In each, a 0 bit means on: bit 3 is green, 2 is blue, 1 is red, and 0 is faint red.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Palette(pub [u8; 16]);

impl Palette {
    /// Where the CPU has it, outside the display's memory.
    pub const ADDRESS: ByteAddress = ByteAddress(0x800);

    #[inline]
    pub fn colour(&self, number: u16) -> Colour {
        let level = |number_of_bit| f32::from(!bit(self.0[usize::from(number)].into(), number_of_bit));
        Colour::linear([level(1) * (1.0 - FAINT_RED) + level(0) * FAINT_RED, level(3), level(2)])
    }

    pub fn parse(text: &str) -> Result<Self, String> {
        let bytes: Option<Vec<u8>> = text.split_whitespace().map(|byte| u8::from_str_radix(byte, 16).ok()).collect();
        let example = || format!("the colours are 16 hexadecimal bytes, like `{}`", Self::default());
        bytes.and_then(|bytes| bytes.try_into().ok()).map(Self).ok_or_else(example)
    }
}

/// White, yellow, magenta, red, cyan, green and blue, again and again. None is black, so no stroke is lost.
impl Default for Palette {
    fn default() -> Self {
        Self(std::array::from_fn(|number| [0x0, 0x4, 0x8, 0xC, 0x3, 0x7, 0xB][number % 7]))
    }
}

impl fmt::Display for Palette {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0.map(|byte| format!("{byte:02X}")).join(" "))
    }
}
