//! Carries the values of a program's `KEEP`s into a run, and out of it.

use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::language::KeptValues;

/// A host fills it before the run, and stores what it holds afterwards.
#[derive(Debug)]
pub struct KeptStore(Mutex<State>);

#[derive(Debug)]
struct State {
    /// What each run starts from.
    start: KeptValues,
    /// The values after the latest refresh, with that refresh's number.
    latest: Option<(u64, KeptValues)>,
    /// How often those values have changed.
    change_count: u64,
    is_live: bool,
}

impl KeptStore {
    /// Every run starts from these values, so a command may run a program several times.
    pub fn new(start: KeptValues) -> Self {
        Self(Mutex::new(State { start, latest: None, change_count: 0, is_live: false }))
    }

    /// For a window. Only the run on its screen counts, and a restart or a reload goes on from the latest values.
    pub fn go_live(&self) {
        self.state().is_live = true;
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn start(&self) -> KeptValues {
        self.state().start.clone()
    }

    /// `None` until a `KEEP` has run.
    pub fn latest(&self) -> Option<KeptValues> {
        self.state().latest.as_ref().map(|(_, values)| values.clone())
    }

    /// While this stays the same, so does [`latest`](Self::latest).
    pub fn change_count(&self) -> u64 {
        self.state().change_count
    }

    pub fn begin_run_on_screen(&self) {
        let state = &mut *self.state();
        if let (true, Some((_, latest))) = (state.is_live, &state.latest) {
            state.start = latest.clone();
        }
    }

    pub(in crate::emulator) fn record(&self, frame: u64, is_on_screen: bool, values: KeptValues) {
        let mut state = self.state();
        let is_later = state.latest.as_ref().is_none_or(|(latest, _)| frame >= *latest);
        let counts = if state.is_live { is_on_screen } else { is_later };
        if counts {
            let is_changed = state.latest.as_ref().is_none_or(|(_, latest)| *latest != values);
            state.change_count += u64::from(is_changed);
            state.latest = Some((frame, values));
        }
    }
}
