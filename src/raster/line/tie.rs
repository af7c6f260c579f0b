//! The one difference between Bresenham's algorithm and the midpoint algorithm.

use crate::model::setup::LineAlgorithm;

/// What y does when the line passes exactly midway between two pixels, so that p = 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tie {
    /// Bresenham: y steps when p ≥ 0.
    Step = 0,
    /// Midpoint: y steps when p ≥ 1.
    Stay = 1,
}

impl Tie {
    pub fn of(algorithm: LineAlgorithm) -> Self {
        if algorithm == LineAlgorithm::Bresenham { Self::Step } else { Self::Stay }
    }

    #[inline]
    pub fn opposite(self) -> Self {
        if self == Self::Step { Self::Stay } else { Self::Step }
    }
}
