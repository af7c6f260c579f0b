//! The engine's output for one frame.

use std::ops::Range;
use std::sync::Arc;

use super::inside::InsidePanel;
use crate::base::diagnostic::{Diagnostic, Error, Source, Span};
use crate::base::geometry::Point;
use crate::base::units::{Pixel, Seconds};
use crate::emulator::{Event, Scene};
use crate::model::image::Image;
use crate::raster::AlgorithmSteps;
use crate::render::panel::Caption;

/// Cheap to clone.
#[derive(Clone)]
pub struct EngineOutput {
    /// The text that the spans point into.
    pub source: Arc<Source>,
    /// In a stream or a film, the picture on screen, and the load count of the run that it belongs to.
    pub picture: Option<(Arc<Scene>, u64)>,
    /// One for each `Side`.
    pub panes: [Arc<Image>; 2],
    pub captions: [Caption; 2],
    pub time: Seconds,
    /// Whether every later frame will be the same, until there is input.
    pub is_settled: bool,
    /// In slow motion and in a race, what each beam is doing.
    pub beams: Option<BeamStatus>,
    pub step: Option<Arc<StepInfo>>,
    pub inside: Option<Arc<InsidePanel>>,
    pub picked: Option<PickResult>,
    /// The error that stopped the program.
    pub error: Option<Error>,
    pub warnings: Arc<[Diagnostic]>,
    /// The latest lines from `PRINT`.
    pub printed: Vec<String>,
    /// The fraction of the requested speed that the host achieves, if that is less than all of it.
    pub speed_ratio: Option<f64>,
}

impl EngineOutput {
    pub fn blank(source: Arc<Source>) -> Self {
        Self {
            source,
            picture: None,
            panes: [Image::empty(), Image::empty()].map(Arc::new),
            captions: Default::default(),
            time: Seconds::ZERO,
            is_settled: false,
            beams: None,
            step: None,
            inside: None,
            picked: None,
            error: None,
            warnings: Arc::default(),
            printed: Vec::new(),
            speed_ratio: None,
        }
    }

    /// The command to highlight in the listing.
    pub fn highlighted_command(&self) -> Option<Span> {
        if let Some(panel) = self.inside.as_ref().filter(|panel| panel.machinery.is_some()) {
            return panel.span;
        }
        let stepped = self.step.as_ref().map(|step| step.span);
        stepped.or(self.picked.and_then(|picked| picked.drawn_by)).or(self.beams.and_then(|beams| beams.command))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct BeamStatus {
    /// The command that the vector beam is drawing, or `None` while it waits for the next refresh.
    pub command: Option<Span>,
    /// The frame-buffer row being scanned, or `None` during the vertical retrace.
    pub row: Option<u32>,
}

/// Describes the command that the last step drew.
#[derive(Debug)]
pub struct StepInfo {
    /// Counted from 1.
    pub number: usize,
    pub commands: usize,
    pub summary: String,
    pub span: Span,
    /// Measured from the start of the refresh.
    pub time: Range<Seconds>,
    pub trace: Arc<AlgorithmSteps>,
    /// While stepping by pixel, an index into the choices of `trace`.
    pub choice: Option<usize>,
}

/// What is under the pointer.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PickResult {
    pub at: Point,
    pub pixel: Pixel,
    pub value: [u8; 3],
    pub is_colour: bool,
    pub drawn_by: Option<Span>,
}

/// An entry in the record of a run's input.
#[derive(Clone, Debug)]
pub enum Recorded {
    Event(Event),
    /// The program has started again, so a new take begins.
    Restart,
}
