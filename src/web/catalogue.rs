//! The lists from which a page builds its menus, so that it keeps no copy of them.

use clap::{Arg, Command};
use serde_json::{Value, json};

use crate::base::limits;
use crate::cli::embedded::{page_options, trace_command, view_option_names};
use crate::language::examples::{DATA_FILES, EXAMPLES};
use crate::viewer::page::{choices, shortcuts};

pub fn catalogue() -> Value {
    let examples = EXAMPLES.iter().map(|example| {
        let data = DATA_FILES.iter().filter(|file| example.text.contains(file.name));
        let data: Value = data.map(|file| (file.name, file.text)).collect();
        json!({ "name": example.name, "description": example.description(), "text": example.text, "data": data })
    });
    json!({
        "examples": examples.collect::<Value>(),
        "choices": choices(),
        "shortcuts": shortcuts(),
        "viewOptions": view_option_names(),
        "topics": trace_command().get_subcommands().map(topic).collect::<Value>(),
        "maxFileBytes": limits::MAX_INPUT_BYTES,
    })
}

/// A subcommand of `trace`.
fn topic(command: &Command) -> Value {
    let help = |argument: &Arg| argument.get_help().map(ToString::to_string);
    let value_names =
        |argument: &Arg| Vec::from_iter(argument.get_value_names().into_iter().flatten().map(|name| name.to_string()));
    let positionals = command.get_positionals().map(|argument| {
        json!({ "name": argument.get_id().as_str(), "values": value_names(argument), "help": help(argument) })
    });
    // The options of a file's set-up are in groups with headings. They would hide the few that matter.
    let options = page_options(command).filter(|option| option.get_help_heading().is_none()).map(|option| {
        let takes_value = option.get_action().takes_values();
        let choices = option.get_possible_values().into_iter().filter(|_| takes_value);
        json!({
            "name": option.get_long(),
            "help": help(option),
            "values": takes_value.then(|| value_names(option)),
            "choices": choices.map(|choice| choice.get_name().to_owned()).collect::<Value>(),
        })
    });
    json!({
        "name": command.get_name(),
        "about": command.get_about().map(ToString::to_string),
        "positionals": positionals.collect::<Value>(),
        "options": options.collect::<Value>(),
    })
}
