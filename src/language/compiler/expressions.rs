//! Compiles expressions. Each leaves one entry on the compiler's stack, for the statement to use.

use super::Compiler;
use crate::base::diagnostic::{Result, Span};
use crate::base::named::Named;
use crate::language::program::{Instruction, Operand, Operands, Operation, Register};
use crate::language::syntax::{Expression, Term, Word};
use crate::language::value::Value;
use crate::language::vocabulary::{Binary, Function, Unary};

/// A value that no instruction has used yet.
pub enum Pending {
    /// It gets a register only if an instruction needs it, since it may become part of a larger constant.
    Constant(Value),
    Operand(Operand),
}

impl Compiler<'_, '_> {
    pub(super) fn push_all(&mut self, expressions: &[Expression<'_>]) -> Result<()> {
        self.note_calls(expressions);
        expressions.iter().try_for_each(|expression| self.push_terms(&expression.terms))
    }

    pub(super) fn push(&mut self, expression: &Expression<'_>) -> Result<()> {
        self.push_all(std::slice::from_ref(expression))
    }

    pub(super) fn push_number(&mut self, number: f64) {
        self.stack.push(Pending::Constant(Value::Number(number)));
    }

    /// Compiles an expression, and gives the operand that the next instruction will find it in.
    pub(super) fn operand(&mut self, expression: &Expression<'_>) -> Result<Operand> {
        self.push(expression).map(|()| self.pop())
    }

    pub(super) fn operands(&mut self, expressions: &[Expression<'_>]) -> Result<Operands> {
        self.push_all(expressions).map(|()| self.pop_many(expressions.len()))
    }

    pub(super) fn pop(&mut self) -> Operand {
        let operand = self.pop_without_freeing();
        self.code.free(operand);
        operand
    }

    pub(super) fn pop_without_freeing(&mut self) -> Operand {
        match self.stack.pop().unwrap_or(Pending::Constant(Value::Number(0.0))) {
            Pending::Constant(value) => self.all.program.add_register(Register::Value(value)),
            Pending::Operand(operand) => operand,
        }
    }

    pub(super) fn pop_many(&mut self, count: usize) -> Operands {
        let mut operands: Vec<Operand> = (0..count).map(|_| self.pop()).collect();
        operands.reverse();
        self.code.add_operands(&operands)
    }

    /// Adds an instruction that puts its result in a new temporary, and gives the instruction's place.
    pub(super) fn push_result(&mut self, span: Span, instruction: impl FnOnce(Operand) -> Instruction) -> usize {
        let to = self.code.temporary();
        self.stack.push(Pending::Operand(to));
        self.code.emit(instruction(to), span)
    }

    pub(super) fn note_calls(&mut self, expressions: &[Expression<'_>]) {
        let is_own = |name: &str| Function::from_name(name).is_none() || self.calls.is_defined(name);
        let mut terms = expressions.iter().flat_map(|expression| &expression.terms);
        self.calls_function |= terms.any(|(term, _)| matches!(term, Term::Function(name, _) if is_own(name)));
    }

    pub(super) fn push_terms(&mut self, terms: &[(Term<'_>, Span)]) -> Result<()> {
        self.all.size += terms.len();
        let mut short_circuits = Vec::new();
        for (position, &(term, span)) in terms.iter().enumerate() {
            match term {
                Term::Number(number) => self.push_number(number),
                Term::Name(text) => self.push_variable(Word { text, span }),
                Term::Text(text) => match terms.get(position + 1) {
                    Some((Term::Function(name, 1), _))
                        if Function::from_name(name).is_some_and(Function::reads_input) =>
                    {
                        self.push_quoted_name(text)?;
                    }
                    _ => self.push_text(text)?,
                },
                Term::List(count) => self.push_list(count, span)?,
                Term::Index(indices) => {
                    let path = self.pop_many(indices + 1);
                    self.push_result(span, |to| Instruction::GetItem { to, path });
                }
                Term::Function(text, count) => self.push_function(Word { text, span }, count),
                Term::Unary(operator) => self.push_unary(operator, span),
                Term::ShortCircuit(operator) => {
                    let (from, result) = (self.pop(), operator == Binary::Or);
                    short_circuits.push(self.push_result(span, |to| Instruction::JumpIfSettled {
                        result,
                        to,
                        from,
                        target: 0,
                    }));
                }
                Term::Binary(operator) if operator.is_logical() => {
                    // Both ways leave the result in the temporary that the left side took.
                    let (from, _) = (self.pop(), self.pop());
                    self.push_result(span, |to| Instruction::Unary { operator: Unary::Truth, to, from });
                    self.code.land(short_circuits.pop());
                }
                Term::Binary(operator) => self.push_binary(operator, span),
            }
        }
        Ok(())
    }

    pub(super) fn push_variable(&mut self, name: Word<'_>) {
        let from = self.read_variable(name);
        // In `n + f()`, n must be read before f can change it. No other routine can change a parameter.
        if self.calls_function && !self.is_parameter(from) {
            self.push_result(name.span, |to| Instruction::Move { to, from });
        } else {
            self.stack.push(Pending::Operand(from));
        }
    }

    fn push_list(&mut self, count: usize, span: Span) -> Result<()> {
        self.all.makes_lists = true;
        let first = self.stack.len() - count;
        let constants = self.stack[first..].iter().map(|item| match item {
            Pending::Constant(value) => Some(value.clone()),
            Pending::Operand(_) => None,
        });
        if let Some(items) = constants.collect() {
            self.stack.truncate(first);
            self.stack.push(Pending::Constant(Value::list(items)?));
        } else {
            let items = self.pop_many(count);
            self.push_result(span, |to| Instruction::MakeList { to, items });
        }
        Ok(())
    }

    fn push_unary(&mut self, operator: Unary, span: Span) {
        if let Some(Pending::Constant(Value::Number(number))) = self.stack.last_mut() {
            *number = operator.apply(*number);
        } else {
            let from = self.pop();
            self.push_result(span, |to| Instruction::Unary { operator, to, from });
        }
    }

    pub(super) fn push_binary(&mut self, operator: Binary, span: Span) {
        // An operation that fails is an error only if it is reached.
        if let [.., Pending::Constant(Value::Number(left)), Pending::Constant(Value::Number(right))] =
            &mut self.stack[..]
            && operator.apply(*left, *right).is_finite()
        {
            *left = operator.apply(*left, *right);
            self.stack.pop();
        } else {
            let (right, left) = (self.pop(), self.pop());
            self.push_result(span, |to| Instruction::binary(operator, Operation { to, left, right }));
        }
    }
}
