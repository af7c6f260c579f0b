//! Finds where a PDP-11 program starts its VT11.

use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::wording::{counted, listed};
use crate::machines::address::WordAddress;
use crate::machines::words::Words;

/// The CPU's address of the display's program counter.
pub const PROGRAM_COUNTER: u32 = 0o172000;
/// `MOV #A, @#B`, which is followed by the words A and B.
const MOVE_IMMEDIATE: u16 = 0o012737;
const MAX_NAMED: usize = 12;

/// `given` is a start that the file states. With no start at all, the list begins with the first word that is loaded.
pub fn find(words: &mut Words, given: Option<u32>) -> Result<()> {
    let spec = *words.spec();
    let memory = words.memory();
    let moved_to_counter = |(address, word): (WordAddress, u16)| {
        let is_start = word == MOVE_IMMEDIATE && memory.get(address.plus(2)).map(u32::from) == Some(PROGRAM_COUNTER);
        if is_start { memory.get(address.plus(1)).map(u32::from) } else { None }
    };
    // An odd number only resumes the display.
    let all =
        given.into_iter().chain(memory.loaded().filter_map(moved_to_counter)).filter_map(|start| spec.word_at(start));
    let mut starts: Vec<WordAddress> = Vec::new();
    for start in all {
        if !starts.contains(&start) {
            starts.push(start);
        }
    }
    // A list that the program builds while it runs is not in the file.
    let loaded = starts.iter().copied().find(|start| memory.get(*start).is_some());
    let chosen = loaded.or(starts.first().copied()).or_else(|| Some(memory.loaded().next()?.0));
    words.start = chosen.ok_or_else(|| Diagnostic::error("the dump is empty"))?;
    starts.retain(|start| *start != words.start);
    if !starts.is_empty() {
        let option = |start: &WordAddress| spec.prefixed_address(*start);
        let more = (starts.len() > MAX_NAMED).then(|| counted((starts.len() - MAX_NAMED) as u64, "other place"));
        let others = listed(starts.iter().take(MAX_NAMED).map(option).chain(more));
        let message =
            format!("this shows the list at {}, but the display is also started at {others}", option(&words.start));
        words
            .warnings
            .push(Diagnostic::warning(message).hint(format!("choose one like `--start {}`", option(&starts[0]))));
    }
    Ok(())
}
