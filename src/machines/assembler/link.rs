//! Gives the code its addresses: the main list from word 0, and then the subroutines.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::code::{Code, MAX_WORDS, Target};
use crate::base::diagnostic::{Diagnostic, Result, Span};
use crate::base::wording::grouped;
use crate::machines::address::WordAddress;
use crate::machines::memory::Memory;
use crate::machines::spec::Spec;

pub struct Assembly {
    pub memory: Memory,
    pub layout: Layout,
    /// What the machine cannot show.
    pub warnings: Vec<Diagnostic>,
}

/// What is known about the words of a memory, besides their values.
#[derive(Clone, Debug, Default)]
pub struct Layout {
    /// For each word, the text that it comes from.
    pub spans: Vec<Option<Span>>,
    /// For each word, how many items of the display list start with it. Empty if no list was assembled.
    pub item_starts: Vec<u32>,
    pub names: BTreeMap<WordAddress, Arc<str>>,
    pub segments: Vec<SegmentEntry>,
}

/// A row of the segment table.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SegmentEntry {
    pub name: Arc<str>,
    pub start: WordAddress,
    /// In words.
    pub size: usize,
    pub is_visible: bool,
}

pub fn link(code: Code, segments: Vec<SegmentEntry>, spec: &Spec, room: usize) -> Result<Assembly> {
    if code.size > room {
        return Err(too_large(code.size, room));
    }
    let mut layout = Layout { segments, ..Layout::default() };
    let mut next = WordAddress(code.len() as u32);
    let mut starts = Vec::new();
    for subroutine in &code.subroutines {
        starts.push(next);
        layout.names.insert(next, subroutine.body.name.clone());
        next = next.plus(subroutine.body.cells.len());
    }
    let mut words = Vec::with_capacity(code.size);
    for block in std::iter::once(&code.block).chain(&code.subroutines) {
        let first = words.len();
        words.extend(block.body.cells.iter().map(|cell| cell.word));
        layout.item_starts.extend(block.body.cells.iter().map(|cell| cell.items));
        layout.spans.extend_from_slice(&block.spans);
        for (offset, target) in &block.body.links {
            let address = match *target {
                Target::Main(offset) => WordAddress(offset as u32),
                Target::Subroutine(number) => starts[number],
            };
            words[first + offset] |= spec.address_in_jump(address) as u16;
        }
    }
    let mut memory = Memory::new(spec.memory_words);
    memory.write(WordAddress(0), &words).map_err(|_| too_large(words.len(), spec.memory_words))?;
    Ok(Assembly { memory, layout, warnings: code.warnings })
}

fn too_large(needed: usize, room: usize) -> Diagnostic {
    let needed =
        if needed > MAX_WORDS { format!("more than {}", grouped(MAX_WORDS as u64)) } else { grouped(needed as u64) };
    Diagnostic::error(format!("the display file needs {needed} words, and the memory has {}", grouped(room as u64)))
        .hint("draw less, put shapes that repeat in a DEF, or show it without words, on `MACHINE standard`")
}
