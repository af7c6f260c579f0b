//! What the window draws over a pane: the beams, their dark paths, and a stepped command.

use crate::geometry::clipping::clip_chord;
use crate::geometry::{Chord, Mapping, Point, Rect, Vector, direction};
use crate::image::{Area, Canvas, Rgb};
use crate::limits::Budget;
use crate::panel::{Metrics, colours};
use crate::raster::{Scan, Video, Working};
use crate::units::{Seconds, Size, round};
use crate::viewer::request::Shot;
use crate::wording::decimal;

const DASH_COLOUR: Rgb = 0x56657a;
const LIT_BEAM: Rgb = 0xffffff;
/// In pixels at a scale of 1.
const DASH: f64 = 4.0;
const BEAM_RADIUS: f64 = 9.0;
const RETRACE_SPACING: f64 = 36.0;
/// In pixels. Marks this long would have covered the pane.
const MOST_LENGTH: u64 = 1_000_000;

pub struct Marks<'a> {
    canvas: Canvas<'a>,
    /// The screen, or the frame buffer.
    grid: Size,
    to_pane: Mapping,
    scale: f64,
    budget: Budget,
}

impl<'a> Marks<'a> {
    pub fn new(canvas: Canvas<'a>, shot: &Shot, grid: Size) -> Self {
        let (to_pane, scale) = (shot.camera.mapping(grid), shot.scale.max(1.0));
        Self { canvas, grid, to_pane, scale, budget: Budget::new(MOST_LENGTH) }
    }

    /// What can be seen of a chord, in the pane's pixels, while the budget lasts.
    fn visible(&mut self, chord: Chord) -> Option<Chord> {
        let on_pane = Chord::straight(self.to_pane.apply(chord.from), self.to_pane.apply(chord.to));
        let (seen, _) = clip_chord(on_pane, self.canvas.area().to_rect())?;
        self.budget.spend(seen.length() as u64 + 4);
        (!self.budget.is_spent()).then_some(seen)
    }

    pub fn dashes(&mut self, chords: impl Iterator<Item = Chord>) {
        for chord in chords {
            let Some(seen) = self.visible(chord) else { continue };
            let count = (seen.length() / (2.5 * DASH * self.scale)).ceil();
            for dash in (0..count as u32).map(f64::from) {
                self.canvas.line(seen.at((dash + 0.3) / count), seen.at((dash + 0.7) / count), self.scale, DASH_COLOUR);
            }
        }
    }

    pub fn highlight(&mut self, chords: impl Iterator<Item = Chord>) {
        for chord in chords {
            if let Some(seen) = self.visible(chord) {
                self.canvas.line(seen.from, seen.to, 1.5 * self.scale, colours::WARNING);
            }
        }
    }

    /// A ring round the beam.
    pub fn beam(&mut self, at: Point, is_lit: bool) {
        let (centre, radius) = (self.to_pane.apply(at), BEAM_RADIUS * self.scale);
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

    /// The way back from the end of `row`, counted from the top, or with `None` from the end of a field.
    fn flyback(&self, row: Option<u32>, video: Video) -> Chord {
        let last = self.grid.to_vector() - 1.0;
        match row.map(|row| last.y - f64::from(row)) {
            Some(y) => Chord::straight(Point::new(last.x, y), Point::new(0.0, y - f64::from(video.fields_a_frame))),
            None => Chord::straight(Point::new(last.x, 0.0), Point::new(0.0, last.y)),
        }
    }

    /// Where rows lie close, only some of their retraces are drawn.
    pub fn retrace(&mut self, video: Video) {
        let every = (RETRACE_SPACING * self.scale / self.to_pane.scale.y.abs()).ceil() as usize;
        let rows = (0..self.grid.height.saturating_sub(video.fields_a_frame)).step_by(every.max(1)).map(Some);
        let paths: Vec<Chord> = rows.chain([None]).map(|row| self.flyback(row, video)).collect();
        self.dashes(paths.into_iter());
    }

    /// The raster's beam, and the row that it is on.
    pub fn scan(&mut self, video: Video, time: Seconds) {
        let (at, is_lit) = match video.scan_at(time) {
            Scan::Pixel { column, row } => (Point::new(column.into(), (self.grid.height - 1 - row).into()), true),
            Scan::RowRetrace { row, share } => (self.flyback(Some(row), video).at(share), false),
            Scan::FieldRetrace { share } => (self.flyback(None, video).at(share), false),
        };
        let row = self.cell(Point::new(0.0, at.y.round()));
        self.canvas.tint(Area { x: 0, width: self.canvas.area().width, ..row }, LIT_BEAM, 48);
        self.beam(at, is_lit);
    }

    /// A command's pixels, with their decision values if there is room for them all.
    pub fn chosen(&mut self, working: &Working) {
        let (font, size) = (Metrics::at_scale(self.scale).small_font, self.to_pane.scale.abs().floor());
        let texts = || working.pixels.iter().map(|(_, decision)| decision.map(|value| decimal(value, 2)));
        let has_room =
            size.y >= font.height().into() && texts().flatten().all(|text| size.x >= font.width_of(&text).into());
        for ((pixel, _), text) in working.pixels.iter().zip(texts()) {
            let (cell, is_large) = (self.cell(pixel.centre()), size.min_element() >= 6.0);
            match is_large && working.is_shaded {
                true => self.canvas.outline(cell, 1, colours::WARNING),
                false => self.canvas.fill(cell.inset(is_large.into()), colours::WARNING),
            }
            if let Some(text) = text.filter(|_| has_room) {
                let (x, y) =
                    (cell.x + (cell.width - font.width_of(&text)) / 2, cell.y + (cell.height - font.height()) / 2);
                self.canvas.text(x, y, &text, font.bold(), 0);
            }
        }
    }

    /// At least one of the pane's pixels.
    fn cell(&self, centre: Point) -> Area {
        let Rect { min, max } = self.to_pane.apply_to_rect(Rect::spanning(centre - 0.5, centre + 0.5));
        let edges = |corner: Vector| corner.to_array().map(|edge| round(edge + 0.5 - 1e-9) as i32);
        let ([left, top], [right, bottom]) = (edges(min), edges(max));
        Area::new(left, top, (right - left).max(1), (bottom - top).max(1))
    }
}
