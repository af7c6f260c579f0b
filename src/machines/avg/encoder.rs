//! Chooses the AVG's instructions as Atari's macros do.

use super::doublings;
use super::game::Game;
use super::instruction::Instruction;
use super::palette::{Palette, three_bit_colour};
use crate::base::units::Seconds;
use crate::machines::address::WordAddress;
use crate::machines::assembler::{Code, Target};
use crate::machines::common::{InstructionSet, Steps, brightness, warn_of_colour};
use crate::model::display_list::{Colour, Pen, Style};

const CENTRE: Instruction = Instruction::Cntr(0x40);
/// Real integrators drift, so the beam is centred again between shapes, after this many vectors.
const VECTORS_PER_CENTRING: usize = 32;
/// A gun is on if a colour has at least this much of it.
const GUN_THRESHOLD: f32 = 0.4;
/// A colour that differs by less than this in every gun needs no warning.
const COLOUR_TOLERANCE: f32 = 0.1;

#[derive(Clone)]
pub struct AvgInstructions {
    game: Game,
    /// The last `STAT`s. Only Tempest needs two.
    status: [Option<u16>; 2],
    vectors_since_centring: usize,
}

impl AvgInstructions {
    pub fn new(game: Game) -> Self {
        Self { game, status: [None; 2], vectors_since_centring: 0 }
    }

    /// It gives the screen about a thousand steps.
    fn binary_scale(&self) -> u16 {
        if self.game == Game::StarWars { 2 } else { 1 }
    }

    /// The intensity is left to `STAT`, so that one subroutine serves for all intensities.
    fn lit(&self) -> u16 {
        if self.game == Game::StarWars { 7 } else { 1 }
    }
}

impl InstructionSet for AvgInstructions {
    const STORES_LETTERS: bool = true;

    fn step(&self) -> f64 {
        255.0 / f64::from(256 << self.binary_scale())
    }

    fn begin(&mut self, code: &mut Code) {
        emit(Instruction::Scal { binary: self.binary_scale(), linear: 0 }, code);
    }

    fn select_pen(&mut self, pen: &Pen, code: &mut Code) {
        let brightness = brightness(pen, code);
        let intensity = ((brightness * 15.0).round() as u16).max(1) << 4;
        let wanted = match self.game {
            Game::Plain => [Some(intensity | nearest_colour(pen, code)), None],
            Game::Battlezone => {
                warn_of_colour(pen, code);
                // Bit 10 leaves the window alone.
                [Some(0x400 | intensity), None]
            }
            Game::Tempest => {
                let colour = three_bit_colour(nearest_colour(pen, code));
                let number =
                    (0..16).find(|number| difference(Palette::default().colour(*number), colour) < COLOUR_TOLERANCE);
                [Some(intensity), Some(0x800 | number.unwrap_or(0))]
            }
            Game::StarWars => {
                [Some(nearest_colour(pen, code) << 8 | ((brightness * 255.0).round() as u16).max(2)), None]
            }
        };
        for (old, new) in std::mem::replace(&mut self.status, wanted).into_iter().zip(wanted) {
            if let Some(status) = new
                && new != old
            {
                emit(Instruction::Stat(status), code);
            }
        }
    }

    /// A long vector loses its low bits.
    fn can_draw(&self, by: Steps) -> bool {
        by.longer() < 4096 && (by * (1 << doublings(by))).is_multiple_of(8)
    }

    fn prefers_absolute(&self, _: Steps) -> bool {
        self.vectors_since_centring >= VECTORS_PER_CENTRING
    }

    fn place(&mut self, _: Steps, code: &mut Code) -> Steps {
        emit(CENTRE, code);
        self.vectors_since_centring = 0;
        Steps::ZERO
    }

    fn vector(&mut self, delta: Steps, style: Option<Style>, code: &mut Code) {
        let z = if style.is_some() { self.lit() } else { 0 };
        let is_short = delta.is_multiple_of(2) && delta.longer() <= 30;
        emit(if is_short { Instruction::Svec { delta, z } } else { Instruction::Vctr { delta, z } }, code);
        self.vectors_since_centring += 1;
    }

    fn dot(&mut self, dwell: Option<Seconds>, code: &mut Code) {
        if dwell.is_some() {
            code.warn("this machine cannot choose how long a dot lasts", "it draws all its dots alike");
        }
        emit(Instruction::Vctr { delta: Steps::ZERO, z: self.lit() }, code);
    }

    fn call(&mut self, target: Target, code: &mut Code) {
        Instruction::Jsrl(WordAddress(0)).encode(|words| code.emit_with_target(words, target));
    }

    fn return_from_call(&mut self, code: &mut Code) {
        emit(Instruction::Rtsl, code);
    }

    fn jump(&mut self, target: Target, code: &mut Code) {
        Instruction::Jmpl(WordAddress(0)).encode(|words| code.emit_with_target(words, target));
    }

    /// The beam is left at the centre, where the deflection draws no current.
    fn end(&mut self, code: &mut Code) {
        emit(CENTRE, code);
        if self.game == Game::Tempest { self.jump(Target::START, code) } else { emit(Instruction::Halt, code) }
    }
}

/// With red, green and blue in bits 2, 1 and 0.
fn nearest_colour(pen: &Pen, code: &mut Code) -> u16 {
    let hue = pen.colour.unwrap_or(Colour::WHITE).with_strongest(1.0);
    let number = hue.0.into_iter().fold(0, |number, level| number << 1 | u16::from(level >= GUN_THRESHOLD));
    if difference(three_bit_colour(number), hue) >= COLOUR_TOLERANCE {
        let hint = "it draws the nearest of white, red, yellow, green, cyan, blue and magenta";
        code.warn("this machine cannot show this colour", hint);
    }
    number
}

fn difference(first: Colour, second: Colour) -> f32 {
    first.0.into_iter().zip(second.0).map(|(first, second)| (first - second).abs()).fold(0.0, f32::max)
}

fn emit(instruction: Instruction, code: &mut Code) {
    instruction.encode(|words| code.emit(words));
}
