//! The Trace tab: a form for each topic of `randscan trace`, its worked answer, and the marks.

use clap::{Arg, Command};
use serde::{Deserialize, Serialize};

use super::project::Project;
use crate::analysis::trace::marking::{self, Report, Submission};
use crate::analysis::trace::question::Question;
use crate::analysis::trace::{Figure, Parts, TextFormat};
use crate::base::diagnostic::Error;

#[derive(Serialize)]
#[cfg_attr(feature = "unstable-typescript", derive(ts_rs::TS))]
pub struct Topic {
    name: String,
    about: String,
    fields: Vec<TraceField>,
}

#[derive(Serialize)]
#[cfg_attr(feature = "unstable-typescript", derive(ts_rs::TS))]
pub struct TraceField {
    /// Links hold it. It is an option's long name, or else the argument's number from 1.
    key: String,
    flag: Option<String>,
    label: String,
    help: String,
    takes: FieldKind,
    choices: Vec<String>,
}

#[derive(Serialize)]
#[cfg_attr(feature = "unstable-typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub enum FieldKind {
    Switch,
    Choice,
    Word,
    Words,
    /// The text of a file.
    Grid,
}

#[derive(Deserialize)]
#[cfg_attr(feature = "unstable-typescript", derive(ts_rs::TS))]
pub struct AnswerFile {
    name: String,
    bytes: Vec<u8>,
}

#[derive(Serialize)]
#[cfg_attr(feature = "unstable-typescript", derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub struct WorkedAnswer {
    parts: Parts,
    /// SVG.
    figure: String,
    csv: String,
    warnings: Vec<String>,
    can_be_marked: bool,
    marks: Option<Marks>,
}

#[derive(Serialize)]
#[cfg_attr(feature = "unstable-typescript", derive(ts_rs::TS))]
pub struct Marks {
    report: Report,
    csv: String,
}

pub fn topics() -> Vec<Topic> {
    Question::command().get_subcommands().map(topic).collect()
}

fn topic(command: &Command) -> Topic {
    let positionals =
        command.get_positionals().zip(1..).map(|(argument, number)| field(argument, u32::to_string(&number)));
    // The options of a file's set-up are in groups with headings. They would hide the few that matter.
    let options = command.get_arguments().filter(|option| option.get_help_heading().is_none());
    let options = options.filter_map(|option| Some(field(option, option.get_long()?.to_owned())));
    Topic {
        name: command.get_name().to_owned(),
        about: command.get_about().map(ToString::to_string).unwrap_or_default(),
        fields: positionals.chain(options).collect(),
    }
}

fn field(argument: &Arg, key: String) -> TraceField {
    let choices: Vec<String> =
        argument.get_possible_values().iter().map(|choice| choice.get_name().to_owned()).collect();
    let takes = if !argument.get_action().takes_values() {
        FieldKind::Switch
    } else if key == "grid" {
        FieldKind::Grid
    } else if argument.get_num_args().is_some_and(|count| count.max_values() > 1) {
        FieldKind::Words
    } else if choices.is_empty() || argument.get_value_delimiter().is_some() {
        FieldKind::Word
    } else {
        FieldKind::Choice
    };
    let mut label = argument.get_long().unwrap_or(argument.get_id().as_str()).replace(['-', '_'], " ");
    label[..1].make_ascii_uppercase();
    match (&takes, argument.get_value_names()) {
        (FieldKind::Words, Some([values])) => label += &format!(": {values}"),
        (FieldKind::Grid, _) => label += ": # is a wall",
        _ => {}
    }
    let flag = argument.get_long().map(|name| format!("--{name}"));
    let help = argument.get_help().map(ToString::to_string).unwrap_or_default();
    TraceField { key, flag, label, help, takes, choices }
}

/// `words` are those after `randscan trace`.
pub fn work_out(words: Vec<String>, answers: Vec<AnswerFile>, project: &Project) -> Result<WorkedAnswer, String> {
    let question = Question::parse(words).map_err(|error| without_usage(&error))?;
    let mut warnings = Vec::new();
    let mut trace =
        question.answer(&project.files_for(&project.main), &mut warnings).map_err(|refusal| refusal.to_string())?;
    let can_be_marked = marking::can_mark(&trace);
    let mut marks = None;
    if can_be_marked && !answers.is_empty() {
        let submissions = answers.into_iter().map(|AnswerFile { name, bytes }| Submission { name, content: Ok(bytes) });
        let report = marking::mark(&trace, submissions, false).map_err(|error| Error::from(error).to_string())?;
        report.draw_on(&mut trace);
        marks = Some(Marks { csv: report.to_text(TextFormat::Csv), report });
    }
    Ok(WorkedAnswer {
        parts: trace.to_parts(),
        figure: Figure::of(&trace).to_svg(),
        csv: trace.to_text(TextFormat::Csv),
        warnings: warnings.iter().map(ToString::to_string).collect(),
        can_be_marked,
        marks,
    })
}

/// The first paragraph says what is wrong. The rest is about the command line.
fn without_usage(error: &clap::Error) -> String {
    error.to_string().split("\n\n").next().unwrap_or_default().to_owned()
}
