use clap::Args;

use super::Failure;
use super::trace::{Delivery, report_warnings};
use crate::analysis::trace::TextFormat;
use crate::analysis::trace::question::Calc;
use crate::base::files::Files;

/// Work out the memory, colours and timing of a display
///
/// This prints each result with its formula and its unit. Give the size with --raster, or with --inches and --ppi.
/// Then add whatever else the exercise says. For a random-scan display, give two of --line-time, --lines and --refresh.
#[derive(Args)]
#[command(after_help = "\
Examples:
  randscan calc --inches 8x10 --ppi 100 --depth 6
  randscan calc --raster 640x480 --depth 12 --transfer 1e5
  randscan calc --raster 1280x1024 --refresh 60 --h-retrace 5us --v-retrace 500us
  randscan calc --raster 640x480 --pixel-time 200ns
  randscan calc --line-time 20us --refresh 30
  randscan calc --raster 1024x768 --depth 8 --palette-bits 24 --json")]
pub struct Arguments {
    #[command(flatten)]
    question: Calc,
    /// The same as --format json
    #[arg(long, conflicts_with = "format")]
    json: bool,
    #[command(flatten)]
    delivery: Delivery,
}

pub fn run(Arguments { question, json, mut delivery }: Arguments, files: &Files) -> Result<(), Failure> {
    if json {
        delivery.print.format = Some(TextFormat::Json);
    }
    delivery.deliver(report_warnings(|warnings| question.answer(warnings)).map_err(Failure::Usage)?, files)
}
