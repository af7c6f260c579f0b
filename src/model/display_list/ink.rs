//! How a plot file draws a stroke on paper. An export keeps it.

use super::{Cap, Colour};

#[derive(Clone, Debug, PartialEq)]
pub struct Ink {
    /// The colour on paper.
    pub colour: Colour,
    /// The number of the HP-GL pen, or of the SVG layer.
    pub pen_number: Option<u16>,
    /// Whether an HP-GL/2 file gave the pen this colour.
    pub is_custom_colour: bool,
    pub dashes: Option<DashPattern>,
    pub medium: Medium,
}

/// The displays have only a few dash patterns. So a dashed path may be in a display list twice: cut into its dashes for
/// the screen, and whole for a file that can state the pattern.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Medium {
    Any,
    Screen,
    Paper,
}

impl Ink {
    pub const BLACK: Colour = Colour::linear([0.0; 3]);
}

/// The lengths are in the file's own units.
#[derive(Clone, Debug, PartialEq)]
pub struct DashPattern {
    /// Dashes and gaps alternate.
    pub lengths: Vec<f64>,
    pub offset: f64,
    pub cap: Cap,
    /// The number of the HP-GL line type.
    pub line_type: Option<i8>,
}
