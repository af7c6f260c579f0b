//! Keeps the manual's tables of options and of limits the same as the code.

mod constants;
mod limits;
mod options;

use std::path::Path;
use std::{env, fs};

/// Replaces the first table under `heading`. A section that has none gets it at its end.
fn with_table(page: &str, heading: &str, table: &str) -> String {
    let lines: Vec<&str> = page.lines().collect();
    let start = lines.iter().position(|line| *line == heading).unwrap_or_else(|| panic!("there is no `{heading}`")) + 1;
    let first = start + lines[start..].iter().take_while(|line| !line.starts_with(['|', '#'])).count();
    let end = first + lines[first..].iter().take_while(|line| line.starts_with('|')).count();
    let before = lines[..first].join("\n");
    let after = lines[end..].join("\n");
    let page = [before.trim(), table.trim(), after.trim()].join("\n\n");
    format!("{}\n", page.trim_end())
}

/// One test writes both tables, because they share a page.
#[test]
fn the_tables_in_the_docs_are_up_to_date() {
    let project = Path::new(env!("CARGO_MANIFEST_DIR"));
    // The published crate has no `web/`, where some limits are set.
    if !project.join("web").exists() {
        return;
    }
    let path = project.join("docs/commands.md");
    let written = fs::read_to_string(&path).unwrap();
    let expected = with_table(&written, "## Options", &options::table());
    let expected = with_table(&expected, "## Limits", &limits::table(project));
    if env::var_os("UPDATE_DOCS").is_some() {
        fs::write(&path, &expected).unwrap();
        return;
    }
    let difference = written.lines().zip(expected.lines()).find(|(written, now)| written != now);
    assert!(written == expected, "commands.md is out of date: run `UPDATE_DOCS=1 cargo test docs`: {difference:#?}");
}
