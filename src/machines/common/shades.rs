//! A pen's light, on machines that have few intensities and few colours.

use crate::machines::assembler::Code;
use crate::model::display_list::Pen;

/// From 0 to 1. A dark colour is a dim beam.
pub fn brightness(pen: &Pen, code: &mut Code) -> f64 {
    let brightness = pen.intensity * pen.colour.map_or(1.0, |colour| colour.to_linear().strongest().into());
    if brightness > 1.0 {
        code.warn("this machine cannot show an intensity above 1", "it draws with its highest intensity instead");
    }
    brightness.min(1.0)
}

pub fn warn_of_colour(pen: &Pen, code: &mut Code) {
    if pen.colour.is_some_and(|colour| !colour.is_grey()) {
        code.warn("this machine cannot show colour", "the machines with colour are avg, tempest and starwars");
    }
}
