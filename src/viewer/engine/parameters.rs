//! Continues a run with new values for its `PARAM`s.

use super::Engine;
use super::clock::FrameClock;
use super::state::Mode;
use crate::base::diagnostic::Result;
use crate::base::units::Seconds;
use crate::emulator::{Action, Event, Scene};
use crate::model::setup::Tube;
use crate::viewer::output::Recorded;
use crate::viewer::request::Request;

impl Engine {
    /// The clock and the `VAR`s continue if they can. If not, the program restarts.
    pub(super) fn change_parameters(&mut self, request: &Request) {
        let setup = self.settings.setup;
        // A storage tube would keep the old picture under the new one.
        let can_continue = !self.mode.has_failed() && request.settings.setup == setup && setup.tube != Tube::Storage;
        // The old `VAR`s may not suit the new values, as when a `PARAM` is the length of a list.
        if !can_continue || self.continue_with(request).is_err() {
            self.restart(request);
        }
    }

    fn continue_with(&mut self, request: &Request) -> Result<()> {
        let old = std::mem::replace(&mut self.scene, request.scene.clone());
        self.scene.setup = self.settings.setup;
        // With the clock stopped or slow, the old picture would stay on the tubes, so its refresh is drawn again.
        let is_redrawn = !self.is_running() || self.is_slow_motion();
        let now = self.mode.step().map_or(self.clock.frame().start, |step| step.start);
        let start = self.emulator.replace_scene(&self.scene, if is_redrawn { now } else { self.next_refresh() })?;
        let changed = values_in(&self.scene).into_iter().filter(|value| !values_in(&old).contains(value));
        self.record_parameters(start, changed.collect());
        if let Mode::Stepping(step) = &mut self.mode {
            step.start = start;
        }
        if is_redrawn {
            self.clock = FrameClock::at(start);
            self.emulator.reset_tubes();
        }
        self.renew_step()
    }

    /// The start of the first refresh that has not lit the tubes yet.
    fn next_refresh(&self) -> Seconds {
        let end = self.clock.frame().end;
        let refresh = self.tubes.pass().map(|pass| pass.next_refresh_from(end));
        refresh.unwrap_or(end)
    }

    pub(super) fn record_parameters(&mut self, time: Seconds, values: Vec<(String, f64)>) {
        let events = values.into_iter().map(|(name, value)| Event::rounded(time, Action::Set { name, value }));
        self.recorded.extend(events.map(Recorded::Event));
    }
}

fn values_in(scene: &Scene) -> Vec<(String, f64)> {
    let parameters = scene.program().into_iter().flat_map(|program| &program.parameters);
    parameters.map(|parameter| (parameter.name.clone(), parameter.value)).collect()
}
