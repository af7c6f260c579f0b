//! What stands round a pane: its caption and read-outs, in the window and in a picture of both displays.

mod caption;
#[cfg(feature = "cli")]
mod sheet;
mod style;

pub use caption::Caption;
#[cfg(feature = "cli")]
pub use sheet::sheet;
#[cfg(feature = "viewer")]
pub use caption::fitting;
pub use style::{Metrics, colours};

use crate::image::{Area, Image};
use crate::units::Size;

/// A narrower column would cut its caption short.
const NARROWEST_COLUMN: i32 = 330;

/// Lays out panes of one size in a row, each with its caption.
pub fn side_by_side(panes: [(&Caption, &Image); 2], picture: &mut Image) {
    let pane = Area::at(0, 0, panes[0].1.size());
    let column = pane.width.max(NARROWEST_COLUMN);
    let metrics = Metrics::at_scale((f64::from(column) / 580.0).max(0.8));
    let (width, height) = (2 * column + 3 * metrics.gap, metrics.header() + pane.height + metrics.footer());
    picture.reshape(Size::new(width as u32, height as u32));
    let mut canvas = picture.canvas();
    canvas.fill(canvas.area(), colours::BACKGROUND);
    for ((caption, image), x) in panes.into_iter().zip([metrics.gap, column + 2 * metrics.gap]) {
        canvas.paste(x + (column - pane.width) / 2, metrics.header(), image);
        let frame = Area::new(x, metrics.header(), column, pane.height);
        caption.draw_title(&mut canvas, frame, metrics);
        caption.draw_read_outs(&mut canvas, frame, metrics);
    }
}
