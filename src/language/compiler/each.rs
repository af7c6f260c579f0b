//! `EACH` and `DROP`.
//!
//! The item's name stands for `list[position]`, where the position is a variable that the program cannot name. So the
//! list is whole and up to date for everything that reads it during the loop.

use super::Compiler;
use super::blocks::{Block, BlockKind, EachItem};
use super::expressions::Pending;
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::wording::quoted;
use crate::language::program::{Instruction, Operand};
use crate::language::syntax::{Expression, Word};
use crate::language::vocabulary::Keyword;

impl Compiler<'_, '_> {
    pub(super) fn each_loop(&mut self, name: Word<'_>, list: &Expression<'_>) -> Result<()> {
        let Some((variable, terms, count)) = list.as_place() else {
            let error = Diagnostic::error("EACH needs the name of a list, since it may change the list");
            return Err(error.hint("to go through any other value, write FOR in place of EACH").at(list.written.span));
        };
        self.note_calls(std::slice::from_ref(list));
        self.push_terms(terms)?;
        let mut own: Vec<Operand> = (0..count).map(|number| self.pop_for_later(number)).collect();
        own.reverse();
        let outer = self.each_item(variable.text).cloned();
        let root = self.root_of(variable);
        let mut indices = outer.map(|outer| outer.indices).unwrap_or_default();
        indices.extend(own);
        indices.push(self.hidden_variable(count));

        let path = [&[self.read_variable(Word { text: &root, ..variable })], &indices[..]].concat();
        let path = self.code.add_operands(&path);
        self.code.emit(Instruction::StartEach { path }, list.written.span);
        let item = EachItem { name: name.text.to_lowercase(), variable: root, indices };
        self.open_loop(Keyword::Each, Instruction::NextItem { target: 0 }).map(|block| block.item = Some(item))
    }

    /// The value on the stack, in a place where it stays as it is for the rest of the block.
    pub(super) fn pop_for_later(&mut self, number: usize) -> Operand {
        if let Some(Pending::Constant(_)) = self.stack.last() {
            return self.pop();
        }
        let from = self.pop();
        let to = self.hidden_variable(number);
        self.emit(Instruction::SetLocal { to, from });
        to
    }

    /// Each statement has its own.
    pub(super) fn hidden_variable(&mut self, number: usize) -> Operand {
        let text = &format!("#{}#{number}", self.span.start);
        self.assign_variable(Word { text, span: self.span })
    }

    pub(super) fn drop_item(&mut self, name: Option<Word<'_>>) -> Result<()> {
        let wanted = name.map(|name| name.text.to_lowercase());
        let mut inner_loops = 0;
        for Block { item, kind, keyword, .. } in self.blocks.iter().rev() {
            match (item, kind) {
                (Some(item), _) if wanted.as_ref().is_none_or(|name| *name == item.name) => {
                    let variable = item.variable.clone();
                    self.note_change(Word { text: &variable, span: self.span });
                    self.emit(Instruction::Drop { inner_loops });
                    return Ok(());
                }
                (_, BlockKind::Faulty) if *keyword == Keyword::Each => return Ok(()),
                (_, BlockKind::Loop(Instruction::NextValue { .. } | Instruction::NextItem { .. })) => inner_loops += 1,
                _ => {}
            }
        }
        let message = match name {
            Some(name) => format!("{} is not the item of an EACH", quoted(name.text)),
            None => "this DROP is not inside an EACH".to_owned(),
        };
        Err(Diagnostic::error(message).hint("write `EACH item IN list`, or remove an item with `REMOVE list index`"))
    }

    pub(super) fn each_item(&self, name: &str) -> Option<&EachItem> {
        self.blocks.iter().rev().filter_map(|block| block.item.as_ref()).find(|item| item.name == name.to_lowercase())
    }

    /// The variable that a change to this name changes.
    pub(super) fn root_of(&self, name: Word<'_>) -> String {
        self.each_item(name.text).map_or(name.text, |item| &item.variable).to_owned()
    }

    /// Pushes the variable and the indices that a name stands for, and gives the number of indices.
    pub(super) fn push_place(&mut self, name: Word<'_>) -> usize {
        let item = self.each_item(name.text).cloned();
        let variable =
            self.read_variable(Word { text: item.as_ref().map_or(name.text, |item| &item.variable), ..name });
        let indices = item.map(|item| item.indices).unwrap_or_default();
        self.stack.extend([variable].iter().chain(&indices).copied().map(Pending::Operand));
        indices.len()
    }

    /// For a name that is about to become a variable of a loop or of a call.
    pub(super) fn own_variable(&mut self, name: Word<'_>) -> Result<Operand> {
        if self.each_item(name.text).is_some() {
            let error = Diagnostic::error(format!("{} is the item of an EACH here", quoted(name.text)));
            return Err(error.hint("choose another name").at(name.span));
        }
        self.note_own(name);
        Ok(self.assign_variable(name))
    }
}
