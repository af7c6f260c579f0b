//! Decides what the window reads and records, and opens it.

use std::io::IsTerminal;
use std::path::Path;

use super::keeping;
use super::options::DesktopOptions;
use crate::audio::OutputOptions;
use crate::audio::output::device_named;
use crate::base::diagnostic::{Diagnostic, Error, Result};
use crate::base::units::Seconds;
use crate::cli::failure::{Failure, unwritable};
use crate::cli::output::Output;
use crate::cli::{input, progress, terminal};
use crate::emulator::{Input, OmittedParts, Scene, SceneConfig, read_events};
use crate::viewer::{Capture, RecordTarget, Speaker, StreamInput, ViewerOptions, WindowOptions, WindowSystem};

/// The inner error says why the window cannot be opened.
pub fn show(
    file: &Input,
    config: &SceneConfig,
    viewer: ViewerOptions,
    sound: &OutputOptions,
    DesktopOptions { size, is_fresh }: DesktopOptions,
    record: Option<&Output>,
) -> Result<Result<()>, Failure> {
    let device = sound.device.as_deref().map(device_named).transpose()?;
    let speaker = Speaker::new(device, sound.is_scope, terminal::report);
    let kept = keeping::store_for(file, config, is_fresh);
    // `--keep` belongs to this program, and not to one that is opened later.
    let first = (file.clone(), kept.clone());
    let config = &SceneConfig { kept, keep: None, ..config.clone() };
    let others = SceneConfig { kept: None, ..config.clone() };
    let store_for =
        Box::new(
            move |program: &Input| {
                if *program == first.0 { first.1.clone() } else { keeping::store_for(program, &others, false) }
            },
        );
    let stream = stream_input(file);
    let path = match file {
        Input::File(path) if path.is_file() => Some(path.clone()),
        _ => None,
    };
    let loaded = match stream {
        // An open queue keeps the clock running, and says that a blank screen is no mistake.
        Some(_) => Ok(Scene::blank(&file.name(), config).with_queue(Default::default())),
        None => load(file, config),
    };
    // If the user can fix the file and save it again, the window opens and shows the error.
    if let Err(error) = &loaded {
        terminal::report(error);
        // A file that is dropped on the program gets a console, which Windows closes before anyone can read it.
        let may_be_dropped =
            cfg!(windows) && std::io::stderr().is_terminal() && path.as_ref().is_some_and(|path| path.is_absolute());
        if path.is_none() || !error.source.has_text() && !may_be_dropped {
            return Err(Failure::Reported);
        }
    }
    let record = record.map(|output| record_target(output, config)).transpose()?;
    let system = match WindowSystem::connect() {
        Ok(system) => system,
        Err(reason) => return Ok(Err(reason)),
    };
    let capture = match (&record, &stream) {
        (None, _) => Capture::ReadByProgram,
        (Some(_), None) => Capture::Shared,
        (Some(_), Some(_)) => Capture::Exclusive,
    };
    let viewer = ViewerOptions { capture, ..viewer };
    let config = config.clone();
    keeping::write_regularly();
    Ok(system.show(WindowOptions {
        size,
        store_for,
        loaded,
        path,
        stream,
        record,
        config,
        viewer,
        speaker,
        report: terminal::report,
    }))
}

/// Reads a whole file, tries its first refresh, and prints its warnings.
fn load(file: &Input, config: &SceneConfig) -> Result<Scene, Error> {
    let scene = input::load(file, config)?;
    let pass =
        progress::with_spinner("running", || scene.pass_at(Seconds::ZERO)).map_err(|error| scene.error(error))?;
    terminal::warn_about(&scene, &pass.picture, OmittedParts::default());
    Ok(scene)
}

/// `None` for an input that is complete already.
fn stream_input(file: &Input) -> Option<StreamInput> {
    match file {
        Input::Stdin => (!Path::new("/dev/stdin").is_file()).then_some(StreamInput::Stdin),
        Input::File(path) if !path.exists() || path.is_file() || path.is_dir() => None,
        // A shell's `<(command)` is such a path.
        Input::File(path) if path.starts_with("/dev") && !path.starts_with("/dev/shm") || path.starts_with("/proc") => {
            Some(StreamInput::Device(path.clone()))
        }
        Input::File(path) => Some(StreamInput::NamedPipe(path.clone())),
        Input::Example(_) => None,
    }
}

/// An edit can make the program read any file, so a recording takes the place only of an earlier recording.
fn record_target(output: &Output, config: &SceneConfig) -> Result<RecordTarget, Failure> {
    output.ensure_not_input(&config.files)?;
    output.ensure_not_kept(config.keep.as_deref())?;
    if output.is_stdout() {
        return Ok(RecordTarget::Stdout);
    }
    if output.is_device() {
        return Ok(RecordTarget::Device(output.0.clone()));
    }
    let path = output.target()?;
    let name = output.0.to_string_lossy();
    if path.exists() && read_events(&name, &config.files.fresh().read(&path)?).is_err() {
        let error = Diagnostic::error("the recording would replace this file, which is not an event file");
        return Err(Error::about(&name, error.hint("give the recording another name, such as game.events")).into());
    }
    // An unwritable place is better reported now than after the game.
    let folder = path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."));
    tempfile::tempfile_in(folder).map_err(|cause| unwritable(&name, &cause))?;
    Ok(RecordTarget::File(path))
}
