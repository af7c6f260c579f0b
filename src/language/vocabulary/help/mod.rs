//! What each word means, for `randscan help` and for editors.
//!
//! The `match`es have no catch-all arm, so a new word does not compile until it has its help. A test runs every
//! example. A comment after a `PRINT` is the line that it prints.

mod commands;
mod expressions;
mod keywords;
#[cfg(feature = "cli")]
mod listing;

use super::{BuiltinValue, Command, Function, Keyword, OperatorWord};
use crate::base::named::Named;

#[derive(Clone, Copy, Debug)]
pub struct Help {
    pub summary: &'static str,
    /// A whole program.
    pub example: &'static str,
}

/// Any word of the language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topic {
    Command(Command),
    Keyword(Keyword),
    Function(Function),
    Value(BuiltinValue),
    Operator(OperatorWord),
}

impl Topic {
    pub fn all() -> impl Iterator<Item = Self> {
        (Command::all().map(Self::Command))
            .chain(Keyword::all().map(Self::Keyword))
            .chain(Function::all().map(Self::Function))
            .chain(BuiltinValue::all().map(Self::Value))
            .chain(OperatorWord::all().map(Self::Operator))
    }

    /// By any of its spellings. A word such as `STEP` gives the keyword that it belongs to.
    pub fn called(word: &str) -> Option<Self> {
        let is_word = |name: &str| name.eq_ignore_ascii_case(word);
        let owners = Keyword::all().filter(|keyword| keyword.inner_words().iter().any(|inner| is_word(inner)));
        // `TO`, `STEP` and `IN` are best known from `FOR`.
        let owner = || owners.min_by_key(|keyword| *keyword != Keyword::For);
        (Command::called(word).map(Self::Command))
            .or_else(|| Keyword::called(word).or_else(owner).map(Self::Keyword))
            .or_else(|| Self::all().find(|topic| is_word(topic.name())))
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Command(command) => command.name(),
            Self::Keyword(keyword) => keyword.name(),
            Self::Function(function) => function.name(),
            Self::Value(value) => value.name(),
            Self::Operator(operator) => operator.name(),
        }
    }

    /// Each way to write it.
    pub fn forms(self) -> Vec<String> {
        let name = self.name();
        let with_name = |forms: &[&str]| -> Vec<String> {
            forms.iter().map(|form| format!("{name} {form}").trim_end().to_owned()).collect()
        };
        match self {
            Self::Command(command) => with_name(command.forms()),
            Self::Keyword(keyword) => with_name(keywords::forms(keyword)),
            Self::Function(function) if function.reduces_list() => {
                vec![format!("{name}(a, b, …)"), format!("{name}(list)")]
            }
            Self::Function(Function::Random) => vec![format!("{name}(n)"), format!("{name}()")],
            Self::Function(function) => {
                let needed = function.parameters();
                let longer = function.optional_parameter().map(|optional| format!("{name}({needed}, {optional})"));
                std::iter::once(format!("{name}({needed})")).chain(longer).collect()
            }
            Self::Value(_) => with_name(&[""]),
            Self::Operator(OperatorWord::Not) => with_name(&["a"]),
            Self::Operator(_) => vec![format!("a {name} b")],
        }
    }

    /// The words that it takes as arguments, each list with the words that come before it.
    pub fn choices(self) -> Vec<(String, Vec<&'static str>)> {
        let Self::Command(command) = self else { return Vec::new() };
        let first = command.choices(0, "");
        match command {
            Command::Algorithm => {
                first.iter().map(|kind| (format!("{command} {kind}"), command.choices(1, kind))).collect()
            }
            _ if first.is_empty() => Vec::new(),
            _ => vec![(command.to_string(), first)],
        }
    }

    pub fn help(self) -> Help {
        let (summary, example) = match self {
            Self::Command(command) => commands::help(command),
            Self::Keyword(keyword) => keywords::help(keyword),
            Self::Function(function) => expressions::function_help(function),
            Self::Value(value) => expressions::value_help(value),
            Self::Operator(operator) => expressions::operator_help(operator),
        };
        Help { summary, example }
    }
}
