//! Passes scenes to a running emulator, from a stream or from a library caller.

use std::collections::VecDeque;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

use crate::base::diagnostic::Error;
use crate::base::units::Seconds;

/// A sender waits when the queue holds this many scenes, this many bytes, or this much `SHOW` time.
pub const MAX_QUEUED: usize = 4096;
const MAX_BYTES: usize = 2 << 20;
const MAX_DURATION: Seconds = Seconds::millis(100.0);
/// Later errors are dropped until these are taken.
const MAX_ERRORS: usize = 20;

/// What a queue must know of a scene.
pub trait Queued {
    /// Roughly, in bytes.
    fn memory_size(&self) -> usize;
    fn time_shown(&self) -> Seconds;
}

pub struct Queue<T> {
    state: Mutex<State<T>>,
    has_space: Condvar,
}

struct State<T> {
    scenes: VecDeque<T>,
    bytes: usize,
    duration: Seconds,
    is_closed: bool,
    errors: VecDeque<Error>,
}

impl<T> Default for Queue<T> {
    fn default() -> Self {
        let state = State {
            scenes: VecDeque::new(),
            bytes: 0,
            duration: Seconds::ZERO,
            is_closed: false,
            errors: VecDeque::new(),
        };
        Self { state: Mutex::new(state), has_space: Condvar::new() }
    }
}

impl<T: Queued> Queue<T> {
    fn state(&self) -> MutexGuard<'_, State<T>> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Waits until there is space. This is what makes a stream's sender wait.
    pub fn push(&self, scene: T) {
        let is_full = |state: &mut State<T>| {
            !state.scenes.is_empty()
                && (state.scenes.len() >= MAX_QUEUED || state.bytes >= MAX_BYTES || state.duration >= MAX_DURATION)
        };
        self.has_space.wait_while(self.state(), is_full).unwrap_or_else(PoisonError::into_inner).add(scene);
    }

    /// Drops the scenes that are waiting, and adds one. It never waits.
    pub fn replace(&self, scene: T) {
        let mut state = self.state();
        while state.take().is_some() {}
        state.add(scene);
    }

    /// Says that no more scenes will be added.
    pub fn close(&self) {
        self.state().is_closed = true;
    }

    pub fn is_empty(&self) -> bool {
        self.state().scenes.is_empty()
    }

    /// The oldest error of a picture that could not be read or run.
    pub fn take_error(&self) -> Option<Error> {
        self.state().errors.pop_front()
    }

    pub fn pop(&self) -> Option<T> {
        self.state().take().inspect(|_| self.has_space.notify_one())
    }

    pub fn is_finished(&self) -> bool {
        let state = self.state();
        state.is_closed && state.scenes.is_empty()
    }

    /// Keeps an error for [`take_error`](Self::take_error).
    pub fn report(&self, error: Error) {
        let errors = &mut self.state().errors;
        if errors.len() < MAX_ERRORS {
            errors.push_back(error);
        }
    }
}

impl<T: Queued> State<T> {
    fn add(&mut self, scene: T) {
        self.bytes += scene.memory_size();
        self.duration += scene.time_shown();
        self.scenes.push_back(scene);
    }

    fn take(&mut self) -> Option<T> {
        let scene = self.scenes.pop_front()?;
        self.bytes -= scene.memory_size();
        self.duration = self.duration - scene.time_shown();
        Some(scene)
    }
}
