//! How `trace` and `calc` print a result and draw its figure.

use clap::Args;
use strum::{Display, IntoStaticStr, VariantArray};

use crate::analysis::trace::{Figure, TextFormat, Trace};
use crate::base::files::Files;
use crate::base::named::Named;
use crate::base::options::flags::named;
use crate::cli::output::Output;
use crate::cli::terminal::warn_if;
use crate::cli::{Failure, terminal};

#[derive(Args)]
pub struct PrintOptions {
    /// The format of the text [default: table]
    #[arg(long, global = true, value_parser = named::<TextFormat>(), display_order = 100)]
    pub format: Option<TextFormat>,
    /// Also draw a figure, as .png or .svg; with -, a PNG goes to standard output instead of the text
    #[arg(short, long, global = true, value_name = "FIGURE", display_order = 101)]
    pub output: Option<Output>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Display, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
enum FigureFormat {
    Png,
    Svg,
}

impl Named for FigureFormat {
    const KIND: &'static str = "figure format";
}

impl PrintOptions {
    /// Draws the figure of `trace` if `-o` asks for it, and prints `text`.
    pub fn print(&self, files: &Files, trace: &Trace, text: impl FnOnce(TextFormat) -> String) -> Result<(), Failure> {
        if let Some(output) = &self.output {
            match figure_format(output)? {
                FigureFormat::Png => output.write_all(files, &Figure::of(trace).to_image().to_png())?,
                FigureFormat::Svg => output.write_all(files, Figure::of(trace).to_svg().as_bytes())?,
            }
            if output.is_stdout() {
                warn_if("format", self.format.is_some(), Some("the figure goes to standard output"));
                return Ok(());
            }
        }
        terminal::print(text(self.format.unwrap_or(TextFormat::Table)))
    }
}

fn figure_format(output: &Output) -> Result<FigureFormat, Failure> {
    output.ensure_not_terminal()?;
    let named = output.0.extension().and_then(|extension| FigureFormat::from_name(extension.to_str()?));
    named.or(output.is_device().then_some(FigureFormat::Png)).ok_or_else(|| {
        Failure::usage(
            "-o draws a figure, so its name must end with .png or .svg",
            "to save the table for a spreadsheet, write `--format csv > FILE.csv`",
        )
    })
}
