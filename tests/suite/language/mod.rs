//! The display-file language: what files mean, read from `list` and from the frame buffer.

mod attributes;
mod conveniences;
mod drawing;
mod files;
mod functions;
mod hidden;
mod interaction;
mod keeping;
mod lists;
mod parameters;
mod programs;
mod records;
mod segments;
mod spelling;
mod tables;
mod text;
mod transforms;
mod traps;

use serde_json::Value;

use crate::harness::{frame_buffer, run_on};

fn listing(source: &str, options: &str) -> Value {
    let run = run_on(source, &format!("list a.df --json {options}"));
    assert_eq!(run.code, Some(0), "{source}\n{}", run.stderr);
    run.json()
}

fn commands(source: &str, options: &str) -> Vec<Value> {
    listing(source, options)["commands"].as_array().unwrap().clone()
}

/// Each case is a program, and a part of the error that it gets.
#[track_caller]
fn assert_errors(cases: &[(&str, &str)]) {
    for (source, message) in cases {
        let run = run_on(source, "check a.df");
        assert!(run.code == Some(1) && run.stderr.contains(message), "{source}\n{}", run.stderr);
    }
}

fn numbers(command: &Value) -> Vec<f64> {
    command["arguments"].as_array().unwrap().iter().map(|number| number.as_f64().unwrap()).collect()
}

/// Drops rounding noise, and the sign of zero.
fn to_six_places(number: f64) -> f64 {
    (number * 1e6).round() / 1e6 + 0.0
}

/// A listing on one line, as in `MOVE 1 2; LINE 1 2 3 4`.
fn summary(listing: &Value) -> String {
    let written = |command: &Value| {
        let name = command["command"].as_str().unwrap().to_owned();
        numbers(command).into_iter().fold(name, |text, number| format!("{text} {}", to_six_places(number)))
    };
    listing["commands"].as_array().unwrap().iter().map(written).collect::<Vec<_>>().join("; ")
}

fn drawn_with(source: &str, options: &str) -> String {
    summary(&listing(source, options))
}

fn drawn(source: &str) -> String {
    drawn_with(source, "")
}

#[track_caller]
fn assert_draws(cases: &[(&str, &str)]) {
    for (source, expected) in cases {
        assert_eq!(drawn(source), *expected, "{source}");
    }
}

/// The frame buffer's rows from the top, parted by spaces.
fn pixels(source: &str) -> String {
    frame_buffer(source, "").trim_end().replace('\n', " ")
}

/// What `PRINT` writes in the first refresh.
#[track_caller]
fn printed(source: &str) -> String {
    run_on(format!("{source}\nPOINT"), "check a.df").succeeds().stderr
}

/// Each case is an expression, and its value as `PRINT` writes it after `prelude` has run.
#[track_caller]
fn assert_values(prelude: &str, cases: &[(&str, &str)]) {
    let source =
        cases.iter().fold(prelude.to_owned(), |source, (expression, _)| format!("{source}\nPRINT ({expression})"));
    let lines = printed(&source);
    assert_eq!(cases.iter().map(|(expression, _)| *expression).zip(lines.lines()).collect::<Vec<_>>(), cases);
}
