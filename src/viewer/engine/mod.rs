//! Runs the emulator a window frame at a time, and does no more than has changed.

mod clock;
mod marks;
mod painter;
mod prober;

use std::sync::Arc;

pub use clock::FRAME_RATE;

use self::clock::FrameClock;
use self::painter::{Moment, Painter};
use self::prober::Prober;
use super::readings::Readings;
use super::request::{Playback, Request, Settings, Side};
use crate::diagnostic::Outcome;
use crate::emulator::{Action, Emulator, Event, Parts, Pass, Scene};
use crate::setup::Tube;
use crate::tube::{Camera, Coating};
use crate::units::Seconds;
use crate::vector::ERASE_TIME;

/// The beams are marked once a refresh takes this many frames.
const SLOW_MOTION_FRAMES: f64 = 30.0;

/// For a step that is shown as it happens, and not held.
const STEP_SHUTTER: Seconds = Seconds(1e-8);

/// A refresh of which only the first `commands` are drawn.
#[derive(Clone)]
struct Step {
    pass: Pass,
    start: Seconds,
    commands: usize,
}

pub struct Engine {
    scene: Scene,
    settings: Settings,
    emulator: Emulator,
    clock: FrameClock,
    step: Option<Step>,
    /// The refresh that the tubes show.
    shown: Option<Pass>,
    /// Whether the tubes are lit steadily, and so have lost their history.
    is_held: bool,
    painter: Painter,
    prober: Prober,
    readings: Readings,
}

impl Engine {
    pub fn new(Request { scene, settings }: &Request) -> Self {
        let mut scene = scene.clone();
        scene.setup = settings.setup;
        let parts = Parts { vector_tube: vector_camera(settings), raster_tube: true, history: true, ..Parts::none() };
        Self {
            settings: *settings,
            emulator: Emulator::new(&scene, parts),
            clock: FrameClock::at(Seconds::ZERO),
            step: None,
            shown: None,
            is_held: false,
            painter: Painter::default(),
            prober: Prober::default(),
            readings: Readings::dark(scene.source.clone()),
            scene,
        }
    }

    /// Whether time can pass with no call to [`frame`](Self::frame).
    pub fn is_at_rest(&self) -> bool {
        !self.is_running() || self.readings.is_settled && self.emulator.is_final()
    }

    fn is_running(&self) -> bool {
        self.settings.playback == Playback::Running && self.readings.fault.is_none()
    }

    /// Moves on by `ticks` frames, unless paused. Gives the readings if they have changed.
    pub fn frame(&mut self, request: &Request, actions: Vec<Action>, ticks: u32) -> Option<&Readings> {
        let (before, wanted) = (self.settings, request.settings);
        if (wanted.loads, wanted.restarts) != (before.loads, before.restarts) {
            self.start_again(request);
        }
        let before = std::mem::replace(&mut self.settings, wanted);
        let time = self.clock.frame().end;
        actions.into_iter().for_each(|action| self.emulator.sense(Event { time, action }));
        let has_changed = self.update(&before, ticks).unwrap_or_else(|fault| {
            self.readings.fault.get_or_insert(self.scene.error(fault));
            true
        });
        has_changed.then_some(&self.readings)
    }

    /// A paused file that is edited stays at its moment, if it can be run from there.
    fn start_again(&mut self, request: &Request) {
        let old = std::mem::replace(self, Self::new(request));
        let remembers = self.scene.program().is_some_and(|program| program.has_variables());
        let is_paused = self.settings.playback == Playback::Paused && old.settings.restarts == self.settings.restarts;
        if is_paused && !remembers && self.scene.setup.tube != Tube::Storage {
            self.clock = old.clock;
        }
        (self.readings.panes, self.readings.captions) = (old.readings.panes, old.readings.captions);
    }

    fn update(&mut self, before: &Settings, ticks: u32) -> Outcome<bool> {
        let settings = self.settings;
        let mut is_stale = self.shown.is_none() && self.readings.fault.is_none();
        is_stale |= settings.setup != before.setup || settings.shot.is_steady != before.shot.is_steady;
        if settings.setup != before.setup {
            self.change_setup()?;
        }
        if vector_camera(&settings) != vector_camera(before) {
            self.emulator.aim(vector_camera(&settings));
            is_stale = true;
        }
        if self.is_running() {
            is_stale |= self.step.take().is_some() || settings.speed != before.speed;
            self.run(before.speed, ticks);
        } else if self.readings.fault.is_none() {
            is_stale |= settings.steps != before.steps;
            (before.steps..settings.steps).try_for_each(|_| self.step_on())?;
        }
        let is_first = self.shown.is_none() || settings.setup != before.setup;
        let is_relit = (is_stale || self.is_running() && ticks > 0) && self.light(is_stale)?;
        let Some(pass) = self.shown.clone() else { return Ok(false) };
        if is_first {
            self.readings.warnings = self.scene.warnings(&pass.picture).into();
        }
        let is_repainted = is_relit || settings.shot != before.shot;
        if is_repainted {
            let moment = self.moment();
            self.painter.paint(&mut self.emulator, &pass, moment, &settings, &mut self.readings)?;
        }
        let has_changed = is_repainted || settings.probe != before.probe || settings.playback != before.playback;
        if has_changed {
            let commands = self.step.as_ref().map_or(usize::MAX, |step| step.commands);
            let probed =
                settings.probe.map(|probe| self.prober.probe(probe, &pass, commands, &settings, &mut self.emulator));
            (self.readings.probed, self.readings.time) = (probed.transpose()?, self.clock.frame().end);
        }
        Ok(has_changed)
    }

    fn change_setup(&mut self) -> Outcome<()> {
        self.scene.setup = self.settings.setup;
        (self.painter, self.prober) = Default::default();
        self.emulator.change_setup(self.settings.setup)?;
        if let Some(step) = &mut self.step {
            step.pass = self.emulator.pass_at(step.start)?;
            step.commands = step.commands.min(step.pass.picture.list.items().len());
        }
        Ok(())
    }

    fn run(&mut self, speed_before: f64, ticks: u32) {
        // On slowing down, an idle beam would keep the user waiting minutes for its next refresh.
        if let Some(pass) = self.shown.as_ref().filter(|_| self.settings.speed < speed_before && self.is_slow_motion())
        {
            let now = self.clock.frame().end;
            let refresh = pass.refresh_at(now);
            if now > refresh.start + pass.strokes().draw_time() {
                self.clock = FrameClock::at(refresh.end.max(now));
            }
        }
        self.clock.advance(ticks, self.settings.speed);
    }

    fn is_slow_motion(&self) -> bool {
        Seconds(self.settings.speed / FRAME_RATE) * SLOW_MOTION_FRAMES < self.settings.setup.period()
    }

    /// The first step goes on from the beam if that was being followed, or else from the refresh's start.
    fn step_on(&mut self) -> Outcome<()> {
        let mut step = match self.step.take() {
            Some(step) => step,
            // What is stored cannot be taken back, so the steps start with the next refresh.
            None if self.accumulates() => {
                let now = self.clock.frame().end;
                let start = self.emulator.pass_at(now)?.refresh_at(now).end;
                Step { pass: self.emulator.pass_at(start)?, start, commands: 0 }
            }
            None => {
                let (frame, is_followed) = (self.clock.frame(), self.is_slow_motion());
                let pass = self.emulator.pass_at(frame.start)?;
                let start = pass.refresh_at(frame.start).start;
                let commands = if is_followed { pass.picture.refresh.command_at(frame.start - start) } else { 0 };
                Step { pass, start, commands }
            }
        };
        if step.commands >= step.pass.picture.list.items().len() {
            let start = step.pass.refresh_at(step.start).end;
            step = Step { pass: self.emulator.pass_at(start)?, start, commands: 0 };
        }
        let ends = &step.pass.picture.refresh.ends;
        step.commands = ends.len().min(step.commands + 1);
        self.clock = FrameClock::at(step.start + ends[..step.commands].last().copied().unwrap_or_default());
        self.step = Some(step);
        Ok(())
    }

    /// Brings the tubes up to the clock, and says whether they look any different.
    fn light(&mut self, is_stale: bool) -> Outcome<bool> {
        let frame = self.clock.frame();
        let was_settled = std::mem::take(&mut self.readings.is_settled) && !is_stale;
        let is_steady = self.settings.shot.is_steady && !self.accumulates();
        let held = match (&self.step, &self.readings.fault) {
            (Some(_), None) if self.accumulates() => None,
            (Some(step), _) => Some((step.pass.clone(), step.commands)),
            (None, Some(_)) if self.shown.is_none() => return Ok(false),
            (None, Some(_)) => self.shown.clone().map(|pass| (pass, usize::MAX)),
            (None, None) if was_settled || is_steady || frame.is_empty() => {
                let pass = self.emulator.pass_at(frame.start)?;
                let is_same = self.shown.as_ref().is_some_and(|shown| Arc::ptr_eq(&shown.picture, &pass.picture));
                if is_same && !is_stale && !frame.is_empty() {
                    self.readings.is_settled = was_settled || self.emulator.is_final();
                    return Ok(self.readings.is_settled != was_settled);
                }
                (is_steady || frame.is_empty()).then_some((pass, usize::MAX))
            }
            (None, None) => None,
        };
        if std::mem::replace(&mut self.is_held, held.is_some()) && held.is_none() {
            self.emulator.relight();
        }
        let pass = match held {
            Some((pass, commands)) => self.emulator.hold(&pass, commands).map(|()| pass)?,
            None => match &self.step {
                Some(step) => {
                    self.emulator.expose(frame.start - STEP_SHUTTER, frame.start, true).map(|_| step.pass.clone())?
                }
                None => self.emulator.expose(frame.start, self.shutter_close(), true)?,
            },
        };
        self.readings.is_settled = !self.is_held && self.has_settled(&pass);
        self.shown = Some(pass);
        Ok(true)
    }

    /// Whether the tube shows many refreshes at once, so that holding one would lose the rest.
    fn accumulates(&self) -> bool {
        self.settings.setup.tube == Tube::Storage && self.shown.as_ref().is_some_and(|pass| pass.picture.changes)
    }

    fn shutter_close(&self) -> Seconds {
        let frame = self.clock.frame();
        frame.end.min(frame.start + self.settings.setup.period())
    }

    /// Whether each frame holds one whole refresh of a picture that has long been the same.
    fn has_settled(&self, pass: &Pass) -> bool {
        let (setup, frame) = (&self.settings.setup, self.clock.frame());
        let keeps_up = pass.strokes().rate(setup) == setup.refresh_hz && !setup.scan.interlace;
        let memory =
            Coating::of(setup).memory() + if setup.tube == Tube::Storage { ERASE_TIME } else { setup.period() };
        let is_whole = self.settings.speed * setup.refresh_hz >= FRAME_RATE;
        keeps_up && is_whole && frame.start > self.emulator.unchanged_since() + memory
    }

    fn moment(&self) -> Moment {
        match &self.step {
            Some(step) => step.commands.checked_sub(1).map_or(Moment::Whole, Moment::Command),
            None if self.is_slow_motion() && !self.is_held => Moment::Instant(self.clock.frame().start),
            None => Moment::Whole,
        }
    }
}

fn vector_camera(settings: &Settings) -> Option<Camera> {
    settings.shot.panes.has(Side::Vector).then_some(settings.shot.camera)
}
