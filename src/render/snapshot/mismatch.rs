use std::fmt;

use crate::model::image::{Image, ImageDiff};

/// How far an image may differ from its snapshot. The methods have the names of the macro's options.
#[derive(Clone, Copy, Default)]
pub struct Tolerance {
    /// A pixel has changed if its red, green or blue differs by more than this.
    pub(super) level: u8,
    max_changed: u64,
}

impl Tolerance {
    /// Allows red, green and blue to differ by up to `level`.
    pub fn tolerance(self, level: u8) -> Self {
        Self { level, ..self }
    }

    /// Allows this many pixels to differ by more.
    pub fn max_changed(self, pixels: u64) -> Self {
        Self { max_changed: pixels, ..self }
    }
}

/// An image that differs from its stored snapshot.
pub struct Mismatch<'a> {
    pub expected: &'a Image,
    pub actual: &'a Image,
    pub tolerance: Tolerance,
    pub changes: ImageDiff,
}

impl<'a> Mismatch<'a> {
    pub fn between(expected: &'a Image, actual: &'a Image, tolerance: Tolerance) -> Option<Self> {
        let changes = ImageDiff::between(expected, actual, tolerance.level)?;
        Some(Self { expected, actual, tolerance, changes })
    }

    /// Whether so few pixels have changed that the test passes. A new size never does.
    pub fn is_allowed(&self) -> bool {
        matches!(self.changes, ImageDiff::Pixels { count, .. } if count <= self.tolerance.max_changed)
    }
}

/// How many pixels changed, and where in the image.
impl fmt::Display for Mismatch<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}", self.changes)?;
        let ImageDiff::Pixels { within, .. } = self.changes else { return Ok(()) };
        let range_text = |noun: &str, first: i32, count: i32| match count {
            1 => format!("{noun} {first}"),
            _ => format!("{noun}s {first} to {}", first + count - 1),
        };
        let (columns, rows) =
            (range_text("column", within.x, within.width), range_text("row", within.y, within.height));
        write!(formatter, ", in {columns} and {rows} from the top left")
    }
}
