//! The table of options, from the definition of the command line.

use std::collections::BTreeMap;

use clap::{Arg, Command, CommandFactory};

use crate::base::wording::alternatives;
use crate::cli::Arguments;

/// An option has a row for each of its meanings. The rows are sorted by these fields.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Row {
    name: String,
    usage: String,
    meaning: String,
}

/// The commands that take each row's option.
type Rows = BTreeMap<Row, Vec<String>>;

pub fn table() -> String {
    let mut rows = Rows::new();
    // The options without a command are those of `view`.
    for command in Arguments::command().get_subcommands() {
        add_rows(command, command.get_name(), &mut rows);
    }
    // Only the commands that run a file take `--set`, and they share many other options.
    let (_, runners) = rows.iter().find(|(row, _)| row.name == "set").unwrap();
    let mut table = String::from("| option | commands | meaning |\n|---|---|---|\n");
    for (row, commands) in &rows {
        let commands = in_few_words(commands, runners);
        let meaning = row.meaning.replace('|', "\\|");
        table.push_str(&format!("| {} | {commands} | {meaning} |\n", row.usage));
    }
    table
}

fn add_rows(command: &Command, command_name: &str, rows: &mut Rows) {
    for option in command.get_arguments().filter(|option| !option.is_hide_set()) {
        if let Some(name) = option.get_long() {
            let row = Row { name: name.to_owned(), usage: usage(option, name), meaning: meaning(option) };
            rows.entry(row).or_default().push(command_name.to_owned());
        }
    }
    for topic in command.get_subcommands() {
        add_rows(topic, &format!("{command_name} {}", topic.get_name()), rows);
    }
}

fn usage(option: &Arg, name: &str) -> String {
    let value = match option.get_value_names() {
        Some([value, ..]) if option.get_action().takes_values() => format!(" {}", value.as_str()),
        _ => String::new(),
    };
    let mut spellings = Vec::new();
    if let Some(letter) = option.get_short() {
        spellings.push(format!("`-{letter}`"));
    }
    spellings.push(format!("`--{name}{value}`"));
    for alias in option.get_visible_aliases().unwrap_or_default() {
        spellings.push(format!("`--{alias}`"));
    }
    spellings.join(", ")
}

fn meaning(option: &Arg) -> String {
    let help = option.get_help().map(ToString::to_string).unwrap_or_default();
    if !option.get_action().takes_values() {
        return help;
    }
    let (description, default) = help.split_at(help.find(" [default: ").unwrap_or(help.len()));
    let mut meaning = description.to_owned();
    let choices = option.get_possible_values();
    if !choices.is_empty() {
        let names = choices.iter().map(|choice| format!("`{}`", choice.get_name()));
        meaning.push_str(&format!(" ({})", alternatives(names)));
    }
    meaning.push_str(default);
    if let Some(value) = option.get_default_values().first() {
        meaning.push_str(&format!(" [default: {}]", value.to_string_lossy()));
    }
    meaning
}

fn in_few_words(commands: &[String], runners: &[String]) -> String {
    let mut names: Vec<&str> = commands.iter().map(String::as_str).collect();
    if runners.iter().all(|runner| commands.contains(runner)) {
        names.retain(|name| runners.iter().all(|runner| runner.as_str() != *name));
        names.insert(0, "all with a FILE");
    }
    names.join(", ")
}
