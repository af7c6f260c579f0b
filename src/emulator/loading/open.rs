//! Makes a scene of an input. A sound or a film stays open and is read as it plays, so it has no size limit.

use std::io::{Cursor, ErrorKind, Read};
use std::sync::{Arc, Mutex};

use super::film::{Extent, Film};
use super::splitter::Splitter;
use crate::base::diagnostic::{Diagnostic, Error, Result, Source, recognise_binary};
use crate::base::files::{Opened, Spool, describe_io_error, unreadable};
use crate::base::geometry::{Mapping, Rect};
use crate::base::limits;
use crate::base::units::Seconds;
use crate::emulator::scene::{Provenance, Scene, SceneConfig};
use crate::formats::{Contents, Delivery, Format, Plot, Recording, Sound, guess_kind, not_a_display_file};
use crate::language::{Declarations, find_picture_end, has_command, starts_like_program, turntable};
use crate::model::setup::{Setup, SetupOverrides, Tube};

const CHUNK_BYTES: usize = 64 << 10;

/// What the start of an input shows it to be.
enum Start {
    Sound(Format),
    Film,
    /// All of it has been read.
    Complete,
}

impl SceneConfig {
    /// What a file is, unless `--from` says.
    pub fn format_of(&self, name: &str, start: &[u8]) -> Format {
        self.format.unwrap_or_else(|| {
            let detected = Format::detect(name, start, starts_like_program);
            if self.takes_as_dump(name, start, detected) { Format::Dump } else { detected }
        })
    }
}

impl Scene {
    pub fn open(name: &str, input: Opened, config: &SceneConfig) -> Result<Self, Error> {
        match input {
            Opened::Bytes(bytes) => Self::read(name, bytes, config),
            Opened::File(mut file) => match read_start(name, &mut file, config)? {
                (Start::Sound(format), _) => Self::from_recording(name, format, format.open_sound(file), config),
                (Start::Film, _) => Film::open(name, Arc::new(Mutex::new(file)), Extent::Whole, config),
                (Start::Complete, bytes) => Self::read(name, bytes, config),
            },
            Opened::Pipe(mut pipe) => match read_start(name, &mut pipe, config)? {
                (Start::Sound(format), start) => {
                    Self::from_recording(name, format, format.open_piped_sound(Cursor::new(start).chain(pipe)), config)
                }
                (Start::Film, start) => {
                    let spool = Spool::new(Cursor::new(start).chain(pipe)).map_err(|cause| no_spool(name, &cause))?;
                    Film::open(name, Arc::new(spool), Extent::Unknown, config)
                }
                (Start::Complete, bytes) => Self::read(name, bytes, config),
            },
        }
    }

    /// Reads a whole file of any format.
    pub fn read(name: &str, bytes: Vec<u8>, config: &SceneConfig) -> Result<Self, Error> {
        let fault = |diagnostic| Error::about(name, diagnostic);
        let format = config.format_of(name, &bytes);
        if bytes.len() > limits::MAX_INPUT_BYTES && !format.is_sound() {
            return Err(fault(limits::input_too_large()));
        }
        if format == Format::Dump {
            return Self::from_dump(name, &bytes, config);
        }
        let other_kind = if format == Format::Df && config.format.is_none() && recognise_binary(&bytes).is_none() {
            guess_kind(&bytes)
        } else {
            None
        };
        let not_ours = other_kind.map(|kind| fault(not_a_display_file(kind)));
        let contents = format.read(&bytes, config.page, config.point_rate);
        match contents.map_err(|error| not_ours.clone().unwrap_or_else(|| fault(error)))? {
            Contents::Recording(recording) => Self::from_recording(name, format, Ok(recording), config),
            Contents::Plot(plot) => Self::from_plot(name, format, *plot, config),
            Contents::Mesh(mesh) => {
                let (text, origin) = turntable(&mesh, bytes, Setup::new(config.overrides, config.scan).screen);
                Self::compile(
                    Source::with_text(name, text).generated(),
                    Declarations::default(),
                    &config.with_origin(origin),
                )?
                .fitted()
            }
            Contents::Program(text) => {
                drop(bytes);
                Self::from_text(name, text, config).map_err(|error| {
                    let is_ours = name.to_lowercase().ends_with(".df") || has_command(error.source.text());
                    if is_ours { error } else { not_ours.unwrap_or(error) }
                })
            }
        }
    }

    pub fn from_text(name: &str, text: String, config: &SceneConfig) -> Result<Self, Error> {
        // Text in a one-byte encoding can become three times as long in UTF-8.
        if text.len() > 3 * limits::MAX_INPUT_BYTES {
            return Err(Error::about(name, limits::input_too_large()));
        }
        let source = Source::with_text(name, text);
        if find_picture_end(source.text(), 0).is_some() {
            return Film::open(name, Arc::new(source.text().as_bytes().to_vec()), Extent::Whole, config);
        }
        if config.takes_as_words(name, source.text()) {
            return Self::read_words(source, None, config)?.fitted();
        }
        Self::compile(source, Declarations::default(), config)?.fitted()
    }

    pub(super) fn from_plot(name: &str, format: Format, plot: Plot, config: &SceneConfig) -> Result<Self, Error> {
        let Plot { mut list, mut overrides, mut to_own_units, page, pace, warnings, .. } = plot;
        let own_screen = Setup::new(overrides, config.scan).screen;
        if let Some(screen) = config.overrides.screen {
            overrides.raster = None;
            if screen != own_screen {
                let mapping = Mapping::fitting(Rect::of_grid(own_screen), Rect::of_grid(screen));
                to_own_units = mapping.inverse().then(to_own_units);
                list = list.mapped(mapping).map_err(|error| Error::about(name, error))?;
            }
        }
        let provenance = Provenance { format, to_own_units, page: Arc::new(page), warnings };
        let mut scene = Self::new(Arc::new(Source::without_text(name)), Arc::new(list), overrides, provenance, config);
        // Only a storage tube can show a picture that arrives slowly.
        scene.setup.pace = if scene.setup.tube == Tube::Storage { pace } else { Seconds::ZERO };
        scene.fitted()
    }

    fn from_recording(
        name: &str,
        format: Format,
        recording: Result<Arc<dyn Recording>>,
        config: &SceneConfig,
    ) -> Result<Self, Error> {
        let recording = recording.map_err(|error| Error::about(name, error))?;
        // A preset or a phosphor that the user chooses would have no effect on another tube.
        let is_chosen = config.overrides.preset.is_some() || config.overrides.phosphor.is_some();
        let overrides = if is_chosen { SetupOverrides::default() } else { recording.overrides() };
        let provenance = Provenance::new(format, recording.warning().into_iter().collect());
        Self::new(Arc::new(Source::without_text(name)), recording, overrides, provenance, config).fitted()
    }
}

/// Reads as far as a sound's signature, the first `SHOW`, the end, or the size limit.
fn read_start(name: &str, input: &mut impl Read, config: &SceneConfig) -> Result<(Start, Vec<u8>), Error> {
    let mut bytes = Vec::new();
    let mut buffer = vec![0; CHUNK_BYTES];
    let mut splitter = Some(Splitter::default());
    while bytes.len() <= limits::MAX_INPUT_BYTES {
        let piece = match input.read(&mut buffer) {
            Ok(0) => return Ok((Start::Complete, bytes)),
            Ok(count) => &buffer[..count],
            Err(cause) if cause.kind() == ErrorKind::Interrupted => continue,
            Err(cause) => return Err(unreadable(name, &cause)),
        };
        let is_first = bytes.len() < Sound::SIGNATURE_BYTES;
        bytes.extend_from_slice(piece);
        if is_first
            && let format = config.format_of(name, &bytes)
            && format.is_sound()
        {
            return Ok((Start::Sound(format), bytes));
        }
        if splitter.as_mut().is_some_and(|splitter| splitter.finds_picture_in(piece)) {
            match Delivery::of(config.format_of(name, &bytes), &bytes) {
                Some(Delivery::Lines) => return Ok((Start::Film, bytes)),
                _ => splitter = None,
            }
        }
    }
    Err(Error::about(name, limits::input_too_large()))
}

fn no_spool(name: &str, cause: &std::io::Error) -> Error {
    let message =
        format!("a film from a pipe needs a temporary file, and none can be made: {}", describe_io_error(cause));
    Error::about(name, Diagnostic::error(message).hint("save the film as a file, and open that"))
}
