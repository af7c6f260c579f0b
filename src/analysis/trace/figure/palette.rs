//! The colour and the line width of each style.

use crate::analysis::trace::diagram::Style;
use crate::model::image::{Rgb, channels, rgb};

pub const BACKGROUND: Rgb = 0xffffff;
pub const TEXT_COLOUR: Rgb = 0x1c2128;
pub const MUTED_COLOUR: Rgb = 0x59636e;
const SERIES_COLOURS: [Rgb; 6] = [0x0969da, 0xbc4c00, 0x1a7f37, 0x8250df, 0xbf3989, 0x9a6700];

pub fn colour_of(style: Style) -> Rgb {
    match style {
        Style::Start => 0xffd866,
        Style::Chosen => 0x8cc2ff,
        Style::Mirrored => 0xcdd6e0,
        Style::Boundary => 0x424a53,
        Style::Wrong => 0xff9e96,
        Style::Shaded(value) => lightened(0x54a3ff, value),
        Style::Exact => 0xd1242f,
        Style::Faint => MUTED_COLOUR,
        Style::Window => 0x1a7f37,
        Style::Series(index) => SERIES_COLOURS[index % SERIES_COLOURS.len()],
        Style::SeriesArea(index) => lightened(colour_of(Style::Series(index)), 110),
    }
}

/// `None` for a style that fills an area.
pub fn line_width(style: Style) -> Option<f64> {
    match style {
        Style::Faint => Some(1.5),
        Style::Exact | Style::Series(_) => Some(2.5),
        Style::Window => Some(3.0),
        _ => None,
    }
}

/// Mixes `strength` 255ths of a colour with white.
fn lightened(colour: Rgb, strength: u8) -> Rgb {
    rgb(channels(colour).map(|channel| 255 - (u32::from(255 - channel) * u32::from(strength) / 255) as u8))
}
