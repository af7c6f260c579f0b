//! Steps a processor through one refresh, and stops a list that cannot end.

use super::address::WordAddress;
use super::beam::Beam;
use super::fault::Fault;
use super::processor::{Flow, Processor};
use super::words::Words;
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::limits::native_or_tab;
use crate::base::wording::counted;

/// The words that one refresh may fetch. A real machine would take seconds.
const MAX_FETCHES: usize = if cfg!(fuzzing) { 20_000 } else { native_or_tab(4_000_000, 1_000_000) };
const MAX_CALLS_SHOWN: usize = 4;

pub struct Runner<'a> {
    words: &'a Words,
    pub processor: Box<dyn Processor>,
    /// The address of the next instruction.
    pub counter: WordAddress,
    previous: WordAddress,
    /// The addresses of the calls that have not returned.
    calls: Vec<WordAddress>,
    pub fetches: usize,
    loops: LoopFinder,
    pub greatest_depth: usize,
    /// About the first call that the stack had no room for, on a machine that goes on regardless.
    pub warning: Option<Diagnostic>,
}

/// No instruction has a condition. So a jump that is taken twice, with the same calls waiting, is taken for ever.
/// Brent's method needs to remember only one: it looks for the first, then the second, the fourth, and so on.
#[derive(Default)]
struct LoopFinder {
    jumps: usize,
    remembered: Option<(WordAddress, Vec<WordAddress>)>,
}

impl LoopFinder {
    fn has_seen(&mut self, jump: WordAddress, calls: &[WordAddress]) -> bool {
        let is_seen = self.remembered.as_ref().is_some_and(|earlier| earlier.0 == jump && earlier.1 == calls);
        self.jumps += 1;
        if self.jumps.is_power_of_two() {
            self.remembered = Some((jump, calls.to_vec()));
        }
        is_seen
    }
}

impl<'a> Runner<'a> {
    pub fn new(words: &'a Words, start: WordAddress) -> Self {
        Self {
            words,
            processor: words.processor_at(start),
            counter: start,
            previous: start,
            calls: Vec::new(),
            fetches: 0,
            loops: LoopFinder::default(),
            greatest_depth: 0,
            warning: None,
        }
    }

    #[inline]
    pub fn step(&mut self, beam: &mut dyn Beam) -> Result<Flow> {
        let address = self.counter;
        let flow = self.processor.step(&self.words.memory, beam).map_err(|fault| self.error(fault))?;
        let next = self.processor.counter();
        self.fetches += if flow == Flow::Next { next.index().saturating_sub(address.index()).max(1) } else { 1 };
        match flow {
            Flow::Jump if self.loops.has_seen(address, &self.calls) => return Err(self.error(Fault::EndlessLoop)),
            Flow::Call => self.note_call(),
            Flow::Return => _ = self.calls.pop(),
            Flow::Next | Flow::Jump | Flow::End => {}
        }
        if self.fetches > MAX_FETCHES {
            return Err(self.error(Fault::TooManyFetches(MAX_FETCHES)));
        }
        self.previous = address;
        self.counter = next;
        Ok(flow)
    }

    fn note_call(&mut self) {
        let spec = self.words.spec();
        if self.calls.len() == spec.stack_depth && self.warning.is_none() {
            let address = spec.address(self.counter);
            let message = format!("the call at address {address} is nested {} deep", spec.stack_depth + 1);
            let warning = Diagnostic::warning(message).hint(format!(
                "the stack holds {}, so the oldest return address is lost",
                counted(spec.stack_depth as u64, "call")
            ));
            self.warning = Some(self.located(warning, self.counter));
        }
        self.calls.push(self.counter);
        self.greatest_depth = self.greatest_depth.max(self.calls.len());
    }

    #[cold]
    fn error(&self, fault: Fault) -> Diagnostic {
        // If there is no instruction at all, the one that led here is to blame.
        let address = match fault {
            Fault::NotLoaded(at) | Fault::OutsideMemory(at) if at == self.counter => self.previous,
            _ => self.counter,
        };
        let mut error = self.located(fault.explain(address, self.words.spec()), address);
        if let Some(hint) = self.hint_about_file(fault) {
            error = error.hint(hint);
        }
        // A lost return address is often the cause.
        match &self.warning {
            Some(warning) => error.note(format!("before that, {}", warning.message), warning.span),
            None => error,
        }
    }

    /// A cause in the settings of a `.words` file, which is more likely than the fault's usual one.
    fn hint_about_file(&self, fault: Fault) -> Option<String> {
        let words = self.words;
        if let Some(contradiction) = words.contradiction() {
            return Some(format!("{contradiction}: leave the option out"));
        }
        let (first, _) = words.memory().loaded().next()?;
        if fault != Fault::NotLoaded(words.start) || words.span_of(first).is_none() {
            return None;
        }
        Some(format!(
            "to start at the first word, write `# start: {}` at the top of the file, or add `--start {}`",
            words.spec().address(first),
            words.spec().prefixed_address(first)
        ))
    }

    fn located(&self, mut diagnostic: Diagnostic, address: WordAddress) -> Diagnostic {
        diagnostic.span = self.words.span_of(address);
        let mut calls = self.calls.iter().rev().filter(|call| **call != address);
        for call in calls.by_ref().take(MAX_CALLS_SHOWN) {
            let text = format!("called from address {}", self.words.spec().address(*call));
            diagnostic = diagnostic.called_from(text, self.words.span_of(*call));
        }
        match calls.count() {
            0 => diagnostic,
            more => diagnostic.note(format!("and from {}", counted(more as u64, "earlier call")), None),
        }
    }
}
