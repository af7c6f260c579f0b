//! `MACHINE textbook`: a display processor that fits on one slide.

mod attributes;
mod characters;
mod dashes;
mod encoder;
mod instruction;
mod position;

use self::attributes::Attributes;
use self::encoder::TextbookEncoder;
use self::instruction::Instruction;
use self::position::Position;
use super::address::{ByteAddress, WordAddress};
use super::assembler::{Assembly, assemble};
use super::beam::Beam;
use super::fault::Fault;
use super::memory::Memory;
use super::processor::{Disassembly, Flow, Processor, Register};
use super::spec::{ByteOrder, Radix, Spec};
use crate::base::diagnostic::Result;
use crate::base::geometry::{Conic, Point, Vector};
use crate::base::units::Seconds;
use crate::model::display_list::{DisplayList, Shape};
use crate::model::setup::Setup;

/// The time to read one word: a cycle of a core memory.
const FETCH_TIME: Seconds = Seconds::micros(1.0);

const SPEC: Spec = Spec {
    memory_words: 1 << 16,
    stack_depth: 16,
    radix: Radix::Hexadecimal,
    address_step: 1,
    base: ByteAddress(0),
    byte_order: ByteOrder::LowFirst,
    view: None,
    is_centred: true,
    not_loaded_hint: "check the address in each CALL and JUMP, and end the display file with a JUMP to its start: 0022 0000",
    ending_hint: "a refresh ends with a JUMP to the start of the display file: 0022 0000",
};

#[derive(Clone, Default)]
pub struct Textbook {
    /// Where the display file starts.
    start: WordAddress,
    /// The program counter.
    counter: WordAddress,
    position: Position,
    attributes: Attributes,
    stack: Vec<WordAddress>,
}

impl Processor for Textbook {
    fn step(&mut self, memory: &Memory, beam: &mut dyn Beam) -> Result<Flow, Fault> {
        let address = self.counter;
        let opcode = self.fetch(memory)?;
        let instruction = Instruction::decode(opcode, || self.fetch(memory))?;
        beam.wait(FETCH_TIME * f64::from(self.counter.0 - address.0));
        self.execute(instruction, beam)
    }

    fn spec(&self) -> &Spec {
        &SPEC
    }

    fn duplicate(&self) -> Box<dyn Processor> {
        Box::new(self.clone())
    }

    fn reset(&mut self, start: WordAddress) {
        *self = Self { start, counter: start, ..Self::default() };
    }

    fn counter(&self) -> WordAddress {
        self.counter
    }

    fn position(&self) -> Point {
        self.position.point()
    }

    fn stack(&self) -> Vec<WordAddress> {
        self.stack.clone()
    }

    fn registers(&self) -> Vec<Register> {
        let Attributes { intensity, colour, style, width, font, .. } = self.attributes;
        let registers = [
            ("intensity", Instruction::Intensity(intensity)),
            ("color", Instruction::Color(colour)),
            ("style", Instruction::Style(style)),
            ("width", Instruction::Width(width)),
            ("font", Instruction::Font(font)),
        ];
        let operands = |setter: Instruction| setter.to_string().split_once(' ').unwrap_or_default().1.to_owned();
        registers.into_iter().map(|(name, setter)| Register::new(name, operands(setter))).collect()
    }

    fn disassemble(&self, memory: &Memory) -> Result<Disassembly, Fault> {
        let mut reader = Self { counter: self.counter, ..Self::default() };
        let instruction = Instruction::decode(reader.fetch(memory)?, || reader.fetch(memory))?;
        let target = if let Instruction::Call(to) | Instruction::Jump(to) = instruction { Some(to) } else { None };
        Ok(Disassembly { length: reader.counter.index() - self.counter.index(), text: instruction.to_string(), target })
    }

    fn assemble(&mut self, list: &DisplayList, setup: &Setup) -> Result<Assembly> {
        assemble(TextbookEncoder::new(setup.screen), &SPEC, SPEC.memory_words, list, setup)
    }
}

impl Textbook {
    #[inline]
    fn fetch(&mut self, memory: &Memory) -> Result<u16, Fault> {
        let word = memory.fetch(self.counter)?;
        self.counter = self.counter.plus(1);
        Ok(word)
    }

    #[inline]
    fn execute(&mut self, instruction: Instruction, beam: &mut dyn Beam) -> Result<Flow, Fault> {
        let here = self.position.point();
        match instruction {
            Instruction::Move(to) => self.move_to(to, beam),
            Instruction::Line(to) => self.line_to(to, beam),
            Instruction::RMove(by) => self.move_to(self.position + by, beam),
            Instruction::RLine(by) => self.line_to(self.position + by, beam),
            Instruction::Point => beam.draw(Shape::Dot(here, self.attributes.dwell.time())),
            Instruction::Circle(radius) => beam.draw(Shape::conic(Conic::ellipse(here, Vector::splat(radius.into())))),
            Instruction::Text(text) => {
                let (strokes, advance) = characters::generate(&text, self.attributes.font, self.position);
                beam.draw(strokes);
                self.position = self.position + advance;
            }
            Instruction::Erase => beam.draw(Shape::Erase),
            Instruction::Intensity(intensity) => self.set(Attributes { intensity, ..self.attributes }, beam),
            Instruction::Color(colour) => self.set(Attributes { colour, ..self.attributes }, beam),
            Instruction::Style(style) => self.set(Attributes { style, ..self.attributes }, beam),
            Instruction::Width(width) => self.set(Attributes { width, ..self.attributes }, beam),
            Instruction::Store(stores) => self.set(Attributes { stores, ..self.attributes }, beam),
            Instruction::Font(font) => self.attributes.font = font,
            Instruction::Dwell(dwell) => self.attributes.dwell = dwell,
            Instruction::Call(subroutine) => {
                if self.stack.len() == SPEC.stack_depth {
                    return Err(Fault::StackOverflow);
                }
                self.stack.push(self.counter);
                self.counter = subroutine;
                return Ok(Flow::Call);
            }
            Instruction::Return => {
                self.counter = self.stack.pop().ok_or(Fault::StackEmpty)?;
                return Ok(Flow::Return);
            }
            Instruction::Jump(to) => {
                self.counter = to;
                return Ok(if to == self.start { Flow::End } else { Flow::Jump });
            }
        }
        Ok(Flow::Next)
    }

    #[inline]
    fn move_to(&mut self, to: Position, beam: &mut dyn Beam) {
        beam.draw(Shape::Move(to.point()));
        self.position = to;
    }

    #[inline]
    fn line_to(&mut self, to: Position, beam: &mut dyn Beam) {
        beam.draw(Shape::Line(self.position.point(), to.point()));
        self.position = to;
    }

    fn set(&mut self, attributes: Attributes, beam: &mut dyn Beam) {
        self.attributes = attributes;
        beam.select_pen(&attributes.pen());
    }
}
