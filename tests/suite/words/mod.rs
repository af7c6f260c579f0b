//! Display files in memory, on the textbook machine.

mod assembler;
mod commands;
mod files;
mod processor;

use serde_json::Value;

use crate::harness::{Folder, Run, run_on};

/// Runs a command on `a.words`, which holds these words for the textbook machine.
fn run_words(words: &str, arguments: &str) -> Run {
    Folder::new().write("a.words", format!("# machine: textbook\n{words}\n")).run(arguments)
}

fn listing(source: &str) -> Value {
    run_on(source, "list a.df --words --json").succeeds().json()
}

/// One key of each object in a list.
fn column(rows: &Value, key: &str) -> Vec<Value> {
    rows.as_array().unwrap().iter().map(|row| row[key].clone()).collect()
}

fn instructions(source: &str) -> Vec<Value> {
    column(&listing(source)["instructions"], "text")
}
