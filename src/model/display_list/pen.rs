use std::sync::Arc;

use strum::{Display, IntoStaticStr, VariantArray};

use super::{Cap, Colour, Ink, Medium};
use crate::base::geometry::Rect;
use crate::base::limits;
use crate::base::named::Named;
use crate::model::setup::Algorithms;

/// The dash pattern of a line. It continues around corners.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Display, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "lowercase")]
#[non_exhaustive]
pub enum Style {
    /// Unbroken.
    #[default]
    Solid,
    /// Dashes.
    Dashed,
    /// Dots.
    Dotted,
    /// A dash and a dot in turn.
    DashDot,
    /// Long dashes with short gaps.
    LongDash,
}

impl Named for Style {
    const KIND: &'static str = "line style";
}

/// What the raster display paints inside a closed shape.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Display, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum Fill {
    /// Nothing: the outline alone.
    #[default]
    Off,
    /// Every pixel.
    Solid,
    /// Diagonal lines.
    Hatch,
    /// Lines that cross.
    Cross,
    /// A chessboard.
    Checker,
}

impl Named for Fill {
    const KIND: &'static str = "fill";
}

/// Which displays draw a primitive.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Display, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum Displays {
    #[default]
    Both,
    Vector,
    Raster,
}

impl Named for Displays {
    const KIND: &'static str = "display";
}

/// The attributes of a primitive.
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
    pub algorithms: Algorithms,
    pub clip: Option<Rect>,
    pub tag: Option<Arc<str>>,
    /// On a storage tube, the primitive is refreshed instead of stored.
    pub write_through: bool,
    /// Whether `HIDDEN` was on. The parts that it hides are already gone from the display list.
    pub removes_hidden_lines: bool,
    pub displays: Displays,
    /// Whether `BLINK` was on in a segment, which is drawn once but shown in many refreshes.
    pub blinks: bool,
    /// For a stroke from a plot file.
    pub ink: Option<Arc<Ink>>,
}

impl Pen {
    pub fn is_wide(&self) -> bool {
        self.width > 1.0
    }

    /// The pen of a plot that a program draws with `outer`. The plot's attributes hold where it sets any.
    pub fn within(&self, outer: &Self) -> Self {
        Self {
            intensity: (outer.intensity * self.intensity).min(limits::MAX_INTENSITY),
            colour: self.colour.or(outer.colour),
            style: if self.style == Style::Solid { outer.style } else { self.style },
            fill: if self.fill == Fill::Off { outer.fill } else { self.fill },
            width: outer.width.max(self.width),
            ..outer.clone()
        }
    }

    pub fn is_on_vector(&self) -> bool {
        self.displays != Displays::Raster && self.medium() != Medium::Paper
    }

    pub fn is_on_raster(&self) -> bool {
        self.displays != Displays::Vector && self.medium() != Medium::Paper
    }

    /// Whether a plotter draws it.
    pub fn is_on_paper(&self) -> bool {
        self.displays != Displays::Raster && self.medium() != Medium::Screen
    }

    pub fn has_white_ink(&self) -> bool {
        self.ink.as_ref().is_some_and(|ink| ink.colour == Colour::WHITE)
    }

    fn medium(&self) -> Medium {
        self.ink.as_ref().map_or(Medium::Any, |ink| ink.medium)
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
            algorithms: Algorithms::default(),
            clip: None,
            tag: None,
            write_through: false,
            removes_hidden_lines: false,
            displays: Displays::Both,
            blinks: false,
            ink: None,
        }
    }
}
