//! `randscan view`: opens the window.

use std::path::PathBuf;

use clap::Args;

use super::input::{FILE_HELP, Input};
use super::options::{LookOptions, SceneOptions};
use super::output::Output;
#[cfg(feature = "viewer")]
use super::unused_options::OmittedParts;
use super::{Failure, progress, terminal, values};
#[cfg(feature = "viewer")]
use crate::base::diagnostic::Error;
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::units::Seconds;
use crate::base::wording::printable;
#[cfg(feature = "viewer")]
use crate::emulator::{Scene, SceneConfig};
use crate::render::{RenderSettings, Renderer, View};
use crate::viewer::{Capture, Panes, TextSize, ViewerOptions};
#[cfg(feature = "viewer")]
use crate::viewer::{RecordTarget, StreamInput, WindowOptions, WindowSystem};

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
    #[arg(help = FILE_HELP)]
    file: Option<Input>,
    /// Which display to show [default: both]
    #[arg(long, value_name = "WHAT", value_parser = values::named::<Panes>())]
    display: Option<Panes>,
    /// Show the picture alone, without captions, listing or controls
    #[arg(long)]
    bare: bool,
    /// Fill the whole screen; F11 switches this on and off
    #[arg(long)]
    fullscreen: bool,
    /// The size of the window's text [default: normal]
    #[arg(long, value_name = "SIZE", value_parser = values::named::<TextSize>())]
    text_size: Option<TextSize>,
    /// Write the keys and the pen to an event file, or to standard output with -
    #[arg(long, value_name = "EVENTS")]
    record: Option<Output>,
    /// Emulated seconds per real second; 0.001 is slow motion [default: 1]
    #[arg(long, value_name = "X", value_parser = values::speed, allow_hyphen_values = true)]
    speed: Option<f64>,
    #[command(flatten)]
    look: LookOptions,
    #[command(flatten)]
    pub(super) scene: SceneOptions,
}

impl Arguments {
    pub(super) fn viewer_options(&self) -> ViewerOptions {
        ViewerOptions {
            look: self.look.look(),
            speed: self.speed.unwrap_or(1.0),
            panes: self.display.unwrap_or(Panes::Both),
            is_bare: self.bare,
            is_fullscreen: self.fullscreen,
            text_size: self.text_size.unwrap_or(TextSize::Normal),
            capture: Capture::ReadByProgram,
        }
    }
}

pub fn run(arguments: Arguments) -> Result<(), Failure> {
    let file = arguments.file.clone().unwrap_or(Input::Example("demo".to_owned()));
    match show(&file, &arguments)? {
        Ok(()) => Ok(()),
        Err(reason) if arguments.file.is_none() => write_demo_picture(&file, &arguments, &reason),
        Err(reason) => {
            let name = if file == Input::Stdin { "-".to_owned() } else { printable(&file.name()) };
            Err(reason.hint(format!("write a picture instead: `randscan render {name} -o picture.png`")).into())
        }
    }
}

/// The inner error says why the window cannot be opened.
#[cfg(feature = "viewer")]
fn show(file: &Input, arguments: &Arguments) -> Result<Result<()>, Failure> {
    let (config, stream) = (arguments.scene.config()?, stream_input(file));
    let path = match file {
        Input::File(path) if path.is_file() => Some(path.clone()),
        _ => None,
    };
    let loaded = match stream {
        // An open queue keeps the clock running, and says that a blank screen is no mistake.
        Some(_) => Ok(Scene::blank(&file.name(), &config).with_queue(Default::default())),
        None => load(file, arguments, &config),
    };
    // If the user can fix the file and save it again, the window opens and shows the error.
    if let Err(error) = &loaded {
        terminal::report(error);
        // A file that is dropped on the program gets a console, which Windows closes before anyone can read it.
        let may_be_dropped = cfg!(windows) && std::io::IsTerminal::is_terminal(&std::io::stderr());
        let may_be_dropped = may_be_dropped && path.as_ref().is_some_and(|path| path.is_absolute());
        path.as_ref().filter(|_| error.source.has_text() || may_be_dropped).ok_or(Failure::Reported)?;
    }
    if let Some(output) = &arguments.record {
        output.ensure_not_input(arguments.scene.inputs(file))?;
    }
    let system = match WindowSystem::connect() {
        Ok(system) => system,
        Err(reason) => return Ok(Err(reason)),
    };
    let record = arguments.record.as_ref().map(record_target).transpose()?;
    let capture = match (&record, &stream) {
        (None, _) => Capture::ReadByProgram,
        (Some(_), None) => Capture::Shared,
        (Some(_), Some(_)) => Capture::Exclusive,
    };
    let viewer = ViewerOptions { capture, ..arguments.viewer_options() };
    Ok(system.show(WindowOptions { loaded, path, stream, record, config, viewer, report: terminal::report }))
}

/// Reads a whole file, tries its first refresh, and prints its warnings.
#[cfg(feature = "viewer")]
fn load(file: &Input, arguments: &Arguments, config: &SceneConfig) -> Result<Scene, Error> {
    let scene = file.scene(config)?;
    let pass =
        progress::with_spinner("running", || scene.pass_at(Seconds::ZERO)).map_err(|error| scene.error(error))?;
    terminal::warn_about(&scene, &pass.picture);
    arguments.scene.warn_unused(&scene, &pass.picture.list, OmittedParts::default());
    Ok(scene)
}

/// `None` for an input that is complete already.
#[cfg(feature = "viewer")]
fn stream_input(file: &Input) -> Option<StreamInput> {
    match file {
        Input::Stdin => (!file.path()?.is_file()).then_some(StreamInput::Stdin),
        Input::File(path) if !path.exists() || path.is_file() || path.is_dir() => None,
        // A shell's `<(command)` is such a path.
        Input::File(path) if path.starts_with("/dev") && !path.starts_with("/dev/shm") || path.starts_with("/proc") => {
            Some(StreamInput::Device(path.clone()))
        }
        Input::File(path) => Some(StreamInput::NamedPipe(path.clone())),
        Input::Example(_) | Input::Bundled(..) => None,
    }
}

#[cfg(feature = "viewer")]
fn record_target(output: &Output) -> Result<RecordTarget, Error> {
    match output {
        _ if output.is_stdout() => Ok(RecordTarget::Stdout),
        Output(path) if output.is_stream() => Ok(RecordTarget::Device(path.clone())),
        Output(path) => std::fs::File::create(path)
            .map(RecordTarget::File)
            .map_err(|cause| super::output::unwritable(&path.to_string_lossy(), &cause)),
    }
}

#[cfg(not(feature = "viewer"))]
fn show(_: &Input, _: &Arguments) -> Result<Result<()>, Failure> {
    Ok(Err(Diagnostic::error("this randscan was built without its window")))
}

fn write_demo_picture(demo: &Input, arguments: &Arguments, reason: &Diagnostic) -> Result<(), Failure> {
    let scene = arguments.scene.scene(demo)?;
    let ViewerOptions { look, panes, .. } = arguments.viewer_options();
    let view = match panes {
        Panes::Vector => View::Vector,
        Panes::Raster => View::Raster,
        Panes::Both => View::Both,
    };
    let renderer = Renderer::new(&scene, view, RenderSettings { look, ..RenderSettings::default() });
    let picture = progress::with_spinner("rendering", || renderer?.picture(Some(DEMO_TIME)));
    Output(PathBuf::from(DEMO_PICTURE)).write_all(&picture.map_err(|error| scene.error(error))?.0.to_png())?;
    terminal::message(format!("Wrote the demo to {DEMO_PICTURE}, because {}.", printable(&reason.message)));
    for note in &reason.notes {
        terminal::message(format!("For a window: {}.", note.text));
    }
    Ok(())
}
