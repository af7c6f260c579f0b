//! The engine's state: how it moves through time, and what its tubes show.

use std::sync::Arc;

use crate::base::units::{Pixel, Seconds};
use crate::emulator::Pass;
use crate::raster::AlgorithmSteps;
use crate::render::Race;
use crate::viewer::inside::Inspection;

/// A refresh of which only the first `commands` are drawn.
pub struct StepPosition {
    pub pass: Pass,
    pub start: Seconds,
    pub commands: usize,
    /// While stepping by pixel, how far the last of those commands has got.
    pub pixel: Option<PixelPosition>,
}

pub struct PixelPosition {
    pub trace: Arc<AlgorithmSteps>,
    /// An index into the trace's choices, if it has any.
    pub index: usize,
}

impl StepPosition {
    pub fn command_count(&self) -> usize {
        self.pass.picture.list.items().len()
    }

    /// The commands that the tubes show. A command that is stepped by pixel is only an overlay.
    pub fn complete_commands(&self) -> usize {
        self.commands - usize::from(self.pixel.is_some())
    }
}

impl PixelPosition {
    pub fn has_drawn(&self, pixel: Pixel) -> bool {
        let count = self.trace.choices.get(self.index).map_or(0, |choice| choice.pixels_drawn);
        self.trace.pixels[..count].iter().any(|(drawn, _)| *drawn == pixel)
    }
}

#[derive(Default)]
pub enum Mode {
    /// The tubes follow the clock, which may be running or paused.
    #[default]
    Continuous,
    /// The user draws one command or one pixel at a time.
    Stepping(StepPosition),
    Racing(Box<Race>),
    Inside(Box<Inspection>),
    /// An error has stopped the program until it restarts. A step that was on screen stays there.
    Failed(Option<StepPosition>),
}

impl Mode {
    pub fn has_failed(&self) -> bool {
        matches!(self, Self::Failed(_))
    }

    pub fn step(&self) -> Option<&StepPosition> {
        match self {
            Self::Stepping(step) | Self::Failed(Some(step)) => Some(step),
            Self::Continuous | Self::Racing(_) | Self::Inside(_) | Self::Failed(None) => None,
        }
    }

    pub fn inspection(&mut self) -> Option<&mut Inspection> {
        if let Self::Inside(inspection) = self { Some(inspection) } else { None }
    }

    /// Returns to `Continuous`.
    pub fn take_step(&mut self) -> Option<StepPosition> {
        match std::mem::take(self) {
            Self::Stepping(step) | Self::Failed(Some(step)) => Some(step),
            Self::Continuous | Self::Racing(_) | Self::Inside(_) | Self::Failed(None) => None,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Lighting {
    /// The phosphor is emulated over time.
    Exposed,
    /// One refresh is lit evenly. The tubes have lost their history, so they must be relit before the next exposure.
    Held,
}

pub enum Tubes {
    /// No refresh has been drawn yet.
    Dark,
    Lit {
        pass: Pass,
        lighting: Lighting,
        /// Whether later frames look the same as this one, until the picture changes.
        is_settled: bool,
    },
}

impl Tubes {
    /// The refresh on screen.
    pub fn pass(&self) -> Option<&Pass> {
        match self {
            Self::Dark => None,
            Self::Lit { pass, .. } => Some(pass),
        }
    }

    pub fn is_held(&self) -> bool {
        matches!(self, Self::Lit { lighting: Lighting::Held, .. })
    }

    pub fn is_settled(&self) -> bool {
        matches!(self, Self::Lit { is_settled: true, .. })
    }

    pub fn set_settled(&mut self, value: bool) {
        if let Self::Lit { is_settled, .. } = self {
            *is_settled = value;
        }
    }

    pub fn set_lighting(&mut self, value: Lighting) {
        if let Self::Lit { lighting, .. } = self {
            *lighting = value;
        }
    }
}
