//! An exercise with its model answer, and the answers that other books' rules and common mistakes give.

mod conic;
mod definition;
mod line;
mod recurrence;
mod solution;

pub use definition::{Constants, Exercise};
pub use solution::{Convention, PixelSet, Solution};

use crate::analysis::trace::working::Working;
use crate::base::diagnostic::Result;

impl Exercise {
    /// `None` for an exercise that has no steps from pixel to pixel.
    pub fn of(working: &Working) -> Result<Option<Self>> {
        match *working {
            Working::Line { from, to, algorithm, as_written } => Ok(Some(Self::line(from, to, algorithm, as_written))),
            Working::Circle { centre, radius, algorithm, all } => {
                Self::circle(centre, radius, algorithm, all).map(Some)
            }
            Working::Ellipse { centre, radii, all } => Self::ellipse(centre, radii, all).map(Some),
            _ => Ok(None),
        }
    }
}
