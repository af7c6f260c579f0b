//! The instructions that make and change segments.

use glam::{DAffine2, DMat2};

use super::Machine;
use super::commands::wrong_values;
use super::meter::SEGMENT_STEPS;
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::geometry::{Vector, direction};
use crate::base::limits;
use crate::base::wording::quoted;
use crate::language::program::Operand;
use crate::language::value::Value;
use crate::language::vocabulary::Command;

impl Machine<'_> {
    pub(super) fn open_segment(&mut self, name: Operand) -> Result<()> {
        let name = self.read(name)?;
        if let Some(outer) = self.open_segment.replace(segment_name(&name)?.to_owned()) {
            let error = Diagnostic::error(format!("the segment {} is still open", quoted(&outer)));
            return Err(error.hint("a segment cannot hold another: close the first with END, or share a DEF"));
        }
        self.graphics.open_segment();
        self.meter.spend(SEGMENT_STEPS)
    }

    pub(super) fn close_segment(&mut self) -> Result<()> {
        let Some(name) = self.open_segment.take() else { return Ok(()) };
        let (list, steps) = self.graphics.close_segment()?;
        self.segments.store(&name, list)?;
        self.meter.spend(steps)
    }

    /// A picture that moves runs its fixed commands again in each refresh. They must not fail on their own work.
    pub(super) fn change_segment(&mut self, command: Command, is_fixed: bool, operands: &[Operand]) -> Result<()> {
        self.meter.spend(SEGMENT_STEPS)?;
        let values = self.read_all(operands)?;
        let name = segment_name(&values[0])?;
        let table = &mut *self.segments;
        match (command, &values[1..]) {
            (Command::Delete, _) if is_fixed && self.has_run && !table.is_new(name) => Ok(()),
            (Command::Delete, _) => table.delete(name),
            (Command::Rename, [new]) if is_fixed => table.rename_once(name, segment_name(new)?, self.has_run),
            (Command::Rename, [new]) => table.rename(name, segment_name(new)?),
            (Command::Visible, [truth]) => {
                table.row(name)?.is_visible = truth.as_number()? != 0.0;
                Ok(())
            }
            (_, rest) => {
                let placement = placement(rest)?.ok_or_else(|| wrong_values(command, &values))?;
                table.row(name).map(|row| row.place(placement))
            }
        }
    }
}

fn segment_name(value: &Value) -> Result<&str> {
    let name = value.as_text()?;
    if (1..=limits::MAX_TAG_LENGTH).contains(&name.characters()) {
        return Ok(name.as_str());
    }
    let error = Diagnostic::error(format!("the name of a segment has from 1 to {} characters", limits::MAX_TAG_LENGTH));
    Err(error.hint("give it a short name, such as \"ship\""))
}

/// `None` if the values are not one of the forms of `PLACE`.
fn placement(values: &[Value]) -> Result<Option<DAffine2>> {
    let (offset, rest) = match values {
        [Value::List(point), rest @ ..] => (point.items(), rest),
        all => all.split_at(all.len().min(2)),
    };
    let ([dx, dy], 0..=2) = (offset, rest.len()) else { return Ok(None) };
    let degrees = rest.first().map_or(Ok(0.0), Value::as_number)?;
    let scale = rest.get(1).map_or(Ok(1.0), Value::as_number)?;
    let right = direction(degrees) * scale;
    let shift = Vector::new(dx.as_number()?, dy.as_number()?);
    Ok(Some(DAffine2::from_mat2_translation(DMat2::from_cols(right, right.perp()), shift)))
}
