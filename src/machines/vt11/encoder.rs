//! Chooses the VT11's modes and data words.

use super::graphics::{DASH_PERIOD, MAX_INTENSITY};
use super::instruction::{DJMP, DSTOP, Mode, ModeWord};
use crate::base::units::Seconds;
use crate::machines::assembler::{Code, Target};
use crate::machines::common::{InstructionSet, Steps, brightness, sign_and_magnitude, warn_of_colour};
use crate::model::display_list::{Pen, Style};

const LIT: u16 = 0o40000;
const MAX_SHORT: i32 = 63;

/// The registers keep their values from the last refresh, so at first none is known.
#[derive(Clone, Default)]
pub struct Vt11Instructions {
    mode: Option<Mode>,
    intensity: Option<u16>,
    line_type: Option<u16>,
}

impl Vt11Instructions {
    /// Writes a mode word, unless it would change nothing.
    fn set(&mut self, mode: Mode, intensity: Option<u16>, line_type: Option<u16>, code: &mut Code) {
        let mut word = ModeWord {
            mode,
            intensity: intensity.filter(|new| Some(*new) != self.intensity),
            line_type: line_type.filter(|new| Some(*new) != self.line_type),
            ..ModeWord::default()
        };
        if self.mode.is_none() {
            word =
                ModeWord { pen_interrupts: Some(false), blinks: Some(false), line_type: line_type.or(Some(0)), ..word };
        }
        if self.mode != Some(mode) || word.intensity.is_some() || word.line_type.is_some() {
            code.emit(&[word.encode()]);
        }
        *self = Self {
            mode: Some(mode),
            intensity: word.intensity.or(self.intensity),
            line_type: word.line_type.or(self.line_type),
        };
    }
}

impl InstructionSet for Vt11Instructions {
    /// Each call would interrupt the host.
    const STORES_LETTERS: bool = false;

    fn select_pen(&mut self, pen: &Pen, code: &mut Code) {
        warn_of_colour(pen, code);
        let intensity = ((brightness(pen, code) * f64::from(MAX_INTENSITY + 1)).round() as u16).saturating_sub(1);
        self.set(self.mode.unwrap_or(Mode::Point), Some(intensity), None, code);
    }

    /// The pattern starts again with each vector, so a short one would not show it.
    fn can_dash(&self, style: Style, by: Steps) -> bool {
        line_type(style).is_some() && by.longer() >= DASH_PERIOD
    }

    fn prefers_absolute(&self, distance: Steps) -> bool {
        distance.longer() > MAX_SHORT
    }

    fn place(&mut self, to: Steps, code: &mut Code) -> Steps {
        self.set(Mode::Point, None, None, code);
        code.emit(&[to.x as u16, to.y as u16]);
        to
    }

    fn vector(&mut self, by: Steps, style: Option<Style>, code: &mut Code) {
        let lit = if style.is_some() { LIT } else { 0 };
        let is_short = by.longer() <= MAX_SHORT;
        self.set(if is_short { Mode::ShortV } else { Mode::LongV }, None, style.and_then(line_type), code);
        if is_short {
            code.emit(&[lit | sign_and_magnitude(by.x, 6) << 7 | sign_and_magnitude(by.y, 6)]);
        } else {
            code.emit(&[lit | sign_and_magnitude(by.x, 13), sign_and_magnitude(by.y, 13)]);
        }
    }

    fn dot(&mut self, dwell: Option<Seconds>, code: &mut Code) {
        if dwell.is_some() {
            code.warn("this machine cannot choose how long a dot lasts", "it draws all its dots alike");
        }
        self.set(Mode::Relatv, None, None, code);
        code.emit(&[LIT]);
    }

    fn call(&mut self, target: Target, code: &mut Code) {
        code.emit_with_target(&[DSTOP, 0], target);
    }

    fn return_from_call(&mut self, code: &mut Code) {
        code.emit(&[DSTOP, 0]);
    }

    fn jump(&mut self, target: Target, code: &mut Code) {
        code.emit_with_target(&[DJMP, 0], target);
    }

    fn end(&mut self, code: &mut Code) {
        self.jump(Target::START, code);
    }
}

/// The hardware's nearest pattern.
fn line_type(style: Style) -> Option<u16> {
    match style {
        Style::Solid => Some(0),
        Style::Dashed => Some(1),
        Style::Dotted => Some(2),
        Style::DashDot => Some(3),
        Style::LongDash => None,
    }
}
