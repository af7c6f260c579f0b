//! Runs the emulator one window frame at a time, and recomputes only what has changed.

mod clock;
#[cfg(feature = "cli")]
pub mod hearing;
mod inside;
mod numerals;
mod pane_renderer;
mod parameters;
mod picker;
mod pixel_overlay;
mod selection;
#[cfg(feature = "cli")]
mod shown;
mod state;
mod stepping;

use std::sync::Arc;

pub use clock::FRAME_RATE;

use self::clock::FrameClock;
use self::pane_renderer::{BeamOverlay, PaneRenderer};
use self::picker::Picker;
use self::state::{Lighting, Mode, Tubes};
use super::output::{EngineOutput, Recorded};
use super::request::{EngineInput, Playback, Request, Settings, Side};
use crate::base::diagnostic::Result;
use crate::base::units::Seconds;
use crate::emulator::{Components, Emulator, Frame, Pass, Scene};
use crate::model::setup::Tube;
use crate::render::{RACE_DURATION, Race};
use crate::tube::{Camera, PhosphorModel};
use crate::vector::ERASE_TIME;

/// The beams are marked when a refresh takes more than this many frames.
const SLOW_MOTION_FRAMES: f64 = 30.0;

/// The exposure time for a step on a storage tube, which cannot be held.
const STEP_SHUTTER: Seconds = Seconds(1e-8);

pub struct Engine {
    scene: Scene,
    settings: Settings,
    emulator: Emulator,
    clock: FrameClock,
    mode: Mode,
    tubes: Tubes,
    pane_renderer: PaneRenderer,
    picker: Picker,
    output: EngineOutput,
    recorded: Vec<Recorded>,
}

impl Engine {
    pub fn new(Request { scene, settings }: &Request) -> Self {
        let mut scene = scene.clone();
        scene.setup = settings.setup;
        let components =
            Components { vector_tube: vector_camera(settings), raster_tube: true, history: true, ..Components::none() };
        Self {
            settings: *settings,
            emulator: Emulator::new(&scene, components),
            clock: FrameClock::at(Seconds::ZERO),
            mode: Mode::Continuous,
            tubes: Tubes::Dark,
            pane_renderer: PaneRenderer::default(),
            picker: Picker::default(),
            output: EngineOutput::blank(scene.source.clone()),
            recorded: Vec::new(),
            scene,
        }
    }

    /// The input that the last call of [`advance`](Self::advance) gave to the program.
    pub fn recorded(&self) -> &[Recorded] {
        &self.recorded
    }

    /// Whether the host may stop calling [`advance`](Self::advance) until the request changes.
    pub fn is_idle(&self) -> bool {
        if let Mode::Racing(race) = &self.mode {
            return !self.is_running() || race.is_finished();
        }
        if matches!(self.mode, Mode::Inside(_)) {
            return !self.is_running();
        }
        let is_waiting = self.mode.has_failed() && self.scene.queue().is_some();
        !is_waiting && (!self.is_running() || self.tubes.is_settled() && self.emulator.is_final())
    }

    fn is_running(&self) -> bool {
        self.settings.playback == Playback::Running && !self.mode.has_failed()
    }

    /// Advances by `ticks` frames, unless paused. Returns the output if it has changed.
    pub fn advance(&mut self, request: &Request, inputs: Vec<EngineInput>, ticks: u32) -> Option<&EngineOutput> {
        let before = self.settings;
        let requested = request.settings;
        self.recorded.clear();
        if (requested.load_count, requested.restart_count) != (before.load_count, before.restart_count) {
            self.restart(request);
        } else if requested.parameter_count != before.parameter_count {
            self.change_parameters(request);
        } else if self.mode.has_failed() && self.scene.queue().is_some_and(|queue| !queue.is_empty()) {
            self.resume_stream();
        }
        let before = std::mem::replace(&mut self.settings, requested);
        let time = self.clock.frame().end;
        let mut own_inputs = Vec::new();
        for input in inputs {
            match input {
                EngineInput::Program(action) => {
                    self.recorded.push(Recorded::Event(self.emulator.add_action(time, action)))
                }
                _ => own_inputs.push(input),
            }
        }
        let has_changed = self.update(&before, &own_inputs, ticks).unwrap_or_else(|error| {
            self.output.inside = None;
            self.mode = Mode::Failed(self.mode.take_step());
            self.output.error.get_or_insert(self.scene.error(error));
            true
        });
        self.output.is_settled = self.tubes.is_settled();
        let printed = std::mem::replace(&mut self.output.printed, self.scene.console.recent());
        (has_changed || printed != self.output.printed).then_some(&self.output)
    }

    /// A stream outlives a picture that is too much for the tubes.
    fn resume_stream(&mut self) {
        if let Ok(time) = self.emulator.abandon_picture() {
            self.clock = FrameClock::at(time);
            self.mode = Mode::Continuous;
            self.tubes = Tubes::Dark;
            self.output.error = None;
        }
    }

    /// If a paused file is edited, it keeps its time, unless its picture depends on earlier refreshes.
    fn restart(&mut self, request: &Request) {
        let old = std::mem::replace(self, Self::new(request));
        if old.settings.restart_count != self.settings.restart_count
            && old.settings.load_count == self.settings.load_count
        {
            self.scene.console.restart();
        }
        self.recorded.push(Recorded::Restart);
        self.record_parameters(Seconds::ZERO, self.scene.config.parameters.clone());
        let has_state = self.scene.has_variables() || self.scene.queue().is_some();
        let is_paused =
            self.settings.playback == Playback::Paused && old.settings.restart_count == self.settings.restart_count;
        if is_paused && !has_state && self.scene.setup.tube != Tube::Storage {
            self.clock = old.clock;
        }
        self.output.panes = old.output.panes;
        self.output.captions = old.output.captions;
    }

    fn update(&mut self, before: &Settings, inputs: &[EngineInput], ticks: u32) -> Result<bool> {
        let settings = self.settings;
        let mut is_dirty = self.tubes.pass().is_none() && !self.mode.has_failed();
        is_dirty |= settings.setup != before.setup || settings.view.is_steady != before.view.is_steady;
        is_dirty |= settings.parameter_count != before.parameter_count;
        if settings.setup != before.setup {
            self.change_setup()?;
        }
        if vector_camera(&settings) != vector_camera(before) {
            self.emulator.set_camera(vector_camera(&settings));
            is_dirty = true;
        }
        if matches!(self.mode, Mode::Racing(_)) && !settings.is_racing {
            self.mode = Mode::Continuous;
            is_dirty = true;
            self.rewind_storage()?;
        }
        match settings.memory_rows {
            Some(rows) if !self.mode.has_failed() => {
                is_dirty |= settings.speed != before.speed || settings.memory_rows != before.memory_rows;
                is_dirty |= self.inspect(rows, inputs, ticks, is_dirty)?;
            }
            None if before.memory_rows.is_some() => {
                self.close_inspection()?;
                is_dirty = true;
            }
            _ => {}
        }
        if matches!(self.mode, Mode::Inside(_)) {
            // It has run and stepped already.
        } else if settings.is_racing && !self.mode.has_failed() {
            is_dirty |= self.race(ticks)?;
        } else if self.is_running() {
            is_dirty |= self.mode.take_step().is_some() || settings.speed != before.speed;
            self.run(before.speed, ticks);
        } else if !self.mode.has_failed() {
            for input in inputs {
                if let EngineInput::Step(step) = input {
                    self.step(*step)?;
                    is_dirty = true;
                }
            }
        }
        let is_first = self.tubes.pass().is_none() || settings.setup != before.setup;
        let has_new_light = (is_dirty || self.is_running() && ticks > 0) && self.update_tubes(is_dirty)?;
        let Some(pass) = self.tubes.pass().cloned() else { return Ok(false) };
        let scene = self.scene.of(&pass.picture);
        if is_first || !Arc::ptr_eq(&scene.source, &self.output.source) {
            self.output.warnings = scene.warnings(&pass.picture).into();
            self.output.source = scene.source.clone();
            self.output.picture = pass.picture.scene.clone().map(|scene| (scene, settings.load_count));
        }
        let is_repainted = has_new_light || settings.view != before.view;
        if is_repainted {
            let beam_time = (self.is_slow_motion() && !self.tubes.is_held()).then(|| self.clock.frame().start);
            let beam_overlay = beam_overlay(&self.mode, beam_time);
            self.pane_renderer.paint(&mut self.emulator, &pass, beam_overlay, &settings, &mut self.output)?;
            // Stepping by pixel has marks of its own.
            if self.mode.step().is_none_or(|step| step.pixel.is_none()) {
                let commands = self.mode.step().map_or(usize::MAX, |step| step.commands);
                selection::mark(&pass.picture, commands, &settings, &mut self.picker, &mut self.output)?;
            }
            self.show_inspection()?;
        }
        let has_changed = is_repainted || settings.pick != before.pick || settings.playback != before.playback;
        if has_changed {
            let step = self.mode.step();
            let picked = settings.pick.map(|pick| self.picker.pick(pick, &pass, step, &settings, &mut self.emulator));
            self.output.picked = picked.transpose()?;
            self.output.time = self.clock.frame().end;
        }
        Ok(has_changed)
    }

    fn change_setup(&mut self) -> Result<()> {
        self.scene.setup = self.settings.setup;
        (self.pane_renderer, self.picker) = Default::default();
        self.emulator.change_setup(self.settings.setup)?;
        self.renew_step()
    }

    /// Starts the race, or continues it. Returns whether the beams have moved.
    fn race(&mut self, ticks: u32) -> Result<bool> {
        let ticks = if self.is_running() { ticks } else { 0 };
        if let Mode::Racing(race) = &mut self.mode {
            let has_moved = ticks > 0 && !race.is_finished();
            race.elapsed += Seconds(f64::from(ticks) / FRAME_RATE);
            return Ok(has_moved);
        }
        let pass = self.emulator.pass_at(self.clock.frame().start)?;
        self.mode = Mode::Racing(Box::new(Race::new(pass, &self.settings.setup, RACE_DURATION)?));
        Ok(true)
    }

    /// A storage tube cannot undo what it has drawn. This blanks it, so that the next exposure replays its history.
    fn rewind_storage(&mut self) -> Result<()> {
        if self.is_accumulating() { self.emulator.change_setup(self.settings.setup) } else { Ok(()) }
    }

    fn run(&mut self, speed_before: f64, ticks: u32) {
        // After slowing down, skip to the next refresh if the beam is idle. The wait could otherwise take minutes.
        if self.settings.speed < speed_before
            && self.is_slow_motion()
            && let Some(pass) = self.tubes.pass()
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

    /// Brings the tubes up to the clock. Returns whether the panes must be painted again.
    fn update_tubes(&mut self, is_dirty: bool) -> Result<bool> {
        if let Mode::Racing(race) = &self.mode {
            if is_dirty {
                race.expose(&mut self.emulator)?;
                self.tubes =
                    Tubes::Lit { pass: race.pass.clone(), lighting: Lighting::Held, is_settled: race.is_finished() };
            }
            return Ok(is_dirty);
        }
        if let Mode::Inside(inspection) = &self.mode {
            if is_dirty {
                inside::expose(inspection, &mut self.emulator, &self.settings)?;
                self.tubes =
                    Tubes::Lit { pass: inspection.race.pass.clone(), lighting: Lighting::Held, is_settled: false };
            }
            return Ok(is_dirty);
        }
        let frame = self.clock.frame();
        let was_settled = self.tubes.is_settled() && !is_dirty;
        self.tubes.set_settled(false);
        let is_steady = self.settings.view.is_steady && !self.is_accumulating();
        match &self.mode {
            Mode::Stepping(step) if self.is_accumulating() => {
                let pass = step.pass.clone();
                self.expose(Frame::between(frame.start - STEP_SHUTTER, frame.start), Some(pass))?;
            }
            Mode::Stepping(step) | Mode::Failed(Some(step)) => {
                self.hold(step.pass.clone(), step.complete_commands())?
            }
            Mode::Failed(None) => {
                let Some(pass) = self.tubes.pass() else { return Ok(false) };
                self.hold(pass.clone(), usize::MAX)?;
            }
            Mode::Continuous if was_settled || is_steady || frame.is_empty() => {
                let pass = self.emulator.pass_at(frame.start)?;
                let is_same = self.tubes.pass().is_some_and(|shown| Arc::ptr_eq(&shown.picture, &pass.picture));
                if is_same && !is_dirty && !frame.is_empty() {
                    self.tubes.set_settled(was_settled || self.emulator.is_final());
                    return Ok(self.tubes.is_settled() != was_settled);
                } else if is_steady || frame.is_empty() {
                    self.hold(pass, usize::MAX)?;
                } else {
                    self.expose(self.frame(), None)?;
                }
            }
            Mode::Continuous | Mode::Racing(_) | Mode::Inside(_) => self.expose(self.frame(), None)?,
        }
        Ok(true)
    }

    fn hold(&mut self, pass: Pass, commands: usize) -> Result<()> {
        self.tubes.set_lighting(Lighting::Held);
        self.emulator.expose_still(&pass, commands)?;
        self.tubes = Tubes::Lit { pass, lighting: Lighting::Held, is_settled: false };
        Ok(())
    }

    /// The refresh on screen becomes `stepped`, or else the one that is in progress when the frame opens.
    fn expose(&mut self, frame: Frame, stepped: Option<Pass>) -> Result<()> {
        if self.tubes.is_held() {
            self.tubes.set_lighting(Lighting::Exposed);
            self.emulator.reset_tubes();
        }
        let exposed = self.emulator.expose(frame, false)?;
        let pass = stepped.unwrap_or(exposed);
        self.tubes = Tubes::Lit { is_settled: self.has_settled(&pass), pass, lighting: Lighting::Exposed };
        Ok(())
    }

    /// Whether the tube shows many refreshes at once, so that holding one would lose the rest.
    fn is_accumulating(&self) -> bool {
        self.settings.setup.tube == Tube::Storage && self.tubes.pass().is_some_and(|pass| pass.picture.changes)
    }

    fn frame(&self) -> Frame {
        let times = self.clock.frame();
        Frame { open: times.start, next_open: Some(times.end), shutter: None, speed: self.settings.speed }
    }

    /// Whether each frame contains one whole refresh, and the picture has been the same for longer than the afterglow.
    fn has_settled(&self, pass: &Pass) -> bool {
        let setup = &self.settings.setup;
        let frame = self.clock.frame();
        let keeps_up = pass.strokes().rate(setup) == setup.refresh_hz && !setup.scan.interlace;
        let memory =
            PhosphorModel::of(setup).memory() + if setup.tube == Tube::Storage { ERASE_TIME } else { setup.period() };
        let is_whole = [setup.period(), setup.raster_period()]
            .into_iter()
            .all(|period| self.frame().exposure(period).shutter() >= period * 0.999);
        keeps_up && is_whole && frame.start > self.emulator.unchanged_since() + memory
    }
}

/// `time` is given if the beams are slow enough to follow.
fn beam_overlay(mode: &Mode, time: Option<Seconds>) -> BeamOverlay<'_> {
    match (mode, mode.step()) {
        (Mode::Racing(race), _) => BeamOverlay::Race(race),
        (Mode::Inside(inspection), _) => BeamOverlay::Race(&inspection.race),
        (_, Some(step)) if step.commands == 0 => BeamOverlay::None,
        (_, Some(step)) => BeamOverlay::AfterCommand(step.commands - 1, step.pixel.as_ref()),
        (_, None) => time.map_or(BeamOverlay::None, BeamOverlay::AtTime),
    }
}

fn vector_camera(settings: &Settings) -> Option<Camera> {
    settings.view.panes.has(Side::Vector).then_some(settings.view.camera)
}
