//! `MACHINE vt11`: DEC's display processor, as in the GT40, GT42 and GT44.
//!
//! There is no PDP-11 here. In its place, a simple host makes the calls, and resumes at once after a hit of the pen.

mod encoder;
mod font;
mod graphics;
mod instruction;
#[cfg(test)]
mod tests;

use self::encoder::Vt11Instructions;
use self::graphics::{Graphics, POINT_TIME};
use self::instruction::{Instruction, Mode, ModeWord, StatusA, after};
use super::address::{ByteAddress, WordAddress};
use super::assembler::{Assembly, assemble};
use super::beam::Beam;
use super::common::{GridEncoder, Steps, TEN_BIT_VIEW};
use super::fault::Fault;
use super::memory::Memory;
use super::processor::{Disassembly, Flow, Processor, Register};
use super::spec::{ByteOrder, Radix, Spec};
use crate::base::diagnostic::Result;
use crate::base::geometry::Point;
use crate::base::units::Seconds;
use crate::model::display_list::DisplayList;
use crate::model::setup::Setup;

const CONTROL_TIME: Seconds = Seconds::micros(2.0);
const MAINS_PERIOD: Seconds = Seconds(1.0 / 60.0);
/// The words below the PDP-11's page of device registers.
const ROOM: usize = 0o160000 / 2;

const SPEC: Spec = Spec {
    memory_words: 1 << 15,
    // The host keeps the stack, so the number is ours.
    stack_depth: 32,
    radix: Radix::Octal,
    address_step: 2,
    base: ByteAddress(0),
    byte_order: ByteOrder::LowFirst,
    view: Some(TEN_BIT_VIEW),
    is_centred: false,
    not_loaded_hint: "a ROM or another part of the memory is probably missing: add it like `--load more.bin@0o2000`. \
        Check --start too, and add --no-calls if the program does not use DSTOP for subroutines",
    ending_hint: "a frame ends with a stop, such as 172000, or with a DJMP to its start",
};

#[derive(Clone, Default)]
pub struct Vt11 {
    /// Whether the host follows DEC's convention for subroutines.
    has_calls: bool,
    start: WordAddress,
    /// The display program counter.
    counter: WordAddress,
    mode: Mode,
    graph_step: i32,
    graphics: Graphics,
    /// The host's.
    stack: Vec<WordAddress>,
    /// When the list first waited for the mains. That wait ends at once, and the refresh pays for it at its end.
    mains_tick: Option<Seconds>,
    /// The last hit of the pen, and the program counter that the host read then.
    hit: Option<(Steps, WordAddress)>,
}

impl Processor for Vt11 {
    fn step(&mut self, memory: &Memory, beam: &mut dyn Beam) -> Result<Flow, Fault> {
        let (instruction, length) = Instruction::decode(memory, self.counter, self.mode, self.has_calls)?;
        self.counter = after(self.counter, length);
        let flow = self.execute(instruction, beam)?;
        if let Some(place) = self.graphics.hit.take() {
            self.hit = Some((place, self.counter));
        }
        if flow == Flow::End && self.mains_tick.is_some() {
            self.wait_for_mains(Seconds::ZERO, beam);
        }
        Ok(flow)
    }

    fn spec(&self) -> &Spec {
        &SPEC
    }

    fn duplicate(&self) -> Box<dyn Processor> {
        Box::new(self.clone())
    }

    fn reset(&mut self, start: WordAddress) {
        let graphics = Graphics { intensity: 4, ..Graphics::default() };
        *self = Self { has_calls: self.has_calls, start, counter: start, graphics, ..Self::default() };
    }

    fn counter(&self) -> WordAddress {
        self.counter
    }

    fn position(&self) -> Point {
        self.graphics.position.point()
    }

    fn stack(&self) -> Vec<WordAddress> {
        self.stack.clone()
    }

    fn registers(&self) -> Vec<Register> {
        let Graphics { intensity, line_type, blinks, italics, pen_interrupts, .. } = self.graphics;
        let switch = |is_on| if is_on { "on" } else { "off" };
        let hit = self.hit.map(|(at, counter)| format!("hit {} {} before {}", at.x, at.y, SPEC.address(counter)));
        vec![
            Register::new("mode", self.mode),
            Register::new("intensity", intensity),
            Register::new("line type", line_type),
            Register::new("blink", switch(blinks)),
            Register::new("italics", switch(italics)),
            Register::new("graph step", self.graph_step),
            Register::new("light pen", hit.as_deref().unwrap_or(switch(pen_interrupts))),
        ]
    }

    fn disassemble(&self, memory: &Memory) -> Result<Disassembly, Fault> {
        let (instruction, length) = Instruction::decode(memory, self.counter, self.mode, self.has_calls)?;
        let target = if let Instruction::Jump(to) | Instruction::Call(_, to) = instruction { Some(to) } else { None };
        Ok(Disassembly { length, text: instruction.to_string(), target })
    }

    fn assemble(&mut self, list: &DisplayList, setup: &Setup) -> Result<Assembly> {
        let assembly =
            assemble(GridEncoder::new(Vt11Instructions::default(), &SPEC, setup.screen), &SPEC, ROOM, list, setup)?;
        self.has_calls = !assembly.layout.names.is_empty();
        Ok(assembly)
    }

    fn may_read_light_pen(&self, memory: &Memory) -> bool {
        let decode = |address| Instruction::decode(memory, address, Mode::Char, false);
        let enables_pen = |instruction| {
            matches!(instruction, Ok((Instruction::SetMode(ModeWord { pen_interrupts: Some(true), .. }), _)))
        };
        memory.loaded().any(|(address, _)| enables_pen(decode(address)))
    }

    fn configure(&mut self, name: &str, value: &str) -> Result<(), String> {
        if name == "calls" {
            self.has_calls = match value.to_lowercase().as_str() {
                "yes" => true,
                "no" => false,
                _ => return Err("`calls` is `yes` or `no`".to_owned()),
            };
        }
        Ok(())
    }

    fn configuration(&self) -> Vec<(&'static str, String)> {
        if self.has_calls { vec![("calls", "yes".to_owned())] } else { Vec::new() }
    }
}

impl Vt11 {
    #[inline]
    fn execute(&mut self, instruction: Instruction, beam: &mut dyn Beam) -> Result<Flow, Fault> {
        let graphics = &mut self.graphics;
        let here = graphics.position;
        match instruction {
            Instruction::Vector { delta, is_lit } => graphics.vector(delta, is_lit, beam),
            Instruction::Point { at, is_lit } => graphics.point(at, is_lit, POINT_TIME, beam),
            Instruction::RelativePoint { delta, is_lit } => {
                graphics.point(here + delta, is_lit, Graphics::vector_time(delta), beam);
            }
            Instruction::GraphX(x) => graphics.point(Steps::new(x, here.y + self.graph_step), true, POINT_TIME, beam),
            Instruction::GraphY(y) => graphics.point(Steps::new(here.x + self.graph_step, y), true, POINT_TIME, beam),
            Instruction::Characters(codes) => codes.into_iter().try_for_each(|code| graphics.character(code, beam))?,
            control => return self.control(control, beam),
        }
        Ok(Flow::Next)
    }

    #[inline]
    fn control(&mut self, instruction: Instruction, beam: &mut dyn Beam) -> Result<Flow, Fault> {
        self.graphics.wait(CONTROL_TIME, beam);
        match instruction {
            Instruction::SetMode(word) => self.set_mode(word),
            Instruction::StatusB(Some(step)) => self.graph_step = step.into(),
            Instruction::StatusA(status) => {
                self.set_status(status, beam);
                if status.stops {
                    return Ok(Flow::End);
                }
            }
            Instruction::Jump(to) => {
                self.counter = to;
                return Ok(if to == self.start { Flow::End } else { Flow::Jump });
            }
            Instruction::Call(status, subroutine) => {
                self.set_status(status, beam);
                if self.stack.len() == SPEC.stack_depth {
                    return Err(Fault::StackOverflow);
                }
                self.stack.push(std::mem::replace(&mut self.counter, subroutine));
                return Ok(Flow::Call);
            }
            Instruction::Return(status) => {
                self.set_status(status, beam);
                let Some(address) = self.stack.pop() else {
                    // The display stays stopped, with its counter at the 0 that the host has read.
                    self.counter = after(self.counter, SPEC.memory_words - 1);
                    return Ok(Flow::End);
                };
                self.counter = address;
                return Ok(Flow::Return);
            }
            _ => {}
        }
        Ok(Flow::Next)
    }

    #[inline]
    fn set_mode(&mut self, word: ModeWord) {
        let graphics = &mut self.graphics;
        self.mode = word.mode;
        graphics.is_shifted_out = false;
        graphics.intensity = word.intensity.unwrap_or(graphics.intensity);
        graphics.pen_interrupts = word.pen_interrupts.unwrap_or(graphics.pen_interrupts);
        graphics.blinks = word.blinks.unwrap_or(graphics.blinks);
        graphics.line_type = word.line_type.unwrap_or(graphics.line_type);
    }

    fn set_status(&mut self, status: StatusA, beam: &mut dyn Beam) {
        self.graphics.brightens_hits = status.brightens_hits.unwrap_or(self.graphics.brightens_hits);
        self.graphics.italics = status.italics.unwrap_or(self.graphics.italics);
        if status.waits_for_mains {
            let first = *self.mains_tick.get_or_insert(self.graphics.clock);
            self.wait_for_mains(first, beam);
        }
    }

    /// Waits until a whole number of periods has passed `since`.
    fn wait_for_mains(&mut self, since: Seconds, beam: &mut dyn Beam) {
        /// Rounding must not make a refresh late.
        const MARGIN: Seconds = Seconds(1e-12);
        let elapsed = self.graphics.clock - since;
        self.graphics
            .wait((MAINS_PERIOD * (elapsed / MAINS_PERIOD).ceil() - elapsed - MARGIN).max(Seconds::ZERO), beam);
    }
}
