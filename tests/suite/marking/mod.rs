//! `--check`.

mod changed_number;
mod steps;
mod values;

use serde_json::{Value, json};

use crate::harness::Folder;

fn command(exercise: &str) -> String {
    if exercise.starts_with("calc") { exercise.to_owned() } else { format!("trace {exercise}") }
}

fn text_of(row: &Value) -> String {
    ["problem", "explanation"].map(|key| row[key].as_str().unwrap_or_default()).join(" ")
}

/// The answer's row of the report, after checking the exit code against it.
#[track_caller]
fn mark(exercise: &str, answer: impl AsRef<[u8]>) -> Value {
    let run = Folder::new().write("a", answer).run(&format!("{} --check a --format json", command(exercise)));
    let row = run.json()["answers"][0].take();
    run.exits(i32::from(row["result"] != "right"));
    row
}

#[track_caller]
fn assert_marked(exercise: &str, answer: &str, result: &str, k: Option<u64>, words: &str) {
    let row = mark(exercise, answer);
    let text = text_of(&row);
    assert!(row["result"] == result && row["k"] == json!(k) && text.contains(words), "{exercise}\n{answer}\n{row:#}");
}
