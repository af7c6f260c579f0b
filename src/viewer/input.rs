//! Input events, independent of any window system.

use super::control::Control;
use crate::base::geometry::Point;
use crate::base::units::Size;

#[derive(Clone, Debug, PartialEq)]
pub enum InputEvent {
    /// From one of the host's own widgets.
    #[cfg_attr(
        not(any(test, feature = "unstable-web")),
        expect(dead_code, reason = "the desktop host has no widgets of its own")
    )]
    Control(Control),
    /// A key's name is its character, or a word such as `left` or `escape`.
    KeyDown {
        key: String,
        /// For a letter of a non-Latin alphabet, the name of the same key on a US keyboard.
        us_key: Option<String>,
        with_control: bool,
        is_repeat: bool,
    },
    KeyUp {
        key: String,
    },
    /// The window will not be told when the keys and buttons that are now down are released.
    FocusLost,
    /// The position in window pixels, or `None` when the pointer leaves the window.
    PointerMoved(Option<Point>),
    /// `is_primary` means the left button without Ctrl.
    ButtonDown {
        is_primary: bool,
    },
    ButtonUp,
    /// In wheel notches. Positive is away from the user.
    Wheel(f64),
    /// The size in pixels, and the display's scale factor.
    Resized(Size, f64),
}
