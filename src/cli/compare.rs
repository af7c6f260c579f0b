use clap::Args;

use super::output::Output;
use super::terminal::warn_if;
use super::{Failure, input, progress, terminal};
use crate::analysis::compare::{AlgorithmScore, Comparison, score_algorithms};
use crate::base::diagnostic::Result;
use crate::base::files::Files;
use crate::base::options::flags::Flags;
use crate::base::options::refresh::ChosenRefresh;
use crate::emulator::{Input, OmittedParts, Picture, Scene, SceneConfig};
use crate::model::image::Image;
use crate::render::panel::contact_sheet;

/// Compare the two displays in a table
///
/// This measures one refresh. The table shows memory, refresh rate, time per pixel, retrace, flicker and the distance
/// from the pixels to the exact shapes. It also lists what the vector display cannot show. To draw the error, use
/// `render --display difference`.
#[derive(Args)]
#[command(after_help = "\
Examples:
  randscan compare example:hello
  randscan compare example:hello --raster 800x1000 --depth 6 --json
  randscan compare example:flicker --at 8s --optimize
  randscan compare example:slopes --algorithms -o sheet.png")]
pub struct Arguments {
    #[arg(help = input::file_help())]
    file: Input,
    #[command(flatten)]
    at: ChosenRefresh,
    /// Print the results as JSON
    #[arg(long)]
    json: bool,
    /// Also reorder the strokes to shorten the blank moves, and show the refresh rate before and after
    #[arg(long)]
    optimize: bool,
    /// Also measure every line algorithm and anti-aliasing method, ignoring the file's own choices
    #[arg(long)]
    algorithms: bool,
    /// With --algorithms, draw all the results in one PNG image; use - for standard output
    #[arg(short, long, value_name = "SHEET.png", requires = "algorithms")]
    output: Option<Output>,
    #[command(flatten)]
    scene: Flags<SceneConfig>,
}

struct Measurements {
    comparison: Comparison,
    scores: Vec<AlgorithmScore>,
    sheet: Option<Image>,
}

pub fn run(arguments: Arguments, files: &Files) -> Result<(), Failure> {
    if let Some(output) = &arguments.output {
        if !output.is_device() && !output.0.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("png")) {
            return Err(Failure::usage("the sheet is a PNG picture", "give -o a name that ends with .png"));
        }
        output.ensure_not_terminal()?;
        output.ensure_not_kept(arguments.scene.keep.as_deref())?;
    }
    let time = arguments.at.time();
    let scene = input::load(&arguments.file, &input::config(&arguments.scene, files, time)?)?;
    let picture = progress::with_spinner("running", || scene.shown_at(time)).map_err(|error| scene.error(error))?;
    terminal::warn_about(&scene, &picture, OmittedParts::default());
    let measurements = progress::with_spinner("measuring", || measure(&arguments, &scene, &picture));
    let Measurements { comparison, scores, sheet } = measurements.map_err(|error| scene.error(error))?;
    if let Some((output, sheet)) = arguments.output.as_ref().zip(sheet) {
        output.write_all(files, &sheet.to_png())?;
        if output.is_stdout() {
            warn_if("json", arguments.json, Some("the sheet goes to standard output"));
            return Ok(());
        }
    }
    if arguments.json {
        terminal::print_json(&comparison.to_json(&scores))
    } else if arguments.algorithms {
        terminal::print(format!("{}\n{}", comparison.to_table(), AlgorithmScore::table(&scores)))
    } else {
        terminal::print(comparison.to_table())
    }
}

fn measure(
    arguments: &Arguments,
    Scene { setup, .. }: &Scene,
    Picture { list, refresh, .. }: &Picture,
) -> Result<Measurements> {
    let (scores, sheet) = match (arguments.algorithms, &arguments.output) {
        (true, Some(_)) => contact_sheet(list, setup, |_, _| {}).map(|(scores, sheet)| (scores, Some(sheet)))?,
        (true, None) => (score_algorithms(list, setup, |_, _| {})?, None),
        (false, _) => (Vec::new(), None),
    };
    let comparison = Comparison::new(list, refresh, setup)?;
    let comparison = if arguments.optimize { comparison.with_optimized(list)? } else { comparison };
    Ok(Measurements { comparison, scores, sheet })
}
