//! The raster's error as a picture: the colour of each lit pixel shows its distance from the exact shape.

use std::ops::Range;

use rayon::prelude::*;

use super::accuracy::Accuracy;
use crate::base::diagnostic::Result;
use crate::base::geometry::clipping::clip_chord;
use crate::base::geometry::{Point, Rect};
use crate::base::limits::{self, Budget};
use crate::base::units::floor;
use crate::model::display_list::DisplayList;
use crate::model::image::{Area, Canvas, Font, Image, Rgb, rgb};
use crate::model::setup::Setup;
use crate::raster::{FrameBuffer, ScanConverter};
use crate::tube::Camera;

/// The colours at 0, ¼, ½, ¾ and 1 pixel from the exact shape.
const COLOUR_RAMP: [[u8; 3]; 5] = [[40, 96, 224], [24, 176, 144], [240, 200, 48], [248, 128, 40], [240, 48, 72]];
const PATH_COLOUR: Rgb = 0xffffff;
const GRID_COLOUR: Rgb = 0x181818;
const LEGEND_COLOUR: Rgb = 0xd0d4d8;
/// The grid is drawn when a frame-buffer pixel is at least this many output pixels wide.
const MIN_GRID_SCALE: f64 = 6.0;
/// In output pixels. A path of this length has already covered the pane several times.
const MAX_PATH_LENGTH: u64 = 4_000_000;

/// One refresh in the frame buffer, measured against the exact shapes.
#[derive(Clone, Debug)]
pub struct Difference {
    pub accuracy: Accuracy,
    setup: Setup,
}

impl Difference {
    pub fn new(list: &DisplayList, setup: &Setup) -> Result<Self> {
        Self::with_frame_buffer(list, setup).map(|(difference, _)| difference)
    }

    pub(super) fn with_frame_buffer(list: &DisplayList, setup: &Setup) -> Result<(Self, FrameBuffer)> {
        let mut frame = FrameBuffer::new(setup).with_owners();
        ScanConverter::default().draw(list, 0..list.items().len(), setup, &mut frame)?;
        let accuracy = Accuracy::measure(list, setup, &frame, limits::MAX_RASTER_WORK);
        Ok((Self { accuracy, setup: *setup }, frame))
    }

    /// Resizes `image` to the pane. `list` must be the list that was measured.
    pub fn paint(&self, list: &DisplayList, camera: Camera, image: &mut Image) {
        image.reshape(camera.pane);
        if camera.pane.area() == 0 {
            return;
        }
        self.paint_pixels(camera, image);
        let scale = camera.mapping(self.setup.raster).scale.abs().min_element();
        // The path is thin over small pixels, so that it does not hide their colours.
        let width = (scale / 8.0).clamp(0.2, 2.0);
        self.paint_path(list, camera, width, &mut image.canvas());
        paint_legend(&mut image.canvas());
    }

    /// An output pixel that covers several pixels shows the largest error, so that thin lines stay visible.
    fn paint_pixels(&self, camera: Camera, image: &mut Image) {
        let raster = self.setup.raster;
        let pane = camera.pane;
        let to_raster = camera.mapping(raster).inverse();
        let [columns, rows] =
            [(0, pane.width, raster.width), (1, pane.height, raster.height)].map(|(axis, pane, side)| {
                let reach =
                    if to_raster.scale[axis].abs() > 1.0 { to_raster.scale[axis].abs() / 2.0 - 1e-9 } else { 0.0 };
                let index = |at: f64| floor(at + 0.5).clamp(-1, side.into());
                let centres = (0..pane).map(|output| to_raster.apply(Point::splat(output.into()))[axis]);
                let covered_by = |centre| {
                    index(centre - reach).max(0) as usize..(index(centre + reach) + 1).min(side.into()) as usize
                };
                centres.map(covered_by).collect::<Vec<_>>()
            });
        let has_grid = to_raster.scale.abs().max_element() <= 1.0 / MIN_GRID_SCALE;
        let is_grid = |covers: &[Range<usize>], at: usize| has_grid && at > 0 && covers[at - 1] != covers[at];
        image.pixels_mut().par_chunks_mut(pane.width as usize).enumerate().for_each(|(y, row)| {
            for (x, pixel) in row.iter_mut().enumerate() {
                let distances = |y: usize| &self.accuracy.distances[y * raster.width as usize..][columns[x].clone()];
                *pixel = match rows[y].clone().flat_map(distances).copied().fold(f32::NAN, f32::max) {
                    _ if is_grid(&rows, y) || is_grid(&columns, x) => GRID_COLOUR,
                    worst if worst.is_nan() => 0,
                    worst => colour_at(worst),
                };
            }
        });
    }

    fn paint_path(&self, list: &DisplayList, camera: Camera, width: f64, canvas: &mut Canvas<'_>) {
        let mapping = camera.mapping(self.setup.screen);
        let view = camera.visible(self.setup.screen);
        let tolerance = 0.1 / mapping.scale.abs().max_element();
        let mut budget = Budget::new(MAX_PATH_LENGTH);
        for item in list.items() {
            let pen = list.pen_of(item);
            let window = view.intersection(pen.clip.unwrap_or(Rect::EVERYWHERE));
            if budget.is_spent() || pen.intensity <= 0.0 || window.is_empty() {
                continue;
            }
            item.shape.outline(window, tolerance, &mut |chord, _| {
                budget.spend(1);
                if !budget.is_spent()
                    && let Some((chord, _)) = clip_chord(chord, window)
                {
                    let (from, to) = (mapping.apply(chord.from), mapping.apply(chord.to));
                    canvas.line(from, to, width, PATH_COLOUR);
                    budget.spend(from.distance(to) as u64);
                }
            });
        }
    }
}

fn colour_at(distance: f32) -> Rgb {
    let position = distance.min(1.0) * (COLOUR_RAMP.len() - 1) as f32;
    let below = (position as usize).min(COLOUR_RAMP.len() - 2);
    let [low, high] = [COLOUR_RAMP[below], COLOUR_RAMP[below + 1]].map(|stop| stop.map(f32::from));
    rgb([0, 1, 2]
        .map(|channel| (low[channel] + (high[channel] - low[channel]) * (position - below as f32) + 0.5) as u8))
}

/// Draws the legend in the bottom right corner, unless the pane is too small for it.
fn paint_legend(canvas: &mut Canvas<'_>) {
    let pane = canvas.area();
    let font = Font::of_height(pane.width.min(pane.height) / 48);
    let margin = font.height() / 2;
    let bar_height = font.height() / 2;
    let (width, height) = (20 * font.advance() + 2 * margin, 2 * font.height() + bar_height + margin);
    if 5 * width > 3 * pane.width || 4 * height > pane.height {
        return;
    }
    let panel = Area::new(pane.right() - width, pane.bottom() - height, width, height);
    let bar = Area::new(panel.x + margin, panel.y + margin / 2 + font.height(), width - 2 * margin, bar_height);
    canvas.tint(panel, 0, 200);
    canvas.text(bar.x, bar.y - font.height(), "error, in pixels", font, LEGEND_COLOUR);
    for x in bar.columns() {
        canvas.fill(Area { x, width: 1, ..bar }, colour_at((x - bar.x) as f32 / (bar.width - 1) as f32));
    }
    for (halves, label) in [(0, "0"), (1, "0.5"), (2, "1+")] {
        canvas.text(bar.x + (bar.width - font.width_of(label)) * halves / 2, bar.bottom(), label, font, LEGEND_COLOUR);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::units::Size;
    use crate::raster::tests::Scene;
    use crate::tube::Viewpoint;

    fn painted(text: &str, side: u32, viewpoint: Viewpoint) -> Image {
        let Scene { list, setup } = Scene::new(text);
        let mut image = Image::empty();
        let camera = Camera { pane: Size::new(side, side), viewpoint };
        Difference::new(&list, &setup).unwrap().paint(&list, camera, &mut image);
        image
    }

    #[test]
    fn a_pixel_has_the_colour_of_its_distance_under_the_true_path() {
        // The line runs a quarter of a pixel above the centres of the bottom row.
        let image = painted("SCREEN 4 4; LINE -1 0.25 4 0.25", 64, Viewpoint::WHOLE);
        assert_eq!(image.pixel(24, 60), Some(COLOUR_RAMP[1]));
        assert_eq!(image.pixel(24, 52), Some([255; 3]));
        assert_eq!(image.pixel(24, 40), Some([0; 3]));
    }

    #[test]
    fn no_pixel_drops_out_of_a_small_pane() {
        for y in 0..30 {
            let image = painted(&format!("SCREEN 30 30; POINT 4 {y}"), 7, Viewpoint::WHOLE);
            assert!(image.pixels().iter().any(|pixel| pixel & 0xff > 200), "{y}");
        }
    }

    #[test]
    fn a_zoom_may_look_past_the_screens_edge() {
        let image = painted("SCREEN 4 4; POINT 0 0", 64, Viewpoint { zoom: 2.0, centre: Point::new(0.0, 1.0) });
        assert_eq!(
            [(40, 8), (8, 8), (40, 50)].map(|(x, y)| image.pixel(x, y).unwrap()),
            [COLOUR_RAMP[0], [0; 3], [0; 3]]
        );
    }
}
