//! Reads a question without the rest of the command line, as a page does.

use clap::{Command, FromArgMatches, Subcommand};

use super::points::with_minus_sign;
use super::topic::Question;

impl Question {
    /// Its subcommands are the topics.
    pub fn command() -> Command {
        Self::augment_subcommands(Command::new("trace")).subcommand_required(true)
    }

    /// `words` are those after `trace`.
    pub fn parse(words: Vec<String>) -> Result<Self, clap::Error> {
        let words = words.into_iter().map(|word| with_minus_sign(word.into()));
        Self::from_arg_matches(&Self::command().no_binary_name(true).try_get_matches_from(words)?)
    }
}
