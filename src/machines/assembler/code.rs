//! Instructions that have no addresses yet.

use std::collections::HashMap;
use std::sync::Arc;

use crate::base::diagnostic::{Diagnostic, Span};

/// Far more than any machine holds. The assembler stops counting there.
pub(super) const MAX_WORDS: usize = 2_000_000;

/// Where a call or a jump goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Target {
    /// A word of the main list, counted from its start.
    Main(usize),
    Subroutine(usize),
}

impl Target {
    pub const START: Self = Self::Main(0);
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Cell {
    pub word: u16,
    /// How many items of the display list start with this word.
    pub items: u32,
}

/// The main list, or one subroutine.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Body {
    pub name: Arc<str>,
    pub cells: Vec<Cell>,
    /// The words that still lack an address.
    pub links: Vec<(usize, Target)>,
}

#[derive(Default)]
pub(super) struct Block {
    pub body: Body,
    /// One for each word.
    pub spans: Vec<Option<Span>>,
}

/// What goes on when a subroutine has been written.
pub(super) struct Caller {
    block: Block,
    span: Option<Span>,
    waiting_items: u32,
}

#[derive(Default)]
pub struct Code {
    pub(super) block: Block,
    pub(super) subroutines: Vec<Block>,
    known: HashMap<Body, usize>,
    /// The command that is being translated.
    pub(super) span: Option<Span>,
    /// The items that start with the next word.
    pub(super) waiting_items: u32,
    /// The words of all blocks. Past [`MAX_WORDS`], they are counted but not kept.
    pub(super) size: usize,
    pub(super) warnings: Vec<Diagnostic>,
}

impl Code {
    /// Adds one instruction.
    #[inline]
    pub fn emit(&mut self, words: &[u16]) {
        self.size += words.len();
        if self.size > MAX_WORDS {
            return;
        }
        for word in words {
            self.block.body.cells.push(Cell { word: *word, items: std::mem::take(&mut self.waiting_items) });
            self.block.spans.push(self.span);
        }
    }

    /// Adds an instruction whose last word gets the target's address in its low bits.
    pub fn emit_with_target(&mut self, words: &[u16], target: Target) {
        self.emit(words);
        self.block.body.links.push((self.len().saturating_sub(1), target));
    }

    /// Stores what `write` emits as a subroutine, unless the same one is stored already. It must end with its return.
    pub fn subroutine(&mut self, name: &str, write: impl FnOnce(&mut Self)) -> Target {
        let caller = self.begin_subroutine();
        write(self);
        Target::Subroutine(self.end_subroutine(&name.into(), caller))
    }

    pub(super) fn begin_subroutine(&mut self) -> Caller {
        Caller {
            block: std::mem::take(&mut self.block),
            span: self.span.take(),
            waiting_items: std::mem::take(&mut self.waiting_items),
        }
    }

    /// Returns the number of the subroutine.
    pub(super) fn end_subroutine(&mut self, name: &Arc<str>, caller: Caller) -> usize {
        let mut block = std::mem::replace(&mut self.block, caller.block);
        self.span = caller.span;
        self.waiting_items = caller.waiting_items;
        block.body.name = name.clone();
        if let Some(known) = self.known.get(&block.body) {
            if self.size <= MAX_WORDS {
                self.size -= block.spans.len();
            }
            return *known;
        }
        self.known.insert(block.body.clone(), self.subroutines.len());
        self.subroutines.push(block);
        self.subroutines.len() - 1
    }

    /// Says that the machine cannot show something as the current command asks. Each message is kept once.
    pub fn warn(&mut self, message: &str, hint: &str) {
        if self.warnings.iter().all(|warning| warning.message != message) {
            self.warnings.push(Diagnostic::warning(message).hint(hint).with_span(self.span));
        }
    }

    /// The words so far of the list or subroutine that is being written.
    pub(super) fn len(&self) -> usize {
        self.block.body.cells.len()
    }
}
