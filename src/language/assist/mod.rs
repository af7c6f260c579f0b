//! Answers an editor's questions about a text, which may be half typed.
//!
//! A [`Document`] holds the tokens and the definitions of one text. An [`Assistant`] adds the files that the text
//! includes, and answers for a position. [`problems`] places the compiler's diagnostics in the editor's text.
//!
//! Positions are byte offsets in the text exactly as the editor has it. This module does no I/O of its own. Like the
//! compiler, it gets other files from a [`Files`], which may hold them in memory.

mod classify;
mod completion;
mod cursor;
mod definitions;
mod document;
mod explanation;
mod problems;
mod signature;
#[cfg(test)]
mod tests;

use std::collections::HashSet;
use std::path::{Path, PathBuf};

pub use classify::{Token, TokenKind};
pub use definitions::{Definition, DefinitionKind};
pub use document::Document;
pub use explanation::Explanation;
pub use problems::{Problem, problems};

use self::classify::Head;
use super::vocabulary::Command;
pub use super::vocabulary::Topic;
use crate::base::diagnostic::Span;
use crate::base::files::Files;
use crate::base::limits;

/// A text, and the files that it includes.
pub struct Assistant<'a> {
    access: &'a Files,
    /// The first is the text itself.
    files: Vec<File>,
    /// The position that the questions are about.
    offset: usize,
}

struct File {
    path: Option<PathBuf>,
    document: Document,
}

/// Where a name is defined.
#[derive(Debug, PartialEq)]
pub struct Target {
    /// The path and the text of the file, unless it is the editor's own text.
    pub file: Option<(PathBuf, String)>,
    pub span: Span,
}

impl<'a> Assistant<'a> {
    /// For questions about the position `offset` in `text`.
    pub fn new(text: &str, offset: usize, access: &'a Files) -> Self {
        let offset = text.floor_char_boundary(offset);
        let mut files = vec![File { path: access.main_path(), document: Document::around(text, offset) }];
        let mut seen: HashSet<PathBuf> = access.main_path().into_iter().collect();
        let mut next = 0;
        let mut bytes_left = limits::MAX_ASSISTED_BYTES;
        let mut names_left = limits::MAX_FILES;
        while let Some(File { path: from, document }) = files.get(next) {
            let names: Vec<&str> = document.arguments_in_quotes(Command::Include).take(names_left).collect();
            names_left -= names.len();
            let paths: Vec<_> = names.iter().filter_map(|name| access.resolve(from.as_deref(), name).ok()).collect();
            for path in paths.into_iter().filter(|path| seen.insert(path.clone())) {
                if let Some(text) = access.read_text(&path, bytes_left) {
                    bytes_left = bytes_left.saturating_sub(text.len());
                    files.push(File { path: Some(path), document: Document::around(&text, 0) });
                }
            }
            next += 1;
        }
        Self { access, files, offset }
    }

    fn document(&self) -> &Document {
        &self.files[0].document
    }

    /// Where the name at the position is defined. The name of a file leads to the start of that file.
    pub fn definition(&self) -> Option<Target> {
        let (statement, token) = self.document().token_at(self.offset)?;
        if token.kind == TokenKind::Text && matches!(statement.head, Head::Command(Command::Include | Command::Draw)) {
            let path = self.access.resolve(self.files[0].path.as_deref(), self.document().unquoted(token)).ok()?;
            let text = self.access.read_text(&path, limits::MAX_ASSISTED_BYTES)?;
            return Some(Target { file: Some((path, text)), span: Span::default() });
        }
        let (file, definition) = self.resolve(token)?;
        let File { path, document } = &self.files[file];
        let file = if file > 0 {
            path.as_deref().map(|path| (Path::to_owned(path), document.text().to_owned()))
        } else {
            None
        };
        Some(Target { file, span: definition.name_span })
    }

    /// The definition that a token of the editor's text refers to, and the index of its file.
    fn resolve(&self, token: &Token) -> Option<(usize, &Definition)> {
        let is_routine = match token.kind {
            TokenKind::Routine | TokenKind::Function => true,
            TokenKind::Variable | TokenKind::Parameter | TokenKind::Value => false,
            _ => return None,
        };
        let document = self.document();
        let name = document.slice(token.span);
        let scope = document.definitions.scope_at(token.span.range().start);
        let local = if scope.is_some() && !is_routine { document.definitions.find(name, scope, false) } else { None };
        let global = || {
            let mut files = self.files.iter().enumerate();
            files.find_map(|(index, file)| Some((index, file.document.definitions.find(name, None, is_routine)?)))
        };
        // A plain assignment in a DEF changes the top level's variable, if there is one.
        match local {
            Some(local) if local.kind != DefinitionKind::Variable => Some((0, local)),
            _ => global().or(local.map(|local| (0, local))),
        }
    }
}
