use crate::geometry::Point;
use crate::units::Pixel;

/// A pixel that an algorithm chose, and why.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Step {
    pub pixel: Pixel,
    pub reason: Reason,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reason {
    /// There was no choice to make, as at a starting point.
    Given,
    /// The value of the decision variable that chose it.
    Decision(f64),
    /// The position that was rounded to it.
    Exact(Point),
}

impl Step {
    #[inline]
    pub fn given(pixel: Pixel) -> Self {
        Self { pixel, reason: Reason::Given }
    }

    #[inline]
    pub fn decided(pixel: Pixel, decision: f64) -> Self {
        Self { pixel, reason: Reason::Decision(decision) }
    }

    #[inline]
    pub fn rounded(exact: Point) -> Self {
        Self { pixel: Pixel::nearest(exact), reason: Reason::Exact(exact) }
    }

    pub fn decision(self) -> Option<f64> {
        match self.reason {
            Reason::Decision(value) => Some(value),
            Reason::Given | Reason::Exact(_) => None,
        }
    }
}
