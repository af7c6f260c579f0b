//! What a page sends. `web/src/emulator/protocol.ts` has the same types.

use serde::Deserialize;

use super::{PageSettings, PageViewer};
use crate::base::geometry::Point;
use crate::base::units::Size;
use crate::viewer::control::{Control, Step};
use crate::viewer::input::InputEvent;
use crate::viewer::session::BINDINGS;

/// In pixels. It keeps the memory of a pane within what a tab has.
const MAX_PANE_SIDE: u32 = 2048;

#[derive(Deserialize)]
#[serde(tag = "type", rename_all = "camelCase", rename_all_fields = "camelCase")]
pub enum PageEvent {
    Button {
        name: Button,
    },
    Set {
        settings: PageSettings,
    },
    KeyDown {
        key: String,
        us_key: Option<String>,
        is_repeat: bool,
    },
    KeyUp {
        key: String,
    },
    FocusLost,
    /// As fractions of a pane, from its top left. The vector pane is side 0.
    PointerMoved {
        side: usize,
        x: f64,
        y: f64,
    },
    PointerLeft,
    ButtonDown {
        is_primary: bool,
    },
    ButtonUp,
    Wheel {
        notches: f64,
    },
    /// The most that each pane may take, in pixels.
    Resized {
        width: u32,
        height: u32,
        scale: f64,
    },
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Button {
    Pause,
    Restart,
    PreviousCommand,
    NextCommand,
    PreviousPixel,
    NextPixel,
    Race,
    ResetParameters,
}

impl PageViewer {
    pub fn handle(&mut self, event: PageEvent) {
        let event = match event {
            PageEvent::Button { name } => InputEvent::Control(match name {
                Button::Pause => Control::TogglePause,
                Button::Restart => Control::Restart,
                Button::PreviousCommand => Control::Step(Step::PreviousCommand),
                Button::NextCommand => Control::Step(Step::NextCommand),
                Button::PreviousPixel => Control::Step(Step::PreviousPixel),
                Button::NextPixel => Control::Step(Step::NextPixel),
                Button::Race => Control::ToggleRace,
                Button::ResetParameters => Control::ResetParameters,
            }),
            PageEvent::Set { settings } => return self.apply(&settings),
            PageEvent::KeyDown { key, us_key, is_repeat } => {
                self.send(InputEvent::KeyDown { key, us_key, with_control: false, is_repeat });
                // The window's own menus and help are never drawn, so they must not stay open and take the keys.
                (self.controller.session.menu, self.controller.session.shows_help) = (None, false);
                return;
            }
            PageEvent::KeyUp { key } => InputEvent::KeyUp { key },
            PageEvent::FocusLost => InputEvent::FocusLost,
            PageEvent::PointerMoved { side, x, y } => {
                let column = self.controller.session.layout.columns.iter().find(|column| column.side as usize == side);
                // A whole coordinate is the centre of a pixel.
                let at =
                    column.map(|column| column.pane.corner() + Point::new(x, y) * column.pane.size().to_vector() - 0.5);
                InputEvent::PointerMoved(at.filter(|at| at.is_finite()))
            }
            PageEvent::PointerLeft => InputEvent::PointerMoved(None),
            PageEvent::ButtonDown { is_primary } => InputEvent::ButtonDown { is_primary },
            PageEvent::ButtonUp => InputEvent::ButtonUp,
            PageEvent::Wheel { notches } => InputEvent::Wheel(notches),
            PageEvent::Resized { width, height, scale } => {
                let [width, height] = [width, height].map(|side| side.clamp(1, MAX_PANE_SIDE));
                self.space = (Size::new(width, height), scale.clamp(0.5, 4.0));
                return self.fit_panes();
            }
        };
        self.send(event);
    }
}

/// The window's keys that work in a page too, in lower case. Tab, Esc and F11 belong to the browser.
pub fn shortcuts() -> Vec<String> {
    let is_for_window = |control: &Control| {
        use Control::*;
        matches!(
            control,
            ToggleMenu(_) | ToggleHelp | ToggleListing | NextTextSize | NextPanes | ToggleFullscreen | Escape
        )
    };
    BINDINGS.iter().filter(|(_, control)| !is_for_window(control)).map(|(key, _)| key.to_lowercase()).collect()
}
