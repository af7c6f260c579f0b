//! Everything that a user can ask of the viewer, as data. A key, a click and a host's own widget all send these.

use super::menu::Menu;
use super::request::{Panes, TextSize};
use crate::base::units::Size;
use crate::model::setup::{Algorithms, Antialias, CircleAlgorithm, LineAlgorithm, Phosphor, Tube};
use crate::tube::Viewpoint;

#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(not(feature = "unstable-web"), allow(dead_code, reason = "only a page has widgets for some"))]
pub enum Control {
    TogglePause,
    Restart,
    Slower,
    Faster,
    /// In emulated seconds per real second.
    SetSpeed(f64),
    Step(Step),
    ToggleRace,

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
    SetPhosphor(Phosphor),
    SetTube(Tube),
    SetLineAlgorithm(LineAlgorithm),
    SetCircleAlgorithm(CircleAlgorithm),
    SetAntialias(Antialias),
    /// The file chooses those that are `None`.
    SetAlgorithms(Algorithms),
    SetResolution(Size),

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
    /// Closes a menu, the help or the race. If none is open, it asks the host to close.
    Escape,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    NextCommand,
    PreviousCommand,
    NextPixel,
    PreviousPixel,
}
