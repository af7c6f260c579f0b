//! Draws the window's whole frame, as a pure function of the session and the engine's output.

pub(super) mod axes;
mod controls;
mod inside;
mod listing;
mod popups;
mod printed;
mod status;
mod step;

use super::output::EngineOutput;
use super::request::{Settings, Side};
use super::session::Session;
use crate::model::image::Canvas;
use crate::render::panel::colours;

pub fn compose(session: &Session, output: &EngineOutput, canvas: &mut Canvas<'_>) {
    let layout = &session.layout;
    let metrics = session.layout.metrics;
    // Skip these areas: they are most of the window, and are painted next.
    let covered: Vec<_> = layout.columns.iter().map(|column| column.pane).chain(layout.listing).collect();
    canvas.fill_around(&covered, if layout.is_bare { 0 } else { colours::BACKGROUND });
    for column in &layout.columns {
        let image = &output.panes[column.side as usize];
        let caption = &output.captions[column.side as usize];
        // While the window is being resized, the last picture has the wrong size.
        if image.size() != layout.pane {
            canvas.fill(column.pane, 0);
        }
        canvas.clipped(column.pane).paste(column.pane.x, column.pane.y, image);
        if layout.is_bare {
            continue;
        }
        caption.abridged(column.frame.width, metrics).draw_title(canvas, column.frame, metrics);
        if column.side == Side::Raster {
            let Settings { view, setup, .. } = session.settings;
            axes::draw(canvas, column.pane, view.camera, setup.raster, layout.axis_font);
        }
        match (&output.step, column.side) {
            (Some(info), Side::Vector) => step::draw_command(canvas, column.frame, metrics, info, &output.source),
            (Some(info), Side::Raster) => step::draw_pixels(canvas, column.frame, metrics, info),
            (None, _) => caption.draw_statistics(canvas, column.frame, metrics),
        }
    }
    if let Some(column) = layout.columns.first() {
        printed::draw(canvas, column.pane, metrics, &output.printed);
    }
    let error = session.error(output);
    listing::draw(canvas, session, output, error);
    if let Some(geometry) = &layout.inside {
        inside::draw(canvas, geometry, output.inside.as_deref());
    }
    controls::draw_toolbar(canvas, session);
    if !layout.is_bare || session.notice.is_some() {
        status::draw(canvas, session, output);
    }
    if let Some(error) = error {
        popups::draw_error(canvas, layout, error);
    }
    if let Some(menu) = &session.menu {
        controls::draw_menu(canvas, menu, metrics);
    }
    if session.shows_help {
        popups::draw_help(canvas, layout);
    }
}
