//! Reads and changes the numbers in records: those in a variable, and those that are the items of a list in one.

use triomphe::Arc;

use super::items::change;
use crate::language::program::{FieldName, Instruction, Operand, Register};
use crate::language::runtime::registers::Registers;
use crate::language::value::{List, Value};

/// An item of a list that has just been changed. The body of an `EACH` often goes on with the same record, which then
/// need not be found again.
pub struct OpenRecord<'a> {
    pub record: &'a mut List,
    pub list: Operand,
    pub index: Operand,
    pub numbers: &'a mut [f64],
    pub names: &'a [FieldName],
}

impl OpenRecord<'_> {
    /// Runs the code from `next` on, while it uses only this record and numbers. Returns the new `next` and `steps`.
    #[inline(never)]
    pub fn run(&mut self, code: &[Instruction], mut next: usize, mut steps: u64) -> (usize, u64) {
        while let Some(after) = code.get(next).and_then(|instruction| self.execute(instruction, next + 1)) {
            next = after;
            steps += 1;
        }
        (next, steps)
    }

    #[inline(always)]
    fn execute(&mut self, instruction: &Instruction, next: usize) -> Option<usize> {
        let number_in = |operand: Operand| self.numbers.get(operand.index()).copied().filter(|each| !each.is_nan());
        match *instruction {
            Instruction::GetItemField { field, to, list, index } if (list, index) == (self.list, self.index) => {
                number_in(to).filter(|_| to != index)?;
                self.numbers[to.index()] = number(self.record, self.names.get(usize::from(field))?)?;
            }
            Instruction::SetItemField { operator, field, list, index, from }
                if (list, index) == (self.list, self.index) =>
            {
                let value = number_in(from)?;
                change(number_mut(self.record, self.names.get(usize::from(field))?)?, operator, value)?;
            }
            Instruction::JumpIfCompared { orders, left, right, target, .. } => {
                if orders.contains(number_in(left)?, number_in(right)?) {
                    // A conditional move would make every later instruction wait for the comparison.
                    std::hint::black_box(());
                    return Some(target as usize);
                }
            }
            _ => return None,
        }
        Some(next)
    }
}

#[inline(always)]
pub fn field(registers: &Registers<'_>, record: Operand, name: &FieldName) -> Option<f64> {
    let Register::Value(Value::Record(record)) = registers.other(registers.resolve(record.index()))? else {
        return None;
    };
    number(record, name)
}

#[inline(always)]
pub fn item_field(registers: &Registers<'_>, list: Operand, index: Operand, name: &FieldName) -> Option<f64> {
    let position = List::position_from_start(registers.number(index.index()))?;
    let list = registers.list(list.index()).or_else(|| registers.list(registers.resolve(list.index())))?;
    let Value::Record(record) = list.items().get(position)? else { return None };
    number(record, name)
}

#[inline(always)]
pub fn field_mut<'r>(registers: &'r mut Registers<'_>, record: Operand, name: &FieldName) -> Option<&'r mut f64> {
    number_mut(record_mut(registers.value_mut(registers.resolve(record.index()))?)?, name)
}

/// Only if nothing shares the record.
#[inline(always)]
pub fn record_mut(value: &mut Value) -> Option<&mut List> {
    if let Value::Record(record) = value { Arc::get_mut(record) } else { None }
}

#[inline(always)]
fn number(record: &List, name: &FieldName) -> Option<f64> {
    if let Value::Number(number) = record.plain_item(slot(record, name)?)? { Some(*number) } else { None }
}

#[inline(always)]
pub fn number_mut<'r>(record: &'r mut List, name: &FieldName) -> Option<&'r mut f64> {
    if let Value::Number(number) = record.plain_item_mut(slot(record, name)?)? { Some(number) } else { None }
}

#[inline(always)]
fn slot(record: &List, name: &FieldName) -> Option<usize> {
    let fields = record.fields()?;
    if fields.keys().get(name.likely_slot) == Some(&name.key) {
        return Some(name.likely_slot);
    }
    std::hint::cold_path();
    fields.slot(name.key)
}
