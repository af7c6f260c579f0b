//! A comparison as a table and as JSON.

use serde_json::{Value, json};

use super::comparison::{Comparison, RasterOnlyFeature, VectorStats};
use super::flicker::{Flicker, LUMINANCE, SIZE_DEGREES};
use crate::base::wording::{columns, counted, fixed, grouped, percent, three_figures};
use crate::model::setup::{Deflection, Tube};

impl Comparison {
    pub fn to_table(&self) -> String {
        let notes: String = self.notes().iter().map(|note| format!("\n{note}\n")).collect();
        let optimized = self.optimized.as_ref().map(|after| format!("\n{}", optimization_table([&self.vector, after])));
        columns(&self.rows(), |_| false) + &notes + &optimized.unwrap_or_default()
    }

    /// The headings, and then a row for each measure.
    pub fn rows(&self) -> Vec<Vec<String>> {
        let Self { setup, vector, video, accuracy, .. } = self;
        let (is_stored, period) = (setup.tube == Tube::Storage, setup.period());
        let scan_time = video.pixel_time * setup.raster.area() as f64;
        let pixels_crossed = vector.lit_length * f64::from(setup.raster.width) / f64::from(setup.screen.width);
        let interlaced = if video.fields_per_frame > 1 { ", interlaced" } else { "" };
        let rows = [
            ["", "VECTOR", "RASTER"].map(str::to_owned),
            row(
                "stores",
                counted(vector.commands, "command"),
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
                hertz(setup.refresh_hz) + interlaced,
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
                match pixels_crossed > 0.0 {
                    true => format!("{} along a stroke", vector.lit_time * pixels_crossed.recip()),
                    false => "no strokes".to_owned(),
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

    /// The paragraphs below the table.
    pub fn notes(&self) -> Vec<String> {
        let model =
            format!("The flicker model assumes a screen of {LUMINANCE} cd/m² that fills {SIZE_DEGREES}° of the view.");
        let incomplete = "The picture is too complex to measure completely. The error covers only its first commands.";
        let features = self.raster_only.iter().map(|(feature, count)| format!("\n  {}", feature.describe(*count)));
        let raster_only = format!("The vector display cannot show:{}", features.collect::<String>());
        let notes = [
            Some(model),
            (!self.accuracy.is_complete).then(|| incomplete.to_owned()),
            (!self.raster_only.is_empty()).then_some(raster_only),
        ];
        notes.into_iter().flatten().collect()
    }

    pub fn to_json(&self) -> Value {
        let Self { setup, video, accuracy, .. } = self;
        let mut report = json!({
            "vector": self.vector.to_json(),
            "raster": {
                "width": setup.raster.width,
                "height": setup.raster.height,
                "bits_per_pixel": setup.bits_per_pixel(),
                "bytes": setup.frame_buffer_bytes(),
                "refresh_hz": setup.refresh_hz,
                "pixel_seconds": video.pixel_time.0,
                "retrace_share": video.retrace_share(),
                "ripple": self.raster_flicker.ripple,
                "flickers": self.raster_flicker.is_slow,
                "steady_above_hz": self.raster_flicker.steady_above_hz,
                "lit_pixels": self.lit_pixels,
                "max_error": accuracy.max_error,
                "mean_error": accuracy.mean_error,
                "fully_measured": accuracy.is_complete,
            },
            "vector_cannot_show": Value::from_iter(self.raster_only.iter().map(|(feature, count)| (feature.key(), *count))),
        });
        if let Some(optimized) = &self.optimized {
            report["optimized"] = optimized.to_json();
        }
        report
    }
}

impl VectorStats {
    fn to_json(&self) -> Value {
        json!({
            "commands": self.commands,
            "bytes": self.bytes,
            "lit_length": self.lit_length,
            "blank_length": self.blank_length,
            "draw_seconds": self.draw_time.0,
            "refresh_hz": self.refresh_hz,
            "ripple": self.flicker.ripple,
            "flickers": self.flicker.is_slow,
            "steady_above_hz": self.flicker.steady_above_hz,
            "max_error": self.error.max,
            "mean_error": self.error.mean,
        })
    }
}

impl RasterOnlyFeature {
    fn key(self) -> &'static str {
        match self {
            Self::Fill => "fills",
            Self::SeedFill => "seed_fills",
            Self::Face => "faces",
            Self::Black => "black",
        }
    }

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

fn ripple(flicker: Flicker) -> String {
    format!("{} of the peak light", percent(flicker.ripple))
}

fn flicker_verdict(flicker: Flicker) -> String {
    if flicker.is_visible { "visible" } else { "not visible" }.to_owned()
}
