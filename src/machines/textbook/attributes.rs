//! The registers that say how things are drawn.

use super::instruction::{Dwell, FULL, Font};
use crate::model::display_list::{Colour, Pen, Style};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Attributes {
    pub intensity: u16,
    pub colour: [u16; 3],
    pub style: Style,
    pub width: u16,
    pub font: Font,
    pub dwell: Dwell,
    pub stores: bool,
}

impl Default for Attributes {
    fn default() -> Self {
        Self {
            intensity: FULL,
            colour: [FULL; 3],
            style: Style::Solid,
            width: 10,
            font: Font::USUAL,
            dwell: Dwell::default(),
            stores: true,
        }
    }
}

impl Attributes {
    /// The nearest to a pen. The font and the dwell stay.
    pub fn with_pen(self, pen: &Pen) -> Self {
        let level = |value: f64| (value * f64::from(FULL)).round() as u16;
        Self {
            // What is lit at all stays lit.
            intensity: level(pen.intensity).clamp((pen.intensity > 0.0).into(), 4 * FULL),
            colour: pen.colour.unwrap_or(Colour::WHITE).to_linear().0.map(|gun| level(gun.into()).min(FULL)),
            style: pen.style,
            width: (pen.width * 10.0).round() as u16,
            stores: !pen.write_through,
            ..self
        }
    }

    pub fn pen(&self) -> Pen {
        // Every tube shows white as its own colour.
        let colour = Colour::linear(self.colour.map(|gun| f32::from(gun) / f32::from(FULL)));
        Pen {
            intensity: f64::from(self.intensity) / f64::from(FULL),
            colour: (self.colour != [FULL; 3]).then_some(colour),
            style: self.style,
            width: f64::from(self.width) / 10.0,
            write_through: !self.stores,
            ..Pen::default()
        }
    }
}
