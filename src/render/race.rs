//! The race: each beam draws one picture, and is slowed by its own factor so that both take the same time.
//!
//! What a beam has drawn stays lit, as in a photograph with an open shutter.

use super::overlay::Overlay;
use super::panel::Caption;
use crate::base::diagnostic::Result;
use crate::base::units::Seconds;
use crate::emulator::{Emulator, Pass};
use crate::model::image::Canvas;
use crate::model::setup::Setup;
use crate::raster::VideoTiming;
use crate::tube::Camera;
use crate::vector::{Refresh, Stroke};

pub const RACE_DURATION: Seconds = Seconds(5.0);

pub struct Race {
    pub pass: Pass,
    /// The time since the start, on the viewer's clock.
    pub elapsed: Seconds,
    duration: Seconds,
    setup: Setup,
    blank_moves: Vec<Stroke>,
}

impl Race {
    pub fn new(pass: Pass, setup: &Setup, duration: Seconds) -> Result<Self> {
        let blank_moves = Refresh::blank_moves(&pass.picture.list, setup)?;
        Ok(Self { pass, elapsed: Seconds::ZERO, duration, setup: *setup, blank_moves })
    }

    fn progress(&self) -> f64 {
        // A sum of frame times can fall just short of the duration.
        if self.elapsed / self.duration > 1.0 - 1e-9 { 1.0 } else { self.elapsed / self.duration }
    }

    pub fn is_finished(&self) -> bool {
        self.progress() == 1.0
    }

    /// How long the vector beam and the raster beam really take.
    fn real_durations(&self) -> [Seconds; 2] {
        [self.pass.picture.refresh.draw_time(), VideoTiming::new(&self.setup).frame_time()]
    }

    /// How far the vector beam and the raster beam are into their refreshes.
    pub fn beam_times(&self) -> [Seconds; 2] {
        self.real_durations().map(|duration| duration * self.progress())
    }

    pub fn expose(&self, emulator: &mut Emulator) -> Result<()> {
        emulator.expose_partly_drawn(&self.pass, self.beam_times())
    }

    /// Marks the beam on the painted vector pane, and returns the pane's caption.
    pub fn mark_vector(&self, pane: Canvas<'_>, camera: Camera, scale: f64) -> Caption {
        let ([time, _], [total, _]) = (self.beam_times(), self.real_durations());
        if time < total {
            let (at, is_lit) = self.pass.picture.refresh.beam_at(time, &self.blank_moves);
            Overlay::new(pane, camera, scale, self.setup.screen).draw_beam(at, is_lit);
        }
        let legend = "the beam visits only the strokes";
        Caption::vector(&self.setup, &self.pass).in_race(time, total, self.duration, legend)
    }

    /// Marks the beam on the painted raster pane, and returns the pane's caption.
    pub fn mark_raster(&self, pane: Canvas<'_>, camera: Camera, scale: f64) -> Caption {
        let ([_, time], [_, total]) = (self.beam_times(), self.real_durations());
        if time < total {
            Overlay::new(pane, camera, scale, self.setup.raster).draw_raster_beam(VideoTiming::new(&self.setup), time);
        }
        let legend = "the beam visits every pixel, lit or not";
        Caption::raster(&self.setup, &self.pass.picture.list).in_race(time, total, self.duration, legend)
    }
}
