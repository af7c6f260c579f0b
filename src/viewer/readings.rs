//! What the engine has found, ready to be composed.

use std::ops::Range;
use std::sync::Arc;

use crate::diagnostic::{Diagnostic, Error, Source, Span};
use crate::geometry::Point;
use crate::image::Image;
use crate::panel::Caption;
use crate::raster::Working;
use crate::units::{Pixel, Seconds};

/// Cheap to clone.
#[derive(Clone)]
pub struct Readings {
    /// The text that the spans point into.
    pub source: Arc<Source>,
    /// One for each `Side`.
    pub panes: [Arc<Image>; 2],
    pub captions: [Caption; 2],
    pub time: Seconds,
    /// Whether every later frame is the same, for as long as nothing is touched.
    pub is_settled: bool,
    /// In slow motion, what each beam is doing.
    pub beams: Option<Beams>,
    pub step: Option<Arc<StepReport>>,
    pub probed: Option<Probed>,
    /// What stopped the program.
    pub fault: Option<Error>,
    pub warnings: Arc<[Diagnostic]>,
    /// The share of the asked speed that the host manages, when that is less than all.
    pub pace: Option<f64>,
}

impl Readings {
    pub fn dark(source: Arc<Source>) -> Self {
        Self {
            source,
            panes: [Image::empty(), Image::empty()].map(Arc::new),
            captions: Default::default(),
            time: Seconds::ZERO,
            is_settled: false,
            beams: None,
            step: None,
            probed: None,
            fault: None,
            warnings: Arc::default(),
            pace: None,
        }
    }

    /// The command to light in the listing.
    pub fn lit_command(&self) -> Option<Span> {
        let stepped = self.step.as_ref().map(|step| step.span);
        stepped.or(self.probed.and_then(|probed| probed.drawn_by)).or(self.beams.and_then(|beams| beams.command))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Beams {
    /// What the vector beam is drawing, unless it waits for the next refresh.
    pub command: Option<Span>,
    /// The frame-buffer row being read, unless the raster beam is on its way back to the top.
    pub row: Option<u32>,
}

/// The command that was stepped to.
#[derive(Debug)]
pub struct StepReport {
    /// From 1.
    pub number: usize,
    pub commands: usize,
    pub summary: String,
    pub span: Span,
    /// From the start of the refresh.
    pub time: Range<Seconds>,
    pub working: Working,
}

/// What lies under the pointer.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Probed {
    pub at: Point,
    pub pixel: Pixel,
    pub value: [u8; 3],
    pub is_colour: bool,
    pub drawn_by: Option<Span>,
}
