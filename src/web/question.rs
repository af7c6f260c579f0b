//! The questions that need no running display.

use serde::Deserialize;

use super::json::{from_json, to_json};
use super::project::Project;
use super::trace::AnswerFile;
use super::{assist, catalogue, trace};

/// An `offset` counts UTF-16 units of `text`, which is the latest state of `file`.
#[derive(Deserialize)]
#[cfg_attr(feature = "unstable-typescript", derive(ts_rs::TS))]
#[serde(tag = "type", rename_all = "camelCase")]
pub enum Question {
    Catalogue,
    Tokens { text: String, offset: usize },
    Completions { file: String, text: String, offset: usize },
    Hover { file: String, text: String, offset: usize },
    Trace { words: Vec<String>, answers: Vec<AnswerFile> },
}

/// Answers a question that needs no running display.
pub fn ask(question: &str, project: &Project) -> Result<String, String> {
    match from_json(question)? {
        Question::Catalogue => to_json(&catalogue::catalogue()),
        Question::Tokens { text, offset } => to_json(&assist::tokens(&text, offset)),
        Question::Completions { file, text, offset } => {
            to_json(&assist::completions(&text, offset, &project.files_for(&file)))
        }
        Question::Hover { file, text, offset } => to_json(&assist::hover(&text, offset, &project.files_for(&file))),
        Question::Trace { words, answers } => to_json(&trace::work_out(words, answers, project)?),
    }
}
