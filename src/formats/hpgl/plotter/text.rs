//! The instructions that draw labels, symbols and ticks.

use super::Plotter;
use crate::base::diagnostic::{Result, Span};
use crate::base::geometry::{Point, Vector};
use crate::formats::hpgl::label_style::Axes;
use crate::formats::hpgl::marks;
use crate::formats::hpgl::scanner::Instruction;
use crate::formats::monospace;
use crate::model::display_list::{FigureKind, Shape, Style};

impl Plotter {
    fn label_axes(&self) -> Axes {
        self.label_style.axes(&self.coordinates)
    }

    fn draw_glyph(&mut self, letter: char, origin: Point, axes: &Axes, span: Span) -> Result<()> {
        let shape = self.pens.ink().and_then(|_| monospace::character(letter, origin, axes.cell, axes.slanted_up));
        shape.map_or(Ok(()), |shape| self.draw(shape, Style::Solid, span))
    }

    /// `LB`: draws a label.
    pub(super) fn label(&mut self, instruction: &Instruction<'_>) -> Result<()> {
        self.label_style.buffer(instruction.body, instruction.is_terminated);
        let text = self.label_style.decode(instruction.body, instruction.is_terminated);
        self.draw_text(&text, |start, end| instruction.span_of(start, end))
    }

    /// `PB`: draws the label of the last `BL` or `LB`.
    pub(super) fn print_buffer(&mut self, span: Span) -> Result<()> {
        let text = self.label_style.decode_buffer();
        self.draw_text(&text, |_, _| span)
    }

    /// Each character has its length in bytes, and `span_of` gives the span of a range of them.
    fn draw_text(&mut self, text: &[(char, u8)], span_of: impl Fn(usize, usize) -> Span) -> Result<()> {
        let axes = self.label_axes();
        let mut at = 0;
        for line in text.split_inclusive(|(letter, _)| *letter == '\r') {
            let cells: f64 = line.iter().map(|(letter, _)| advance_in_cells(*letter)).sum();
            let start = self.position;
            let offset = self.label_style.offset(&axes, cells);
            for &(letter, bytes) in line {
                let end = at + usize::from(bytes);
                if letter == '\n' {
                    self.feed_lines(1.0, &axes);
                } else if advance_in_cells(letter) > 0.0 {
                    self.draw_glyph(letter, self.position + offset, &axes, span_of(at, end))?;
                }
                self.position += axes.advance * advance_in_cells(letter);
                at = end;
            }
            // Only a left-aligned label leaves the pen at its end.
            if line.ends_with(&[('\r', 1)]) {
                self.position = self.line_start;
            } else if !self.label_style.is_left_aligned() {
                self.position = start;
            }
        }
        Ok(())
    }

    /// `CP`: moves by character cells, or to the start of the next line.
    pub(super) fn move_by_cells(&mut self, cells: Option<Vector>) {
        let axes = self.label_axes();
        self.position = cells.map_or(self.line_start, |cells| self.position + axes.advance * cells.x);
        self.feed_lines(cells.map_or(1.0, |cells| -cells.y), &axes);
    }

    fn feed_lines(&mut self, lines: f64, axes: &Axes) {
        self.position += axes.line_feed * lines;
        self.line_start += axes.line_feed * lines;
    }

    /// `XT` and `YT`: draws a tick through the pen's position, along `axis`.
    pub(super) fn tick(&mut self, axis: Vector, span: Span) -> Result<()> {
        let [forwards, back] = self.marks.tick;
        let unit = axis * self.coordinates.span() / 100.0;
        self.draw(Shape::Line(self.position - unit * back, self.position + unit * forwards), Style::Solid, span)
    }

    /// Draws the symbol of `SM`, if there is one, centred on the pen.
    pub(super) fn draw_symbol(&mut self, span: Span) -> Result<()> {
        let Some(symbol) = self.marks.symbol else { return Ok(()) };
        let axes = self.label_axes();
        self.draw_glyph(
            symbol,
            self.position - (axes.cell * monospace::GLYPH_WIDTH + axes.slanted_up) / 2.0,
            &axes,
            span,
        )
    }

    /// `UC`: draws a user-defined character.
    pub(super) fn user_character(&mut self, instruction: &Instruction<'_>) -> Result<()> {
        let axes = self.label_axes();
        let strokes = marks::user_character(instruction.body, self.position, &axes);
        self.position += axes.advance;
        if strokes.is_empty() {
            Ok(())
        } else {
            self.draw(Shape::figure(FigureKind::Text, strokes), Style::Solid, instruction.span)
        }
    }
}

fn advance_in_cells(letter: char) -> f64 {
    match letter {
        '\x08' => -1.0,
        _ if letter.is_control() => 0.0,
        _ => 1.0,
    }
}
