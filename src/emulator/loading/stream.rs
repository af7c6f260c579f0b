//! Turns bytes into pictures as they arrive. The host does the reading, and says when the input pauses.

use super::text_stream::{Pause, StreamItem, TextStream};
use crate::base::diagnostic::Error;
use crate::base::limits;
use crate::emulator::scene::{Scene, SceneConfig};
use crate::formats::{Delivery, Format, PlotStream};

enum Decoder {
    /// The format is not known yet.
    Detecting,
    WholeFile,
    Plot(Format, PlotStream),
    Text(Box<TextStream>),
    /// The input was too large, so the rest of it is ignored.
    Discarding,
}

pub struct StreamReader {
    name: String,
    config: SceneConfig,
    is_typed: bool,
    decoder: Decoder,
    /// All of the input, until its first picture or error. Input that ends before then is read as an ordinary file.
    bytes: Option<Vec<u8>>,
    /// Whether bytes have arrived since the last pause.
    has_new_input: bool,
}

impl StreamReader {
    /// `is_typed` says that the input is a terminal.
    pub fn new(name: &str, config: SceneConfig, is_typed: bool) -> Self {
        Self {
            name: name.to_owned(),
            config,
            is_typed,
            decoder: Decoder::Detecting,
            bytes: Some(Vec::new()),
            has_new_input: false,
        }
    }

    /// `emit` is given each picture that these bytes complete.
    pub fn push(&mut self, bytes: &[u8], emit: &mut dyn FnMut(StreamItem)) {
        self.has_new_input = true;
        let Some(all) = &mut self.bytes else { return self.decode(bytes, emit) };
        all.extend_from_slice(bytes);
        if all.len() > limits::MAX_INPUT_BYTES {
            self.decoder = Decoder::Discarding;
            self.bytes = None;
            return emit(StreamItem::File(Box::new(Err(Error::about(&self.name, limits::input_too_large())))));
        }
        if !matches!(self.decoder, Decoder::Detecting) {
            return self.decode(bytes, emit);
        }
        let format = self.config.format_of(&self.name, all);
        self.decoder = match Delivery::of(format, all) {
            None => return,
            Some(Delivery::Plot(stream)) if self.config.page.is_none() => Decoder::Plot(format, stream),
            Some(Delivery::Lines) => Decoder::Text(Box::new(TextStream::new(&self.name, &self.config, self.is_typed))),
            Some(_) => Decoder::WholeFile,
        };
        let all = all.clone();
        self.decode(&all, emit);
    }

    fn decode(&mut self, bytes: &[u8], emit: &mut dyn FnMut(StreamItem)) {
        match &mut self.decoder {
            Decoder::Plot(_, stream) => {
                if let Err(error) = stream.feed(bytes) {
                    emit(StreamItem::Error(Error::about(&self.name, error)));
                }
            }
            Decoder::Text(stream) => stream.push(bytes, &mut forgetting(&mut self.bytes, emit)),
            Decoder::Detecting | Decoder::WholeFile | Decoder::Discarding => {}
        }
    }

    /// Shows what has arrived of the unfinished picture.
    pub fn pause(&mut self, pause: Pause, emit: &mut dyn FnMut(StreamItem)) {
        let has_new_input = std::mem::take(&mut self.has_new_input);
        let is_streamed = matches!(self.decoder, Decoder::Plot(..) | Decoder::Text(_));
        let is_whole_file = pause == Pause::End || pause == Pause::SenderLeft && !is_streamed;
        if is_whole_file && let Some(bytes) = &mut self.bytes {
            if !bytes.is_empty() || pause == Pause::End {
                emit(StreamItem::File(Box::new(Scene::read(&self.name, std::mem::take(bytes), &self.config))));
            }
            self.decoder = Decoder::Detecting;
            return;
        }
        if !has_new_input && pause == Pause::Waiting {
            return;
        }
        match &mut self.decoder {
            Decoder::Plot(format, stream) => {
                let plot = stream.snapshot(pause != Pause::Waiting).map_err(|error| Error::about(&self.name, error));
                let scene = plot.and_then(|(plot, erases)| {
                    let mut scene = Scene::from_plot(&self.name, *format, plot, &self.config)?;
                    scene.cue.erases = erases;
                    Ok(scene)
                });
                self.bytes = None;
                emit(scene.map_or_else(StreamItem::Error, |scene| StreamItem::Picture(Box::new(scene))));
            }
            Decoder::Text(stream) => stream.pause(pause, &mut forgetting(&mut self.bytes, emit)),
            Decoder::Detecting | Decoder::WholeFile | Decoder::Discarding => {}
        }
    }
}

/// Wraps `emit`, so that the copy of the input is dropped once anything has been made of it.
fn forgetting<'a>(bytes: &'a mut Option<Vec<u8>>, emit: &'a mut dyn FnMut(StreamItem)) -> impl FnMut(StreamItem) + 'a {
    move |item| {
        *bytes = None;
        emit(item);
    }
}
