//! The real machines: Atari's DVG and AVG, and DEC's VT11. Their processors have unit tests of their own.

mod assembling;
mod dumps;
mod finding_out;
mod look;

use crate::harness::{Folder, Run};

const MACHINES: [&str; 6] = ["dvg", "avg", "battlezone", "tempest", "starwars", "vt11"];

/// Low byte first.
fn bytes(words: &[u16]) -> Vec<u8> {
    words.iter().flat_map(|word| word.to_le_bytes()).collect()
}

/// The lines of a `list --json`, in screen units.
#[track_caller]
fn lines(run: Run) -> Vec<[f64; 4]> {
    let listing = run.succeeds().json();
    let lines = listing["commands"].as_array().unwrap().iter().filter(|command| command["command"] == "LINE");
    lines.map(|line| std::array::from_fn(|index| line["arguments"][index].as_f64().unwrap())).collect()
}

/// The text of each instruction of a `list --words --json`.
#[track_caller]
fn instructions(run: Run) -> Vec<String> {
    let listing = run.succeeds().json();
    listing["instructions"].as_array().unwrap().iter().map(|row| row["text"].as_str().unwrap().to_owned()).collect()
}

/// Runs a command on `a.bin`, which holds these words.
fn run_on_words(words: &[u16], arguments: &str) -> Run {
    Folder::new().write("a.bin", bytes(words)).run(arguments)
}
