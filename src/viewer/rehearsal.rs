//! The window without a window, for tests and benchmarks.

use super::compose::compose;
use super::engine::Engine;
use super::readings::Readings;
use super::session::Session;
use crate::emulator::Scene;
use crate::image::Image;
use crate::tube::Look;
use crate::units::Size;

pub struct Rehearsal {
    pub(super) session: Session,
    pub(super) engine: Engine,
    pub(super) readings: Readings,
    frame: Image,
}

impl Rehearsal {
    pub fn new(scene: Scene, window: Size) -> Self {
        let (readings, session) =
            (Readings::dark(scene.source.clone()), Session::new(scene, Look::default(), 1.0, window));
        Self { engine: Engine::new(&session.request()), session, readings, frame: Image::empty() }
    }

    /// Lets one sixtieth of a second pass, and says whether the window would be drawn again.
    pub fn tick(&mut self) -> bool {
        let changed = self.engine.frame(&self.session.request(), self.session.take_actions(), 1).cloned();
        changed.map(|readings| self.readings = readings).is_some()
    }

    /// The whole frame, as the window would show it now.
    pub fn frame(&mut self) -> &Image {
        self.frame.reshape(self.session.window.0);
        compose(&self.session, &self.readings, &mut self.frame.canvas());
        &self.frame
    }
}
