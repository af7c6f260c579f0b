//! A comparison as a table.

use super::comparison::{Comparison, RasterOnlyFeature, VectorStats};
use crate::base::wording::{columns, counted, fixed, grouped, percent, three_figures};
use crate::model::setup::{Deflection, Tube};
use crate::tube::Flicker;

impl Comparison {
    pub fn to_table(&self) -> String {
        let notes: String = self.notes().iter().map(|note| format!("\n{note}\n")).collect();
        let optimized = self.optimized.as_ref().map(|after| format!("\n{}", optimization_table([&self.vector, after])));
        columns(&self.rows(), |_| false) + &notes + &optimized.unwrap_or_default()
    }

    /// The headings, and then a row for each measure.
    pub fn rows(&self) -> Vec<Vec<String>> {
        let Self { setup, vector, video, accuracy, .. } = self;
        let is_stored = setup.tube == Tube::Storage;
        let period = setup.period();
        let scan_time = video.pixel_time * setup.raster.area() as f64;
        let pixels_crossed = vector.lit_length * f64::from(setup.raster.width) / f64::from(setup.screen.width);
        let interlaced = if video.fields_per_frame > 1 { ", interlaced" } else { "" };
        let rows = [
            ["", "VECTOR", "RASTER"].map(str::to_owned),
            row(
                "stores",
                vector.words.map_or_else(|| counted(vector.commands, "command"), |words| counted(words, "word")),
                format!(
                    "{} of {}",
                    counted(setup.raster.area() as u64, "pixel"),
                    counted(setup.bits_per_pixel().into(), "bit")
                ),
            ),
            row("memory", bytes(vector.bytes), bytes(setup.frame_buffer_bytes())),
            row("resolution", "continuous".to_owned(), format!("{} pixels", setup.raster)),
            row(
                "refresh rate",
                if is_stored { "none: the tube stores it".to_owned() } else { hertz(vector.refresh_hz) },
                hertz(setup.raster_hz) + interlaced,
            ),
            row(
                "time to draw",
                if is_stored {
                    format!("{}, once", vector.draw_time)
                } else {
                    format!("{} of {period}", vector.draw_time)
                },
                format!("{scan_time} of {}", video.frame_time()),
            ),
            row(
                "time per pixel",
                if pixels_crossed > 0.0 {
                    format!("{} along a stroke", vector.lit_time * pixels_crossed.recip())
                } else {
                    "no strokes".to_owned()
                },
                format!("{}, lit or not", video.pixel_time),
            ),
            row("lit", format!("{} of lines", units(vector.lit_length)), counted(self.lit_pixels, "pixel")),
            row(
                "beam off",
                format!("{} of blank moves", units(vector.blank_length)),
                format!("{} of the time, in retrace", percent(video.retrace_share())),
            ),
            row("ripple", ripple(vector.flicker), ripple(self.raster_flicker)),
            row(
                "steady above",
                if is_stored { "any rate".to_owned() } else { hertz(vector.flicker.steady_above_hz) },
                hertz(self.raster_flicker.steady_above_hz) + interlaced,
            ),
            row("flicker", flicker_verdict(vector.flicker), flicker_verdict(self.raster_flicker)),
            row(
                "position error",
                match setup.deflection {
                    Deflection::Off => "none".to_owned(),
                    Deflection::LowPass { .. } => position_error(vector.error.mean, vector.error.max),
                },
                position_error(accuracy.mean_error, accuracy.max_error),
            ),
        ];
        rows.map(Vec::from).into()
    }

    /// A sentence for the vector display, and one for the raster display.
    pub(super) fn flicker_reasons(&self) -> [String; 2] {
        [reason(self.vector.flicker, "vector display"), reason(self.raster_flicker, "raster display")]
    }

    /// The paragraphs below the table.
    pub fn notes(&self) -> Vec<String> {
        let incomplete = "The picture is too complex to measure completely. The error covers only its first commands.";
        let features = self.raster_only.iter().map(|(feature, count)| format!("\n  {}", feature.describe(*count)));
        let raster_only = format!("The vector display cannot show:{}", features.collect::<String>());
        let notes = [
            Some(self.flicker_reasons().join("\n")),
            (!self.accuracy.is_complete).then(|| incomplete.to_owned()),
            (!self.raster_only.is_empty()).then_some(raster_only),
        ];
        notes.into_iter().flatten().collect()
    }
}

impl RasterOnlyFeature {
    fn describe(self, count: u64) -> String {
        match self {
            Self::Fill => format!("the inside of {}: it draws outlines", counted(count, "filled shape")),
            Self::SeedFill => format!("{}: it has no pixels to fill", counted(count, "flood or boundary fill")),
            Self::Face => {
                format!("the shading of {}, or hidden surfaces: it draws a wireframe", counted(count, "face"))
            }
            Self::Black => format!("{} in black: a beam can only add light", counted(count, "shape")),
        }
    }
}

/// A table of the statistics before and after `--optimize`.
pub fn optimization_table(stats: [&VectorStats; 2]) -> String {
    let line = |name, cell: fn(&VectorStats) -> String| row(name, cell(stats[0]), cell(stats[1]));
    let rows = [
        ["", "AS WRITTEN", "OPTIMIZED"].map(str::to_owned),
        line("blank moves", |stats| units(stats.blank_length)),
        line("time to draw", |stats| stats.draw_time.to_string()),
        line("refresh rate", |stats| hertz(stats.refresh_hz)),
        line("flicker", |stats| flicker_verdict(stats.flicker)),
    ];
    columns(&rows.map(Vec::from), |_| false)
}

fn row(name: &str, first: String, second: String) -> [String; 3] {
    [name.to_owned(), first + "  ", second]
}

fn bytes(count: u64) -> String {
    match [(1 << 20, "MiB"), (1 << 10, "KiB")].into_iter().find(|(unit, _)| count >= *unit) {
        Some((unit, name)) => {
            format!("{} bytes ({} {name})", grouped(count), three_figures(count as f64 / unit as f64))
        }
        None => counted(count, "byte"),
    }
}

fn position_error(mean: f64, max: f64) -> String {
    format!("{} {} on average, {} at most", fixed(mean, 2), if mean > 1.0 { "pixels" } else { "pixel" }, fixed(max, 2))
}

fn hertz(rate: f64) -> String {
    format!("{} Hz", three_figures(rate))
}

fn units(length: f64) -> String {
    counted(length.round() as u64, "unit")
}

pub(super) fn reason(flicker: Flicker, subject: &str) -> String {
    flicker.verdict(subject).replacen("the", "The", 1) + "."
}

fn ripple(flicker: Flicker) -> String {
    format!("{} of the peak light", percent(flicker.ripple))
}

fn flicker_verdict(flicker: Flicker) -> String {
    if flicker.is_visible() { "visible" } else { "not visible" }.to_owned()
}
