//! What one refresh costs each display, and how well each shows it.

use super::accuracy::Accuracy;
use super::beam_error::BeamError;
use super::difference::Difference;
use crate::base::diagnostic::Result;
use crate::base::units::Seconds;
use crate::formats::optimize::optimize;
use crate::machines::refresh_of;
use crate::model::display_list::{Colour, DisplayList, FigureKind, Fill, Item, Pen, Shape};
use crate::model::setup::Setup;
use crate::raster::VideoTiming;
use crate::tube::Flicker;
use crate::vector::Refresh;

/// Where there are no words, an opcode and a number each count as one.
const WORD_BYTES: u64 = 2;

pub struct Comparison {
    pub(super) setup: Setup,
    pub(super) vector: VectorStats,
    /// The same strokes in a faster order. Present only with `--optimize`.
    pub(super) optimized: Option<VectorStats>,
    pub(super) video: VideoTiming,
    pub(super) raster_flicker: Flicker,
    pub(super) lit_pixels: u64,
    pub(super) accuracy: Accuracy,
    /// How many commands use each raster-only feature. Unused features are left out.
    pub(super) raster_only: Vec<(RasterOnlyFeature, u64)>,
}

pub struct VectorStats {
    pub commands: u64,
    /// On a word machine.
    pub words: Option<u64>,
    pub bytes: u64,
    /// In screen units.
    pub lit_length: f64,
    pub blank_length: f64,
    pub draw_time: Seconds,
    pub lit_time: Seconds,
    pub refresh_hz: f64,
    pub flicker: Flicker,
    pub error: BeamError,
}

/// Something that a frame buffer can store but a vector display cannot draw.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, serde::Serialize)]
pub(super) enum RasterOnlyFeature {
    #[serde(rename = "fills")]
    Fill,
    #[serde(rename = "seed_fills")]
    SeedFill,
    #[serde(rename = "faces")]
    Face,
    #[serde(rename = "black")]
    Black,
}

impl Comparison {
    pub fn new(list: &DisplayList, refresh: &Refresh, setup: &Setup) -> Result<Self> {
        let (Difference { accuracy, .. }, frame) = Difference::with_frame_buffer(list, setup)?;
        let video = VideoTiming::new(setup);
        let count = |feature| {
            list.items().iter().filter(|item| RasterOnlyFeature::of(item, list.pen_of(item)) == Some(feature)).count()
        };
        let raster_only =
            [RasterOnlyFeature::Fill, RasterOnlyFeature::SeedFill, RasterOnlyFeature::Face, RasterOnlyFeature::Black]
                .map(|feature| (feature, count(feature) as u64));
        Ok(Self {
            setup: *setup,
            vector: VectorStats::new(list, refresh, setup),
            optimized: None,
            video,
            raster_flicker: Flicker::of_pixels(&frame, setup),
            lit_pixels: frame.lit_pixels(),
            accuracy,
            raster_only: raster_only.into_iter().filter(|(_, count)| *count > 0).collect(),
        })
    }

    /// Also measures the same `list` with its strokes reordered.
    pub fn with_optimized(self, list: &DisplayList) -> Result<Self> {
        let list = optimize(list, &self.setup)?;
        Ok(Self {
            optimized: Some(VectorStats::new(&list, &refresh_of(&list, None, &self.setup)?.0, &self.setup)),
            ..self
        })
    }
}

impl VectorStats {
    pub fn new(list: &DisplayList, refresh: &Refresh, setup: &Setup) -> Self {
        let words = refresh.words.map(|words| words as u64);
        let estimate = || list.items().iter().map(|item| 1 + item.shape.command().1.len() as u64).sum();
        Self {
            words,
            commands: list.items().len() as u64,
            bytes: WORD_BYTES * words.unwrap_or_else(estimate),
            lit_length: refresh.lit_length,
            blank_length: refresh.blank_length,
            draw_time: refresh.draw_time(),
            lit_time: refresh.strokes.iter().fold(Seconds::ZERO, |time, stroke| time + stroke.duration),
            refresh_hz: refresh.rate(setup),
            error: BeamError::measure(refresh, setup),
            flicker: Flicker::of_strokes(refresh, setup),
        }
    }
}

impl RasterOnlyFeature {
    fn of(item: &Item, pen: &Pen) -> Option<Self> {
        match &item.shape {
            _ if pen.intensity <= 0.0 => None,
            Shape::Seed(..) => Some(Self::SeedFill),
            shape if shape.is_traced() && pen.colour.map(Colour::strongest) == Some(0.0) => Some(Self::Black),
            Shape::Figure(figure) if matches!(figure.kind, FigureKind::Face { .. }) => Some(Self::Face),
            shape => (pen.fill != Fill::Off && shape.is_closed()).then_some(Self::Fill),
        }
    }
}
