//! A word, its source line and its stroke select each other.

use std::collections::BTreeSet;

use crate::machines::{Trace, WordAddress};

#[derive(Default)]
pub struct Selection {
    /// Where each of the selected instructions starts.
    pub instructions: BTreeSet<WordAddress>,
    /// The steps whose strokes are marked, in order.
    pub steps: Vec<usize>,
    /// The word that was clicked.
    pub word: Option<WordAddress>,
}

impl Selection {
    /// Every run of these instructions, with all that a call among them runs.
    pub fn of_instructions(trace: &Trace, instructions: BTreeSet<WordAddress>) -> Self {
        let mut steps = Vec::new();
        for (index, step) in trace.steps.iter().enumerate() {
            let is_called = step.caller.is_some_and(|caller| steps.binary_search(&(caller as usize)).is_ok());
            if is_called || instructions.contains(&step.address) {
                steps.push(index);
            }
        }
        Self { instructions, steps, word: None }
    }

    /// One run of one instruction, and the calls that led to it.
    pub fn of_step(trace: &Trace, step: usize) -> Self {
        let instructions = trace.calls_to(step).chain([&trace.steps[step]]).map(|step| step.address).collect();
        Self { instructions, steps: vec![step], word: None }
    }
}
