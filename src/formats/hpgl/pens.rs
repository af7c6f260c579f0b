//! The pens and their colours: `SP`, `PC` and `CR`.

use std::collections::BTreeMap;

use crate::model::display_list::{Colour, Ink, Medium};

/// The default colours of HP-GL/2's pens 1 to 7. Higher numbers repeat them.
const PALETTE: [Colour; 7] = [
    Ink::BLACK,
    Colour::RED,
    Colour::GREEN,
    Colour::YELLOW,
    Colour::linear([0.0, 0.0, 1.0]),
    Colour::linear([1.0, 0.0, 1.0]),
    Colour::linear([0.0, 1.0, 1.0]),
];
const FULL_RANGE: [f64; 6] = [0.0, 255.0, 0.0, 255.0, 0.0, 255.0];

pub fn default_colour(pen: u16) -> Colour {
    PALETTE[usize::from(pen.saturating_sub(1)) % PALETTE.len()]
}

#[derive(Clone, Debug)]
pub struct Pens {
    selected: u16,
    /// The colours that the file has assigned to pens.
    colours: BTreeMap<u16, Colour>,
    /// `CR`: the minimum and maximum values of red, green and blue.
    range: [f64; 6],
}

impl Pens {
    /// Many files never select a pen, so pen 1 is selected at the start.
    pub fn new() -> Self {
        Self { selected: 1, colours: BTreeMap::new(), range: FULL_RANGE }
    }

    /// Executes an instruction. Returns false if it is not about pens, or its parameters are invalid.
    pub fn set(&mut self, name: &[u8; 2], values: &[f64]) -> bool {
        match (name, values) {
            (b"SP", _) => self.selected = values.first().map_or(0, |pen| *pen as u16),
            (b"PC", []) => self.colours.clear(),
            (b"PC", &[pen]) => drop(self.colours.remove(&(pen as u16))),
            (b"PC", &[pen, _, _, _]) => {
                let channel = |index: usize| {
                    let none = self.range[2 * index];
                    let all = self.range[2 * index + 1];
                    let fraction = (values[index + 1] - none) / (all - none);
                    if fraction > 0.0 { fraction.min(1.0) as f32 } else { 0.0 }
                };
                self.colours
                    .insert(pen as u16, Colour::from_bytes(Colour::linear(std::array::from_fn(channel)).bytes()));
            }
            (b"CR", _) => self.range = values.try_into().unwrap_or(FULL_RANGE),
            _ => return false,
        }
        true
    }

    /// `None` for pen 0, which draws nothing unless the file has given it a colour other than white.
    pub fn ink(&self) -> Option<Ink> {
        let pen = self.selected;
        let custom = self.colours.get(&self.selected).copied();
        let colour =
            custom.or((pen > 0).then(|| default_colour(pen))).filter(|colour| pen > 0 || *colour != Colour::WHITE)?;
        Some(Ink {
            colour,
            pen_number: Some(pen),
            is_custom_colour: pen == 0 || colour != default_colour(pen),
            dashes: None,
            medium: Medium::Any,
        })
    }
}
