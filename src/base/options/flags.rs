//! Declared options as flags of a command line.

use std::ffi::OsStr;
use std::ops::Deref;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::error::ErrorKind;
use clap::parser::ValueSource;
use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches};

use super::declaration::{Choices, Declaration, HasOptions, Value};
use crate::base::named::Named;

/// Flatten this into a command's arguments.
#[derive(Clone, Debug, Default)]
pub struct Flags<Group>(pub Group);

impl<Group> Deref for Flags<Group> {
    type Target = Group;

    fn deref(&self) -> &Group {
        &self.0
    }
}

impl<Group: HasOptions + 'static> Args for Flags<Group> {
    fn augment_args(command: Command) -> Command {
        command.args(Group::default().options().iter().map(flag::<Group>))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl<Group: HasOptions> FromArgMatches for Flags<Group> {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut flags = Self::default();
        flags.update_from_arg_matches(matches)?;
        Ok(flags)
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        let is_given = |option: &Declaration<'_>| matches.value_source(option.name) == Some(ValueSource::CommandLine);
        for mut option in self.0.options().into_iter().filter(is_given) {
            for text in matches.get_raw(option.name).into_iter().flatten() {
                option.set(&text.to_string_lossy()).map_err(|why| clap::Error::raw(ErrorKind::InvalidValue, why))?;
            }
        }
        Ok(())
    }
}

fn flag<Group: HasOptions + 'static>(&Declaration { name, help, value, heading, .. }: &Declaration<'_>) -> Arg {
    let flag = Arg::new(name).long(name).help(help).help_heading(heading);
    // Trying the value on a scratch group lets clap report it, with the flag's name.
    let check = move |text: &str| Group::default().option(name).map_or(Ok(()), |mut option| option.set(text));
    match value {
        Value::Switch => flag.action(ArgAction::SetTrue),
        Value::Single(value_name) => flag.value_name(value_name).value_parser(check).allow_hyphen_values(true),
        Value::Repeated(value_name) => flag.value_name(value_name).value_parser(check).action(ArgAction::Append),
        Value::Choice(value_name, choices) => flag.value_name(value_name).value_parser(choices),
    }
}

/// One of a [`Named`] type's choices, with the same spellings as in a display file.
pub fn named<Choice: Named + Send + Sync>() -> impl TypedValueParser<Value = Choice> {
    Choices::of::<Choice>().try_map(|name| Choice::from_name(&name).ok_or(Choice::KIND))
}

impl TypedValueParser for Choices {
    type Value = String;

    fn parse_ref(&self, command: &Command, flag: Option<&Arg>, value: &OsStr) -> Result<String, clap::Error> {
        // Clap's own parser writes the error message, with a suggestion.
        let usual = value.to_str().and_then(self.find).map_or(value, OsStr::new);
        PossibleValuesParser::new((self.names)()).parse_ref(command, flag, usual)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new((self.names)().into_iter().map(PossibleValue::new)))
    }
}
