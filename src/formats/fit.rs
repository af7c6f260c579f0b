//! Chooses a screen for a drawing that was made for paper, and scales the drawing to fit it.

use super::Plot;
use super::pages::Page;
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::geometry::{Mapping, Point, Rect, Vector};
use crate::base::units::{Seconds, Size};
use crate::model::display_list::{Colour, DisplayList, Pen};
use crate::model::setup::{Machine, SetupOverrides, Tube};

const LONGER_SIDE: f64 = 1024.0;
const MIN_SIDE: f64 = 256.0;
const MARGIN: f64 = 24.0;

/// Which way a file's y axis points.
#[derive(Clone, Copy, PartialEq)]
pub enum YAxis {
    Up,
    Down,
}

pub fn fit_to_screen(format: &'static str, page: Page, warnings: Vec<Diagnostic>, y_axis: YAxis) -> Result<Plot> {
    let Page { list: page, mut source, rotated_origin } = page;
    let (screen, mut to_own_units) = choose_screen(page.bounds(), rotated_origin.unwrap_or_default());
    if y_axis != YAxis::Up {
        to_own_units.shift.y += to_own_units.scale.y * f64::from(screen.height - 1);
        to_own_units.scale.y *= -1.0;
    }
    let to_screen = to_own_units.inverse();
    let coloured = page.pens().windows(2).any(|pens| pens[0].colour != pens[1].colour);
    let mut list = DisplayList::with_capacity(page.items().len());
    for item in page.items() {
        let pen = page.pen_of(item);
        let clip = pen.clip.map(|clip| to_screen.apply_to_rect(clip));
        let pen = Pen { clip, colour: if coloured { pen.colour } else { None }, ..pen.clone() };
        list.push(item.shape.mapped(to_screen), &pen, item.span)?;
    }
    if !coloured {
        source.fills.iter_mut().for_each(|fill| fill.pen.colour = None);
    }
    let tube = if coloured { Tube::Color } else { Tube::Mono };
    let overrides = SetupOverrides {
        screen: Some(screen),
        tube: Some(tube),
        machine: Some(Machine::Fast),
        ..SetupOverrides::default()
    };
    Ok(Plot { format, list, overrides, pace: Seconds::ZERO, to_own_units, page: source, warnings })
}

/// A screen that fits `ink`, and the mapping from that screen to the ink's units.
///
/// The scale has three significant figures, and the origin has one more decimal place. So a `WINDOW` command can
/// state both exactly. Also, no round coordinate falls halfway between two pixels, where rounding errors would decide.
fn choose_screen(ink: Rect, file_origin: Point) -> (Size, Mapping) {
    let ink = if ink.is_empty() { Rect::spanning(Point::ZERO, Point::ZERO) } else { ink };
    let room = LONGER_SIDE - 2.0 * MARGIN;
    let is_dot = ink.size().max_element() <= 1e-9 * ink.centre().abs().max_element().max(1.0);
    let exact = if is_dot { 1.0 } else { ink.size().max_element() / room };
    let quantum = libm::exp10(libm::log10(exact).floor() - 2.0);
    let scale = (exact / quantum).ceil() * quantum;
    let border = LONGER_SIDE - (ink.size().max_element() / scale).max(0.9 * room);
    let sides = (ink.size() / scale + border).round().clamp(Vector::splat(MIN_SIDE), Vector::splat(LONGER_SIDE));
    let origin = ink.centre() - (sides - 1.0) * scale / 2.0;
    let shift = (((origin - file_origin) / quantum).floor() + 0.1) * quantum + file_origin;
    (Size::new(sides.x as u32, sides.y as u32), Mapping { scale: Vector::splat(scale), shift })
}

/// The light for a colour on paper. Black, grey and white become white, and very dark colours are brightened, since the
/// screen is black.
pub fn ink_to_light(ink: Colour) -> Colour {
    const DARKEST: f32 = 0.5;
    if ink.is_grey() { Colour::WHITE } else { ink.with_strongest(ink.strongest().max(DARKEST)) }
}
