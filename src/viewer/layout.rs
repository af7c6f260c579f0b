//! Where everything goes in the window. The panes come first, and the listing gets the space that they leave.

use super::inside::PanelGeometry;
use super::request::{Panes, Side, TextSize};
use super::toolbar::Toolbar;
use crate::base::geometry::Point;
use crate::base::units::Size;
use crate::model::image::{Area, Font};
use crate::model::setup::Setup;
use crate::render::panel::Metrics;

/// The height of normal text in a window of at least each size, all in logical pixels.
const FONT_HEIGHTS: [(Size, f64); 3] =
    [(Size::new(1800, 960), 24.0), (Size::new(960, 560), 20.0), (Size::new(0, 0), 16.0)];
/// Below this size, the scale factor is reduced so that the help still fits.
const MIN_LAYOUT_SIZE: Size = Size::new(640, 400);
/// In characters.
const LISTING_WIDTHS: std::ops::RangeInclusive<i32> = 38..=96;
const MIN_LISTING_LINES: i32 = 3;
/// The listing starts hidden if it would shrink the panes by more than this fraction.
const MAX_LISTING_SHRINK: f64 = 0.1;
/// A pane may shrink by this fraction to make all frame-buffer pixels equally wide.
const MAX_SNAP_SHRINK: f64 = 0.055;
/// The room for the numbers on the y axis, in characters.
pub const AXIS_DIGITS: i32 = 4;

#[derive(Clone, Copy, Debug)]
pub struct LayoutOptions {
    pub panes: Panes,
    /// If this is `None`, the listing is shown when it costs the panes little.
    pub listing: Option<bool>,
    pub text_size: TextSize,
    pub has_inside_panel: bool,
}

#[derive(Clone, Debug)]
pub struct Layout {
    pub scale: f64,
    pub metrics: Metrics,
    /// The font of the numbers on the axes.
    pub axis_font: Font,
    /// At least a pixel, however small the window.
    pub pane: Size,
    pub columns: Vec<Column>,
    pub listing: Option<Area>,
    pub inside: Option<PanelGeometry>,
    /// Everything above the toolbar.
    pub body: Area,
    pub toolbar: Toolbar,
    pub status: Area,
    /// Whether the panes have no captions. The status bar then covers them, and is drawn only for a notice.
    pub is_bare: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Column {
    pub side: Side,
    pub pane: Area,
    /// The pane's area with the x axis below it, widened if its caption needs more space.
    pub frame: Area,
}

/// The panes with their captions, in a row or in a column.
#[derive(Clone, Copy)]
struct PaneGrid {
    pane: Size,
    frame_width: i32,
    is_stacked: bool,
    width: i32,
    height: i32,
}

/// The space around each pane.
#[derive(Clone, Copy)]
struct Margins {
    /// At the edges of the window.
    outer: i32,
    /// To the left of the raster pane.
    y_axis: i32,
    x_axis: i32,
    captions: i32,
}

impl Layout {
    pub fn new(window: Size, scale_factor: f64, setup: &Setup, options: LayoutOptions) -> Self {
        let (metrics, axis_font) = fonts(window, scale_factor, options.text_size);
        let Metrics { font, small_font, gap } = metrics;
        let whole = Area::at(0, 0, window);
        let status_height = small_font.height() + gap * 5 / 8;
        let status = Area::new(0, whole.height - status_height, whole.width, status_height);
        let toolbar = Toolbar::above(status, metrics);
        let body = Area { height: toolbar.area.y, ..whole };
        let margins = Margins {
            outer: gap / 2,
            y_axis: if options.panes.has(Side::Raster) { (AXIS_DIGITS + 1) * axis_font.advance() } else { 0 },
            x_axis: axis_font.height() - gap / 4,
            captions: metrics.header() + metrics.footer(),
        };
        let split = options.has_inside_panel.then(|| PanelGeometry::within(body, metrics));
        let inside = split.map(|(panel, _)| panel);
        let rest = split.map_or(body, |(_, rest)| rest);
        let space = Area { x: margins.outer, width: rest.width - 2 * margins.outer, ..rest };
        let fit = |width, height| PaneGrid::fit(Area::new(0, 0, width, height), setup, options.panes, margins, font);

        let title_height = font.height() + gap * 5 / 8;
        let listing_width = LISTING_WIDTHS.start() * small_font.advance() + gap;
        let listing_height = title_height + MIN_LISTING_LINES * small_font.height() * 9 / 8 + gap + margins.outer;
        let alone = fit(space.width, space.height);
        let beside = fit(space.width - listing_width, space.height);
        let above = fit(space.width, space.height - listing_height);
        let is_beside = beside.pane.area() >= above.pane.area();
        let shared = if is_beside { beside } else { above };
        let is_cheap = f64::from(shared.pane.width) >= f64::from(alone.pane.width) * (1.0 - MAX_LISTING_SHRINK);
        let has_listing = options.listing.unwrap_or(is_cheap || options.has_inside_panel);

        let grid = if has_listing { shared } else { alone };
        let (mut left, mut top) = (space.x + (space.width - grid.width) / 2, ((space.height - grid.height) / 2).max(0));
        let listing = has_listing.then(|| {
            let bottom = rest.bottom() - margins.outer;
            if is_beside {
                let width = (space.width - grid.width - gap).min(LISTING_WIDTHS.end() * small_font.advance());
                left -= (width + gap) / 2;
                let y = top + metrics.header();
                return Area::new(left + grid.width + gap, y, width, bottom - top - y);
            }
            top = 0;
            Area::new(left, grid.height + title_height, grid.width, bottom - grid.height - title_height)
        });
        let columns = grid.columns(left, top + metrics.header(), options.panes, margins);
        let scale = f64::from(font.height()) / 20.0;
        Self {
            scale,
            metrics,
            axis_font,
            pane: grid.pane,
            columns,
            listing,
            inside,
            body,
            toolbar,
            status,
            is_bare: false,
        }
    }

    /// The panes alone, as large as they fit.
    pub fn bare(window: Size, scale_factor: f64, setup: &Setup, options: LayoutOptions) -> Self {
        let framed = Self::new(window, scale_factor, setup, LayoutOptions { listing: Some(false), ..options });
        let split = options.has_inside_panel.then(|| PanelGeometry::within(Area::at(0, 0, window), framed.metrics));
        let inside = split.map(|(panel, _)| panel);
        let window = split.map_or(window, |(_, rest)| rest.size());
        let count = options.panes.sides().len() as u32;
        let fitted = |grid: Size| {
            setup.screen.fitted_in(Size::new((window.width / grid.width).max(1), (window.height / grid.height).max(1)))
        };
        let (row, column) = (Size::new(count, 1), Size::new(1, count));
        let grid = if fitted(column).area() > fitted(row).area() { column } else { row };
        let pane = fitted(grid);
        let left = window.width.saturating_sub(grid.width * pane.width) / 2;
        let top = window.height.saturating_sub(grid.height * pane.height) / 2;
        let columns = options.panes.sides().iter().zip(0..).map(|(side, index)| {
            let (x, y) = (left + index % grid.width * pane.width, top + index / grid.width * pane.height);
            let area = Area::at(x as i32, y as i32, pane);
            Column { side: *side, pane: area, frame: area }
        });
        let body = Area { height: framed.status.y, ..framed.body };
        let toolbar = framed.toolbar.hidden();
        Self { pane, columns: columns.collect(), inside, body, toolbar, is_bare: true, ..framed }
    }

    /// The pane under a point of the window, and the point in that pane's pixels.
    pub fn pane_at(&self, point: Point) -> Option<(Side, Point)> {
        let column = self.columns.iter().find(|column| column.pane.to_rect().contains(point))?;
        Some((column.side, point - column.pane.corner()))
    }
}

/// The metrics, and the font for the axes. That one grows more slowly, because its margin is taken from the panes.
fn fonts(window: Size, scale_factor: f64, text_size: TextSize) -> (Metrics, Font) {
    let scale_factor = scale_factor.min((window.to_vector() / MIN_LAYOUT_SIZE.to_vector()).min_element().max(1.0));
    let is_reached = |size: Size| (window.to_vector() / scale_factor).cmpge(size.to_vector()).all();
    let height = FONT_HEIGHTS.iter().find(|(size, _)| is_reached(*size)).map_or(0.0, |(_, height)| *height);
    let normal = Font::of_height((height * scale_factor).round() as i32);
    let font = (0..text_size as usize).fold(normal, |font, _| font.larger());
    let smaller = |font: Font| font.smaller().unwrap_or(font);
    let axis_font = if text_size == TextSize::Normal { smaller(normal) } else { normal };
    (Metrics { font, small_font: smaller(font), gap: normal.height() * 4 / 5 }, axis_font)
}

impl PaneGrid {
    /// The arrangement in which the panes are largest.
    fn fit(space: Area, setup: &Setup, panes: Panes, margins: Margins, font: Font) -> Self {
        let count = panes.sides().len() as i32;
        let around = margins.captions + margins.x_axis;
        let arranged = |is_stacked: bool| {
            let (across, down) = if is_stacked { (1, count) } else { (count, 1) };
            let cell = Area::new(0, 0, (space.width - margins.y_axis) / across, space.height / down - around);
            let pane = snap_to_pixels(setup.screen.fitted_in(cell.size()), setup);
            let frame_width = (pane.width as i32).max(cell.width.min(46 * font.advance()));
            let (width, height) = (across * frame_width + margins.y_axis, down * (pane.height as i32 + around));
            Self { pane, frame_width, is_stacked, width, height }
        };
        let row = arranged(false);
        let stack = arranged(true);
        if stack.pane.area() > row.pane.area() { stack } else { row }
    }

    /// `top` is the top of the first pane.
    fn columns(self, left: i32, top: i32, panes: Panes, margins: Margins) -> Vec<Column> {
        let pane = Area::at(0, 0, self.pane);
        let columns = panes.sides().iter().zip(0..).map(|(side, index)| {
            let (x, y) = if self.is_stacked {
                (margins.y_axis, index * (pane.height + margins.x_axis + margins.captions))
            } else {
                (index * self.frame_width + if *side == Side::Raster { margins.y_axis } else { 0 }, 0)
            };
            let frame = Area::new(left + x, top + y, self.frame_width, pane.height + margins.x_axis);
            Column {
                side: *side,
                pane: Area { x: frame.x + (frame.width - pane.width) / 2, y: frame.y, ..pane },
                frame,
            }
        });
        columns.collect()
    }
}

fn snap_to_pixels(pane: Size, setup: &Setup) -> Size {
    let width = pane.width - pane.width % setup.raster.width;
    let is_near = f64::from(width) >= f64::from(pane.width) * (1.0 - MAX_SNAP_SHRINK);
    if is_near { setup.screen.fitted_in(Size::new(width, pane.height)) } else { pane }
}
