//! The memory as instructions. Only following the jumps shows where each one starts.

use std::collections::BTreeMap;

use super::address::WordAddress;
use super::processor::Flow;
use super::trace::Trace;
use super::words::Words;
use crate::base::diagnostic::Span;
use crate::base::units::Seconds;

pub struct WordListing {
    /// In order of address.
    pub rows: Vec<Row>,
    pub subroutines: BTreeMap<WordAddress, Subroutine>,
    /// The words that are loaded, but are part of no row.
    pub unreached: usize,
}

pub struct Row {
    pub address: WordAddress,
    pub words: Vec<u16>,
    pub text: String,
    pub span: Option<Span>,
}

#[derive(Default)]
pub struct Subroutine {
    pub label: String,
    /// In one refresh.
    pub calls: u64,
    /// With that of the subroutines that it calls.
    pub time: Seconds,
}

impl WordListing {
    pub fn of(trace: &Trace) -> Self {
        let words = &trace.words;
        let subroutines = subroutines_of(trace);
        let mut is_reached = vec![false; words.memory.end().index()];
        let mut rows = Vec::new();
        for (address, instruction) in &trace.instructions {
            let target = instruction.target.map_or_else(String::new, |target| {
                let label = subroutines.get(&target).map_or_else(String::new, |called| format!(" ({})", called.label));
                format!(" {}{label}", words.spec().address(target))
            });
            let cells = (0..instruction.length).filter_map(|offset| words.memory.get(address.plus(offset)));
            rows.push(Row {
                address: *address,
                words: cells.collect(),
                text: instruction.text.clone() + &target,
                span: words.span_of(*address),
            });
            is_reached.iter_mut().skip(address.index()).take(instruction.length).for_each(|word| *word = true);
        }
        let unreached = words.memory.loaded().filter(|(address, _)| !is_reached[address.index()]).count();
        Self { rows, subroutines, unreached }
    }

    pub fn row_at(&self, address: WordAddress) -> Option<&Row> {
        self.rows.binary_search_by_key(&address, |row| row.address).ok().map(|index| &self.rows[index])
    }
}

fn subroutines_of(trace: &Trace) -> BTreeMap<WordAddress, Subroutine> {
    let Words { layout, .. } = &trace.words;
    let mut subroutines: BTreeMap<_, _> = layout.names.keys().map(|start| (*start, Subroutine::default())).collect();
    // The start of each subroutine that is running, and when it was called.
    let mut running = Vec::new();
    for (index, step) in trace.steps.iter().enumerate() {
        if step.flow == Flow::Call
            && let Some(first) = trace.steps.get(index + 1)
        {
            subroutines.entry(first.address).or_default().calls += 1;
            running.push((first.address, step.end));
        } else if step.flow == Flow::Return
            && let Some((start, since)) = running.pop()
        {
            subroutines.entry(start).or_default().time += step.end - since;
        }
    }
    for (number, (start, subroutine)) in (1..).zip(&mut subroutines) {
        subroutine.label = layout
            .names
            .get(start)
            .filter(|name| !name.is_empty())
            .map_or_else(|| format!("sub{number}"), ToString::to_string);
    }
    subroutines
}
