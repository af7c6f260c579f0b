//! The table of limits: the rows of `limits.md`, with the values of the constants that they name.
//!
//! `{NAME}` is a constant of `src/base/limits.rs`, and `{PATH NAME}` is one of another file.

use std::fs;
use std::path::Path;

use super::constants::{self, Platform, SHARED_LIMITS};
use crate::base::wording::{grouped, limit, mebibytes};

const ROWS: &str = include_str!("limits.md");
/// These are in no row, because no user meets them under their own name.
const UNLISTED: [&str; 3] = ["MAX_SIDE", "MAX_FRAME_REGISTERS", "STEADY_RATE_WORK"];

pub fn table(project: &Path) -> String {
    let mut table = String::new();
    for (index, part) in ROWS.split(['{', '}']).enumerate() {
        if index % 2 == 1 {
            table.push_str(&value_in_words(project, part));
        } else {
            table.push_str(part);
        }
    }
    table
}

fn value_in_words(project: &Path, reference: &str) -> String {
    let (file, name) = reference.split_once(' ').unwrap_or((SHARED_LIMITS, reference));
    let definition = constants::definition(project, file, name);
    let [native, tab] = [Platform::Native, Platform::Tab].map(|platform| {
        let in_words = |expression: &str| {
            let value = constants::evaluate(project, expression, platform);
            if name.ends_with("BYTES") { bytes(value as usize) } else { number(value) }
        };
        match (definition.split_once("..="), definition.split_once(" * ")) {
            (Some((lowest, highest)), _) => format!("{} to {}", in_words(lowest), in_words(highest)),
            (_, Some((width, height))) if width == height => format!("{0} × {0}", in_words(width)),
            _ => in_words(&definition),
        }
    });
    if native == tab { native } else { format!("{native} ({tab} in a browser)") }
}

fn bytes(count: usize) -> String {
    if count < 1 << 20 { format!("{} KiB", count >> 10) } else { mebibytes(count) }
}

/// Unlike a message, the table never rounds.
fn number(value: f64) -> String {
    match value {
        1e12.. => limit(value),
        1e9.. => format!("{} billion", value / 1e9),
        1e6.. if value % 1e5 != 0.0 => grouped(value as u64),
        0.001.. | 0.0 => limit(value),
        _ => format!("{value:e}"),
    }
}

#[test]
fn every_shared_limit_has_a_row() {
    let source = fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(SHARED_LIMITS)).unwrap();
    for declaration in source.lines().filter_map(|line| line.strip_prefix("pub const ")) {
        let (name, _) = declaration.split_once(':').unwrap();
        assert!(ROWS.contains(&format!("{{{name}}}")) || UNLISTED.contains(&name), "limits.md has no row for {name}");
    }
}
