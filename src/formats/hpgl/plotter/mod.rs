//! The plotter's state, and the instructions that move its pen.

mod fills;
mod page;
mod shapes;
mod text;

use std::sync::Arc;

use super::coordinates::{Coordinates, PlotArea};
use super::encoded_polyline::{PolylineDecoder, PolylineItem};
use super::fill_type::FillType;
use super::label_style::LabelStyle;
use super::line_type::LineType;
use super::marks::Marks;
use super::numbers::Numbers;
use super::pcl::Printer;
use super::pens::Pens;
use super::polygon::{Edge, Polygon};
use super::scanner::{Instruction, Scanner, Token};
use super::{HPGL2_ONLY, IGNORED, SUPPORTED, is_one_of};
use crate::base::diagnostic::{Result, Span};
use crate::base::geometry::{Point, Vector};
use crate::formats::fit::ink_to_light;
use crate::formats::pages::Pages;
use crate::model::display_list::{Ink, Pen, Shape, Style};

/// The most parameters that an instruction has, unless it takes a list of points.
const MAX_PARAMETERS: usize = 21;
/// The range of numbers in HP-GL/2 is ±2³⁰.
const MAX_NUMBER: f64 = 1_073_741_824.0;
const INVALID: &str = "invalid sequence";

pub struct Plotter {
    coordinates: Coordinates,
    printer: Printer,
    pens: Pens,
    line_type: LineType,
    fill_type: FillType,
    label_style: LabelStyle,
    marks: Marks,
    polygon: Polygon,
    /// In plotter units.
    position: Point,
    /// The position that a carriage return in a label returns to.
    line_start: Point,
    is_down: bool,
    /// Where the pen was lowered, if it has not drawn since. Lifting the pen then leaves a dot.
    pending_dot: Option<(Point, Span)>,
    chords_are_angles: bool,
    is_absolute: bool,
    /// The `PM0` instruction that started polygon mode, while that mode is on.
    polygon_mode: Option<Span>,
    pub pages: Pages,
}

impl Plotter {
    pub fn new(pages: Pages) -> Self {
        Self {
            coordinates: Coordinates::new(PlotArea::DEFAULT, false),
            printer: Printer::DEFAULT,
            line_type: LineType::DEFAULT,
            fill_type: FillType::default(),
            pens: Pens::new(),
            label_style: LabelStyle::new(),
            marks: Marks::DEFAULT,
            polygon: Polygon::default(),
            position: Point::ZERO,
            line_start: Point::ZERO,
            is_down: false,
            pending_dot: None,
            chords_are_angles: true,
            is_absolute: true,
            polygon_mode: None,
            pages,
        }
    }

    pub fn run(mut self, bytes: &[u8]) -> Result<Pages> {
        let mut always_terminated = true;
        for token in Scanner::new(bytes) {
            if let Token::Instruction(instruction) = token {
                let is_unterminated = !instruction.is_terminated && !instruction.body.is_empty();
                // A missing final semicolon means truncation only if all earlier instructions had one.
                let implies_truncation = match &instruction.name {
                    b"LB" | b"BL" | b"PE" => true,
                    _ => always_terminated && !instruction.body.ends_with(b"\n"),
                };
                if is_unterminated && implies_truncation && instruction.span.end as usize == bytes.len() {
                    self.pages.skipped.truncated(instruction.span);
                }
                always_terminated &= !is_unterminated;
            }
            self.process(token)?;
        }
        if let Some(span) = self.polygon_mode.take() {
            self.pages.skipped.truncated(span);
            self.execute_shape(b"EP", &[], span)?;
        }
        self.end_page()?;
        Ok(self.pages)
    }

    pub fn process(&mut self, token: Token<'_>) -> Result<()> {
        match token {
            Token::Instruction(instruction) => self.execute(&instruction)?,
            Token::Reset => self.reset()?,
            Token::FormFeed => self.end_page()?,
            Token::Pcl(command) => self.execute_pcl(command)?,
            Token::PrinterText(span) => self.pages.skipped.add("PCL text string", span),
            Token::Invalid(span) => self.pages.skipped.add(INVALID, span),
        }
        Ok(())
    }

    fn execute(&mut self, instruction: &Instruction<'_>) -> Result<()> {
        let Instruction { name, body, span, .. } = instruction;
        self.coordinates.is_hpgl2 |= !matches!(name, b"PU" | b"PD" | b"PA") && is_one_of(HPGL2_ONLY, *name);
        match name {
            b"PU" => self.pen_up()?,
            b"PD" => self.pen_down(*span),
            b"PA" | b"PR" => self.is_absolute = name == b"PA",
            b"BZ" | b"BR" => {
                return self
                    .for_each_group(instruction, |plotter, points, span| plotter.bezier(points, name == b"BZ", span));
            }
            b"PE" => return self.encoded_polyline(instruction),
            b"LB" => return self.label(instruction),
            b"BL" => {
                self.label_style.buffer(body, instruction.is_terminated);
                return Ok(());
            }
            b"PB" => return self.print_buffer(*span),
            b"UC" => return self.user_character(instruction),
            b"SM" => {
                self.marks.symbol = body.first().copied().filter(u8::is_ascii_graphic).map(char::from);
                return Ok(());
            }
            b"DT" => {
                self.label_style.set_terminator(body);
                return Ok(());
            }
            _ => return self.execute_simple(instruction),
        }
        self.for_each_group(instruction, |plotter, [to], span| {
            plotter.move_to(plotter.resolve(to, plotter.is_absolute), span)?;
            plotter.draw_symbol(span)
        })
    }

    fn execute_simple(&mut self, &Instruction { ref name, body, span, .. }: &Instruction<'_>) -> Result<()> {
        if !is_one_of(SUPPORTED, *name) {
            if !is_one_of(IGNORED, *name) {
                self.pages.skipped.add_named("unsupported instruction", name, span);
            }
            return Ok(());
        }
        let values: Vec<f64> = Numbers::new(body).take(MAX_PARAMETERS).collect();
        match (name, &values[..]) {
            // `IN` also appears between the parts of one picture, so it does not start a new page.
            (b"IN", _) => self.initialise()?,
            (b"BP", _) => self.begin_plot()?,
            _ if values.iter().any(|value| value.abs() > MAX_NUMBER) => self.pages.skipped.add(INVALID, span),
            (b"DF", _) => {
                self.coordinates.set(name, &[]);
                self.line_type = LineType::DEFAULT;
                self.fill_type = FillType::default();
                self.label_style = LabelStyle::new();
                self.marks = Marks::DEFAULT;
                self.is_absolute = true;
                self.chords_are_angles = true;
            }
            (b"PG" | b"AF" | b"AH" | b"FR", _) => self.end_page()?,
            (b"RO", _) => self.rotate(&values, span),
            (b"SC", []) => {
                self.fill_type.freeze_spacing(&self.coordinates);
                self.coordinates.set(name, &[]);
            }
            (b"CS" | b"CA", _) => {
                if !self.label_style.set_charset(name == b"CA", values.first().copied().unwrap_or(0.0)) {
                    self.pages.skipped.add_replaced("unknown character set", "ASCII", body.trim_ascii(), span);
                }
            }
            (b"SP", _) => self.select_pen(&values)?,
            (b"CT", _) => self.chords_are_angles = values != [1.0],
            (b"TL", []) => self.marks.tick = Marks::DEFAULT.tick,
            (b"TL", [forwards, back @ ..]) => self.marks.tick = [*forwards, back.first().copied().unwrap_or(0.0)],
            (b"XT", _) => self.tick(Vector::Y, span)?,
            (b"YT", _) => self.tick(Vector::X, span)?,
            (b"CP", []) => self.move_by_cells(None),
            (b"CP", &[cells, lines]) => self.move_by_cells(Some(Vector::new(cells, lines))),
            (b"PM", [] | [0.0]) => {
                self.polygon = Polygon::starting_at(self.position);
                self.polygon_mode = Some(span);
                self.pending_dot = None;
            }
            (b"PM", &[mode]) => {
                self.polygon.close(self.position, self.is_down, span)?;
                if mode != 1.0 {
                    self.polygon_mode = None;
                }
            }
            _ => {
                let is_set = self.coordinates.set(name, &values)
                    || self.pens.set(name, &values)
                    || self.line_type.set(name, &values)
                    || self.fill_type.set(name, &values, &self.coordinates)
                    || self.label_style.set(name, &values);
                if !is_set && !self.execute_shape(name, &values, span)? {
                    self.pages.skipped.add(INVALID, span);
                }
            }
        }
        Ok(())
    }

    /// Calls `action` with the instruction's points, `N` at a time.
    fn for_each_group<const N: usize>(
        &mut self,
        instruction: &Instruction<'_>,
        action: impl Fn(&mut Self, [Point; N], Span) -> Result<()>,
    ) -> Result<()> {
        let mut numbers = Numbers::new(instruction.body);
        loop {
            let start = numbers.at;
            let Some(first) = numbers.next() else { return Ok(()) };
            // A missing number becomes infinity, so it fails the range check below.
            let mut values = std::iter::once(first).chain(&mut numbers);
            let mut value = || values.next().unwrap_or(f64::INFINITY);
            let points: [Point; N] = std::array::from_fn(|_| Point::new(value(), value()));
            let span = instruction.span_of(start, numbers.at);
            if points.iter().all(|point| is_in_range(*point)) {
                action(self, points, span)?
            } else {
                self.pages.skipped.add(INVALID, span)
            }
        }
    }

    fn encoded_polyline(&mut self, instruction: &Instruction<'_>) -> Result<()> {
        let mut steps = PolylineDecoder::new(instruction.body);
        let mut start = 0;
        while let Some(step) = steps.next() {
            let span = instruction.span_of(std::mem::replace(&mut start, steps.at), steps.at);
            match step {
                PolylineItem::Pen(number) => self.select_pen(&[number])?,
                PolylineItem::Move { by, is_absolute, is_drawn } if is_in_range(by) => {
                    if is_drawn {
                        self.pen_down(span)
                    } else {
                        self.pen_up()?
                    }
                    self.move_to(self.resolve(by, is_absolute), span)?;
                    self.draw_symbol(span)?;
                }
                _ => self.pages.skipped.add(INVALID, span),
            }
        }
        Ok(())
    }

    fn select_pen(&mut self, values: &[f64]) -> Result<()> {
        self.flush_dot()?;
        self.pens.set(b"SP", values);
        Ok(())
    }

    fn pen_down(&mut self, span: Span) {
        if !std::mem::replace(&mut self.is_down, true) && self.polygon_mode.is_none() {
            self.pending_dot = Some((self.position, span));
        }
    }

    fn pen_up(&mut self) -> Result<()> {
        self.is_down = false;
        self.flush_dot()
    }

    fn flush_dot(&mut self) -> Result<()> {
        self.pending_dot.take().map_or(Ok(()), |(at, span)| self.draw(Shape::Dot(at, None), Style::Solid, span))
    }

    /// Converts an absolute or relative point in user units to an absolute point in plotter units.
    fn resolve(&self, point: Point, is_absolute: bool) -> Point {
        let to_plotter = self.coordinates.to_plotter();
        if is_absolute { to_plotter.apply(point) } else { self.position + point * to_plotter.scale }
    }

    fn move_to(&mut self, to: Point, span: Span) -> Result<()> {
        let from = self.position;
        self.position = to;
        self.line_start = to;
        if self.polygon_mode.is_some() && (!self.is_down || self.polygon.start.is_none()) {
            self.polygon.close(from, false, span)?;
            self.polygon.start = Some(to);
        } else if self.is_down && self.polygon_mode.is_none() && self.line_type.draws_only_end_points() {
            self.draw(Shape::Dot(to, None), Style::Solid, span)?;
        } else if self.is_down && from != to {
            self.draw_edge(Shape::Line(from, to), span)?;
        }
        Ok(())
    }

    /// Draws with the current line type. In polygon mode, adds the shape to the polygon instead.
    fn draw_edge(&mut self, shape: Shape, span: Span) -> Result<()> {
        match self.polygon_mode {
            Some(_) => self.polygon.add(Edge { shape, is_drawn: true, span }),
            None => self.draw(shape, self.line_type.style(), span),
        }
    }

    fn pen(&self, style: Style) -> Option<Pen> {
        let dashes = (style != Style::Solid).then(|| self.line_type.dashes(self.coordinates.span().length())).flatten();
        let ink = Ink { dashes, ..self.pens.ink()? };
        let colour = Some(ink_to_light(ink.colour));
        let clip = self.coordinates.clip();
        Some(Pen { colour, style, clip, ink: Some(Arc::new(ink)), ..Pen::default() })
    }

    fn draw(&mut self, shape: Shape, style: Style, span: Span) -> Result<()> {
        self.pending_dot = None;
        let Some(pen) = self.pen(style) else { return Ok(()) };
        self.record_page_layout();
        self.pages.draw(self.coordinates.on_paper(shape), &pen, span)
    }
}

fn is_in_range(point: Point) -> bool {
    point.abs().cmple(Point::splat(MAX_NUMBER)).all()
}
