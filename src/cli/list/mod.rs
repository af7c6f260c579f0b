mod words;

use std::fmt;

use clap::Args;
use serde::Serialize;

use super::{Failure, input, progress, terminal};
use crate::base::files::Files;
use crate::base::options::flags::Flags;
use crate::base::options::refresh::ChosenRefresh;
use crate::emulator::{Input, OmittedParts, SceneConfig};
use crate::render::Listing;

/// List the commands that the display processor runs in one refresh
///
/// Loops, calls and transforms are already applied. Each row is one command in screen units, with its start time, its
/// duration and its source line. The duration includes any blank move to the command's first point.
///
/// With --words, it lists the display file in the machine's memory instead: one row for each instruction.
#[derive(Args)]
#[command(after_help = "\
Examples:
  randscan list example:hello
  randscan list example:hello --machine ibm2250
  randscan list example:hello --words
  randscan list example:radar --at 2s --json")]
pub struct Arguments {
    #[arg(help = input::file_help())]
    file: Input,
    #[command(flatten)]
    at: ChosenRefresh,
    /// List the words in the machine's memory; a machine that has none is replaced by `textbook`
    #[arg(long)]
    words: bool,
    /// Print the results as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    scene: Flags<SceneConfig>,
}

pub fn run(arguments: Arguments, files: &Files) -> Result<(), Failure> {
    let time = arguments.at.time();
    let scene = input::load(&arguments.file, &input::config(&arguments.scene, files, time)?)?;
    if arguments.words {
        return words::run(scene, time, arguments.json);
    }
    let picture =
        progress::with_spinner("running", || scene.pass_at(time)).map_err(|error| scene.error(error))?.picture;
    terminal::warn_about(&scene, &picture, OmittedParts::vector_only("a listing contains only the beam's commands"));
    let listing = Listing { scene: &scene, picture: &picture };
    if arguments.json { terminal::print(Json(listing)) } else { terminal::print(listing) }
}

#[derive(Serialize)]
struct Row {
    command: &'static str,
    arguments: Vec<f64>,
    start_seconds: f64,
    duration_seconds: f64,
    line: Option<usize>,
    byte: Option<u32>,
}

/// Writes one command on each line, and one at a time, because millions of rows would not fit in memory.
struct Json<'a>(Listing<'a>);

impl fmt::Display for Json<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Listing { scene, picture } = self.0;
        let [time, rate] =
            [picture.refresh.draw_time().0, picture.refresh.rate(&scene.setup)].map(serde_json::Value::from);
        write!(out, "{{\n  \"draw_seconds\": {time},\n  \"refresh_hz\": {rate},\n  \"commands\": [")?;
        for (index, entry) in self.0.entries().enumerate() {
            let (command, arguments) = entry.shape.command();
            let row = Row {
                command,
                arguments,
                start_seconds: entry.start.0,
                duration_seconds: entry.duration.0,
                line: scene.of(picture).source.line_number(entry.span),
                byte: (!scene.of(picture).source.has_text()).then_some(entry.span.start),
            };
            let row = serde_json::to_string(&row).map_err(|_| fmt::Error)?;
            write!(out, "{}\n    {row}", if index == 0 { "" } else { "," })?;
        }
        writeln!(out, "\n  ]\n}}")
    }
}
