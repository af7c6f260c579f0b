//! The window's whole frame, as a pure function of the session and the engine's readings.

mod cards;
mod listing;
mod status;
mod step;

use super::readings::Readings;
use super::request::Side;
use super::session::Session;
use crate::image::Canvas;
use crate::panel::colours;

pub fn compose(session: &Session, readings: &Readings, canvas: &mut Canvas<'_>) {
    let (layout, metrics) = (&session.layout, session.layout.metrics);
    // These are most of the window, and are about to be painted over.
    let covered: Vec<_> = layout.columns.iter().map(|column| column.pane).chain(layout.listing).collect();
    canvas.fill_around(&covered, colours::BACKGROUND);
    for column in &layout.columns {
        let (image, caption) = (&readings.panes[column.side as usize], &readings.captions[column.side as usize]);
        // While the window is being resized, the last picture has the wrong size.
        if image.size() != layout.pane {
            canvas.fill(column.pane, 0);
        }
        canvas.clipped(column.pane).paste(column.pane.x, column.pane.y, image);
        caption.draw_title(canvas, column.frame, metrics);
        match (&readings.step, column.side) {
            (Some(report), Side::Vector) => step::draw_command(canvas, column.frame, metrics, report, &readings.source),
            (Some(report), Side::Raster) => step::draw_working(canvas, column.frame, metrics, &report.working),
            (None, _) => caption.draw_read_outs(canvas, column.frame, metrics),
        }
    }
    let fault = session.load_fault.as_ref().or(readings.fault.as_ref());
    listing::draw(canvas, session, readings, fault);
    status::draw(canvas, session, readings);
    if let Some(fault) = fault {
        cards::draw_fault(canvas, layout, fault);
    }
    if session.shows_help {
        cards::draw_help(canvas, layout);
    }
}
