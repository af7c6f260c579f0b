//! The memory that holds a display file.

use super::address::WordAddress;
use super::fault::Fault;

/// Words of 16 bits. It knows which of them were never loaded.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Memory {
    /// As far as the last word that is loaded.
    words: Vec<Option<u16>>,
    capacity: usize,
}

impl Memory {
    pub fn new(capacity: usize) -> Self {
        Self { words: Vec::new(), capacity }
    }

    #[inline]
    pub fn get(&self, address: WordAddress) -> Option<u16> {
        self.words.get(address.index()).copied().flatten()
    }

    /// The word that a processor reads.
    #[inline]
    pub fn fetch(&self, address: WordAddress) -> Result<u16, Fault> {
        match self.get(address) {
            Some(word) => Ok(word),
            None if address.index() < self.capacity => Err(Fault::NotLoaded(address)),
            None => Err(Fault::OutsideMemory(address)),
        }
    }

    pub fn write(&mut self, start: WordAddress, words: &[u16]) -> Result<(), Fault> {
        let end = start.index().saturating_add(words.len());
        if end > self.capacity {
            return Err(Fault::OutsideMemory(start.max(WordAddress(self.capacity as u32))));
        }
        self.words.resize(end.max(self.words.len()), None);
        for (cell, word) in self.words[start.index()..].iter_mut().zip(words) {
            *cell = Some(*word);
        }
        Ok(())
    }

    /// The loaded words, in order of address.
    pub fn loaded(&self) -> impl Iterator<Item = (WordAddress, u16)> {
        (0..).map(WordAddress).zip(&self.words).filter_map(|(address, word)| Some((address, (*word)?)))
    }

    /// How many words are loaded.
    pub fn size(&self) -> usize {
        self.loaded().count()
    }

    /// The address after the last loaded word.
    pub fn end(&self) -> WordAddress {
        WordAddress(self.words.len() as u32)
    }
}
