//! Runs instructions whose operands are numbers. It stops, having changed nothing, at any other
//! instruction and at any error, and `step` then runs that one.

mod calls;
mod fields;
mod items;
mod numbers;
#[cfg(test)]
pub mod tests;

use self::calls::BASE_CASE_STEPS;
use self::fields::OpenRecord;
pub use self::numbers::LastAngle;
use super::Machine;
use super::calls::CallStack;
use super::loops::Loop;
use super::registers::Registers;
use crate::base::limits;
use crate::language::program::{FieldName, Instruction, Program, Routine};
use crate::language::value::List;
use crate::language::vocabulary::Binary;

impl Machine<'_> {
    #[inline(never)]
    pub(super) fn run_fast_path(&mut self) {
        // A local copy of the state can stay in the processor's registers.
        let mut state = FastState {
            program: self.program,
            routine: self.routine,
            code: &self.routine.code,
            next: self.next,
            registers: self.registers.reborrow(),
            calls: &mut self.calls,
            loops: &mut self.loops,
            last_angle: &mut self.last_angle,
            steps: self.meter.steps,
        };
        while let Some(instruction) = state.code.get(state.next) {
            state.next += 1;
            if state.execute(instruction).is_none() {
                state.next -= 1;
                break;
            }
            state.steps += 1;
        }
        self.routine = state.routine;
        self.next = state.next;
        self.meter.steps = state.steps;
    }
}

struct FastState<'m, 'a> {
    program: &'a Program,
    routine: &'a Routine,
    code: &'a [Instruction],
    next: usize,
    registers: Registers<'m>,
    calls: &'m mut CallStack<'a>,
    loops: &'m mut Vec<Loop>,
    last_angle: &'m mut LastAngle,
    steps: u64,
}

impl<'a> FastState<'_, 'a> {
    #[inline(always)]
    fn execute(&mut self, instruction: &'a Instruction) -> Option<()> {
        match *instruction {
            Instruction::Move { to, from } => self.copy(to, self.number(from)?),
            Instruction::SetLocal { to, from } => {
                self.registers.set_number(to.index(), self.number(from)?);
                Some(())
            }
            Instruction::Add(ref operation) => self.arithmetic(Binary::Add, operation),
            Instruction::Subtract(ref operation) => self.arithmetic(Binary::Subtract, operation),
            Instruction::Multiply(ref operation) => self.arithmetic(Binary::Multiply, operation),
            Instruction::Divide(ref operation) => self.arithmetic(Binary::Divide, operation),
            Instruction::Binary(operator, operation) => self.binary(operator, operation),
            Instruction::Unary { operator, to, from } => self.store(to, operator.apply(self.number(from)?)),
            Instruction::FunctionOfOne { function, to, from } => {
                let result = self.function_of_one(function, from)?;
                self.store_result(to, result)
            }
            Instruction::Function { function, to, arguments } => {
                let result = self.function(function, self.routine.operands.get(arguments.range())?)?;
                self.store_result(to, result)
            }
            Instruction::GetOuterItem { .. } => {
                let mut next = Some(instruction);
                while let Some(&Instruction::GetOuterItem { to, list, index }) = next {
                    let item = items::outer_item(self.registers.reborrow(), list, index)?;
                    self.copy(to, item)?;
                    self.then_sum(to, item);
                    next = self.next_if(|next| matches!(next, Instruction::GetOuterItem { .. }));
                }
                Some(())
            }
            Instruction::GetItem { to, path } => {
                let path =
                    self.routine.operands.get(path.range()).filter(|path| !self.routine.has_temporary(path[0]))?;
                let item = items::item(self.registers.reborrow(), path)?;
                self.copy(to, item)
            }
            Instruction::SetOuterItem { .. } => {
                let mut next = Some(instruction);
                while let Some(&Instruction::SetOuterItem { operator, list, index, from }) = next {
                    items::set_outer_item(self.registers.reborrow(), operator, [list, index, from])?;
                    next = self.next_if(|next| matches!(next, Instruction::SetOuterItem { .. }));
                }
                Some(())
            }
            Instruction::GetField { field, to, record } => {
                let item = fields::field(&self.registers, record, self.field_name(field)?)?;
                self.copy(to, item)?;
                self.then_sum(to, item);
                Some(())
            }
            Instruction::GetItemField { field, to, list, index } => {
                let item = fields::item_field(&self.registers, list, index, self.field_name(field)?)?;
                self.copy(to, item)?;
                self.then_sum(to, item);
                Some(())
            }
            Instruction::SetField { operator, field, record, from } => {
                let name = self.field_name(field)?;
                let value = self.number(from)?;
                items::change(fields::field_mut(&mut self.registers, record, name)?, operator, value)
            }
            Instruction::SetItemField { operator, field, list, index, from } => {
                let name = self.field_name(field)?;
                let value = self.number(from)?;
                let position = List::position_from_start(self.registers.number(index.index()))?;
                let (numbers, items) = self.registers.numbers_and_list_mut(self.registers.resolve(list.index()))?;
                let record = fields::record_mut(items.get_mut(position)?)?;
                items::change(fields::number_mut(record, name)?, operator, value)?;
                let mut open = OpenRecord { record, list, index, numbers, names: &self.program.field_names };
                (self.next, self.steps) = open.run(self.code, self.next, self.steps);
                Some(())
            }
            Instruction::NextItem { target } if self.steps < limits::MAX_STEPS => {
                let Some(Loop::Each(cursor)) = self.loops.last_mut() else { return None };
                if cursor.is_dropped || cursor.is_lost || !cursor.indices.is_empty() {
                    return None;
                }
                let length = self.registers.list(cursor.variable)?.items().len();
                let Some(position) = cursor.advance(length) else { return Some(()) };
                self.registers.set_number(cursor.position, position as f64);
                self.jump(target)
            }
            Instruction::SetItem { operator, path } => {
                items::set_item(self.registers.reborrow(), operator, self.routine.operands.get(path.range())?)
            }
            Instruction::Jump { target } if self.steps < limits::MAX_STEPS => self.jump(target),
            Instruction::JumpIf { truth, condition, target } => {
                self.jump_if((self.number(condition)? != 0.0) == truth, target)
            }
            Instruction::JumpIfCompared { .. } => {
                let mut next = Some(instruction);
                while let Some(&Instruction::JumpIfCompared { orders, left, right, target, .. }) = next {
                    let (left, right) = self.numbers(left, right)?;
                    self.jump_if(orders.contains(left, right), target);
                    next = self.next_if(|next| matches!(next, Instruction::JumpIfCompared { .. }));
                }
                Some(())
            }
            Instruction::JumpIfSettled { result, to, from, target } => {
                let is_settled = (self.number(from)? != 0.0) == result;
                if is_settled { self.copy(to, result.into()).and(self.jump(target)) } else { Some(()) }
            }
            Instruction::NextValue { to, target } if self.steps < limits::MAX_STEPS => {
                let Some(Loop::Counting(counter)) = self.loops.last_mut() else { return None };
                let Some(value) = counter.peek() else { return Some(()) };
                if !self.registers.replace_number(to.index(), value) {
                    return None;
                }
                counter.advance();
                self.jump(target)
            }
            Instruction::Call { uses_result, saved, routine, to, first } => {
                let routine = self.program.routines.get(routine as usize).filter(|routine| routine.has_fast_calls)?;
                let frame = self.frame(routine.variables(), to, uses_result, saved)?;
                self.call(routine, first as usize, frame)
            }
            Instruction::CallWithOne { uses_result, saved, routine, to, from } => {
                let routine = self.program.routines.get(routine as usize)?;
                let argument = self.number(from)?;
                let frame = self.frame(1, to, uses_result, saved)?;
                if uses_result && let Some(result) = self.base_case(routine, argument) {
                    self.steps = frame.1 + BASE_CASE_STEPS;
                    return self.copy(to, result);
                }
                self.enter(routine, &[argument], frame)
            }
            Instruction::Return { value } => self.return_with(value),
            // With no `_` here, the dispatch needs no range check.
            Instruction::Input { .. } | Instruction::MakeList { .. } | Instruction::MakeText { .. } => None,
            Instruction::Append { .. } | Instruction::Remove { .. } | Instruction::Jump { .. } => None,
            Instruction::JumpOnVariable { .. } => None,
            Instruction::StartCounting { .. } | Instruction::StartItems { .. } | Instruction::EndLoop => None,
            Instruction::NextValue { .. } | Instruction::NumericCommand { .. } | Instruction::Command { .. } => None,
            Instruction::Set { .. } | Instruction::Text { .. } | Instruction::Tag { .. } => None,
            Instruction::OpenSegment { .. } | Instruction::CloseSegment | Instruction::ChangeSegment { .. } => None,
            Instruction::MakeRecord { .. } | Instruction::Slice { .. } | Instruction::CheckLength { .. } => None,
            Instruction::StartEach { .. } | Instruction::NextItem { .. } | Instruction::Drop { .. } => None,
            Instruction::Restore { .. } | Instruction::Beep { .. } | Instruction::Quit => None,
            Instruction::Draw { .. } | Instruction::Print { .. } | Instruction::Fail { .. } => None,
        }
    }

    #[inline(always)]
    fn field_name(&self, field: u16) -> Option<&'a FieldName> {
        self.program.field_names.get(usize::from(field))
    }

    #[inline(always)]
    fn jump(&mut self, target: u32) -> Option<()> {
        self.next = target as usize;
        Some(())
    }

    #[inline(always)]
    fn jump_if(&mut self, holds: bool, target: u32) -> Option<()> {
        if holds {
            // A conditional move would make every later instruction wait for the comparison.
            std::hint::black_box(());
            self.next = target as usize;
        }
        Some(())
    }

    /// Goes on to the next instruction if it is of the same kind as the last. Such runs are common, and need no dispatch.
    #[inline(always)]
    fn next_if(&mut self, is_same_kind: impl Fn(&Instruction) -> bool) -> Option<&'a Instruction> {
        let next = self.code.get(self.next).filter(|next| is_same_kind(next))?;
        self.count_extra();
        Some(next)
    }

    /// Moves past an instruction that was run without a dispatch of its own.
    #[inline(always)]
    fn count_extra(&mut self) {
        self.next += 1;
        self.steps += 1;
    }
}
