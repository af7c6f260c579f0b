//! The two rules for what is inside an outline.

use strum::{Display, IntoStaticStr, VariantArray};

use crate::base::named::Named;

/// Decides from the winding number whether a point is inside.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Display, IntoStaticStr, VariantArray)]
pub enum FillRule {
    #[strum(serialize = "odd-even")]
    EvenOdd,
    #[strum(serialize = "non-zero")]
    NonZero,
}

impl Named for FillRule {
    const KIND: &'static str = "fill rule";
}

impl FillRule {
    pub fn is_inside(self, winding: i32) -> bool {
        match self {
            Self::EvenOdd => winding % 2 != 0,
            Self::NonZero => winding != 0,
        }
    }
}
