//! Marks the pixels of a stepped command on the raster pane, with their decision values.

use super::numerals::Numerals;
use crate::base::geometry::{Mapping, Point, Vector};
use crate::base::units::{Pixel, Size};
use crate::base::wording::decimal;
use crate::model::image::{Area, Canvas, Font, Rgb};
use crate::raster::{AlgorithmSteps, Choice};
use crate::render::overlay::cell_area;
use crate::render::panel::{Metrics, colours};
use crate::tube::GRID_SCALE;
use crate::viewer::request::PaneStyle;
use crate::viewer::theme;

/// Frame-buffer pixels across the close-up.
const CLOSE_UP_PIXELS: i32 = 5;
/// The close-up's share of the pane's shorter side.
const CLOSE_UP_SHARE: f64 = 0.55;
/// In pane pixels.
const MIN_CLOSE_UP_CELL: f64 = 12.0;

pub struct PixelOverlay<'a> {
    canvas: Canvas<'a>,
    to_pane: Mapping,
    metrics: Metrics,
}

impl<'a> PixelOverlay<'a> {
    pub fn new(canvas: Canvas<'a>, view: &PaneStyle, raster: Size) -> Self {
        Self { canvas, to_pane: view.camera.mapping(raster), metrics: Metrics::at_scale(view.scale.max(1.0)) }
    }

    pub fn draw_command(&mut self, trace: &AlgorithmSteps) {
        self.fill_pixels(&trace.pixels, trace.is_shaded, colours::WARNING);
        self.draw_decisions(&trace.pixels, trace);
    }

    /// Draws the pixels up to step number `index`, and that step's choice.
    pub fn draw_step(&mut self, trace: &AlgorithmSteps, index: usize) {
        let Some(choice) = trace.choices.get(index) else { return };
        self.draw_choice(trace, index);
        self.draw_decisions(&trace.pixels[..choice.pixels_drawn], trace);
        if self.close_up_cell(choice).is_none() {
            return self.draw_midpoint(choice);
        }
        // A frame shows what the close-up holds.
        let reach = f64::from(CLOSE_UP_PIXELS / 2);
        let [first, last] = [-reach, reach].map(|offset| cell_area(self.to_pane, choice.step.pixel.centre() + offset));
        let shown = Area::new(first.x, last.y, last.right() - first.x, first.bottom() - last.y);
        self.canvas.outline(shown.inset(if self.cell_size() < GRID_SCALE { -4 } else { 0 }), 1, colours::MUTED);
    }

    /// The size of a pixel in the close-up. `None` if a close-up would show no more than the pane does.
    fn close_up_cell(&self, choice: &Choice) -> Option<i32> {
        let side = f64::from(self.canvas.area().width.min(self.canvas.area().height)) * CLOSE_UP_SHARE;
        let cell = (side / f64::from(CLOSE_UP_PIXELS)).floor();
        let is_clear = self.cell_size() >= 0.6 * cell && self.is_in(self.canvas.area(), choice.step.pixel);
        (!is_clear && cell >= MIN_CLOSE_UP_CELL).then_some(cell as i32)
    }

    fn cell_size(&self) -> f64 {
        self.to_pane.scale.abs().min_element()
    }

    fn area_of(&self, pixel: Pixel) -> Area {
        cell_area(self.to_pane, pixel.centre())
    }

    fn is_in(&self, area: Area, pixel: Pixel) -> bool {
        area.to_rect().contains(self.to_pane.apply(pixel.centre()))
    }

    /// Anti-aliased pixels get a frame, so that their shades stay visible.
    fn fill_pixels(&mut self, pixels: &[(Pixel, Option<f64>)], is_shaded: bool, colour: Rgb) {
        let is_large = self.cell_size() >= GRID_SCALE;
        for (pixel, _) in pixels {
            if is_large && is_shaded {
                self.canvas.outline(self.area_of(*pixel), 1, colour);
            } else {
                self.canvas.fill(self.area_of(*pixel).inset(is_large.into()), colour);
            }
        }
    }

    /// The values are left out unless all of the command's values fit.
    fn draw_decisions(&mut self, pixels: &[(Pixel, Option<f64>)], trace: &AlgorithmSteps) {
        let lengths = trace.pixels.iter().filter_map(|(_, decision)| decision.map(|value| decimal(value, 2).len()));
        let cell = self.to_pane.scale.abs().floor() - 2.0;
        let Some(numerals) = lengths.max().and_then(|length| Numerals::fitting(length, cell)) else { return };
        for (pixel, decision) in pixels {
            if let Some(value) = *decision
                && self.is_in(self.canvas.area(), *pixel)
            {
                let area = self.area_of(*pixel);
                numerals.draw(&mut self.canvas, area, &decimal(value, 2), theme::DARK_TEXT);
            }
        }
    }

    fn draw_choice(&mut self, trace: &AlgorithmSteps, index: usize) {
        let choice = &trace.choices[index];
        let cell = self.cell_size();
        let earlier = index.checked_sub(1).map_or(0, |before| trace.choices[before].pixels_drawn);
        self.fill_pixels(&trace.pixels[..earlier], false, theme::EARLIER_PIXEL);
        self.fill_pixels(&trace.pixels[earlier..choice.pixels_drawn], false, colours::WARNING);
        if cell < GRID_SCALE {
            return;
        }
        for candidate in choice.candidates().into_iter().flatten() {
            self.canvas.outline(self.area_of(candidate), (cell / 14.0).ceil() as i32, theme::CANDIDATE);
        }
    }

    /// Draws the exact shape, and the midpoint that the decision compares it with.
    fn draw_midpoint(&mut self, choice: &Choice) {
        let cell = self.cell_size();
        let to_pane = self.to_pane;
        for ends in choice.exact_shape().windows(2) {
            self.canvas.line(to_pane.apply(ends[0]), to_pane.apply(ends[1]), (cell / 24.0).max(1.5), colours::BRIGHT);
        }
        for (at, colour) in [(choice.midpoint(), theme::MIDPOINT), (choice.step.exact(), colours::BRIGHT)] {
            if let Some(at) = at.map(|at| to_pane.apply(at)) {
                self.canvas.line(at, at, cell / 5.0 + 2.0, 0);
                self.canvas.line(at, at, cell / 5.0, colour);
            }
        }
    }

    /// Draws the step's pixel and its neighbours enlarged, if they are small. This may be on either pane.
    pub fn draw_close_up(&mut self, trace: &AlgorithmSteps, index: usize) {
        let Some(choice) = trace.choices.get(index) else { return };
        let Some(cell) = self.close_up_cell(choice) else { return };
        let Metrics { font, small_font, .. } = self.metrics;
        let pixel = choice.step.pixel;
        let side = cell * CLOSE_UP_PIXELS;
        let [header, strip] = [small_font, font].map(|font| font.height() * 5 / 4);
        let area = self.quietest_corner(trace, pixel, side, header + side + strip);
        let grid = Area { y: area.y + header, height: side, ..area };
        self.canvas.fill(area, colours::PANEL);
        draw_centred(&mut self.canvas, Area { height: header, ..area }, "raster close-up", small_font, colours::MUTED);
        let scale = Vector::new(cell.into(), -f64::from(cell));
        let to_pane = Mapping { scale, shift: grid.to_rect().centre() - pixel.centre() * scale };
        let mut close_up = PixelOverlay { canvas: self.canvas.clipped(grid), to_pane, metrics: self.metrics };
        for offset in (0..side).step_by(cell as usize) {
            close_up.canvas.fill(Area { x: grid.x + offset, width: 1, ..grid }, theme::HOVERED);
            close_up.canvas.fill(Area { y: grid.y + offset, height: 1, ..grid }, theme::HOVERED);
        }
        close_up.draw_choice(trace, index);
        close_up.draw_midpoint(choice);
        self.canvas.fill(Area { y: grid.bottom(), height: 1, ..grid }, theme::HOVERED);
        let footer = Area { y: grid.bottom(), height: strip, ..grid };
        draw_centred(&mut self.canvas, footer, &label(choice), font.bold(), colours::WARNING);
        self.canvas.outline(area.inset(-1), 1, colours::MUTED);
    }

    /// The corner that hides the fewest of the command's pixels. The close-up leaves it only to uncover `current`.
    fn quietest_corner(&self, trace: &AlgorithmSteps, current: Pixel, width: i32, height: i32) -> Area {
        let space = self.canvas.area().inset(self.metrics.gap / 2);
        let (right, bottom) = (space.right() - width, space.bottom() - height);
        let corners = [(right, bottom), (right, space.y), (space.x, space.y), (space.x, bottom)];
        let cost = |area: &Area| {
            let near = area.inset(-self.cell_size() as i32);
            (self.is_in(near, current), trace.pixels.iter().filter(|(pixel, _)| self.is_in(near, *pixel)).count())
        };
        corners.map(|(x, y)| Area::new(x, y, width, height)).into_iter().min_by_key(cost).unwrap_or_default()
    }
}

/// The decision value, or else the position that was rounded, or else the pixel.
fn label(choice: &Choice) -> String {
    let Point { x, y } = choice.step.exact().unwrap_or(choice.step.pixel.centre());
    let position = || format!("({}, {})", decimal(x, 2), decimal(y, 2));
    choice.step.decision().map_or_else(position, |p| format!("p = {}", decimal(p, 2)))
}

fn draw_centred(canvas: &mut Canvas<'_>, area: Area, text: &str, font: Font, colour: Rgb) {
    let text = font.shortened(text, area.width);
    let (x, y) = (area.x + (area.width - font.width_of(&text)) / 2, area.y + (area.height - font.height()) / 2);
    canvas.text(x, y, &text, font, colour);
}
