//! Translates the body of a loop into a plan.

use std::ops::Range;

use super::operation::{MAX_ARGUMENTS, Operation, TURNS};
use super::plan::{Effect, Mask, Plan, Store, VARIABLE};
use crate::language::program::{Instruction, Operand, Program, Routine};
use crate::language::runtime::commands::USUAL_ARGUMENTS;
use crate::language::runtime::meter::FUNCTION_STEPS;
use crate::language::runtime::registers::Registers;
use crate::language::vocabulary::{Binary, Function, Unary};

/// The columns of a longer body would not fit in the cache.
const MAX_INSTRUCTIONS: usize = 200;

/// How many turns repay a plan for this body. `None` unless it either draws or changes lists, and jumps only forwards.
///
/// A body that does both would have to change its lists turn by turn, because a command can fail.
pub fn min_turns(code: &[Instruction], body: Range<usize>) -> Option<usize> {
    use Instruction::*;
    let mut draws = false;
    let mut stores = false;
    for place in body.clone() {
        match code[place] {
            _ if body.len() > MAX_INSTRUCTIONS => return None,
            Add(_) | Subtract(_) | Multiply(_) | Divide(_) | Binary(..) | Unary { .. } => {}
            Function { .. } | FunctionOfOne { .. } | GetOuterItem { .. } | Move { .. } | SetLocal { .. } => {}
            Jump { target } | JumpIf { target, .. } | JumpIfCompared { target, .. }
                if (place + 1..=body.end).contains(&(target as usize)) => {}
            Command { .. } | NumericCommand { .. } | Set { .. } => draws = true,
            SetOuterItem { .. } => stores = true,
            _ => return None,
        }
    }
    (draws != stores).then_some(if draws { 2 * TURNS } else { 8 * TURNS })
}

/// `None` if a turn may depend on the one before, or reads something that is not a number.
pub fn plan<'a>(
    program: &'a Program,
    routine: &Routine,
    body: Range<usize>,
    variable: Operand,
    registers: &Registers<'_>,
) -> Option<Plan<'a>> {
    let changed = routine.code[body.clone()].iter().filter_map(|instruction| match instruction {
        Instruction::SetOuterItem { list, .. } => Some((registers.resolve(list.index()), None)),
        _ => None,
    });
    let mut planner = Planner {
        plan: Plan::default(),
        program,
        routine,
        registers,
        written: Vec::new(),
        constants: Vec::new(),
        items: changed.collect(),
        mask: None,
        jumps: Vec::new(),
        steps: vec![(None, 1)],
    };
    planner.new_column(0.0);
    planner.write(variable, VARIABLE)?;
    for place in body {
        planner.land_jumps(place);
        planner.add(place)?;
    }
    planner.plan.steps = planner.add_up_steps();
    Some(planner.plan)
}

struct Planner<'a, 'r> {
    plan: Plan<'a>,
    program: &'a Program,
    routine: &'r Routine,
    registers: &'r Registers<'r>,
    /// The registers that the turn has set so far, each with the column of its value.
    written: Vec<(usize, usize)>,
    /// The same for those that it has read first. They must stay as they are.
    constants: Vec<(usize, usize)>,
    /// The registers of the lists that the body changes, each with the column of the turn's own item once that is read.
    items: Vec<(usize, Option<usize>)>,
    /// The turns that reach the next instruction from the one before.
    mask: Mask,
    /// The targets that lie ahead, each with the column of the turns that jump there.
    jumps: Vec<(usize, usize)>,
    steps: Vec<(Mask, u64)>,
}

impl Planner<'_, '_> {
    fn add(&mut self, place: usize) -> Option<()> {
        let instruction = &self.routine.code[place];
        if let Instruction::NumericCommand { .. } | Instruction::Set { .. } = instruction {
            self.plan.effects.push((place, self.mask, Effect::Fixed));
            return Some(());
        }
        self.spend(1);
        let (operator, operation) = match *instruction {
            Instruction::Add(operation) => (Binary::Add, operation),
            Instruction::Subtract(operation) => (Binary::Subtract, operation),
            Instruction::Multiply(operation) => (Binary::Multiply, operation),
            Instruction::Divide(operation) => (Binary::Divide, operation),
            Instruction::Binary(operator, operation) => (operator, operation),
            _ => return self.add_other(place),
        };
        let binary = Operation::Binary(operator, self.read(operation.left)?, self.read(operation.right)?);
        let column = self.push(binary);
        self.write(operation.to, column)
    }

    fn add_other(&mut self, place: usize) -> Option<()> {
        let routine = self.routine;
        let (to, column) = match routine.code[place] {
            // It changes what its name means.
            Instruction::SetLocal { .. } if self.mask.is_some() => return None,
            Instruction::Move { to, from } | Instruction::SetLocal { to, from } => (to, self.read(from)?),
            Instruction::Unary { operator, to, from } => {
                let from = self.read(from)?;
                (to, self.push(Operation::Unary(operator, from)))
            }
            Instruction::FunctionOfOne { function, to, from } => (to, self.function(function, &[from])?),
            Instruction::Function { function, to, arguments } => {
                (to, self.function(function, &routine.operands[arguments.range()])?)
            }
            Instruction::GetOuterItem { to, list, index } => (to, self.item(list, index)?),
            Instruction::SetOuterItem { operator, list, index, from } => {
                return self.set_item(operator, list, index, from);
            }
            Instruction::Command { site } => {
                let site = &self.program.commands[site as usize];
                let arguments = self.read_all(&routine.operands[site.arguments.range()], USUAL_ARGUMENTS)?;
                self.plan.effects.push((place, self.mask, Effect::Command { site, layout: site.layout?, arguments }));
                return Some(());
            }
            _ => return self.add_jump(place),
        };
        self.write(to, column)
    }

    fn add_jump(&mut self, place: usize) -> Option<()> {
        let (target, holds) = match self.routine.code[place] {
            Instruction::Jump { target } => (target, self.new_column(1.0)),
            Instruction::JumpIf { truth, condition, target } => {
                let test = Operation::Unary(if truth { Unary::Truth } else { Unary::Not }, self.read(condition)?);
                (target, self.push(test))
            }
            Instruction::JumpIfCompared { orders, left, right, target, .. } => {
                let test = Operation::Compare(orders, self.read(left)?, self.read(right)?);
                (target, self.push(test))
            }
            _ => return None,
        };
        let (here, jumping) = match self.mask {
            Some(mask) => (mask, self.push(Operation::Binary(Binary::Multiply, mask, holds))),
            None => (self.new_column(1.0), holds),
        };
        self.mask = Some(self.push(Operation::Binary(Binary::Subtract, here, jumping)));
        self.jumps.push((target as usize, jumping));
        Some(())
    }

    /// The turns that have jumped to this place join the others.
    fn land_jumps(&mut self, place: usize) {
        let landing: Vec<_> = self.jumps.extract_if(.., |(target, _)| *target == place).collect();
        self.mask = self.mask.filter(|_| !self.jumps.is_empty());
        for (_, jumping) in landing {
            self.mask = self.mask.map(|mask| self.push(Operation::Binary(Binary::Add, mask, jumping)));
        }
    }

    fn spend(&mut self, steps: u64) {
        match self.steps.iter_mut().find(|(mask, _)| *mask == self.mask) {
            Some((_, spent)) => *spent += steps,
            None => self.steps.push((self.mask, steps)),
        }
    }

    fn add_up_steps(&mut self) -> usize {
        let mut total = self.new_column(self.steps[0].1 as f64);
        for (mask, steps) in std::mem::take(&mut self.steps) {
            if let Some(mask) = mask {
                let steps = self.new_column(steps as f64);
                let spent = self.push(Operation::Binary(Binary::Multiply, mask, steps));
                total = self.push(Operation::Binary(Binary::Add, total, spent));
            }
        }
        total
    }

    /// Of a list that the body changes, a turn may read only its own item.
    fn item(&mut self, list: Operand, index: Operand) -> Option<usize> {
        let list = self.registers.resolve(list.index());
        let index = self.read(index)?;
        let Some(changed) = self.items.iter().position(|(own, _)| *own == list) else {
            return Some(self.push(Operation::Item { list, index }));
        };
        if index != VARIABLE {
            return None;
        }
        let column = self.items[changed].1.unwrap_or_else(|| self.push(Operation::Item { list, index }));
        self.items[changed].1 = Some(column);
        Some(column)
    }

    fn set_item(&mut self, operator: Option<Binary>, list: Operand, index: Operand, from: Operand) -> Option<()> {
        let old = self.item(list, index)?;
        let value = self.read(from)?;
        let new = operator.map_or(value, |operator| self.push(Operation::Binary(operator, old, value)));
        let column = self.masked(new, old);
        let list = self.registers.resolve(list.index());
        self.items.iter_mut().find(|(own, _)| *own == list)?.1 = Some(column);
        self.plan.stores.push(Store { list, mask: self.mask, column });
        Some(())
    }

    fn masked(&mut self, new: usize, old: usize) -> usize {
        self.mask.map_or(new, |mask| self.push(Operation::Choose(mask, new, old)))
    }

    fn function(&mut self, function: Function, arguments: &[Operand]) -> Option<usize> {
        self.spend(FUNCTION_STEPS);
        let columns = self.read_all(arguments, MAX_ARGUMENTS)?;
        let first = *columns.first()?;
        Some(match function {
            Function::Cos => self.direction(first),
            Function::Sin => self.direction(first) + 1,
            _ => self.push(Operation::Function(function, columns)),
        })
    }

    /// The sine and the cosine of one angle are worked out together.
    fn direction(&mut self, angle: usize) -> usize {
        let mut operations = self.plan.operations.iter();
        if let Some((column, _)) = operations.find(|(_, each)| matches!(each, Operation::Direction(of) if *of == angle))
        {
            return *column;
        }
        let cosine = self.push(Operation::Direction(angle));
        self.new_column(0.0);
        cosine
    }

    fn push(&mut self, operation: Operation) -> usize {
        let column = self.new_column(0.0);
        self.plan.operations.push((column, operation));
        column
    }

    fn new_column(&mut self, value: f64) -> usize {
        self.plan.columns.push([value; TURNS]);
        self.plan.columns.len() - 1
    }

    fn read_all(&mut self, operands: &[Operand], most: usize) -> Option<Vec<usize>> {
        if operands.len() > most {
            return None;
        }
        operands.iter().map(|operand| self.read(*operand)).collect()
    }

    fn read(&mut self, operand: Operand) -> Option<usize> {
        let register = self.registers.resolve(operand.index());
        if let Some((_, column)) = self.written.iter().rev().chain(&self.constants).find(|(own, _)| *own == register) {
            return Some(*column);
        }
        let number = self.registers.number(register);
        if number.is_nan() {
            return None;
        }
        let column = self.new_column(number);
        self.constants.push((register, column));
        Some(column)
    }

    fn write(&mut self, operand: Operand, column: usize) -> Option<()> {
        let register = self.registers.resolve(operand.index());
        let column = match self.written.iter().rfind(|(own, _)| *own == register) {
            Some(&(_, old)) => self.masked(column, old),
            // In the other turns, a variable would keep its value from an earlier one.
            None if self.mask.is_some() && !self.routine.has_temporary(operand) => return None,
            None => column,
        };
        self.written.push((register, column));
        self.constants.iter().all(|(constant, _)| *constant != register).then_some(())
    }
}
