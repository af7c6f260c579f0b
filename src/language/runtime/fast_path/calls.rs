//! Calls that pass and give numbers, and that leave the graphics state alone.

use super::FastState;
use crate::base::limits;
use crate::language::program::{Instruction, Operand, Routine};
use crate::language::runtime::calls::{Frame, start_locals, steps_to_call};

const MAX_PARAMETERS: usize = 8;
/// Its test and its `RETURN`.
pub const BASE_CASE_STEPS: u64 = 2;

impl<'a> FastState<'_, 'a> {
    /// The frame for a call of a routine with this many variables, and the steps after it, if those are within the limits.
    #[inline(always)]
    pub(super) fn frame(
        &self,
        variables: usize,
        to: Operand,
        uses_result: bool,
        saved: u16,
    ) -> Option<(Frame<'a>, u64)> {
        let steps = self.steps + steps_to_call(variables, saved.into());
        let next = self.next as u32;
        let loops = self.loops.len() as u32;
        let frame = Frame { caller: self.routine, next, loops, saved: saved.into(), to, uses_result };
        (steps < limits::MAX_STEPS && self.calls.frames.len() < limits::MAX_NESTING).then_some((frame, steps))
    }

    /// The result of a routine with one parameter, if it starts like `IF n < 2; RETURN n; END` and ends there. In a
    /// recursion that branches, most calls do, and they need no frame.
    #[inline(always)]
    pub(super) fn base_case(&self, routine: &Routine, argument: f64) -> Option<f64> {
        let [Instruction::JumpIfCompared { orders, left, right, .. }, Instruction::Return { value: Some(value) }, ..] =
            routine.code[..]
        else {
            return None;
        };
        let number = |operand: Operand| {
            if operand.index() == routine.frame.start { argument } else { self.registers.number(operand.index()) }
        };
        let (left, right) = (number(left), number(right));
        if orders.contains(left, right) | left.is_nan() | right.is_nan() {
            return None;
        }
        Some(number(value)).filter(|result| !result.is_nan())
    }

    /// The arguments are the caller's operands from `first` on.
    #[inline(always)]
    pub(super) fn call(&mut self, routine: &'a Routine, first: usize, frame: (Frame<'a>, u64)) -> Option<()> {
        // In a recursive call, an argument may be one of the parameters. So all are read before any is set.
        let mut arguments = [0.0; MAX_PARAMETERS];
        let arguments = arguments.get_mut(..routine.parameters)?;
        for (argument, operand) in arguments.iter_mut().zip(self.routine.operands.get(first..)?) {
            *argument = self.number(*operand)?;
        }
        self.enter(routine, arguments, frame);
        if !routine.locals.is_empty() {
            start_locals(self.program, routine, self.registers.reborrow());
        }
        Some(())
    }

    #[inline(always)]
    pub(super) fn enter(
        &mut self,
        routine: &'a Routine,
        arguments: &[f64],
        (frame, steps): (Frame<'a>, u64),
    ) -> Option<()> {
        self.calls.enter(frame, &mut self.registers);
        for (argument, index) in arguments.iter().zip(routine.frame.start..) {
            self.registers.set_number(index, *argument);
        }
        self.routine = routine;
        self.code = &routine.code;
        self.next = 0;
        self.steps = steps;
        Some(())
    }

    #[inline(always)]
    pub(super) fn return_with(&mut self, value: Option<Operand>) -> Option<()> {
        let frame = *self.calls.frames.last()?;
        if self.routine.is_subpicture()
            || self.loops.len() != frame.loops as usize
            || frame.uses_result != value.is_some()
        {
            return None;
        }
        let result = if let Some(value) = value { self.number(value)? } else { 0.0 };
        self.calls.leave(self.routine, frame, &mut self.registers);
        self.routine = frame.caller;
        self.code = &frame.caller.code;
        self.next = frame.next as usize;
        if frame.uses_result { self.copy(frame.to, result) } else { Some(()) }
    }
}
