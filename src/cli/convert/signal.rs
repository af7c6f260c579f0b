//! The options for a WAV or ILDA file, and the recording of an animation.

use std::io::Write;
use std::sync::Arc;

use clap::Args;

use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::limits;
use crate::base::options::flags::named;
use crate::base::options::values::{self, number};
use crate::base::units::Seconds;
use crate::base::wording::{from_to, limit, three_figures};
use crate::cli::terminal::warn_if;
use crate::cli::{Failure, terminal};
use crate::emulator::{Emulator, Picture, Scene};
use crate::formats::signal::SignalWriter;
use crate::formats::{Export, IldaFormat, IldaOptions, IldaWriter, OutputFormat, WavOptions, WavWriter};
use crate::model::setup::{Phosphor, Setup, Tube};
use crate::tube::Flicker;

/// A frame that is drawn less often than this flickers.
const STEADY_LASER_HZ: f64 = 30.0;

#[derive(Args)]
#[command(next_help_heading = "Signal, for wav and ild")]
pub struct SignalOptions {
    /// Samples or points per second [default: 48000 for wav, 30000 for ild]
    #[arg(long, value_name = "HZ", value_parser = number(checked_rate), allow_hyphen_values = true)]
    rate: Option<u32>,
    /// Record the animation for this long, starting at --at [default: one refresh, which wav repeats for 10s]
    #[arg(long, value_name = "T", value_parser = values::duration, allow_hyphen_values = true)]
    pub duration: Option<Seconds>,
    /// Add a third channel to a wav file, which goes low while the beam jumps
    #[arg(long)]
    blanking: bool,
    /// 5 has true colour; 0 has the standard palette, for older projectors [default: 5]
    #[arg(long, value_name = "N", value_parser = named::<IldaFormat>())]
    ilda_format: Option<IldaFormat>,
}

fn checked_rate(hz: f64) -> Result<u32, String> {
    let is_valid = hz.fract() == 0.0 && limits::SAMPLE_RATE.contains(&hz);
    let rule = || format!("the rate must be a whole number {}, such as 48000", from_to(&limits::SAMPLE_RATE));
    is_valid.then_some(hz as u32).ok_or_else(rule)
}

impl SignalOptions {
    fn sound(&self) -> WavOptions {
        WavOptions {
            rate: self.rate.unwrap_or(WavOptions::DEFAULT.rate),
            duration: self.duration.unwrap_or(WavOptions::DEFAULT.duration),
            blanking: self.blanking,
        }
    }

    fn laser(&self) -> IldaOptions {
        IldaOptions {
            rate: self.rate.unwrap_or(IldaOptions::DEFAULT.rate),
            duration: self.duration.unwrap_or(IldaOptions::DEFAULT.duration),
            format: self.ilda_format.unwrap_or(IldaOptions::DEFAULT.format),
        }
    }

    pub fn check(&self, format: OutputFormat) -> Result<(), Failure> {
        if format == OutputFormat::Wav && self.sound().samples() > limits::MAX_SAMPLES {
            let message = format!("that is more than {} samples", limit(limits::MAX_SAMPLES as f64));
            return Err(Failure::usage(message, "lower --duration or --rate"));
        }
        Ok(())
    }

    pub fn warn_unused(&self, format: OutputFormat) {
        let no_signal = (!format.is_signal()).then_some("it applies only to wav and ild output");
        warn_if("rate", self.rate.is_some(), no_signal);
        warn_if("duration", self.duration.is_some(), no_signal);
        warn_if("blanking", self.blanking, (format != OutputFormat::Wav).then_some("it applies only to wav output"));
        let no_laser = (format != OutputFormat::Ild).then_some("it applies only to ild output");
        warn_if("ilda-format", self.ilda_format.is_some(), no_laser);
    }

    /// Each scan of the beam draws the refresh that is current when the scan starts.
    pub fn record(
        &self,
        format: OutputFormat,
        (scene, emulator): (&Scene, &mut Emulator),
        (start, first): (Seconds, &Arc<Picture>),
        out: &mut dyn Write,
    ) -> Result<(), Failure> {
        let is_animated = first.changes && self.duration.is_some();
        if is_animated && self.duration.unwrap_or_default().0 * scene.setup.refresh_hz > limits::MAX_FRAMES as f64 {
            return Err(Failure::usage(
                format!("that is more than {} refreshes", limit(limits::MAX_FRAMES as f64)),
                "lower --duration or --refresh",
            ));
        }
        let writer: &mut dyn SignalWriter = match format {
            OutputFormat::Ild => &mut IldaWriter::new(self.laser(), out),
            _ => &mut WavWriter::start(self.sound(), out)?,
        };
        let mut picture = first.clone();
        let mut route = scene.export(first).route();
        let mut slowest = (Seconds::ZERO, first.clone());
        while let Some(time) = writer.time() {
            if is_animated {
                let pass = emulator.accumulated_pass_at(start + time).map_err(|error| scene.error(error))?;
                if !Arc::ptr_eq(&picture, &pass.picture) {
                    picture = pass.picture;
                    route = scene.export(&picture).route();
                }
            }
            let duration = writer.draw(&route)?;
            if duration > slowest.0 {
                slowest = (duration, picture.clone());
            }
        }
        warn_of_flicker(format, slowest.0.0.recip(), &scene.export(&slowest.1));
        Ok(writer.finish()?)
    }
}

/// `hz` is how often the picture is drawn.
fn warn_of_flicker(format: OutputFormat, hz: f64, export: &Export<'_>) {
    let verdict = if format == OutputFormat::Ild {
        (hz < STEADY_LASER_HZ).then(|| {
            format!("the picture of a laser flickers: a frame is drawn only {} times a second", three_figures(hz))
        })
    } else {
        let oscilloscope = Setup { tube: Tube::Mono, phosphor: Phosphor::P31, persistence: None, ..*export.setup };
        let flicker = hz.is_finite().then(|| Flicker::of_strokes_at(hz, export.refresh, &oscilloscope));
        flicker.filter(|flicker| flicker.is_visible()).map(|flicker| flicker.verdict("picture on an oscilloscope"))
    };
    if let Some(verdict) = verdict {
        let hint = if hz < export.setup.refresh_hz * 0.9 { "raise --rate, or draw less" } else { "raise REFRESH" };
        terminal::report(&Diagnostic::warning(verdict).hint(hint).into());
    }
}
