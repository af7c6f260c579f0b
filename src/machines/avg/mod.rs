//! Atari's Analog Vector Generator, as in Battlezone, Tempest and Star Wars.

mod encoder;
mod game;
mod instruction;
mod palette;
#[cfg(test)]
mod tests;

use self::encoder::AvgInstructions;
pub use self::game::Game;
use self::game::{Corner, Status};
use self::instruction::Instruction;
pub use self::palette::Palette;
use self::palette::three_bit_colour;
use super::address::{ByteAddress, WordAddress};
use super::assembler::{Assembly, assemble};
use super::beam::{Beam, Sweep};
use super::common::{GridEncoder, ReturnRing, Steps, exposure, part_inside, sweep_in_parts};
use super::fault::Fault;
use super::memory::Memory;
use super::processor::{Disassembly, Flow, Processor, Register, write_bytes};
use super::spec::Spec;
use crate::base::diagnostic::Result;
use crate::base::geometry::{Point, Rect};
use crate::base::units::Seconds;
use crate::model::display_list::{Colour, DisplayList};
use crate::model::setup::Setup;

const CLOCK: Seconds = Seconds::micros(1.0 / 12.096);
/// A vector takes from 8 to 16 clocks for a unit, if `l` is 0. One of this speed has the usual brightness.
const USUAL_UNITS_PER_CLOCK: f64 = 1.0 / 12.0;
/// The true time of a vector of no length is unknown. One clock would leave it invisible.
const MIN_DOT_EXPOSURE: f32 = 2.0;
/// The position is computed in this many parts of a unit.
const PARTS: f64 = 65_536.0;
const ADDRESS_MASK: u32 = 0x1FFF;

#[derive(Clone)]
pub struct Avg {
    game: Game,
    palette: Palette,
    start: WordAddress,
    /// The program counter.
    counter: WordAddress,
    /// From the centre. It is a whole number of [`PARTS`], so sums are exact.
    position: Point,
    binary_scale: u16,
    linear_scale: u16,
    intensity: u16,
    colour: u16,
    /// What `colour` shows. Before the first `STAT` it is white, so that a list with no colours can be seen.
    shown_colour: Option<Colour>,
    /// Battlezone has none until a corner is set.
    window: Option<Rect>,
    lights_outside: bool,
    stack: ReturnRing,
}

impl Processor for Avg {
    fn step(&mut self, memory: &Memory, beam: &mut dyn Beam) -> Result<Flow, Fault> {
        let instruction = Instruction::decode(|| self.fetch(memory))?;
        beam.wait(CLOCK * f64::from(instruction.clocks()));
        match instruction {
            Instruction::Vctr { delta, z } => self.vector(delta, 15, z, beam),
            Instruction::Svec { delta, z } => self.vector(delta * 128, 8, z, beam),
            Instruction::Stat(word) => self.set_status(self.game.status(word)),
            Instruction::Scal { binary, linear } => {
                self.binary_scale = binary;
                self.linear_scale = linear;
            }
            Instruction::Cntr(delta) => {
                let clocks = 1_u32 << 15_u32.saturating_sub(doublings(Steps::new(0, delta)));
                beam.sweep(Sweep::blank(self.position(), Point::ZERO, CLOCK * f64::from(clocks)));
                self.position = Point::ZERO;
            }
            Instruction::Halt => return Ok(Flow::End),
            Instruction::Jsrl(subroutine) => return self.stack.call(&mut self.counter, subroutine),
            Instruction::Rtsl => return self.stack.return_from_call(&mut self.counter),
            Instruction::Jmpl(to) => {
                self.counter = to;
                // Tempest never halts.
                return Ok(if to.0 == 0 || to == self.start { Flow::End } else { Flow::Jump });
            }
        }
        Ok(Flow::Next)
    }

    fn spec(&self) -> &Spec {
        self.game.spec()
    }

    fn duplicate(&self) -> Box<dyn Processor> {
        Box::new(self.clone())
    }

    fn reset(&mut self, start: WordAddress) {
        *self = Self { palette: self.palette, start, counter: start, ..Self::new(self.game) };
        if self.game == Game::Tempest {
            self.shown_colour = Some(self.palette.colour(0));
        }
    }

    fn counter(&self) -> WordAddress {
        self.counter
    }

    #[inline]
    fn position(&self) -> Point {
        self.position
    }

    fn stack(&self) -> Vec<WordAddress> {
        self.stack.waiting()
    }

    fn registers(&self) -> Vec<Register> {
        let corners = |Rect { min, max }| format!("{:.0} {:.0} {:.0} {:.0}", min.x, min.y, max.x, max.y);
        vec![
            Register::new("binary scale", self.binary_scale),
            Register::new("linear scale", self.linear_scale),
            Register::new("intensity", self.intensity),
            match self.game {
                Game::Battlezone => Register::new("window", self.window.map_or_else(|| "none".to_owned(), corners)),
                _ => Register::new("colour", self.colour),
            },
        ]
    }

    fn disassemble(&self, memory: &Memory) -> Result<Disassembly, Fault> {
        let mut reader = self.clone();
        let instruction = Instruction::decode(|| reader.fetch(memory))?;
        Ok(Disassembly {
            length: if matches!(instruction, Instruction::Vctr { .. }) { 2 } else { 1 },
            text: instruction.text(|word| self.game.status(word).describe()),
            target: if let Instruction::Jsrl(to) | Instruction::Jmpl(to) = instruction { Some(to) } else { None },
        })
    }

    fn assemble(&mut self, list: &DisplayList, setup: &Setup) -> Result<Assembly> {
        let spec = self.game.spec();
        let encoder = GridEncoder::new(AvgInstructions::new(self.game), spec, setup.screen);
        assemble(encoder, spec, spec.memory_words, list, setup)
    }

    fn configure(&mut self, name: &str, value: &str) -> Result<(), String> {
        if self.game == Game::Tempest && matches!(name, "colours" | "colors") {
            self.palette = Palette::parse(value)?;
        }
        Ok(())
    }

    fn configuration(&self) -> Vec<(&'static str, String)> {
        if self.game == Game::Tempest { vec![("colours", self.palette.to_string())] } else { Vec::new() }
    }

    fn load(&mut self, memory: &mut Memory, address: ByteAddress, bytes: &[u8]) -> Result<()> {
        let offset = address.0.checked_sub(Palette::ADDRESS.0);
        match offset.and_then(|offset| self.palette.0.get_mut(offset as usize..)?.get_mut(..bytes.len())) {
            Some(colours) if self.game == Game::Tempest => {
                colours.copy_from_slice(bytes);
                Ok(())
            }
            _ => write_bytes(self.game.spec(), memory, address, bytes),
        }
    }
}

impl Avg {
    pub fn new(game: Game) -> Self {
        Self {
            game,
            palette: Palette::default(),
            start: WordAddress(0),
            counter: WordAddress(0),
            position: Point::ZERO,
            binary_scale: 0,
            linear_scale: 0,
            intensity: 0,
            colour: 0,
            shown_colour: None,
            window: None,
            lights_outside: false,
            stack: ReturnRing::default(),
        }
    }

    #[inline]
    fn fetch(&mut self, memory: &Memory) -> Result<u16, Fault> {
        let word = memory.fetch(self.counter)?;
        self.counter = WordAddress((self.counter.0 + 1) & ADDRESS_MASK);
        Ok(word)
    }

    #[inline]
    fn set_status(&mut self, Status { intensity, colour, corner }: Status) {
        self.intensity = intensity.unwrap_or(self.intensity);
        if let Some(number) = colour {
            self.colour = number;
            self.shown_colour =
                Some(if self.game == Game::Tempest { self.palette.colour(number) } else { three_bit_colour(number) });
        }
        if let Some(Corner { is_upper_right, lights_outside }) = corner {
            let here = self.position();
            let window = self.window.get_or_insert(Rect::spanning(Point::ZERO, Point::ZERO));
            *(if is_upper_right { &mut window.max } else { &mut window.min }) = here;
            self.lights_outside = lights_outside;
        }
    }

    /// The deltas are doubled until they are large, and the time is halved as often. So all vectors have about one speed.
    #[inline]
    fn vector(&mut self, delta: Steps, timer_bits: u32, z: u16, beam: &mut dyn Beam) {
        let doublings = doublings(delta);
        let clocks = 1_i32 << timer_bits.saturating_sub(doublings + u32::from(self.binary_scale));
        // The converters see only the ten highest bits.
        let speed = delta.map(|delta| (delta << doublings >> 3) * i32::from(255 - self.linear_scale));
        let from = self.position();
        self.position +=
            Point::from([speed.x, speed.y].map(|speed| ((i64::from(speed) * i64::from(clocks)) >> 4) as f64 / PARTS));
        let to = self.position();
        let blank = Sweep::blank(from, to, CLOCK * f64::from(clocks));
        let intensity = self.game.brightness(z, self.intensity);
        if intensity == 0.0 {
            return beam.sweep(blank);
        }
        let view = self.game.spec().view.unwrap_or(Rect::EVERYWHERE);
        let exposure = exposure(f64::from(clocks) * USUAL_UNITS_PER_CLOCK, from, to, view);
        let exposure = if from == to { exposure.max(MIN_DOT_EXPOSURE) } else { exposure };
        let sweep = Sweep { intensity, colour: self.shown_colour, exposure, ..blank };
        match self.window {
            Some(window) if self.lights_outside => {
                let inside = part_inside(from, to, window).unwrap_or(1.0..1.0);
                sweep_in_parts(sweep, [(0.0..inside.start, intensity), (inside.end..1.0, intensity)], beam);
            }
            Some(window) if !window.contains(from) || !window.contains(to) => {
                sweep_in_parts(sweep, part_inside(from, to, window).map(|inside| (inside, intensity)), beam);
            }
            _ => beam.sweep(sweep),
        }
    }
}

/// How often both deltas are doubled before one is outside −2048 to 2047.
#[inline]
fn doublings(delta: Steps) -> u32 {
    const MAX_DOUBLINGS: u32 = 16;
    if delta == Steps::ZERO {
        return MAX_DOUBLINGS;
    }
    // The bits that differ from the sign. A negative number with none of them is −1, which takes 12 doublings.
    let significant = (delta.x ^ delta.x >> 31) | (delta.y ^ delta.y >> 31);
    significant.leading_zeros() - 20
}
