//! The numbers beside the raster pane, when its pixels are large enough to count.

use crate::base::geometry::Point;
use crate::base::units::Size;
use crate::model::image::{Area, Canvas, Font};
use crate::raster::Region;
use crate::render::panel::colours;
use crate::tube::{Camera, GRID_SCALE};
use crate::viewer::layout::AXIS_DIGITS;

/// A number beside the pane, and the pixel of the pane at its centre.
pub type Label = (i64, i32);

/// The labels of the x axis and of the y axis.
pub fn labels(camera: Camera, raster: Size, font: Font) -> [Vec<Label>; 2] {
    let to_pane = camera.mapping(raster);
    let cell = to_pane.scale.abs();
    let visible = Region::under(camera.visible(raster)).intersection(Region::of_grid(raster));
    let widths = [font.width_of(&visible.max.x.to_string()) + font.advance(), font.height()];
    [(0, visible.columns(), camera.pane.width), (1, visible.rows(), camera.pane.height)].map(
        |(axis, numbers, length)| {
            if cell.min_element() < GRID_SCALE {
                return Vec::new();
            }
            let interval =
                [1, 2, 5, 10, 20].into_iter().find(|interval| *interval as f64 * cell[axis] >= widths[axis].into());
            let Some(interval) = interval else { return Vec::new() };
            let place = |number: i64| (number, to_pane.apply(Point::splat(number as f64))[axis].ceil() as i32);
            let labels = numbers.filter(|number| number % interval == 0).map(place);
            labels.filter(|(_, centre)| (0..length as i32).contains(centre)).collect()
        },
    )
}

pub fn draw(canvas: &mut Canvas<'_>, pane: Area, camera: Camera, raster: Size, font: Font) {
    let [columns, rows] = labels(camera, raster, font);
    for (number, x) in columns {
        let text = number.to_string();
        canvas.text(pane.x + x - font.width_of(&text) / 2, pane.bottom() + 1, &text, font, colours::MUTED);
    }
    for (number, y) in rows {
        let text = number.to_string();
        // A fifth digit takes the space on both sides.
        let space = if text.len() > AXIS_DIGITS as usize { 0 } else { font.advance() / 2 };
        canvas.text(pane.x - space - font.width_of(&text), pane.y + y - font.height() / 2, &text, font, colours::MUTED);
    }
}
