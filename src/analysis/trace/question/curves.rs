//! `trace line`, `circle`, `ellipse` and `curve`.

use clap::ArgAction::Set;
use clap::Args;

use super::outcome::warn_unused;
use super::points::{corners, exact_number, numbers, rounded_to_pixels};
use crate::analysis::trace::antialias::antialiased_line;
use crate::analysis::trace::exact::{Exact, approximate, whole};
use crate::analysis::trace::worked_answer::{TableOptions, Trace};
use crate::analysis::trace::{conic, curve, line};
use crate::base::diagnostic::{Error, Result};
use crate::base::geometry::Point;
use crate::base::options::flags::named;
use crate::base::units::Pixel;
use crate::model::setup::{Antialias, CircleAlgorithm, LineAlgorithm};
use crate::raster::line::is_integer;

/// A line, by any of seven algorithms, or anti-aliased
#[derive(Args)]
#[command(allow_negative_numbers = true)]
#[command(after_help = "\
Examples:
  randscan trace line 20 10 30 18
  randscan trace line 5 8 9 11 --algorithm midpoint -o line.png
  randscan trace line \"A(12, 3) B(4, 8)\" --as-written
  randscan trace line 0 0 8 3 --antialias wu
  randscan trace line 20 10 30 18 --check answers/*.csv")]
pub struct Line {
    /// Its two ends
    #[arg(required = true, num_args = 1.., action = Set, value_name = "X1 Y1 X2 Y2")]
    ends: Vec<String>,
    /// The algorithm [default: bresenham]
    #[arg(long, value_name = "NAME", value_parser = named::<LineAlgorithm>())]
    algorithm: Option<LineAlgorithm>,
    /// Start from the first point, even if it is the right or upper end
    #[arg(long)]
    as_written: bool,
    /// Show each pixel's distance, weight and value under this anti-aliasing method
    #[arg(long, value_name = "NAME", value_parser = named::<Antialias>())]
    antialias: Option<Antialias>,
    /// Add a row for the starting pixel
    #[arg(long)]
    pub with_start: bool,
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
    #[arg(required = true, num_args = 1.., action = Set, value_name = "X Y R")]
    numbers: Vec<String>,
    /// The algorithm
    #[arg(long, value_name = "NAME", default_value_t, value_parser = named::<CircleAlgorithm>())]
    algorithm: CircleAlgorithm,
    /// List the pixels of the whole shape; with --check, require them
    #[arg(long)]
    all: bool,
    /// Add the columns 2x and 2y
    #[arg(long)]
    terms: bool,
    /// Add a row for the starting pixel
    #[arg(long)]
    pub with_start: bool,
}

/// An ellipse, by the midpoint algorithm with two regions
#[derive(Args)]
#[command(allow_negative_numbers = true)]
#[command(after_help = "Examples:\n  randscan trace ellipse 0 0 8 6 --terms")]
pub struct Ellipse {
    /// Its centre and radii
    #[arg(required = true, num_args = 1.., action = Set, value_name = "X Y RX RY")]
    numbers: Vec<String>,
    /// List the pixels of the whole shape; with --check, require them
    #[arg(long)]
    all: bool,
    /// Add the columns 2ry²x and 2rx²y
    #[arg(long)]
    terms: bool,
    /// Add a row for the starting pixel
    #[arg(long)]
    pub with_start: bool,
}

/// A Bézier curve, by de Casteljau's construction
#[derive(Args)]
#[command(allow_negative_numbers = true)]
#[command(after_help = "\
Examples:
  randscan trace curve 1 1 2 3 4 3 6 1 -o curve.png
  randscan trace curve 1 1 2 3 4 3 6 1 --t 0.25,1/3,0.5")]
pub struct Curve {
    /// The control points
    #[arg(required = true, num_args = 1.., action = Set, value_name = "X Y")]
    points: Vec<String>,
    /// The parameter, from 0 to 1, or several with commas between them
    #[arg(long, value_name = "T", default_value = "0.5", value_delimiter = ',', value_parser = parameter)]
    t: Vec<Exact>,
}

impl Line {
    pub fn answer(&self, warnings: &mut Vec<Error>) -> Result<Trace> {
        let ends = numbers(&self.ends, ["X1", "Y1", "X2", "Y2"])?;
        if let Some(method) = self.antialias.filter(|method| *method != Antialias::None) {
            warn_unused(warnings, &[("algorithm", self.algorithm.is_some())], "anti-aliasing chooses the pixels");
            let reason = "an anti-aliased line is always listed from the first point";
            warn_unused(warnings, &[("as-written", self.as_written)], reason);
            warn_unused(warnings, &[("with-start", self.with_start)], "every pixel is already listed");
            let [x1, y1, x2, y2] = ends.each_ref().map(approximate);
            return antialiased_line(Point::new(x1, y1), Point::new(x2, y2), method);
        }
        let [x1, y1, x2, y2] = rounded_to_pixels(&ends, warnings);
        let algorithm = self.algorithm.unwrap_or_default();
        if !is_integer(algorithm) {
            warn_unused(
                warnings,
                &[("as-written", self.as_written)],
                "this algorithm always starts from the first point",
            );
        }
        let options = TableOptions { with_start: self.with_start, ..TableOptions::default() };
        line::line(Pixel::new(x1, y1), Pixel::new(x2, y2), algorithm, self.as_written, options)
    }
}

impl Circle {
    pub fn answer(&self, warnings: &mut Vec<Error>) -> Result<Trace> {
        let [x, y, r] = rounded_to_pixels(&numbers(&self.numbers, ["X", "Y", "R"])?, warnings);
        let options = TableOptions { with_start: self.with_start, terms: self.terms, all: self.all };
        conic::circle(Pixel::new(x, y), r, self.algorithm, options)
    }
}

impl Ellipse {
    pub fn answer(&self, warnings: &mut Vec<Error>) -> Result<Trace> {
        let [x, y, rx, ry] = rounded_to_pixels(&numbers(&self.numbers, ["X", "Y", "RX", "RY"])?, warnings);
        let options = TableOptions { with_start: self.with_start, terms: self.terms, all: self.all };
        conic::ellipse(Pixel::new(x, y), [rx, ry], options)
    }
}

impl Curve {
    pub fn answer(&self) -> Result<Trace> {
        curve::curve(&corners(&self.points, |index, _| format!("P{index}"))?, &self.t)
    }
}

fn parameter(text: &str) -> Result<Exact, String> {
    let t = exact_number(text)?;
    if (whole(0)..=whole(1)).contains(&t) {
        Ok(t)
    } else {
        Err("t must be from 0 to 1, such as 0.25 or 1/3".to_owned())
    }
}
