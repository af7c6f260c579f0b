use std::sync::Arc;

use super::Colour;
use crate::geometry::Rect;
use crate::named::named_enum;
use crate::setup::Methods;

named_enum! {
    /// The pattern of a line, which runs on round corners.
    #[derive(Default)]
    #[non_exhaustive]
    pub enum Style: "line style" {
        /// Unbroken.
        #[default]
        Solid = "solid",
        /// Dashes.
        Dashed = "dashed",
        /// Dots.
        Dotted = "dotted",
        /// A dash and a dot in turn.
        DashDot = "dashdot",
    }
}

named_enum! {
    #[derive(Default)]
    pub enum Cap: "cap" {
        #[default]
        Butt = "butt",
        Round = "round",
        Square = "square",
    }
}

named_enum! {
    /// What the raster display paints inside a closed shape.
    #[derive(Default)]
    #[non_exhaustive]
    pub enum Fill: "fill" {
        /// Nothing: the outline alone.
        #[default]
        Off = "off",
        /// Every pixel.
        Solid = "solid",
        /// Diagonal lines.
        Hatch = "hatch",
        /// Lines that cross.
        Cross = "cross",
        /// A chessboard.
        Checker = "checker",
    }
}

/// The attributes in force for a primitive.
#[derive(Clone, Debug, PartialEq)]
pub struct Pen {
    pub intensity: f64,
    /// `None` is the tube's own colour.
    pub colour: Option<Colour>,
    pub style: Style,
    /// In screen units. Up to 1, a line is as thin as the display can make it.
    pub width: f64,
    pub cap: Cap,
    pub fill: Fill,
    pub methods: Methods,
    pub clip: Option<Rect>,
    pub tag: Option<Arc<str>>,
    /// On a storage tube, refreshed and not stored.
    pub write_through: bool,
}

impl Pen {
    pub fn is_wide(&self) -> bool {
        self.width > 1.0
    }
}

impl Default for Pen {
    fn default() -> Self {
        Self {
            intensity: 1.0,
            colour: None,
            style: Style::default(),
            width: 1.0,
            cap: Cap::default(),
            fill: Fill::default(),
            methods: Methods::default(),
            clip: None,
            tag: None,
            write_through: false,
        }
    }
}
