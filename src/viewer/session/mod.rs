//! The user-interface state, and how each input event changes it.

pub mod choices;
pub mod controls;
mod inside;
pub mod keys;
mod menu_entries;
mod menu_input;
mod parameters;
mod pointer;
mod selection;
mod setup;

use std::collections::BTreeMap;
use std::sync::Arc;

pub use keys::HELP;

use self::choices::Choices;
use self::parameters::ParameterChanges;
use super::input::InputEvent;
use super::layout::{Layout, LayoutOptions};
use super::listing::Scroll;
use super::menu::OpenMenu;
use super::output::EngineOutput;
use super::request::{
    Capture, EngineInput, PaneStyle, PickQuery, Playback, Request, Settings, TextSize, ViewerOptions,
};
use crate::base::diagnostic::{Error, Span};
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
    pub choices: Choices,
    parameter_changes: ParameterChanges,
    /// The error that the latest values of the `PARAM`s have caused.
    parameter_error: Option<Error>,
    /// The error from the latest load, if it failed.
    pub load_error: Option<Error>,
    pub settings: Settings,
    pub layout: Layout,
    pub shows_help: bool,
    inside: Option<inside::OpenPanel>,
    /// If the host shows the Inside panel itself, its rows of memory. The layout then leaves no room for the panel.
    pub host_memory_rows: Option<usize>,
    pub menu: Option<OpenMenu>,
    /// A short message for the status bar. The controller clears it after a while.
    pub notice: Option<String>,
    pub scroll: Scroll,
    /// The size in pixels, and the scale factor.
    pub window: (Size, f64),
    is_bare: bool,
    /// Whether a click on a stroke selects its line. Without the text in sight, the marks would have no explanation.
    pub selects_strokes: bool,
    /// The command of the last stroke that was clicked.
    pub clicked_command: Option<Span>,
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
        ViewerOptions { look, speed, panes, is_bare, is_muted, text_size, capture, .. }: ViewerOptions,
        window: Size,
    ) -> Self {
        let options = LayoutOptions { panes, listing: None, text_size, has_inside_panel: false };
        let layout = Layout::new(window, 1.0, &scene.setup, options);
        let view = PaneStyle {
            camera: Camera::whole(layout.pane),
            look,
            panes,
            shows_difference: false,
            shows_blank_moves: false,
            is_steady: false,
            selected_line: None,
            scale: layout.scale,
        };
        let setup = scene.setup;
        let playback = Playback::Running;
        let mut session = Self {
            scene,
            picture: None,
            capture,
            choices: Choices::default(),
            parameter_changes: ParameterChanges::default(),
            parameter_error: None,
            load_error: None,
            settings: Settings {
                load_count: 0,
                restart_count: 0,
                parameter_count: 0,
                setup,
                playback,
                speed,
                is_racing: false,
                memory_rows: None,
                is_muted,
                view,
                pick: None,
            },
            layout,
            shows_help: false,
            inside: None,
            host_memory_rows: None,
            menu: None,
            notice: None,
            scroll: Scroll::default(),
            window: (window, 1.0),
            is_bare,
            selects_strokes: !is_bare,
            clicked_command: None,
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
            InputEvent::Wheel(notches) if self.is_over_inside() => self.scroll_memory(notches),
            InputEvent::Wheel(notches) => self.wheel(notches),
            InputEvent::Resized(size, scale_factor) => self.window = (size, scale_factor),
        }
        self.update_layout();
        command
    }

    /// A file that does not load leaves the last good one running. Another file starts without the user's choices.
    pub fn load(&mut self, loaded: Result<Scene, Error>) {
        if loaded.as_ref().is_ok_and(|scene| scene.source.name() != self.scene.source.name()) {
            self.settings.view.camera.viewpoint = Viewpoint::WHOLE;
            self.settings.restart_count += 1;
            self.settings.is_racing = false;
            self.scroll = Scroll::default();
            self.choices = Choices::default();
            self.parameter_changes = ParameterChanges::default();
        }
        self.reload(loaded);
    }

    /// Follows an edit, even one that renames the file.
    pub fn reload(&mut self, loaded: Result<Scene, Error>) {
        self.load_error = loaded.as_ref().err().cloned();
        if let Ok(scene) = loaded {
            self.settings.load_count += 1;
            self.settings.view.selected_line = None;
            self.parameter_changes.carry_over(&scene);
            self.parameter_error = None;
            self.picture = None;
            self.scene = scene;
        }
        self.update_layout();
    }

    /// The error to show. A mistake in the file comes first, because no value of a `PARAM` can mend it.
    pub fn error<'a>(&'a self, output: &'a EngineOutput) -> Option<&'a Error> {
        self.load_error.as_ref().or(self.parameter_error.as_ref()).or(output.error.as_ref())
    }

    /// Follows a stream or a film to its next picture.
    pub fn follow(&mut self, picture: &Arc<Scene>) {
        self.picture = Some(picture.clone());
        self.settings.view.selected_line = None;
        // A stream cannot go back, so a restart begins with this picture.
        if let Some(queue) = self.scene.queue().cloned() {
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

    /// Brings all that is derived up to date: the set-up, the layout, the menu and the place of the pointer.
    fn update_layout(&mut self) {
        self.settings.setup = self.choices.applied_to(self.scene.setup);
        let (size, scale_factor) = self.window;
        let view = &mut self.settings.view;
        let listing = if self.scene.source.has_text() { self.listing_override } else { Some(false) };
        let has_inside_panel = self.inside.is_some() && self.host_memory_rows.is_none();
        let options = LayoutOptions { panes: view.panes, listing, text_size: self.text_size, has_inside_panel };
        // Use the file's own frame-buffer size, so that the panes do not move when `R` changes the resolution.
        self.layout = if self.is_bare {
            Layout::bare(size, scale_factor, &self.scene.setup, options)
        } else {
            Layout::new(size, scale_factor, &self.scene.setup, options)
        };
        view.camera.pane = self.layout.pane;
        view.scale = self.layout.scale;
        let memory_rows = self.host_memory_rows.or(self.layout.inside.map(|panel| panel.memory_rows()));
        self.settings.memory_rows = self.inside.and(memory_rows);
        self.update_menu();
        self.settings.pick = self.pick();
    }

    fn pick(&self) -> Option<PickQuery> {
        if self.menu.is_some() {
            return None;
        }
        let Settings { view, setup: Setup { screen, .. }, .. } = self.settings;
        let pointer = self.pointer?;
        let (side, within) = self.layout.pane_at(pointer)?;
        Some(PickQuery { side, at: view.camera.mapping(screen).inverse().apply(within) })
    }
}
