//! What `randscan help` needs to list and to search the words.

use super::Topic;
use crate::base::named::Named;
use crate::language::vocabulary::{BuiltinValue, Command, Function, Keyword, OperatorWord};

impl Topic {
    /// The commands that take `word` as an argument.
    pub fn taking(word: &str) -> impl Iterator<Item = Self> {
        let takes = move |topic: &Self| {
            topic.choices().iter().flat_map(|(_, words)| words).any(|choice| choice.eq_ignore_ascii_case(word))
        };
        Self::all().filter(takes)
    }

    /// `command`, `function`, and so on.
    pub fn kind(self) -> &'static str {
        match self {
            Self::Command(_) => Command::KIND,
            Self::Keyword(_) => Keyword::KIND,
            Self::Function(_) => Function::KIND,
            Self::Value(_) => BuiltinValue::KIND,
            Self::Operator(_) => OperatorWord::KIND,
        }
    }
}
