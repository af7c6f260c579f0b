//! Cuts a live stream of display-file text into pictures, and keeps it going after a bad line.
//!
//! A picture that has no `SHOW` yet is a *draft*. It is shown without its bad statements, so that typing works.

use std::collections::HashSet;

use super::compiler::SceneCompiler;
use super::splitter::Splitter;
use crate::base::diagnostic::{Diagnostic, Error};
use crate::base::limits;
use crate::base::units::Seconds;
use crate::emulator::scene::{Scene, SceneConfig};
use crate::language::{finished_length, has_statement, without_statements};

/// Removing a bad statement can make others bad. After this many attempts, the picture is given up.
const MAX_ATTEMPTS: usize = 10;

pub enum StreamItem {
    /// The next picture of the stream.
    Picture(Box<Scene>),
    /// The input turned out to be one ordinary file.
    File(Box<Result<Scene, Error>>),
    /// The stream continues after it.
    Error(Error),
}

/// Why no more bytes are available now.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pause {
    /// The sender is busy or waiting.
    Waiting,
    /// The sender has closed a named pipe. Another may open it.
    SenderLeft,
    End,
}

pub struct TextStream {
    compiler: SceneCompiler,
    /// Whether a person types the input. Drafts are then shown even after the first `SHOW`.
    is_typed: bool,
    has_finished_picture: bool,
    has_shown_picture: bool,
    splitter: Splitter,
    /// Whether the current picture was too large, so that the rest of it is ignored.
    is_discarding: bool,
    /// The place and message of each error in the current picture that has been reported.
    reported: HashSet<(Option<(usize, usize)>, String)>,
}

impl TextStream {
    pub fn new(name: &str, config: &SceneConfig, is_typed: bool) -> Self {
        Self {
            compiler: SceneCompiler::new(name, config),
            is_typed,
            has_finished_picture: false,
            has_shown_picture: false,
            splitter: Splitter::default(),
            is_discarding: false,
            reported: HashSet::new(),
        }
    }

    pub fn push(&mut self, bytes: &[u8], emit: &mut dyn FnMut(StreamItem)) {
        self.splitter.push(bytes);
        while let Some(picture) = self.splitter.take_picture() {
            if !std::mem::take(&mut self.is_discarding) {
                self.finish_picture(&picture, emit);
            }
            self.compiler.skip(&picture);
            self.reported.clear();
            self.has_finished_picture = true;
        }
        if self.splitter.is_too_large() {
            if !std::mem::replace(&mut self.is_discarding, true) {
                emit(StreamItem::Error(Error::about(self.compiler.name(), limits::picture_too_large())));
            }
            self.compiler.skip(&self.splitter.take_unfinished());
        }
    }

    /// A picture that has a bad line is not shown. But later pictures may need what its good lines declare.
    fn finish_picture(&mut self, text: &str, emit: &mut dyn FnMut(StreamItem)) {
        let Some((mut scene, is_repaired)) = self.compile(text, false, emit) else { return };
        if let Err(error) = self.compiler.accept(&scene) {
            return emit(StreamItem::Error(error));
        }
        scene.cue.is_hidden = is_repaired && self.has_shown_picture && !self.is_typed;
        self.show(scene, emit);
    }

    /// Shows the draft, if there is one.
    pub fn pause(&mut self, pause: Pause, emit: &mut dyn FnMut(StreamItem)) {
        let is_end = pause != Pause::Waiting;
        if is_end && self.splitter.end_line() {
            self.push(&[], emit);
        }
        if self.is_discarding || self.has_finished_picture && !self.is_typed && !is_end {
            return;
        }
        let text = self.splitter.unfinished();
        // Half of a memory cannot run.
        if !is_end && self.compiler.holds_words(text) {
            return;
        }
        let draft = text[..if pause == Pause::End { text.len() } else { finished_length(text) }].to_owned();
        if has_statement(&draft)
            && let Some((scene, is_repaired)) = self.compile(&draft, true, emit)
            && !(is_repaired && self.has_finished_picture && !self.is_typed)
        {
            self.show(scene, emit);
        }
    }

    fn show(&mut self, scene: Scene, emit: &mut dyn FnMut(StreamItem)) {
        self.has_shown_picture = true;
        emit(StreamItem::Picture(Box::new(scene)));
    }

    /// Reports the bad statements and leaves them out. Also returns whether there were any.
    fn compile(&mut self, text: &str, is_draft: bool, emit: &mut dyn FnMut(StreamItem)) -> Option<(Scene, bool)> {
        let mut text = text.to_owned();
        for attempt in 0..MAX_ATTEMPTS {
            // A typed line that fails when it runs would stop every later draft too. Only the emulator has the values of
            // earlier `VAR`s, so with those the line cannot be tried here.
            let compiled = self.compiler.compile(text).and_then(|scene| {
                if is_draft && !self.compiler.declarations.has_variables() {
                    scene.pass_at(Seconds::ZERO).map_err(|error| scene.error(error))?;
                }
                Ok(scene)
            });
            let error = match compiled {
                Ok(scene) => return Some((scene, attempt > 0)),
                Err(error) => error,
            };
            let offsets: Vec<usize> = error.diagnostics.iter().filter_map(|each| blamed_offset(each, &error)).collect();
            let repaired = without_statements(error.source.text(), &offsets);
            if is_draft || attempt == 0 {
                self.report(error, emit);
            }
            text = repaired?;
        }
        None
    }

    /// A draft is compiled again and again, but each of its errors is reported once.
    fn report(&mut self, mut error: Error, emit: &mut dyn FnMut(StreamItem)) {
        error.diagnostics.retain(|each| {
            self.reported.insert((each.span.and_then(|span| error.source.position(span)), each.message.clone()))
        });
        if !error.diagnostics.is_empty() {
            emit(StreamItem::Error(error));
        }
    }
}

/// The place in the picture's own text that an error comes from. For an error in a call, it is the outermost call.
fn blamed_offset(diagnostic: &Diagnostic, error: &Error) -> Option<usize> {
    let mut calls = diagnostic.notes.iter().filter(|note| note.is_call);
    let span = calls.next_back().and_then(|call| call.span).or(diagnostic.span)?;
    error.source.chain(span).last().map_or(Some(span), |file| file.command).map(|span| span.range().start)
}
