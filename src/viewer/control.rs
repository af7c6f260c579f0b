//! Everything that a user can ask of the viewer, as data. A key, a click and a host's own widget all send these.

use super::inside::InsideAction;
use super::request::{Panes, Step, TextSize};
use crate::base::units::Size;
use crate::model::setup::{Antialias, CircleAlgorithm, LineAlgorithm, Phosphor, Tube};
use crate::tube::Viewpoint;

#[derive(Clone, Debug, PartialEq)]
pub enum Control {
    TogglePause,
    Restart,
    Slower,
    Faster,
    /// In emulated seconds per real second.
    SetSpeed(f64),
    Step(Step),
    ToggleRace,
    ToggleInside,
    #[cfg_attr(not(any(test, feature = "unstable-web")), expect(dead_code, reason = "the window finds these itself"))]
    Inside(InsideAction),
    ToggleMute,

    SetParameter {
        name: String,
        value: f64,
    },
    ResetParameters,
    /// By its name, without `example:`.
    OpenExample(String),

    NextPhosphor,
    NextTube,
    NextLineAlgorithm,
    NextCircleAlgorithm,
    NextAntialias,
    NextResolution,
    // With `None`, the file decides again.
    SetPhosphor(Option<Phosphor>),
    SetTube(Option<Tube>),
    SetLineAlgorithm(Option<LineAlgorithm>),
    SetCircleAlgorithm(Option<CircleAlgorithm>),
    SetAntialias(Option<Antialias>),
    SetResolution(Option<Size>),
    ResetAlgorithms,

    NextPanes,
    SetPanes(Panes),
    ResetZoom,
    Brighter,
    Dimmer,
    SetBrightness(f64),
    SetViewpoint(Viewpoint),
    ToggleBlankMoves,
    ToggleCrt,
    ToggleDifference,
    ToggleSteady,
    ToggleListing,
    NextTextSize,
    SetTextSize(TextSize),

    ToggleMenu(Menu),
    ToggleHelp,
    ToggleFullscreen,
    Save,
    /// Closes a menu, the help, the race or the Inside panel. If none is open, it asks the host to close.
    Escape,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Menu {
    Speed,
    Algorithm,
    Resolution,
    Parameters,
    Examples,
    View,
}
