//! What the engine is asked to show.

use crate::emulator::Scene;
use crate::geometry::Point;
use crate::setup::Setup;
use crate::tube::{Camera, Look};

#[derive(Clone, Debug)]
pub struct Request {
    pub scene: Scene,
    pub settings: Settings,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Settings {
    /// Both count up. A change in either starts the program afresh.
    pub loads: u64,
    pub restarts: u64,
    /// The scene's own, as the keys have changed it.
    pub setup: Setup,
    pub playback: Playback,
    /// Emulated seconds to a real one.
    pub speed: f64,
    /// How often a step has been asked for, so that none is lost when requests are skipped.
    pub steps: u64,
    pub shot: Shot,
    pub probe: Option<Probe>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Playback {
    Running,
    Paused,
}

/// How the panes are painted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Shot {
    pub camera: Camera,
    pub look: Look,
    pub panes: Panes,
    /// In place of the raster tube.
    pub shows_difference: bool,
    pub shows_blank_moves: bool,
    /// Each refresh complete and evenly lit.
    pub is_steady: bool,
    /// Of marks and their text.
    pub scale: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Vector,
    Raster,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Panes {
    Both,
    Only(Side),
}

impl Panes {
    pub fn sides(self) -> &'static [Side] {
        match self {
            Self::Both => &[Side::Vector, Side::Raster],
            Self::Only(Side::Vector) => &[Side::Vector],
            Self::Only(Side::Raster) => &[Side::Raster],
        }
    }

    pub fn has(self, side: Side) -> bool {
        self.sides().contains(&side)
    }
}

/// Where the pointer is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Probe {
    pub side: Side,
    /// In screen units.
    pub at: Point,
}
