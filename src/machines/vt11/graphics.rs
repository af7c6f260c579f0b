//! The VT11's generators of vectors, points and characters, and its light pen.

use super::font::{self, SPACE};
use crate::base::geometry::{Point, Vector};
use crate::base::units::Seconds;
use crate::machines::beam::{Beam, Sweep};
use crate::machines::common::{Steps, TEN_BITS, is_on_screen, part_inside, sweep_in_parts, wrapped};
use crate::machines::fault::Fault;

const VECTOR_SET_UP: Seconds = Seconds::micros(12.0);
const VECTOR_TIME_PER_UNIT: Seconds = Seconds::micros(0.187);
pub const POINT_TIME: Seconds = Seconds::micros(20.0);
const CHARACTER_TIME: Seconds = Seconds::micros(26.0);
/// The part of those times for which a dot is lit.
const DOT_TIME: Seconds = Seconds::micros(0.5);
/// Blinking things are on for this long, and then off for as long.
const BLINK_TIME: Seconds = Seconds::millis(266.0);

const CHARACTER_WIDTH: i32 = 11;
const CHARACTER_SPACING: i32 = 14;
const LINE_SPACING: i32 = 24;
/// How far an italic character leans for each unit of its height.
const SLANT: f64 = 0.25;
/// The dots of a character are so close that this makes them as bright as a line.
const CHARACTER_EXPOSURE: f32 = 0.5;

pub const MAX_INTENSITY: u16 = 7;
/// The light pen does not see a dimmer beam, or one that is further away.
const MIN_PEN_INTENSITY: u16 = 3;
const PEN_RADIUS: f64 = 8.0;

/// For each line type but solid, the lit parts of 32 units along the longer axis.
const DASHES: [&[(i32, i32)]; 3] = [&[(0, 16)], &[(0, 8), (16, 24)], &[(8, 10), (16, 32)]];
pub const DASH_PERIOD: i32 = 32;

const BACKSPACE: u8 = 0o10;
const LINE_FEED: u8 = 0o12;
const CARRIAGE_RETURN: u8 = 0o15;
const SHIFT_OUT: u8 = 0o16;
const SHIFT_IN: u8 = 0o17;

#[derive(Clone, Default)]
pub struct Graphics {
    /// From −2048 to 2047.
    pub position: Steps,
    pub intensity: u16,
    pub line_type: u16,
    pub blinks: bool,
    pub italics: bool,
    pub is_shifted_out: bool,
    pub pen_interrupts: bool,
    pub brightens_hits: bool,
    /// Where the pen has seen the beam during this instruction.
    pub hit: Option<Steps>,
    /// Since the refresh began.
    pub clock: Seconds,
}

impl Graphics {
    #[inline]
    pub fn wait(&mut self, time: Seconds, beam: &mut dyn Beam) {
        self.clock += time;
        beam.wait(time);
    }

    /// The time goes up in steps, as the length passes each power of two.
    #[inline]
    pub fn vector_time(delta: Steps) -> Seconds {
        let units = (delta.longer() as u32 + 1).next_power_of_two().max(8);
        VECTOR_SET_UP + VECTOR_TIME_PER_UNIT * f64::from(units)
    }

    #[inline]
    pub fn vector(&mut self, delta: Steps, is_lit: bool, beam: &mut dyn Beam) {
        self.wait(VECTOR_SET_UP, beam);
        let [from, to] = [self.position, self.position + delta];
        let blank = self.advance(to, Self::vector_time(delta) - VECTOR_SET_UP);
        if !is_lit || delta == Steps::ZERO || self.is_blinked_off(beam) {
            return beam.sweep(blank);
        }
        let sweep = Sweep { intensity: brightness(self.intensity), exposure: 1.0, ..blank };
        if self.line_type == 0 && !self.pen_interrupts && is_on_screen(from) && is_on_screen(to) {
            beam.sweep(sweep);
        } else {
            self.broken_vector(sweep, delta.longer(), beam);
        }
    }

    /// One that is cut, dashed, or watched by the light pen. After a hit, the host lets it finish.
    fn broken_vector(&mut self, sweep: Sweep, length: i32, beam: &mut dyn Beam) {
        let visible = part_inside(sweep.from, sweep.to, TEN_BITS).unwrap_or(0.0..0.0);
        let solid = [(0, length)];
        let (marks, period) = match self.line_type {
            0 => (&solid[..], length),
            line_type => (DASHES[usize::from(line_type - 1)], DASH_PERIOD),
        };
        let fraction = |units: i32| f64::from(units) / f64::from(length);
        let lit_parts = (0..length).step_by(period as usize).flat_map(|start| {
            marks
                .iter()
                .map(move |(on, off)| fraction(start + on).max(visible.start)..fraction(start + off).min(visible.end))
        });
        let hit = self.pen(beam).and_then(|pen| {
            let along = sweep.to - sweep.from;
            let nearest = (pen - sweep.from).dot(along) / along.length_squared();
            let mut candidates =
                lit_parts.clone().filter(|part| !part.is_empty()).map(|part| nearest.clamp(part.start, part.end));
            candidates.find(|at| sweep.from.lerp(sweep.to, *at).distance(pen) <= PEN_RADIUS)
        });
        self.hit = hit.map(|at| Steps::nearest(sweep.from.lerp(sweep.to, at)));
        let bright_from = if self.brightens_hits { hit.unwrap_or(1.0) } else { 1.0 };
        let parts = lit_parts.flat_map(|part| {
            let usual = (part.start..part.end.min(bright_from), sweep.intensity);
            [usual, (part.start.max(bright_from)..part.end, brightness(MAX_INTENSITY))]
        });
        sweep_in_parts(sweep, parts, beam);
    }

    #[inline]
    pub fn point(&mut self, at: Steps, is_lit: bool, time: Seconds, beam: &mut dyn Beam) {
        let is_seen = is_lit && is_on_screen(wrapped(at)) && !self.is_blinked_off(beam);
        beam.sweep(self.advance(at, if is_seen { time - DOT_TIME } else { time }));
        if is_seen {
            self.dots(std::iter::once(self.position.point()), 1.0, beam);
        }
    }

    #[inline]
    pub fn character(&mut self, code: u8, beam: &mut dyn Beam) -> Result<(), Fault> {
        let by = match (self.is_shifted_out, code) {
            (true, SHIFT_IN) | (false, SHIFT_OUT) => {
                self.is_shifted_out = !self.is_shifted_out;
                return Ok(());
            }
            (true, SPACE..) => return Err(NOT_SPECIAL),
            (true, _) | (false, SPACE..) => {
                self.glyph(code, beam);
                return Ok(());
            }
            (false, BACKSPACE) => Steps::new(-CHARACTER_SPACING, 0),
            (false, LINE_FEED) => Steps::new(0, -LINE_SPACING),
            (false, CARRIAGE_RETURN) => Steps::new(-self.position.x, 0),
            (false, _) => return Ok(()),
        };
        beam.sweep(self.advance(self.position + by, CHARACTER_TIME));
        Ok(())
    }

    #[inline]
    fn glyph(&mut self, code: u8, beam: &mut dyn Beam) {
        let origin = self.position;
        let is_seen =
            is_on_screen(origin) && is_on_screen(origin + Steps::new(CHARACTER_WIDTH, 0)) && !self.is_blinked_off(beam);
        let dots = if is_seen { font::dots(code) } else { &[] };
        let slant = if self.italics { SLANT } else { 0.0 };
        let place = move |dot: &Vector| origin.point() + *dot + Vector::X * (dot.y * slant);
        self.dots(dots.iter().map(place), CHARACTER_EXPOSURE, beam);
        beam.sweep(
            self.advance(origin + Steps::new(CHARACTER_SPACING, 0), CHARACTER_TIME - DOT_TIME * dots.len() as f64),
        );
    }

    #[inline]
    fn dots(&mut self, dots: impl ExactSizeIterator<Item = Point> + Clone, exposure: f32, beam: &mut dyn Beam) {
        let hit = self.pen(beam).and_then(|pen| dots.clone().find(|dot| dot.distance(pen) <= PEN_RADIUS));
        self.hit = self.hit.or(hit.map(Steps::nearest));
        let intensity = brightness(if hit.is_some() && self.brightens_hits { MAX_INTENSITY } else { self.intensity });
        self.clock += DOT_TIME * dots.len() as f64;
        for dot in dots {
            beam.sweep(Sweep { intensity, exposure, ..Sweep::blank(dot, dot, DOT_TIME) });
        }
    }

    /// Returns the movement, with the beam off.
    #[inline]
    fn advance(&mut self, to: Steps, time: Seconds) -> Sweep {
        self.clock += time;
        let from = std::mem::replace(&mut self.position, wrapped(to));
        Sweep::blank(from.point(), to.point(), time)
    }

    #[inline]
    fn is_blinked_off(&self, beam: &mut dyn Beam) -> bool {
        self.blinks && (beam.refresh_start() / BLINK_TIME) as u64 % 2 == 1
    }

    /// Where the light pen is, if it can see the beam now.
    #[inline]
    fn pen(&self, beam: &mut dyn Beam) -> Option<Point> {
        if self.pen_interrupts && self.intensity >= MIN_PEN_INTENSITY { beam.light_pen() } else { None }
    }
}

/// Intensity 0 is the dimmest, but it is still lit.
#[inline]
fn brightness(intensity: u16) -> f32 {
    f32::from(intensity + 1) / f32::from(MAX_INTENSITY + 1)
}

const NOT_SPECIAL: Fault = Fault::Other {
    message: "a shift out is followed by an ordinary character",
    hint: "after the code 016, only the codes below 040 can be drawn. Shift back with 017",
};
