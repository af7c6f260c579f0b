//! The window's own colours. A test holds the contrast of its text to at least 4.5 to 1.

use crate::model::image::Rgb;

pub const HIGHLIGHTED_LINE: Rgb = 0x2a3744;
pub const ERROR_LINE: Rgb = 0x55242a;
pub const ERROR_TEXT: Rgb = 0xff7b80;
pub const BUTTON: Rgb = 0x22272e;
/// Behind the button or the menu entry that the pointer is over.
pub const HOVERED: Rgb = 0x3a4450;
/// Text on a bright background.
pub const DARK_TEXT: Rgb = 0x000000;
/// While stepping by pixel: the pixels of earlier steps, the two candidates, and their midpoint.
pub const EARLIER_PIXEL: Rgb = 0xb5832e;
pub const CANDIDATE: Rgb = 0x62b6ff;
pub const MIDPOINT: Rgb = 0xff6fd8;
/// The marks on what the selected line has drawn, and the background of that line.
pub const SELECTION: Rgb = 0xff6fd8;
pub const SELECTED_LINE: Rgb = 0x43243f;
/// In the Inside panel: the strokes and the signals that are still to come.
pub const NOT_YET_DRAWN: Rgb = 0x5a6675;
/// The tokens of the listing.
pub const COMMAND: Rgb = 0x7cc4ff;
pub const KEYWORD: Rgb = 0xd2a8ff;
pub const FUNCTION: Rgb = 0xe8d98a;
pub const CONSTANT: Rgb = 0xffb98a;
pub const QUOTED: Rgb = 0x8fdc9f;
