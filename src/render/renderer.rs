//! Renders one image of a scene, or the frames of an animation.

use super::painter::Painter;
use super::panel;
use super::race::Race;
use super::settings::RenderSettings;
use super::view::View;
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::limits;
use crate::base::units::{Seconds, Size};
use crate::emulator::{Components, Emulator, Frame, Pass, Scene};
use crate::model::image::Image;
use crate::tube::Camera;

pub struct Renderer {
    pub emulator: Emulator,
    pub(super) race: Option<Race>,
    pub(super) painter: Painter,
    pub(super) shutter: Option<Seconds>,
    view: View,
}

impl Renderer {
    pub fn new(scene: &Scene, view: View, settings: RenderSettings) -> Result<Self> {
        let camera = Camera::whole(settings.pane(&scene.setup)?);
        let parts = Components {
            vector_tube: view.has_vector_tube().then_some(camera),
            raster_tube: view.has_raster_tube(),
            ..Components::none()
        };
        let painter = Painter::new(scene.setup, camera, settings.look);
        Ok(Self { emulator: Emulator::new(scene, parts), race: None, painter, shutter: settings.shutter, view })
    }

    /// Exposes a single image that starts at `at`, or a still if there is no time. Returns the pass that it shows.
    pub fn expose_once(&mut self, at: Option<Seconds>) -> Result<Pass> {
        if at.is_none() && self.view.has_light() {
            let pass = self.emulator.pass_at(Seconds::ZERO)?;
            return self.emulator.expose_still(&pass, usize::MAX).map(|()| pass);
        }
        self.expose(Frame::single(at.unwrap_or_default(), self.shutter), false)
    }

    /// Exposes one frame of an animation. With `runs_ahead`, the program already runs for the next frame meanwhile.
    pub fn expose_frame(&mut self, frame: Frame, runs_ahead: bool) -> Result<Pass> {
        self.ensure_animatable()?;
        self.expose(frame, runs_ahead)
    }

    pub(super) fn ensure_animatable(&self) -> Result<()> {
        if self.painter.camera.pane.area() > limits::MAX_ANIMATED_PIXELS {
            let message = format!("a pane of {} is too large to animate", self.painter.camera.pane);
            let hint = format!("use --size {} or less", limits::MAX_ANIMATED_PIXELS.isqrt());
            return Err(Diagnostic::error(message).hint(hint));
        }
        Ok(())
    }

    fn expose(&mut self, frame: Frame, runs_ahead: bool) -> Result<Pass> {
        match self.view {
            View::Both | View::Vector | View::Raster => self.emulator.expose(frame, runs_ahead),
            View::Difference => self.emulator.accumulated_pass_at(frame.open),
            View::FrameBuffer => {
                self.emulator.frame_buffer_at(frame.open)?;
                self.emulator.pass_at(frame.open)
            }
        }
    }

    /// Paints the latest exposure. `pass` is what that exposure returned. A renderer for [`View::Both`] can paint
    /// every view.
    pub fn paint(&mut self, view: View, pass: &Pass, image: &mut Image) -> Result<()> {
        self.painter.paint(view, &mut self.emulator, pass, self.race.as_ref(), image)
    }

    /// Paints the next frame of an animation over the last one.
    pub(super) fn paint_next(&mut self, pass: &Pass, image: &mut Image) -> Result<()> {
        self.painter.paint_again(self.view, &mut self.emulator, pass, self.race.as_ref(), image)
    }

    /// Updates the panes of an image of [`View::Both`], whose captions are still right.
    pub fn repaint_panes(&mut self, image: &mut Image) {
        self.painter.paint_both(&mut self.emulator.displays, None, &mut image.canvas());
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

    /// Renders a single image. Also returns the pass that it shows.
    pub fn picture(mut self, at: Option<Seconds>) -> Result<(Image, Pass)> {
        let pass = self.expose_once(at)?;
        let mut image = Image::empty();
        self.paint(self.view, &pass, &mut image).map(|()| (image, pass))
    }
}
