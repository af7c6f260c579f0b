//! Filled areas, for hatching.

use std::sync::Arc;

use glam::{DMat4, DVec3};

use super::{Pen, Shape};
use crate::base::diagnostic::Span;

#[derive(Clone, Debug, PartialEq)]
pub struct Area {
    /// Together, these shapes form closed loops.
    pub outline: Vec<Shape>,
    /// Otherwise the non-zero winding rule applies.
    pub is_even_odd: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct FilledArea {
    pub area: Area,
    pub pen: Pen,
    pub span: Span,
    /// Whether it hides the fills below it.
    pub is_opaque: bool,
}

/// Nothing is drawn nearer to the eye than this share of the eye's distance from the screen.
pub const NEAR: f64 = 1e-3;

/// What hatching needs to know beyond a list's items. It stays in the program's own units when the list is mapped.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Fills {
    pub drawn: Vec<DrawnFills>,
    /// The filled items that faces can hide, in order. Each has its index, and the plane whose dot product with
    /// (x, y, 1) is the nearness to the eye.
    pub planes: Vec<(usize, DVec3)>,
}

/// The fills of a plot file that a program draws. They are placed only if they are hatched.
#[derive(Clone, Debug, PartialEq)]
pub struct DrawnFills {
    pub areas: Arc<[FilledArea]>,
    /// If so, white is the colour of the paper.
    pub has_dark_ink: bool,
    /// From the plot's units to homogeneous ones.
    pub transform: DMat4,
    /// The attributes in force at the `DRAW`.
    pub pen: Pen,
    /// How many items come before them.
    pub position: usize,
    pub span: Span,
}
