//! The words that could stand at a position.

use std::collections::HashSet;

use super::classify::{Head, Token, TokenKind};
use super::cursor::Cursor;
use super::{Assistant, DefinitionKind, Topic};
use crate::base::diagnostic::Span;
use crate::base::named::Named;
use crate::language::input::Key;
use crate::language::vocabulary::{Command, Function, Keyword};

#[derive(Debug)]
pub struct Completions {
    /// What has been typed of the word. The editor filters the items by it.
    pub replaced: Span,
    pub items: Vec<Completion>,
}

#[derive(Debug)]
pub struct Completion {
    pub label: String,
    pub kind: TokenKind,
    /// How it is used, on one line.
    pub detail: Option<String>,
    pub summary: Option<&'static str>,
}

impl Completion {
    fn plain(label: &str, kind: TokenKind) -> Self {
        Self { label: label.to_owned(), kind, detail: None, summary: None }
    }

    fn of_topic(topic: Topic) -> Self {
        let kind = match topic {
            Topic::Command(_) => TokenKind::Command,
            Topic::Keyword(_) | Topic::Operator(_) => TokenKind::Keyword,
            Topic::Function(_) => TokenKind::Function,
            Topic::Value(_) => TokenKind::Value,
        };
        let detail = Some(topic.forms().join("; "));
        Self { detail, summary: Some(topic.help().summary), ..Self::plain(topic.name(), kind) }
    }
}

impl Assistant<'_> {
    pub fn completions(&self) -> Completions {
        let document = self.document();
        let offset = self.offset;
        let cursor = document.cursor(offset);
        let last = cursor.as_ref().and_then(|cursor| cursor.before.last());
        let is_sign =
            |token: &Token| matches!(token.kind, TokenKind::Operator | TokenKind::Punctuation | TokenKind::Text);
        let word = last.filter(|token| token.span.range().end >= offset && !is_sign(token));
        let text = last.filter(|token| {
            let opens_field = document.between(token.span.range().start, offset).ends_with('{');
            token.kind == TokenKind::Text
                && (offset < token.span.range().end || document.is_open_text(token) && !opens_field)
        });
        let mut replaced = Span::new(word.map_or(offset, |word| word.span.range().start), offset);
        let typed = document.slice(replaced);
        let mut items = match (&cursor, text) {
            _ if document.is_in_comment(offset)
                || typed.starts_with(|first: char| !first.is_alphabetic() && first != '_') =>
            {
                Vec::new()
            }
            (Some(cursor), Some(text)) => {
                let quote = document.slice(text.span).chars().next().map_or(0, char::len_utf8);
                replaced.start = (text.span.start + quote as u32).min(replaced.end);
                self.texts(cursor)
            }
            (Some(cursor), None) => self.words(cursor, cursor.before.len() - usize::from(word.is_some())),
            (None, _) => self.first_words(),
        };
        // Someone who writes `circle` does not want `CIRCLE`.
        if typed.starts_with(char::is_lowercase) {
            for item in items.iter_mut().filter(|item| item.summary.is_some() || item.kind == TokenKind::Keyword) {
                item.label.make_ascii_lowercase();
            }
        }
        let mut seen = HashSet::new();
        items.retain(|item| seen.insert((item.label.to_lowercase(), item.kind == TokenKind::Routine)));
        Completions { replaced, items }
    }

    fn first_words(&self) -> Vec<Completion> {
        let topics = Topic::all().filter(|topic| matches!(topic, Topic::Command(_) | Topic::Keyword(_)));
        topics.map(Completion::of_topic).chain(self.names(false)).collect()
    }

    /// For the token with this index in the statement.
    fn words(&self, cursor: &Cursor<'_>, index: usize) -> Vec<Completion> {
        let plain = |words: &[&str], kind| words.iter().map(|word| Completion::plain(word, kind)).collect::<Vec<_>>();
        let document = self.document();
        let has_equals = || cursor.before.iter().any(|token| document.slice(token.span) == "=");
        let mut items = match (cursor.statement.head, index) {
            (_, 0) => return self.first_words(),
            (Head::Keyword(Keyword::Call), 1) => return self.names(true).collect(),
            (Head::Keyword(Keyword::Let), 1) => return self.names(false).collect(),
            // A new name comes here, or nothing at all.
            (Head::Keyword(Keyword::Var | Keyword::Param | Keyword::Local | Keyword::Const | Keyword::Keep), 1) => {
                return Vec::new();
            }
            (Head::Keyword(Keyword::For | Keyword::Each), 1) => return Vec::new(),
            (Head::Keyword(Keyword::End | Keyword::Break | Keyword::Continue), _) => return Vec::new(),
            (Head::Keyword(Keyword::Def), _) if !has_equals() => return Vec::new(),
            (Head::Keyword(Keyword::Else), 1) if document.slice(cursor.before[0].span).eq_ignore_ascii_case("else") => {
                return plain(&["IF"], TokenKind::Keyword);
            }
            (Head::Keyword(keyword), _) => plain(keyword.inner_words(), TokenKind::Keyword),
            (Head::Command(command), _) if cursor.call.is_none() => {
                let first = cursor.before.get(1).map_or("", |token| document.slice(token.span));
                let choices = plain(&command.choices(cursor.argument, first), TokenKind::Choice);
                if command.takes_only_words() {
                    return choices;
                }
                choices
            }
            _ => Vec::new(),
        };
        items.extend(self.names(false).chain(self.names(true)));
        let topics = Topic::all().filter(|topic| !matches!(topic, Topic::Command(_) | Topic::Keyword(_)));
        items.extend(topics.map(Completion::of_topic));
        items
    }

    /// The names of keys and tags, inside the quotes of a function that takes one.
    fn texts(&self, cursor: &Cursor<'_>) -> Vec<Completion> {
        let function = cursor.call.and_then(|(name, _)| Function::from_name(self.document().slice(name.span)));
        let names: Vec<&str> = match function {
            Some(Function::Key | Function::Pressed) => Key::NAMES.into(),
            Some(Function::Hit) => {
                self.files.iter().flat_map(|file| file.document.arguments_in_quotes(Command::Tag)).collect()
            }
            _ => Vec::new(),
        };
        names.iter().filter(|name| !name.is_empty()).map(|name| Completion::plain(name, TokenKind::Text)).collect()
    }

    /// The `DEF`s, or else the variables, that can be seen from the position.
    fn names(&self, routines: bool) -> impl Iterator<Item = Completion> {
        let document = self.document();
        let place = document.cursor(self.offset).map_or(self.offset, |cursor| cursor.statement.span.range().start);
        let own = document.definitions.visible_in(document.definitions.scope_at(place));
        let all = own.chain(self.files[1..].iter().flat_map(|file| file.document.outline()));
        all.filter(move |definition| (definition.kind == DefinitionKind::Routine) == routines).map(|definition| {
            match definition.kind {
                DefinitionKind::Routine => Completion {
                    detail: Some(definition.heading()),
                    ..Completion::plain(&definition.name, TokenKind::Routine)
                },
                _ => Completion::plain(&definition.name, TokenKind::Variable),
            }
        })
    }
}
