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

use rayon::prelude::*;

use crate::base::units::Size;
use crate::model::image::{Area, Canvas};

/// A narrower column would cut its caption short.
const MIN_COLUMN_WIDTH: i32 = 330;
const ROWS_PER_TASK: usize = 64;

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

/// Paints all of a side-by-side image except its [panes](pane_areas): the background and the captions. If the canvas
/// already holds those of an `earlier` picture, only what differs is painted.
pub fn surround_panes(pane: Size, captions: &[Caption; 2], earlier: Option<&[Caption; 2]>, canvas: &mut Canvas<'_>) {
    let (column, metrics) = column_for(pane);
    let areas = pane_areas(pane);
    if earlier.is_none() {
        // The first write to each page of a new image is slow, so all cores share the rows.
        canvas.bands(ROWS_PER_TASK).enumerate().for_each(|(band, mut canvas)| {
            let holes = areas.map(|area| Area { y: area.y - (band * ROWS_PER_TASK) as i32, ..area });
            canvas.fill_around(&holes, colours::BACKGROUND);
        });
    }
    for (side, (caption, area)) in captions.iter().zip(areas).enumerate() {
        let frame = Area { x: area.x - (column - area.width) / 2, width: column, ..area };
        let earlier = earlier.map(|captions| &captions[side]);
        if earlier.is_none_or(|earlier| (earlier.title, &earlier.details) != (caption.title, &caption.details)) {
            canvas.fill(Area { y: 0, height: frame.y, ..frame }, colours::BACKGROUND);
            caption.draw_title(canvas, frame, metrics);
        }
        if earlier != Some(caption) {
            canvas.fill(Area { y: frame.bottom(), height: metrics.footer(), ..frame }, colours::BACKGROUND);
            caption.draw_statistics(canvas, frame, metrics);
        }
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::image::Image;

    #[test]
    fn captions_that_are_painted_over_others_leave_no_trace_of_them() {
        let caption = |details: &str, statistics: &str, bar_fraction: f64| Caption {
            title: "VECTOR",
            details: vec![details.to_owned()],
            statistics: vec![statistics.to_owned()],
            bar_fraction,
            legend: if bar_fraction > 1.0 { "drawing overruns, so the refresh slows" } else { "time spent drawing" },
        };
        let long = "Åg|_".repeat(80);
        let all = [caption(&long, &long, 2.0), caption(&long, "1", 0.5), caption("", "1", 0.5), caption("", "1", 0.1)];
        for pane in [Size::new(16, 16), Size::new(400, 100), Size::new(1500, 20)] {
            let blank = Image::filled(side_by_side_size(pane), 0);
            for (old, new) in all.iter().flat_map(|old| all.iter().map(move |new| (old, new))) {
                let earlier = [old.clone(), new.clone()];
                let captions = [new.clone(), old.clone()];
                let [mut repainted, mut fresh] = [blank.clone(), blank.clone()];
                surround_panes(pane, &earlier, None, &mut repainted.canvas());
                surround_panes(pane, &captions, Some(&earlier), &mut repainted.canvas());
                surround_panes(pane, &captions, None, &mut fresh.canvas());
                assert_eq!(repainted, fresh);
            }
        }
    }
}
