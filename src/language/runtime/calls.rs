//! Entering and leaving routines.

use std::ops::Range;

use super::Machine;
use super::meter::{CALL_STEPS, SAVES_PER_STEP, SAVING_STEPS};
use super::registers::{Registers, SavedRegisters};
use crate::base::diagnostic::{Diagnostic, Result, Span};
use crate::base::limits;
use crate::base::wording::{grouped, quoted};
use crate::language::program::{Operand, Program, Register, Routine};
use crate::language::value::Value;

const MAX_CALLS_SHOWN: usize = 5;

/// What a call must restore when it returns.
#[derive(Clone, Copy)]
pub struct Frame<'a> {
    pub caller: &'a Routine,
    pub next: u32,
    pub loops: u32,
    /// How many of the caller's registers have been saved.
    pub saved: u32,
    pub to: Operand,
    pub uses_result: bool,
}

impl Frame<'_> {
    fn span(&self) -> Span {
        self.caller.spans[self.next as usize - 1]
    }

    #[inline(always)]
    fn saved(&self) -> Range<usize> {
        self.caller.frame.start..self.caller.frame.start + self.saved as usize
    }
}

#[derive(Default)]
pub struct CallStack<'a> {
    pub frames: Vec<Frame<'a>>,
    pub saved: SavedRegisters,
    /// Room for the arguments of a call, kept to save allocations.
    arguments: Vec<Value>,
}

impl<'a> CallStack<'a> {
    /// The arguments must have been read.
    #[inline(always)]
    pub fn enter(&mut self, frame: Frame<'a>, registers: &mut Registers<'_>) {
        self.frames.push(frame);
        registers.save(frame.saved(), &mut self.saved);
    }

    /// `frame` is the latest one.
    #[inline(always)]
    pub fn leave(&mut self, routine: &Routine, frame: Frame<'a>, registers: &mut Registers<'_>) {
        self.frames.pop();
        // A routine that called itself gets all its variables back.
        if !std::ptr::eq(routine, frame.caller) {
            registers.empty(routine.frame.start..routine.frame.start + routine.variables());
        }
        registers.restore(frame.saved(), &mut self.saved);
    }
}

#[inline(always)]
pub fn steps_to_call(variables: usize, saved: usize) -> u64 {
    CALL_STEPS + (variables + saved / SAVES_PER_STEP) as u64
}

/// A name is local unless the top level has already given it a value.
#[inline(never)]
pub fn start_locals(program: &Program, routine: &Routine, mut registers: Registers<'_>) {
    for (index, name) in (routine.frame.start + routine.parameters..).zip(&routine.locals) {
        let global = program.names[*name as usize].global;
        let is_local = matches!(registers.other(global as usize), Some(Register::Unset(_)));
        registers.set(index, if is_local { Register::Unset(*name) } else { Register::Shared(global) });
    }
}

impl<'a> Machine<'a> {
    /// Forgets the routine's global variables, except for the `VAR`s and `CONST`s.
    pub(super) fn start_top_level(&mut self) {
        self.meter.steps += self.routine.globals.len() as u64;
        for name in &self.routine.globals {
            self.registers.set(self.program.names[*name as usize].global as usize, Register::Unset(*name));
        }
    }

    /// `operands` starts with the arguments.
    pub(super) fn call(
        &mut self,
        routine: &'a Routine,
        operands: &[Operand],
        to: Operand,
        uses_result: bool,
    ) -> Result<()> {
        let saved = self.routine.saved_registers(routine, to);
        self.meter.spend(steps_to_call(routine.variables(), saved.len()))?;
        self.check_room(saved.len())?;
        for argument in &operands[..routine.parameters] {
            let value = self.read(*argument)?;
            self.calls.arguments.push(value);
        }
        let next = self.next as u32;
        let loops = self.loops.len() as u32;
        let saved = saved.len() as u32;
        self.calls.enter(Frame { caller: self.routine, next, loops, saved, to, uses_result }, &mut self.registers);
        for (value, index) in self.calls.arguments.drain(..).zip(routine.frame.start..) {
            self.registers.set(index, Register::Value(value));
        }
        start_locals(self.program, routine, self.registers.reborrow());
        if routine.is_subpicture() {
            self.graphics.begin_call(&routine.name, self.routine.spans[self.next - 1]);
        }
        if routine.changes_state {
            self.meter.steps += SAVING_STEPS;
            self.graphics.enter_subpicture();
        }
        self.routine = routine;
        self.next = 0;
        Ok(())
    }

    fn check_room(&self, more_saved: usize) -> Result<()> {
        let frames = &self.calls.frames;
        let saved = self.calls.saved.numbers.len();
        let callers = || frames.iter().map(|frame| frame.caller).chain([self.routine]);
        let has_too_many = saved + self.registers.count() > limits::MAX_STACK
            && callers().map(Routine::variables).sum::<usize>() > limits::MAX_STACK;
        let message = if frames.len() >= limits::MAX_NESTING {
            format!("calls are nested more than {} deep", limits::MAX_NESTING)
        } else if has_too_many || saved + more_saved > limits::MAX_FRAME_REGISTERS {
            format!("more than {} local names at once", grouped(limits::MAX_STACK as u64))
        } else {
            return Ok(());
        };
        Err(Diagnostic::error(message).hint("give the recursion a way to stop, such as `IF depth > 0`"))
    }

    pub(super) fn return_with(&mut self, value: Option<Value>) -> Result<()> {
        let routine = self.routine;
        let Some(&frame) = self.calls.frames.last() else {
            self.next = routine.code.len();
            return Ok(());
        };
        self.end_loops(frame.loops as usize)?;
        self.calls.leave(routine, frame, &mut self.registers);
        if routine.changes_state {
            self.graphics.leave_subpicture();
        }
        if routine.is_subpicture() {
            self.graphics.end_call();
        }
        self.routine = frame.caller;
        self.next = frame.next as usize;
        match (frame.uses_result.then_some(frame.to), value) {
            (Some(result), Some(value)) => self.write(result, value),
            (Some(_), None) => return Err(no_result(routine).at(frame.span())),
            (None, _) => {}
        }
        Ok(())
    }

    /// Adds the calls that led to an error.
    pub(super) fn with_calls(&self, mut error: Diagnostic) -> Diagnostic {
        let frames = self.calls.frames.iter().rev();
        let callees = std::iter::once(self.routine).chain(frames.clone().map(|frame| frame.caller));
        // The top level of a drawn file has no name. The report names that file anyway.
        for (frame, callee) in frames.zip(callees).take(MAX_CALLS_SHOWN).filter(|(_, callee)| !callee.name.is_empty()) {
            error = error.called_from(format!("in {}, called", quoted(&callee.name)), Some(frame.span()));
        }
        if self.calls.frames.len() > MAX_CALLS_SHOWN {
            error = error.note(format!("and {} more calls", self.calls.frames.len() - MAX_CALLS_SHOWN), None);
        }
        error
    }
}

#[cold]
fn no_result(routine: &Routine) -> Diagnostic {
    Diagnostic::error(format!("{} ended without giving a value", quoted(&routine.name)))
        .hint("every way through a function must end with `RETURN value`")
}
