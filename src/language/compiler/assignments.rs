//! Statements that change a variable: assignments, `APPEND` and `REMOVE`.

use super::Compiler;
use super::expressions::Pending;
use crate::base::diagnostic::{Diagnostic, Result, Span};
use crate::base::named::Named;
use crate::base::wording::counted;
use crate::language::program::{Instruction, Operand};
use crate::language::syntax::{Assignment, Binder, Expression, Word};
use crate::language::vocabulary::{Command, Keyword};

impl Compiler<'_, '_> {
    pub(super) fn assignment(&mut self, assignment: &Assignment<'_>) -> Result<()> {
        let Assignment { binder, name, ref indices, operator, ref value, ref bounds } = *assignment;
        if let Some(first) = bounds.first()
            && binder != Binder::Param
        {
            let error = Diagnostic::error("only a PARAM can have a range");
            return Err(error
                .hint("write PARAM before the name; to limit a variable, use `clamp`")
                .at(first.written.span));
        }
        self.note_calls(std::slice::from_ref(value));
        let keyword = match binder {
            Binder::Let if indices.is_empty() && self.each_item(name.text).is_none() => {
                if let Some((operator, span)) = operator {
                    self.push_variable(name);
                    self.push(value).map(|()| self.push_binary(operator, span))?;
                } else {
                    self.push(value)?;
                }
                self.store(name);
                self.note_assignment(name);
                self.note_change(name);
                return Ok(());
            }
            Binder::Let => return self.set_item(assignment),
            Binder::Local => Keyword::Local,
            Binder::Var => Keyword::Var,
            Binder::Param => Keyword::Param,
            Binder::Const => Keyword::Const,
            Binder::Keep => Keyword::Keep,
        };
        if operator.is_some() || !indices.is_empty() {
            let error = Diagnostic::error(format!("{keyword} gives a whole variable its first value"));
            return Err(error.hint(format!("{}; to change it later, leave {keyword} out", keyword.usage())));
        }
        match keyword {
            Keyword::Var | Keyword::Keep => self.persistent_variable(keyword, name, value),
            Keyword::Const => self.constant_value(name, value),
            Keyword::Param => self.parameter(name, value, bounds),
            _ => {
                let from = self.operand(value)?;
                let to = self.own_variable(name)?;
                self.emit(Instruction::SetLocal { to, from });
                self.note_assignment(name);
                Ok(())
            }
        }
    }

    /// Gives the value on the stack to a variable.
    pub(super) fn store(&mut self, name: Word<'_>) {
        let (from, to) = (self.pop(), self.assign_variable(name));
        match self.code.source_of(from).and_then(|source| source.operands_mut().0) {
            Some(result) => *result = to,
            None => _ = self.emit(Instruction::Move { to, from }),
        }
    }

    /// `x, y = p`. All the values are worked out before any name changes.
    pub(super) fn unpack(&mut self, binder: Binder, names: &[Word<'_>], values: &[Expression<'_>]) -> Result<()> {
        if !matches!(binder, Binder::Let | Binder::Local) {
            return Err(
                Diagnostic::error("only LET and LOCAL can set several names").hint("declare each name by itself")
            );
        }
        if values.len() > 1 && values.len() != names.len() {
            let message = format!(
                "{} cannot take {}",
                counted(names.len() as u64, "name"),
                counted(values.len() as u64, "value")
            );
            return Err(Diagnostic::error(message).hint("give one value for each name, or one list"));
        }
        self.push_all(values)?;
        if values.len() > 1 {
            self.push_list(values.len(), self.span)?;
        }
        let from = self.pop();
        let list = self.hidden_variable(0);
        self.emit(Instruction::SetLocal { to: list, from });
        self.code.emit(Instruction::CheckLength { list, length: names.len() as u32 }, values[0].written.span);
        for (position, name) in names.iter().enumerate() {
            let indices =
                if binder == Binder::Let && self.each_item(name.text).is_some() { self.push_place(*name) } else { 0 };
            self.stack.push(Pending::Operand(list));
            self.push_number(position as f64);
            self.push_item(1, name.span);
            if binder == Binder::Local {
                let from = self.pop();
                let to = self.own_variable(*name)?;
                self.emit(Instruction::SetLocal { to, from });
            } else if indices > 0 {
                let path = self.pop_many(indices + 2);
                self.emit(Instruction::SetItem { operator: None, path });
                self.note_change_of_place(*name);
            } else {
                self.store(*name);
            }
        }
        // A forgotten copy would make the list's next change slow.
        self.push_number(0.0);
        let from = self.pop();
        self.emit(Instruction::SetLocal { to: list, from });
        Ok(())
    }

    fn note_change_of_place(&mut self, name: Word<'_>) {
        self.note_change(Word { text: &self.root_of(name), ..name });
    }

    fn persistent_variable(&mut self, keyword: Keyword, name: Word<'_>, value: &Expression<'_>) -> Result<()> {
        self.require_top_level(keyword.name())?;
        let variable = self.declare_variable(name);
        let skip = self.emit(Instruction::JumpOnVariable { is_set: true, variable, target: 0 });
        self.push(value)?;
        self.store(name);
        // A file that is drawn is part of another's picture, and stores nothing.
        if keyword == Keyword::Keep && self.is_main {
            self.keep(variable);
            self.emit(Instruction::Restore { variable });
        }
        self.code.land([skip]);
        Ok(())
    }

    pub(super) fn keep(&mut self, variable: Operand) {
        let kept = &mut self.all.program.kept;
        if let Err(position) = kept.binary_search(&(variable.number() as u32)) {
            kept.insert(position, variable.number() as u32);
        }
    }

    fn constant_value(&mut self, name: Word<'_>, value: &Expression<'_>) -> Result<()> {
        self.require_top_level("CONST")?;
        let (_, variable) = self.usage(name.text);
        let skip = self.emit(Instruction::JumpOnVariable { is_set: true, variable, target: 0 });
        self.push(value)?;
        // The set-up commands can then use it too.
        if !self.calls_function
            && let Ok(number) = self.constant(value, "CONST")
        {
            self.constants.insert(name.text.to_lowercase(), number);
        }
        self.declare_constant(name, false, |compiler| compiler.store(name));
        self.code.land([skip]);
        Ok(())
    }

    pub(super) fn declare_variable(&mut self, name: Word<'_>) -> Operand {
        let variable = self.assign_variable(name);
        self.usage(name.text).0.outlives_picture = true;
        let register = variable.number() as u32;
        let program = &mut self.all.program;
        if !self.is_main || program.variable_names.insert(name.text.to_lowercase(), register).is_none() {
            program.persistent.push(register);
        }
        variable
    }

    fn set_item(&mut self, Assignment { name, indices, operator, value, .. }: &Assignment<'_>) -> Result<()> {
        let span = Span { end: indices.last().map_or(name.span.end, |last| last.written.span.end), ..name.span };
        let count = self.push_place(*name) + indices.len();
        self.push_all(indices)?;
        // A call may change the item, so the item is then read first.
        let (early, late) = if self.calls_function { (*operator, None) } else { (None, *operator) };
        if let Some((operator, operator_span)) = early {
            // The indices are worked out once, and used twice.
            let mut operands: Vec<Operand> = (0..=count).map(|_| self.pop_without_freeing()).collect();
            operands.reverse();
            let path = self.code.add_operands(&operands);
            self.stack.extend(operands.into_iter().map(Pending::Operand));
            self.push_result(span, |to| Instruction::GetItem { to, path });
            self.push(value).map(|()| self.push_binary(operator, operator_span))?;
        } else {
            self.push(value)?;
        }
        let path = self.pop_many(count + 2);
        let operator = late.map(|(operator, _)| operator);
        self.code.emit(Instruction::SetItem { operator, path }, span);
        self.note_change_of_place(*name);
        Ok(())
    }

    /// `APPEND list value` or `REMOVE list index`.
    pub(super) fn change_list(
        &mut self,
        command: Command,
        list: &Expression<'_>,
        value: &Expression<'_>,
    ) -> Result<()> {
        let Some((name, index_terms, indices)) = list.as_place() else {
            let error = Diagnostic::error(format!("{command} needs the name of a list first"));
            return Err(error.hint(command.usage()).at(list.written.span));
        };
        self.note_calls(std::slice::from_ref(value));
        let indices = self.push_place(name) + indices;
        self.push(&Expression { terms: index_terms.to_vec(), written: list.written })?;
        self.push(value)?;
        self.note_change_of_place(name);
        let path = self.pop_many(indices + 2);
        self.emit(if command == Command::Append { Instruction::Append { path } } else { Instruction::Remove { path } });
        Ok(())
    }
}
