//! Writes the textbook machine's instructions. What it has no instruction for becomes lines, and so does what is clipped.

use std::f64::consts::TAU;

use super::attributes::Attributes;
use super::characters;
use super::dashes::{DashedPath, MAX_DRIFT};
use super::instruction::{Dwell, Font, Instruction};
use super::position::Position;
use crate::base::geometry::clipping::is_dot_visible;
use crate::base::geometry::{Conic, Curve, Point, Rect, Vector, angle_of};
use crate::base::units::{Seconds, Size};
use crate::machines::address::WordAddress;
use crate::machines::assembler::{Addressing, Code, Encoder, Target, straight_lines};
use crate::model::display_list::{Dashes, Lettering, Pen, Shape, Style};

/// The coordinates that are kept. They go past the largest screen, and the distance between any two fits in a word.
const RANGE: Rect = Rect { min: Point::splat(-8_000.0), max: Point::splat(24_000.0) };
/// How far rounding may move a point of a circle or a text, in screen units.
const MAX_ERROR: f64 = 1.0;
/// How far a letter may reach from its baseline or past its row's width, in capital heights.
const LETTER_REACH: f64 = 1.5;

#[derive(Clone)]
pub struct TextbookEncoder {
    screen: Size,
    /// That of the pen. The register is `solid` while the assembler makes the dashes.
    style: Style,
    dashes: Option<DashedPath>,
    clip: Option<Rect>,
    /// `None` at the start, where the last refresh has left the beam.
    position: Option<Position>,
    attributes: Attributes,
}

/// Lines that join.
#[derive(Clone, Copy)]
struct Path {
    end: Point,
    is_drawn: bool,
}

impl TextbookEncoder {
    pub fn new(screen: Size) -> Self {
        Self {
            screen,
            style: Style::Solid,
            dashes: None,
            clip: None,
            position: None,
            attributes: Attributes::default(),
        }
    }

    fn window(&self) -> Rect {
        self.clip.map_or(RANGE, |clip| clip.intersection(RANGE))
    }

    #[inline]
    fn line(&mut self, from: Point, to: Point, addressing: Addressing, code: &mut Code) {
        self.move_to(from, addressing, code);
        let [start, end] = [from, to].map(Position::nearest);
        match addressing {
            Addressing::Absolute => emit(Instruction::Line(end), code),
            Addressing::Relative => emit(Instruction::RLine(end - start), code),
        }
        self.position = Some(end);
    }

    fn dot(&mut self, at: Point, dwell: Option<Seconds>, addressing: Addressing, code: &mut Code) {
        let dwell = dwell.map(nearest_dwell).unwrap_or_default();
        if std::mem::replace(&mut self.attributes.dwell, dwell) != dwell {
            emit(Instruction::Dwell(dwell), code);
        }
        self.move_to(at, addressing, code);
        emit(Instruction::Point, code);
    }

    fn outline(&mut self, shape: &Shape, addressing: Addressing, code: &mut Code) {
        // Only the part of a curve or of a row of dashes that is seen is worth its words.
        let seen = self.window().intersection(Rect::of_grid(self.screen));
        let is_curve = matches!(shape, Shape::Curve(_));
        let window = if is_curve { seen } else { self.window() };
        let mut path = None;
        if let Some(mut dashes) = self.dashes {
            if !is_curve && dashes.is_left_to_processor(shape, window) {
                self.set_style(self.style, code);
                straight_lines(shape, window, |from, to| self.extend(&mut path, [from, to], addressing, code));
            } else {
                self.set_style(Style::Solid, code);
                dashes.split(shape, seen, |from, to| self.extend(&mut path, [from, to], addressing, code));
            }
            self.dashes = Some(dashes);
        } else {
            straight_lines(shape, window, |from, to| self.extend(&mut path, [from, to], addressing, code));
        }
        self.finish(path, addressing, code);
    }

    /// A piece that rounds to nothing is left out, since it would be a bright dot.
    fn extend(&mut self, path: &mut Option<Path>, [from, to]: [Point; 2], addressing: Addressing, code: &mut Code) {
        let earlier = path.take_if(|path| path.end != from);
        self.finish(earlier, addressing, code);
        let has_length = Position::nearest(from) != Position::nearest(to);
        if has_length {
            self.line(from, to, addressing, code);
        }
        *path = Some(Path { end: to, is_drawn: has_length || path.is_some_and(|path| path.is_drawn) });
    }

    /// But a whole path that rounds to nothing becomes a dot.
    fn finish(&mut self, path: Option<Path>, addressing: Addressing, code: &mut Code) {
        if let Some(Path { end, is_drawn: false }) = path {
            self.line(end, end, addressing, code);
        }
    }

    fn set_style(&mut self, style: Style, code: &mut Code) {
        if std::mem::replace(&mut self.attributes.style, style) != style {
            emit(Instruction::Style(style), code);
        }
    }

    /// The operand of `CIRCLE`, if that draws this curve closely enough.
    fn whole_radius(&self, conic: &Conic) -> Option<u16> {
        let radius = conic.radius()?;
        let radius_error = (radius - radius.round()).abs();
        // Dashes start on the right, and run anticlockwise.
        let keeps_dashes = conic.at_angle(conic.start).distance(conic.centre + Vector::X * radius) + TAU * radius_error
            <= MAX_DRIFT
            && conic.u.perp_dot(conic.v) > 0.0;
        let is_close = rounding_error(conic.centre) + radius_error <= MAX_ERROR;
        (conic.is_whole() && is_close && (self.dashes.is_none() || keeps_dashes)).then(|| radius.round() as u16)
    }

    fn text(&mut self, row: &Lettering, addressing: Addressing, code: &mut Code) {
        let font = nearest_font(row);
        self.set_style(self.style, code);
        if std::mem::replace(&mut self.attributes.font, font) != font {
            emit(Instruction::Font(font), code);
        }
        self.move_to(row.origin, addressing, code);
        emit(Instruction::Text(row.text.encode_utf16().collect()), code);
        self.position = Some(Position::nearest(row.origin) + characters::advance(row.width, font));
    }

    fn is_unclipped(&self, shape: &Shape) -> bool {
        let window = self.window();
        let bounds = shape.bounds();
        window.contains(bounds.min) && window.contains(bounds.max)
    }
}

impl Encoder for TextbookEncoder {
    fn select_pen(&mut self, pen: &Pen, code: &mut Code) {
        let setters = |attributes: Attributes| {
            [
                Instruction::Intensity(attributes.intensity),
                Instruction::Color(attributes.colour),
                Instruction::Style(attributes.style),
                Instruction::Width(attributes.width),
                Instruction::Store(attributes.stores),
            ]
        };
        let wanted = self.attributes.with_pen(pen);
        for (old, new) in setters(self.attributes).into_iter().zip(setters(wanted)) {
            if old != new {
                emit(new, code);
            }
        }
        self.attributes = wanted;
        self.clip = pen.clip;
        self.style = pen.style;
        self.dashes = Dashes::of(pen, self.screen).map(DashedPath::new);
    }

    #[inline]
    fn move_to(&mut self, to: Point, addressing: Addressing, code: &mut Code) {
        let to = Position::nearest(RANGE.nearest(to));
        match (self.position.replace(to), addressing) {
            (Some(from), _) if from == to => {}
            (Some(from), Addressing::Relative) => emit(Instruction::RMove(to - from), code),
            _ => emit(Instruction::Move(to), code),
        }
    }

    #[inline]
    fn draw(&mut self, shape: &Shape, addressing: Addressing, code: &mut Code) {
        match shape.beam_path() {
            Shape::Erase => emit(Instruction::Erase, code),
            Shape::Line(from, to) if self.dashes.is_none() && self.is_unclipped(shape) => {
                self.line(*from, *to, addressing, code)
            }
            Shape::Dot(at, dwell) if is_dot_visible(*at, self.window()) => self.dot(*at, *dwell, addressing, code),
            Shape::Curve(curve)
                if let Curve::Conic(conic) = &**curve
                    && let Some(radius) = self.whole_radius(conic)
                    && self.is_unclipped(shape) =>
            {
                self.set_style(self.style, code);
                self.move_to(conic.centre, addressing, code);
                emit(Instruction::Circle(radius), code);
            }
            Shape::Figure(figure)
                if !figure.lettering.is_empty() && figure.lettering.iter().all(is_text) && self.is_unclipped(shape) =>
            {
                figure.lettering.iter().for_each(|row| self.text(row, addressing, code));
            }
            other => self.outline(other, addressing, code),
        }
    }

    fn call(&mut self, target: Target, code: &mut Code) {
        Instruction::Call(WordAddress(0)).encode(|words| code.emit_with_target(words, target));
    }

    fn return_from_call(&mut self, code: &mut Code) {
        emit(Instruction::Return, code);
    }

    fn jump(&mut self, target: Target, code: &mut Code) {
        Instruction::Jump(WordAddress(0)).encode(|words| code.emit_with_target(words, target));
    }

    fn end(&mut self, code: &mut Code) {
        self.jump(Target::START, code);
    }
}

#[inline]
fn emit(instruction: Instruction, code: &mut Code) {
    instruction.encode(|words| code.emit(words));
}

fn rounding_error(point: Point) -> f64 {
    Position::nearest(point).point().distance(point)
}

fn nearest_font(row: &Lettering) -> Font {
    let hundredths = |value: f64| (value * 100.0).round() as u16;
    let angle = hundredths(angle_of(row.right).rem_euclid(360.0)) % 36_000;
    Font { face: row.font, height: hundredths(row.right.length()), angle }
}

/// Whether `TEXT` draws a row closely enough. It cannot stretch, slant or mirror one.
fn is_text(row: &Lettering) -> bool {
    let right = nearest_font(row).right();
    let error = rounding_error(row.origin)
        + right.distance(row.right) * (row.width + LETTER_REACH)
        + right.perp().distance(row.up) * LETTER_REACH;
    error <= MAX_ERROR && RANGE.contains(row.origin) && row.text.len() <= usize::from(u16::MAX)
}

fn nearest_dwell(time: Seconds) -> Dwell {
    let digits_at = |exponent: u16| (time.0 * 1e9 / f64::from(10_u32.pow(exponent.into()))).round();
    let fits = |exponent: &u16| digits_at(*exponent) <= f64::from(u16::MAX);
    let exponent = (0..Dwell::MAX_EXPONENT).find(fits).unwrap_or(Dwell::MAX_EXPONENT);
    Dwell { digits: (digits_at(exponent) as u16).max(1), exponent }
}
