//! Translates the body of a loop into operations on columns.

use std::ops::Range;

use fearless_simd::{Level, dispatch};

use super::operation::{Column, MAX_ARGUMENTS, Operation, TURNS};
use crate::language::program::{CommandSite, Instruction, Operand, Program, Routine};
use crate::language::runtime::commands::USUAL_ARGUMENTS;
use crate::language::runtime::meter::FUNCTION_STEPS;
use crate::language::runtime::registers::Registers;
use crate::language::vocabulary::{Binary, Function, Layout};

/// The columns of a longer body would not fit in the cache.
const MAX_INSTRUCTIONS: usize = 200;

pub struct Plan<'a> {
    /// The first holds the loop's own variable.
    pub columns: Vec<Column>,
    /// Each with the first column that it fills.
    operations: Vec<(usize, Operation)>,
    /// Each with the place of its instruction.
    pub effects: Vec<(usize, Effect<'a>)>,
    /// What a turn costs, besides the work of its effects.
    pub steps: u64,
}

/// What a turn does to the picture.
pub enum Effect<'a> {
    Command {
        site: &'a CommandSite,
        layout: Layout,
        arguments: Vec<usize>,
    },
    /// An instruction that reads no register.
    Fixed,
}

/// Whether the body draws, and has only instructions that may work on columns. None of them jumps.
pub fn can_plan(body: &[Instruction]) -> bool {
    use Instruction::*;
    let is_arithmetic = |instruction: &Instruction| {
        matches!(instruction, Add(_) | Subtract(_) | Multiply(_) | Divide(_) | Binary(..) | Unary { .. })
            || matches!(instruction, Function { .. } | FunctionOfOne { .. } | GetOuterItem { .. })
    };
    body.len() <= MAX_INSTRUCTIONS
        && body.iter().all(|instruction| {
            is_arithmetic(instruction)
                || matches!(instruction, Move { .. } | SetLocal { .. })
                || matches!(instruction, Command { .. } | NumericCommand { .. } | Set { .. })
        })
        && body.iter().any(|instruction| matches!(instruction, Command { .. }))
}

impl<'a> Plan<'a> {
    /// `None` if a turn depends on the one before, or reads something that is not a number.
    pub fn new(
        program: &'a Program,
        routine: &Routine,
        body: Range<usize>,
        variable: Operand,
        registers: &Registers<'_>,
    ) -> Option<Self> {
        let plan = Self { columns: vec![[0.0; TURNS]], operations: Vec::new(), effects: Vec::new(), steps: 1 };
        let mut planner = Planner { plan, registers, written: Vec::new(), constants: Vec::new() };
        planner.write(variable, 0)?;
        for place in body {
            planner.add(program, routine, place)?;
        }
        Some(planner.plan)
    }

    /// Fills the columns for these values of the loop's variable. Returns whether every turn succeeded.
    pub fn compute(&mut self, values: Column, registers: Registers<'_>) -> bool {
        self.columns[0] = values;
        dispatch!(Level::new(), _ => self.run_operations(&registers))
    }

    #[inline(always)]
    fn run_operations(&mut self, registers: &Registers<'_>) -> bool {
        for (first, operation) in &self.operations {
            let (inputs, outputs) = self.columns.split_at_mut(*first);
            operation.run(inputs, outputs, registers);
        }
        // Only a finite number times zero is zero. A sum for each turn needs no order, so it becomes SIMD code.
        let mut sums = [0.0; TURNS];
        for column in &self.columns {
            sums.iter_mut().zip(column).for_each(|(sum, value)| *sum += value * 0.0);
        }
        sums == [0.0; TURNS]
    }
}

struct Planner<'a, 'r> {
    plan: Plan<'a>,
    registers: &'r Registers<'r>,
    /// The registers that the turn has set so far, each with the column of its value.
    written: Vec<(usize, usize)>,
    /// The same for those that it has read first. They must stay as they are.
    constants: Vec<(usize, usize)>,
}

impl<'a> Planner<'a, '_> {
    fn add(&mut self, program: &'a Program, routine: &Routine, place: usize) -> Option<()> {
        let (operator, operation) = match routine.code[place] {
            Instruction::Add(operation) => (Binary::Add, operation),
            Instruction::Subtract(operation) => (Binary::Subtract, operation),
            Instruction::Multiply(operation) => (Binary::Multiply, operation),
            Instruction::Divide(operation) => (Binary::Divide, operation),
            Instruction::Binary(operator, operation) => (operator, operation),
            Instruction::NumericCommand { .. } | Instruction::Set { .. } => {
                self.plan.effects.push((place, Effect::Fixed));
                return Some(());
            }
            _ => return self.add_other(program, routine, place),
        };
        self.plan.steps += 1;
        let binary = Operation::Binary(operator, self.read(operation.left)?, self.read(operation.right)?);
        let column = self.push(binary);
        self.write(operation.to, column)
    }

    fn add_other(&mut self, program: &'a Program, routine: &Routine, place: usize) -> Option<()> {
        self.plan.steps += 1;
        let (to, column) = match routine.code[place] {
            Instruction::Move { to, from } | Instruction::SetLocal { to, from } => (to, self.read(from)?),
            Instruction::Unary { operator, to, from } => {
                let from = self.read(from)?;
                (to, self.push(Operation::Unary(operator, from)))
            }
            Instruction::FunctionOfOne { function, to, from } => (to, self.function(function, &[from])?),
            Instruction::Function { function, to, arguments } => {
                (to, self.function(function, &routine.operands[arguments.range()])?)
            }
            Instruction::GetOuterItem { to, list, index } => {
                let item = Operation::Item { list: self.registers.resolve(list.index()), index: self.read(index)? };
                (to, self.push(item))
            }
            Instruction::Command { site } => {
                let site = &program.commands[site as usize];
                let arguments = self.read_all(&routine.operands[site.arguments.range()], USUAL_ARGUMENTS)?;
                self.plan.effects.push((place, Effect::Command { site, layout: site.layout?, arguments }));
                return Some(());
            }
            _ => return None,
        };
        self.write(to, column)
    }

    fn function(&mut self, function: Function, arguments: &[Operand]) -> Option<usize> {
        self.plan.steps += FUNCTION_STEPS;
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
        self.written.push((register, column));
        self.constants.iter().all(|(constant, _)| *constant != register).then_some(())
    }
}
