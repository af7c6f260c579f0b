//! Runs a program refresh after refresh, and no more often than it must.

use std::cell::LazyCell;
use std::collections::VecDeque;
use std::ops::Range;
use std::sync::Arc;

use super::events::{Event, Senses};
use super::pass::{Clock, Pass, Picture, slack};
use super::scene::{Content, Scene};
use crate::diagnostic::{Diagnostic, Outcome};
use crate::display_list::DisplayList;
use crate::language::{Input, Interpreter, Moment};
use crate::limits::{self, Budget};
use crate::setup::{Setup, Tube};
use crate::units::Seconds;
use crate::vector::Refresh;
use crate::wording::grouped;

/// How much of the past is kept for lighting a tube again: as much as is quick to replay.
const HISTORY_TIME: Seconds = Seconds(3.0);
const HISTORY_STROKES: usize = 200_000;
/// A storage tube shows all that was drawn since it was last erased.
const STORED_HISTORY_STROKES: usize = 2_000_000;
/// What a refresh, and each of its strokes, counts as in evaluation steps.
const REFRESH_WORK: u64 = 200;
const STROKE_WORK: u64 = 24;

#[derive(Clone)]
pub struct Timeline {
    scene: Scene,
    interpreter: Option<Interpreter>,
    senses: Senses,
    passes: VecDeque<Pass>,
    has_history: bool,
    strokes_held: usize,
}

impl Timeline {
    pub fn new(scene: Scene, has_history: bool) -> Self {
        let interpreter = scene.program().map(|program| Interpreter::new(program.clone()));
        let senses = Senses::new(scene.events.clone());
        Self { scene, interpreter, senses, passes: VecDeque::new(), has_history, strokes_held: 0 }
    }

    pub fn sense(&mut self, event: Event) {
        self.senses.add(event);
    }

    pub fn latest(&self) -> Option<&Pass> {
        self.passes.back()
    }

    /// When the first refresh that has yet to be run starts.
    fn end(&self) -> Seconds {
        self.latest().map_or(Seconds::ZERO, Pass::end)
    }

    /// Shows `visit` each pass that can matter during `times`, and gives the one under way at
    /// `moment`. `visit` gives the work that it did.
    pub fn play(
        &mut self,
        times: Range<Seconds>,
        moment: Seconds,
        mut visit: impl FnMut(&Pass) -> Outcome<u64>,
    ) -> Outcome<Pass> {
        // The raster may still be scanning a picture one period after the beam has left it.
        let earliest = times.start - self.scene.setup.period();
        let last_start = (times.end - slack(times.end)).max(moment + slack(moment));
        let mut budget = Budget::new(limits::SEEK_WORK);
        if self.passes.is_empty() {
            self.step()?;
        }
        self.skip_to(earliest);
        if let Some(pass) =
            self.latest().filter(|pass| (last_start - pass.end()).0 * pass.clock.rate > limits::REFRESHES as f64)
        {
            return Err(too_many_refreshes(pass.frame_at(last_start)));
        }
        let (mut index, mut found, mut refreshes) = (0, self.passes[0].clone(), 0);
        while index < self.passes.len() {
            while index + 1 == self.passes.len() && self.end() <= last_start && !budget.is_spent() {
                budget.spend(self.step()?);
                refreshes += 1;
            }
            let pass = &self.passes[index];
            if pass.start() <= moment + slack(moment) {
                found = pass.clone();
            }
            if pass.end() > earliest && pass.start() <= last_start {
                budget.spend(visit(pass)?);
            }
            if refreshes > limits::REFRESHES {
                return Err(too_many_refreshes(refreshes));
            }
            if budget.is_spent() {
                let message = format!("reaching {} takes too much work: it stopped at {}", times.end, self.end());
                return Err(Diagnostic::error(message)
                    .hint("ask for an earlier --at, a shorter --shutter or persistence, or a smaller picture"));
            }
            index += 1;
            index -= self.forget(index);
        }
        Ok(found)
    }

    /// A program with no memory of its own need not be run while no one can see the result.
    fn skip_to(&mut self, time: Seconds) {
        let remembers = self.scene.setup.tube == Tube::Storage
            || self.scene.program().is_some_and(|program| program.has_variables());
        // One refresh early, for HIT.
        if let Some(pass) =
            self.passes.back_mut().filter(|pass| !remembers && pass.frame_at(time).saturating_sub(1) > pass.frames.end)
        {
            pass.frames.end = pass.frame_at(time) - 1;
            self.senses.input_at(pass.end());
        }
    }

    /// Drops some of the first `visited` passes, and says how many. The last two always stay.
    fn forget(&mut self, visited: usize) -> usize {
        let mut dropped = 0;
        while dropped < visited && self.passes.len() > 2 {
            let is_wanted = match self.scene.setup.tube {
                Tube::Storage => {
                    self.strokes_held < STORED_HISTORY_STROKES && self.passes[1].strokes().erasures.is_empty()
                }
                _ => {
                    self.strokes_held < HISTORY_STROKES
                        && self.latest().is_some_and(|last| last.start() - self.passes[0].end() < HISTORY_TIME)
                }
            };
            if self.has_history && is_wanted {
                break;
            }
            self.strokes_held -= self.passes.pop_front().as_ref().map_or(0, weight);
            dropped += 1;
        }
        dropped
    }

    /// Runs one refresh, and gives the work that it took.
    fn step(&mut self) -> Outcome<u64> {
        let (list, changes, steps) = self.draw()?;
        let same = self.latest().map(|pass| pass.picture.clone()).filter(|last| last.list == list);
        let is_new = same.is_none();
        let picture = same.map_or_else(|| Picture::new(list, &self.scene.setup, changes).map(Arc::new), Ok)?;
        let work = steps + REFRESH_WORK + if is_new { STROKE_WORK * picture.refresh.strokes.len() as u64 } else { 0 };
        self.append(picture, is_new, changes)?;
        Ok(work)
    }

    fn draw(&mut self) -> Outcome<(Arc<DisplayList>, bool, u64)> {
        let (time, latest) = (self.end(), self.passes.back());
        let Some(interpreter) = &mut self.interpreter else {
            let Content::Fixed(list) = &self.scene.content else { return Ok(Default::default()) };
            return Ok((list.clone(), false, 0));
        };
        let (input, fit) = (self.senses.input_at(time + slack(time)), self.scene.fit);
        let seen = LazyCell::new(|| {
            latest.zip(input.pen).map(|(pass, pen)| pass.picture.tags_seen_from(pen, &self.scene.setup))
        });
        let hit = |tag: &str| seen.as_ref().is_some_and(|tags| tags.contains(tag));
        let pen = input.pen.map(|pen| fit.map_or(pen, |fit| fit.inverse().apply(pen)));
        let moment = Moment {
            time,
            frame: latest.map_or(0, |pass| pass.frames.end),
            input: &Input { pen, ..input.clone() },
            hit: &hit,
        };
        let output = interpreter.run(self.scene.setup.screen, moment)?;
        let list = match fit {
            Some(fit) => output.list.mapped(fit)?,
            None => output.list,
        };
        Ok((Arc::new(list), output.changes, output.steps))
    }

    fn append(&mut self, picture: Arc<Picture>, is_new: bool, changes: bool) -> Outcome<()> {
        let stores = self.scene.setup.tube == Tube::Storage;
        let is_echo = stores && !is_new && picture.refresh.erasures.is_empty();
        match self.passes.back_mut() {
            Some(last) if !is_new && (!stores || last.is_echo()) => last.frames.end += 1,
            _ => self.push(&picture, is_echo)?,
        }
        if !changes {
            if stores && !is_echo {
                self.push(&picture, true)?;
            }
            self.passes.back_mut().into_iter().for_each(|last| last.frames.end = u64::MAX);
        }
        Ok(())
    }

    fn push(&mut self, picture: &Arc<Picture>, is_echo: bool) -> Outcome<()> {
        let (setup, list) = (&self.scene.setup, &picture.list);
        let write_through = || list.filtered(|_, item| list.pen_of(item).write_through);
        let echo =
            is_echo.then(|| Refresh::run(&write_through(), &Setup { pace: Seconds::ZERO, ..*setup })).transpose()?;
        let rate = echo.as_ref().unwrap_or(&picture.refresh).rate(setup);
        let frame = self.latest().map_or(0, |last| last.frames.end);
        let steady = self.latest().map(|last| last.clock).filter(|clock| clock.rate == rate);
        let clock = steady.unwrap_or(Clock { origin: self.end(), origin_frame: frame, rate });
        let pass = Pass { picture: picture.clone(), echo: echo.map(Arc::new), frames: frame..frame + 1, clock };
        self.strokes_held += weight(&pass);
        self.passes.push_back(pass);
        Ok(())
    }

    /// On another tube, the latest picture is drawn again, starting when its last refresh did.
    pub fn change_setup(&mut self, setup: Setup) -> Outcome<()> {
        let old = std::mem::replace(&mut self.scene.setup, setup);
        let Some(last) = self.passes.back_mut().filter(|_| old.tube != setup.tube) else { return Ok(()) };
        let changes = last.end() < Seconds::FOREVER;
        let picture = Arc::new(Picture::new(last.picture.list.clone(), &setup, changes)?);
        last.frames.end = if changes { last.frames.end - 1 } else { last.frames.start };
        let mut history = self.history_on(&setup)?;
        // The old passes stay until the new one has taken its start from them.
        let old_passes = self.passes.len();
        self.append(picture, true, changes)?;
        history.extend(self.passes.drain(old_passes..));
        (self.strokes_held, self.passes) = (history.iter().map(weight).sum(), history);
        Ok(())
    }

    /// The recent passes, as far back as another tube could have drawn them at the same times.
    /// A storage tube starts blank.
    fn history_on(&self, setup: &Setup) -> Outcome<VecDeque<Pass>> {
        let (mut history, mut held) = (VecDeque::new(), 0);
        for pass in self.passes.iter().rev().filter(|pass| !pass.frames.is_empty()) {
            held += weight(pass);
            if setup.tube == Tube::Storage || held > HISTORY_STROKES || self.end() - pass.end() > HISTORY_TIME {
                break;
            }
            let picture = Picture::new(pass.picture.list.clone(), setup, pass.picture.changes)?;
            if picture.refresh.rate(setup) < pass.clock.rate {
                break;
            }
            history.push_front(Pass { picture: Arc::new(picture), echo: None, ..pass.clone() });
        }
        Ok(history)
    }
}

/// How much memory a pass holds, in strokes.
fn weight(pass: &Pass) -> usize {
    pass.picture.refresh.strokes.len() + pass.picture.list.primitives() + 16
}

fn too_many_refreshes(count: u64) -> Diagnostic {
    Diagnostic::error(format!("reaching that time takes {} refreshes, and the limit is 1 million", grouped(count)))
        .hint("ask for an earlier --at; a file with no VAR, on a tube that does not store, can jump to any time")
}
