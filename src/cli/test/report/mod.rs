//! Collects the results in order, and writes them as text, JSON, JUnit XML or a web page.

mod json;
mod junit;
mod page;
mod results;
mod text;

use std::collections::HashSet;
use std::path::Path;

use clap::Args;

pub use self::results::Orphan;
use self::results::Results;
use super::case::{TestCase, create_folder_for};
use super::row::Row;
use crate::base::diagnostic::{Error, Span};
use crate::base::files::Files;
use crate::base::wording::{printable, quoted};
use crate::cli::output::Output;
use crate::cli::{Failure, terminal};
use crate::render::snapshot::folder::EXTENSIONS;

/// The most bytes of pictures in the web page. A browser would be slow to open more.
const MAX_PICTURE_BYTES: usize = 64 << 20;

#[derive(Args)]
pub struct ReportOptions {
    /// Write one web page that shows the failures
    #[arg(long, value_name = "FILE.html")]
    pub report: Option<Output>,
    /// Write the results as JUnit XML, which CI systems read
    #[arg(long, value_name = "FILE")]
    junit: Option<Output>,
    /// Print the results as JSON
    #[arg(long)]
    json: bool,
}

impl ReportOptions {
    fn outputs(&self) -> impl Iterator<Item = (&str, &Output)> {
        let named = [("--report", &self.report), ("--junit", &self.junit)];
        named.into_iter().filter_map(|(option, output)| Some((option, output.as_ref()?)))
    }

    fn stdout_users(&self) -> usize {
        usize::from(self.json) + self.outputs().filter(|(_, output)| output.is_stdout()).count()
    }

    /// If the name after `--report` is forgotten, a drawing or a folder takes its place.
    pub fn validate(&self, files: &Files) -> Result<(), Failure> {
        let is_same = self.report.as_ref().zip(self.junit.as_ref()).is_some_and(|(page, xml)| page.is_same_as(xml));
        if is_same || self.stdout_users() > 1 {
            return Err(Failure::usage("two reports would be written to one place", "give each a file of its own"));
        }
        self.outputs().try_for_each(|(option, output)| {
            if !can_hold_report(&output.0) {
                let example = if option == "--junit" { "results.xml" } else { "report.html" };
                let message = format!("{} is not a name for a report", quoted(&output.0.to_string_lossy()));
                return Err(Failure::usage(message, format!("name the file to write, as in `{option} {example}`")));
            }
            output.ensure_not_input(files)
        })
    }
}

/// A new file that `test` would not take for a drawing or a snapshot, or one that may be an earlier report.
fn can_hold_report(path: &Path) -> bool {
    let has_extension = |known: &&str| path.extension().is_some_and(|own| own.eq_ignore_ascii_case(known));
    let is_markup = || Files::default().read(path).is_ok_and(|bytes| bytes.first().is_none_or(|first| *first == b'<'));
    !path.is_dir()
        && !EXTENSIONS.iter().chain(&["png"]).any(has_extension)
        && (!path.is_file()
            || Output(path.to_owned()).is_device()
            || ["html", "htm", "xml"].iter().any(has_extension)
            || is_markup())
}

pub struct Report {
    options: ReportOptions,
    results: Results,
    picture_bytes: usize,
    /// An error in a file appears in each of its snapshots, but is printed only once.
    last_error: Option<(String, String, Option<Span>)>,
    warned: HashSet<String>,
}

impl Report {
    pub fn new(options: ReportOptions) -> Self {
        Self { options, results: Results::default(), picture_bytes: 0, last_error: None, warned: HashSet::new() }
    }

    fn prints_text(&self) -> bool {
        self.options.stdout_users() == 0
    }

    pub fn add_case(&mut self, mut case: TestCase) -> Result<(), Failure> {
        self.picture_bytes += case.row.pictures.as_ref().map_or(0, |pictures| pictures.byte_count());
        case.row.pictures.take_if(|_| self.picture_bytes > MAX_PICTURE_BYTES);
        self.print(&case.row)?;
        for warning in case.warnings() {
            case.row.warnings.extend(warning.diagnostics.iter().map(|diagnostic| diagnostic.message.clone()));
            if self.warned.insert(warning.to_string()) {
                terminal::report(&warning);
            }
        }
        case.warn_unused();
        self.keep(case.row);
        Ok(())
    }

    /// An error that stops a whole file.
    pub fn add_error(&mut self, file: String, error: Error) -> Result<(), Failure> {
        let row = Row::for_error(file, error);
        self.print(&row).map(|()| self.keep(row))
    }

    fn print(&mut self, row: &Row) -> Result<(), Failure> {
        if self.prints_text() {
            text::print_row(row)?;
        }
        if let Some(error) = &row.error {
            let first = error.diagnostics.first();
            let key = first.map(|first| (error.source.name().to_owned(), first.message.clone(), first.span));
            if std::mem::replace(&mut self.last_error, key) != self.last_error {
                self.results.errors += 1;
                terminal::report(error);
            }
        }
        Ok(())
    }

    /// An error holds its whole source file, so only its text is kept.
    fn keep(&mut self, mut row: Row) {
        row.error_text = row.error.take().map(|error| error.to_string());
        self.results.rows.push(row);
    }

    pub fn add_orphan(&mut self, orphan: Orphan) -> Result<(), Failure> {
        if self.prints_text() {
            text::print_orphan(&orphan)?;
        }
        self.results.orphans.push(orphan);
        Ok(())
    }

    pub fn is_empty(&self) -> bool {
        self.results.rows.is_empty()
    }

    pub fn is_ok(&self) -> bool {
        self.results.is_ok()
    }

    pub fn finish(self, files: &Files) -> Result<(), Failure> {
        let Self { options, results, .. } = &self;
        let prints_text = self.prints_text();
        if options.json {
            ignoring_closed_pipe(terminal::print_json(&json::to_json(results)))?;
        } else if prints_text {
            text::print_summary(results)?;
        }
        if let Some(output) = &options.junit {
            write(output, files, &junit::to_xml(results)?)?;
        }
        if let Some(output) = &options.report {
            write(output, files, page::to_html(results).as_bytes())?;
        }
        if results.is_ok() { Ok(()) } else { Err(Failure::Reported) }
    }
}

fn write(output: &Output, files: &Files, bytes: &[u8]) -> Result<(), Failure> {
    create_folder_for(&output.0)?;
    ignoring_closed_pipe(output.write_all(files, bytes))
}

/// The tests continue after the pipe is closed, because the exit code must still be correct.
fn ignoring_closed_pipe(result: Result<(), Failure>) -> Result<(), Failure> {
    match result {
        Err(Failure::Write(cause)) if cause.kind() == std::io::ErrorKind::BrokenPipe => Ok(()),
        result => result,
    }
}

/// A user's text, without the characters that XML forbids even as references.
fn markup_safe(text: &str) -> String {
    text.split('\n').map(printable).collect::<Vec<_>>().join("\n").replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}")
}
