//! The host for a web page. The page has real widgets, so this gives it the bare panes, and everything else as data.
//!
//! The page's worker calls it, and supplies the clock. It does at once what the desktop host gives to threads.

mod event;
mod settings;
mod state;

use std::sync::Arc;
use std::time::Duration;

pub use event::{PageEvent, shortcuts};
pub use settings::{PageSettings, choices};

use super::controller::Controller;
use super::engine::{Engine, FRAME_RATE};
use super::input::InputEvent;
use super::loading::tried;
use super::pacer::FramePacer;
use super::request::ViewerOptions;
use super::session::HostCommand;
use crate::base::diagnostic::{Diagnostic, Error};
use crate::base::units::Size;
use crate::emulator::{Picture, Scene};
use crate::model::image::Image;
use crate::render::panel;

const FIRST_PANE: Size = Size::new(600, 600);

pub struct PageViewer {
    controller: Controller,
    engine: Engine,
    pacer: FramePacer,
    now: Duration,
    /// The most that each pane may take, and the display's scale factor.
    space: (Size, f64),
    /// What the settings are until the user changes them.
    options: ViewerOptions,
    /// The latest panes that the page has been given.
    delivered: [Arc<Image>; 2],
    /// The key that saves a picture has been pressed.
    wants_screenshot: bool,
}

impl PageViewer {
    pub fn new(loaded: Result<Scene, Error>, options: ViewerOptions) -> Self {
        let options = ViewerOptions { is_bare: true, ..options };
        let controller = Controller::new(loaded.and_then(tried), options, FIRST_PANE, |_| {});
        let mut viewer = Self {
            engine: Engine::new(&controller.request()),
            delivered: controller.output.panes.clone(),
            controller,
            pacer: FramePacer::new(Duration::ZERO),
            now: Duration::ZERO,
            space: (FIRST_PANE, 1.0),
            options,
            wants_screenshot: false,
        };
        viewer.fit_panes();
        viewer
    }

    /// Follows an edit. The user's value for a `PARAM` stays, unless the edit changes that `PARAM`.
    pub fn reload(&mut self, loaded: Result<Scene, Error>) {
        let session = &self.controller.session;
        let (before, values) = (session.original_parameters().to_vec(), session.parameters());
        self.controller.load(loaded.and_then(tried));
        if self.controller.session.load_error.is_some() {
            return;
        }
        let after = self.controller.session.original_parameters();
        let kept = before.iter().zip(values).filter(|(old, user)| *old != user && after.contains(old));
        let kept: Vec<_> = kept.map(|(_, user)| (user.name, user.value)).collect();
        self.set_parameters(kept.into_iter());
    }

    fn send(&mut self, event: InputEvent) {
        match self.controller.handle(event, self.now) {
            Some(HostCommand::ChangeParameters) => self.recompile(),
            Some(HostCommand::Save) => self.wants_screenshot = true,
            Some(HostCommand::ToggleFullscreen | HostCommand::OpenExample(_) | HostCommand::Quit) | None => {}
        }
        self.fit_panes();
    }

    fn recompile(&mut self) {
        if let Some(request) = self.controller.parameter_request() {
            self.controller.receive_parameters(request.run());
        }
    }

    /// The session lays out a window, so it is given one that holds the panes in a row.
    fn fit_panes(&mut self) {
        let ((Size { width, height }, scale_factor), session) = (self.space, &self.controller.session);
        let pane = session.scene.setup.screen.fitted_in(Size::new(width, height));
        let window =
            (Size::new(pane.width * session.settings.view.panes.sides().len() as u32, pane.height), scale_factor);
        if session.window != window {
            self.controller.handle(InputEvent::Resized(window.0, window.1), self.now);
        }
    }

    /// Runs the frames that are due at `now`. `is_resumed` means that the time since the last call does not count.
    pub fn advance(&mut self, now: Duration, is_resumed: bool) {
        // A call comes once for each frame of the screen. Half a frame of slack keeps its jitter from losing a tick.
        let half_frame = Duration::from_secs_f64(0.5 / FRAME_RATE);
        if is_resumed {
            self.pacer = FramePacer::new(now);
        }
        self.now = now;
        self.controller.expire_notice(now);
        self.fit_panes();
        let update = self.controller.take_update();
        let is_due = now + half_frame >= self.pacer.deadline;
        if is_due || update.is_some() {
            let ticks = if is_due { self.pacer.take_ticks(now + half_frame) } else { 0 };
            let (request, inputs) = update.unwrap_or_else(|| (self.controller.request(), Vec::new()));
            if let Some(output) = self.engine.advance(&request, inputs, ticks) {
                let mut output = output.clone();
                output.speed_ratio = self.pacer.speed_ratio;
                self.controller.receive(output, now);
            }
        }
    }

    /// The vector pane and the raster pane, each only if it is new.
    pub fn take_panes(&mut self) -> [Option<Arc<Image>>; 2] {
        [0, 1].map(|side| {
            let latest = &self.controller.output.panes[side];
            let earlier = std::mem::replace(&mut self.delivered[side], latest.clone());
            (!Arc::ptr_eq(&earlier, latest) && latest.size().area() > 0).then(|| latest.clone())
        })
    }

    /// The error that the page must show, or else the warnings.
    pub fn diagnostics(&self) -> Error {
        let output = &self.controller.output;
        let error = self.controller.session.load_error.clone().or(output.error.clone());
        error.unwrap_or_else(|| Error { source: output.source.clone(), diagnostics: output.warnings.to_vec() })
    }

    /// The panes on screen. Two have their captions, as in `randscan render`.
    pub fn screenshot(&self) -> Result<Image, Error> {
        let (output, sides) = (&self.controller.output, self.controller.session.settings.view.panes.sides());
        let [first, last] = [sides[0], sides[sides.len() - 1]].map(|side| side as usize);
        let mut image = Image::clone(&output.panes[first]);
        if image.size().area() == 0 || image.size() != output.panes[last].size() {
            return Err(no_picture());
        }
        if first != last {
            let pane = image.size();
            let mut canvas = image.canvas_of(panel::side_by_side_size(pane));
            for (image, area) in output.panes.iter().zip(panel::pane_areas(pane)) {
                canvas.paste(area.x, area.y, image);
            }
            panel::surround_panes(pane, &output.captions, &mut canvas);
        }
        Ok(image)
    }

    /// The picture on screen, and its scene with the user's changes to the set-up.
    pub fn shown(&mut self) -> Result<(Scene, Arc<Picture>), Error> {
        let session = &self.controller.session;
        let mut scene = session.scene.clone();
        scene.setup = session.settings.setup;
        let pass = self.engine.shown_pass().map_err(|error| scene.error(error))?;
        let pass = pass.filter(|pass| session.load_error.is_none() || !pass.picture.is_blank());
        Ok((scene, pass.ok_or_else(no_picture)?.picture))
    }
}

fn no_picture() -> Error {
    Diagnostic::error("there is no picture yet").hint("correct the error in the program first").into()
}
