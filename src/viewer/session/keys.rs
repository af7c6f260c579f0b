//! Key bindings.

use super::{HostCommand, Session};
use crate::emulator::Action;
use crate::language::Key;
use crate::viewer::control::{Control, Menu};
use crate::viewer::request::{Capture, Step};

/// The help text that `?` shows.
pub const HELP: [(&str, &str); 26] = [
    ("Space  M", "pause or resume, mute"),
    ("[  ]", "slower, faster"),
    ("Home", "restart"),
    (",  .", "previous, next command"),
    ("Left  Right", "previous, next pixel"),
    ("V", "race the two beams"),
    ("I", "look inside both displays"),
    ("B", "show blank moves and retrace"),
    ("wheel  drag  0", "zoom, pan, reset the view"),
    ("pointer", "read a pixel, move the light pen"),
    ("P  T", "next phosphor, tube"),
    ("A  O", "next line, circle algorithm"),
    ("X", "next anti-aliasing method"),
    ("R", "next resolution"),
    ("C", "show scan lines and shadow mask"),
    ("D", "show the raster's error"),
    ("Tab", "show one pane or both"),
    ("L", "show the source listing"),
    ("F", "steady picture, without flicker"),
    ("+  -", "brighter, dimmer"),
    ("K  E", "change a PARAM, open an example"),
    ("Z", "next text size"),
    ("F11", "full screen"),
    ("S", "save a PNG"),
    ("?  Esc", "show this help, quit"),
    ("Ctrl + key", "if the file uses that key itself"),
];

/// Each control's first key is the one that hints name. A presenter's remote sends Page Up and Page Down.
pub static BINDINGS: &[(&str, Control)] = &[
    ("Space", Control::TogglePause),
    ("M", Control::ToggleMute),
    ("[", Control::Slower),
    ("]", Control::Faster),
    ("Home", Control::Restart),
    (".", Control::Step(Step::NextCommand)),
    (",", Control::Step(Step::PreviousCommand)),
    ("Right", Control::Step(Step::NextPixel)),
    ("Left", Control::Step(Step::PreviousPixel)),
    ("PageDown", Control::Step(Step::NextPixel)),
    ("PageUp", Control::Step(Step::PreviousPixel)),
    ("V", Control::ToggleRace),
    ("I", Control::ToggleInside),
    ("B", Control::ToggleBlankMoves),
    ("0", Control::ResetZoom),
    ("P", Control::NextPhosphor),
    ("T", Control::NextTube),
    ("A", Control::NextLineAlgorithm),
    ("O", Control::NextCircleAlgorithm),
    ("X", Control::NextAntialias),
    ("R", Control::NextResolution),
    ("C", Control::ToggleCrt),
    ("D", Control::ToggleDifference),
    ("Tab", Control::NextPanes),
    ("L", Control::ToggleListing),
    ("F", Control::ToggleSteady),
    ("+", Control::Brighter),
    ("=", Control::Brighter),
    ("-", Control::Dimmer),
    ("K", Control::ToggleMenu(Menu::Parameters)),
    ("E", Control::ToggleMenu(Menu::Examples)),
    ("Z", Control::NextTextSize),
    ("F11", Control::ToggleFullscreen),
    ("?", Control::ToggleHelp),
    ("F1", Control::ToggleHelp),
    ("S", Control::Save),
    ("Escape", Control::Escape),
];

impl Session {
    pub(super) fn press(
        &mut self,
        name: &str,
        us_name: Option<&str>,
        with_control: bool,
        is_repeat: bool,
    ) -> Option<HostCommand> {
        let us_name = us_name.unwrap_or(name);
        if self.is_menu_key(us_name) {
            return self.press_in_menu(us_name);
        }
        let program_key =
            if with_control { None } else { self.program_key(name).or_else(|| self.program_key(us_name)) };
        let is_recorded = !with_control && self.capture == Capture::Shared;
        let recorded_key = if is_recorded { Key::named(name).ok() } else { None };
        if let Some(key) = program_key.clone().or(recorded_key)
            && (self.held_keys.insert(name.to_owned(), key.clone()).is_none() || !is_repeat)
        {
            self.send_to_program(Action::Key { key, down: true });
        }
        if program_key.is_some() {
            return None;
        }
        let (_, control) = BINDINGS.iter().find(|(key, _)| key.eq_ignore_ascii_case(us_name))?;
        let repeats = matches!(control, Control::Step(_) | Control::Brighter | Control::Dimmer);
        if is_repeat && !repeats { None } else { self.apply(control.clone()) }
    }

    /// The key that sends `control`, with Ctrl if the program reads that key itself.
    pub fn key_for(&self, control: &Control) -> Option<String> {
        let (key, _) = BINDINGS.iter().find(|(_, bound)| bound == control)?;
        Some(if self.program_key(key).is_some() { format!("Ctrl+{key}") } else { (*key).to_owned() })
    }

    pub(super) fn release(&mut self, name: &str) {
        if let Some(key) = self.held_keys.remove(name) {
            self.send_to_program(Action::Key { key, down: false });
        }
    }

    pub(super) fn release_all(&mut self) {
        for key in std::mem::take(&mut self.held_keys).into_values() {
            self.send_to_program(Action::Key { key, down: false });
        }
        self.release_button();
    }

    fn program_key(&self, name: &str) -> Option<Key> {
        let is_read = |key: &Key| self.current_scene().program().is_some_and(|program| program.reads_key(key));
        Key::named(name).ok().filter(|key| self.capture == Capture::Exclusive || is_read(key))
    }
}
