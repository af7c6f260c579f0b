//! The words of the language: commands, keywords, functions, built-in values and operators.

mod builtin_value;
mod choices;
mod command;
pub mod foreign;
mod function;
mod help;
mod keyword;
mod operator;
mod points;
mod setting;

pub use builtin_value::BuiltinValue;
pub use command::Command;
pub use function::{Function, random};
pub use help::Topic;
pub use keyword::Keyword;
pub use operator::{Binary, OperatorWord, Orders, Unary};
pub use points::{Group, Layout};
pub use setting::{AlgorithmKind, Align, Axis, Setting, Switch, checked_tag, chosen, colour_named, unknown_choice};

use crate::base::named::{Named, closest};

pub fn is_letter(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

pub fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|character| !is_letter(character)).filter(|word| !word.is_empty())
}

/// The command or keyword that a text starts with.
pub fn leading_command(text: &str) -> Option<&str> {
    let word = text.split(|character| !is_letter(character)).next()?;
    (Keyword::from_name(word).is_some() || Command::called(word).is_some()).then_some(word)
}

/// The command or keyword that `word` is, or is most likely meant to be.
pub fn intended_command(word: &str) -> Option<&'static str> {
    foreign::command(word).or_else(|| misspelt(word, Command::names().chain(Keyword::names())))
}

/// The name of which `word` is a slip of the finger. Two changes make another word of a short one, as with SAVE and MOVE.
pub fn misspelt<'a>(word: &str, names: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let word = word.to_lowercase();
    let is_slip = |name: &&str| {
        let name = name.to_lowercase();
        let distance = strsim::osa_distance(&word, &name);
        distance <= 1 || distance == 2 && word.len().max(name.len()) > 5 && word.chars().next() == name.chars().next()
    };
    closest(&word, names).filter(is_slip)
}
