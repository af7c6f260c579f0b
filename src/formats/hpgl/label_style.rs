//! The size, direction and alignment of labels.

use super::charset::{Charset, Charsets};
use super::coordinates::Coordinates;
use super::{DEFAULT_PLOT_AREA, UNITS_PER_MILLIMETRE};
use crate::base::geometry::Vector;

/// The size of a character cell, relative to the size of a capital.
const CELL: Vector = Vector::new(1.5, 2.0);
/// The default size of a capital, as a fraction of P2 − P1.
const DEFAULT_SIZE: Vector = Vector::new(0.0075, 0.015);
/// A capital's size in plotter units, for each point of a font's height.
const PER_POINT: Vector = Vector::new(7.0, 9.9);
/// Proportional fonts are drawn monospaced too, with narrower cells so that a label has about the right length.
const PROPORTIONAL_PITCH: f64 = 0.78;

/// The size of a plotter's label buffer, in bytes.
const BUFFER_SIZE: usize = 150;

/// A pair of lengths in plotter units, or in fractions of P2 − P1.
#[derive(Clone, Copy, Debug)]
enum Length {
    Absolute(Vector),
    Relative(Vector),
}

impl Length {
    fn within(self, span: Vector) -> Vector {
        match self {
            Self::Absolute(pair) => pair,
            Self::Relative(fractions) => fractions * span,
        }
    }
}

#[derive(Clone, Debug)]
pub struct LabelStyle {
    size: Option<Length>,
    /// The size that `SD` gives, in plotter units. It is used when `SI` and `SR` have set no size.
    font_size: Option<Vector>,
    /// Whether a bare `SI` has made the default size independent of P1 and P2.
    is_default_absolute: bool,
    pitch: f64,
    /// Extra space between characters and between lines, in cells.
    extra: Vector,
    direction: Length,
    /// `DV`: the way from one character to the next, and from one line to the next, along the label's own x and y.
    path: Vector,
    feed: Vector,
    slant: f64,
    /// The `LO` value: 1 to 9, column by column from the lower left. 11 to 19 add an offset from the pen.
    origin: u8,
    prints_terminator: Option<u8>,
    charsets: Charsets,
    /// The last label, for `PB`.
    buffer: Vec<u8>,
}

/// A label's axes, in plotter units.
pub struct Axes {
    /// A cell's width.
    pub cell: Vector,
    /// From one character to the next.
    pub advance: Vector,
    /// A capital's height.
    up: Vector,
    /// From one line down to the next.
    pub line_feed: Vector,
    /// The same as `up`, but slanted.
    pub slanted_up: Vector,
}

impl LabelStyle {
    pub fn new() -> Self {
        let direction = Length::Absolute(Vector::X);
        let extra = Vector::ZERO;
        Self {
            size: None,
            font_size: None,
            is_default_absolute: false,
            pitch: 1.0,
            extra,
            direction,
            path: Vector::X,
            feed: Vector::NEG_Y,
            buffer: Vec::new(),
            slant: 0.0,
            origin: 1,
            prints_terminator: None,
            charsets: Charsets::default(),
        }
    }

    /// Executes an instruction. Returns false if it is not about labels, or its parameters are invalid.
    pub fn set(&mut self, name: &[u8; 2], values: &[f64]) -> bool {
        match (name, values) {
            (b"SI", []) => (self.size, self.is_default_absolute) = (None, true),
            (b"SR", []) => self.size = Some(Length::Relative(DEFAULT_SIZE)),
            (b"SI", &[x, y]) => self.size = Some(Length::Absolute(Vector::new(x, y) * 10.0 * UNITS_PER_MILLIMETRE)),
            (b"SR", &[x, y]) => self.size = Some(Length::Relative(Vector::new(x, y) / 100.0)),
            (b"DI" | b"DR", []) => self.direction = Length::Absolute(Vector::X),
            (b"DI", &[run, rise]) => self.direction = Length::Absolute(Vector::new(run, rise)),
            (b"DR", &[run, rise]) => self.direction = Length::Relative(Vector::new(run, rise)),
            (b"DV", []) => (self.path, self.feed) = (Vector::X, Vector::NEG_Y),
            (b"DV", &[path @ 0.0..4.0, ref line @ ..]) => {
                self.path = [Vector::X, Vector::NEG_Y, Vector::NEG_X, Vector::Y][path as usize];
                self.feed = if line.first() == Some(&1.0) { self.path.perp() } else { -self.path.perp() };
            }
            (b"SL", [] | [_]) => self.slant = values.first().copied().unwrap_or(0.0),
            (b"ES", []) => self.extra = Vector::ZERO,
            (b"ES", &[cells]) => self.extra = Vector::new(cells, 0.0),
            (b"ES", &[cells, lines]) => self.extra = Vector::new(cells, lines),
            (b"LO", [] | [21.0]) => self.origin = 1,
            (b"LO", &[origin @ (1.0..10.0 | 11.0..20.0)]) => self.origin = origin as u8,
            (b"SS" | b"SA", _) => self.charsets.is_alternate = name == b"SA",
            (b"SD" | b"AD", _) => {
                for attribute in values.chunks(2) {
                    match *attribute {
                        [1.0, number] => self.charsets.sets[usize::from(name == b"AD")] = Charset::of_printer(number),
                        _ if name == b"AD" => {}
                        [2.0, spacing] => self.pitch = if spacing == 1.0 { PROPORTIONAL_PITCH } else { 1.0 },
                        [4.0, points] => self.font_size = Some(PER_POINT * points),
                        _ => {}
                    }
                }
            }
            _ => return false,
        }
        true
    }

    /// Takes the parameters of `DT`. In mode 0, the terminator is printed.
    pub fn set_terminator(&mut self, body: &[u8]) {
        self.prints_terminator = match body {
            [terminator, mode @ ..] if mode.trim_ascii() == b",0" => Some(*terminator),
            _ => None,
        };
    }

    /// `CS` and `CA`. Returns false for an unknown set, which is replaced by ASCII.
    pub fn set_charset(&mut self, is_alternate: bool, number: f64) -> bool {
        let charset = Charset::of_plotter(number);
        self.charsets.sets[usize::from(is_alternate)] = charset.unwrap_or_default();
        charset.is_some()
    }

    pub fn axes(&self, coordinates: &Coordinates) -> Axes {
        let span = coordinates.span();
        // HP-GL/2 has one default size. In HP-GL, the default follows P1 and P2, or the paper after a bare `SI`.
        let default = DEFAULT_SIZE
            * if coordinates.is_hpgl2 {
                DEFAULT_PLOT_AREA
            } else if self.is_default_absolute {
                coordinates.area.size()
            } else {
                span
            };
        let size = self.size.map(|size| size.within(span)).or(self.font_size).unwrap_or(default);
        let along = self.direction.within(span).normalize_or(Vector::X);
        let cell = along * size.x * CELL.x * self.pitch;
        let up = along.perp() * size.y;
        let slanted_up = up + cell.normalize_or_zero() * up.length() * self.slant;
        let step = |way: Vector| cell * way.x + up * CELL.y * way.y;
        Axes {
            cell,
            advance: step(self.path) * (1.0 + self.extra.x),
            up,
            line_feed: step(self.feed) * (1.0 + self.extra.y),
            slanted_up,
        }
    }

    /// The characters of a label, each with its length in bytes.
    pub fn decode(&mut self, body: &[u8], is_terminated: bool) -> Vec<(char, u8)> {
        self.charsets.decode(&self.printed(body, is_terminated))
    }

    pub fn buffer(&mut self, body: &[u8], is_terminated: bool) {
        self.buffer = self.printed(&body[..body.len().min(BUFFER_SIZE)], is_terminated);
    }

    pub fn decode_buffer(&mut self) -> Vec<(char, u8)> {
        self.charsets.decode(&self.buffer)
    }

    fn printed(&self, body: &[u8], is_terminated: bool) -> Vec<u8> {
        [body, if is_terminated { self.prints_terminator.as_slice() } else { &[] }].concat()
    }

    pub fn is_left_aligned(&self) -> bool {
        self.origin % 10 <= 3
    }

    /// From the pen to the start of a line that is `cells` long.
    pub fn offset(&self, axes: &Axes, cells: f64) -> Vector {
        let place = self.origin % 10 - 1;
        let fractions = Vector::new(f64::from(place / 3), f64::from(place % 3)) / 2.0;
        let gap = if self.origin > 10 { 0.5 - fractions } else { Vector::ZERO };
        if self.path != Vector::X {
            let share = if self.path.y == 0.0 { fractions.x } else { fractions.y };
            let inside = gap - fractions;
            return axes.cell * inside.x / CELL.x + axes.up * inside.y - axes.advance * share * (cells - 1.0);
        }
        // The gap after the last character is not part of the label.
        let length = ((cells - 1.0) * (1.0 + self.extra.x) + CELL.x.recip()).max(0.0);
        axes.cell * (gap.x / CELL.x - fractions.x * length) + axes.up * (gap.y - fractions.y)
    }
}
