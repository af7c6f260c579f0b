//! Steers the beam through one refresh.

use super::timing::{ERASE_TIME, Timing, colour_switch};
use super::{Beam, CURVE_TOLERANCE, Refresh, Stroke};
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::geometry::clipping::{clip_chord, is_dot_visible};
use crate::base::geometry::{Chord, Point, Rect};
use crate::base::limits;
use crate::base::units::Seconds;
use crate::base::wording::millions;
use crate::model::display_list::{Colour, Dashes, DisplayList, Item, Pen, Shape};
use crate::model::setup::{Setup, Tube};

/// The dwell time of an end dot, in default dwell times.
const END_DOT_DWELL: f64 = 3.0;
/// The dot after a short stroke takes at most this fraction of the stroke's time. Small text would be a blur otherwise.
const MAX_END_DOT_FRACTION: f64 = 0.4;

pub struct Dpu<'a, OnBlank> {
    setup: &'a Setup,
    timing: Timing,
    screen: Rect,
    on_blank: OnBlank,
    refresh: Refresh,
    clock: Seconds,
    position: Point,
    /// The index of the current pen, from which the next four fields are derived.
    pen: Option<u32>,
    beam: Beam,
    window: Rect,
    dashes: Option<Dashes>,
    colour_step: usize,
    /// The unclipped end of the path so far, and its length. Dashes continue from there.
    path: Option<(Point, f64)>,
    chords: usize,
}

impl<'a, OnBlank: FnMut(Stroke)> Dpu<'a, OnBlank> {
    pub fn new(setup: &'a Setup, on_blank: OnBlank) -> Self {
        let (timing, screen) = (Timing::new(setup), Rect::of_grid(setup.screen));
        Self {
            setup,
            timing,
            screen,
            on_blank,
            refresh: Refresh { actual: setup.has_end_dots().then(Vec::new), ..Refresh::default() },
            clock: Seconds::ZERO,
            position: Point::ZERO,
            pen: None,
            beam: beam_for(&Pen::default(), setup, timing),
            window: screen,
            dashes: None,
            colour_step: Colour::penetration_step(None),
            path: None,
            chords: 0,
        }
    }

    pub fn run(mut self, list: &DisplayList) -> Result<Refresh> {
        self.refresh.beams = list.pens().iter().map(|pen| beam_for(pen, self.setup, self.timing)).collect();
        self.refresh.strokes.reserve(list.primitives());
        self.refresh.ends.reserve(list.items().len());
        for item in list.items() {
            let earliest_end = self.clock + self.setup.pace;
            self.command(item, list.pen_of(item));
            if self.has_too_many_strokes() {
                let hint = "curves and dashes are split into many strokes: draw fewer of them, or smaller ones";
                let message = format!("more than {} strokes in one refresh", millions(limits::MAX_STROKES));
                return Err(Diagnostic::error(message).hint(hint).at(item.span));
            }
            self.clock = self.clock.max(earliest_end);
            self.refresh.ends.push(self.clock);
        }
        Ok(self.refresh)
    }

    fn has_too_many_strokes(&self) -> bool {
        self.chords > limits::MAX_STROKES
    }

    #[inline]
    fn command(&mut self, item: &Item, pen: &Pen) {
        match item.shape {
            Shape::Move(to) => {
                self.move_to(self.screen.nearest(to), None);
                self.path = None;
            }
            Shape::Erase if self.setup.tube == Tube::Storage => {
                self.refresh.erasures.push(self.clock);
                self.clock += ERASE_TIME;
            }
            Shape::Erase | Shape::Seed(..) => {}
            Shape::Dot(at, dwell) => {
                self.select_pen(item.pen, pen);
                self.dot(at, dwell.unwrap_or(self.timing.default_dwell()));
            }
            Shape::Line(from, to) => {
                self.select_pen(item.pen, pen);
                self.trace(Chord::straight(from, to), true, None);
                self.mark_end();
            }
            Shape::Curve(_) | Shape::Figure(_) => {
                self.select_pen(item.pen, pen);
                self.outline(item.shape.beam_path());
            }
        }
    }

    #[inline]
    fn select_pen(&mut self, index: u32, pen: &Pen) {
        if self.pen.replace(index) == Some(index) {
            return;
        }
        self.beam = self.refresh.beams[index as usize];
        self.window = pen.clip.map_or(self.screen, |clip| clip.intersection(self.screen));
        (self.dashes, self.path) = (Dashes::of(pen, self.setup.screen), None);
        let step = Colour::penetration_step(pen.colour);
        self.clock += colour_switch(self.setup.tube, std::mem::replace(&mut self.colour_step, step), step);
    }

    fn outline(&mut self, shape: &Shape) {
        let (window, tolerance) = (self.window, f64::from(self.setup.screen.longer_side()) * CURVE_TOLERANCE);
        // The machine times a curve as one stroke, however many chords it is split into.
        let is_curve = matches!(shape, Shape::Curve(_));
        let unit_time = (is_curve && !self.timing.is_proportional()).then(|| {
            let mut travel = 0.0;
            shape.outline(window, tolerance, &mut |chord, _| {
                travel += clip_chord(chord, window).map_or(0.0, |(visible, _)| self.travel(visible));
            });
            self.timing.lit(travel, self.beam.is_stored) * travel.recip()
        });
        shape.outline(window, tolerance, &mut |chord, starts_contour| {
            if !self.has_too_many_strokes() {
                self.trace(chord, starts_contour, unit_time);
                if !is_curve {
                    self.mark_end();
                }
            }
        });
        self.mark_end();
    }

    #[inline]
    fn travel(&self, chord: Chord) -> f64 {
        self.timing.travel(chord.to - chord.from, chord.length())
    }

    #[inline]
    fn trace(&mut self, chord: Chord, starts_contour: bool, unit_time: Option<Seconds>) {
        self.chords += 1;
        if chord.from == chord.to {
            if starts_contour {
                self.dot(chord.from, self.timing.default_dwell());
            }
            return;
        }
        let dashes = self.dashes.map(|dashes| {
            let distance = self.path.filter(|(end, _)| *end == chord.from).map_or(0.0, |(_, length)| length);
            self.path = Some((chord.to, distance + chord.length()));
            (dashes, distance)
        });
        let Some((chord, skipped)) = clip_chord(chord, self.window).filter(|_| !self.window.is_empty()) else {
            return;
        };
        let length = chord.length();
        if length == 0.0 {
            return;
        }
        // A curve that ends where a line starts may miss it by a rounding error.
        if chord.from.distance_squared(self.position) > 1e-18 {
            self.move_to(chord.from, None);
        }
        self.mark_start();
        let travel = self.timing.travel(chord.to - chord.from, length);
        let duration = unit_time.map_or_else(|| self.timing.lit(travel, self.beam.is_stored), |time| time * travel);
        let whole = self.advance(chord, duration, self.beam.intensity * travel / length);
        match dashes {
            _ if whole.strength == 0.0 => self.emit_blank(whole, length),
            None => self.emit_lit(whole, length),
            Some((dashes, distance)) => self.dash(whole, length, dashes, distance + skipped),
        }
    }

    fn dash(&mut self, whole: Stroke, length: f64, dashes: Dashes, distance: f64) {
        // Between dashes, the beam keeps moving but is off.
        self.emit_blank(whole, length);
        dashes.lit_parts(distance, length, |from, to| {
            let (start, duration) = (whole.start + whole.duration * from, whole.duration * (to - from));
            let dash = Stroke { chord: whole.chord.part(from, to), start, duration, ..whole };
            if !dash.is_dot() {
                self.chords += 1;
                self.refresh.blank_length -= length * (to - from);
                self.emit_lit(dash, length * (to - from));
            }
        });
    }

    fn dot(&mut self, at: Point, dwell: Seconds) {
        if !is_dot_visible(at, self.window) {
            return;
        }
        let fixed_time = self.timing.fixed_move_to_dot();
        if at != self.position || fixed_time.is_some() {
            self.move_to(at, fixed_time);
        }
        let dot = self.advance(Chord::straight(at, at), dwell, self.beam.intensity * self.timing.dot_strength(dwell));
        if dot.strength > 0.0 {
            self.emit_lit(dot, 0.0);
        }
    }

    /// Adds an end dot before a stroke, unless the stroke continues a lit one.
    #[inline]
    fn mark_start(&mut self) {
        let Some(path) = &self.refresh.actual else { return };
        if path.last().is_none_or(|last| last.chord.to.distance_squared(self.position) > 1e-18) {
            self.end_dot(Seconds::FOREVER);
        }
    }

    /// Adds an end dot if a lit stroke has just ended.
    #[inline]
    fn mark_end(&mut self) {
        let last = self.refresh.actual.as_ref().and_then(|path| path.last());
        if let Some(last) = last.filter(|last| !last.is_dot() && last.end() == self.clock) {
            self.end_dot(if last.chord.bulge == 0.0 { last.duration * MAX_END_DOT_FRACTION } else { Seconds::FOREVER });
        }
    }

    /// The dot is not one of the refresh's `strokes`, so exported files do not have it.
    fn end_dot(&mut self, max_dwell: Seconds) {
        if self.dashes.is_some() || self.beam.intensity <= 0.0 {
            return;
        }
        let (at, dwell) = (self.position, max_dwell.min(self.timing.default_dwell() * END_DOT_DWELL));
        let dot = self.advance(Chord::straight(at, at), dwell, self.beam.intensity * self.timing.dot_strength(dwell));
        self.refresh.actual.get_or_insert_default().push(dot);
        self.chords += 1;
    }

    #[inline]
    fn move_to(&mut self, to: Point, fixed_time: Option<Seconds>) {
        let chord = Chord::straight(self.position, to);
        let stroke = self.advance(chord, fixed_time.unwrap_or(self.timing.blank(self.travel(chord))), 0.0);
        self.emit_blank(stroke, chord.length());
    }

    #[inline]
    fn advance(&mut self, chord: Chord, duration: Seconds, strength: f64) -> Stroke {
        let start = self.clock;
        (self.clock, self.position) = (start + duration, chord.to);
        Stroke { chord, start, duration, beam: self.pen.unwrap_or(0), strength: strength as f32 }
    }

    #[inline]
    fn emit_lit(&mut self, stroke: Stroke, length: f64) {
        self.refresh.lit_length += length;
        self.refresh.strokes.push(stroke);
        if let Some(path) = &mut self.refresh.actual {
            path.push(stroke);
        }
    }

    #[inline]
    fn emit_blank(&mut self, stroke: Stroke, length: f64) {
        self.refresh.blank_length += length;
        (self.on_blank)(stroke);
    }
}

fn beam_for(pen: &Pen, setup: &Setup, timing: Timing) -> Beam {
    Beam::new(pen, timing.intensity(pen.intensity), setup.tube)
}
