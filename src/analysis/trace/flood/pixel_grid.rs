//! Reads a grid of pixels, as `render --format txt` writes it or as a person types it.

use crate::base::diagnostic::{Diagnostic, Result, Source, Span};
use crate::base::units::{Pixel, Size};
use crate::base::wording::{counted, quoted};
use crate::raster::Region;

pub const OFF: u8 = b'.';
pub const FULL: u8 = b'#';

pub struct PixelGrid {
    pub size: Size,
    /// One character for each pixel, top row first.
    cells: Vec<u8>,
}

impl PixelGrid {
    /// Blank lines are skipped, and so are spaces and separators between the pixels.
    pub fn parse(source: &Source) -> Result<Self> {
        let mut cells = Vec::new();
        let mut width = 0;
        let mut height = 0_usize;
        let mut start = 0;
        for line in source.text().split('\n') {
            let before = cells.len();
            for (offset, letter) in line.char_indices() {
                match letter {
                    '.' | '0' | '·' => cells.push(OFF),
                    // Word processors turn three dots into an ellipsis.
                    '…' => cells.extend([OFF; 3]),
                    '#' | '1'..='9' => cells.push(letter as u8),
                    ',' | ';' | '"' => {}
                    _ if letter.is_whitespace() => {}
                    _ => {
                        return Err(Diagnostic::error(format!("{} is not a pixel", quoted(&letter.to_string())))
                            .hint("write `.` for off, `#` for full, and 1 to 9 for the levels between")
                            .at(Span::new(start + offset, start + offset + letter.len_utf8())));
                    }
                }
            }
            let length = cells.len() - before;
            width = if height == 0 { length } else { width };
            if length > 0 && length != width {
                let message =
                    format!("this row has {}, but the first row has {width}", counted(length as u64, "pixel"));
                let hint = "make all rows the same length, with `.` for each pixel that is off";
                return Err(Diagnostic::error(message).hint(hint).at(Span::new(start, start + line.len())));
            }
            height += usize::from(length > 0);
            start += line.len() + 1;
        }
        if cells.is_empty() {
            return Err(
                Diagnostic::error("this grid has no pixels").hint("write one line for each row, such as `#..#`")
            );
        }
        let size = Size::checked(width as f64, height as f64);
        Ok(Self { size: size.map_err(|rule| Diagnostic::error(format!("this grid is too large: {rule}")))?, cells })
    }

    pub fn region(&self) -> Region {
        Region::of_grid(self.size)
    }

    /// `None` outside the grid. The bottom left pixel is (0, 0).
    pub fn value(&self, pixel: Pixel) -> Option<u8> {
        let index = || (i64::from(self.size.height) - 1 - pixel.y) * i64::from(self.size.width) + pixel.x;
        self.region().contains(pixel).then(|| self.cells[index() as usize])
    }
}
