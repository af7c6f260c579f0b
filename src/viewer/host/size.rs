//! The size of a new window.

use crate::base::units::{Size, WindowSize};
use crate::model::setup::Setup;
use crate::viewer::layout::{AXIS_DIGITS, Layout, LayoutOptions};
use crate::viewer::request::{Side, ViewerOptions};

/// The longer side of a lone pane, if the monitor has room.
const LONE_PANE_SIDE: u32 = 1024;
/// The fonts grow with the window, and the margins with them. This many rounds settle both.
const ROUNDS: usize = 4;

/// `None` if the window has its usual size. `room` is the most that a window should take of the monitor.
pub fn chosen_size(asked: Option<WindowSize>, viewer: ViewerOptions, setup: &Setup, room: Size) -> Option<Size> {
    let pane = |side: u32| setup.screen.fitted_in(Size::new(side, side));
    match asked {
        Some(WindowSize::Whole(size)) => Some(size),
        Some(WindowSize::PaneSide(side)) => Some(around(pane(side), viewer, setup)),
        None if viewer.panes.sides().len() == 1 => {
            let mut windows = (1..=LONE_PANE_SIDE).rev().step_by(8).map(|side| around(pane(side), viewer, setup));
            windows.find(|window| window.width <= room.width && window.height <= room.height)
        }
        None => None,
    }
}

/// The smallest window whose panes have this size.
fn around(pane: Size, viewer: ViewerOptions, setup: &Setup) -> Size {
    let panes = Size::new(pane.width * viewer.panes.sides().len() as u32, pane.height);
    if viewer.is_bare {
        return panes;
    }
    let options = LayoutOptions {
        has_inside_panel: false,
        panes: viewer.panes,
        listing: Some(false),
        text_size: viewer.text_size,
    };
    (0..ROUNDS).fold(panes, |window, _| {
        let layout = Layout::new(window, 1.0, setup, options);
        let captions = layout.metrics.header() + layout.metrics.footer() + layout.axis_font.height();
        let axis = if viewer.panes.has(Side::Raster) { (AXIS_DIGITS + 1) * layout.axis_font.advance() } else { 0 };
        let bars = window.height as i32 - layout.body.height;
        Size::new(panes.width + (axis + layout.metrics.gap) as u32, panes.height + (captions + bars) as u32)
    })
}
