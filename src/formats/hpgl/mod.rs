//! Reads HP-GL, the language of pen plotters, and the commonly used part of HP-GL/2.
//!
//! The `scanner` splits the bytes into instructions, and the `plotter` executes them.

mod charset;
mod coordinates;
mod encoded_polyline;
mod fill_type;
mod label_style;
mod line_type;
mod marks;
mod numbers;
mod pcl;
mod pens;
mod plotter;
mod polygon;
mod scanner;
mod stream;
#[cfg(test)]
mod tests;

pub use self::pens::default_colour;
use self::plotter::Plotter;
use self::scanner::{Scanner, Token};
pub use self::stream::Stream;
use super::Plot;
use super::fit::{YAxis, fit_to_screen};
use super::pages::{Page, Pages};
use crate::base::diagnostic::Result;
use crate::base::geometry::{Mapping, Point, Vector};

const NAME: &str = "HP-GL";
pub const UNITS_PER_MILLIMETRE: f64 = 40.0;
/// A CSS pixel is 1/96 inch.
pub const UNITS_PER_PIXEL: f64 = UNITS_PER_MILLIMETRE * 25.4 / 96.0;
/// The area that a desktop plotter can reach on both A4 and Letter. It is also the default position of P2.
pub const DEFAULT_PLOT_AREA: Vector = Vector::new(10_000.0, 7_200.0);

/// The instructions that the plotter executes.
const SUPPORTED: &str = "AA AC AD AF AH AR AT BL BP BR BZ CA CI CP CR CS CT DF DI DR DT DV EA EP ER ES EW FP FR FT IN IP IR IW \
                         LB LO LT PA PB PC PD PE PG PM PR PS PU RA RO RR RT SA SC SD SI SL SM SP SR SS TL UC UL WG XT YT";
/// Instructions that change no path: speed, media, pen widths, shading, fonts and replies to the host.
/// `UP` is not a real instruction, but gnuplot writes it.
const IGNORED: &str = "AP AS CC CF CO CV EC FS GM IM LA MC MG MT NP NR OA OC OD OE OF OH OI OO OP OS OW PP PT PW QL RF \
                       SB SV TR UP VA VN VS WD WU";
/// Instructions that only HP-GL/2 has.
const HPGL2_ONLY: &str = "AD BP CR IR LA MC NP PC PE SD TR UL WU";

fn is_one_of(names: &str, name: [u8; 2]) -> bool {
    names.as_bytes().chunks(3).any(|valid| valid[..2] == name)
}

/// Removes the byte-order mark that an editor may have added.
fn strip_bom(bytes: &[u8]) -> &[u8] {
    bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes)
}

/// HP-GL has no header, so this compares the number of valid and invalid tokens at the start of the file.
pub fn recognise(sample: &[u8], is_program: fn(&str) -> bool) -> bool {
    const TOKENS: usize = 64;
    let text = strip_bom(sample).trim_ascii_start();
    if matches!(text, [b'#' | b'/', ..]) || is_program(&String::from_utf8_lossy(text)) {
        return false;
    }
    let mut valid = 0;
    let mut invalid = 0;
    let mut starts_valid = false;
    let mut is_certain = false;
    for token in Scanner::new(sample).filter(|token| !matches!(token, Token::Pcl(_) | Token::FormFeed)).take(TOKENS) {
        match token {
            Token::Instruction(first) if invalid == 0 && first.is_terminated && is_one_of("BP DF IN", first.name) => {
                return true;
            }
            Token::Instruction(instruction) if instruction.is_plausible() => {
                starts_valid |= invalid == 0;
                is_certain |= instruction.is_terminated || is_one_of("IN PD PU SP", instruction.name);
                valid += 1;
            }
            Token::Reset | Token::PrinterText(_) => {}
            _ => invalid += 1,
        }
    }
    is_certain && if starts_valid { valid > invalid + invalid / 2 } else { valid > 4 * invalid }
}

pub fn read(bytes: &[u8], page: Option<usize>) -> Result<Plot> {
    to_plot(Plotter::new(Pages::new(page)).run(bytes)?)
}

fn to_plot(pages: Pages) -> Result<Plot> {
    let (mut page, warnings) = pages.finish()?;
    page.source.to_plotter = Some(Mapping::IDENTITY);
    if page.rotated_origin.is_some() {
        move_onto_paper(&mut page)?;
    }
    fit_to_screen(NAME, page, warnings, YAxis::Up)
}

/// `RO` turns the axes within the page. If the drawing then has negative coordinates, its page was larger than ours.
fn move_onto_paper(page: &mut Page) -> Result<()> {
    let shift = (-page.list.bounds().min - 1e-6).ceil().max(Point::ZERO);
    let mapping = Mapping { scale: Vector::ONE, shift };
    page.list = page.list.mapped(mapping)?;
    page.rotated_origin = page.rotated_origin.map(|origin| origin + shift);
    for fill in &mut page.source.fills {
        fill.area.outline.iter_mut().for_each(|shape| *shape = shape.mapped(mapping));
        fill.pen.clip = fill.pen.clip.map(|clip| mapping.apply_to_rect(clip));
    }
    Ok(())
}
