//! One text, as statements and tokens.

use std::borrow::Cow;
use std::ops::Range;

use super::classify::{Head, Token, TokenKind, classify};
use super::definitions::{Classified, Definition, DefinitionKind, Definitions};
use crate::base::diagnostic::{Source, Span};
use crate::base::limits;
use crate::base::sorting::CompactSort;
use crate::language::syntax::{Lexeme, Splitter, Word, lexemes};
use crate::language::vocabulary::Command;

pub struct Document {
    /// The part of the text that has been read, and the offset at which that part starts.
    text: String,
    start: usize,
    /// Without the comments.
    tokens: Vec<Token>,
    pub(super) comments: Vec<Span>,
    pub(super) statements: Vec<Statement>,
    pub(super) definitions: Definitions,
}

pub struct Statement {
    pub head: Head,
    pub span: Span,
    tokens: Range<usize>,
}

impl Document {
    /// Of a very long text, only the lines around `offset` are read, so that the answer is always quick.
    pub fn around(whole: &str, offset: usize) -> Self {
        let part = part_around(whole, offset);
        let start = part.start;
        let text = with_plain_line_ends(&whole[part]).into_owned();
        let mut tokens = Vec::new();
        let mut comments = Vec::new();
        let mut statements = Vec::new();
        let mut words = Vec::new();
        let mut code = Vec::new();
        for (lexeme, word) in lexemes(Word::new(&text, start)) {
            // The spaces at the end of a line may stand for a `\r`.
            let word = if matches!(lexeme, Lexeme::Comment | Lexeme::Text) { trimmed(word) } else { word };
            if lexeme == Lexeme::Comment { comments.push(word.span) } else { code.push((lexeme, word)) }
        }
        let mut code = code.into_iter().peekable();
        for span in Splitter::new(Word::new(&text, start)).map(|statement| statement.whole.span) {
            words.clear();
            words.extend(std::iter::from_fn(|| code.next_if(|(_, word)| word.span.start < span.end)));
            let first = tokens.len();
            let head = classify(&words, &mut tokens);
            statements.push(Statement { head, span, tokens: first..tokens.len() });
        }
        let mut document = Self { text, start, tokens, comments, statements, definitions: Definitions::default() };
        let classified = document.statements.iter().map(|statement| Classified {
            head: statement.head,
            whole: Word { text: document.slice(statement.span), span: statement.span },
            tokens: document.tokens_of(statement),
        });
        document.definitions = Definitions::of(classified, document.end());
        document.apply_definitions();
        document
    }

    /// A file's own name hides a built-in one.
    fn apply_definitions(&mut self) {
        for index in 0..self.tokens.len() {
            let Token { kind, span, .. } = self.tokens[index];
            let find = |scope, is_routine| self.definitions.find(self.slice(span), scope, is_routine);
            let variable = || find(self.definitions.scope_at(span.range().start), false).or_else(|| find(None, false));
            self.tokens[index].kind = match kind {
                TokenKind::Function if find(None, true).is_some() => TokenKind::Routine,
                TokenKind::Variable | TokenKind::Value => match variable().map(|definition| definition.kind) {
                    Some(DefinitionKind::Parameter) => TokenKind::Parameter,
                    Some(_) => TokenKind::Variable,
                    None => kind,
                },
                _ => kind,
            };
        }
    }

    /// All the tokens, in order.
    pub fn tokens(&self) -> Vec<Token> {
        let comments = self.comments.iter().map(|span| Token::new(TokenKind::Comment, *span));
        let mut tokens: Vec<Token> = self.tokens.iter().copied().chain(comments).collect();
        tokens.compact_sort_by_key(|token| token.span.start);
        tokens
    }

    /// The `DEF`s and the variables of the top level, in order.
    pub fn outline(&self) -> impl Iterator<Item = &Definition> {
        self.definitions.visible_in(None)
    }

    pub(super) fn text(&self) -> &str {
        &self.text
    }

    pub(super) fn end(&self) -> usize {
        self.start + self.text.len()
    }

    pub(super) fn slice(&self, span: Span) -> &str {
        self.between(span.range().start, span.range().end)
    }

    /// Empty if `to` comes before `from`.
    pub(super) fn between(&self, from: usize, to: usize) -> &str {
        self.text.get(from.saturating_sub(self.start)..to.saturating_sub(self.start)).unwrap_or_default()
    }

    pub(super) fn tokens_of(&self, statement: &Statement) -> &[Token] {
        &self.tokens[statement.tokens.clone()]
    }

    pub(super) fn unquoted(&self, text: &Token) -> &str {
        self.slice(text.span).trim_matches(['"', '“', '”', '„'])
    }

    /// The first argument of each use of `command`, where that is a text with no braces.
    pub(super) fn arguments_in_quotes(&self, command: Command) -> impl Iterator<Item = &str> {
        let uses = self.statements.iter().filter(move |statement| statement.head == Head::Command(command));
        uses.map(|statement| self.tokens_of(statement))
            .filter(|tokens| !tokens.iter().any(|token| token.continues_text))
            .filter_map(|tokens| tokens.iter().find(|token| token.kind == TokenKind::Text))
            .map(|text| self.unquoted(text))
    }

    /// The last statement that starts at `offset` or before it.
    pub(super) fn statement_before(&self, offset: usize) -> Option<&Statement> {
        self.statements[..self.statements.partition_point(|statement| statement.span.range().start <= offset)].last()
    }

    /// The word or text that `offset` is in, or else the one that ends there.
    pub(super) fn token_at(&self, offset: usize) -> Option<(&Statement, &Token)> {
        let statement = self.statement_before(offset)?;
        let is_sign = |token: &Token| matches!(token.kind, TokenKind::Operator | TokenKind::Punctuation);
        let touching = self
            .tokens_of(statement)
            .iter()
            .filter(|token| !is_sign(token) && (token.span.range().start..=token.span.range().end).contains(&offset));
        Some((statement, touching.max_by_key(|token| token.kind != TokenKind::Text)?))
    }
}

fn trimmed(word: Word<'_>) -> Word<'_> {
    word.slice(0..word.text.trim_end().len())
}

fn part_around(text: &str, offset: usize) -> Range<usize> {
    const LENGTH: usize = limits::MAX_ASSISTED_BYTES;
    let offset = text.floor_char_boundary(offset);
    let start = text.ceil_char_boundary(offset.saturating_sub(LENGTH / 2).min(text.len().saturating_sub(LENGTH)));
    let end = text.floor_char_boundary(start + LENGTH);
    let line_start = if start > 0 { text[start..offset].find('\n').map(|at| start + at + 1) } else { None };
    let line_end = if end < text.len() { text[offset..end].rfind('\n').map(|at| offset + at) } else { None };
    line_start.unwrap_or(start)..line_end.unwrap_or(end)
}

/// Ends every line with `\n`, as a [`Source`] does. Spaces keep all the offsets the same.
pub fn with_plain_line_ends(text: &str) -> Cow<'_, str> {
    if !text.contains(Source::LINE_ENDS) {
        return text.into();
    }
    let plain = |text: String, end: char| text.replace(end, &"  \n"[3 - end.len_utf8()..]);
    Source::LINE_ENDS.into_iter().fold(text.replace("\r\n", " \n"), plain).into()
}
