//! Counts what a reader skips, so that each kind of problem gets only one warning.

use crate::base::diagnostic::{Diagnostic, Span};
use crate::base::wording::{counted, printable};

/// A longer list would make the warning hard to read.
const MAX_NAMES: usize = 8;

#[derive(Debug, Default)]
pub struct Skipped {
    problems: Vec<Problem>,
    truncated: Option<Span>,
}

#[derive(Debug)]
struct Problem {
    noun: &'static str,
    /// What was drawn instead, if anything.
    replacement: Option<&'static str>,
    count: u64,
    first: Span,
    names: Vec<Vec<u8>>,
}

impl Skipped {
    /// Counts one `noun`, such as an "unknown escape".
    pub fn add(&mut self, noun: &'static str, span: Span) {
        self.count(noun, span);
    }

    /// Counts one `noun`, and lists its `name` in the warning.
    pub fn add_named(&mut self, noun: &'static str, name: &[u8], span: Span) {
        let names = &mut self.count(noun, span).names;
        if !name.is_empty() && names.len() <= MAX_NAMES && !names.iter().any(|known| known == name) {
            names.push(name.to_vec());
        }
    }

    /// Counts one `noun` that was drawn as `replacement`. The `name` may be empty.
    pub fn add_replaced(&mut self, noun: &'static str, replacement: &'static str, name: &[u8], span: Span) {
        self.add_named(noun, name, span);
        self.problem(noun, span).replacement = Some(replacement);
    }

    /// Records that the file ends in the middle of the item at `span`.
    pub fn truncated(&mut self, span: Span) {
        self.truncated = Some(span);
    }

    pub fn into_warnings(self) -> Vec<Diagnostic> {
        let truncated = self.truncated.map(|span| {
            Diagnostic::warning(format!("the file seems truncated: the item at byte {} is incomplete", span.start))
                .at(span)
        });
        // Problems that the truncation caused need no warning of their own.
        let is_before_truncation =
            |problem: &&Problem| self.truncated.is_none_or(|cut| problem.first.start < cut.start);
        self.problems.iter().filter(is_before_truncation).map(Problem::warning).chain(truncated).collect()
    }

    fn count(&mut self, noun: &'static str, span: Span) -> &mut Problem {
        let problem = self.problem(noun, span);
        problem.count += 1;
        problem
    }

    fn problem(&mut self, noun: &'static str, span: Span) -> &mut Problem {
        let index = self.problems.iter().position(|problem| problem.noun == noun).unwrap_or_else(|| {
            self.problems.push(Problem { noun, replacement: None, count: 0, first: span, names: Vec::new() });
            self.problems.len() - 1
        });
        &mut self.problems[index]
    }
}

impl Problem {
    fn warning(&self) -> Diagnostic {
        let mut names: Vec<String> = self.names.iter().map(|name| printable(&String::from_utf8_lossy(name))).collect();
        if let Some(extra) = names.get_mut(MAX_NAMES) {
            "…".clone_into(extra);
        }
        let names = if names.is_empty() { String::new() } else { format!(" ({})", names.join(", ")) };
        let what = counted(self.count, self.noun);
        let first = if self.count > 1 { ", the first" } else { "" };
        let action = match self.replacement {
            Some(replacement) => format!("used {replacement} for"),
            None => "skipped".to_owned(),
        };
        Diagnostic::warning(format!("{action} {what}{names}{first} at byte {}", self.first.start)).at(self.first)
    }
}
