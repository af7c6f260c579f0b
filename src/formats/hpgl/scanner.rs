//! Splits a file into instructions. It also finds PCL commands, and skips serial-port controls.

use super::numbers::Numbers;
use super::pcl::Command;
use super::{IGNORED, SUPPORTED, is_one_of, strip_bom};
use crate::base::diagnostic::Span;

const ETX: u8 = 0x03;
const FORM_FEED: u8 = 0x0c;
pub const ESC: u8 = 0x1b;

#[derive(Clone, Copy, Debug)]
pub struct Instruction<'a> {
    /// In upper case.
    pub name: [u8; 2],
    pub body: &'a [u8],
    pub span: Span,
    /// Whether it ends with a semicolon, or with the terminator if it is a label.
    pub is_terminated: bool,
}

impl Instruction<'_> {
    /// The span in the file of a part of the body.
    pub fn span_of(&self, start: usize, end: usize) -> Span {
        let body = self.span.start as usize + self.name.len();
        Span::new(body + start, body + end)
    }

    /// Whether it is a known instruction, and not just a word that starts with `PE`.
    pub fn is_plausible(&self) -> bool {
        let is_word =
            &self.name == b"PE" && self.body.is_ascii() && !self.body.iter().any(|byte| b"<=7".contains(byte));
        !is_word && (is_one_of(SUPPORTED, self.name) || is_one_of(IGNORED, self.name))
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Token<'a> {
    Instruction(Instruction<'a>),
    /// PCL's reset, which ejects the page.
    Reset,
    /// A form feed in PCL, which also ejects the page.
    FormFeed,
    Pcl(Command),
    /// Text that the printer would print in its own fonts.
    PrinterText(Span),
    Invalid(Span),
}

pub struct Scanner<'a> {
    bytes: &'a [u8],
    at: usize,
    /// The byte that ends a label.
    terminator: u8,
    /// Whether the file has switched from HP-GL to PCL.
    is_in_pcl: bool,
    /// The two bytes that the commands of the current PCL sequence share.
    pcl_prefix: Option<[u8; 2]>,
    /// The position in the input of the first of `bytes`.
    offset: usize,
}

impl<'a> Scanner<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        Self {
            bytes,
            at: bytes.len() - strip_bom(bytes).len(),
            terminator: ETX,
            is_in_pcl: false,
            pcl_prefix: None,
            offset: 0,
        }
    }

    /// Continues a stream. `bytes` start where this scanner has stopped.
    pub fn resumed<'b>(&self, bytes: &'b [u8]) -> Scanner<'b> {
        Scanner {
            bytes,
            at: 0,
            terminator: self.terminator,
            is_in_pcl: self.is_in_pcl,
            pcl_prefix: self.pcl_prefix,
            offset: self.offset + self.at,
        }
    }

    /// How many of its bytes have been read.
    pub fn position(&self) -> usize {
        self.at
    }

    fn span_from(&self, start: usize) -> Span {
        Span::new(self.offset + start, self.offset + self.at)
    }

    fn rest(&self) -> &'a [u8] {
        &self.bytes[self.at..]
    }

    fn skip_while(&mut self, mut matches: impl FnMut(u8) -> bool) {
        self.at += self.rest().iter().take_while(|byte| matches(**byte)).count();
    }

    fn skip_if(&mut self, matches: impl Fn(u8) -> bool) -> Option<u8> {
        let byte = self.rest().first().copied().filter(|byte| matches(*byte))?;
        self.at += 1;
        Some(byte)
    }

    fn instruction(&mut self, name: [u8; 2]) -> Instruction<'a> {
        let start = self.at;
        self.at += name.len();
        let mut end_byte = b';';
        match &name {
            b"LB" | b"BL" | b"WD" => {
                end_byte = self.terminator;
                self.skip_while(|byte| byte != end_byte);
            }
            b"PE" => self.skip_while(|byte| byte != end_byte && byte != ESC),
            b"DT" | b"SM" => {
                let symbol = self.skip_if(|byte| !matches!(byte, b';' | b'\n' | 0 | ESC));
                if &name == b"DT" {
                    self.terminator = symbol.unwrap_or(ETX);
                }
                self.skip_while(is_numeric);
            }
            // A comment should be in quotes, but some programs omit them.
            b"CO" if matches!(self.rest(), [b' ', next, ..] if next.is_ascii_alphanumeric()) => {
                self.skip_while(|byte| byte != end_byte && byte != b'\n');
            }
            b"CO" | b"BP" | b"MG" => {
                let mut quoted = false;
                self.skip_while(|byte| {
                    quoted ^= byte == b'"';
                    quoted || byte == b'"' || is_numeric(byte)
                });
            }
            _ => self.skip_while(is_numeric),
        }
        if matches!(&name, b"IN" | b"DF" | b"BP") {
            self.terminator = ETX;
        }
        let body = &self.bytes[start + name.len()..self.at];
        let is_terminated = self.skip_if(|byte| byte == end_byte).is_some();
        Instruction { name, body, span: self.span_from(start), is_terminated }
    }

    /// Skips a device control, or starts a PCL sequence. Returns true for a reset.
    fn escape(&mut self) -> bool {
        self.at += 1;
        match self.skip_if(|byte| byte != ESC) {
            Some(b'.') => {
                self.skip_if(|_| true);
                self.skip_while(|byte| byte.is_ascii_digit() || byte == b';');
                self.skip_if(|byte| byte == b':');
            }
            Some(family @ b'!'..=b'/') => {
                self.pcl_prefix = Some([family, self.skip_if(|byte| byte.is_ascii_lowercase()).unwrap_or(b' ')]);
            }
            other => return other == Some(b'E'),
        }
        false
    }

    /// The next command of a PCL sequence. A lower-case letter means that another one follows.
    fn pcl_command(&mut self) -> Option<Command> {
        let [family, group] = self.pcl_prefix.take()?;
        let start = self.at;
        self.skip_while(|byte| byte.is_ascii_digit() || b"+-.".contains(&byte));
        let value = Numbers::new(&self.bytes[start..self.at]).next().unwrap_or(0.0);
        let letter = self.skip_if(|byte| matches!(byte, b'@'..=b'^' | b'a'..=b'z'))?;
        self.pcl_prefix = letter.is_ascii_lowercase().then_some([family, group]);
        let name = [family, group, letter.to_ascii_uppercase()];
        match &name {
            [b'%', _, language] => self.is_in_pcl = *language == b'A',
            // Binary data follows.
            [_, _, b'W'] | b"*bV" | b"&pX" => self.at += (value as usize).min(self.rest().len()),
            _ => {}
        }
        Some(Command { name, value })
    }
}

impl<'a> Iterator for Scanner<'a> {
    type Item = Token<'a>;

    fn next(&mut self) -> Option<Token<'a>> {
        loop {
            if let Some(command) = self.pcl_command() {
                return Some(Token::Pcl(command));
            }
            let is_in_pcl = self.is_in_pcl;
            let is_blank = |byte: u8| byte.is_ascii_whitespace() || matches!(byte, b';' | b',' | 0 | ETX | 0x04 | 0x1a);
            self.skip_while(|byte| is_blank(byte) && !(is_in_pcl && byte == FORM_FEED));
            match *self.rest() {
                [] => return None,
                [ESC, ..] => {
                    if self.escape() {
                        self.is_in_pcl = false;
                        return Some(Token::Reset);
                    }
                }
                [b'@', b'P', b'J', b'L', ..] => self.skip_while(|byte| byte != b'\n' && byte != ESC),
                [FORM_FEED, ..] => {
                    self.at += 1;
                    return Some(Token::FormFeed);
                }
                _ if self.is_in_pcl => {
                    let start = self.at;
                    self.skip_while(|byte| byte != ESC && byte != FORM_FEED);
                    return Some(Token::PrinterText(self.span_from(start)));
                }
                [first, second, ..] if first.is_ascii_alphabetic() && second.is_ascii_alphabetic() => {
                    let name = [first, second].map(|letter| letter.to_ascii_uppercase());
                    return Some(Token::Instruction(self.instruction(name)));
                }
                _ => {
                    let start = self.at;
                    self.at += 1;
                    self.skip_while(|byte| !byte.is_ascii_alphabetic() && byte != ESC);
                    return Some(Token::Invalid(self.span_from(start)));
                }
            }
        }
    }
}

fn is_numeric(byte: u8) -> bool {
    byte.is_ascii_digit() || byte.is_ascii_whitespace() || matches!(byte, b'+' | b'-' | b'.' | b',' | 0)
}
