//! What no longer holds on purpose. `tests/releases/README.md` describes the file.

use std::fs;
use std::path::Path;

use crate::harness::project_path;

pub struct Exception {
    /// The title of its entry in `CHANGELOG.md`.
    reason: String,
    release: String,
    /// The names of facts, or `old -> new` for an upgrade step.
    change: String,
    /// A case's arguments. For an upgrade step, the start of a path.
    target: String,
}

fn all() -> Vec<Exception> {
    let text = fs::read_to_string(project_path("tests/releases/corrections.txt")).unwrap();
    let mut reason = "";
    let mut exceptions = Vec::new();
    for line in text.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
        let parts: Vec<String> = line.splitn(3, '|').map(|part| part.trim().to_owned()).collect();
        match <[String; 3]>::try_from(parts) {
            Ok([release, change, target]) => {
                exceptions.push(Exception { reason: reason.to_owned(), release, change, target })
            }
            Err(_) => reason = line,
        }
    }
    exceptions
}

pub struct Exceptions(Vec<Exception>);

impl Exceptions {
    pub fn of(release: &Path) -> Self {
        Self(all().into_iter().filter(|each| release.ends_with(&each.release)).collect())
    }

    /// The names of the facts of a case that have changed. A name is the part of a fact before its colon.
    pub fn corrected_facts(&self, case: &str) -> Vec<&str> {
        self.0.iter().filter(|each| each.target == case).flat_map(|each| each.change.split(' ')).collect()
    }

    /// The text of a file, or a command that names it, after the steps that the changelog asks of its author.
    pub fn upgraded(&self, path: &str, text: &str) -> String {
        let steps = self.0.iter().filter(|each| path.starts_with(&each.target));
        let steps = steps.filter_map(|each| each.change.split_once(" -> "));
        steps.fold(text.to_owned(), |text, (old, new)| with_words_replaced(&text, old, new))
    }
}

fn with_words_replaced(text: &str, old: &str, new: &str) -> String {
    let is_letter = |letter: char| letter.is_alphanumeric() || letter == '_';
    let is_whole = |at: &usize| !text[..*at].ends_with(is_letter) && !text[at + old.len()..].starts_with(is_letter);
    let mut replaced = text.to_owned();
    for at in text.rmatch_indices(old).map(|(at, _)| at).filter(is_whole) {
        replaced.replace_range(at..at + old.len(), new);
    }
    replaced
}

#[test]
fn the_changelog_gives_the_reason_for_each_exception() {
    let changelog = fs::read_to_string(project_path("CHANGELOG.md")).unwrap();
    for Exception { reason, target, .. } in all() {
        assert!(changelog.contains(&format!("**{reason}.**")), "{target}: {reason}");
    }
}
