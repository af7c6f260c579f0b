//! Help on one word.

use std::fmt;

use super::classify::{Head, TokenKind};
use super::{Assistant, Definition, DefinitionKind, Document, Topic};
use crate::base::diagnostic::Span;
use crate::base::wording::{alternatives, shortened};
use crate::language::vocabulary::Keyword;

const MAX_COMMENT_LINES: usize = 10;
const MAX_LINE_LENGTH: usize = 200;

/// `Display` gives it as plain text.
#[derive(Debug)]
pub struct Explanation {
    /// The forms of a word of the language. For a file's own name, the line that defines it, and its comment.
    pub code: Vec<String>,
    /// These never hold the user's text.
    pub paragraphs: Vec<String>,
    pub example: Option<&'static str>,
}

impl Explanation {
    pub fn of_topic(topic: Topic) -> Self {
        let help = topic.help();
        let code = topic.forms();
        let is_in_forms = |word: &&str| code.iter().any(|form| form.split([' ', '|']).any(|part| part == *word));
        let choices = topic.choices().into_iter().filter(|(_, words)| !words.iter().all(is_in_forms));
        let choices = choices.map(|(start, words)| format!("After {start}, choose {}.", alternatives(words)));
        let paragraphs = std::iter::once(help.summary.to_owned()).chain(choices).collect();
        Self { code, paragraphs, example: Some(help.example) }
    }

    fn of_definition(document: &Document, definition: &Definition) -> Self {
        let line = document.between(definition.extent.range().start, document.end()).lines().next().unwrap_or_default();
        let lines = document.comments_above(definition.extent).into_iter().chain([line.trim_end()]);
        let summary = match definition.kind {
            DefinitionKind::Routine => "A subpicture or a function of this program.",
            DefinitionKind::Parameter => "A parameter of this DEF.",
            DefinitionKind::Local => "A variable that belongs to one call of this DEF.",
            DefinitionKind::Variable => "A variable.",
            DefinitionKind::Persistent => "A variable that keeps its value from one refresh to the next.",
            DefinitionKind::Constant => "A constant, which is worked out once.",
            DefinitionKind::Adjustable => "A constant. The option --set overrides it.",
        };
        let code = lines.map(|line| shortened(line, MAX_LINE_LENGTH)).collect();
        Self { code, paragraphs: vec![summary.to_owned()], example: None }
    }

    /// No line of the user's can close its block of code, because each starts with a word or a comment sign.
    pub fn to_markdown(&self) -> String {
        let example = self.example.map(|example| format!("\n\nExample:\n\n```randscan\n{example}\n```"));
        format!(
            "```randscan\n{}\n```\n\n{}{}",
            self.code.join("\n"),
            self.paragraphs.join("\n\n"),
            example.unwrap_or_default()
        )
    }
}

impl fmt::Display for Explanation {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(formatter, "{}\n\n{}", self.code.join("\n"), self.paragraphs.join("\n"))?;
        if let Some(example) = self.example {
            writeln!(formatter, "\nExample:\n  {}", example.replace('\n', "\n  "))?;
        }
        Ok(())
    }
}

impl Document {
    /// The lines directly above a statement that hold only a comment.
    fn comments_above(&self, statement: Span) -> Vec<&str> {
        let mut above = self.between(0, statement.range().start).rsplit('\n').map(str::trim);
        let starts_its_line = above.next() == Some("");
        let comments = above.take_while(|line| starts_its_line && (line.starts_with('#') || line.starts_with("//")));
        let mut comments: Vec<&str> = comments.take(MAX_COMMENT_LINES).collect();
        comments.reverse();
        comments
    }
}

impl Assistant<'_> {
    /// Help on the word at the position, and the place of that word.
    pub fn explanation(&self) -> Option<(Explanation, Span)> {
        let (statement, token) = self.document().token_at(self.offset)?;
        if let Some((file, definition)) = self.resolve(token) {
            return Some((Explanation::of_definition(&self.files[file].document, definition), token.span));
        }
        let word = self.document().slice(token.span);
        let is_inner_word =
            |keyword: Keyword| keyword.inner_words().iter().any(|inner| inner.eq_ignore_ascii_case(word));
        let topic = match (token.kind, statement.head) {
            (TokenKind::Choice, Head::Command(command)) => Topic::Command(command),
            (TokenKind::Keyword, Head::Keyword(keyword)) if is_inner_word(keyword) => Topic::Keyword(keyword),
            (TokenKind::Command | TokenKind::Keyword | TokenKind::Function | TokenKind::Value, _) => {
                Topic::called(word)?
            }
            _ => return None,
        };
        Some((Explanation::of_topic(topic), token.span))
    }
}
