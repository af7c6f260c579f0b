//! The smallest host: no window, no threads and no real clock. For tests and benchmarks.

use std::time::Duration;

use super::controller::Controller;
use super::engine::{Engine, FRAME_RATE};
use super::input::InputEvent;
use super::loading::load_example;
use super::request::ViewerOptions;
use super::session::HostCommand;
use crate::base::units::Size;
use crate::emulator::{Scene, SceneConfig};
use crate::model::image::Image;

pub struct HeadlessViewer {
    pub(super) controller: Controller,
    pub(super) engine: Engine,
    pub(super) now: Duration,
    frame: Image,
}

impl HeadlessViewer {
    pub fn new(scene: Scene, window: Size) -> Self {
        Self::with_options(scene, ViewerOptions::default(), window)
    }

    pub fn with_options(scene: Scene, options: ViewerOptions, window: Size) -> Self {
        let controller = Controller::new(Ok(scene), options, window, |_| {});
        Self { engine: Engine::new(&controller.request()), controller, now: Duration::ZERO, frame: Image::empty() }
    }

    /// Advances by one frame. Returns whether a window would be redrawn.
    pub fn tick(&mut self) -> bool {
        self.now += Duration::from_secs_f64(FRAME_RATE.recip());
        let has_expired = self.controller.expire_notice(self.now);
        let (request, inputs) =
            self.controller.take_update().unwrap_or_else(|| (self.controller.request(), Vec::new()));
        let Some(output) = self.engine.advance(&request, inputs, 1) else { return has_expired };
        self.controller.receive(output.clone(), self.now);
        true
    }

    /// Handles an event, and advances by one frame.
    pub fn send(&mut self, event: InputEvent) -> Option<HostCommand> {
        let command = self.controller.handle(event, self.now);
        match &command {
            Some(HostCommand::OpenExample(name)) => self.controller.load(load_example(name, &SceneConfig::default())),
            Some(HostCommand::ChangeParameters) => {
                self.controller.receive_parameters(self.controller.parameter_request().unwrap().run())
            }
            _ => {}
        }
        self.tick();
        command
    }

    pub fn key_down(&mut self, key: &str, with_control: bool) -> Option<HostCommand> {
        self.send(InputEvent::KeyDown { key: key.to_owned(), us_key: None, with_control, is_repeat: false })
    }

    /// The whole frame, as a window would show it now.
    pub fn frame(&mut self) -> &Image {
        self.frame.reshape(self.controller.session.window.0);
        self.controller.draw(&mut self.frame.canvas());
        &self.frame
    }
}
