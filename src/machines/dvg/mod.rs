//! `MACHINE dvg`: Atari's Digital Vector Generator, as in Asteroids and Lunar Lander.

mod encoder;
mod instruction;
mod multiplier;
#[cfg(test)]
mod tests;

use self::encoder::DvgInstructions;
use self::instruction::{Instruction, SHORT_UNIT};
use self::multiplier::Ramp;
use super::address::{ByteAddress, WordAddress};
use super::assembler::{Assembly, assemble};
use super::beam::{Beam, Sweep};
use super::common::{GridEncoder, ReturnRing, Steps, TEN_BIT_VIEW, exposure, is_on_screen, wrapped};
use super::fault::Fault;
use super::memory::Memory;
use super::processor::{Disassembly, Flow, Processor, Register};
use super::spec::{ByteOrder, Radix, Spec};
use crate::base::diagnostic::Result;
use crate::base::geometry::Point;
use crate::base::units::Seconds;
use crate::model::display_list::DisplayList;
use crate::model::setup::Setup;

const TICK: Seconds = Seconds::micros(1.0 / 1.512);
/// Atari's vectors move from 0.5 to 1 unit in a tick. One of this speed has the usual brightness.
const USUAL_UNITS_PER_TICK: f64 = 0.75;
const MAX_INTENSITY: u16 = 15;

const SPEC: Spec = Spec {
    memory_words: 1 << 12,
    stack_depth: ReturnRing::SIZE,
    radix: Radix::Hexadecimal,
    address_step: 1,
    base: ByteAddress(0x4000),
    byte_order: ByteOrder::LowFirst,
    view: Some(TEN_BIT_VIEW),
    is_centred: true,
    not_loaded_hint: "the ROM is probably missing: add it like `--load rom.bin@0x5000`. That is its address in \
        Asteroids; in Asteroids Deluxe and Lunar Lander, it is 0x4800",
    ending_hint: "a frame ends with HALT, which is B000",
};

#[derive(Clone, Default)]
pub struct Dvg {
    /// The program counter.
    counter: WordAddress,
    /// From −2048 to 2047.
    position: Steps,
    global_scale: u16,
    stack: ReturnRing,
    has_started: bool,
}

impl Processor for Dvg {
    fn step(&mut self, memory: &Memory, beam: &mut dyn Beam) -> Result<Flow, Fault> {
        let instruction = Instruction::decode(|| self.fetch(memory))?;
        let starting = u32::from(!std::mem::replace(&mut self.has_started, true));
        let time = TICK * f64::from(starting + instruction.ticks());
        if !matches!(instruction, Instruction::Labs { .. }) {
            beam.wait(time);
        }
        match instruction {
            Instruction::Vctr { scale, delta, intensity } => self.vector(scale, delta, intensity, beam),
            Instruction::Svec { scale, delta, intensity } => self.vector(scale, delta * SHORT_UNIT, intensity, beam),
            Instruction::Labs { position, scale } => {
                beam.sweep(Sweep::blank(self.position.point(), wrapped(position).point(), time));
                self.position = wrapped(position);
                self.global_scale = scale;
            }
            Instruction::Halt => return Ok(Flow::End),
            Instruction::Jsrl(subroutine) => return self.stack.call(&mut self.counter, subroutine),
            Instruction::Rtsl => return self.stack.return_from_call(&mut self.counter),
            Instruction::Jmpl(to) => {
                self.counter = to;
                return Ok(Flow::Jump);
            }
        }
        Ok(Flow::Next)
    }

    fn spec(&self) -> &Spec {
        &SPEC
    }

    fn duplicate(&self) -> Box<dyn Processor> {
        Box::new(self.clone())
    }

    fn reset(&mut self, start: WordAddress) {
        *self = Self { counter: start, ..Self::default() };
    }

    fn counter(&self) -> WordAddress {
        self.counter
    }

    fn position(&self) -> Point {
        self.position.map(|counter| counter & 0xFFF).point()
    }

    fn stack(&self) -> Vec<WordAddress> {
        self.stack.waiting()
    }

    fn registers(&self) -> Vec<Register> {
        vec![Register::new("global scale", self.global_scale)]
    }

    fn disassemble(&self, memory: &Memory) -> Result<Disassembly, Fault> {
        let mut reader = self.clone();
        let instruction = Instruction::decode(|| reader.fetch(memory))?;
        let length = if matches!(instruction, Instruction::Vctr { .. } | Instruction::Labs { .. }) { 2 } else { 1 };
        let target = if let Instruction::Jsrl(to) | Instruction::Jmpl(to) = instruction { Some(to) } else { None };
        Ok(Disassembly { length, text: instruction.to_string(), target })
    }

    fn assemble(&mut self, list: &DisplayList, setup: &Setup) -> Result<Assembly> {
        let encoder = GridEncoder::new(DvgInstructions::default(), &SPEC, setup.screen);
        assemble(encoder, &SPEC, SPEC.memory_words, list, setup)
    }
}

impl Dvg {
    #[inline]
    fn fetch(&mut self, memory: &Memory) -> Result<u16, Fault> {
        let word = memory.fetch(self.counter)?;
        self.counter = WordAddress((self.counter.0 + 1) % SPEC.memory_words as u32);
        Ok(word)
    }

    /// The time depends on the scale, and not on the length.
    #[inline]
    fn vector(&mut self, scale: u16, delta: Steps, intensity: u16, beam: &mut dyn Beam) {
        let scale = (scale + self.global_scale) % 16;
        let ramp = Ramp { from: self.position, delta, ticks: if scale <= 9 { 2 << scale } else { 0 } };
        let end = ramp.end();
        self.position = wrapped(end);
        if intensity == 0 || is_on_screen(ramp.from) && is_on_screen(end) {
            beam.sweep(sweep(ramp.from, end, ramp.ticks, intensity));
        } else {
            cut_vector(ramp, intensity, beam);
        }
    }
}

/// The beam is dark while the counters are off the screen.
#[cold]
fn cut_vector(ramp: Ramp, intensity: u16, beam: &mut dyn Beam) {
    let (first, last) = ramp.on_screen().into_inner();
    if first >= last {
        return beam.sweep(sweep(ramp.from, ramp.end(), ramp.ticks, 0));
    }
    for (start, end, intensity) in [(0, first, 0), (first, last, intensity), (last, ramp.ticks, 0)] {
        if start < end {
            beam.sweep(sweep(ramp.after(start), ramp.after(end), end - start, intensity));
        }
    }
}

#[inline]
fn sweep(from: Steps, to: Steps, ticks: i32, intensity: u16) -> Sweep {
    let [from, to] = [from.point(), to.point()];
    Sweep {
        intensity: f32::from(intensity) / f32::from(MAX_INTENSITY),
        exposure: exposure(f64::from(ticks) * USUAL_UNITS_PER_TICK, from, to, TEN_BIT_VIEW),
        ..Sweep::blank(from, to, TICK * f64::from(ticks))
    }
}
