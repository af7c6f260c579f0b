//! Reads and changes the numbers in records: those in a variable, and those that are the items of a list in one.

use triomphe::Arc;

use crate::language::program::{FieldName, Operand, Register};
use crate::language::runtime::registers::Registers;
use crate::language::value::{List, Value};

#[inline(always)]
pub fn field(registers: &Registers<'_>, record: Operand, name: &FieldName) -> Option<f64> {
    let Register::Value(record) = registers.other(registers.resolve(record.index()))? else { return None };
    number(record, name)
}

#[inline(always)]
pub fn item_field(registers: &Registers<'_>, list: Operand, index: Operand, name: &FieldName) -> Option<f64> {
    let position = List::position_from_start(registers.number(index.index()))?;
    let list = registers.list(list.index()).or_else(|| registers.list(registers.resolve(list.index())))?;
    number(list.items().get(position)?, name)
}

#[inline(always)]
pub fn field_mut<'r>(registers: &'r mut Registers<'_>, record: Operand, name: &FieldName) -> Option<&'r mut f64> {
    number_mut(registers.value_mut(registers.resolve(record.index()))?, name)
}

#[inline(always)]
pub fn item_field_mut<'r>(
    registers: &'r mut Registers<'_>,
    list: Operand,
    index: Operand,
    name: &FieldName,
) -> Option<&'r mut f64> {
    let position = List::position_from_start(registers.number(index.index()))?;
    number_mut(registers.list_mut(registers.resolve(list.index()))?.get_mut(position)?, name)
}

#[inline(always)]
fn number(record: &Value, name: &FieldName) -> Option<f64> {
    let Value::Record(record) = record else { return None };
    if let Value::Number(number) = record.plain_item(slot(record, name)?)? { Some(*number) } else { None }
}

/// Only if nothing shares the record.
#[inline(always)]
fn number_mut<'r>(record: &'r mut Value, name: &FieldName) -> Option<&'r mut f64> {
    let Value::Record(record) = record else { return None };
    let slot = slot(record, name)?;
    if let Value::Number(number) = Arc::get_mut(record)?.plain_item_mut(slot)? { Some(number) } else { None }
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
