//! Reads numbers from registers, computes with them, and stores the results.

use std::hint::cold_path;

use super::FastState;
use crate::base::geometry::{Vector, direction};
use crate::language::program::{Instruction, Operand, Operation};
use crate::language::runtime::meter::FUNCTION_STEPS;
use crate::language::runtime::registers::Registers;
use crate::language::vocabulary::{Binary, Function, random};

const MAX_ARGUMENTS: usize = 3;

/// Programs often ask for the sine and the cosine of one angle, and both are worked out together.
pub struct LastAngle {
    degrees: f64,
    direction: Vector,
}

impl Default for LastAngle {
    fn default() -> Self {
        Self { degrees: 0.0, direction: Vector::X }
    }
}

impl LastAngle {
    #[inline(always)]
    fn direction(&mut self, degrees: f64) -> Vector {
        if degrees.to_bits() != self.degrees.to_bits() {
            *self = Self { degrees, direction: direction(degrees) };
        }
        self.direction
    }
}

impl FastState<'_, '_> {
    #[inline(always)]
    pub(super) fn number(&self, operand: Operand) -> Option<f64> {
        let number = self.registers.number(operand.index());
        if !number.is_nan() {
            return Some(number);
        }
        cold_path();
        Some(self.registers.number(self.registers.resolve(operand.index()))).filter(|number| !number.is_nan())
    }

    /// One comparison checks both.
    #[inline(always)]
    pub(super) fn numbers(&self, left: Operand, right: Operand) -> Option<(f64, f64)> {
        let numbers = (self.registers.number(left.index()), self.registers.number(right.index()));
        if !(numbers.0.is_nan() | numbers.1.is_nan()) {
            return Some(numbers);
        }
        cold_path();
        self.number(left).zip(self.number(right))
    }

    /// For a value that is known to be finite.
    #[inline(always)]
    pub(super) fn copy(&mut self, to: Operand, value: f64) -> Option<()> {
        self.registers.write_number(to.index(), value);
        Some(())
    }

    /// Fails if the value is not finite.
    #[inline(always)]
    pub(super) fn store(&mut self, to: Operand, value: f64) -> Option<()> {
        if self.registers.replace_number(to.index(), value) {
            return Some(());
        }
        cold_path();
        self.copy(to, finite(value)?)
    }

    #[inline(always)]
    pub(super) fn store_result(&mut self, to: Operand, result: f64) -> Option<()> {
        self.store(to, result)?;
        self.steps += FUNCTION_STEPS;
        Some(())
    }

    /// These operators give NaN for NaN, so the check of the result is a check of the operands too.
    #[inline(always)]
    pub(super) fn arithmetic(&mut self, operator: Binary, operation: &Operation) -> Option<()> {
        let Operation { to, left, right } = *operation;
        let value = operator.apply(self.registers.number(left.index()), self.registers.number(right.index()));
        if !self.registers.replace_number(to.index(), value) {
            return indirect_arithmetic(self.registers.reborrow(), operator, operation);
        }
        if matches!(operator, Binary::Multiply | Binary::Divide) {
            self.then_sum(to, value);
        }
        Some(())
    }

    /// A sum or a difference often uses the product or the item that has just been put in `source`. Running it here saves
    /// a dispatch, and the wait to read that value back.
    #[inline(always)]
    pub(super) fn then_sum(&mut self, source: Operand, value: f64) {
        let number = |operand: Operand| self.registers.number(operand.index());
        let (to, result) = match self.code.get(self.next) {
            Some(&Instruction::Add(Operation { to, left, right })) if right == source => (to, number(left) + value),
            Some(&Instruction::Add(Operation { to, left, right })) if left == source => (to, value + number(right)),
            Some(&Instruction::Subtract(Operation { to, left, right })) if right == source => {
                (to, number(left) - value)
            }
            Some(&Instruction::Subtract(Operation { to, left, right })) if left == source => {
                (to, value - number(right))
            }
            _ => return,
        };
        if self.registers.replace_number(to.index(), result) {
            self.count_extra();
        }
    }

    #[inline(always)]
    pub(super) fn binary(&mut self, operator: Binary, Operation { to, left, right }: Operation) -> Option<()> {
        let (left, right) = self.numbers(left, right)?;
        self.store(to, operator.apply(left, right))
    }

    #[inline(always)]
    pub(super) fn function_of_one(&mut self, function: Function, argument: Operand) -> Option<f64> {
        match function {
            Function::Len if self.routine.has_temporary(argument) => None,
            Function::Len => Some(self.registers.list(self.registers.resolve(argument.index()))?.items().len() as f64),
            Function::Sin => Some(self.last_angle.direction(self.number(argument)?).y),
            Function::Cos => Some(self.last_angle.direction(self.number(argument)?).x),
            Function::Sqrt => Some(self.number(argument)?.sqrt()),
            Function::Random => Some(random(self.number(argument)?)),
            _ => function.apply(&[self.number(argument)?]),
        }
    }

    #[inline(always)]
    pub(super) fn function(&mut self, function: Function, arguments: &[Operand]) -> Option<f64> {
        let mut values = [0.0; MAX_ARGUMENTS];
        let values = values.get_mut(..arguments.len())?;
        for (value, argument) in values.iter_mut().zip(arguments) {
            *value = self.number(*argument)?;
        }
        function.apply(values)
    }
}

#[inline(always)]
pub fn finite(value: f64) -> Option<f64> {
    value.is_finite().then_some(value)
}

/// The same with a shared name, or with a result whose register does not hold a number yet.
#[cold]
#[inline(never)]
fn indirect_arithmetic(
    mut registers: Registers<'_>,
    operator: Binary,
    &Operation { to, left, right }: &Operation,
) -> Option<()> {
    let [left, right] = [left, right].map(|operand| registers.number(registers.resolve(operand.index())));
    finite(operator.apply(left, right)).map(|result| registers.write_number(to.index(), result))
}
