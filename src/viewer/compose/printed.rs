//! The latest lines from `PRINT`, in a corner of a pane.

use crate::model::image::{Area, Canvas};
use crate::render::panel::{Metrics, colours};

pub fn draw(canvas: &mut Canvas<'_>, pane: Area, metrics: Metrics, lines: &[String]) {
    let font = metrics.small_font;
    let margin = metrics.gap / 2;
    let lines: Vec<String> =
        lines.iter().map(|line| font.shortened(line, pane.width - 2 * margin).to_string()).collect();
    let Some(width) = lines.iter().map(|line| font.width_of(line)).max() else { return };
    let height = lines.len() as i32 * font.height() + 2 * margin;
    let mut canvas = canvas.clipped(pane);
    let top = pane.y + pane.height - height;
    canvas.tint(Area::new(pane.x, top, width + 2 * margin, height), colours::PANEL, 220);
    for (line, y) in lines.iter().zip((top + margin..).step_by(font.height() as usize)) {
        canvas.text(pane.x + margin, y, line, font, colours::TEXT);
    }
}
