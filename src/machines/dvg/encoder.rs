//! Chooses the DVG's instructions as Atari's macros do.

use super::instruction::Instruction;
use super::{MAX_INTENSITY, TICK};
use crate::base::units::Seconds;
use crate::machines::address::WordAddress;
use crate::machines::assembler::{Code, Target};
use crate::machines::common::{InstructionSet, Steps, brightness, warn_of_colour};
use crate::model::display_list::{Pen, Style};

/// Atari advises this after `LABS`, to let the beam settle.
const SETTLE: Instruction = Instruction::Vctr { scale: 7, delta: Steps::ZERO, intensity: 0 };
/// A dark vector up to this length takes no longer than settling does.
const MAX_RELATIVE_MOVE: i32 = 255;

#[derive(Clone, Default)]
pub struct DvgInstructions {
    intensity: u16,
}

impl InstructionSet for DvgInstructions {
    const STORES_LETTERS: bool = true;

    fn select_pen(&mut self, pen: &Pen, code: &mut Code) {
        warn_of_colour(pen, code);
        self.intensity = ((brightness(pen, code) * f64::from(MAX_INTENSITY)).round() as u16).max(1);
    }

    fn prefers_absolute(&self, distance: Steps) -> bool {
        distance.longer() > MAX_RELATIVE_MOVE
    }

    fn place(&mut self, to: Steps, code: &mut Code) -> Steps {
        emit(Instruction::Labs { position: to, scale: 0 }, code);
        emit(SETTLE, code);
        to
    }

    fn vector(&mut self, by: Steps, style: Option<Style>, code: &mut Code) {
        let intensity = if style.is_some() { self.intensity } else { 0 };
        let length = by.longer();
        // The smallest scale that serves keeps the speed from 0.5 to 1 unit in a tick.
        let short = (2..=5)
            .map(|scale| (scale, 1 << (scale - 1)))
            .find(|(_, unit)| length <= 3 * unit && by.is_multiple_of(*unit));
        let scale = length.ilog2() as u16;
        let instruction = match short {
            Some((scale, unit)) => Instruction::Svec { scale, delta: by / unit, intensity },
            None => Instruction::Vctr { scale, delta: by * (512 >> scale), intensity },
        };
        emit(instruction, code);
    }

    fn dot(&mut self, dwell: Option<Seconds>, code: &mut Code) {
        let scale = dwell.map_or(2, |dwell| (libm::log2(dwell / TICK) - 1.0).round().clamp(0.0, 9.0) as u16);
        let instruction = match scale {
            2..=5 => Instruction::Svec { scale, delta: Steps::ZERO, intensity: self.intensity },
            _ => Instruction::Vctr { scale, delta: Steps::ZERO, intensity: self.intensity },
        };
        emit(instruction, code);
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

    fn end(&mut self, code: &mut Code) {
        emit(Instruction::Halt, code);
    }
}

fn emit(instruction: Instruction, code: &mut Code) {
    instruction.encode(|words| code.emit(words));
}
