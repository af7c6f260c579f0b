//! Reads the byte stream of the Tektronix 4010 and 4014 terminals.

mod address;
mod cursor;
mod grey_scale;
mod terminal;
#[cfg(test)]
mod tests;

pub use self::address::encode_address;
use self::terminal::Terminal;
use super::Plot;
use super::pages::Pages;
use crate::base::diagnostic::Result;
use crate::base::geometry::Mapping;
use crate::base::units::{Seconds, Size};
use crate::model::display_list::Style;
use crate::model::setup::{SetupOverrides, Tube};

const NAME: &str = "Tektronix";
pub const SCREEN: Size = Size::new(4096, 3120);
/// The 4010's addressable points.
const RASTER: Size = Size::new(1024, 780);
/// At 9600 baud, with a start and a stop bit.
const BYTE_TIME: Seconds = Seconds(1.0 / 960.0);
const MAX_DRAWING_TIME: Seconds = Seconds(4.0);
/// The line styles that ESC `` ` `` to ESC `d` select.
pub const STYLES: [Style; 5] = [Style::Solid, Style::Dotted, Style::DashDot, Style::Dashed, Style::LongDash];
/// Makes xterm show its Tektronix window.
pub const ENTER_XTERM: &[u8] = b"\x1b[?38h";

const NUL: u8 = 0x00;
pub const ETX: u8 = 0x03;
const BEL: u8 = 0x07;
pub const FF: u8 = 0x0c;
const CR: u8 = 0x0d;
const SYN: u8 = 0x16;
pub const ESC: u8 = 0x1b;
const FS: u8 = 0x1c;
pub const GS: u8 = 0x1d;
const RS: u8 = 0x1e;
pub const US: u8 = 0x1f;
const DEL: u8 = 0x7f;

/// The format has no header, so this looks for a mode change at the start, or a full address anywhere.
pub fn recognise(sample: &[u8]) -> bool {
    // In UTF-8 the eighth bit is not a parity bit. The last byte of a closing quote is GS with that bit set.
    let is_utf8 = str::from_utf8(sample).err().is_none_or(|error| error.error_len().is_none());
    let mut codes: Vec<u8> = sample.iter().map(|byte| if is_utf8 { *byte } else { byte & DEL }).collect();
    let has_address = sample.iter().enumerate().any(|(at, byte)| {
        let is_quote = sample[..at].ends_with(b"\xe2\x80");
        (codes[at] == GS && !is_quote || *byte == FS) && address::starts_with_full_address(&codes[at + 1..])
    });
    codes.retain(|code| !matches!(*code, NUL | SYN));
    let start = codes.trim_ascii_start();
    let starts_with_mode_change = matches!(start, [FS..=US, ..] | [ESC, FF | FS, ..])
        && !matches!(sample, [0x9c..=0x9f, ..])
        || start.starts_with(ENTER_XTERM);
    // In compressed data, an eighth of the bytes are control codes that the terminal does not use.
    let unused_codes = codes.iter().filter(|code| matches!(code, 0x01 | 0x02 | 0x04..=0x06 | 0x0e..=0x1a)).count();
    (starts_with_mode_change || has_address) && unused_codes <= 4 + codes.len() / 25
}

pub fn read(bytes: &[u8], page: Option<usize>) -> Result<Plot> {
    to_plot(Terminal::new(bytes, Pages::new(page)).run()?)
}

/// A terminal that is fed piece by piece.
pub struct Stream(Terminal<'static>);

impl Default for Stream {
    fn default() -> Self {
        Self(Terminal::new(&[], Pages::new(None)))
    }
}

impl Stream {
    pub fn feed(&mut self, bytes: &[u8]) -> Result<()> {
        self.0.feed(bytes).inspect_err(|_| self.0.pages.new_page())
    }

    /// What is on the screen, and whether it has been cleared since the last call.
    pub fn snapshot(&mut self) -> Result<(Plot, bool)> {
        let (pages, is_cleared) = self.0.pages.snapshot(false);
        Ok((to_plot(pages)?, is_cleared))
    }
}

fn to_plot(pages: Pages) -> Result<Plot> {
    let (page, warnings) = pages.finish()?;
    let list = grey_scale::exposed(page.list)?;
    let pace = match list.items() {
        [] => Seconds::ZERO,
        items @ [first, ..] => {
            let sent = items[items.len() - 1].span.end.wrapping_sub(first.span.start);
            (BYTE_TIME * f64::from(sent)).min(MAX_DRAWING_TIME) * (items.len() as f64).recip()
        }
    };
    let overrides = SetupOverrides {
        screen: Some(SCREEN),
        raster: Some(RASTER),
        tube: Some(Tube::Storage),
        ..SetupOverrides::default()
    };
    Ok(Plot { format: NAME, list, overrides, pace, to_own_units: Mapping::IDENTITY, page: page.source, warnings })
}
