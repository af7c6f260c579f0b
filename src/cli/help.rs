//! `randscan help WORD`, for the words of the language. Clap gives the help for commands.

use std::ffi::OsString;
use std::fmt::Write;

use super::{Failure, terminal};
use crate::base::named::closest;
use crate::base::wording::quoted;
use crate::language::assist::{Explanation, Topic};

const ALL_WORDS: &str = "language";
const LINE_WIDTH: usize = 100;

/// Turns `help FORMAT`, such as `help wav`, into a request for the help of the command that writes that format.
pub fn redirect_format(mut arguments: Vec<OsString>, program: &clap::Command) -> Vec<OsString> {
    let Some(word) = requested_word(&arguments, program) else { return arguments };
    let writes_it = |name: &&str| {
        let options = program.find_subcommand(name).into_iter().flat_map(clap::Command::get_arguments);
        let mut formats = options.filter(|option| option.get_id() == "format").flat_map(clap::Arg::get_possible_values);
        formats.any(|format| format.matches(word.trim_start_matches('.'), true))
    };
    if let Some(command) = ["convert", "render"].into_iter().find(writes_it) {
        arguments.splice(2.., [command.into()]);
    }
    arguments
}

/// The first word after `help`, unless it is one of the program's own commands.
pub fn requested_word<'a>(arguments: &'a [OsString], program: &clap::Command) -> Option<&'a str> {
    let [_, help, word, ..] = arguments else { return None };
    let is_for_clap = |word: &str| word == "help" || word.starts_with('-') || program.find_subcommand(word).is_some();
    word.to_str().filter(|word| help == "help" && !is_for_clap(word))
}

pub fn run(word: &str, program: &clap::Command) -> Result<(), Failure> {
    if word == ALL_WORDS {
        return terminal::print(all_words());
    }
    let word = if ["film", "stream"].contains(&word) { "show" } else { word };
    let topics: Vec<Topic> = match Topic::called(word.trim_end_matches("()")) {
        Some(topic) => vec![topic],
        None => Topic::taking(word).collect(),
    };
    if topics.is_empty() {
        let commands = program.get_subcommands().map(clap::Command::get_name).chain([ALL_WORDS]);
        let guess = closest(word, commands.chain(Topic::all().map(|topic| topic.name())));
        let guess = guess.map(|guess| format!("did you mean `{guess}`? ")).unwrap_or_default();
        let hint =
            format!("{guess}`randscan help` lists the commands, and `randscan help {ALL_WORDS}` lists the words");
        return Err(Failure::usage(format!("there is no help on {}", quoted(word)), hint));
    }
    let texts: Vec<String> = topics.into_iter().map(|topic| Explanation::of_topic(topic).to_string()).collect();
    terminal::print(texts.join("\n"))
}

fn all_words() -> String {
    let (mut text, mut kind, mut width) = (String::new(), "", 0);
    text += "For the forms of a word and an example, run `randscan help WORD`.";
    for topic in Topic::all() {
        if topic.kind() != kind {
            (kind, width) = (topic.kind(), LINE_WIDTH);
            let _ = write!(text, "\n\n{}{}s:", kind[..1].to_uppercase(), &kind[1..]);
        }
        if width + topic.name().len() >= LINE_WIDTH {
            text += "\n ";
            width = 1;
        }
        let _ = write!(text, " {}", topic.name());
        width += topic.name().len() + 1;
    }
    text + "\n"
}
