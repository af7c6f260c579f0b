//! Turns shapes into vectors between the points of a grid.
//!
//! Every corner is rounded from its true place, and every vector is exact, so errors of rounding never add up.

use super::Steps;
use super::letters::{Letter, letters};
use crate::base::geometry::{Point, Rect};
use crate::base::units::{Seconds, Size};
use crate::machines::assembler::{Addressing, Code, Encoder, Target, straight_lines};
use crate::machines::spec::Spec;
use crate::model::display_list::{Dashes, Pen, Shape, Style};

/// The instructions of one machine. Positions are in its steps.
pub trait InstructionSet: Clone {
    const STORES_LETTERS: bool;

    /// The length of a step, in the machine's own units.
    fn step(&self) -> f64 {
        1.0
    }

    fn begin(&mut self, _code: &mut Code) {}

    fn select_pen(&mut self, pen: &Pen, code: &mut Code);

    /// Whether one instruction can draw this vector exactly.
    fn can_draw(&self, by: Steps) -> bool {
        by.longer() <= 1023
    }

    /// Whether the hardware can dash this vector.
    fn can_dash(&self, _style: Style, _by: Steps) -> bool {
        false
    }

    /// Whether it is better to reach a place without reference to the beam, which is this far from it.
    fn prefers_absolute(&self, distance: Steps) -> bool;

    /// Puts the beam at or near `to`, wherever it was. Returns where it is then.
    fn place(&mut self, to: Steps, code: &mut Code) -> Steps;

    /// With no style, the beam is off.
    fn vector(&mut self, by: Steps, style: Option<Style>, code: &mut Code);

    fn dot(&mut self, dwell: Option<Seconds>, code: &mut Code);

    fn call(&mut self, target: Target, code: &mut Code);

    fn return_from_call(&mut self, code: &mut Code);

    fn jump(&mut self, target: Target, code: &mut Code);

    fn end(&mut self, code: &mut Code);
}

#[derive(Clone)]
pub struct GridEncoder<I> {
    machine: I,
    screen: Size,
    /// The machine's own units in one screen unit.
    scale: f64,
    /// The part of the screen that the beam can reach, and the part of that which the pen's clip leaves.
    range: Rect,
    window: Rect,
    /// `None` at the start, where the last refresh has left the beam.
    position: Option<Steps>,
    is_lit: bool,
    style: Style,
    dashes: Option<Dashes>,
    /// The end of the path so far, and its length. Dashes go on from there.
    path: Option<(Point, f64)>,
}

impl<I: InstructionSet> GridEncoder<I> {
    pub fn new(machine: I, spec: &Spec, screen: Size) -> Self {
        let to_machine = spec.to_screen(screen).inverse();
        let reach = spec.view.map_or(Rect::EVERYWHERE, |view| view.grown(-0.5));
        let range = to_machine.apply_to_rect(Rect::of_grid(screen)).intersection(reach);
        Self {
            machine,
            screen,
            scale: to_machine.scale.x,
            range,
            window: range,
            position: None,
            is_lit: true,
            style: Style::Solid,
            dashes: None,
            path: None,
        }
    }

    fn nearest(&self, point: Point) -> Steps {
        Steps::nearest(self.range.nearest(point) / self.machine.step())
    }

    fn go_to(&mut self, to: Steps, addressing: Addressing, code: &mut Code) {
        let is_near = |from: Steps| addressing == Addressing::Relative || !self.machine.prefers_absolute(to - from);
        if !self.position.is_some_and(|from| from == to || is_near(from)) {
            self.position = Some(self.machine.place(to, code));
        }
        self.vector_to(to, None, code);
    }

    /// What one instruction cannot draw exactly is drawn in halves.
    fn vector_to(&mut self, to: Steps, style: Option<Style>, code: &mut Code) {
        let from = self.position.unwrap_or_default();
        if !self.machine.can_draw(to - from) {
            self.vector_to(from + (to - from) / 2, style, code);
            return self.vector_to(to, style, code);
        }
        if to != from {
            self.machine.vector(to - from, style, code);
        }
        self.position = Some(to);
    }

    fn dot(&mut self, at: Point, dwell: Option<Seconds>, addressing: Addressing, code: &mut Code) {
        self.go_to(self.nearest(at), addressing, code);
        self.machine.dot(dwell, code);
    }

    /// Returns false if the line is too short to draw.
    fn line(&mut self, from: Point, to: Point, addressing: Addressing, code: &mut Code) -> bool {
        let by = self.nearest(to) - self.nearest(from);
        let distance = self.path.filter(|(end, _)| *end == from).map_or(0.0, |(_, length)| length);
        self.path = Some((to, distance + from.distance(to)));
        match self.dashes {
            Some(dashes) if !self.machine.can_dash(self.style, by) => {
                dashes.lit_parts(distance, from.distance(to), |start, end| {
                    self.stroke([from.lerp(to, start), from.lerp(to, end)], Style::Solid, addressing, code);
                });
            }
            _ => self.stroke([from, to], self.style, addressing, code),
        }
        by != Steps::ZERO
    }

    fn stroke(&mut self, ends: [Point; 2], style: Style, addressing: Addressing, code: &mut Code) {
        let [from, to] = ends.map(|end| self.nearest(end));
        if from != to {
            self.go_to(from, addressing, code);
            self.vector_to(to, Some(style), code);
        }
    }

    /// A contour that rounds to nothing becomes a dot.
    fn outline(&mut self, shape: &Shape, addressing: Addressing, code: &mut Code) {
        let dwell = if let Shape::Dot(_, dwell) = shape { *dwell } else { None };
        let mut last_end = None;
        let mut is_drawn = true;
        // A line on the screen's edge must stay, although it may be up to half a step out of reach.
        let window = if self.window == self.range { self.range.grown(0.5 + self.scale) } else { self.window };
        straight_lines(shape, window, |from, to| {
            if last_end != Some(from) {
                if let Some(end) = last_end
                    && !is_drawn
                {
                    self.dot(end, dwell, addressing, code);
                }
                is_drawn = false;
            }
            is_drawn |= self.line(from, to, addressing, code);
            last_end = Some(to);
        });
        if let Some(end) = last_end
            && !is_drawn
        {
            self.dot(end, dwell, addressing, code);
        }
    }

    fn letter(&mut self, letter: &Letter, addressing: Addressing, code: &mut Code) {
        self.go_to(letter.origin, addressing, code);
        let subroutine = code.subroutine(&format!("\"{}\"", letter.character), |code| {
            for stroke in &letter.strokes {
                for (index, corner) in stroke.iter().enumerate() {
                    self.vector_to(letter.origin + *corner, (index > 0).then_some(Style::Solid), code);
                }
                if stroke.len() == 1 {
                    self.machine.dot(None, code);
                }
            }
            self.vector_to(letter.origin + letter.advance, None, code);
            self.machine.return_from_call(code);
        });
        self.machine.call(subroutine, code);
    }

    /// A letter that is cut or dashed has no words to share.
    fn can_store_letters_of(&self, shape: &Shape) -> bool {
        let bounds = shape.bounds();
        I::STORES_LETTERS
            && self.dashes.is_none()
            && self.window.contains(bounds.min)
            && self.window.contains(bounds.max)
    }
}

impl<I: InstructionSet> Encoder for GridEncoder<I> {
    fn begin(&mut self, code: &mut Code) {
        self.machine.begin(code);
    }

    fn select_pen(&mut self, pen: &Pen, code: &mut Code) {
        self.is_lit = pen.intensity > 0.0 && pen.colour.is_none_or(|colour| colour.strongest() > 0.0);
        self.window = pen.clip.map_or(self.range, |clip| clip.intersection(self.range));
        self.style = pen.style;
        self.dashes = Dashes::of(pen, self.screen).map(|dashes| dashes.scaled(self.scale));
        if pen.is_wide() {
            code.warn("this machine cannot show wide lines", "it draws every line as thin as it can");
        }
        if self.is_lit {
            self.machine.select_pen(pen, code);
        }
    }

    fn move_to(&mut self, to: Point, addressing: Addressing, code: &mut Code) {
        self.go_to(self.nearest(to), addressing, code);
    }

    fn draw(&mut self, shape: &Shape, addressing: Addressing, code: &mut Code) {
        match shape.beam_path() {
            Shape::Erase => {
                code.warn("this machine cannot erase a storage tube", "it draws its whole list in each refresh")
            }
            _ if !self.is_lit => {}
            path @ Shape::Figure(figure) if !figure.lettering.is_empty() && self.can_store_letters_of(path) => {
                for row in &figure.lettering {
                    for (index, letter) in letters(row, self.machine.step()).enumerate() {
                        self.letter(&letter, if index == 0 { addressing } else { Addressing::Relative }, code);
                    }
                }
            }
            path => self.outline(path, addressing, code),
        }
    }

    fn call(&mut self, target: Target, code: &mut Code) {
        self.machine.call(target, code);
    }

    fn return_from_call(&mut self, code: &mut Code) {
        self.machine.return_from_call(code);
    }

    fn jump(&mut self, target: Target, code: &mut Code) {
        self.machine.jump(target, code);
    }

    fn end(&mut self, code: &mut Code) {
        self.machine.end(code);
    }

    fn own_stack_depth(&self) -> usize {
        I::STORES_LETTERS.into()
    }
}
