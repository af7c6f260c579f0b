//! What marking knows about a line, a circle or an ellipse.

use std::collections::{HashMap, HashSet};

use super::solution::{Convention, PixelSet, Solution};
use crate::analysis::trace::conic::ConicSteps;
use crate::base::units::Pixel;

/// The values of symbols such as `dx`, under one book's definitions.
pub type Constants = HashMap<&'static str, f64>;

pub struct Exercise {
    /// The model answer is first.
    pub solutions: Vec<Solution>,
    /// The usual one is first.
    pub conventions: Vec<Convention>,
    pub pixel_sets: Vec<PixelSet>,
    pub common_mistakes: Vec<CommonMistake>,
    /// Whether the answer must list the whole circle or ellipse.
    pub needs_reflections: bool,
    /// `None` for a line.
    pub conic: Option<ConicSteps>,
    /// The formula for the first p, such as `2dy - dx`.
    pub first_decision: &'static str,
    /// Such as `the midpoint method`.
    pub method: String,
    /// The ends of a line, or a centre and the starting pixel.
    pub given_points: Vec<Pixel>,
    pub constants: Vec<Constants>,
    /// The pixels of every solution, and their reflections.
    pub known_pixels: HashSet<Pixel>,
}

/// The pixels that a common mistake gives, from the starting pixel on.
pub struct CommonMistake {
    pub pixels: Vec<Pixel>,
    pub cause: String,
}

impl Exercise {
    pub fn model(&self) -> &Solution {
        &self.solutions[0]
    }

    /// Whether the algorithm rounds real numbers, instead of using a decision value.
    pub fn rounds(&self) -> bool {
        self.model().steps[0].exact().is_some()
    }

    /// The pixels of the shape, and any more that an accepted table may list.
    pub fn shape_pixels(&self) -> impl Iterator<Item = Pixel> {
        let whole = self.conic.iter().flat_map(|conic| conic.whole.iter().map(|(_, step)| step.pixel));
        whole.chain(self.solutions.iter().filter(|solution| solution.is_accepted).flat_map(Solution::pixels))
    }
}
