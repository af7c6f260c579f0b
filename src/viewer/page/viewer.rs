//! Drives the controller and the engine from a page's calls.

use std::sync::Arc;
use std::time::Duration;

use super::speaker::Speaker;
use crate::base::diagnostic::{Diagnostic, Error};
use crate::base::units::{Seconds, Size};
use crate::emulator::{Picture, Scene};
use crate::model::image::Image;
use crate::render::panel;
use crate::viewer::controller::Controller;
use crate::viewer::engine::{Engine, FRAME_RATE};
use crate::viewer::input::InputEvent;
use crate::viewer::loading::tried;
use crate::viewer::pacer::FramePacer;
use crate::viewer::request::ViewerOptions;
use crate::viewer::session::HostCommand;

const MEMORY_ROWS: usize = 12;
const FIRST_PANE: Size = Size::new(600, 600);

pub struct PageViewer {
    pub(super) controller: Controller,
    pub(super) engine: Engine,
    pacer: FramePacer,
    pub speaker: Speaker,
    pub(super) now: Duration,
    /// The most that each pane may take, and the display's scale factor.
    pub(super) space: (Size, f64),
    /// What the settings are until the user changes them.
    pub(super) options: ViewerOptions,
    /// The latest panes that the page has been given.
    delivered: [Arc<Image>; 2],
    /// The key that saves a picture has been pressed.
    pub(super) wants_screenshot: bool,
}

impl PageViewer {
    pub fn new(loaded: Result<Scene, Error>, options: ViewerOptions) -> Self {
        let options = ViewerOptions { is_bare: true, ..options };
        let mut controller = Controller::new(loaded.and_then(tried), options, FIRST_PANE, |_| {});
        controller.session.host_memory_rows = Some(MEMORY_ROWS);
        let mut viewer = Self {
            engine: Engine::new(&controller.request()),
            delivered: controller.output.panes.clone(),
            controller,
            pacer: FramePacer::new(Duration::ZERO),
            speaker: Speaker::default(),
            now: Duration::ZERO,
            space: (FIRST_PANE, 1.0),
            options,
            wants_screenshot: false,
        };
        viewer.fit_panes();
        viewer
    }

    /// Follows an edit. The user's choices stay.
    pub fn reload(&mut self, loaded: Result<Scene, Error>) {
        self.controller.session.reload(loaded.and_then(tried));
        if self.is_loaded() {
            self.recompile();
        }
    }

    pub fn is_loaded(&self) -> bool {
        self.controller.session.load_error.is_none()
    }

    /// For a page that shows the program's text.
    pub fn select_lines_by_clicks(&mut self) {
        self.controller.session.selects_strokes = true;
    }

    pub(super) fn send(&mut self, event: InputEvent) {
        match self.controller.handle(event, self.now) {
            Some(HostCommand::ChangeParameters) => self.recompile(),
            Some(HostCommand::Save) => self.wants_screenshot = true,
            Some(HostCommand::ToggleFullscreen | HostCommand::OpenExample(_) | HostCommand::Quit) | None => {}
        }
        self.fit_panes();
    }

    pub(super) fn recompile(&mut self) {
        if let Some(request) = self.controller.parameter_request() {
            self.controller.receive_parameters(request.run());
        }
    }

    /// The session lays out a window, so it is given one that holds the panes in a row.
    pub(super) fn fit_panes(&mut self) {
        let (Size { width, height }, scale_factor) = self.space;
        let session = &self.controller.session;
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
        self.speaker.check_clock(now, is_resumed);
        self.controller.expire_notice(now);
        self.fit_panes();
        let update = self.controller.take_update();
        let is_due = now + half_frame >= self.pacer.deadline;
        if is_due || update.is_some() {
            let ticks = if is_due { self.pacer.take_ticks(now + half_frame) } else { 0 };
            let (request, inputs) = update.unwrap_or_else(|| (self.controller.request(), Vec::new()));
            let paced = self.speaker.paced(&self.engine, &request, now, ticks);
            if let Some(output) = self.engine.advance(&request, inputs, paced.unwrap_or(ticks)) {
                let mut output = output.clone();
                output.speed_ratio = if paced.is_some() { None } else { self.pacer.speed_ratio };
                self.controller.receive(output, now);
            }
            self.speaker.follow(&mut self.engine, now);
        }
    }

    /// The pane that [`take_panes`](Self::take_panes) last took for one side.
    pub fn taken_pane(&self, side: usize) -> &Image {
        &self.delivered[side]
    }

    /// Takes the latest vector pane and raster pane. Returns the size of each one that is new.
    pub fn take_panes(&mut self) -> [Option<Size>; 2] {
        [0, 1].map(|side| {
            let latest = &self.controller.output.panes[side];
            let earlier = std::mem::replace(&mut self.delivered[side], latest.clone());
            (!Arc::ptr_eq(&earlier, latest) && latest.size().area() > 0).then(|| latest.size())
        })
    }

    /// The error that the page must show, or else the warnings.
    pub fn diagnostics(&self) -> Error {
        let output = &self.controller.output;
        let error = self.controller.session.error(output).cloned();
        error.unwrap_or_else(|| Error { source: output.source.clone(), diagnostics: output.warnings.to_vec() })
    }

    /// The panes on screen. Two have their captions, as in `randscan render`.
    pub fn screenshot(&self) -> Result<Image, Error> {
        let output = &self.controller.output;
        let sides = self.controller.session.settings.view.panes.sides();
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
            panel::surround_panes(pane, &output.captions, None, &mut canvas);
        }
        Ok(image)
    }

    /// The scene with the user's choices, unless it has an error.
    pub fn chosen_scene(&self) -> Result<Scene, Error> {
        let session = &self.controller.session;
        session.error(&self.controller.output).map_or_else(|| Ok(self.scene()), |error| Err(error.clone()))
    }

    fn scene(&self) -> Scene {
        let session = &self.controller.session;
        let mut scene = session.scene.clone();
        scene.setup = session.settings.setup;
        scene
    }

    /// The picture on screen, and its scene with the user's choices.
    pub fn shown(&mut self) -> Result<(Scene, Arc<Picture>), Error> {
        let scene = self.scene();
        let pass = self.engine.shown_pass().map_err(|error| scene.error(error))?;
        let pass = pass.filter(|pass| self.is_loaded() || !pass.picture.is_blank());
        Ok((scene, pass.ok_or_else(no_picture)?.picture))
    }

    /// The emulated time on screen.
    pub fn time(&self) -> Seconds {
        self.engine.shown_time()
    }
}

fn no_picture() -> Error {
    Diagnostic::error("there is no picture yet").hint("correct the error in the program first").into()
}
