//! Text in quotes, and the commands that take text.

use super::expressions::Pending;
use super::link::Literal;
use super::{Compiler, errors};
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::wording::quoted;
use crate::language::program::Instruction;
use crate::language::syntax::{Arguments, Expression, Template, Term, Word};
use crate::language::value::{TextOrigin, Value};
use crate::language::vocabulary::{Command, checked_tag};

impl Compiler<'_, '_> {
    /// `quoted` is what stands between the quotes.
    pub(super) fn push_text(&mut self, quoted: Word<'_>) -> Result<()> {
        let (template, values) = Template::parse(quoted)?;
        if values.is_empty() {
            self.push_literal(&template.ending, quoted);
            return Ok(());
        }
        let first = self.operands(&values)?.first;
        let number = self.all.program.templates.len() as u32;
        self.all.program.templates.push(template);
        self.push_result(quoted.span, |to| Instruction::MakeText { template: number, to, first });
        Ok(())
    }

    pub(super) fn push_literal(&mut self, text: &str, written: Word<'_>) {
        self.stack.push(Pending::Constant(Value::text(text, TextOrigin::Literal(self.all.literals.len() as u32))));
        self.all.literals.push(Literal { file: self.file, span: written.span });
    }

    pub(super) fn tag_command(&mut self, argument: &Expression<'_>) -> Result<()> {
        self.suggest_quotes(argument);
        self.push(argument)?;
        if let Some(Pending::Constant(value)) = self.stack.last() {
            let name = checked_tag(value.as_text()?.as_str())?;
            self.all.names += usize::from(self.all.tags.insert(name.to_lowercase()));
        } else {
            self.all.has_computed_tags = true;
        }
        self.code.routine.changes_state = true;
        let name = self.pop();
        self.emit(Instruction::Tag { name });
        Ok(())
    }

    /// If a name that stands where text belongs turns out to be unknown, it was probably meant as that text.
    pub(super) fn suggest_quotes(&mut self, value: &Expression<'_>) {
        if let [(Term::Name(name), span)] = value.terms[..] {
            let hint = format!("for the word itself, put it in quotes: {}", quoted(&format!("\"{name}\"")));
            let error = Diagnostic::error(format!("unknown name {}", quoted(name))).hint(hint).at(span);
            self.variables.explanations.insert(span.start, error);
        }
    }

    /// `TEXT` with two, three or four arguments.
    pub(super) fn text_command(&mut self, Arguments { values, groups }: &Arguments<'_>, whole: Word<'_>) -> Result<()> {
        let miscounted = || errors::argument_count("TEXT", Command::Text.usage(), whole, values);
        match Command::Text.layout(values.len(), groups) {
            _ if values[0].as_text().is_some() => {
                return Err(Diagnostic::error("TEXT needs a place before its words").hint(Command::Text.usage()));
            }
            Some(layout) => _ = layout?,
            None => self.unless_lists(&values[..1], miscounted)?,
        }
        if let Some(shown) = values.get(2) {
            self.suggest_quotes(shown);
        }
        let arguments = self.operands(values)?;
        self.emit(Instruction::Text { arguments });
        Ok(())
    }
}
