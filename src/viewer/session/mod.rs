//! The user-interface state, and how each input event changes it.

mod controls;
mod keys;
mod menu_entries;
mod menu_input;
mod parameters;
mod pointer;
mod selection;
mod setup;

use std::collections::BTreeMap;
use std::sync::Arc;

#[cfg(feature = "unstable-web")]
pub use controls::SPEEDS;
#[cfg(feature = "unstable-web")]
pub use keys::BINDINGS;
pub use keys::HELP;
#[cfg(feature = "unstable-web")]
pub use parameters::increment_for;

use super::input::InputEvent;
use super::layout::{Layout, LayoutOptions};
use super::listing::Scroll;
use super::menu::OpenMenu;
use super::output::EngineOutput;
use super::request::{
    Capture, EngineInput, PickQuery, Playback, Request, Settings, TextSize, ViewOptions, ViewerOptions,
};
use crate::base::diagnostic::Error;
use crate::base::geometry::Point;
use crate::base::units::Size;
use crate::emulator::{Action, Scene};
use crate::language::Key;
use crate::model::setup::Setup;
use crate::tube::{Camera, Viewpoint};

/// An action that only the host can perform.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum HostCommand {
    /// Call `load_example`, and give the controller its result as if it were a file.
    OpenExample(String),
    /// Run the controller's `ParameterRequest`, and give it the result.
    ChangeParameters,
    Save,
    ToggleFullscreen,
    /// A host that fills the screen leaves that mode instead.
    Quit,
}

pub struct Session {
    /// The last scene that loaded without an error.
    pub scene: Scene,
    /// In a stream or a film, the picture on screen.
    picture: Option<Arc<Scene>>,
    capture: Capture,
    parameter_changes: Option<parameters::ParameterChanges>,
    /// The error from the latest load, if it failed.
    pub load_error: Option<Error>,
    pub settings: Settings,
    pub layout: Layout,
    pub shows_help: bool,
    pub menu: Option<OpenMenu>,
    /// A short message for the status bar. The controller clears it after a while.
    pub notice: Option<String>,
    pub scroll: Scroll,
    /// The size in pixels, and the scale factor.
    pub window: (Size, f64),
    is_bare: bool,
    text_size: TextSize,
    listing_override: Option<bool>,
    pointer: Option<Point>,
    /// What the button that is down does.
    press: Option<pointer::Press>,
    /// A click on a pane, for which the engine has not yet said what is there.
    pending_click: Option<Point>,
    /// The keys that the program sees as down, by the name that will release each.
    held_keys: BTreeMap<String, Key>,
    /// What has not yet been sent to the engine.
    inputs: Vec<EngineInput>,
}

impl Session {
    pub fn new(
        scene: Scene,
        ViewerOptions { look, speed, panes, is_bare, text_size, capture, .. }: ViewerOptions,
        window: Size,
    ) -> Self {
        let layout = Layout::new(window, 1.0, &scene.setup, LayoutOptions { panes, listing: None, text_size });
        let view = ViewOptions {
            camera: Camera::whole(layout.pane),
            look,
            panes,
            shows_difference: false,
            shows_blank_moves: false,
            is_steady: false,
            selected_line: None,
            scale: layout.scale,
        };
        let (setup, playback) = (scene.setup, Playback::Running);
        let mut session = Self {
            scene,
            picture: None,
            capture,
            parameter_changes: None,
            load_error: None,
            settings: Settings {
                load_count: 0,
                restart_count: 0,
                parameter_count: 0,
                setup,
                playback,
                speed,
                is_racing: false,
                view,
                pick: None,
            },
            layout,
            shows_help: false,
            menu: None,
            notice: None,
            scroll: Scroll::default(),
            window: (window, 1.0),
            is_bare,
            text_size,
            listing_override: None,
            pointer: None,
            press: None,
            pending_click: None,
            held_keys: BTreeMap::new(),
            inputs: Vec::new(),
        };
        session.update_layout();
        session
    }

    /// `output` is what the window shows.
    pub fn handle(&mut self, event: InputEvent, output: &EngineOutput) -> Option<HostCommand> {
        let mut command = None;
        match event {
            InputEvent::Control(control) => command = self.apply(control),
            InputEvent::KeyDown { key, us_key, with_control, is_repeat } => {
                command = self.press(&key, us_key.as_deref(), with_control, is_repeat)
            }
            InputEvent::KeyUp { key } => self.release(&key),
            InputEvent::FocusLost => self.release_all(),
            InputEvent::PointerMoved(at) => self.pointer_moved(at),
            InputEvent::ButtonDown { is_primary } => command = self.button_down(is_primary, output),
            InputEvent::ButtonUp => self.button_up(output),
            InputEvent::Wheel(notches) if self.menu.is_some() => command = self.wheel_in_menu(notches),
            InputEvent::Wheel(notches) if self.is_over_listing() => self.scroll_listing(notches, output),
            InputEvent::Wheel(notches) => self.wheel(notches),
            InputEvent::Resized(size, scale_factor) => self.window = (size, scale_factor),
        }
        self.update_layout();
        command
    }

    /// A file that does not load leaves the last good one running.
    pub fn load(&mut self, loaded: Result<Scene, Error>) {
        self.load_error = loaded.as_ref().err().cloned();
        if let Ok(scene) = loaded {
            let is_different_file = scene.source.name() != self.scene.source.name();
            if is_different_file {
                (self.settings.view.camera.viewpoint, self.scroll) = (Viewpoint::WHOLE, Scroll::default());
                self.settings.restart_count += 1;
                self.settings.is_racing = false;
            }
            // Changes made with the keys are kept, unless the file's own set-up has changed too.
            if is_different_file || scene.setup != self.scene.setup {
                self.settings.setup = scene.setup;
            }
            self.settings.load_count += 1;
            self.settings.view.selected_line = None;
            self.parameter_changes = None;
            (self.scene, self.picture) = (scene, None);
        }
        self.update_layout();
    }

    /// Follows a stream or a film to its next picture.
    pub fn follow(&mut self, picture: &Arc<Scene>) {
        (self.picture, self.settings.view.selected_line) = (Some(picture.clone()), None);
        // A stream cannot go back, so a restart begins with this picture.
        if let Some(queue) = self.scene.queue().cloned() {
            if picture.setup != self.scene.setup {
                self.settings.setup = picture.setup;
            }
            self.scene = Scene::clone(picture).with_queue(queue);
            self.update_layout();
        }
    }

    pub fn current_scene(&self) -> &Scene {
        self.picture.as_deref().unwrap_or(&self.scene)
    }

    pub fn request(&self) -> Request {
        Request { scene: self.scene.clone(), settings: self.settings }
    }

    pub fn take_inputs(&mut self) -> Vec<EngineInput> {
        std::mem::take(&mut self.inputs)
    }

    fn send_to_program(&mut self, action: Action) {
        self.inputs.push(EngineInput::Program(action));
    }

    /// The file's name without its folder.
    pub fn file_name(&self) -> &str {
        let name = self.load_error.as_ref().map_or(&self.scene.source, |error| &error.source).name();
        name.strip_prefix("example:").or(name.rsplit(std::path::is_separator).next()).unwrap_or(name)
    }

    fn update_layout(&mut self) {
        let ((size, scale_factor), view) = (self.window, &mut self.settings.view);
        let listing = if self.scene.source.has_text() { self.listing_override } else { Some(false) };
        let options = LayoutOptions { panes: view.panes, listing, text_size: self.text_size };
        // Use the file's own frame-buffer size, so that the panes do not move when `R` changes the resolution.
        self.layout = match self.is_bare {
            true => Layout::bare(size, scale_factor, &self.scene.setup, options),
            false => Layout::new(size, scale_factor, &self.scene.setup, options),
        };
        (view.camera.pane, view.scale) = (self.layout.pane, self.layout.scale);
        self.update_menu();
        self.settings.pick = self.pick();
    }

    fn pick(&self) -> Option<PickQuery> {
        let (Settings { view, setup: Setup { screen, .. }, .. }, pointer) = (self.settings, self.pointer?);
        let (side, within) = self.layout.pane_at(pointer).filter(|_| self.menu.is_none())?;
        Some(PickQuery { side, at: view.camera.mapping(screen).inverse().apply(within) })
    }
}
