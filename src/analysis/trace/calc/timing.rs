//! The times of a frame, a row and a pixel.

use super::answer::Answer;
use super::spec::{DisplaySpec, Pace};
use super::units::{digits, time};
use crate::analysis::trace::working::Unit;
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::limits;
use crate::base::units::Seconds;
use crate::base::wording::counted;

const UNIT_HINT: &str = "write the unit, as in 5us or 200ns; a number without a unit means seconds";

impl Answer {
    pub fn add_timing(&mut self, spec: &DisplaySpec) -> Result<()> {
        let rate = match spec.pace {
            None => return Ok(()),
            Some(Pace::RefreshHz(rate)) => self.add_from_refresh(spec, rate)?,
            Some(Pace::PixelTime(Seconds(pixel))) => self.add_from_pixel_time(spec, pixel)?,
        };
        let frames = rate / spec.fields_per_frame();
        if spec.interlace {
            let [fields, frames] = [rate, frames].map(digits);
            let note = format!("The scan is interlaced, so {fields} fields a second make {frames} frames a second.");
            self.notes.insert(0, note);
        }
        let pixels = spec.raster.area() as f64;
        let per_second = pixels * rate / spec.fields_per_frame();
        let formula = format!("{} pixels × {} frames/s", digits(pixels), digits(frames));
        self.add("pixels_per_second", "pixels read", formula, per_second, Unit::Plain("pixels/s"));
        if let Some(depth) = spec.depth {
            let formula = format!("{} pixels/s × {} / 8", digits(per_second), counted(depth.into(), "bit"));
            let bytes = per_second * f64::from(depth) / 8.0;
            self.add("bytes_per_second", "memory bandwidth", formula, bytes, Unit::Plain("bytes/s"));
        }
        Ok(())
    }

    /// Returns the refresh rate.
    fn add_from_refresh(&mut self, spec: &DisplaySpec, rate: f64) -> Result<f64> {
        let frame = spec.fields_per_frame() / rate;
        let formula = format!("{} / {} Hz", fields_text(spec), digits(rate));
        self.add("frame_seconds", "time per frame", formula, frame, Unit::Seconds);
        let retrace = self.add_retrace(spec);
        let scanning = frame - retrace.unwrap_or_default();
        if let Some(retrace) = retrace.filter(|retrace| *retrace >= frame) {
            let message = format!("the retrace takes {}, but a whole frame takes only {}", time(retrace), time(frame));
            return Err(Diagnostic::error(message).hint(UNIT_HINT));
        }
        self.add_retrace_share(retrace, frame);
        let scan = retrace.map_or_else(|| time(frame), |retrace| format!("({} - {})", time(frame), time(retrace)));
        let rows = f64::from(spec.raster.height);
        let formula = format!("{scan} / {} rows", digits(rows));
        self.add("row_seconds", "time to scan a row", formula, scanning / rows, Unit::Seconds);
        let pixels = spec.raster.area() as f64;
        let formula = format!("{scan} / {} pixels", digits(pixels));
        self.add("pixel_seconds", "time per pixel", formula, scanning / pixels, Unit::Seconds);
        Ok(rate)
    }

    /// Returns the refresh rate.
    fn add_from_pixel_time(&mut self, spec: &DisplaySpec, pixel: f64) -> Result<f64> {
        let size = spec.raster.to_vector();
        self.add("pixel_seconds", "time per pixel", "given".to_owned(), pixel, Unit::Seconds);
        let row = size.x * pixel;
        let formula = format!("{} pixels × {}", digits(size.x), time(pixel));
        self.add("row_seconds", "time to scan a row", formula, row, Unit::Seconds);
        let retrace = self.add_retrace(spec);
        let frame = size.y * row + retrace.unwrap_or_default();
        let added = retrace.map(|retrace| format!(" + {}", time(retrace))).unwrap_or_default();
        let formula = format!("{} rows × {}{added}", digits(size.y), time(row));
        self.add("frame_seconds", "time per frame", formula, frame, Unit::Seconds);
        self.add_retrace_share(retrace, frame);
        let rate = spec.fields_per_frame() / frame;
        if rate < *limits::REFRESH_HZ.start() {
            return Err(Diagnostic::error(format!("one frame would take {}", time(frame))).hint(UNIT_HINT));
        }
        let formula = format!("{} / {}", fields_text(spec), time(frame));
        self.add("refresh_hz", "refresh rate", formula, rate, Unit::Plain("Hz"));
        Ok(rate)
    }

    /// Returns the retrace time of a frame, if the exercise gives one.
    fn add_retrace(&mut self, spec: &DisplaySpec) -> Option<f64> {
        spec.h_retrace.or(spec.v_retrace)?;
        self.notes.push("Every row has one horizontal retrace, and every field has one vertical retrace.".to_owned());
        let [horizontal, vertical] = [spec.h_retrace, spec.v_retrace].map(|time| time.unwrap_or_default().0);
        let rows = f64::from(spec.raster.height);
        let retrace = rows * horizontal + spec.fields_per_frame() * vertical;
        let twice = if spec.interlace { "2 × " } else { "" };
        let formula = format!("{} rows × {} + {twice}{}", digits(rows), time(horizontal), time(vertical));
        self.add("retrace_seconds", "retrace per frame", formula, retrace, Unit::Seconds);
        Some(retrace)
    }

    fn add_retrace_share(&mut self, retrace: Option<f64>, frame: f64) {
        let formula = match retrace {
            Some(retrace) => format!("{} / {}", time(retrace), time(frame)),
            None => "no retrace time was given".to_owned(),
        };
        self.add("retrace_share", "share in retrace", formula, retrace.unwrap_or_default() / frame, Unit::Fraction);
    }
}

fn fields_text(spec: &DisplaySpec) -> &'static str {
    if spec.interlace { "2 fields" } else { "1" }
}
