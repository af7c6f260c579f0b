//! Where the parts of the panel go in the window.

use crate::base::geometry::Point;
use crate::model::image::{Area, Font};
use crate::render::panel::Metrics;

/// In characters: the room for the arrow of a jump.
pub const GUTTER: i32 = 3;
/// In characters.
const WIDTHS: std::ops::RangeInclusive<i32> = 58..=76;
const SIDE_WIDTH: i32 = 20;
/// In rows of text.
const MIN_ROWS: i32 = 27;

#[derive(Clone, Copy, Debug)]
pub struct PanelGeometry {
    pub area: Area,
    pub font: Font,
    pub row_height: i32,
    pub title: Area,
    pub registers: Area,
    /// Two rows.
    pub instruction: Area,
    /// Without its heading, which is on the row above.
    pub memory: Area,
    /// For the stack, the other registers and the segments.
    pub side: Area,
    pub signals: Area,
    pub video_title: Area,
    pub video: Area,
}

impl PanelGeometry {
    /// Takes the right of a wide `body`, or the bottom of a tall one. It also returns what is left.
    pub fn within(body: Area, metrics: Metrics) -> (Self, Area) {
        let is_beside = body.width >= body.height;
        let (width, height) =
            if is_beside { (body.width * 11 / 20, body.height) } else { (body.width, body.height * 11 / 20) };
        let fits = |font: &Font| WIDTHS.start() * font.advance() <= width && MIN_ROWS * font.height() <= height;
        let mut fonts = std::iter::successors(Some(metrics.font), |font| font.smaller());
        let font = fonts.find(fits).unwrap_or(Font::of_height(0));
        let width = if is_beside { width.min(WIDTHS.end() * font.advance()) } else { width };
        let area = Area::new(body.right() - width, body.bottom() - height, width, height);
        let rest = if is_beside {
            Area { width: body.width - width, ..body }
        } else {
            Area { height: body.height - height, ..body }
        };
        (Self::of(area, font), rest)
    }

    fn of(area: Area, font: Font) -> Self {
        let inner = area.inset(font.height() / 2);
        let row_height = font.height() * 17 / 16;
        let space = row_height / 3;
        let box_height = font.larger().height() + space;
        let below = |above: Area, space: i32, height: i32| Area { y: above.bottom() + space, height, ..inner };
        let above = |below: Area, space: i32, height: i32| Area { y: below.y - space - height, height, ..inner };
        let title = Area { height: row_height, ..inner };
        let registers = below(title, space, box_height);
        let instruction = below(registers, space, 2 * row_height);
        let video = Area { y: inner.bottom() - box_height, height: box_height, ..inner };
        let video_title = above(video, space, row_height);
        let signals = above(video_title, 2 * space, inner.height / 5);
        let middle = below(instruction, space, (signals.y - instruction.bottom() - 2 * space).max(0));
        let side_width = SIDE_WIDTH.min(inner.width / font.advance() * 3 / 10) * font.advance();
        let side = Area { x: inner.right() - side_width, width: side_width, ..middle };
        let rows = (middle.height / row_height - 1).max(1);
        let memory =
            Area::new(inner.x, middle.y + row_height, side.x - inner.x - 2 * font.advance(), rows * row_height);
        Self { area, font, row_height, title, registers, instruction, memory, side, signals, video_title, video }
    }

    pub fn memory_rows(&self) -> usize {
        (self.memory.height / self.row_height) as usize
    }

    /// Counted from the first row in sight.
    pub fn memory_row_at(&self, point: Point) -> Option<usize> {
        let row = (point.y - f64::from(self.memory.y)) / f64::from(self.row_height);
        self.memory.to_rect().contains(point).then_some(row as usize)
    }
}
