//! Marks, on both panes, what the selected line of the listing has drawn.

use std::sync::Arc;

use super::picker::Picker;
use crate::base::diagnostic::Result;
use crate::base::geometry::Point;
use crate::base::units::Pixel;
use crate::emulator::Picture;
use crate::model::image::{Area, Image};
use crate::raster::FrameBuffer;
use crate::render::overlay::{Overlay, cell_area};
use crate::viewer::lines::covers;
use crate::viewer::output::EngineOutput;
use crate::viewer::request::{Settings, Side};
use crate::viewer::theme::SELECTION;

/// In pixels at a scale of 1.
pub const MARK_WIDTH: f64 = 2.5;

/// Only the first `commands` of the picture count.
pub fn mark(
    picture: &Arc<Picture>,
    commands: usize,
    settings: &Settings,
    picker: &mut Picker,
    output: &mut EngineOutput,
) -> Result<()> {
    let Settings { setup, view, .. } = settings;
    let Some(line) = view.selected_line else { return Ok(()) };
    let items = picture.list.items().iter().take(commands);
    let is_selected: Vec<bool> = items.map(|item| covers(&output.source, item.span, line)).collect();
    if !is_selected.contains(&true) {
        return Ok(());
    }
    for side in view.panes.sides() {
        let image = Arc::make_mut(&mut output.panes[*side as usize]);
        match side {
            Side::Vector => {
                let selected = (0..is_selected.len()).filter(|index| is_selected[*index]);
                let strokes = selected.flat_map(|index| picture.refresh.strokes_during(picture.refresh.time_of(index)));
                let mut overlay = Overlay::new(image.canvas(), view.camera, view.scale, setup.screen);
                overlay.draw_solid(strokes.map(|stroke| stroke.chord), MARK_WIDTH, SELECTION);
            }
            Side::Raster => {
                mark_pixels(image, picker.owner_buffer(picture, is_selected.len(), setup)?, &is_selected, settings)
            }
        }
    }
    Ok(())
}

pub fn mark_pixels(
    image: &mut Image,
    owners: &FrameBuffer,
    is_selected: &[bool],
    Settings { setup, view, .. }: &Settings,
) {
    let to_pane = view.camera.mapping(setup.raster);
    let visible = view.camera.visible(setup.raster);
    let size = setup.raster;
    let within =
        |low: f64, high: f64, count: u32| low.floor().max(0.0) as i64..(high.ceil() as i64 + 1).min(count.into());
    let mut canvas = image.canvas();
    for y in within(visible.min.y, visible.max.y, size.height) {
        for x in within(visible.min.x, visible.max.x, size.width) {
            if owners.owner(Pixel::new(x, y)).is_some_and(|command| is_selected[command]) {
                let cell = cell_area(to_pane, Point::new(x as f64, y as f64));
                // A large pixel keeps its own colour inside a frame.
                let Area { width, height, .. } = cell;
                canvas.outline(cell, (width.min(height) / 4).max(1), SELECTION);
            }
        }
    }
}
