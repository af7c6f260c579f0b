//! The captions around a pane. The window and the side-by-side image share them.

mod caption;
#[cfg(feature = "cli")]
mod contact_sheet;
mod style;

pub use caption::Caption;
pub use caption::join_to_fit;
#[cfg(feature = "cli")]
pub use contact_sheet::contact_sheet;
pub use style::{Metrics, colours};

use crate::base::units::Size;
use crate::model::image::{Area, Canvas};

/// A narrower column would cut its caption short.
const MIN_COLUMN_WIDTH: i32 = 330;

/// The positions of the two panes in a side-by-side image.
pub fn pane_areas(pane: Size) -> [Area; 2] {
    let (column, metrics) = column_for(pane);
    let indent = (column - pane.width as i32) / 2;
    [metrics.gap, column + 2 * metrics.gap].map(|x| Area::at(x + indent, metrics.header(), pane))
}

pub fn side_by_side_size(pane: Size) -> Size {
    let (column, metrics) = column_for(pane);
    let (width, height) = (2 * column + 3 * metrics.gap, metrics.header() + pane.height as i32 + metrics.footer());
    Size::new(width as u32, height as u32)
}

/// Paints all of a side-by-side image except its [panes](pane_areas): the background and the captions.
pub fn surround_panes(pane: Size, captions: &[Caption; 2], canvas: &mut Canvas<'_>) {
    let (column, metrics) = column_for(pane);
    let areas = pane_areas(pane);
    canvas.fill_around(&areas, colours::BACKGROUND);
    for (caption, area) in captions.iter().zip(areas) {
        let frame = Area { x: area.x - (column - area.width) / 2, width: column, ..area };
        caption.draw_title(canvas, frame, metrics);
        caption.draw_statistics(canvas, frame, metrics);
    }
}

/// The scale of the captions and marks that go with a pane of this size.
pub fn scale_for(pane: Size) -> f64 {
    (f64::from(pane.width) / 580.0).max(0.8)
}

/// The width of a pane's column, and the font sizes for that width.
fn column_for(pane: Size) -> (i32, Metrics) {
    let column = (pane.width as i32).max(MIN_COLUMN_WIDTH);
    (column, Metrics::at_scale(scale_for(pane)))
}
