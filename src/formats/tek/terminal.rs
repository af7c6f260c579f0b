//! The terminal's modes, and what each byte does in them.

use std::borrow::Cow;

use super::address::{AddressStatus, Registers};
use super::cursor::{CELL_SIZES, Cursor};
use super::grey_scale::{FULL_DWELL, brightness};
use super::{BEL, CR, DEL, ENTER_XTERM, ESC, ETX, FF, FS, GS, NUL, RS, STYLES, SYN, US};
use crate::base::diagnostic::{Result, Span};
use crate::base::geometry::{Point, Vector};
use crate::formats::pages::{Pages, line_or_dot};
use crate::model::display_list::{Pen, Shape, Style};

/// Two pixels of the frame buffer.
const DEFOCUSED_WIDTH: f64 = 8.0;
const INVALID: &str = "invalid sequence";

#[derive(Clone, Copy, Debug, PartialEq)]
enum Mode {
    Text,
    /// After ESC ETX, xterm shows text in its other window. Some terminals return at the first graphics code.
    OtherWindow,
    Vectors {
        lit: bool,
    },
    Points,
    /// Special point plot mode: a brightness byte comes before each address.
    GradedPoints {
        grade: Option<u8>,
    },
    Incremental {
        lit: bool,
    },
}

pub struct Terminal<'a> {
    bytes: Cow<'a, [u8]>,
    /// The position in the input of the first of `bytes`.
    offset: usize,
    /// The next byte to read.
    at: usize,
    /// The start of the current address, character or escape sequence.
    start: usize,
    mode: Mode,
    registers: Registers,
    cursor: Cursor,
    pen: Pen,
    /// An escape sequence that the input ends in: its place, and the bytes of it that matter.
    unfinished: Option<(Span, &'static [u8])>,
    pub pages: Pages,
}

impl<'a> Terminal<'a> {
    pub fn new(bytes: &'a [u8], pages: Pages) -> Self {
        let registers = Registers::default();
        let cursor = Cursor::new();
        let pen = Pen::default();
        Self {
            bytes: bytes.into(),
            offset: 0,
            unfinished: None,
            at: 0,
            start: 0,
            mode: Mode::Text,
            registers,
            cursor,
            pen,
            pages,
        }
    }

    /// Reads the next piece of a stream.
    pub fn feed(&mut self, bytes: &[u8]) -> Result<()> {
        let prefix = self.unfinished.take().map_or(&[][..], |(_, prefix)| prefix);
        self.offset += self.bytes.len() - prefix.len();
        self.bytes = [prefix, bytes].concat().into();
        self.at = self.offset;
        self.execute()
    }

    fn execute(&mut self) -> Result<()> {
        while let Some(byte) = self.next() {
            match byte {
                ESC => self.escape()?,
                ..b' ' => self.control(byte),
                _ => self.data(byte)?,
            }
        }
        Ok(())
    }

    pub fn run(mut self) -> Result<Pages> {
        self.execute()?;
        if let Some((escape, _)) = self.unfinished {
            self.pages.skipped.truncated(escape);
        }
        if self.registers.discard() {
            self.pages.skipped.truncated(Span::new(self.start, self.at));
        }
        Ok(self.pages)
    }

    /// The next byte that is not padding, without its parity bit.
    fn next(&mut self) -> Option<u8> {
        loop {
            let byte = self.bytes.get(self.at - self.offset)? & DEL;
            self.at += 1;
            if !matches!(byte, NUL | SYN) {
                return Some(byte);
            }
        }
    }

    fn last_byte(&self) -> Span {
        Span::new(self.at - 1, self.at)
    }

    fn enter(&mut self, mode: Mode) {
        if self.registers.discard() {
            self.pages.skipped.add(INVALID, Span::new(self.start, self.at));
        }
        self.mode = mode;
        self.start = self.at;
    }

    fn control(&mut self, byte: u8) {
        // With its eighth bit set, the byte may be part of a UTF-8 character.
        let is_ascii = self.bytes[self.at - self.offset - 1].is_ascii();
        match (byte, self.mode) {
            (_, Mode::OtherWindow) if !(is_ascii && matches!(byte, FS | GS | RS)) => {}
            (GS, _) => self.enter(Mode::Vectors { lit: false }),
            (FS, _) => self.enter(Mode::Points),
            (RS, _) => self.enter(Mode::Incremental { lit: false }),
            (US, _) => self.enter(Mode::Text),
            (CR, _) => {
                self.enter(Mode::Text);
                self.cursor.carriage_return();
            }
            (BEL, Mode::Vectors { .. }) => self.mode = Mode::Vectors { lit: true },
            (0x08, Mode::Text) => self.cursor.backspace(),
            (b'\t', Mode::Text) => drop(self.cursor.print(b' ')),
            (b'\n', Mode::Text) => self.cursor.line_feed(),
            (0x0b, Mode::Text) => self.cursor.line_up(),
            (BEL..=FF, _) | (_, Mode::Text) => {}
            _ => self.pages.skipped.add(INVALID, Span::new(self.at - 1, self.at)),
        }
    }

    fn escape(&mut self) -> Result<()> {
        let escape = self.last_byte();
        // A line break does not end an escape sequence, so a host can break its lines there.
        let Some(byte) = std::iter::from_fn(|| self.next()).find(|byte| !matches!(*byte, ESC | CR | b'\n' | DEL))
        else {
            self.unfinished = Some((escape, &[ESC]));
            return Ok(());
        };
        match byte {
            FF => {
                self.enter(Mode::Text);
                self.cursor.home();
                self.pages.new_page();
            }
            FS => self.enter(Mode::GradedPoints { grade: None }),
            ETX => self.enter(Mode::OtherWindow),
            _ if self.mode == Mode::OtherWindow && byte != b'[' => {}
            BEL..=0x0b | GS | RS | US => self.control(byte),
            // Status request, hard copy, cross-hair cursor and alternate character set. None of them draws.
            0x05 | 0x0e | 0x0f | 0x17 | 0x18 | 0x1a => {}
            b'8'..=b';' => self.cursor.cell = CELL_SIZES[usize::from(byte - b'8')],
            // For hosts that cannot send DEL.
            b'?' => self.data(DEL)?,
            b'[' => {
                if !std::iter::from_fn(|| self.next()).any(|byte| !(b' '..=b'?').contains(&byte)) {
                    self.unfinished = Some((escape, &[ESC, b'[']));
                } else if self.mode == Mode::OtherWindow && self.bytes[..self.at - self.offset].ends_with(ENTER_XTERM) {
                    self.enter(Mode::Text);
                }
            }
            b'`'..=b'w' => {
                self.pen.style = STYLES.get(usize::from(byte & 7)).copied().unwrap_or_default();
                self.pen.width = if (b'h'..b'p').contains(&byte) { DEFOCUSED_WIDTH } else { 1.0 };
                self.pen.write_through = byte >= b'p';
            }
            _ => self.pages.skipped.add_named("unknown escape", &[b'E', b'S', b'C', b' ', byte], escape),
        }
        Ok(())
    }

    fn data(&mut self, byte: u8) -> Result<()> {
        match self.mode {
            Mode::OtherWindow => {}
            Mode::Text if byte == DEL => {}
            Mode::Text => {
                if let Some(character) = self.cursor.print(byte) {
                    self.pages.draw(character, &self.solid_pen(), self.last_byte())?;
                }
            }
            Mode::Incremental { lit } => self.step(byte, lit)?,
            Mode::GradedPoints { grade: None } => self.mode = Mode::GradedPoints { grade: Some(byte) },
            _ => match self.registers.push(byte) {
                AddressStatus::Unfinished => {}
                AddressStatus::OutOfOrder => self.pages.skipped.add(INVALID, Span::new(self.start, self.at)),
                AddressStatus::Finished(to) => self.finish_address(to)?,
            },
        }
        Ok(())
    }

    fn finish_address(&mut self, to: Point) -> Result<()> {
        let from = std::mem::replace(&mut self.cursor.position, to);
        let span = Span::new(std::mem::replace(&mut self.start, self.at), self.at);
        match self.mode {
            Mode::Vectors { lit: false } => {
                self.mode = Mode::Vectors { lit: true };
                Ok(())
            }
            Mode::Vectors { lit: true } if from != to => self.pages.draw(Shape::Line(from, to), &self.pen, span),
            Mode::GradedPoints { grade: Some(grade) } => {
                self.mode = Mode::GradedPoints { grade: None };
                let width = if grade < b'@' { DEFOCUSED_WIDTH } else { 1.0 };
                let pen = Pen { intensity: brightness(grade), width, ..self.solid_pen() };
                self.pages.draw(Shape::Dot(to, Some(FULL_DWELL)), &pen, span)
            }
            _ => self.pages.draw(Shape::Dot(to, None), &self.solid_pen(), span),
        }
    }

    /// The low four bits of a step's letter are east, west, north and south.
    fn step(&mut self, byte: u8, lit: bool) -> Result<()> {
        match byte {
            b' ' | b'P' => self.mode = Mode::Incremental { lit: byte == b'P' },
            b'A' | b'B' | b'D'..=b'F' | b'H'..=b'J' => {
                let bit = |place: u8| f64::from(byte >> place & 1);
                let from = self.cursor.position;
                self.cursor.position += Vector::new(bit(0) - bit(1), bit(2) - bit(3));
                if lit {
                    self.pages.draw(line_or_dot(from, self.cursor.position), &self.solid_pen(), self.last_byte())?;
                }
            }
            _ => self.pages.skipped.add(INVALID, Span::new(self.at - 1, self.at)),
        }
        Ok(())
    }

    /// Only vectors are dashed.
    fn solid_pen(&self) -> Pen {
        Pen { style: Style::Solid, ..self.pen.clone() }
    }
}
