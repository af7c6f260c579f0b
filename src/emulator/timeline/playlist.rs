//! Decides when one scene gives way to the next.

use std::sync::Arc;

use crate::base::diagnostic::{Diagnostic, Error, Result};
use crate::base::units::Seconds;
use crate::emulator::scene::{Cue, RestOfFilm, Scene, SceneQueue};

/// Covers the rounding errors in a long sum of `SHOW` times.
const TOLERANCE: Seconds = Seconds(1e-7);

#[derive(Clone)]
pub struct Playlist {
    film: Option<Arc<dyn RestOfFilm>>,
    queue: Option<Arc<SceneQueue>>,
    /// When the current picture's time is up. Without a time, the next picture starts with the next refresh.
    due: Option<Seconds>,
}

impl Playlist {
    /// `first` belongs to the picture that starts at time 0.
    pub fn new(first: &Cue) -> Self {
        Self { film: first.film.clone(), queue: first.queue.clone(), due: first.duration }
    }

    pub fn queue(&self) -> Option<&SceneQueue> {
        self.queue.as_deref()
    }

    /// Whether another picture may come.
    pub fn is_open(&self) -> bool {
        self.is_film() || self.queue().is_some_and(|queue| !queue.is_finished())
    }

    /// Whether a film is playing, and its end has not been reached.
    pub fn is_film(&self) -> bool {
        self.film.is_some()
    }

    fn has_waiting(&self) -> bool {
        self.queue().is_some_and(|queue| !queue.is_empty())
    }

    /// The earliest time at which a picture that is known now can start.
    pub fn next_change(&self) -> Seconds {
        match (self.is_film(), self.has_waiting()) {
            (true, true) => Seconds::ZERO,
            (true, false) | (false, true) => self.due.unwrap_or_default(),
            (false, false) => Seconds::FOREVER,
        }
    }

    /// Takes the next picture, if it is due in the refresh that starts at `time`. `has_new_picture` says that one
    /// has started in that refresh already. In a film, a bare `SHOW` then keeps it on screen.
    pub fn next(&mut self, time: Seconds, has_new_picture: bool) -> Result<Option<Scene>> {
        // A live picture interrupts a film.
        if self.is_film() && self.has_waiting() {
            self.film = None;
            self.due = None;
        }
        if self.due.is_some_and(|due| due > time + TOLERANCE) {
            return Ok(None);
        }
        let scene = match &self.film {
            Some(_) if has_new_picture && self.due.is_none() => return Ok(None),
            Some(film) => film.next().map_err(first_diagnostic)?,
            None => self.queue().and_then(SceneQueue::pop),
        };
        self.film = scene.as_ref().and_then(|scene| scene.cue.film.clone());
        // Times add up from `due`, not from `time`, so that rounding to whole refreshes causes no drift.
        let start = self.due.unwrap_or(time);
        self.due = scene.as_ref().and_then(|scene| scene.cue.duration).map(|duration| start + duration);
        Ok(scene)
    }
}

pub fn first_diagnostic(Error { source, diagnostics }: Error) -> Diagnostic {
    diagnostics
        .into_iter()
        .next()
        .unwrap_or_else(|| Diagnostic::error("this picture cannot be read"))
        .in_picture(&source)
}
