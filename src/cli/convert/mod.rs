//! `randscan convert`.

mod paper;
mod signal;

use std::sync::Arc;

use clap::Args;

use self::paper::PaperOptions;
use self::signal::SignalOptions;
use super::output::Output;
use super::terminal::warn_if;
use super::{Failure, input, progress, terminal};
use crate::analysis::compare::{VectorStats, optimization_table};
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::files::Files;
use crate::base::options::flags::{Flags, named};
use crate::base::options::values;
use crate::base::units::Seconds;
use crate::base::wording::{columns, grouped};
use crate::emulator::{Components, Emulator, Input, OmittedParts, Picture, Scene, SceneConfig};
use crate::formats::optimize::{optimize, optimize_for_plotter};
use crate::formats::{Distance, Export, Format, OutputFormat, Paper, Placement, PlotterMoves};

/// Convert a drawing for another program, a plotter, an oscilloscope or a laser
///
/// The extension of the output file selects the format:
///   df    a flat display file, with no loops, calls or text
///   svg   outlines, with a layer for each pen
///   hpgl  for a pen plotter
///   tek   for a Tektronix 4014, or xterm
///   wav   for an oscilloscope in XY mode: x is left and y is right
///   ild   for a laser projector
///   words the machine's memory as text, which every command can open
///   bin   that memory as raw bytes
///   asm   that memory as `.word` lines for an assembler
#[derive(Args)]
#[command(
    verbatim_doc_comment,
    after_help = "\
Examples:
  randscan convert example:hello -o hello.svg
  randscan convert example:clock --at 10s --format df -o -
  randscan convert example:hello --machine textbook -o hello.words
  randscan convert drawing.svg --optimize -o drawing.hpgl
  randscan convert example:hello --paper a4 --landscape --margin 15mm -o hello.svg
  randscan convert example:lissajous --duration 30s --rate 192000 -o scope.wav"
)]
pub struct Arguments {
    #[arg(help = input::file_help())]
    file: Input,
    /// The file to write, or - for standard output
    #[arg(short, long, value_name = "OUT")]
    output: Output,
    /// The format to write [default: from the extension]
    #[arg(long, value_parser = named::<OutputFormat>())]
    format: Option<OutputFormat>,
    /// Write what the display shows at this time [default: the first refresh]
    #[arg(long, value_name = "T", value_parser = values::time, allow_hyphen_values = true)]
    at: Option<Seconds>,
    /// Reorder and reverse strokes to shorten the blank moves; for svg and hpgl, also use each pen once
    #[arg(long)]
    optimize: bool,
    #[command(flatten)]
    paper: PaperOptions,
    #[command(flatten)]
    signal: SignalOptions,
    #[command(flatten)]
    scene: Flags<SceneConfig>,
}

pub fn run(arguments: Arguments, files: &Files) -> Result<(), Failure> {
    let Arguments { file, output, .. } = &arguments;
    let format = output.format(arguments.format, OutputFormat::Df)?;
    output.ensure_not_kept(arguments.scene.keep.as_deref())?;
    arguments.signal.check(format)?;
    let paper = format.is_for_paper().then(|| arguments.paper.paper()).transpose()?.flatten();
    if format.is_signal() || format == OutputFormat::Bin {
        output.ensure_not_terminal()?;
    }
    let time = arguments.at.unwrap_or_default();
    let until = time + arguments.signal.duration.unwrap_or_default();
    let mut scene = input::load(file, &input::config(&arguments.scene, files, until)?)?;
    output.ensure_not_input(files)?;
    if format.holds_words() {
        scene.use_word_machine().iter().for_each(terminal::message);
    }
    let placement = progress::with_spinner("running", || arguments.place(&mut scene, paper, format));
    let placement = placement.map_err(|error| scene.error(error))?;
    let mut emulator = Emulator::new(&scene, Components::none());
    let pictures = progress::with_spinner("running", || {
        let original = emulator.accumulated_pass_at(time)?.picture;
        Ok((arguments.optimized(&original, &scene, placement, format)?, original))
    });
    let (picture, original) = pictures.map_err(|error| scene.error(error))?;
    let export = Export { placement, ..scene.export(&picture) };
    // Warnings about flicker and lost colours apply only to a tube, and only a display file or its words are shown on one again.
    let warnings = if format == OutputFormat::Df || format.holds_words() {
        scene.warnings(&picture)
    } else {
        scene.drawing_warnings(&original)
    };
    warnings
        .iter()
        .chain(&export.warnings(format))
        .for_each(|warning| terminal::report_diagnostic(warning, &scene.source));
    if arguments.signal.duration.is_none() {
        warn_if_blank(&scene, &original);
    }
    arguments.warn_unused(&scene, &original, format);
    if arguments.optimize && !format.is_signal() {
        terminal::message(report([Export { placement, ..scene.export(&original) }, export], format).trim_end());
    }
    drop(original);
    output.write(files, |mut out| {
        progress::with_spinner("writing", || {
            if format.is_signal() {
                arguments.signal.record(format, (&scene, &mut emulator), (time, &picture), out)
            } else {
                Ok(export.write(format, &mut out)?)
            }
        })
    })
}

impl Arguments {
    /// Places the drawing on the paper. That sets its scale, so a `--hatch` in millimetres is converted here too.
    fn place(&self, scene: &mut Scene, paper: Option<Paper>, format: OutputFormat) -> Result<Option<Placement>> {
        let spacing = scene.config.hatch.filter(|spacing| spacing.is_in_millimetres);
        if paper.is_none() && (spacing.is_none() || format != OutputFormat::Hpgl) {
            return Ok(None);
        }
        let outlines = scene.with_hatch(None);
        let picture = outlines.shown_at(self.at.unwrap_or_default())?;
        let export = outlines.export(&picture);
        let (placement, warning) = paper.map(|paper| export.place_on(paper, self.scene.fit)).unzip();
        if let Some(warning) = warning.flatten() {
            terminal::report_diagnostic(&warning, &scene.source);
        }
        if let Some(spacing) = spacing {
            let value = spacing.value * Export { placement, ..export }.own_units_per_millimetre();
            *scene = scene.with_hatch(Some(Distance { value, is_in_millimetres: false }));
        }
        Ok(placement)
    }

    fn optimized(
        &self,
        picture: &Arc<Picture>,
        scene: &Scene,
        placement: Option<Placement>,
        format: OutputFormat,
    ) -> Result<Arc<Picture>> {
        if !self.optimize || format.is_signal() {
            return Ok(picture.clone());
        }
        let list = if format.is_for_paper() {
            optimize_for_plotter(&Export { placement, ..scene.export(picture) }, format)?
        } else {
            optimize(&picture.list, &scene.setup)?
        };
        picture.with_list(list, &scene.setup).map(Arc::new)
    }

    fn warn_unused(&self, scene: &Scene, picture: &Picture, format: OutputFormat) {
        let not_in_df = (format == OutputFormat::Df).then_some("a display file has no command for it");
        let only_path = "this format stores only the path of the beam";
        let omitted = match format {
            OutputFormat::Df => OmittedParts { scanning: not_in_df, ..OmittedParts::default() },
            OutputFormat::Words => {
                OmittedParts { deflection: None, ..OmittedParts::vector_only("words hold no pixels") }
            }
            _ if format.holds_words() => OmittedParts::vector_only(only_path),
            _ => {
                OmittedParts { light: Some(only_path), fading: Some(only_path), ..OmittedParts::vector_only(only_path) }
            }
        };
        terminal::warn_all(scene.unused_options(&picture.list, omitted));
        warn_if("depth", self.scene.scan.depth.is_some(), not_in_df);
        warn_if("even-brightness", self.scene.scan.even_brightness, not_in_df);
        warn_if(
            "at",
            self.at.is_some(),
            (!matches!(scene.format(), Format::Df | Format::Words) && !scene.format().is_recording())
                .then_some("a plot file is not animated"),
        );
        warn_if(
            "optimize",
            self.optimize,
            format.is_signal().then_some("the strokes of a signal are always reordered"),
        );
        self.signal.warn_unused(format);
        self.paper.warn_unused((!format.is_for_paper()).then_some("it applies only to svg and hpgl output"));
    }
}

/// A table of what `--optimize` saved.
fn report(before_after: [Export<'_>; 2], format: OutputFormat) -> String {
    if !format.is_for_paper() {
        return optimization_table(
            before_after.map(|each| VectorStats::new(each.list, each.refresh, each.setup)).each_ref(),
        );
    }
    let [before, after] = before_after.map(|each| PlotterMoves::of(&each, format));
    let row = |name: &str, cell: fn(PlotterMoves) -> String| vec![name.to_owned(), cell(before) + "  ", cell(after)];
    let rows = [
        ["", "AS WRITTEN  ", "OPTIMIZED"].map(str::to_owned).to_vec(),
        row("pen-up travel", |moves| grouped(moves.pen_up_travel.round() as u64) + " mm"),
        row("strokes", |moves| grouped(moves.strokes)),
        row("pens picked up", |moves| grouped(moves.pen_selections)),
    ];
    columns(&rows, |_| false)
}

/// An animation may start blank. That is fine on a display, but an exported file holds only that moment.
fn warn_if_blank(scene: &Scene, picture: &Picture) {
    if scene.may_draw_later(picture) && picture.is_blank() {
        let warning = Diagnostic::warning("nothing is drawn at this time, so the output is empty");
        terminal::report_diagnostic(&warning.hint("choose another time with --at"), &scene.source);
    }
}
