use clap::Args;
use serde_json::{Value, json};

use super::input::{FILE_HELP, Input};
use super::options::SceneOptions;
use super::unused_options::OmittedParts;
use super::{Failure, progress, terminal, values};
use crate::base::diagnostic::{Diagnostic, Error, Severity, Source};
use crate::base::units::Seconds;
use crate::emulator::SceneConfig;

/// Check files for errors and warnings
///
/// This runs the first refresh, or the refresh at the time given by --at. It reads every picture of a film.
/// The exit code is 1 if there is an error. Warnings do not change the exit code.
#[derive(Args)]
#[command(after_help = "\
Examples:
  randscan check drawing.df
  randscan check a.df b.df --json
  randscan check example:pong --at 10s")]
pub struct Arguments {
    #[arg(required = true, value_name = "FILE", help = FILE_HELP)]
    files: Vec<Input>,
    /// Check the refresh at this time [default: the first refresh]
    #[arg(long, value_name = "T", value_parser = values::time, allow_hyphen_values = true)]
    at: Option<Seconds>,
    /// Print the errors and warnings as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    scene: SceneOptions,
}

pub fn run(arguments: Arguments) -> Result<(), Failure> {
    let (config, mut json_diagnostics, mut is_ok) = (arguments.scene.config()?, Vec::new(), true);
    for file in &arguments.files {
        let (Ok(found) | Err(found)) = warnings(file, &config, &arguments);
        is_ok &= found.diagnostics.iter().all(|diagnostic| diagnostic.severity == Severity::Warning);
        if arguments.json {
            json_diagnostics
                .extend(found.diagnostics.iter().map(|diagnostic| to_json(file, diagnostic, &found.source)));
        } else if !found.diagnostics.is_empty() {
            terminal::report(&found);
        }
    }
    if arguments.json {
        terminal::print_json(&json!({ "ok": is_ok, "diagnostics": json_diagnostics }))?;
    }
    if is_ok { Ok(()) } else { Err(Failure::Reported) }
}

fn warnings(file: &Input, config: &SceneConfig, arguments: &Arguments) -> Result<Error, Error> {
    let scene = file.scene(config)?;
    let pass = progress::with_spinner("running", || scene.pass_at(arguments.at.unwrap_or_default()));
    let picture = pass.map_err(|error| scene.error(error))?.picture;
    if arguments.files.len() == 1 {
        arguments.scene.warn_unused(&scene, &picture.list, OmittedParts::vector_only("check draws nothing"));
        if arguments.at.is_none() && config.events.last().is_some_and(|event| event.time > Seconds::ZERO) {
            terminal::warn("only the first refresh was checked; add --at to play the later events of --input");
        }
    }
    let mut diagnostics = scene.warnings(&picture);
    let later = progress::with_spinner("reading", || scene.check_film())?;
    diagnostics.extend(later.filter(|later| diagnostics.iter().all(|other| other.message != later.message)));
    Ok(Error { diagnostics, source: scene.source })
}

fn to_json(file: &Input, diagnostic: &Diagnostic, source: &Source) -> Value {
    let source = diagnostic.source_or(source);
    let (line, column) = diagnostic.span.and_then(|span| source.position(span)).unzip();
    json!({
        "file": diagnostic.span.and_then(|span| source.chain(span).next()).map_or_else(|| file.name(), |other| other.source.name().to_owned()),
        "severity": diagnostic.severity.name(),
        "message": diagnostic.message,
        "line": line,
        "column": column,
        "byte": diagnostic.span.filter(|_| !source.has_text()).map(|span| span.start),
        "notes": diagnostic.note_texts(source),
        "hint": diagnostic.hint,
    })
}
