//! The text cursor, which is also the position of the beam.

use super::SCREEN;
use crate::base::geometry::{Mapping, Point, Vector};
use crate::formats::monospace;
use crate::model::display_list::Shape;

/// The character cell sizes that ESC `8` to ESC `;` select.
pub const CELL_SIZES: [Vector; 4] =
    [Vector::new(56.0, 88.0), Vector::new(51.0, 82.0), Vector::new(34.0, 53.0), Vector::new(31.0, 48.0)];
/// The height of a capital, as a fraction of the cell's height.
const CAPITAL_HEIGHT: f64 = 0.6;

#[derive(Debug)]
pub struct Cursor {
    pub position: Point,
    pub cell: Vector,
    /// The left margin. The terminal cannot scroll, so after the last line, text continues in a second column.
    margin: f64,
}

impl Cursor {
    pub fn new() -> Self {
        let mut cursor = Self { position: Point::ZERO, cell: CELL_SIZES[0], margin: 0.0 };
        cursor.home();
        cursor
    }

    pub fn home(&mut self) {
        self.position = Point::new(0.0, self.top_line());
        self.margin = 0.0;
    }

    pub fn print(&mut self, byte: u8) -> Option<Shape> {
        if self.position.x >= f64::from(SCREEN.width) {
            self.line_feed();
            self.carriage_return();
        }
        let origin = self.position;
        let height = self.cell.y * CAPITAL_HEIGHT;
        self.position.x += self.cell.x;
        let glyph = monospace::character(byte.into(), origin, Vector::X * self.cell.x, Vector::Y * height)?;
        // A real screen extends a little above its top line. Here, text on that line moves down instead.
        let top = f64::from(SCREEN.height - 1);
        let excess = glyph.bounds().max.y.max(origin.y + height) - top;
        let moved_down = Mapping { scale: Vector::ONE, shift: Vector::NEG_Y * excess };
        Some(if excess > 0.0 && origin.y <= top + 1.0 { glyph.mapped(moved_down) } else { glyph })
    }

    pub fn backspace(&mut self) {
        self.position.x = (self.position.x - self.cell.x).max(0.0);
    }

    pub fn carriage_return(&mut self) {
        self.position.x = self.margin;
    }

    pub fn line_feed(&mut self) {
        self.position.y -= self.cell.y;
        if self.position.y < 0.0 {
            let middle = f64::from(SCREEN.width / 2);
            self.margin = middle - self.margin;
            self.position = Point::new(self.position.x.rem_euclid(middle) + self.margin, self.top_line());
        }
    }

    pub fn line_up(&mut self) {
        self.position.y = (self.position.y + self.cell.y).min(self.top_line().max(self.position.y));
    }

    fn top_line(&self) -> f64 {
        ((f64::from(SCREEN.height) / self.cell.y).floor() - 1.0) * self.cell.y
    }
}
