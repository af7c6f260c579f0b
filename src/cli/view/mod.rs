//! `randscan view`: opens the window.

#[cfg(feature = "viewer")]
mod keeping;
mod options;
#[cfg_attr(not(feature = "viewer"), path = "no_window.rs")]
mod window;

use std::path::PathBuf;

use clap::Args;

use self::options::DesktopOptions;
use super::output::Output;
use super::{Failure, input, progress, terminal};
use crate::audio::OutputOptions;
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::files::Files;
use crate::base::options::flags::Flags;
use crate::base::units::Seconds;
use crate::base::wording::printable;
use crate::emulator::{Input, Printer, SceneConfig};
use crate::render::{ImageOptions, RenderSettings, View};
use crate::viewer::{Panes, ViewerOptions};

const DEMO_PICTURE: &str = "randscan.png";
/// Late enough for the demo's trails to show.
const DEMO_TIME: Seconds = Seconds(2.0);

/// Show a file in a window (the same as `randscan FILE`)
///
/// The window reloads the file whenever you save it. Standard input and named pipes are drawn as they arrive. Press Space to pause, [ or ] to change the speed, . to draw one command, the right arrow to draw one pixel, and V to race the two beams. Use the mouse wheel to zoom. Press ? to list the other keys, and Esc to quit.
#[derive(Args)]
#[command(after_help = "\
Examples:
  randscan view drawing.df
  randscan view example:pong --display vector --bare
  randscan view example:course-bresenham --fullscreen --text-size large
  randscan view example:hello --raster 32x32 --speed 0.00001
  gnuplot -e 'set term tek40xx; plot sin(x)' | randscan view -")]
pub struct Arguments {
    #[arg(help = input::file_help())]
    file: Option<Input>,
    /// Write the keys, the pen and changes of PARAMs to an event file, or to standard output with -
    #[arg(long, value_name = "EVENTS")]
    record: Option<Output>,
    #[command(flatten)]
    viewer: Flags<ViewerOptions>,
    #[command(flatten)]
    sound: Flags<OutputOptions>,
    #[command(flatten)]
    desktop: Flags<DesktopOptions>,
    #[command(flatten)]
    scene: Flags<SceneConfig>,
}

pub fn run(arguments: Arguments, files: &Files) -> Result<(), Failure> {
    let file = arguments.file.clone().unwrap_or(Input::Example("demo".to_owned()));
    let mut options = SceneConfig::clone(&arguments.scene);
    // The window opens this file itself, and runs even if it is damaged.
    let keep = if options.input.is_none() { options.keep.take() } else { None };
    // A window may stay open for days, so it would fill a log.
    let print = Some(Printer::Rationed(input::print_line));
    let config = SceneConfig { keep, print, ..input::config(&options, files, Seconds::ZERO)? };
    match window::show(
        &file,
        &config,
        *arguments.viewer,
        &arguments.sound,
        *arguments.desktop,
        arguments.record.as_ref(),
    )? {
        Ok(()) => Ok(()),
        Err(reason) if arguments.file.is_none() => write_demo_picture(&file, &config, *arguments.viewer, &reason),
        Err(reason) => {
            let name = if file == Input::Stdin { "-".to_owned() } else { printable(&file.name()) };
            Err(reason.hint(format!("write a picture instead: `randscan render {name} -o picture.png`")).into())
        }
    }
}

fn write_demo_picture(
    demo: &Input,
    config: &SceneConfig,
    viewer: ViewerOptions,
    reason: &Diagnostic,
) -> Result<(), Failure> {
    let scene = input::load(demo, config)?;
    let view = match viewer.panes {
        Panes::Vector => View::Vector,
        Panes::Raster => View::Raster,
        Panes::Both => View::Both,
    };
    let settings = RenderSettings { look: viewer.look, ..RenderSettings::default() };
    let options = ImageOptions { view: Some(view), at: Some(DEMO_TIME), settings };
    let (image, _) =
        progress::with_spinner("rendering", || options.render(&scene)).map_err(|error| scene.error(error))?;
    Output(PathBuf::from(DEMO_PICTURE)).write_all(&config.files, &image.to_png())?;
    terminal::message(format!("Wrote the demo to {DEMO_PICTURE}, because {}.", printable(&reason.message)));
    for note in &reason.notes {
        terminal::message(format!("For a window: {}.", note.text));
    }
    Ok(())
}
