//! `calc`.

use std::ops::RangeInclusive;

use clap::{ArgGroup, Args};

use super::outcome::warn_unused;
use crate::analysis::trace::calc::{DisplaySpec, LinesSpec, Pace, calc, calc_lines};
use crate::analysis::trace::worked_answer::Trace;
use crate::base::diagnostic::{Diagnostic, Error, Result};
use crate::base::geometry::Vector;
use crate::base::options::values::{checked_within, number, time};
use crate::base::units::{Seconds, Size};
use crate::base::wording::quoted;
use crate::model::setup::refresh_rate;

const MAX_BITS: u32 = 64;
const POSITIVE: RangeInclusive<f64> = 0.001..=1e15;
const MIN_TIME: Seconds = Seconds(1e-12);
const RASTER_OPTIONS: [&str; 10] = [
    "raster",
    "inches",
    "ppi",
    "depth",
    "pixel_time",
    "h_retrace",
    "v_retrace",
    "interlace",
    "transfer",
    "palette_bits",
];

#[derive(Args)]
#[command(group(ArgGroup::new("size").args(["raster", "inches", "line_time", "lines"]).required(true).multiple(true)))]
pub struct Calc {
    /// The size of the frame buffer, in pixels
    #[arg(long, value_name = "WxH", value_parser = Size::parse, allow_hyphen_values = true)]
    raster: Option<Size>,
    /// The size of the screen, in inches
    #[arg(long, value_name = "WxH", value_parser = inches, allow_hyphen_values = true)]
    inches: Option<Vector>,
    /// Pixels per inch
    #[arg(long, value_name = "N", value_parser = positive, allow_hyphen_values = true)]
    ppi: Option<f64>,
    /// Bits per pixel, from 1 to 64
    #[arg(long, value_name = "BITS", value_parser = number(checked_bits), allow_hyphen_values = true)]
    depth: Option<u32>,
    /// Frames per second; with --interlace, fields per second
    #[arg(long, value_name = "HZ", value_parser = refresh_rate, allow_hyphen_values = true)]
    refresh: Option<f64>,
    /// The time to scan one pixel, such as 200ns; the refresh rate is worked out from it
    #[arg(long, value_name = "T", value_parser = pixel_time, allow_hyphen_values = true, conflicts_with = "refresh")]
    pixel_time: Option<Seconds>,
    /// The horizontal retrace time after each row, such as 5us
    #[arg(long, value_name = "T", value_parser = time, allow_hyphen_values = true)]
    h_retrace: Option<Seconds>,
    /// The vertical retrace time after each field, such as 500us
    #[arg(long, value_name = "T", value_parser = time, allow_hyphen_values = true)]
    v_retrace: Option<Seconds>,
    /// Scan the even rows and the odd rows alternately
    #[arg(long)]
    interlace: bool,
    /// The rate at which the frame buffer is loaded, such as 100000, 1e5 or 10^5
    #[arg(long, value_name = "BITS_A_SECOND", value_parser = positive, allow_hyphen_values = true)]
    transfer: Option<f64>,
    /// The number of bits in each entry of the colour lookup table
    #[arg(long, value_name = "BITS", value_parser = number(checked_bits), allow_hyphen_values = true)]
    palette_bits: Option<u32>,
    /// For a random-scan display: the time to draw one line, such as 20us
    #[arg(long, value_name = "T", value_parser = line_time, allow_hyphen_values = true, conflicts_with_all = RASTER_OPTIONS)]
    line_time: Option<Seconds>,
    /// For a random-scan display: the number of lines in the picture
    #[arg(long, value_name = "N", value_parser = lines, allow_hyphen_values = true, conflicts_with_all = RASTER_OPTIONS)]
    lines: Option<u64>,
}

impl Calc {
    pub fn answer(&self, warnings: &mut Vec<Error>) -> Result<Trace> {
        if self.line_time.is_some() || self.lines.is_some() {
            return calc_lines(LinesSpec { line_time: self.line_time, lines: self.lines, refresh_hz: self.refresh });
        }
        let Self { inches, ppi, depth, h_retrace, v_retrace, interlace, transfer, palette_bits, .. } = *self;
        let raster = self.raster_size(warnings)?;
        let pace = self.refresh.map(Pace::RefreshHz).or(self.pixel_time.map(Pace::PixelTime));
        if pace.is_none() {
            let options =
                [("h-retrace", h_retrace.is_some()), ("v-retrace", v_retrace.is_some()), ("interlace", interlace)];
            warn_unused(warnings, &options, "the timing needs --refresh or --pixel-time");
        }
        if depth.is_none() {
            let options = [("transfer", transfer.is_some()), ("palette-bits", palette_bits.is_some())];
            warn_unused(warnings, &options, "the memory needs --depth");
        }
        calc(&DisplaySpec { raster, inches, ppi, depth, pace, h_retrace, v_retrace, interlace, transfer, palette_bits })
    }

    fn raster_size(&self, warnings: &mut Vec<Error>) -> Result<Size> {
        match (self.raster, self.inches.zip(self.ppi)) {
            (Some(raster), None) => Ok(raster),
            (Some(_), Some(_)) => Err(Diagnostic::error("--raster, --inches and --ppi cannot all be given")
                .hint("leave one out; it follows from the other two")),
            (None, None) => {
                Err(Diagnostic::error("--inches does not say how many pixels there are").hint("add --ppi or --raster"))
            }
            (None, Some((inches, ppi))) => {
                let pixels = (inches * ppi).round();
                let size = Size::checked(pixels.x, pixels.y).map_err(|rule| {
                    Diagnostic::error(format!("--inches and --ppi give a size that cannot be used: {rule}"))
                        .hint("check both numbers")
                })?;
                if !pixels.abs_diff_eq(inches * ppi, 1e-6) {
                    let message = format!("the size is not a whole number of pixels, so it is rounded to {size}");
                    warnings.push(Diagnostic::warning(message).into());
                }
                Ok(size)
            }
        }
    }
}

fn checked_bits(bits: f64) -> Result<u32, String> {
    let is_valid = bits.fract() == 0.0 && (1.0..=MAX_BITS.into()).contains(&bits);
    is_valid
        .then_some(bits as u32)
        .ok_or_else(|| format!("the number of bits must be a whole number from 1 to {MAX_BITS}"))
}

fn pixel_time(text: &str) -> Result<Seconds, String> {
    time_of("a pixel", text)
}

fn line_time(text: &str) -> Result<Seconds, String> {
    time_of("a line", text)
}

fn time_of(what: &str, text: &str) -> Result<Seconds, String> {
    let rule = || format!("{what} must take at least {:e} seconds", MIN_TIME.0);
    Some(time(text)?).filter(|time| *time >= MIN_TIME).ok_or_else(rule)
}

fn lines(text: &str) -> Result<u64, String> {
    let count = positive(text)?;
    if count.fract() == 0.0 { Ok(count as u64) } else { Err("the number of lines must be a whole number".to_owned()) }
}

/// A number, or a power such as `10^5`.
fn positive(text: &str) -> Result<f64, String> {
    let (base, exponent) = text.split_once('^').unwrap_or((text, "1"));
    let value = libm::pow(number(Ok)(base)?, number(Ok)(exponent)?);
    checked_within("the number", &POSITIVE, value)
}

fn inches(text: &str) -> Result<Vector, String> {
    let not_a_size = || format!("{} is not a size: write it like 8x10", quoted(text));
    let (width, height) = text.split_once(['x', 'X', '×']).ok_or_else(not_a_size)?;
    Ok(Vector::new(positive(width)?, positive(height)?))
}
