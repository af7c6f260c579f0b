//! `trace clip` and `fill`.

use clap::ArgAction::Set;
use clap::Args;

use super::points::{corners, lettered};
use crate::analysis::trace::clip::{Window, clip};
use crate::analysis::trace::fill::fill;
use crate::analysis::trace::worked_answer::Trace;
use crate::analysis::trace::working::ClipAlgorithm;
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::options::flags::named;
use crate::raster::fill::FillRule;

/// A line or a polygon clipped to a window
#[derive(Args)]
#[command(allow_negative_numbers = true)]
#[command(override_usage = "randscan trace clip <X Y>... --window <X Y>... [OPTIONS]")]
#[command(after_help = "\
Examples:
  randscan trace clip 0 5 30 20 --window 10 0 20 15
  randscan trace clip 0 5 30 20 --window 10 0 20 15 --algorithm liang-barsky
  randscan trace clip 1 4 9 1 7 9 --window 3 2 8 7
  randscan trace clip \"P(0, 2) Q(9, 5)\" --window \"A(1, 1) B(8, 1) C(5, 7)\"")]
pub struct Clip {
    /// The two ends of a line, or three or more corners of a polygon
    #[arg(num_args = 1.., action = Set, value_name = "X Y")]
    points: Vec<String>,
    /// Two opposite corners of a rectangle, or all the corners of a convex window
    #[arg(long, required = true, num_args = 1.., action = Set, value_name = "X Y")]
    window: Vec<String>,
    /// The algorithm [default: cohen-sutherland for a line, cyrus-beck if the window is not a rectangle,
    /// sutherland-hodgman for a polygon]
    #[arg(long, value_name = "NAME", value_parser = named::<ClipAlgorithm>())]
    algorithm: Option<ClipAlgorithm>,
}

/// A polygon filled by scan lines, with the active edge table of each row
#[derive(Args)]
#[command(allow_negative_numbers = true)]
#[command(after_help = "\
Examples:
  randscan trace fill 2 3 7 1 13 5 13 11 7 7 2 9
  randscan trace fill 2 0 16 10 0 10 14 0 8 16 --rule non-zero")]
pub struct Fill {
    /// Three or more corners
    #[arg(required = true, num_args = 1.., action = Set, value_name = "X Y")]
    corners: Vec<String>,
    /// What is inside an outline that overlaps itself
    #[arg(long, value_name = "NAME", default_value_t = FillRule::EvenOdd, value_parser = named::<FillRule>())]
    rule: FillRule,
}

impl Clip {
    pub fn answer(&self) -> Result<Trace> {
        if self.points.is_empty() {
            return Err(Diagnostic::error("there is nothing to clip")
                .hint("write the points before --window, since every number after it belongs to the window"));
        }
        let in_window = |error: Diagnostic| error.prefixed("in --window, ");
        let window = corners(&self.window, |index, _| format!("W{}", index + 1)).map_err(in_window)?;
        // Books often call the window's corners A, B, C and D.
        let is_lettered = window.iter().any(|corner| corner.name.len() == 1);
        let points = corners(&self.points, if is_lettered { |index, _| format!("P{}", index + 1) } else { lettered })?;
        clip(&points, &Window::new(window)?, self.algorithm)
    }
}

impl Fill {
    pub fn answer(&self) -> Result<Trace> {
        fill(&corners(&self.corners, lettered)?, self.rule)
    }
}
