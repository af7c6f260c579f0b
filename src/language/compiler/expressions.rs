//! Compiles expressions. Each leaves one entry on the compiler's stack, for the statement to use.

use super::Compiler;
use crate::base::diagnostic::{Result, Span};
use crate::base::named::Named;
use crate::language::program::{Instruction, Operand, Operands, Operation, Register};
use crate::language::syntax::{Expression, Term, Word};
use crate::language::value::{FieldKey, Fields, TextOrigin, Value};
use crate::language::vocabulary::{Binary, Function, Unary};

/// How many terms to search for the indices of a name. Finding them only saves time.
const MAX_LOOK_AHEAD: usize = 16;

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
        let is_own =
            |name: &str| Function::from_name(name).is_none_or(Function::is_often_hidden) || self.calls.is_defined(name);
        let mut terms = expressions.iter().flat_map(|expression| &expression.terms);
        self.calls_function |= terms.any(|(term, _)| matches!(term, Term::Function(name, _) if is_own(name)));
    }

    pub(super) fn push_terms(&mut self, terms: &[(Term<'_>, Span)]) -> Result<()> {
        self.all.size += terms.len();
        let mut short_circuits = Vec::new();
        let mut choices = Vec::new();
        // For the item of an `EACH` that waits for its indices: where it is written, and how many it has of its own.
        let mut places = Vec::new();
        for (position, &(term, span)) in terms.iter().enumerate() {
            match term {
                Term::Number(number) => self.push_number(number),
                Term::Name(text) if self.each_item(text).is_some() => {
                    let indices = self.push_place(Word { text, span });
                    let mut near = terms[position..].iter().take(MAX_LOOK_AHEAD);
                    let selector =
                        near.find(|(term, at)| matches!(term, Term::Index(_) | Term::Slice) && at.start == span.start);
                    if let Some((Term::Index(_), _)) = selector {
                        places.push((span.start, indices));
                    } else {
                        self.push_item(indices, span);
                    }
                }
                Term::Field(name) => {
                    self.stack.push(Pending::Constant(Value::text(name, TextOrigin::Field(FieldKey::of(name)))));
                }
                Term::Record(count) => self.push_record(count, span).map_err(|error| error.at(span))?,
                Term::Slice => {
                    let path = self.pop_many(3);
                    self.push_result(span, |to| Instruction::Slice { to, path });
                }
                Term::Then => {
                    let condition = self.pop_without_freeing();
                    self.stack.push(Pending::Operand(condition));
                    choices.push(self.code.emit(Instruction::JumpIf { truth: false, condition, target: 0 }, span));
                }
                Term::Otherwise => {
                    let past_second = self.code.emit(Instruction::Jump { target: 0 }, span);
                    self.code.land(choices.last().copied());
                    choices.push(past_second);
                }
                Term::Function(text, 3) if text.eq_ignore_ascii_case(Function::Choose.name()) => {
                    let jumps = choices.split_off(choices.len() - 2);
                    self.code.land([jumps[1]]);
                    self.push_function(Word { text, span }, 3);
                    self.note_shortcuts(jumps);
                }
                Term::Name(text) => self.push_variable(Word { text, span }),
                Term::Text(text) => self.push_text(text)?,
                Term::List(count) => self.push_list(count, span)?,
                Term::Index(indices) => {
                    let own = places.pop_if(|(start, _)| *start == span.start).map_or(0, |(_, own)| own);
                    self.push_item(own + indices, span);
                }
                Term::Function(text, count) => self.push_function(Word { text, span }, count),
                Term::Unary(operator) => self.push_unary(operator, span),
                Term::ShortCircuit(operator) => {
                    let from = self.pop();
                    let result = operator == Binary::Or;
                    short_circuits.push(self.push_result(span, |to| Instruction::JumpIfSettled {
                        result,
                        to,
                        from,
                        target: 0,
                    }));
                }
                Term::Binary(operator) if operator.is_logical() => {
                    // Both ways leave the result in the temporary that the left side took.
                    let from = self.pop();
                    let _ = self.pop();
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

    /// A value and its indices are on the stack.
    pub(super) fn push_item(&mut self, indices: usize, span: Span) {
        let path = self.pop_many(indices + 1);
        self.push_result(span, |to| Instruction::GetItem { to, path });
    }

    /// The name and the value of each field are on the stack.
    fn push_record(&mut self, count: usize, span: Span) -> Result<()> {
        // A record in the place of a point gets a better error when the program runs.
        self.all.makes_lists = true;
        let mut names = Vec::new();
        for (position, entry) in self.stack.split_off(self.stack.len() - 2 * count).into_iter().enumerate() {
            match entry {
                Pending::Constant(Value::Text(name)) if position % 2 == 0 => names.push(name.as_str().to_owned()),
                value => self.stack.push(value),
            }
        }
        let fields = self.all.program.records.len() as u32;
        self.all.program.records.push(Fields::new(names)?.into());
        let first = self.pop_many(count).first;
        self.push_result(span, |to| Instruction::MakeRecord { fields, to, first });
        Ok(())
    }

    pub(super) fn push_list(&mut self, count: usize, span: Span) -> Result<()> {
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
