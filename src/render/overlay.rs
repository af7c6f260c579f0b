//! Overlays on a pane: the beam positions, blank moves, retrace, and the strokes of a stepped command.

use crate::base::geometry::clipping::clip_chord;
use crate::base::geometry::{Chord, Mapping, Point, Rect, Vector, direction};
use crate::base::limits::Budget;
use crate::base::units::{Seconds, Size, round};
use crate::model::image::{Area, Canvas, Rgb};
use crate::raster::{ScanPosition, VideoTiming};
use crate::render::panel::colours;
use crate::tube::Camera;

const DASH_COLOUR: Rgb = 0x56657a;
const LIT_BEAM: Rgb = 0xffffff;
/// In pixels at a scale of 1.
const DASH_LENGTH: f64 = 4.0;
const BEAM_RADIUS: f64 = 9.0;
const RETRACE_SPACING: f64 = 36.0;
/// The total length of line to draw, in pixels. This much would already cover the pane.
const MAX_TOTAL_LENGTH: u64 = 1_000_000;

pub struct Overlay<'a> {
    canvas: Canvas<'a>,
    /// The size of the screen or of the frame buffer.
    grid: Size,
    to_pane: Mapping,
    scale: f64,
    budget: Budget,
}

impl<'a> Overlay<'a> {
    pub fn new(canvas: Canvas<'a>, camera: Camera, scale: f64, grid: Size) -> Self {
        let to_pane = camera.mapping(grid);
        let scale = scale.max(1.0);
        Self { canvas, grid, to_pane, scale, budget: Budget::new(MAX_TOTAL_LENGTH) }
    }

    /// Clips a chord to the pane, in pane pixels. Returns `None` once the budget is spent.
    fn clip(&mut self, chord: Chord) -> Option<Chord> {
        let in_pane = Chord::straight(self.to_pane.apply(chord.from), self.to_pane.apply(chord.to));
        let (clipped, _) = clip_chord(in_pane, self.canvas.area().to_rect())?;
        self.budget.spend(clipped.length() as u64 + 4);
        (!self.budget.is_spent()).then_some(clipped)
    }

    pub fn draw_dashed(&mut self, chords: impl Iterator<Item = Chord>) {
        for chord in chords {
            let Some(clipped) = self.clip(chord) else { continue };
            let count = (clipped.length() / (2.5 * DASH_LENGTH * self.scale)).ceil();
            for dash in (0..count as u32).map(f64::from) {
                self.canvas.line(
                    clipped.at((dash + 0.3) / count),
                    clipped.at((dash + 0.7) / count),
                    self.scale,
                    DASH_COLOUR,
                );
            }
        }
    }

    pub fn highlight(&mut self, chords: impl Iterator<Item = Chord>) {
        self.draw_solid(chords, 1.5, colours::WARNING);
    }

    /// `width` is in pixels at a scale of 1.
    pub fn draw_solid(&mut self, chords: impl Iterator<Item = Chord>, width: f64, colour: Rgb) {
        for chord in chords {
            if let Some(clipped) = self.clip(chord) {
                self.canvas.line(clipped.from, clipped.to, width * self.scale, colour);
            }
        }
    }

    /// Draws a ring around the beam.
    pub fn draw_beam(&mut self, at: Point, is_lit: bool) {
        let centre = self.to_pane.apply(at);
        let radius = BEAM_RADIUS * self.scale;
        let corner = |step: u32| centre + direction(f64::from(step) * 15.0) * radius;
        for step in 0..24 {
            self.canvas.line(
                corner(step),
                corner(step + 1),
                1.5 * self.scale,
                if is_lit { LIT_BEAM } else { colours::FAINT },
            );
        }
    }

    /// The retrace from the end of `row`, counted from the top. `None` gives the vertical retrace.
    fn retrace_path(&self, row: Option<u32>, video: VideoTiming) -> Chord {
        let last = self.grid.to_vector() - 1.0;
        match row.map(|row| last.y - f64::from(row)) {
            Some(y) => Chord::straight(Point::new(last.x, y), Point::new(0.0, y - f64::from(video.fields_per_frame))),
            None => Chord::straight(Point::new(last.x, 0.0), Point::new(0.0, last.y)),
        }
    }

    /// If the rows are close together, only some of their retraces are drawn.
    pub fn draw_retrace(&mut self, video: VideoTiming) {
        let every = (RETRACE_SPACING * self.scale / self.to_pane.scale.y.abs()).ceil() as usize;
        let rows = (0..self.grid.height.saturating_sub(video.fields_per_frame)).step_by(every.max(1)).map(Some);
        let paths: Vec<Chord> = rows.chain([None]).map(|row| self.retrace_path(row, video)).collect();
        self.draw_dashed(paths.into_iter());
    }

    /// Draws the raster beam and highlights its row.
    pub fn draw_raster_beam(&mut self, video: VideoTiming, time: Seconds) {
        let (at, is_lit) = match video.scan_at(time) {
            ScanPosition::Pixel { column, row } => {
                (Point::new(column.into(), (self.grid.height - 1 - row).into()), true)
            }
            ScanPosition::RowRetrace { row, fraction } => (self.retrace_path(Some(row), video).at(fraction), false),
            ScanPosition::FieldRetrace { fraction } => (self.retrace_path(None, video).at(fraction), false),
        };
        let row = cell_area(self.to_pane, Point::new(0.0, at.y.round()));
        self.canvas.tint(Area { x: 0, width: self.canvas.area().width, ..row }, LIT_BEAM, 48);
        self.draw_beam(at, is_lit);
    }
}

/// The area that a frame-buffer pixel covers, which is at least one pane pixel.
pub fn cell_area(to_pane: Mapping, centre: Point) -> Area {
    let Rect { min, max } = to_pane.apply_to_rect(Rect::spanning(centre - 0.5, centre + 0.5));
    let edges = |corner: Vector| corner.to_array().map(|edge| round(edge + 0.5 - 1e-9) as i32);
    let [left, top] = edges(min);
    let [right, bottom] = edges(max);
    Area::new(left, top, (right - left).max(1), (bottom - top).max(1))
}
