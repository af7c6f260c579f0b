//! The race: each beam draws one picture, and is slowed by its own factor so that both take the same time.
//!
//! What a beam has drawn stays lit, as in a photograph with an open shutter.

use super::overlay::Overlay;
use super::panel::Caption;
use super::view::View;
use crate::base::diagnostic::Result;
use crate::base::units::Seconds;
use crate::emulator::{Emulator, Pass};
use crate::model::image::Canvas;
use crate::model::setup::Setup;
use crate::raster::VideoTiming;
use crate::tube::Camera;
use crate::vector::Stroke;

pub const RACE_DURATION: Seconds = Seconds(5.0);

pub struct Race {
    pub pass: Pass,
    /// The time since the start, on the viewer's clock.
    pub elapsed: Seconds,
    pub duration: Seconds,
    /// Where the two beams are, if they do not keep a steady pace.
    pub held_at: Option<[Seconds; 2]>,
    setup: Setup,
    blank_moves: Vec<Stroke>,
}

impl Race {
    pub fn new(pass: Pass, setup: &Setup, duration: Seconds) -> Result<Self> {
        let blank_moves = pass.picture.blank_moves(setup)?;
        Ok(Self { pass, elapsed: Seconds::ZERO, duration, held_at: None, setup: *setup, blank_moves })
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
        self.held_at.unwrap_or_else(|| self.real_durations().map(|duration| duration * self.progress()))
    }

    pub fn expose(&self, emulator: &mut Emulator) -> Result<()> {
        emulator.expose_partly_drawn(&self.pass, self.beam_times())
    }

    /// How far the beam of one pane has come, and how long it takes in all.
    fn times_of(&self, view: View) -> [Seconds; 2] {
        [self.beam_times(), self.real_durations()].map(|times| times[usize::from(view != View::Vector)])
    }

    /// Marks the beam on a painted pane.
    pub(super) fn mark_beam(&self, view: View, pane: Canvas<'_>, camera: Camera, scale: f64) {
        let [time, total] = self.times_of(view);
        if time >= total {
            return;
        }
        if view == View::Vector {
            let (at, is_lit) = self.pass.picture.refresh.beam_at(time, &self.blank_moves);
            Overlay::new(pane, camera, scale, self.setup.screen).draw_beam(at, is_lit);
        } else {
            Overlay::new(pane, camera, scale, self.setup.raster).draw_raster_beam(VideoTiming::new(&self.setup), time);
        }
    }

    pub(super) fn captioned(&self, view: View, caption: Caption) -> Caption {
        let [time, total] = self.times_of(view);
        let legend = match view {
            View::Vector => "the beam visits only the strokes",
            _ => "the beam visits every pixel, lit or not",
        };
        caption.in_race(time, total, self.duration, legend)
    }
}
