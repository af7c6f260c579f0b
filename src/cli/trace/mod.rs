mod areas;
mod curves;
mod print;
mod transform;
mod visible;

use clap::{Args, Subcommand};
pub use print::PrintOptions;

use super::values::number;
use super::{Failure, terminal};
use crate::analysis::trace::Trace;
use crate::base::geometry::Point;
use crate::base::limits;
use crate::base::units::round;
use crate::base::wording::counted;

/// Print the steps of an algorithm, as a textbook does
///
/// This prints the constants, a table of the steps and a small grid of the pixels. The numbers come from the same code
/// that fills the frame buffer. Coordinates are in pixels and may be negative. The y axis points up.
#[derive(Args)]
#[command(after_help = "\
Examples:
  randscan trace line 20 10 30 18
  randscan trace line -3 2 5 -4 --algorithm dda --format csv
  randscan trace circle 4 4 10 --all
  randscan trace ellipse 0 0 8 6 -o ellipse.svg
  randscan trace clip 0 5 30 20 --window 10 0 20 15
  randscan trace fill 2 3 7 1 13 5 13 11 7 7 2 9 -o fill.png
  randscan trace transform \"TRANSLATE 2 3; ROTATE 90\" 1 0 4 0 1 2
  randscan trace visible example:solid --row 100")]
pub struct Arguments {
    #[command(subcommand)]
    topic: Topic,
    #[command(flatten)]
    print: PrintOptions,
}

#[derive(Subcommand)]
enum Topic {
    Line(curves::Line),
    Circle(curves::Circle),
    Ellipse(curves::Ellipse),
    Clip(areas::Clip),
    Fill(areas::Fill),
    Flood(areas::Flood),
    Transform(transform::Transform),
    Visible(Box<visible::Visible>),
}

impl Arguments {
    pub fn trace(&self) -> Result<Trace, Failure> {
        match &self.topic {
            Topic::Line(line) => line.trace(),
            Topic::Circle(circle) => circle.trace(),
            Topic::Ellipse(ellipse) => ellipse.trace(),
            Topic::Clip(clip) => clip.trace(),
            Topic::Fill(fill) => fill.trace(),
            Topic::Flood(flood) => flood.trace(&self.print),
            Topic::Transform(transform) => transform.trace(),
            Topic::Visible(visible) => visible.trace(&self.print),
        }
    }
}

pub fn run(arguments: Arguments) -> Result<(), Failure> {
    let (trace, print) = (arguments.trace()?, &arguments.print);
    let answers = match &arguments.topic {
        Topic::Line(line) => line.answers(),
        Topic::Circle(circle) => circle.answers(),
        Topic::Ellipse(ellipse) => ellipse.answers(),
        _ => None,
    };
    match answers {
        Some(answers) => answers.mark(trace, print),
        None => print.print(&trace, |format| trace.to_text(format)),
    }
}

fn coordinate(text: &str) -> Result<f64, String> {
    let checked = |value: f64| match value.abs() <= limits::MAX_COORDINATE {
        true => Ok(value),
        false => Err("a coordinate must be a number from -1e12 to 1e12".to_owned()),
    };
    number(checked)(text)
}

fn points(numbers: &[f64]) -> Result<Vec<Point>, Failure> {
    if numbers.len() % 2 == 1 {
        let given = counted(numbers.len() as u64, "number");
        return Err(Failure::usage(format!("{given} cannot be split into points"), "give an x and a y for each point"));
    }
    Ok(numbers.chunks_exact(2).map(Point::from_slice).collect())
}

/// Rounds as the frame buffer does, with a warning if that changes a number.
fn rounded_to_pixels(numbers: &[f64]) -> Vec<i64> {
    let rounded: Vec<i64> = numbers.iter().copied().map(round).collect();
    if numbers.iter().any(|number| number.fract() != 0.0) {
        let listed = rounded.iter().map(i64::to_string).collect::<Vec<_>>().join(" ");
        terminal::warn(format!("the algorithm works on whole pixels, so the numbers are rounded to {listed}"));
    }
    rounded
}
