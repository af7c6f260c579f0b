//! Reads and changes the numbers in lists.
//!
//! The commonest case is an outer item, counted from the start, of a list in a variable of its own. Only that case is
//! inlined in the loop of the fast path.

use triomphe::Arc;

use super::numbers::finite;
use crate::language::program::Operand;
use crate::language::runtime::registers::Registers;
use crate::language::value::{List, Value};
use crate::language::vocabulary::Binary;

/// `list` must not be a temporary, which would have to be emptied.
#[inline(always)]
pub fn outer_item(mut registers: Registers<'_>, list: Operand, index: Operand) -> Option<f64> {
    if let Some(position) = List::position_from_start(registers.number(index.index()))
        && let Some(Value::Number(item)) = registers.list(list.index()).and_then(|list| list.plain_item(position))
    {
        return Some(*item);
    }
    std::hint::cold_path();
    item(registers.reborrow(), &[list, index])
}

#[inline(always)]
pub fn set_outer_item(mut registers: Registers<'_>, operator: Option<Binary>, path: [Operand; 3]) -> Option<()> {
    let [list, index, from] = path;
    let value = registers.number(from.index());
    if !value.is_nan()
        && let Some(position) = List::position_from_start(registers.number(index.index()))
        && let Some(Value::Number(item)) =
            registers.list_mut(list.index()).and_then(|list| list.plain_item_mut(position))
    {
        return change(item, operator, value);
    }
    std::hint::cold_path();
    set_item(registers.reborrow(), operator, &[list, index, from])
}

/// `path` holds a list that is not a temporary, and then indices.
#[inline(never)]
pub fn item(registers: Registers<'_>, path: &[Operand]) -> Option<f64> {
    let (list, indices) = path.split_first()?;
    let mut list = registers.list(registers.resolve(list.index()))?;
    for (depth, index) in (1..).zip(indices) {
        match &list.items()[position(number(&registers, *index), list)?] {
            Value::Number(item) if depth == indices.len() => return Some(*item),
            Value::List(inner) => list = inner,
            _ => break,
        }
    }
    None
}

/// Replaces one number by another, in a list that nothing shares. `path` holds a variable, indices, and the value.
#[inline(never)]
pub fn set_item(mut registers: Registers<'_>, operator: Option<Binary>, path: &[Operand]) -> Option<()> {
    let (&[list, first, ..], &[.., from]) = (path, path) else { return None };
    let value = finite(number(&registers, from))?;
    let first = number(&registers, first);
    let inner = match path[2..] {
        [_] => [None, None],
        [second, _] => [Some(number(&registers, second)), None],
        [second, third, _] => [Some(number(&registers, second)), Some(number(&registers, third))],
        _ => return None,
    };
    let list = registers.list_mut(registers.resolve(list.index()))?;
    let mut item = list.get_mut(position(first, list)?)?;
    for index in inner.into_iter().flatten() {
        let Value::List(list) = item else { return None };
        let list = Arc::get_mut(list)?;
        item = list.get_mut(position(index, list)?)?;
    }
    if let Value::Number(item) = item { change(item, operator, value) } else { None }
}

/// NaN for anything but a number.
#[inline(always)]
fn number(registers: &Registers<'_>, operand: Operand) -> f64 {
    registers.number(registers.resolve(operand.index()))
}

#[inline(always)]
fn position(index: f64, list: &List) -> Option<usize> {
    List::position(index, list.items().len())
}

#[inline(always)]
pub fn change(item: &mut f64, operator: Option<Binary>, value: f64) -> Option<()> {
    *item = match operator {
        None => value,
        Some(operator) => combine(operator, *item, value)?,
    };
    Some(())
}

#[inline(always)]
fn combine(operator: Binary, item: f64, value: f64) -> Option<f64> {
    // Without this, the test for an operator would join the ones below, and come last.
    std::hint::black_box(());
    finite(match operator {
        Binary::Add => item + value,
        Binary::Subtract => item - value,
        _ => operator.apply(item, value),
    })
}
