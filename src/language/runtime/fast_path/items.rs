//! Reads and changes the numbers in lists.

use triomphe::Arc;

use super::FastState;
use super::numbers::finite;
use crate::language::program::Operand;
use crate::language::value::{Index, Value};
use crate::language::vocabulary::Binary;

impl FastState<'_, '_> {
    #[inline(always)]
    pub(super) fn index(&self, operand: Operand) -> Option<Index> {
        if let Some(index) = Index::from_start(self.registers.number(operand.index())) {
            return Some(index);
        }
        std::hint::cold_path();
        Index::new(self.number(operand)?)
    }

    /// The usual lengths of path have code of their own, with no loop.
    #[inline(always)]
    pub(super) fn item(&self, path: &[Operand]) -> Option<f64> {
        match *path {
            // A temporary would have to be emptied.
            [list, ..] if self.routine.has_temporary(list) => None,
            [list, i, j] => self.item_at(list, [self.index(i)?, self.index(j)?]),
            [list, i, j, k] => self.item_at(list, [self.index(i)?, self.index(j)?, self.index(k)?]),
            _ => None,
        }
    }

    #[inline(always)]
    pub(super) fn item_at<const DEPTH: usize>(&self, list: Operand, indices: [Index; DEPTH]) -> Option<f64> {
        let mut value = self.registers.list(list.index())?.get(indices[0])?;
        for index in &indices[1..] {
            let Value::List(list) = value else { return None };
            value = list.get(*index)?;
        }
        if let Value::Number(number) = value { Some(*number) } else { None }
    }

    #[inline(always)]
    pub(super) fn set_item(&mut self, operator: Option<Binary>, path: &[Operand]) -> Option<()> {
        let (value, path) = path.split_last()?;
        let value = self.number(*value)?;
        match *path {
            [list, i, j] => self.set_item_at(list, [self.index(i)?, self.index(j)?], operator, value),
            [list, i, j, k] => {
                self.set_item_at(list, [self.index(i)?, self.index(j)?, self.index(k)?], operator, value)
            }
            _ => None,
        }
    }

    /// Replaces one number by another, in a list that nothing shares.
    #[inline(always)]
    pub(super) fn set_item_at<const DEPTH: usize>(
        &mut self,
        variable: Operand,
        indices: [Index; DEPTH],
        operator: Option<Binary>,
        value: f64,
    ) -> Option<()> {
        let mut item = self.registers.list_mut(variable.index())?.get_mut(indices[0])?;
        for index in &indices[1..] {
            let Value::List(list) = item else { return None };
            item = Arc::get_mut(list)?.get_mut(*index)?;
        }
        let Value::Number(item) = item else { return None };
        *item = if let Some(operator) = operator { combine(operator, *item, value)? } else { value };
        Some(())
    }
}

#[inline(always)]
fn combine(operator: Binary, item: f64, value: f64) -> Option<f64> {
    finite(match operator {
        Binary::Add => item + value,
        Binary::Subtract => item - value,
        _ => operator.apply(item, value),
    })
}
