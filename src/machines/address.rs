//! The two kinds of address.

/// The number of a word in the display's memory.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct WordAddress(pub u32);

/// The address of a byte as the host's CPU sees it, and as a debugger shows it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ByteAddress(pub u32);

impl WordAddress {
    #[inline]
    pub fn plus(self, words: usize) -> Self {
        Self(self.0 + words as u32)
    }

    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}
