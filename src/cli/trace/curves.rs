//! `trace line`, `circle` and `ellipse`, which can also mark answers.

use std::io::ErrorKind;

use clap::ArgAction::Set;
use clap::Args;

use super::{PrintOptions, coordinate, points, rounded_to_pixels};
use crate::analysis::trace::marking::{Exercise, Mark, Outcome, report};
use crate::analysis::trace::{self, TableOptions, Trace};
use crate::base::diagnostic::{Result, decode_if_text};
use crate::base::units::{Pixel, round};
use crate::cli::Failure;
use crate::cli::input::Input;
use crate::cli::unused_options::warn_if;
use crate::cli::values::named;
use crate::model::setup::{Antialias, CircleAlgorithm, LineAlgorithm};
use crate::raster::line::is_integer;

/// A line, by any of seven algorithms, or anti-aliased
#[derive(Args)]
#[command(allow_negative_numbers = true)]
#[command(after_help = "\
Examples:
  randscan trace line 20 10 30 18
  randscan trace line 5 8 9 11 --algorithm midpoint -o line.png
  randscan trace line 12 3 4 8 --as-written
  randscan trace line 0 0 8 3 --antialias wu
  randscan trace line 20 10 30 18 --check answers/*.csv")]
pub struct Line {
    /// Its two ends
    #[arg(required = true, num_args = 4, action = Set, value_names = ["X1", "Y1", "X2", "Y2"])]
    #[arg(value_parser = coordinate)]
    ends: Vec<f64>,
    /// The algorithm [default: bresenham]
    #[arg(long, alias = "line", value_name = "NAME", value_parser = named::<LineAlgorithm>())]
    algorithm: Option<LineAlgorithm>,
    /// Start from the first point, even if it is the right or upper end
    #[arg(long)]
    as_written: bool,
    /// Show each pixel's distance, weight and value under this anti-aliasing method
    #[arg(long, value_name = "NAME", value_parser = named::<Antialias>())]
    antialias: Option<Antialias>,
    #[command(flatten)]
    common: CommonOptions,
}

/// A circle, by any of four algorithms
#[derive(Args)]
#[command(allow_negative_numbers = true)]
#[command(after_help = "\
Examples:
  randscan trace circle 0 0 10 --terms
  randscan trace circle 4 4 10 --algorithm bresenham --all
  randscan trace circle 0 0 10 --check answers/*.csv")]
pub struct Circle {
    /// Its centre and radius
    #[arg(required = true, num_args = 3, action = Set, value_names = ["X", "Y", "R"])]
    #[arg(value_parser = coordinate)]
    numbers: Vec<f64>,
    /// The algorithm
    #[arg(long, alias = "circle", value_name = "NAME", default_value_t, value_parser = named::<CircleAlgorithm>())]
    algorithm: CircleAlgorithm,
    /// List the pixels of all eight octants; with --check, require them
    #[arg(long)]
    all: bool,
    /// Add the columns 2x and 2y
    #[arg(long)]
    terms: bool,
    #[command(flatten)]
    common: CommonOptions,
}

/// An ellipse, by the midpoint algorithm with two regions
#[derive(Args)]
#[command(allow_negative_numbers = true)]
#[command(after_help = "Examples:\n  randscan trace ellipse 0 0 8 6 --terms")]
pub struct Ellipse {
    /// Its centre and radii
    #[arg(required = true, num_args = 4, action = Set, value_names = ["X", "Y", "RX", "RY"])]
    #[arg(value_parser = coordinate)]
    numbers: Vec<f64>,
    /// List the pixels of all four quadrants; with --check, require them
    #[arg(long)]
    all: bool,
    /// Add the columns 2ry²x and 2rx²y
    #[arg(long)]
    terms: bool,
    #[command(flatten)]
    common: CommonOptions,
}

#[derive(Args)]
struct CommonOptions {
    /// Add a row for the starting pixel
    #[arg(long)]
    with_start: bool,
    /// Mark these files, each a table or a list of pixels; the exit code is 1 unless all are right
    #[arg(long, value_name = "ANSWERS", num_args = 1..)]
    check: Vec<Input>,
}

impl Line {
    pub fn trace(&self) -> Result<Trace, Failure> {
        if let Some(method) = self.antialias.filter(|method| *method != Antialias::None) {
            return self.antialiased(method);
        }
        let (ends, algorithm) = (rounded_to_pixels(&self.ends), self.algorithm.unwrap_or_default());
        let (from, to) = (Pixel::new(ends[0], ends[1]), Pixel::new(ends[2], ends[3]));
        let always_as_written = (!is_integer(algorithm)).then_some("this algorithm always starts from the first point");
        warn_if("as-written", self.as_written, always_as_written);
        let options = TableOptions { with_start: self.common.with_start, ..TableOptions::default() };
        trace::line(from, to, algorithm, self.as_written, options).map_err(Failure::Usage)
    }

    fn antialiased(&self, method: Antialias) -> Result<Trace, Failure> {
        if !self.common.check.is_empty() {
            return Err(Failure::usage("--check cannot mark an anti-aliased line", "leave out --antialias or --check"));
        }
        warn_if("algorithm", self.algorithm.is_some(), Some("anti-aliasing chooses the pixels"));
        warn_if("as-written", self.as_written, Some("an anti-aliased line is always listed from the first point"));
        warn_if("with-start", self.common.with_start, Some("every pixel is already listed"));
        let ends = points(&self.ends)?;
        trace::antialiased_line(ends[0], ends[1], method).map_err(Failure::Usage)
    }

    pub fn answers(&self) -> Option<Answers<'_>> {
        let (from, to) = (pixel(&self.ends), pixel(&self.ends[2..]));
        self.common.answers(|| Exercise::line(from, to, self.algorithm.unwrap_or_default(), self.as_written))
    }
}

impl Circle {
    pub fn trace(&self) -> Result<Trace, Failure> {
        let numbers = rounded_to_pixels(&self.numbers);
        let options = TableOptions { with_start: self.common.with_start, terms: self.terms, all: self.all };
        trace::circle(pixel(&self.numbers), numbers[2], self.algorithm, options).map_err(Failure::Usage)
    }

    pub fn answers(&self) -> Option<Answers<'_>> {
        self.common.answers(|| Exercise::circle(pixel(&self.numbers), round(self.numbers[2]), self.algorithm, self.all))
    }
}

impl Ellipse {
    pub fn trace(&self) -> Result<Trace, Failure> {
        let numbers = rounded_to_pixels(&self.numbers);
        let options = TableOptions { with_start: self.common.with_start, terms: self.terms, all: self.all };
        trace::ellipse(pixel(&self.numbers), [numbers[2], numbers[3]], options).map_err(Failure::Usage)
    }

    pub fn answers(&self) -> Option<Answers<'_>> {
        let radii = [self.numbers[2], self.numbers[3]].map(round);
        self.common.answers(|| Exercise::ellipse(pixel(&self.numbers), radii, self.all))
    }
}

/// From the first two numbers.
fn pixel(numbers: &[f64]) -> Pixel {
    Pixel::new(round(numbers[0]), round(numbers[1]))
}

impl CommonOptions {
    /// `None` without `--check`.
    fn answers(&self, exercise: impl FnOnce() -> Result<Exercise>) -> Option<Answers<'_>> {
        (!self.check.is_empty()).then(|| Answers { options: self, exercise: exercise() })
    }
}

/// The files to mark, and the exercise that they answer.
pub struct Answers<'a> {
    options: &'a CommonOptions,
    exercise: Result<Exercise>,
}

impl Answers<'_> {
    /// Prints the marks. The shape comes from the command line, so its errors are usage errors.
    pub fn mark(self, mut trace: Trace, print: &PrintOptions) -> Result<(), Failure> {
        let CommonOptions { with_start, check } = self.options;
        print.ensure_not_input(check)?;
        warn_if("with-start", *with_start, Some("an answer may list the starting pixel or leave it out"));
        let exercise = self.exercise.map_err(Failure::Usage)?;
        let marks: Vec<(String, Mark)> = check.iter().map(|file| (file.name(), mark(file, &exercise))).collect();
        marks.iter().for_each(|(_, mark)| mark.draw_on(&mut trace));
        match print.print(&trace, |format| report(&trace, &marks, format)) {
            // The exit code must be correct even if the pipe is closed.
            Err(Failure::Write(cause)) if cause.kind() == ErrorKind::BrokenPipe => {}
            result => result?,
        }
        if marks.iter().all(|(_, mark)| mark.outcome == Outcome::Right) { Ok(()) } else { Err(Failure::Reported) }
    }
}

/// A file that cannot be read gets a row like any other, so that the rest of the class is still marked.
fn mark(file: &Input, exercise: &Exercise) -> Mark {
    match file.bytes().as_deref().map(decode_if_text) {
        Ok(Ok(text)) => exercise.mark(&text),
        Ok(Err(kind)) => Mark::unreadable(format!("The file seems to be {kind}. Save it as CSV or as plain text.")),
        Err(_) if file.path().is_some_and(|path| path.is_dir()) => {
            Mark::unreadable("This is a folder. To mark the files in it, add /* to its name.".to_owned())
        }
        Err(error) => Mark::unreadable(format!("The file was not read: {}.", error.diagnostics[0].message)),
    }
}
