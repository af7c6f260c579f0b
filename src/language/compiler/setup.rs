//! The set-up commands, which hold for the whole file. Each sets the option of the same name.

use super::Compiler;
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::named::Named;
use crate::base::options::{HasOptions, Value};
use crate::language::syntax::Expression;
use crate::language::vocabulary::{Command, unknown_choice};

impl Compiler<'_, '_> {
    pub(super) fn set_up(&mut self, command: Command, arguments: &[Expression<'_>]) -> Result<()> {
        self.require_top_level(command.name())?;
        let mut overrides = self.overrides;
        if let Some(mut option) = overrides.option(&command.name().to_lowercase()) {
            let value = self.option_value(command, option.value, arguments)?;
            option.set(&value).map_err(|rule| Diagnostic::error(format!("{command} is out of range")).hint(rule))?;
        }
        self.overrides = overrides;
        if command == Command::Phosphor && self.is_main {
            self.all.program.phosphor_span = Some(arguments[0].written.span);
        }
        Ok(())
    }

    /// The arguments, as they would be written in the option.
    fn option_value(&self, command: Command, kind: Value, arguments: &[Expression<'_>]) -> Result<String> {
        let word = arguments[0].as_word();
        if let Value::Choice(_, choices) = kind {
            let unknown = || unknown_choice(choices.kind, word.text, (choices.names)().into_iter()).at(word.span);
            return (choices.find)(word.text).map(str::to_owned).ok_or_else(unknown);
        }
        if arguments.len() == 1 && command.choices(0, "").iter().any(|choice| choice.eq_ignore_ascii_case(word.text)) {
            return Ok(word.text.to_owned());
        }
        let numbers = arguments.iter().map(|argument| Ok(self.constant(argument, command.name())?.to_string()));
        Ok(numbers.collect::<Result<Vec<_>>>()?.join(","))
    }
}
