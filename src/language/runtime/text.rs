//! The instructions that make or use text: templates, `TEXT`, `TAG`, `PRINT` and `ASSERT`.

use glam::DVec3;

use super::commands::wrong_values;
use super::meter::{FORMAT_STEPS, LETTER_STEPS, NAME_STEPS};
use super::{Interpreter, Machine};
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::limits;
use crate::base::wording::{mebibytes, shortened};
use crate::language::program::Operand;
use crate::language::value::{Bytes, HEADER_BYTES, TextOrigin, Value};
use crate::language::vocabulary::{Command, checked_tag};

/// In characters. A terminal or a window leaves out the rest of a printed line.
pub const MAX_SHOWN_LENGTH: usize = 1000;
/// Once the first lines of a refresh hold this much, they are cut even in a file.
const MAX_PRINTED_BYTES: usize = 8 << 20;
/// In one refresh, for a file or a pipe.
pub const MAX_LOGGED_LINES: usize = 1_000_000;

/// What `PRINT` wrote in one refresh.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Printed {
    /// The first lines. No line holds anything that a terminal would obey.
    pub lines: Vec<String>,
    /// The later lines that there was room for, each with its line end.
    pub overflow: String,
    overflow_lines: usize,
    /// How many more there were.
    pub left_out: u64,
}

impl Printed {
    /// `room` is the number of bytes that the overflow may have.
    fn is_full(&self, room: usize) -> bool {
        self.lines.len() >= limits::MAX_PRINTED_LINES
            && (self.overflow.len() >= room || self.lines.len() + self.overflow_lines >= MAX_LOGGED_LINES)
    }

    /// Cuts the line after `length` characters.
    fn add(&mut self, line: &str, length: usize, room: usize) {
        if self.is_full(room) {
            self.left_out += 1;
        } else if self.lines.len() < limits::MAX_PRINTED_LINES {
            self.lines.push(shortened(line, length));
        } else {
            self.overflow.push_str(&shortened(line, length));
            self.overflow.push('\n');
            self.overflow_lines += 1;
        }
    }
}

impl Interpreter {
    /// Lets a refresh keep this many bytes of the lines that follow its first ones.
    pub fn set_overflow_room(&mut self, bytes: usize) {
        self.overflow_room = bytes;
    }
}

impl Machine<'_> {
    /// The template's values are the routine's operands from `first` on.
    pub(super) fn make_text(&mut self, template: u32, first: u32) -> Result<Value> {
        let template = &self.program.templates[template as usize];
        let mut text = String::new();
        for ((words, format), operand) in template.fields.iter().zip(&self.routine.operands[first as usize..]) {
            text += words;
            let value = self.read(*operand)?;
            let start = text.len();
            self.format(&value, format.decimals, &mut text)?;
            format.pad(&value, &mut text, start);
        }
        text += &template.ending;
        self.meter.allocate(HEADER_BYTES + text.len() as Bytes)?;
        Ok(Value::text(text, TextOrigin::Computed))
    }

    fn format(&mut self, value: &Value, decimals: Option<usize>, text: &mut String) -> Result<()> {
        let start = text.len();
        value.write(text, decimals, limits::MAX_FORMATTED_BYTES);
        if text.len() > limits::MAX_FORMATTED_BYTES {
            return Err(Diagnostic::error(format!(
                "this text is longer than {}",
                mebibytes(limits::MAX_FORMATTED_BYTES)
            ))
            .hint("show one item at a time, or `len(a)`"));
        }
        let steps = if let Value::Text(_) = value { 0 } else { FORMAT_STEPS * (text.len() - start) as u64 };
        self.meter.spend(NAME_STEPS + steps)
    }

    /// `TEXT x y value height`, where one list may stand for x and y, and the height may be left out.
    pub(super) fn text(&mut self, operands: &[Operand]) -> Result<()> {
        let values = self.read_all(operands)?;
        let (place, rest) = match &values[..] {
            [Value::List(point), rest @ ..] => (point.items(), rest),
            all => all.split_at(all.len().min(2)),
        };
        let ([x, y, z @ ..], [shown, height @ ..]) = (place, rest) else {
            return Err(wrong_values(Command::Text, &values));
        };
        if z.len() > 1 || height.len() > 1 {
            return Err(wrong_values(Command::Text, &values));
        }
        let origin = DVec3::new(x.as_number()?, y.as_number()?, z.first().map_or(Ok(0.0), Value::as_number)?);
        let mut text = String::new();
        self.format(shown, None, &mut text)?;
        self.meter.spend(LETTER_STEPS * text.len() as u64)?;
        self.graphics.text(origin, &text, height.first().map(Value::as_number).transpose()?, self.span())
    }

    pub(super) fn tag(&mut self, name: Operand) -> Result<()> {
        let name = self.read(name)?;
        let name = checked_tag(name.as_text()?.as_str())?;
        self.meter.steps += NAME_STEPS + name.len() as u64;
        self.graphics.tag(name);
        Ok(())
    }

    pub(super) fn print(&mut self, operands: &[Operand]) -> Result<()> {
        let values = self.read_all(operands)?;
        if self.printed.is_full(self.overflow_room) {
            self.printed.left_out += 1;
            return Ok(());
        }
        let is_overflow = self.printed.lines.len() >= limits::MAX_PRINTED_LINES;
        let bytes_left = if is_overflow {
            self.overflow_room - self.printed.overflow.len()
        } else {
            MAX_PRINTED_BYTES.saturating_sub(self.printed.lines.iter().map(String::len).sum())
        };
        let length = bytes_left.max(MAX_SHOWN_LENGTH);
        // The overflow costs no steps, so that a program meets the same limits wherever its lines go.
        let mut text = if is_overflow { joined(&values, length) } else { self.line(&values, length)? };
        // A text of many short lines would not show that it has been cut.
        if text.len() > cut_at(length) {
            text.push('…');
        }
        for line in text.split('\n') {
            self.printed.add(line, length, self.overflow_room);
        }
        Ok(())
    }

    pub(super) fn failed_assertion(&mut self, reason: Option<Operand>) -> Result<Diagnostic> {
        let values = self.read_all(reason.as_slice())?;
        let message = match shortened(&self.line(&values, MAX_SHOWN_LENGTH)?, MAX_SHOWN_LENGTH) {
            reason if reason.is_empty() => "an ASSERT failed".to_owned(),
            reason => format!("an ASSERT failed: {reason}"),
        };
        Ok(Diagnostic::error(message).hint("this condition is false; to see a value, write `PRINT x` before it"))
    }

    /// Joins the values, and pays for that.
    fn line(&mut self, values: &[Value], length: usize) -> Result<String> {
        let line = joined(values, length);
        self.meter.spend(FORMAT_STEPS * line.len() as u64).map(|()| line)
    }
}

/// The values with spaces between them, to at least `length` characters.
fn joined(values: &[Value], length: usize) -> String {
    let mut line = String::new();
    let limit = cut_at(length);
    for (position, value) in values.iter().enumerate() {
        if line.len() <= limit {
            line.extend((position > 0).then_some(' '));
            value.write(&mut line, None, limit);
        }
    }
    line
}

/// The bytes after which `joined` stops.
fn cut_at(length: usize) -> usize {
    length + char::MAX.len_utf8() * MAX_SHOWN_LENGTH
}
