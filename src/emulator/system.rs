//! Plays a scene's timeline on the two tubes.

use std::sync::Arc;

use fearless_simd::Level;

use super::displays::{Displays, Frame, RasterDriver, TimedTube, work_limit_error};
use super::scene::{Action, Event, Scene};
use super::timeline::{Pass, Picture, Retention, StoredShapes, Timeline};
use crate::base::diagnostic::Result;
use crate::base::units::Seconds;
use crate::model::beep::Beep;
use crate::model::setup::{Setup, Tube};
use crate::raster::FrameBuffer;
use crate::tube::{Camera, Exposure, PhosphorModel, RasterTube, VectorTube};

/// The cost of writing one refresh to a storage tube, in evaluation steps.
const STEPS_PER_STORED_REFRESH: u64 = 15_000;
const STORED_PIXELS_PER_STEP: u64 = 64;

/// Which components to emulate. The others cost nothing.
#[derive(Clone, Copy, Debug)]
pub struct Components {
    pub vector_tube: Option<Camera>,
    pub raster_tube: bool,
    /// Whether to keep recent refreshes, so that they can be replayed after a zoom.
    pub history: bool,
    pub level: Level,
}

impl Components {
    pub fn none() -> Self {
        Self { vector_tube: None, raster_tube: false, history: false, level: simd_level() }
    }
}

/// The widest SIMD that the processor has. The benchmark can ask for a narrower one.
fn simd_level() -> Level {
    let best = Level::new();
    #[cfg(all(feature = "unstable-bench", target_arch = "x86_64"))]
    match std::env::var("RANDSCAN_SIMD").as_deref() {
        Ok("avx2") => return best.as_avx2().map_or(best, fearless_simd::Simd::level),
        Ok("sse4.2") => return best.as_sse4_2().map_or(best, fearless_simd::Simd::level),
        _ => {}
    }
    best
}

impl Scene {
    /// The pass that is in progress at `time`.
    pub fn pass_at(&self, time: Seconds) -> Result<Pass> {
        Emulator::new(self, Components::none()).pass_at(time)
    }

    /// What the vector display shows at `time`. On a storage tube, that includes what earlier refreshes have left.
    pub fn shown_at(&self, time: Seconds) -> Result<Arc<Picture>> {
        Ok(Emulator::new(self, Components::none()).accumulated_pass_at(time)?.picture)
    }
}

pub struct Emulator {
    setup: Setup,
    /// How long the phosphor glows.
    afterglow: Seconds,
    components: Components,
    timeline: Timeline,
    raster_driver: RasterDriver,
    stored: StoredShapes,
    pub displays: Displays,
}

impl Emulator {
    pub fn new(scene: &Scene, components: Components) -> Self {
        let retention = if components.history { Retention::Glowing } else { Retention::Latest };
        let setup = scene.setup;
        let timeline = Timeline::new(scene, retention);
        let raster_driver = RasterDriver::new(setup);
        let stored = StoredShapes::default();
        let afterglow = PhosphorModel::of(&setup).memory();
        let mut emulator =
            Self { setup, afterglow, components, timeline, raster_driver, stored, displays: Displays::default() };
        emulator.reset_tubes();
        emulator
    }

    /// Replaces both tubes with dark ones. The next exposure replays the recent past on them.
    pub fn reset_tubes(&mut self) {
        self.displays.raster =
            self.components.raster_tube.then(|| TimedTube::dark(RasterTube::new(&self.setup, self.components.level)));
        self.set_camera(self.components.vector_tube);
    }

    /// Resets only the vector tube, with another camera.
    pub fn set_camera(&mut self, camera: Option<Camera>) {
        self.components.vector_tube = camera;
        self.displays.vector =
            camera.map(|camera| TimedTube::dark(VectorTube::new(&self.setup, camera, self.components.level)));
    }

    /// Continues the same run of the program with another set-up.
    pub fn change_setup(&mut self, setup: Setup) -> Result<()> {
        self.timeline.change_setup(setup)?;
        self.setup = setup;
        self.raster_driver = RasterDriver::new(setup);
        self.afterglow = PhosphorModel::of(&setup).memory();
        self.reset_tubes();
        Ok(())
    }

    /// Continues the same run with another program, at about `time`. Returns the start of that program's first refresh.
    pub fn replace_scene(&mut self, scene: &Scene, time: Seconds) -> Result<Seconds> {
        self.timeline.replace_scene(scene, time)
    }

    /// After an error, lets a stream go on with its next picture and the same `VAR`s. Returns the time.
    pub fn abandon_picture(&mut self) -> Result<Seconds> {
        self.raster_driver = RasterDriver::new(self.setup);
        self.reset_tubes();
        self.timeline.abandon_picture()
    }

    /// Adds a live key or pen action. Returns the event that has the same effect in an event file.
    pub fn add_action(&mut self, time: Seconds, action: Action) -> Event {
        self.timeline.add_action(time, action)
    }

    /// Runs the program up to `time` without lighting the tubes. Returns the pass in progress at that time.
    pub fn pass_at(&mut self, time: Seconds) -> Result<Pass> {
        // A tube that is reset needs the refreshes that still glow.
        let glowing = if self.components.history { self.afterglow } else { Seconds::ZERO };
        self.timeline.play(time - glowing..time, time, |_| Ok(0))
    }

    /// Like [`pass_at`](Self::pass_at), but on a storage tube the picture also holds what earlier refreshes left.
    pub fn accumulated_pass_at(&mut self, time: Seconds) -> Result<Pass> {
        if self.setup.tube != Tube::Storage {
            return self.pass_at(time);
        }
        // A pass is stored only when the next one begins, so a picture that never changes is not copied.
        let stored = &mut self.stored;
        let mut previous = None::<Pass>;
        let pass = self.timeline.play(Seconds::ZERO..time, time, |pass| {
            if pass.is_write_through_only() {
                return Ok(0);
            }
            previous.replace(pass.clone()).map_or(Ok(0), |previous| stored.add(&previous))
        })?;
        if let Some(latest) = previous
            && pass.picture.changes
        {
            stored.add(&latest)?;
        }
        Ok(match stored.merged_with(&pass.picture.list)? {
            Some(list) => pass.with_picture(Arc::new(pass.picture.with_list(list, &self.setup)?)),
            None => pass,
        })
    }

    /// The frame buffer after the refresh in progress at `time` is drawn.
    pub fn frame_buffer_at(&mut self, time: Seconds) -> Result<&FrameBuffer> {
        let raster_driver = &mut self.raster_driver;
        let is_kept = self.setup.tube == Tube::Storage;
        let mut draw = |pass: &Pass| raster_driver.draw(pass, pass.picture.list.items().len());
        let since = if is_kept { Seconds::ZERO } else { time };
        let pass = self.timeline.play(since..time, time, |pass| if is_kept { draw(pass) } else { Ok(0) })?;
        draw(&pass).map_err(|error| pass.picture.locate(error))?;
        Ok(self.raster_driver.buffer())
    }

    /// The frame buffer as the raster tube last read it.
    pub fn frame_buffer(&mut self) -> &FrameBuffer {
        self.raster_driver.buffer()
    }

    /// Makes a still: lights the tubes with the first `commands` of a refresh, as if it repeated forever. Call
    /// [`reset_tubes`](Self::reset_tubes) before the next normal exposure.
    pub fn expose_still(&mut self, pass: &Pass, commands: usize) -> Result<()> {
        let Picture { refresh, list, .. } = &*pass.picture;
        let commands = commands.min(list.items().len());
        if let Some(vector) = &mut self.displays.vector {
            let until = refresh.ends[..commands].last().copied().unwrap_or_default();
            vector.tube.expose_still(refresh, until).map_err(|exceeded| work_limit_error(pass, exceeded))?;
        }
        if let Some(raster) = &mut self.displays.raster {
            self.raster_driver.redraw(pass, commands).map_err(|error| pass.picture.locate(error))?;
            raster.tube.expose_still(self.raster_driver.buffer());
        }
        Ok(())
    }

    /// Like [`expose_still`](Self::expose_still), but the vector beam and the raster beam each stop at their own time
    /// in the refresh.
    pub fn expose_partly_drawn(&mut self, pass: &Pass, [vector_time, raster_time]: [Seconds; 2]) -> Result<()> {
        let Picture { refresh, list, .. } = &*pass.picture;
        if let Some(vector) = &mut self.displays.vector {
            vector.tube.expose_still(refresh, vector_time).map_err(|exceeded| work_limit_error(pass, exceeded))?;
        }
        if let Some(raster) = &mut self.displays.raster {
            self.raster_driver.redraw(pass, list.items().len())?;
            raster.tube.expose_partly_scanned(self.raster_driver.buffer(), raster_time);
        }
        Ok(())
    }

    /// Collects the light of a frame. Returns the pass in progress when it opens.
    ///
    /// With `runs_ahead`, another core runs the program up to the next frame while the tubes are lit. That frame must
    /// then be the next, with no new input before it.
    pub fn expose(&mut self, frame: Frame, runs_ahead: bool) -> Result<Pass> {
        let exposures = [
            self.displays.vector.as_ref().map(|_| frame.exposure(self.setup.period())),
            self.displays.raster.as_ref().map(|_| frame.exposure(self.setup.raster_period())),
        ];
        let is_preview = exposures.iter().flatten().any(|exposure| !exposure.advances);
        // A copy of the timeline would take a stream's pictures from the real one. So a short overlap is only kept.
        let is_kept = is_preview && frame.next_open.is_some() && frame.shutter.is_none();
        self.timeline.keep_for(is_kept.then_some(frame.open));
        if is_preview && frame.next_open.is_some() {
            // The next frame opens before this one closes, so such a tube moves only as far as this one's start.
            let up_to_start = |exposure: Exposure| Exposure { close: frame.open, advances: true, ..exposure };
            let overlapping = exposures.map(|each| each.filter(|exposure| !exposure.advances).map(up_to_start));
            self.light(frame.open, overlapping, false, None)?;
        }
        let ahead = if runs_ahead { frame.next_open } else { None };
        self.light(frame.open, exposures, is_preview && !is_kept, ahead)
    }

    /// Runs the program, or a copy of it, and gives the tubes all that is drawn until their shutters close.
    fn light(
        &mut self,
        open: Seconds,
        exposures: [Option<Exposure>; 2],
        runs_copy: bool,
        next_open: Option<Seconds>,
    ) -> Result<Pass> {
        // Each of the many parallel steps starts much sooner on a thread of the pool.
        rayon::scope(|_| {
            let played = self.play(open, exposures, runs_copy, next_open.is_some());
            let ahead = if played.is_ok() { next_open.map(|open| self.replay_start(open)..open) } else { None };
            let finish = || {
                let pass = played.and_then(|(pass, last)| {
                    last.map(|last| self.displays.add(&last, &mut self.raster_driver)).transpose().map(|_| pass)
                });
                self.displays.finish();
                pass
            };
            rayon::join(|| ahead.map(|times| self.timeline.run_ahead(times)), finish).1
        })
    }

    /// With `holds_last`, the last pass is returned too, for the caller to add while the program runs ahead.
    fn play(
        &mut self,
        open: Seconds,
        exposures: [Option<Exposure>; 2],
        runs_copy: bool,
        holds_last: bool,
    ) -> Result<(Pass, Option<Pass>)> {
        let close = exposures.iter().flatten().fold(open, |close, exposure| close.max(exposure.close));
        let times = self.replay_start(open)..close;
        self.displays.begin(exposures);
        let storage_work = match (self.setup.tube, self.components.vector_tube) {
            (Tube::Storage, Some(camera)) => {
                STEPS_PER_STORED_REFRESH + camera.pane.area() as u64 / STORED_PIXELS_PER_STEP
            }
            _ => 0,
        };
        let mut copy = runs_copy.then(|| self.timeline.clone());
        let mut held = None;
        let pass = copy.as_mut().unwrap_or(&mut self.timeline).play(times, open, |pass| {
            let due = if holds_last { held.replace(pass.clone()) } else { Some(pass.clone()) };
            Ok(storage_work + due.map_or(Ok(0), |due| self.displays.add(&due, &mut self.raster_driver))?)
        })?;
        Ok((pass, held))
    }

    /// The time from which the tubes must be given what is drawn, for an exposure that opens at `open`.
    fn replay_start(&self, open: Seconds) -> Seconds {
        let from = self.displays.now().min(open);
        if self.setup.tube == Tube::Storage { from } else { from.max(open - self.afterglow) }
    }

    /// The beeps of the refreshes that have been run since the last call, each with its time.
    pub fn take_beeps(&mut self) -> Vec<(Seconds, Beep)> {
        self.timeline.beeps.drain(..).collect()
    }

    /// The time since which the same picture has been drawn in the same way.
    pub fn unchanged_since(&self) -> Seconds {
        self.timeline.latest().map_or(Seconds::FOREVER, Pass::start)
    }

    /// Whether every later refresh is known to be the same as the latest.
    pub fn is_final(&self) -> bool {
        self.timeline.is_final()
    }
}
