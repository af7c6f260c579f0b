//! What each instruction does.

use super::each::Change;
use super::loops::{Counter, Loop};
use super::meter::FUNCTION_STEPS;
use super::{Machine, operators};
use crate::base::diagnostic::Result;
use crate::language::program::{Instruction, Operand, Operands, Operation, Register};
use crate::language::value::{HEADER_BYTES, ITEM_BYTES, Path, Value};
use crate::language::vocabulary::{Binary, Function};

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
            Instruction::GetField { field, to, record } => {
                self.compute(to, |machine| machine.item(&[record, machine.field_name(field)]))
            }
            Instruction::GetItemField { field, to, list, index } => {
                self.compute(to, |machine| machine.item(&[list, index, machine.field_name(field)]))
            }
            Instruction::SetField { operator, field, record, from } => {
                self.set_item(operator, &[record, self.field_name(field), from])
            }
            Instruction::SetItemField { operator, field, list, index, from } => {
                self.set_item(operator, &[list, index, self.field_name(field), from])
            }
            Instruction::MakeRecord { fields, to, first } => self.compute(to, |machine| {
                let fields = machine.program.records[fields as usize].clone();
                let count = fields.keys().len() as u32;
                machine.meter.allocate(HEADER_BYTES + ITEM_BYTES * u64::from(count))?;
                Value::record(fields, machine.read_all(machine.operands(Operands { first, count }))?)
            }),
            Instruction::Slice { to, path } => self.compute(to, |machine| {
                let values = machine.read_all(machine.operands(path))?;
                operators::slice(&values[0], [values[1].as_number()?, values[2].as_number()?], &mut machine.meter)
            }),
            Instruction::CheckLength { list, length } => operators::check_length(&self.read(list)?, length as usize),
            Instruction::Restore { variable } => self.restore(variable),
            Instruction::Append { path } => {
                self.change_list(Change::Appended, None, self.operands(path), |path, item| path.append(item))
            }
            Instruction::Remove { path } => {
                let [variable, indices @ .., last] = self.operands(path) else { return Ok(()) };
                let variable = self.variable(*variable)?;
                let indices = self.read_all(indices)?;
                let index = self.read_number(*last)?;
                self.remove(variable, &indices, index)
            }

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
            Instruction::StartEach { path } => self.start_each(self.operands(path)),
            Instruction::NextItem { target } => {
                let has_item = self.next_item()?;
                self.jump_if(has_item, target)
            }
            Instruction::Drop { inner_loops } => {
                self.drop_item(inner_loops);
                Ok(())
            }
            Instruction::EndLoop => self.end_loops(self.loops.len() - 1),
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
            Instruction::OpenSegment { name } => self.open_segment(name),
            Instruction::CloseSegment => self.close_segment(),
            Instruction::ChangeSegment { command, is_fixed, arguments } => {
                self.change_segment(command, is_fixed, self.operands(arguments))
            }
            Instruction::Beep { arguments } => self.beep(self.operands(arguments)),
            Instruction::Quit => {
                self.has_quit = true;
                self.next = self.routine.code.len();
                self.end_loops(0)?;
                self.close_segment()
            }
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
        self.follow_assignment(to.index());
    }

    fn binary(&mut self, operator: Binary, Operation { to, left, right }: Operation) -> Result<()> {
        self.compute(to, |machine| match (machine.read(left)?, machine.read(right)?) {
            (Value::Text(first), Value::Text(second)) if operator == Binary::Add => machine.join(to, first, &second),
            (left, right) => operators::binary(operator, &left, &right, &mut machine.meter),
        })
    }

    fn call_function(&mut self, function: Function, arguments: &[Operand], to: Operand) -> Result<()> {
        self.meter.steps += FUNCTION_STEPS;
        // The other side has not been worked out.
        if let (Function::Choose, &[condition, first, second]) = (function, arguments) {
            let side = if self.read_number(condition)? != 0.0 { first } else { second };
            return self.compute(to, |machine| machine.read(side));
        }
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

    fn field_name(&self, field: u16) -> Operand {
        self.program.field_names[usize::from(field)].text
    }

    pub(super) fn item(&mut self, path: &[Operand]) -> Result<Value> {
        let mut value = self.read(path[0])?;
        self.meter.steps += path.len() as u64 - 1;
        for index in &path[1..] {
            value = operators::item(&value, &self.read(*index)?, &mut self.meter)?;
        }
        Ok(value)
    }

    fn set_item(&mut self, operator: Option<Binary>, operands: &[Operand]) -> Result<()> {
        self.change_list(Change::Replaced, operator, operands, |path, item| {
            let Some((index, indices)) = path.indices.split_last() else { return Ok(()) };
            Path { indices, ..path }.set(index, item)
        })
    }

    /// `operands` are a variable, indices, and the value that `change` is given. An `operator` first combines the item
    /// there with that value.
    fn change_list(
        &mut self,
        kind: Change,
        operator: Option<Binary>,
        operands: &[Operand],
        change: impl FnOnce(Path<'_>, Value) -> Result<()>,
    ) -> Result<()> {
        let [variable, indices @ .., last] = operands else { return Ok(()) };
        let index = self.variable(*variable)?;
        self.meter.steps += FUNCTION_STEPS + indices.len() as u64;
        self.indices.clear();
        for operand in indices {
            let index = self.read(*operand)?;
            self.meter.read(index.size())?;
            self.indices.push(index);
        }
        let mut value = self.read(*last)?;
        if let Some(operator) = operator {
            let root = self.read(*variable)?;
            let item =
                self.indices.iter().try_fold(root, |value, index| operators::item(&value, index, &mut self.meter))?;
            value = operators::binary(operator, &item, &value, &mut self.meter)?;
        }
        // A number has no items, and `change` gives that error.
        let mut number = Value::Number(self.registers.number(index));
        let root = self.registers.value_mut(index).unwrap_or(&mut number);
        let mut allocated = 0;
        change(Path { root, indices: &self.indices, allocated: &mut allocated }, value)?;
        let indices = std::mem::take(&mut self.indices);
        self.follow(index, &indices, kind);
        self.indices = indices;
        self.meter.allocate(allocated)
    }
}
