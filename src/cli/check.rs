use clap::Args;
use serde::Serialize;

use super::{Failure, input, progress, terminal};
use crate::base::diagnostic::{Diagnostic, Error, Severity, Source};
use crate::base::files::Files;
use crate::base::options::flags::Flags;
use crate::base::options::values;
use crate::base::units::Seconds;
use crate::emulator::{Input, OmittedParts, SceneConfig};

/// Check files for errors and warnings
///
/// This runs the first refresh, or every refresh up to the time given by --at. It reads every picture of a film.
/// The exit code is 1 if there is an error. Warnings do not change the exit code.
#[derive(Args)]
#[command(after_help = "\
Examples:
  randscan check drawing.df
  randscan check a.df b.df --json
  randscan check example:pong --at 10s")]
pub struct Arguments {
    #[arg(required = true, value_name = "FILE", help = input::file_help())]
    files: Vec<Input>,
    /// Check every refresh up to this time [default: the first refresh]
    #[arg(long, value_name = "T", value_parser = values::time, allow_hyphen_values = true)]
    at: Option<Seconds>,
    /// Print the results as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    scene: Flags<SceneConfig>,
}

#[derive(Serialize)]
struct Report {
    ok: bool,
    diagnostics: Vec<Row>,
}

#[derive(Serialize)]
struct Row {
    file: String,
    severity: &'static str,
    message: String,
    line: Option<usize>,
    column: Option<usize>,
    byte: Option<u32>,
    notes: Vec<String>,
    hint: Option<String>,
}

pub fn run(arguments: Arguments, files: &Files) -> Result<(), Failure> {
    let config = SceneConfig { runs_every_refresh: true, ..input::config(&arguments.scene, files, Seconds::FOREVER)? };
    let mut report = Report { ok: true, diagnostics: Vec::new() };
    for file in &arguments.files {
        let (Ok(found) | Err(found)) = diagnose(file, &config, &arguments);
        report.ok &= found.diagnostics.iter().all(|diagnostic| diagnostic.severity == Severity::Warning);
        if arguments.json {
            report.diagnostics.extend(found.diagnostics.iter().map(|diagnostic| row(file, diagnostic, &found.source)));
        } else if !found.diagnostics.is_empty() {
            terminal::report(&found);
        }
    }
    if arguments.json {
        terminal::print_json(&report)?;
    }
    if report.ok { Ok(()) } else { Err(Failure::Reported) }
}

fn diagnose(file: &Input, config: &SceneConfig, arguments: &Arguments) -> Result<Error, Error> {
    let scene = input::load(file, config)?;
    let pass = progress::with_spinner("running", || scene.pass_at(arguments.at.unwrap_or_default()));
    let picture = pass.map_err(|error| scene.error(error))?.picture;
    if arguments.files.len() == 1 {
        let omitted = OmittedParts::vector_only("check draws nothing");
        terminal::warn_all(scene.unused_options(&picture.list, omitted));
        if arguments.at.is_none() && config.events.last().is_some_and(|event| event.time > Seconds::ZERO) {
            terminal::warn("only the first refresh was checked; add --at to play the later events of --input");
        }
    }
    Ok(progress::with_spinner("reading", || scene.diagnose_picture(&picture)))
}

fn row(file: &Input, diagnostic: &Diagnostic, source: &Source) -> Row {
    let source = diagnostic.source_or(source);
    let (line, column) = diagnostic.span.and_then(|span| source.position(span)).unzip();
    let other_file = diagnostic.span.and_then(|span| source.chain(span).next());
    Row {
        file: other_file.map_or_else(|| file.name(), |other| other.source.name().to_owned()),
        severity: diagnostic.severity.name(),
        message: diagnostic.message.clone(),
        line,
        column,
        byte: if source.has_text() { None } else { diagnostic.span.map(|span| span.start) },
        notes: diagnostic.note_texts(source),
        hint: diagnostic.hint.clone(),
    }
}
