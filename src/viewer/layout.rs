//! Where everything goes in the window.

use super::request::{Panes, Side};
use crate::geometry::Point;
use crate::image::Area;
use crate::panel::Metrics;
use crate::setup::Setup;
use crate::units::Size;

/// Below this size, in points, the text is smaller and the listing starts hidden.
const ROOMY: Size = Size::new(1100, 560);
/// Below this size, a scale factor gives way, so that the help still fits.
const CRAMPED: Size = Size::new(640, 400);
/// In characters.
const LISTING_WIDTHS: std::ops::RangeInclusive<i32> = 38..=96;
/// A pane gives up this share of its size to make all frame-buffer pixels equally wide.
const SNAP: f64 = 0.12;

#[derive(Clone, Debug)]
pub struct Layout {
    pub scale: f64,
    pub metrics: Metrics,
    /// At least a pixel, however small the window.
    pub pane: Size,
    pub columns: Vec<Column>,
    pub listing: Option<Area>,
    pub status: Area,
}

#[derive(Clone, Copy, Debug)]
pub struct Column {
    pub side: Side,
    pub pane: Area,
    /// The pane, widened where its caption needs more room.
    pub frame: Area,
}

impl Layout {
    /// With `listing` undecided, it is shown if there is room.
    pub fn new(window: Size, scale_factor: f64, setup: &Setup, panes: Panes, listing: Option<bool>) -> Self {
        let scale_factor = scale_factor.min((window.to_vector() / CRAMPED.to_vector()).min_element().max(1.0));
        let is_roomy = (window.to_vector() / scale_factor).cmpge(ROOMY.to_vector()).all();
        let scale = scale_factor * if is_roomy { 1.0 } else { 0.8 };
        let (metrics, whole) = (Metrics::at_scale(scale), Area::at(0, 0, window));
        // Smaller still would be too small to read.
        let metrics = if is_roomy { metrics } else { Metrics { small_font: metrics.font, ..metrics } };
        let (gap, letter, count) = (metrics.gap, metrics.small_font.advance(), panes.sides().len() as i32);
        let status_height = metrics.font.height() + gap * 3 / 4;
        let status = Area::new(0, whole.height - status_height, whole.width, status_height);
        let has_listing = listing.unwrap_or(is_roomy);
        let for_listing = if has_listing { (LISTING_WIDTHS.start() * letter).max(whole.width / 5) + gap } else { 0 };
        let trim = metrics.header() + metrics.footer();
        let room_for = |across: i32, down: i32| {
            Area::new(0, 0, (whole.width - for_listing - gap) / across - gap, status.y / down - trim)
        };
        let fitted = |room: Area| setup.screen.fitted_in(room.size());
        let is_stacked = fitted(room_for(1, count)).area() > fitted(room_for(count, 1)).area();
        let (across, down) = if is_stacked { (1, count) } else { (count, 1) };
        let room = room_for(across, down);
        let pane = Area::at(0, 0, snapped(fitted(room), setup));
        let width = pane.width.max(room.width.min(46 * metrics.font.advance()));
        let columns_width = across * (width + gap);
        let listing_width = (whole.width - columns_width - 2 * gap).min(LISTING_WIDTHS.end() * letter);
        let left = (whole.width - columns_width + gap - if has_listing { listing_width + gap } else { 0 }) / 2;
        // Beside a listing, the panes start at the top, so that it can have the whole height.
        let top =
            metrics.header() + if has_listing { 0 } else { ((status.y - down * (pane.height + trim)) / 2).max(0) };
        let columns = panes.sides().iter().zip(0..).map(|(side, index)| {
            let (x, y) = (left + index % across * (width + gap), top + index / across * (pane.height + trim));
            let frame = Area::new(x, y, width, pane.height);
            Column { side: *side, pane: Area { x: x + (width - pane.width) / 2, y, ..pane }, frame }
        });
        let listing_height = status.y - top - gap * 3 / 4;
        let listing = has_listing.then_some(Area::new(left + columns_width, top, listing_width, listing_height));
        Self { scale, metrics, pane: pane.size(), columns: columns.collect(), listing, status }
    }

    /// The pane under a point of the window, and the point in that pane's pixels.
    pub fn pane_at(&self, point: Point) -> Option<(Side, Point)> {
        let column = self.columns.iter().find(|column| column.pane.to_rect().contains(point))?;
        Some((column.side, point - column.pane.corner()))
    }
}

fn snapped(pane: Size, setup: &Setup) -> Size {
    let width = pane.width - pane.width % setup.raster.width;
    match f64::from(width) >= f64::from(pane.width) * (1.0 - SNAP) {
        true => setup.screen.fitted_in(Size::new(width, pane.height)),
        false => pane,
    }
}
