//! Renders one image of a scene, or the frames of an animation.

use std::ops::Range;

#[cfg(feature = "cli")]
use super::Race;
use super::tube_painter::TubePainter;
use super::{RenderSettings, View};
use crate::analysis::compare::Difference;
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::limits;
use crate::base::units::{Pixel, Seconds, Size};
use crate::emulator::{Action, Components, Emulator, Pass, Scene};
#[cfg(feature = "cli")]
use crate::model::image::Rgb;
use crate::model::image::{Image, rgb};
use crate::raster::FrameBuffer;
use crate::render::panel;
use crate::tube::Camera;
#[cfg(feature = "cli")]
use crate::tube::Light;
#[cfg(feature = "cli")]
use crate::tube::PhosphorModel;

pub struct Renderer {
    view: View,
    shutter: Option<Seconds>,
    emulator: Emulator,
    painter: TubePainter,
}

impl Renderer {
    pub fn new(scene: &Scene, view: View, settings: RenderSettings) -> Result<Self> {
        let camera = Camera::whole(settings.pane(&scene.setup)?);
        let parts = Components {
            vector_tube: view.has_vector_tube().then_some(camera),
            raster_tube: view.has_raster_tube(),
            ..Components::none()
        };
        let painter = TubePainter { setup: scene.setup, camera, look: settings.look, race: None };
        Ok(Self { view, shutter: settings.shutter, emulator: Emulator::new(scene, parts), painter })
    }

    /// Exposes a single image that starts at `at`, or a still if there is no time. Returns the refresh that it shows.
    pub fn expose_once(&mut self, at: Option<Seconds>) -> Result<Pass> {
        match at {
            None if self.view.has_light() => {
                let pass = self.emulator.pass_at(Seconds::ZERO)?;
                self.emulator.expose_still(&pass, usize::MAX).map(|()| pass)
            }
            _ => {
                let open = at.unwrap_or_default();
                self.expose(open, open + self.shutter.unwrap_or(self.painter.setup.period()), false)
            }
        }
    }

    /// Exposes one frame of an animation. `frame` ends when the next frame starts.
    ///
    /// With `runs_ahead`, the program already runs for that next frame while this one is lit.
    #[cfg(feature = "cli")]
    pub fn expose_frame(&mut self, frame: Range<Seconds>, runs_ahead: bool) -> Result<Pass> {
        self.ensure_animatable()?;
        let (open, interval) = (frame.start, frame.end - frame.start);
        if !self.view.has_light() {
            return self.expose(open, open, true);
        }
        let shutter = self.shutter.unwrap_or(self.painter.setup.period().min(interval));
        let overlaps = shutter > interval * (1.0 + 1e-9);
        // If the next frame's shutter opens before this one closes, the tubes must not move past `open`.
        if overlaps {
            self.emulator.expose(open, open, true)?;
        }
        let close = if overlaps { open + shutter } else { frame.end.min(open + shutter) };
        self.emulator.expose_and_run_ahead(open..close, !overlaps, runs_ahead.then_some(frame.end))
    }

    /// Collects the light of all of `times`. The next exposure must not start before they end.
    pub fn expose_interval(&mut self, times: Range<Seconds>) -> Result<Pass> {
        self.ensure_animatable()?;
        self.expose(times.start, times.end, true)
    }

    /// Exposes the moment `elapsed` of a race that lasts for `duration`. The first call chooses the refresh, by `at`.
    #[cfg(feature = "cli")]
    pub fn expose_race(&mut self, at: Seconds, elapsed: Seconds, duration: Seconds) -> Result<Pass> {
        self.ensure_animatable()?;
        let race = match self.painter.race.take() {
            Some(race) => race,
            None => Race::new(self.emulator.pass_at(at)?, &self.painter.setup, duration)?,
        };
        let race = self.painter.race.insert(race);
        race.elapsed = elapsed;
        race.expose(&mut self.emulator).map(|()| race.pass.clone())
    }

    fn ensure_animatable(&self) -> Result<()> {
        if self.painter.camera.pane.area() > limits::MAX_ANIMATED_PIXELS {
            let message = format!("a pane of {} is too large to animate", self.painter.camera.pane);
            return Err(Diagnostic::error(message).hint("use --size 4096 or less"));
        }
        Ok(())
    }

    fn expose(&mut self, open: Seconds, close: Seconds, advances: bool) -> Result<Pass> {
        if self.view == View::FrameBuffer {
            self.emulator.frame_buffer_at(open)?;
        }
        match self.view {
            View::Both | View::Vector | View::Raster => self.emulator.expose(open, close, advances),
            View::Difference => self.emulator.accumulated_pass_at(open),
            View::FrameBuffer => self.emulator.pass_at(open),
        }
    }

    /// Paints the latest exposure. `pass` is what that exposure returned.
    pub fn paint(&mut self, pass: &Pass, image: &mut Image) -> Result<()> {
        self.paint_view(self.view, pass, image)
    }

    /// Like [`paint`](Self::paint). A renderer for [`View::Both`] can paint every view.
    pub fn paint_view(&mut self, view: View, pass: &Pass, image: &mut Image) -> Result<()> {
        let (list, TubePainter { setup, camera, .. }) = (&pass.picture.list, &self.painter);
        match view {
            View::Both | View::Vector | View::Raster => {
                self.painter.paint(view, pass, &mut self.emulator.displays, image)
            }
            View::Difference => {
                Difference::new(list, setup).map_err(|error| pass.picture.locate(error))?.paint(list, *camera, image)
            }
            View::FrameBuffer => paint_stored_values(self.emulator.frame_buffer(), image),
        }
        Ok(())
    }

    /// Updates the panes of an image of [`View::Both`], whose captions are still right.
    pub fn repaint_panes(&mut self, image: &mut Image) {
        self.painter.paint_panes(&mut self.emulator.displays, &mut image.canvas());
    }

    pub fn view(&self) -> View {
        self.view
    }

    pub fn image_size(&self, view: View) -> Size {
        match view {
            View::Both => panel::side_by_side_size(self.painter.camera.pane),
            View::FrameBuffer => self.painter.setup.raster,
            View::Vector | View::Raster | View::Difference => self.painter.camera.pane,
        }
    }

    pub fn add_action(&mut self, time: Seconds, action: Action) {
        self.emulator.add_action(time, action);
    }

    /// Renders a single image. Also returns the refresh that it shows.
    pub fn picture(mut self, at: Option<Seconds>) -> Result<(Image, Pass)> {
        let (pass, mut image) = (self.expose_once(at)?, Image::empty());
        self.paint(&pass, &mut image).map(|()| (image, pass))
    }

    /// The latest exposure's linear light on the one tube in view, top row first.
    #[cfg(feature = "cli")]
    pub fn light(&mut self) -> Vec<Light> {
        let vector = self.emulator.displays.vector_tube().map(|tube| tube.light());
        vector
            .or_else(|| self.emulator.displays.raster_tube().map(|tube| tube.light(self.painter.camera)))
            .unwrap_or_default()
    }

    #[cfg(feature = "cli")]
    pub fn pane(&self) -> Size {
        self.painter.camera.pane
    }

    /// The colours that this frame and later frames may contain, for a GIF palette.
    #[cfg(feature = "cli")]
    pub fn tones(&self, pass: &Pass) -> Vec<Rgb> {
        const LIGHT_TONES: usize = 200;
        match self.view.has_light() {
            true => PhosphorModel::of(&self.painter.setup)
                .palette(pass.picture.refresh.beams.iter().map(|beam| beam.colour), LIGHT_TONES),
            false => (0..=15).map(|step| rgb([step * 17; 3])).collect(),
        }
    }

    pub fn frame_buffer(&mut self) -> &FrameBuffer {
        self.emulator.frame_buffer()
    }
}

fn paint_stored_values(frame: &FrameBuffer, image: &mut Image) {
    let size = frame.size();
    image.reshape(size);
    for (row, y) in image.pixels_mut().chunks_mut(size.width as usize).zip((0..i64::from(size.height)).rev()) {
        for (pixel, x) in row.iter_mut().zip(0..) {
            *pixel = rgb(frame.value(Pixel::new(x, y)).unwrap_or_default());
        }
    }
}
