//! The figures of a machine, and how its maker writes its numbers.

use super::address::{ByteAddress, WordAddress};
use crate::base::geometry::{Mapping, Rect, Vector};
use crate::base::units::Size;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Radix {
    Hexadecimal,
    Octal,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ByteOrder {
    LowFirst,
    HighFirst,
}

#[derive(Clone, Copy, Debug)]
pub struct Spec {
    pub memory_words: usize,
    /// How deep calls may be nested.
    pub stack_depth: usize,
    pub radix: Radix,
    /// What an address in a jump grows by from word to word: 1, or 2 if it counts bytes.
    pub address_step: u32,
    /// Where the CPU sees word 0.
    pub base: ByteAddress,
    pub byte_order: ByteOrder,
    /// The part of the machine's coordinates that a screen can show. As in [`Rect::of_grid`], whole numbers are the
    /// centres of cells. `None` if its units are screen units.
    pub view: Option<Rect>,
    /// Where a screen of another shape lies in the view: at its centre, or else at its lower left corner.
    pub is_centred: bool,
    /// What to do about a fetch of a word that was never loaded.
    pub not_loaded_hint: &'static str,
    /// How a list ends on this machine.
    pub ending_hint: &'static str,
}

impl Spec {
    pub fn word(&self, word: u16) -> String {
        self.number(word.into())
    }

    /// As the machine's own jumps give it.
    pub fn address(&self, address: WordAddress) -> String {
        self.number(self.address_in_jump(address))
    }

    /// As `--start` takes it.
    pub fn prefixed_address(&self, address: WordAddress) -> String {
        let number = self.address_in_jump(address);
        match self.radix {
            Radix::Hexadecimal => format!("{number:#X}"),
            Radix::Octal => format!("{number:#o}"),
        }
    }

    pub fn address_in_jump(&self, address: WordAddress) -> u32 {
        address.0.saturating_mul(self.address_step)
    }

    /// The word that a jump to `number` reaches, if there is one.
    pub fn word_at(&self, number: u32) -> Option<WordAddress> {
        let address = WordAddress(number / self.address_step);
        (number.is_multiple_of(self.address_step) && address.index() < self.memory_words).then_some(address)
    }

    fn number(&self, number: u32) -> String {
        match self.radix {
            Radix::Hexadecimal => format!("{number:04X}"),
            Radix::Octal => format!("{number:06o}"),
        }
    }

    /// The screen on which one of the machine's units is one screen unit.
    pub fn own_screen(&self) -> Option<Size> {
        self.view.map(|view| Size::new(view.size().x.round() as u32, view.size().y.round() as u32))
    }

    /// From the machine's own units to screen units. The whole screen lies within the view.
    pub fn to_screen(self, screen: Size) -> Mapping {
        let Some(view) = self.view else { return Mapping::IDENTITY };
        let screen = Rect::of_grid(screen);
        let scale = Vector::splat((screen.size() / view.size()).max_element());
        let shift =
            if self.is_centred { screen.centre() - view.centre() * scale } else { screen.min - view.min * scale };
        Mapping { scale, shift }
    }

    /// A word's two bytes, in order of address.
    pub fn bytes_of(&self, word: u16) -> [u8; 2] {
        match self.byte_order {
            ByteOrder::LowFirst => word.to_le_bytes(),
            ByteOrder::HighFirst => word.to_be_bytes(),
        }
    }

    pub fn word_of(&self, bytes: [u8; 2]) -> u16 {
        match self.byte_order {
            ByteOrder::LowFirst => u16::from_le_bytes(bytes),
            ByteOrder::HighFirst => u16::from_be_bytes(bytes),
        }
    }
}
