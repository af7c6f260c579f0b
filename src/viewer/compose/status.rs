//! The status bar.

use crate::model::image::Canvas;
use crate::render::panel::{colours, join_to_fit};
use crate::viewer::output::EngineOutput;
use crate::viewer::readout::{message, playback_status};
use crate::viewer::session::Session;

const GAP: &str = "   ";

pub fn draw(canvas: &mut Canvas<'_>, session: &Session, output: &EngineOutput) {
    let area = session.layout.status;
    let metrics = session.layout.metrics;
    let font = metrics.small_font;
    let margin = metrics.gap / 2;
    let y = area.y + (area.height - font.height()) / 2;
    canvas.fill(area, colours::PANEL);
    let playback_status = join_to_fit(&playback_status(session, output), GAP, font, area.width - 2 * margin);
    let left = canvas.text(margin, y, &playback_status, font, colours::TEXT);
    if let Some((parts, colour)) = message(session, output) {
        let text = join_to_fit(&parts, GAP, font, area.width - margin - left - font.width_of(GAP));
        canvas.text(area.width - margin - font.width_of(&text), y, &text, font, colour);
    }
}
