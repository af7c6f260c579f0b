//! A comparison as JSON.

use std::collections::BTreeMap;

use serde::Serialize;

use super::algorithms::AlgorithmScore;
use super::comparison::{Comparison, RasterOnlyFeature, VectorStats};
use super::report::reason;
use crate::tube::Flicker;

#[derive(Serialize)]
struct Report {
    vector: Vector,
    raster: Raster,
    vector_cannot_show: BTreeMap<RasterOnlyFeature, u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    optimized: Option<Vector>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    algorithms: Vec<Algorithm>,
}

#[derive(Serialize)]
struct Vector {
    commands: u64,
    bytes: u64,
    lit_length: f64,
    blank_length: f64,
    draw_seconds: f64,
    #[serde(flatten)]
    steadiness: Steadiness,
    max_error: f64,
    mean_error: f64,
}

#[derive(Serialize)]
struct Raster {
    width: u32,
    height: u32,
    bits_per_pixel: u8,
    bytes: u64,
    pixel_seconds: f64,
    retrace_share: f64,
    #[serde(flatten)]
    steadiness: Steadiness,
    lit_pixels: u64,
    max_error: f64,
    mean_error: f64,
    fully_measured: bool,
}

#[derive(Serialize)]
struct Steadiness {
    refresh_hz: f64,
    ripple: f64,
    mean_luminance: f64,
    steady_above_hz: f64,
    flickers: bool,
    flicker_reason: String,
}

#[derive(Serialize)]
struct Algorithm {
    kind: &'static str,
    name: &'static str,
    lit_pixels: u64,
    max_error: f64,
    mean_error: f64,
    coverage_error: f64,
    fully_measured: bool,
}

impl Comparison {
    pub fn to_json(&self, scores: &[AlgorithmScore]) -> impl Serialize {
        let Self { setup, video, accuracy, .. } = self;
        Report {
            vector: (&self.vector).into(),
            raster: Raster {
                width: setup.raster.width,
                height: setup.raster.height,
                bits_per_pixel: setup.bits_per_pixel(),
                bytes: setup.frame_buffer_bytes(),
                pixel_seconds: video.pixel_time.0,
                retrace_share: video.retrace_share(),
                steadiness: Steadiness::new(self.raster_flicker, "raster display"),
                lit_pixels: self.lit_pixels,
                max_error: accuracy.max_error,
                mean_error: accuracy.mean_error,
                fully_measured: accuracy.is_complete,
            },
            vector_cannot_show: self.raster_only.iter().copied().collect(),
            optimized: self.optimized.as_ref().map(Vector::from),
            algorithms: scores.iter().map(Algorithm::from).collect(),
        }
    }
}

impl From<&VectorStats> for Vector {
    fn from(stats: &VectorStats) -> Self {
        Self {
            commands: stats.commands,
            bytes: stats.bytes,
            lit_length: stats.lit_length,
            blank_length: stats.blank_length,
            draw_seconds: stats.draw_time.0,
            steadiness: Steadiness::new(stats.flicker, "vector display"),
            max_error: stats.error.max,
            mean_error: stats.error.mean,
        }
    }
}

impl Steadiness {
    fn new(flicker: Flicker, display: &str) -> Self {
        Self {
            refresh_hz: flicker.refresh_hz,
            ripple: flicker.ripple,
            mean_luminance: flicker.luminance,
            steady_above_hz: flicker.steady_above_hz,
            flickers: flicker.is_visible(),
            flicker_reason: reason(flicker, display),
        }
    }
}

impl From<&AlgorithmScore> for Algorithm {
    fn from(score: &AlgorithmScore) -> Self {
        let (kind, name) = score.option();
        let AlgorithmScore { lit_pixels, max_error, mean_error, coverage_error, is_complete, .. } = *score;
        Self { kind, name, lit_pixels, max_error, mean_error, coverage_error, fully_measured: is_complete }
    }
}
