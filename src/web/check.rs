//! A program's errors and warnings, with their places in the page's files.

use std::collections::BTreeMap;

use serde::Serialize;

use super::host::Host;
use super::project::{Project, editable_text};
use super::utf16::Offsets;
use crate::base::diagnostic::{Diagnostic, Error};
use crate::base::files::{Files, portable_path};
use crate::language::assist;

#[derive(Serialize)]
#[cfg_attr(feature = "unstable-typescript", derive(ts_rs::TS))]
pub struct Check {
    problems: Vec<Problem>,
    /// The files that the program names, and the project lacks.
    missing: Vec<String>,
}

#[derive(Serialize)]
#[cfg_attr(feature = "unstable-typescript", derive(ts_rs::TS))]
pub struct Problem {
    #[cfg_attr(feature = "unstable-typescript", ts(type = r#""error" | "warning""#))]
    severity: &'static str,
    message: String,
    /// As the terminal shows it.
    report: String,
    /// Where it is. If that is in another file, the main file's `INCLUDE` or `DRAW` follows.
    places: Vec<Place>,
    /// It is in the file of the first place.
    fix: Option<Fix>,
}

#[derive(Serialize)]
#[cfg_attr(feature = "unstable-typescript", derive(ts_rs::TS))]
pub struct Place {
    file: String,
    /// In UTF-16 units of the text that the editor shows.
    range: [usize; 2],
}

#[derive(Serialize)]
#[cfg_attr(feature = "unstable-typescript", derive(ts_rs::TS))]
pub struct Fix {
    range: [usize; 2],
    replacement: String,
}

impl Check {
    /// `files` are those that the latest load has used.
    pub fn new(found: &Error, project: &Project, files: &Files, host: Host) -> Self {
        let diagnostics = found.diagnostics.iter().map(|diagnostic| host.reworded(diagnostic)).collect();
        let found = Error { source: found.source.clone(), diagnostics };
        let mut texts = Texts { project, decoded: BTreeMap::new() };
        let in_main = assist::problems(texts.of(&project.main).unwrap_or_default(), &found);
        let problems = found.diagnostics.iter().zip(in_main).map(|(diagnostic, in_main)| {
            let mut problem = Problem {
                severity: diagnostic.severity.name(),
                message: in_main.message.clone(),
                report: diagnostic.render(&found.source, false),
                places: Vec::new(),
                fix: None,
            };
            if let Some((file, local)) = in_own_file(diagnostic, &found)
                && let Some(text) = texts.of(&file)
            {
                assist::problems(text, &local).into_iter().for_each(|local| problem.add_place(&file, text, local));
            }
            if diagnostic.span.is_some()
                && found.source.has_text()
                && let Some(text) = texts.of(&project.main)
            {
                problem.add_place(&project.main, text, in_main);
            }
            problem
        });
        // A file that is in the project is no dependency, since it cannot change by itself.
        let missing = files.dependencies().iter().map(|path| portable_path(path)).collect();
        Self { problems: problems.collect(), missing }
    }
}

impl Problem {
    fn add_place(&mut self, file: &str, text: &str, found: assist::Problem) {
        let mut offsets = Offsets::new(text);
        if self.places.is_empty() {
            self.fix = found.fix.map(|fix| Fix { range: offsets.of(fix.span), replacement: fix.replacement });
        }
        self.places.push(Place { file: file.to_owned(), range: offsets.of(found.span) });
    }
}

/// A diagnostic from an included file, as if that file had been compiled alone.
fn in_own_file(diagnostic: &Diagnostic, found: &Error) -> Option<(String, Error)> {
    let source = diagnostic.source_or(&found.source);
    let file = source.chain(diagnostic.span?).next().filter(|file| file.source.name() != source.name())?;
    let span = Some(source.locate(diagnostic.span?).1);
    let mut local = diagnostic.clone().with_span(span);
    local.notes.clear();
    local.picture = None;
    Some((file.source.name().to_owned(), Error { source: file.source.clone(), diagnostics: vec![local] }))
}

/// Decodes each file once.
struct Texts<'a> {
    project: &'a Project,
    decoded: BTreeMap<String, Option<String>>,
}

impl Texts<'_> {
    fn of(&mut self, name: &str) -> Option<&str> {
        let decode = || editable_text(name, self.project.files.get(name)?);
        self.decoded.entry(name.to_owned()).or_insert_with(decode).as_deref()
    }
}
