//! The instruction set: a word for the opcode, and a word for each operand.

use std::fmt;

use strum::VariantArray;

use super::position::Position;
use crate::base::geometry::{Vector, direction};
use crate::base::units::Seconds;
use crate::base::wording::decimal;
use crate::machines::address::WordAddress;
use crate::machines::fault::Fault;
use crate::model::display_list::{StrokeFont, Style};

/// The operand of `INTENSITY` or `COLOR` that stands for 1.
pub const FULL: u16 = 1000;

#[derive(Clone, Debug, PartialEq)]
pub enum Instruction {
    Move(Position),
    Line(Position),
    RMove(Position),
    RLine(Position),
    /// A dot at the beam.
    Point,
    /// The radius of a circle around the beam.
    Circle(u16),
    /// The number of characters, and then each in UTF-16. It starts at the beam, and moves it to the end.
    Text(Vec<u16>),
    /// Clears a storage tube.
    Erase,
    Intensity(u16),
    Color([u16; 3]),
    Style(Style),
    /// In tenths of a unit.
    Width(u16),
    Font(Font),
    Dwell(Dwell),
    /// Whether a storage tube keeps what is drawn.
    Store(bool),
    Call(WordAddress),
    Return,
    Jump(WordAddress),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Font {
    pub face: StrokeFont,
    /// That of a capital, in hundredths of a unit.
    pub height: u16,
    /// In hundredths of a degree.
    pub angle: u16,
}

impl Font {
    pub const USUAL: Self = Self { face: StrokeFont::Standard, height: 3200, angle: 0 };

    /// Along the baseline, and as long as a capital is high.
    pub fn right(self) -> Vector {
        direction(f64::from(self.angle) / 100.0) * (f64::from(self.height) / 100.0)
    }
}

/// How long a `POINT` is held: `digits` × 10^`exponent` nanoseconds. With no digits, it is the usual time.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Dwell {
    pub digits: u16,
    pub exponent: u16,
}

impl Dwell {
    pub const MAX_EXPONENT: u16 = 6;

    pub fn time(self) -> Option<Seconds> {
        (self.digits > 0).then(|| Seconds(f64::from(self.digits) * f64::from(10_u32.pow(self.exponent.into())) / 1e9))
    }
}

impl Instruction {
    /// `fetch` gives the words after the opcode, one at a time.
    #[inline]
    pub fn decode(opcode: u16, mut fetch: impl FnMut() -> Result<u16, Fault>) -> Result<Self, Fault> {
        let mut position = || Ok(Position { x: fetch()? as i16, y: fetch()? as i16 });
        Ok(match opcode {
            0x01 => Self::Move(position()?),
            0x02 => Self::Line(position()?),
            0x03 => Self::RMove(position()?),
            0x04 => Self::RLine(position()?),
            0x05 => Self::Point,
            0x06 => Self::Circle(fetch()?),
            0x07 => Self::Text((0..fetch()?).map(|_| fetch()).collect::<Result<_, _>>()?),
            0x08 => Self::Erase,
            0x10 => Self::Intensity(at_most(4 * FULL, fetch()?)?),
            0x11 => Self::Color([at_most(FULL, fetch()?)?, at_most(FULL, fetch()?)?, at_most(FULL, fetch()?)?]),
            0x12 => Self::Style(choice(fetch()?)?),
            0x13 => Self::Width(fetch()?),
            0x14 => Self::Font(Font { face: choice(fetch()?)?, height: fetch()?, angle: fetch()? }),
            0x15 => Self::Dwell(Dwell { digits: fetch()?, exponent: at_most(Dwell::MAX_EXPONENT, fetch()?)? }),
            0x16 => Self::Store(at_most(1, fetch()?)? == 1),
            0x20 => Self::Call(WordAddress(fetch()?.into())),
            0x21 => Self::Return,
            0x22 => Self::Jump(WordAddress(fetch()?.into())),
            _ => return Err(Fault::UnknownOpcode(opcode)),
        })
    }

    /// Gives its words to `emit`.
    #[inline]
    pub fn encode(&self, emit: impl FnOnce(&[u16])) {
        match *self {
            Self::Move(to) => emit(&[0x01, to.x as u16, to.y as u16]),
            Self::Line(to) => emit(&[0x02, to.x as u16, to.y as u16]),
            Self::RMove(by) => emit(&[0x03, by.x as u16, by.y as u16]),
            Self::RLine(by) => emit(&[0x04, by.x as u16, by.y as u16]),
            Self::Point => emit(&[0x05]),
            Self::Circle(radius) => emit(&[0x06, radius]),
            Self::Text(ref characters) => emit(&[&[0x07, characters.len() as u16], &characters[..]].concat()),
            Self::Erase => emit(&[0x08]),
            Self::Intensity(level) => emit(&[0x10, level]),
            Self::Color([red, green, blue]) => emit(&[0x11, red, green, blue]),
            Self::Style(style) => emit(&[0x12, style as u16]),
            Self::Width(width) => emit(&[0x13, width]),
            Self::Font(Font { face, height, angle }) => emit(&[0x14, face as u16, height, angle]),
            Self::Dwell(Dwell { digits, exponent }) => emit(&[0x15, digits, exponent]),
            Self::Store(is_on) => emit(&[0x16, is_on.into()]),
            Self::Call(address) => emit(&[0x20, address.0 as u16]),
            Self::Return => emit(&[0x21]),
            Self::Jump(address) => emit(&[0x22, address.0 as u16]),
        }
    }
}

const OUT_OF_RANGE: Fault = Fault::Other {
    message: "an operand is too large",
    hint: "words are hexadecimal, so 1000 is written 03E8. The manual's table of instructions gives each range",
};

fn at_most(limit: u16, operand: u16) -> Result<u16, Fault> {
    if operand <= limit { Ok(operand) } else { Err(OUT_OF_RANGE) }
}

fn choice<Choice: VariantArray + Copy>(operand: u16) -> Result<Choice, Fault> {
    Choice::VARIANTS.get(usize::from(operand)).copied().ok_or(OUT_OF_RANGE)
}

/// As the language would say it. The target of a call or a jump is left to the listing.
impl fmt::Display for Instruction {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let scaled = |operand: u16, one: u16| decimal(f64::from(operand) / f64::from(one), 3);
        match *self {
            Self::Move(to) => write!(out, "MOVE {} {}", to.x, to.y),
            Self::Line(to) => write!(out, "LINE {} {}", to.x, to.y),
            Self::RMove(by) => write!(out, "RMOVE {} {}", by.x, by.y),
            Self::RLine(by) => write!(out, "RLINE {} {}", by.x, by.y),
            Self::Point => write!(out, "POINT"),
            Self::Circle(radius) => write!(out, "CIRCLE {radius}"),
            Self::Text(ref characters) => write!(out, "TEXT {:?}", String::from_utf16_lossy(characters)),
            Self::Erase => write!(out, "ERASE"),
            Self::Intensity(level) => write!(out, "INTENSITY {}", scaled(level, FULL)),
            Self::Color(guns) => write!(out, "COLOR {}", guns.map(|level| scaled(level, FULL)).join(" ")),
            Self::Style(style) => write!(out, "STYLE {style}"),
            Self::Width(width) => write!(out, "WIDTH {}", scaled(width, 10)),
            Self::Font(font) => {
                write!(out, "FONT {} {} {}", font.face, scaled(font.height, 100), scaled(font.angle, 100))
            }
            Self::Dwell(dwell) => match dwell.time() {
                Some(time) => write!(out, "DWELL {time}"),
                None => write!(out, "DWELL usual"),
            },
            Self::Store(is_on) => write!(out, "STORE {}", if is_on { "on" } else { "off" }),
            Self::Call(_) => write!(out, "CALL"),
            Self::Return => write!(out, "RETURN"),
            Self::Jump(_) => write!(out, "JUMP"),
        }
    }
}
