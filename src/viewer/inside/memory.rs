//! The memory as rows, and the part of them that is in sight.

use std::collections::BTreeMap;

use serde::Serialize;

use super::selection::Selection;
use crate::base::wording::printable;
use crate::machines::{Trace, WordAddress, WordListing};

/// A longer instruction continues on the next rows. More would not fit on a phone.
const MAX_WORDS_PER_ROW: usize = 3;

struct Row {
    address: WordAddress,
    length: usize,
    /// Where its instruction starts. `None` for words that are never run.
    instruction: Option<WordAddress>,
    text: String,
}

/// Every loaded word is in a row.
pub struct MemoryRows {
    rows: Vec<Row>,
    words_per_row: usize,
    /// The name of each subroutine and segment, by its start.
    pub labels: BTreeMap<WordAddress, String>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "unstable-typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct MemoryView {
    pub rows: Vec<MemoryRow>,
    pub words_per_row: usize,
    /// The number of rows above those in sight, and of all rows.
    pub top: usize,
    pub total: usize,
    /// Where the program counter is, among all rows.
    pub counter: Option<usize>,
    /// Where it jumps to, among all rows.
    pub target: Option<usize>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "unstable-typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct MemoryRow {
    /// Counts words.
    pub start: u32,
    /// As the machine's maker writes it.
    pub address: String,
    pub words: Vec<String>,
    pub text: String,
    /// The subroutine or the segment that starts here.
    pub label: Option<String>,
    pub is_current: bool,
    pub is_selected: bool,
}

impl MemoryRows {
    pub fn of(trace: &Trace) -> Self {
        let listing = WordListing::of(trace);
        let longest = listing.rows.iter().map(|row| row.words.len()).max();
        let words_per_row = longest.unwrap_or(1).min(MAX_WORDS_PER_ROW);
        let mut rows: Vec<Row> = Vec::new();
        let mut running = None;
        for (address, _) in trace.words.memory().loaded() {
            let starting = listing.row_at(address);
            running = starting.or(running).filter(|row| address < row.address.plus(row.words.len()));
            let instruction = running.map(|row| row.address);
            match rows.last_mut() {
                Some(last)
                    if last.instruction == instruction
                        && last.length < words_per_row
                        && last.address.plus(last.length) == address =>
                {
                    last.length += 1
                }
                _ => {
                    let rest = if instruction.is_some() { "…" } else { "(not run)" };
                    let text = printable(starting.map_or(rest, |row| &row.text));
                    rows.push(Row { address, length: 1, instruction, text });
                }
            }
        }
        let segments = trace.words.layout().segments.iter().map(|segment| (segment.start, printable(&segment.name)));
        let subroutines = listing.subroutines.iter().map(|(start, subroutine)| (*start, printable(&subroutine.label)));
        Self { rows, words_per_row, labels: segments.chain(subroutines).collect() }
    }

    /// The row that holds a loaded word.
    pub fn index_of(&self, address: WordAddress) -> usize {
        self.rows.partition_point(|row| row.address <= address).saturating_sub(1)
    }

    /// The instruction that a loaded word is part of.
    pub fn instruction_of(&self, address: WordAddress) -> Option<WordAddress> {
        self.rows.get(self.index_of(address))?.instruction
    }

    pub fn text_at(&self, address: WordAddress) -> &str {
        self.rows.get(self.index_of(address)).map_or("", |row| &row.text)
    }

    /// The top row of the last page.
    pub fn last_top(&self, count: usize) -> usize {
        self.rows.len().saturating_sub(count)
    }

    /// `current` is the instruction that runs, and `target` is where it jumps to.
    pub fn view(
        &self,
        trace: &Trace,
        top: usize,
        count: usize,
        [current, target]: [Option<WordAddress>; 2],
        selection: Option<&Selection>,
    ) -> MemoryView {
        let spec = trace.words.spec();
        let memory = trace.words.memory();
        let shown = |row: &Row| MemoryRow {
            start: row.address.0,
            address: spec.address(row.address),
            words: (0..row.length)
                .filter_map(|at| memory.get(row.address.plus(at)))
                .map(|word| spec.word(word))
                .collect(),
            text: row.text.clone(),
            label: self.labels.get(&row.address).cloned(),
            is_current: current.is_some() && row.instruction == current,
            is_selected: selection.zip(row.instruction).is_some_and(|(all, own)| all.instructions.contains(&own)),
        };
        MemoryView {
            rows: self.rows.iter().skip(top).take(count).map(shown).collect(),
            words_per_row: self.words_per_row,
            top,
            total: self.rows.len(),
            counter: current.map(|address| self.index_of(address)),
            target: target.map(|address| self.index_of(address)),
        }
    }
}
