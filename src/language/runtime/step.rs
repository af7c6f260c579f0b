//! What each instruction does.

use super::loops::{Counter, Loop};
use super::meter::FUNCTION_STEPS;
use super::{Machine, operators};
use crate::base::diagnostic::Result;
use crate::language::program::{Instruction, Operand, Operation, Register};
use crate::language::value::{HEADER_BYTES, ITEM_BYTES, Path, Value};
use crate::language::vocabulary::{Binary, Function};

/// Moving an item up after `REMOVE` is this many times quicker than a step.
const MOVES_IN_A_STEP: u64 = 8;

impl Machine<'_> {
    #[inline(always)]
    pub(super) fn step(&mut self, instruction: &Instruction) -> Result<()> {
        match *instruction {
            Instruction::Move { to, from } => self.compute(to, |machine| machine.read(from)),
            Instruction::SetLocal { to, from } => self.read(from).map(|value| self.set_local(to, value)),
            Instruction::Add(operation) => self.binary(Binary::Add, operation),
            Instruction::Subtract(operation) => self.binary(Binary::Subtract, operation),
            Instruction::Multiply(operation) => self.binary(Binary::Multiply, operation),
            Instruction::Divide(operation) => self.binary(Binary::Divide, operation),
            Instruction::Binary(operator, operation) => self.binary(operator, operation),
            Instruction::Unary { operator, to, from } => {
                self.compute(to, |machine| operators::unary(operator, &machine.read(from)?, &mut machine.meter))
            }
            Instruction::Function { function, to, arguments } => {
                self.call_function(function, self.operands(arguments), to)
            }
            Instruction::FunctionOfOne { function, to, from } => self.call_function(function, &[from], to),
            Instruction::Input { query, to } => {
                let answer = self.answer(&self.program.queries[query as usize]);
                self.write(to, answer.into());
                Ok(())
            }
            Instruction::MakeList { to, items } => self.compute(to, |machine| {
                machine.meter.allocate(HEADER_BYTES + ITEM_BYTES * u64::from(items.count))?;
                Value::list(machine.read_all(machine.operands(items))?)
            }),
            Instruction::MakeText { template, to, first } => {
                self.compute(to, |machine| machine.make_text(template, first))
            }
            Instruction::GetItem { to, path } => self.compute(to, |machine| machine.item(machine.operands(path))),
            Instruction::GetOuterItem { to, list, index } => self.compute(to, |machine| machine.item(&[list, index])),
            Instruction::SetItem { operator, path } => self.set_item(operator, self.operands(path)),
            Instruction::SetOuterItem { operator, list, index, from } => self.set_item(operator, &[list, index, from]),
            Instruction::Append { path } => {
                self.change_list(None, self.operands(path), |path, item| path.append(item).map(|()| 0))
            }
            Instruction::Remove { path } => self.change_list(None, self.operands(path), |path, index| {
                Ok(path.remove(index.as_number()?)? as u64 / MOVES_IN_A_STEP)
            }),

            Instruction::Jump { target } => self.jump_if(true, target),
            Instruction::JumpIf { truth, condition, target } => {
                let holds = self.read_number(condition)? != 0.0;
                self.jump_if(holds == truth, target)
            }
            Instruction::JumpIfCompared { truth, operator, left, right, target, .. } => {
                let holds = operators::binary(operator, &self.read(left)?, &self.read(right)?, &mut self.meter)?;
                self.jump_if(holds == Value::from(truth), target)
            }
            Instruction::JumpIfSettled { result, to, from, target } => {
                let is_settled = (self.read_number(from)? != 0.0) == result;
                self.write(to, result.into());
                self.jump_if(is_settled, target)
            }
            Instruction::JumpOnVariable { is_set, variable, target } => {
                let has_value = matches!(self.registers.other(self.index(variable)), None | Some(Register::Value(_)));
                self.jump_if(has_value == is_set, target)
            }
            Instruction::JumpIfText { value, target } => {
                let is_text = matches!(self.registers.other(self.index(value)), Some(Register::Value(Value::Text(_))));
                self.jump_if(is_text, target)
            }
            Instruction::StartCounting { bounds } => {
                self.read_numbers(self.operands(bounds))?;
                let counter = Counter::new(self.numbers[0], self.numbers[1], self.numbers[2])?;
                self.loops.push(Loop::Counting(counter));
                Ok(())
            }
            Instruction::StartItems { list } => {
                let list = operators::items(&self.read(list)?, &mut self.meter)?;
                self.loops.push(Loop::Items(list, 0));
                Ok(())
            }
            Instruction::NextValue { to, target } => {
                let Some(value) = self.loops.last_mut().and_then(Loop::next_value) else { return Ok(()) };
                self.set_local(to, value);
                self.jump_if(true, target)
            }
            Instruction::EndLoop => {
                self.loops.pop();
                Ok(())
            }
            Instruction::Call { uses_result, routine, to, first, .. } => self.call(
                &self.program.routines[routine as usize],
                &self.routine.operands[first as usize..],
                to,
                uses_result,
            ),
            Instruction::CallWithOne { uses_result, routine, to, from, .. } => {
                self.call(&self.program.routines[routine as usize], &[from], to, uses_result)
            }
            Instruction::Return { value } => {
                let value = value.map(|value| self.read(value)).transpose()?;
                self.return_with(value)
            }

            Instruction::NumericCommand { command, first, count } => {
                self.numeric_command(command, &self.program.numbers[first as usize..][..count as usize])
            }
            Instruction::Command { site } => self.command(&self.program.commands[site as usize]),
            Instruction::Set { setting } => {
                self.set(self.program.settings[setting as usize]);
                Ok(())
            }
            Instruction::Text { arguments } => self.text(self.operands(arguments)),
            Instruction::Tag { name } => self.tag(name),
            Instruction::Draw { drawing } => self.draw(&self.program.drawings[drawing as usize]),
            Instruction::Print { values } => self.print(self.operands(values)),
            Instruction::Fail { reason } => Err(self.failed_assertion(reason)?),
        }
    }

    fn compute(&mut self, to: Operand, value: impl FnOnce(&mut Self) -> Result<Value>) -> Result<()> {
        value(self).map(|value| self.write(to, value))
    }

    fn set_local(&mut self, to: Operand, value: Value) {
        self.registers.set(to.index(), Register::Value(value));
    }

    fn binary(&mut self, operator: Binary, Operation { to, left, right }: Operation) -> Result<()> {
        self.compute(to, |machine| {
            operators::binary(operator, &machine.read(left)?, &machine.read(right)?, &mut machine.meter)
        })
    }

    fn call_function(&mut self, function: Function, arguments: &[Operand], to: Operand) -> Result<()> {
        self.meter.steps += FUNCTION_STEPS;
        let arguments = self.read_all(arguments)?;
        self.compute(to, |machine| machine.function(function, &arguments))
    }

    /// Only a jump backwards checks the limit on steps, so that the error points at a loop.
    fn jump_if(&mut self, holds: bool, target: u32) -> Result<()> {
        if holds && (target as usize) < self.next {
            self.meter.spend(0)?;
        }
        if holds {
            self.next = target as usize;
        }
        Ok(())
    }

    fn item(&mut self, path: &[Operand]) -> Result<Value> {
        let root = self.read(path[0])?;
        self.read_numbers(&path[1..])?;
        self.numbers.iter().try_fold(root, |value, index| operators::item(&value, *index, &mut self.meter))
    }

    fn set_item(&mut self, operator: Option<Binary>, operands: &[Operand]) -> Result<()> {
        self.change_list(operator, operands, |path, item| {
            let (index, indices) = path.indices.split_last().unwrap_or((&0.0, &[]));
            Path { indices, ..path }.set(*index, item).map(|()| 0)
        })
    }

    /// `operands` are a variable, indices, and the value that `change` is given. An `operator` first combines the item
    /// there with that value. `change` gives its extra steps.
    fn change_list(
        &mut self,
        operator: Option<Binary>,
        operands: &[Operand],
        change: impl FnOnce(Path<'_>, Value) -> Result<u64>,
    ) -> Result<()> {
        let [variable, indices @ .., last] = operands else { return Ok(()) };
        let index = self.variable(*variable)?;
        self.read_numbers(indices)?;
        let (mut value, mut allocated) = (self.read(*last)?, 0);
        if let Some(operator) = operator {
            let item = self.item(&operands[..=indices.len()])?;
            value = operators::binary(operator, &item, &value, &mut self.meter)?;
        }
        // A number has no items, and `change` gives that error.
        let mut number = Value::Number(self.registers.number(index));
        let root = self.registers.value_mut(index).unwrap_or(&mut number);
        self.meter.steps +=
            FUNCTION_STEPS + change(Path { root, indices: &self.numbers, allocated: &mut allocated }, value)?;
        self.meter.allocate(allocated)
    }
}
