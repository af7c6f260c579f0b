//! Runs a program refresh after refresh, and skips the refreshes that cannot affect the picture.

mod history;
mod pass;
mod playlist;
mod sequencer;
mod stored_shapes;

use std::collections::VecDeque;
use std::ops::Range;
use std::sync::Arc;

use self::history::History;
pub use self::history::Retention;
use self::pass::time_tolerance;
pub use self::pass::{Pass, Picture};
use self::sequencer::{NextRefresh, Sequencer};
pub use self::stored_shapes::StoredShapes;
use super::scene::{Action, Event, KeptStore, Scene};
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::limits::{self, Budget};
use crate::base::units::Seconds;
use crate::base::wording::{grouped, millions};
use crate::language::Dependence;
use crate::model::beep::Beep;
use crate::model::setup::{Setup, Tube};

/// The cost of a refresh, and of each of its strokes, in evaluation steps.
const REFRESH_WORK: u64 = 200;
const STROKE_WORK: u64 = 24;
/// Each refresh that is run ahead stays in memory until it is played.
const MAX_REFRESHES_AHEAD: usize = 2;
/// Older beeps are forgotten, since often nobody listens.
const MAX_WAITING_BEEPS: usize = 256;

/// What is known about the next refreshes.
#[derive(Clone, Copy, PartialEq)]
enum State {
    /// No refresh has been run, so the history is empty.
    NotStarted,
    /// Each refresh may differ from the one before.
    Changing,
    /// The latest refresh repeats until a key or the pen changes, or another picture replaces it.
    WaitingForInput,
    /// The latest refresh repeats forever.
    Final,
}

/// What is known about the refresh rate. A refresh that overruns its period delays all later ones, so the time of a
/// later refresh can be predicted only if the rate is constant.
#[derive(Clone, Copy, PartialEq)]
enum Rate {
    /// The rate has not changed during this much work, which is too little to rely on.
    Unconfirmed {
        work: u64,
    },
    Constant,
    Varying,
}

impl Rate {
    /// The state after one more refresh, which took `work`.
    fn after(self, work: u64, has_changed: bool) -> Self {
        match self {
            _ if has_changed => Self::Varying,
            Self::Unconfirmed { work: earlier } if earlier + work >= limits::STEADY_RATE_WORK => Self::Constant,
            Self::Unconfirmed { work: earlier } => Self::Unconfirmed { work: earlier + work },
            Self::Constant | Self::Varying => self,
        }
    }
}

#[derive(Clone)]
pub struct Timeline {
    setup: Setup,
    sequencer: Sequencer,
    history: History,
    state: State,
    rate: Rate,
    /// The work of the refreshes that were run ahead, or the error of the last. The next `play` takes it.
    ahead: Result<u64>,
    /// Each with the start of its refresh.
    pub beeps: VecDeque<(Seconds, Beep)>,
    kept: Option<Arc<KeptStore>>,
    /// Only a window needs what still glows.
    is_on_screen: bool,
}

impl Timeline {
    pub fn new(scene: &Scene, retention: Retention) -> Self {
        let sequencer = Sequencer::new(scene);
        let history = History::new(retention);
        let rate = if scene.generator.keeps_its_rate() { Rate::Constant } else { Rate::Unconfirmed { work: 0 } };
        let kept = scene.config.kept.clone();
        let is_on_screen = retention == Retention::Glowing;
        if is_on_screen && let Some(store) = &kept {
            store.begin_run_on_screen();
        }
        Self {
            kept,
            is_on_screen,
            setup: scene.setup,
            sequencer,
            history,
            state: State::NotStarted,
            rate,
            ahead: Ok(0),
            beeps: VecDeque::new(),
        }
    }

    /// Returns the event as a replay must have it. A refresh that has been run can no longer see the action.
    pub fn add_action(&mut self, time: Seconds, action: Action) -> Event {
        let earliest = if self.is_final() { time } else { self.history.end() };
        let event = Event::rounded(time.max(earliest), action);
        // A final picture would never take the event out of the queue.
        if !self.is_final() {
            self.sequencer.events.add(event.clone());
        }
        event
    }

    pub fn latest(&self) -> Option<&Pass> {
        self.history.latest()
    }

    pub fn is_final(&self) -> bool {
        self.state == State::Final
    }

    /// Calls `visit` for each pass that can affect `times`, and returns the pass in progress at `moment`.
    /// `visit` returns the work that it did.
    pub fn play(
        &mut self,
        times: Range<Seconds>,
        moment: Seconds,
        mut visit: impl FnMut(&Pass) -> Result<u64>,
    ) -> Result<Pass> {
        let earliest = self.earliest_seen_at(times.start);
        let last_start = (times.end - time_tolerance(times.end)).max(moment + time_tolerance(moment));
        let mut budget = Budget::new(limits::MAX_SEEK_WORK);
        budget.spend(std::mem::replace(&mut self.ahead, Ok(0))?);
        if self.state == State::NotStarted {
            self.run_refresh()?;
        }
        if let Some(pass) = self.latest()
            && self.has_memory()
            && !self.sequencer.playlist.is_film()
            && (last_start - pass.end()).0 * pass.clock.rate > limits::MAX_REFRESHES as f64
        {
            return Err(too_many_refreshes(pass.frame_at(last_start)));
        }
        let mut index = 0;
        let mut found = self.history.passes()[0].clone();
        let mut refreshes = 0;
        while index < self.history.passes().len() {
            // The latest pass can still grow, so it is visited only when it is complete or long enough.
            while index + 1 == self.history.passes().len() && self.history.end() <= last_start && !budget.is_spent() {
                self.skip_towards(earliest);
                let scene = self.sequencer.scene().clone();
                budget.spend(self.run_refresh()?);
                // A film may have any number of pictures.
                refreshes += u64::from(Arc::ptr_eq(&scene, self.sequencer.scene()));
            }
            let pass = &self.history.passes()[index];
            if pass.start() <= moment + time_tolerance(moment) {
                found = pass.clone();
            }
            if pass.end() > earliest && pass.start() <= last_start {
                budget.spend(visit(pass).map_err(|error| pass.picture.locate(error))?);
            }
            if refreshes > limits::MAX_REFRESHES {
                return Err(too_many_refreshes(pass.frame_at(last_start)));
            }
            if budget.is_spent() {
                return Err(too_much_work(times.end, self.history.end()));
            }
            index += 1;
            index -= self.history.prune(index, self.setup.tube);
        }
        Ok(found)
    }

    /// Runs the first refreshes that [`play`](Self::play) would run for `times`, exactly as it would.
    pub fn run_ahead(&mut self, times: Range<Seconds>) {
        for _ in 0..MAX_REFRESHES_AHEAD {
            let Ok(work) = self.ahead else { break };
            if self.state != State::NotStarted && self.history.end() <= times.end + time_tolerance(times.end) {
                self.skip_towards(self.earliest_seen_at(times.start));
                self.ahead = self.run_refresh().map(|more| work + more);
            }
        }
    }

    /// The raster may still be scanning a picture one period after the beam has left it.
    fn earliest_seen_at(&self, time: Seconds) -> Seconds {
        time - self.setup.period().max(self.setup.raster_period())
    }

    /// Keeps the passes for an exposure that opens at `open`, however far a later call runs. `None` ends that.
    pub fn keep_for(&mut self, open: Option<Seconds>) {
        self.history.kept_since = open.map_or(Seconds::FOREVER, |open| self.earliest_seen_at(open));
    }

    /// Gives up the current picture of a stream, and waits for the next with the same `VAR`s. Returns the time.
    pub fn abandon_picture(&mut self) -> Result<Seconds> {
        self.sequencer.retire();
        self.state = State::Changing;
        self.ahead = Ok(0);
        self.history.blank(&self.setup).map(|()| self.history.end())
    }

    /// Whether a refresh can be run without those before it: it depends on nothing that they could change.
    ///
    /// A refresh that overruns changes the `FRAME` of all later ones, in the later pictures of a film too.
    fn can_jump(&self) -> bool {
        let Sequencer { events, playlist, .. } = &self.sequencer;
        let scene = self.sequencer.scene();
        // HIT tells each refresh what the pen saw in the one before, so it is a kind of memory too.
        let needs_the_past = scene.program().is_some_and(|program| {
            program.reads_frame || program.has_assertions || program.reads_hits && events.has_pen()
        });
        !needs_the_past && !self.has_memory() && !playlist.is_film() && !scene.config.runs_every_refresh
    }

    /// Whether `VAR`s or a storage tube carry something from each refresh to the next.
    fn has_memory(&self) -> bool {
        self.setup.tube == Tube::Storage || self.sequencer.scene().has_variables()
    }

    /// Skips refreshes before `time`, if running them would change nothing after it.
    fn skip_towards(&mut self, time: Seconds) {
        let can_jump = self.can_jump();
        let Some(pass) = self.history.latest() else { return };
        let events = &mut self.sequencer.events;
        let time = time.min(self.sequencer.playlist.next_change()).min(events.next_parameter_time());
        let until = match (self.rate, self.state) {
            (Rate::Constant, _) if can_jump => time,
            (_, State::WaitingForInput) if self.setup.tube != Tube::Storage => time.min(events.next_time()),
            _ => return,
        };
        // Stop one refresh early, so that the refresh in progress at `until` misses no event.
        let frame = pass.frame_at(until).saturating_sub(1);
        if frame > pass.frames.end {
            self.history.repeat_until(frame);
            events.input_at(self.history.end());
        }
    }

    /// Runs one refresh, and returns the work that it took.
    fn run_refresh(&mut self) -> Result<u64> {
        let setup = &self.setup;
        let NextRefresh { picture, dependence, is_static, steps } =
            self.sequencer.next(self.history.latest(), setup)?;
        if let Some(store) = &self.kept
            && let Some(values) = self.sequencer.kept()
        {
            store.record(self.latest().map_or(0, |pass| pass.frames.end), self.is_on_screen, values);
        }
        let old_rate = self.latest().map(|pass| pass.clock.rate);
        let is_repeat = picture.is_none();
        let start = self.latest().map_or(Seconds::ZERO, Pass::end);
        let mut work = steps + REFRESH_WORK;
        match picture {
            Some(picture) => {
                work += STROKE_WORK * picture.refresh.beam_path().len() as u64;
                self.history.add(Arc::new(picture), setup)?;
            }
            None => self.history.repeat(setup, is_static)?,
        }
        // The last picture of a program that no longer runs stays, and must not beep again.
        let has_run = !is_repeat || steps > 0;
        if has_run && let Some(pass) = self.history.latest() {
            self.beeps.extend(pass.picture.list.beeps.iter().map(|beep| (start, *beep)));
            self.beeps.drain(..self.beeps.len().saturating_sub(MAX_WAITING_BEEPS));
        }
        self.state = match dependence {
            Dependence::None => {
                self.history.repeat_forever(setup)?;
                State::Final
            }
            Dependence::Input if is_repeat => State::WaitingForInput,
            _ => State::Changing,
        };
        let has_new_rate = old_rate.zip(self.latest()).is_some_and(|(rate, pass)| rate != pass.clock.rate);
        self.rate = self.rate.after(work, has_new_rate);
        Ok(work)
    }

    /// Runs `scene` in place of the refresh in progress at `time`, and from then on. If `VAR`s have changed, a refresh
    /// cannot be run again, so `scene` starts with the next one. Returns the time at which it starts.
    pub fn replace_scene(&mut self, scene: &Scene, time: Seconds) -> Result<Seconds> {
        if self.is_final() || !self.has_memory() {
            self.history.truncate(time);
        }
        self.sequencer.replace_scene(scene);
        self.rate = Rate::Unconfirmed { work: 0 };
        let start = self.history.end();
        self.run_refresh().map(|_| start)
    }

    pub fn change_setup(&mut self, setup: Setup) -> Result<()> {
        let old = std::mem::replace(&mut self.setup, setup);
        let Setup { raster, phosphor, persistence, scan, .. } = setup;
        let has_same_strokes = Setup { raster, phosphor, persistence, scan, ..old } == setup;
        if has_same_strokes { Ok(()) } else { self.history.redraw(&setup) }
    }
}

fn too_many_refreshes(count: u64) -> Diagnostic {
    let limit = millions(limits::MAX_REFRESHES as usize);
    let message = format!("reaching that time takes {} refreshes, and the limit is {limit}", grouped(count));
    Diagnostic::error(message).hint(
        "use an earlier --at. `check` runs every refresh, and so does a file with VAR, SEGMENT, FRAME, HIT, a storage tube or a varying refresh rate",
    )
}

fn too_much_work(target: Seconds, reached: Seconds) -> Diagnostic {
    Diagnostic::error(format!("reaching {target} takes too much work: it stopped at {reached}"))
        .hint("use an earlier --at, a shorter --shutter or persistence, or a smaller picture")
}
