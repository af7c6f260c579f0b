//! Adding to the end of a text in place, so that building a long text takes time in proportion to its length.

use triomphe::Arc;

use super::Machine;
use crate::base::diagnostic::Result;
use crate::language::program::{Instruction, Operand, Operation};
use crate::language::value::{Bytes, HEADER_BYTES, Text, TextOrigin, Value, check_size};

/// How far to look for the end of `s + a + b + …`.
const MAX_CHAIN: usize = 16;

impl Machine<'_> {
    /// Gives `first + second`, which the current instruction is about to put in `to`.
    pub(super) fn join(&mut self, to: Operand, mut first: Arc<Text>, second: &Text) -> Result<Value> {
        let added = second.as_str().len() as Bytes;
        let size = HEADER_BYTES + first.as_str().len() as Bytes + added;
        check_size(size)?;
        // In `s += a`, the old value of s is of no more use, and may be all that shares the text.
        let destination = self.destination(to);
        let is_replaced =
            matches!(self.registers.value_mut(destination), Some(Value::Text(old)) if Arc::ptr_eq(old, &first));
        if Arc::strong_count(&first) == 1 + usize::from(is_replaced) {
            self.meter.allocate(HEADER_BYTES + added)?;
            if is_replaced {
                self.registers.set_number(destination, 0.0);
            }
            if let Some(text) = Arc::get_mut(&mut first) {
                text.append(second);
                return Ok(Value::Text(first));
            }
        }
        self.meter.allocate(size)?;
        Ok(Value::text([first.as_str(), second.as_str()].concat(), TextOrigin::Computed))
    }

    /// The register in which the result ends up, after the additions that follow at once. None of them reads it.
    fn destination(&self, to: Operand) -> usize {
        let mut result = to;
        let chain = self.routine.code[self.next..].iter().take(MAX_CHAIN).map_while(|next| match *next {
            Instruction::Add(Operation { to, left, right }) if left == result && self.routine.has_temporary(left) => {
                result = to;
                Some(right)
            }
            _ => None,
        });
        let read: Vec<usize> = chain.map(|operand| self.index(operand)).collect();
        self.index(if read.contains(&self.index(result)) { to } else { result })
    }
}
