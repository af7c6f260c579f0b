//! Steers the beam through one refresh.

use super::timing::{ERASE_TIME, Timing, colour_switch};
use super::{Beam, CURVE_TOLERANCE, Refresh, Stroke};
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::geometry::clipping::{clip_chord, is_dot_visible};
use crate::base::geometry::{Chord, Point, Rect};
use crate::base::limits;
use crate::base::units::Seconds;
use crate::base::wording::millions;
use crate::model::display_list::{Colour, Dashes, DisplayList, Pen, Shape};
use crate::model::setup::{Deflection, Setup, Tube};

/// The dwell time of an end dot, in default dwell times.
const END_DOT_DWELL: f64 = 3.0;
/// The dot after a short stroke takes at most this fraction of the stroke's time. Small text would be a blur otherwise.
const MAX_END_DOT_FRACTION: f64 = 0.4;

/// The vector, circle and dash generators, and the clock. A display list drives them, or a machine's processor does.
pub struct Dpu<'a> {
    setup: &'a Setup,
    timing: Timing,
    screen: Rect,
    /// Kept only if they are needed.
    blank_moves: Option<Vec<Stroke>>,
    pub(super) refresh: Refresh,
    pub(super) state: State,
}

/// All that one command hands on to the next.
#[derive(Clone, Copy, Debug)]
pub(super) struct State {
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

impl<'a> Dpu<'a> {
    pub fn new(setup: &'a Setup) -> Self {
        let timing = Timing::new(setup);
        let screen = Rect::of_grid(setup.screen);
        Self {
            setup,
            timing,
            screen,
            blank_moves: (setup.deflection != Deflection::Off).then(Vec::new),
            refresh: Refresh { actual: setup.has_end_dots().then(Vec::new), ..Refresh::default() },
            state: State {
                clock: Seconds::ZERO,
                position: Point::ZERO,
                pen: None,
                beam: beam_for(&Pen::default(), setup, timing),
                window: screen,
                dashes: None,
                colour_step: Colour::penetration_step(None),
                path: None,
                chords: 0,
            },
        }
    }

    pub fn keeping_blank_moves(setup: &'a Setup) -> Self {
        Self { blank_moves: Some(Vec::new()), ..Self::new(setup) }
    }

    pub(super) fn load(&mut self, list: &DisplayList) {
        self.refresh.beams = list.pens().iter().map(|pen| beam_for(pen, self.setup, self.timing)).collect();
        self.refresh.strokes.reserve(list.primitives());
        self.refresh.ends.reserve(list.items().len());
    }

    /// Goes on with the loaded list, until this many of its commands have run.
    pub(super) fn run_until(&mut self, list: &DisplayList, commands: usize) -> Result<()> {
        for item in &list.items()[self.refresh.ends.len()..commands] {
            let pen = list.pen_of(item);
            if pen.is_on_vector() {
                if item.shape.is_traced() {
                    self.select_pen(item.pen, pen);
                }
                self.draw(&item.shape);
            }
            if self.has_too_many_strokes() {
                return Err(Self::too_many_strokes().at(item.span));
            }
            self.end_command();
        }
        Ok(())
    }

    /// The refresh without the beam's inertia, and the blank moves if they were kept.
    pub fn finish(self) -> (Refresh, Vec<Stroke>) {
        (self.refresh, self.blank_moves.unwrap_or_default())
    }

    pub fn clock(&self) -> Seconds {
        self.state.clock
    }

    #[inline]
    pub fn has_too_many_strokes(&self) -> bool {
        self.state.chords > limits::MAX_STROKES
    }

    pub fn too_many_strokes() -> Diagnostic {
        Diagnostic::error(format!("more than {} strokes in one refresh", millions(limits::MAX_STROKES)))
            .hint("curves and dashes are split into many strokes: draw fewer of them, or smaller ones")
    }

    #[inline]
    pub fn end_command(&mut self) {
        self.state.clock = self.state.clock.max(self.refresh.draw_time() + self.setup.pace);
        self.refresh.ends.push(self.state.clock);
    }

    /// Makes the last command last until now.
    pub fn prolong_command(&mut self) {
        if let Some(end) = self.refresh.ends.last_mut() {
            *end = self.state.clock;
        }
    }

    #[inline]
    pub fn wait(&mut self, time: Seconds) {
        self.state.clock += time;
    }

    /// Selects a pen that no list has announced.
    pub fn add_pen(&mut self, pen: &Pen) {
        self.refresh.beams.push(beam_for(pen, self.setup, self.timing));
        self.select_pen(self.refresh.beams.len() as u32 - 1, pen);
    }

    /// Draws with the selected pen, at the machine's speed.
    #[inline(always)]
    pub fn draw(&mut self, shape: &Shape) {
        match *shape {
            Shape::Move(to) => {
                self.move_to(self.screen.nearest(to), None);
                self.state.path = None;
            }
            Shape::Erase if self.setup.tube == Tube::Storage => {
                self.refresh.erasures.push(self.state.clock);
                self.state.clock += ERASE_TIME;
            }
            Shape::Erase | Shape::Seed(..) => {}
            Shape::Dot(at, dwell) => self.dot(at, dwell.unwrap_or(self.timing.default_dwell())),
            Shape::Line(from, to) => {
                self.trace(Chord::straight(from, to), true, None);
                self.mark_end();
            }
            Shape::Curve(_) | Shape::Figure(_) => self.outline(shape.beam_path()),
        }
    }

    /// A movement that a machine has timed itself. It takes all that time, even off the screen. An `exposure` of 1 gives
    /// a usual line or dot, and 0 a blank move.
    #[inline]
    pub fn sweep(&mut self, chord: Chord, duration: Seconds, exposure: f64) {
        self.state.chords += 1;
        let length = chord.length();
        let usual = if length == 0.0 { self.timing.dot_strength(self.timing.default_dwell()) } else { 1.0 };
        let whole = self.advance(chord, duration, self.state.beam.intensity * exposure * usual);
        if whole.strength > 0.0 && self.screen.contains(chord.from) && self.screen.contains(chord.to) {
            return self.emit_lit(whole, length);
        }
        self.emit_blank(Stroke { strength: 0.0, ..whole }, length);
        if whole.strength > 0.0
            && let Some((visible, skipped)) = clip_chord(chord, self.screen)
            && visible.from != visible.to
        {
            let start = whole.start + duration * (skipped / length);
            let duration = duration * (visible.length() / length);
            self.refresh.blank_length -= visible.length();
            self.emit_lit(Stroke { chord: visible, start, duration, ..whole }, visible.length());
        }
    }

    #[inline]
    fn select_pen(&mut self, index: u32, pen: &Pen) {
        if self.state.pen.replace(index) == Some(index) {
            return;
        }
        self.state.beam = self.refresh.beams[index as usize];
        self.state.window = pen.clip.map_or(self.screen, |clip| clip.intersection(self.screen));
        self.state.dashes = Dashes::of(pen, self.setup.screen);
        self.state.path = None;
        let step = Colour::penetration_step(pen.colour);
        self.state.clock += colour_switch(self.setup.tube, std::mem::replace(&mut self.state.colour_step, step), step);
    }

    #[inline(never)]
    fn outline(&mut self, shape: &Shape) {
        let window = self.state.window;
        let tolerance = f64::from(self.setup.screen.longer_side()) * CURVE_TOLERANCE;
        // The machine times a curve as one stroke, however many chords it is split into.
        let is_curve = matches!(shape, Shape::Curve(_));
        let unit_time = (is_curve && !self.timing.is_proportional()).then(|| {
            let mut travel = 0.0;
            shape.outline(window, tolerance, &mut |chord, _| {
                travel += clip_chord(chord, window).map_or(0.0, |(visible, _)| self.travel(visible));
            });
            self.timing.lit(travel, self.state.beam.is_stored) * travel.recip()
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

    #[inline(always)]
    fn trace(&mut self, chord: Chord, starts_contour: bool, unit_time: Option<Seconds>) {
        self.state.chords += 1;
        if chord.from == chord.to {
            if starts_contour {
                self.dot(chord.from, self.timing.default_dwell());
            }
            return;
        }
        let dashes = self.state.dashes.map(|dashes| {
            let distance = self.state.path.filter(|(end, _)| *end == chord.from).map_or(0.0, |(_, length)| length);
            self.state.path = Some((chord.to, distance + chord.length()));
            (dashes, distance)
        });
        if self.state.window.is_empty() {
            return;
        }
        let Some((chord, skipped)) = clip_chord(chord, self.state.window) else { return };
        let length = chord.length();
        if length == 0.0 {
            return;
        }
        // A curve that ends where a line starts may miss it by a rounding error.
        if chord.from.distance_squared(self.state.position) > 1e-18 {
            self.move_to(chord.from, None);
        }
        self.mark_start();
        let travel = self.timing.travel(chord.to - chord.from, length);
        let duration =
            unit_time.map_or_else(|| self.timing.lit(travel, self.state.beam.is_stored), |time| time * travel);
        let whole = self.advance(chord, duration, self.state.beam.intensity * travel / length);
        match dashes {
            _ if whole.strength == 0.0 => self.emit_blank(whole, length),
            None => self.emit_lit(whole, length),
            Some((dashes, distance)) => self.dash(whole, length, dashes, distance + skipped),
        }
    }

    #[inline(never)]
    fn dash(&mut self, whole: Stroke, length: f64, dashes: Dashes, distance: f64) {
        // Between dashes, the beam keeps moving but is off.
        self.emit_blank(whole, length);
        dashes.lit_parts(distance, length, |from, to| {
            let start = whole.start + whole.duration * from;
            let duration = whole.duration * (to - from);
            let dash = Stroke { chord: whole.chord.part(from, to), start, duration, ..whole };
            if !dash.is_dot() {
                self.state.chords += 1;
                self.refresh.blank_length -= length * (to - from);
                self.emit_lit(dash, length * (to - from));
            }
        });
    }

    fn dot(&mut self, at: Point, dwell: Seconds) {
        if !is_dot_visible(at, self.state.window) {
            return;
        }
        let fixed_time = self.timing.fixed_move_to_dot();
        if at != self.state.position || fixed_time.is_some() {
            self.move_to(at, fixed_time);
        }
        let dot =
            self.advance(Chord::straight(at, at), dwell, self.state.beam.intensity * self.timing.dot_strength(dwell));
        if dot.strength > 0.0 {
            self.emit_lit(dot, 0.0);
        }
    }

    /// Adds an end dot before a stroke, unless the stroke continues a lit one.
    #[inline]
    fn mark_start(&mut self) {
        let Some(path) = &self.refresh.actual else { return };
        if path.last().is_none_or(|last| last.chord.to.distance_squared(self.state.position) > 1e-18) {
            self.end_dot(Seconds::FOREVER);
        }
    }

    /// Adds an end dot if a lit stroke has just ended.
    #[inline]
    fn mark_end(&mut self) {
        let last = self.refresh.actual.as_ref().and_then(|path| path.last());
        if let Some(last) = last.filter(|last| !last.is_dot() && last.end() == self.state.clock) {
            self.end_dot(if last.chord.bulge == 0.0 { last.duration * MAX_END_DOT_FRACTION } else { Seconds::FOREVER });
        }
    }

    /// The dot is not one of the refresh's `strokes`, so exported files do not have it.
    fn end_dot(&mut self, max_dwell: Seconds) {
        if self.state.dashes.is_some() || self.state.beam.intensity <= 0.0 {
            return;
        }
        let at = self.state.position;
        let dwell = max_dwell.min(self.timing.default_dwell() * END_DOT_DWELL);
        let dot =
            self.advance(Chord::straight(at, at), dwell, self.state.beam.intensity * self.timing.dot_strength(dwell));
        self.refresh.actual.get_or_insert_default().push(dot);
        self.state.chords += 1;
    }

    #[inline(always)]
    fn move_to(&mut self, to: Point, fixed_time: Option<Seconds>) {
        let chord = Chord::straight(self.state.position, to);
        let stroke = self.advance(chord, fixed_time.unwrap_or(self.timing.blank(self.travel(chord))), 0.0);
        self.emit_blank(stroke, chord.length());
    }

    #[inline(always)]
    fn advance(&mut self, chord: Chord, duration: Seconds, strength: f64) -> Stroke {
        let start = self.state.clock;
        self.state.clock = start + duration;
        self.state.position = chord.to;
        Stroke { chord, start, duration, beam: self.state.pen.unwrap_or(0), strength: strength as f32 }
    }

    #[inline(always)]
    fn emit_lit(&mut self, stroke: Stroke, length: f64) {
        self.refresh.lit_length += length;
        self.refresh.strokes.push(stroke);
        if let Some(path) = &mut self.refresh.actual {
            path.push(stroke);
        }
    }

    #[inline(always)]
    fn emit_blank(&mut self, stroke: Stroke, length: f64) {
        self.refresh.blank_length += length;
        if let Some(moves) = &mut self.blank_moves {
            moves.push(stroke);
        }
    }
}

fn beam_for(pen: &Pen, setup: &Setup, timing: Timing) -> Beam {
    Beam::new(pen, timing.intensity(pen.intensity), setup.tube)
}
