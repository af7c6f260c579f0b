//! Keeps `NOW` in step with the real time of day, through events that a recording then holds.

use crate::base::units::Seconds;
use crate::emulator::{Action, Scene};

/// A pause, slow motion or a slow computer lets the emulated clock fall behind. It is set again after this much.
const MAX_DRIFT: Seconds = Seconds(0.25);

/// For one run of a program.
#[derive(Default)]
pub struct TimeOfDay {
    start_of_run: Option<Seconds>,
}

impl TimeOfDay {
    /// What to tell the program at this emulated time, if anything.
    pub fn correction(&mut self, scene: &Scene, time: Seconds) -> Option<Action> {
        let has_script_clock = || scene.config.events.iter().any(|event| matches!(event.action, Action::Now(_)));
        if !scene.program().is_some_and(|program| program.reads_time_of_day()) || has_script_clock() {
            return None;
        }
        let now = scene.config.now.map_or_else(real_time_of_day, |start| start + time);
        if self.start_of_run.is_some_and(|start| (start + time - now).0.abs() < MAX_DRIFT.0) {
            return None;
        }
        self.start_of_run = Some(now - time);
        Some(Action::Now(now))
    }
}

/// To the millisecond.
fn real_time_of_day() -> Seconds {
    let since_midnight = jiff::ZonedDateTime::now().time().duration_since(jiff::civil::Time::midnight());
    Seconds(since_midnight.as_millis() as f64 / 1e3)
}
