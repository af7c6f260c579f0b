//! What the page in `web/` calls, through a thin `wasm-bindgen` crate. Not part of the stable API.
//!
//! Requests and answers are JSON, with the types in `web/src/emulator/protocol.ts`. An error is a report to show.

mod assist;
mod catalogue;
mod display;
mod project;
mod utf16;

use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::json;

pub use display::Display;
pub use project::{Project, editable_text};

use crate::analysis::trace::{Figure, TextFormat};
use crate::cli::embedded;

#[derive(Deserialize)]
#[serde(tag = "type", rename_all = "camelCase")]
enum Question {
    Catalogue,
    Tokens { text: String, offset: usize },
    Completions { text: String, offset: usize },
    Hover { text: String, offset: usize },
    Trace { line: String },
}

/// Answers a question that needs no running display.
pub fn ask(question: &str, project: &Project) -> Result<String, String> {
    let answer = match from_json(question)? {
        Question::Catalogue => catalogue::catalogue(),
        Question::Tokens { text, offset } => assist::tokens(&text, offset),
        Question::Completions { text, offset } => assist::completions(&text, offset, project),
        Question::Hover { text, offset } => assist::hover(&text, offset, project),
        Question::Trace { line } => {
            let words = shlex::split(&line).ok_or("error: a quotation mark is not closed")?;
            let (trace, warnings) = embedded::trace(words, &project.files)?;
            let (figure, csv) = (Figure::of(&trace).to_svg(), trace.to_text(TextFormat::Csv));
            json!({ "parts": trace.to_parts(), "figure": figure, "csv": csv, "warnings": warnings })
        }
    };
    Ok(answer.to_string())
}

/// The PNG file that `randscan render` writes with these options.
pub fn render(project: &Project, options: &str) -> Result<Vec<u8>, String> {
    Ok(embedded::render(&project.main, &from_json(options)?, &project.files)?.to_png())
}

fn from_json<T: DeserializeOwned>(json: &str) -> Result<T, String> {
    serde_json::from_str(json).map_err(|error| format!("error: the emulator cannot read a request: {error}"))
}
