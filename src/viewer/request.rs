//! What the engine is asked to show.

use strum::{IntoStaticStr, VariantArray};

use super::inside::InsideAction;
use crate::base::geometry::Point;
use crate::base::named::Named;
use crate::base::options::{Declaration, HasOptions, values};
use crate::emulator::{Action, Scene};
use crate::model::setup::Setup;
use crate::tube::{Camera, Look};

/// How the viewer starts.
#[derive(Clone, Copy, Debug)]
pub struct ViewerOptions {
    pub look: Look,
    /// Emulated seconds per real second.
    pub speed: f64,
    pub panes: Panes,
    /// Show the panes alone, without captions, listing or controls.
    pub is_bare: bool,
    pub is_fullscreen: bool,
    pub is_muted: bool,
    pub text_size: TextSize,
    pub capture: Capture,
}

impl Default for ViewerOptions {
    fn default() -> Self {
        Self {
            look: Look::default(),
            speed: 1.0,
            panes: Panes::Both,
            is_bare: false,
            is_fullscreen: false,
            is_muted: false,
            text_size: TextSize::Normal,
            capture: Capture::ReadByProgram,
        }
    }
}

impl HasOptions for ViewerOptions {
    fn options(&mut self) -> Vec<Declaration<'_>> {
        let own = [
            Declaration::choice::<Panes>("display", "WHAT", &mut self.panes)
                .help("Which display to show [default: both]"),
            Declaration::switch("bare", &mut self.is_bare)
                .help("Show the picture alone, without captions, listing or controls"),
            Declaration::switch("fullscreen", &mut self.is_fullscreen)
                .help("Fill the whole screen; F11 switches this on and off")
                .on_desktop_only(),
            Declaration::choice::<TextSize>("text-size", "SIZE", &mut self.text_size)
                .help("The size of the window's text [default: normal]")
                .on_desktop_only(),
            Declaration::switch("mute", &mut self.is_muted).help("Start without sound; M switches it on and off"),
            Declaration::single("speed", "X", &mut self.speed, values::speed)
                .help("Emulated seconds per real second; 0.001 is slow motion [default: 1]"),
        ];
        own.into_iter().chain(self.look.options()).collect()
    }
}

/// Each is one font size above the one before.
#[derive(Clone, Copy, Debug, PartialEq, Eq, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "lowercase")]
pub enum TextSize {
    Normal,
    Large,
    Huge,
}

impl Named for TextSize {
    const KIND: &'static str = "text size";
}

/// What the engine must get in order and without loss. A `Request` may be skipped if a later one is ready.
#[derive(Clone, Debug)]
pub enum EngineInput {
    Program(Action),
    Step(Step),
    Inside(InsideAction),
    /// A click on a pane, while the Inside panel is open.
    SelectStroke(PickQuery),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    NextCommand,
    PreviousCommand,
    NextPixel,
    PreviousPixel,
}

/// Which keys and pointer events become input events of the program.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Capture {
    ReadByProgram,
    /// All, for a recording. A key that the program does not read also acts on the window.
    Shared,
    /// All, for a stream's sender to answer. The window's own keys then need Ctrl.
    Exclusive,
}

#[derive(Clone, Debug)]
pub struct Request {
    pub scene: Scene,
    pub settings: Settings,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Settings {
    /// A change in either count restarts the program.
    pub load_count: u64,
    pub restart_count: u64,
    /// A change means that the scene is the same file, with other values for its `PARAM`s.
    pub parameter_count: u64,
    /// The scene's set-up, with the changes made by keys.
    pub setup: Setup,
    pub playback: Playback,
    /// Emulated seconds per real second.
    pub speed: f64,
    /// Whether the beams race. The clock stands still while they do.
    pub is_racing: bool,
    /// While the Inside panel is open, the rows of memory that it has room for.
    pub memory_rows: Option<usize>,
    pub is_muted: bool,
    pub view: PaneStyle,
    pub pick: Option<PickQuery>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Playback {
    Running,
    Paused,
}

/// How the panes are painted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PaneStyle {
    pub camera: Camera,
    pub look: Look,
    pub panes: Panes,
    /// Show the difference image instead of the raster tube.
    pub shows_difference: bool,
    pub shows_blank_moves: bool,
    /// Show each refresh complete and evenly lit, without flicker.
    pub is_steady: bool,
    /// The line of the listing whose strokes are marked.
    pub selected_line: Option<usize>,
    /// The scale of overlays and their text.
    pub scale: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Vector,
    Raster,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "lowercase")]
pub enum Panes {
    Vector,
    Raster,
    Both,
}

impl Named for Panes {
    const KIND: &'static str = "display";
}

impl Panes {
    pub fn sides(self) -> &'static [Side] {
        match self {
            Self::Both => &[Side::Vector, Side::Raster],
            Self::Vector => &[Side::Vector],
            Self::Raster => &[Side::Raster],
        }
    }

    pub fn has(self, side: Side) -> bool {
        self.sides().contains(&side)
    }
}

/// Where the pointer is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PickQuery {
    pub side: Side,
    /// In screen units.
    pub at: Point,
}
