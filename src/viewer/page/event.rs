//! What a page sends.

use serde::Deserialize;

use super::settings::PageSettings;
use super::viewer::PageViewer;
use crate::base::geometry::Point;
use crate::base::units::Size;
use crate::viewer::control::Control;
use crate::viewer::input::InputEvent;
use crate::viewer::inside::InsideAction;
use crate::viewer::request::Step;
use crate::viewer::session::keys::BINDINGS;

/// In pixels. It keeps the memory of a pane within what a tab has.
const MAX_PANE_SIDE: u32 = 2048;

#[derive(Deserialize)]
#[cfg_attr(feature = "unstable-typescript", derive(ts_rs::TS))]
#[serde(tag = "type", rename_all = "camelCase", rename_all_fields = "camelCase")]
pub enum DisplayEvent {
    Button {
        name: ButtonName,
    },
    Set {
        settings: PageSettings,
    },
    Inside {
        action: InsideAction,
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
#[cfg_attr(feature = "unstable-typescript", derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum ButtonName {
    Pause,
    Restart,
    PreviousCommand,
    NextCommand,
    PreviousPixel,
    NextPixel,
    Race,
    Inside,
    ResetParameters,
}

impl PageViewer {
    pub fn handle(&mut self, event: DisplayEvent) {
        let event = match event {
            DisplayEvent::Button { name } => InputEvent::Control(match name {
                ButtonName::Pause => Control::TogglePause,
                ButtonName::Restart => Control::Restart,
                ButtonName::PreviousCommand => Control::Step(Step::PreviousCommand),
                ButtonName::NextCommand => Control::Step(Step::NextCommand),
                ButtonName::PreviousPixel => Control::Step(Step::PreviousPixel),
                ButtonName::NextPixel => Control::Step(Step::NextPixel),
                ButtonName::Race => Control::ToggleRace,
                ButtonName::Inside => Control::ToggleInside,
                ButtonName::ResetParameters => Control::ResetParameters,
            }),
            DisplayEvent::Inside { action } => InputEvent::Control(Control::Inside(action)),
            DisplayEvent::Set { settings } => return self.apply(&settings),
            DisplayEvent::KeyDown { key, us_key, is_repeat } => {
                self.send(InputEvent::KeyDown { key, us_key, with_control: false, is_repeat });
                // The window's own menus and help are never drawn, so they must not stay open and take the keys.
                self.controller.session.menu = None;
                self.controller.session.shows_help = false;
                return;
            }
            DisplayEvent::KeyUp { key } => InputEvent::KeyUp { key },
            DisplayEvent::FocusLost => InputEvent::FocusLost,
            DisplayEvent::PointerMoved { side, x, y } => {
                let column = self.controller.session.layout.columns.iter().find(|column| column.side as usize == side);
                // A whole coordinate is the centre of a pixel.
                let at =
                    column.map(|column| column.pane.corner() + Point::new(x, y) * column.pane.size().to_vector() - 0.5);
                InputEvent::PointerMoved(at.filter(|at| at.is_finite()))
            }
            DisplayEvent::PointerLeft => InputEvent::PointerMoved(None),
            DisplayEvent::ButtonDown { is_primary } => InputEvent::ButtonDown { is_primary },
            DisplayEvent::ButtonUp => InputEvent::ButtonUp,
            DisplayEvent::Wheel { notches } => InputEvent::Wheel(notches),
            DisplayEvent::Resized { width, height, scale } => {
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
