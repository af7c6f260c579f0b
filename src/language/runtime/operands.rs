//! Reading and writing operands.

use super::loops::lost_list;
use super::{Dependence, Environment, Machine};
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::wording::quoted;
use crate::language::program::{Operand, Operands, Register};
use crate::language::value::Value;
use crate::language::vocabulary::BuiltinValue;

const SECONDS_IN_A_DAY: f64 = 86_400.0;

impl<'a> Machine<'a> {
    pub(super) fn operands(&self, operands: Operands) -> &'a [Operand] {
        &self.routine.operands[operands.range()]
    }

    /// The index of an operand's register. For a name that a `DEF` shares with the top level, it is the global one.
    #[inline]
    pub(super) fn index(&self, operand: Operand) -> usize {
        self.registers.resolve(operand.index())
    }

    #[inline]
    pub(super) fn read(&mut self, operand: Operand) -> Result<Value> {
        let index = self.index(operand);
        let contents = match self.registers.other(index) {
            None => return Ok(Value::Number(self.registers.number(index))),
            Some(_) if self.routine.has_temporary(operand) => self.registers.take(index),
            Some(other) => other.clone(),
        };
        if let Register::Value(value) = contents { Ok(value) } else { self.read_unset(index) }
    }

    pub(super) fn read_all(&mut self, operands: &[Operand]) -> Result<Vec<Value>> {
        self.meter.steps += operands.len() as u64;
        let mut values = Vec::with_capacity(operands.len());
        for operand in operands {
            values.push(self.read(*operand)?);
        }
        Ok(values)
    }

    pub(super) fn read_number(&mut self, operand: Operand) -> Result<f64> {
        self.read(operand)?.as_number()
    }

    /// Puts the operands' values in `self.numbers`.
    pub(super) fn read_numbers(&mut self, operands: &[Operand]) -> Result<()> {
        self.meter.steps += operands.len() as u64;
        self.numbers.clear();
        for operand in operands {
            let number = self.read_number(*operand)?;
            self.numbers.push(number);
        }
        Ok(())
    }

    #[inline(always)]
    pub(super) fn write(&mut self, operand: Operand, value: Value) {
        let index = self.index(operand);
        self.registers.set(index, Register::Value(value));
        self.follow_assignment(index);
    }

    /// The index of a variable that is about to be changed in place, and so must have a value.
    pub(super) fn variable(&mut self, operand: Operand) -> Result<usize> {
        let index = self.index(operand);
        if let Some(Register::Unset(_)) = self.registers.other(index) {
            self.read_unset(index)?.as_list()?;
        }
        Ok(index)
    }

    /// A name that has no value may be one of the built-in values.
    #[cold]
    fn read_unset(&mut self, index: usize) -> Result<Value> {
        let Some(&Register::Unset(number)) = self.registers.other(index) else { return Ok(Value::Number(0.0)) };
        if number == Register::REMOVED_ITEM {
            return Err(Diagnostic::error("this item has been removed from its list during its turn of EACH")
                .hint("remove it with DROP, which waits until the turn ends"));
        }
        if number == Register::LOST_ITEM {
            return Err(lost_list());
        }
        let name = &self.program.names[number as usize];
        let Some(builtin) = name.builtin else {
            let hint = "give it a value further up; to keep a value from the last refresh, declare it with VAR";
            let error = Diagnostic::error(format!("{} has no value yet", quoted(&name.text))).hint(hint);
            let mut reads = self.routine.reads.iter().rev();
            let read = reads.find(|read| read.name == number && (read.instruction as usize) < self.next);
            return Err(error.with_span(read.map(|read| read.span)));
        };
        let value = Value::Number(self.builtin_value(builtin));
        // The next read then takes the fast path. No statement can tell, since none sets this name.
        if !name.is_assigned {
            self.registers.set(index, Register::Value(value.clone()));
        }
        Ok(value)
    }

    fn builtin_value(&mut self, builtin: BuiltinValue) -> f64 {
        if let Some(constant) = builtin.constant() {
            return constant;
        }
        self.depends_on(if builtin.reads_pen() { Dependence::Input } else { Dependence::Time });
        let Environment { time, frame, input, .. } = self.environment;
        match builtin {
            BuiltinValue::Time => time.0,
            BuiltinValue::Frame => frame as f64,
            BuiltinValue::Dt => input.interval.0,
            BuiltinValue::Now => (input.start_of_run + time).0.rem_euclid(SECONDS_IN_A_DAY),
            BuiltinValue::PenX => input.pen.unwrap_or_default().x,
            BuiltinValue::PenY => input.pen.unwrap_or_default().y,
            _ => f64::from(input.pen_down),
        }
    }
}
