//! Where a position is in its statement: in which argument, and inside which call.

use super::classify::{Head, Token, TokenKind};
use super::document::{Document, Statement};
use crate::language::vocabulary::Keyword;

pub struct Cursor<'a> {
    pub statement: &'a Statement,
    /// The statement's tokens that start before the position.
    pub before: &'a [Token],
    /// The index of the command's argument that is being typed. Each number of a point in brackets counts as one.
    pub argument: usize,
    /// The name of the innermost function whose bracket is open, and the index of its argument.
    pub call: Option<(&'a Token, usize)>,
}

/// A bracket that is open.
enum Bracket<'a> {
    /// A point, or just brackets in a calculation.
    Group,
    /// An index, or a list that is one argument.
    List,
    Call(&'a Token, usize),
}

impl Document {
    /// `None` if a new statement would start at `offset`.
    pub(super) fn cursor(&self, offset: usize) -> Option<Cursor<'_>> {
        let statement = self.statement_before(offset).filter(|statement| statement.span.range().start < offset)?;
        let after = self.between(statement.span.range().end, offset);
        if after.contains(';') || after.contains('\n') && !self.slice(statement.span).ends_with(',') {
            return None;
        }
        let tokens = self.tokens_of(statement);
        let before = &tokens[..tokens.partition_point(|token| token.span.range().start < offset)];
        let head_length = if statement.head == Head::Keyword(Keyword::Call) { 2 } else { 1 };
        let mut open = Vec::new();
        let mut count = 0_usize;
        let mut awaits_argument = true;
        // How many of the open brackets hold something other than the command's own arguments.
        let mut nesting = 0_usize;
        let mut follows_value = false;
        for (index, token) in before.iter().enumerate().skip(head_length) {
            let text = self.slice(token.span);
            let previous = &before[index - 1];
            let is_spaced = previous.span.end < token.span.start;
            let is_outermost = nesting == 0 && !token.continues_text;
            match text {
                "(" if index > head_length && matches!(previous.kind, TokenKind::Function | TokenKind::Routine) => {
                    open.push(Bracket::Call(previous, 0));
                    nesting += 1;
                }
                "[" if follows_value && !is_spaced => {
                    open.push(Bracket::List);
                    nesting += 1;
                }
                // A `DEF` takes a list as one argument.
                "[" if statement.head == Head::Keyword(Keyword::Call) => {
                    count += usize::from(is_outermost && (std::mem::take(&mut awaits_argument) || follows_value));
                    open.push(Bracket::List);
                    nesting += 1;
                }
                "(" | "[" => {
                    awaits_argument |= is_outermost && follows_value;
                    open.push(Bracket::Group);
                }
                ")" | "]" => nesting -= usize::from(matches!(open.pop(), Some(Bracket::List | Bracket::Call(..)))),
                "," => match open.last_mut() {
                    Some(Bracket::Call(_, argument)) => *argument += 1,
                    _ => awaits_argument |= is_outermost,
                },
                _ if is_outermost => {
                    let touches_next = tokens.get(index + 1).is_some_and(|next| next.span.start == token.span.end);
                    let is_sign = open.is_empty() && is_spaced && touches_next && matches!(text, "+" | "-" | "−" | "–");
                    let starts_value = token.ends_value(text) || is_sign || text.eq_ignore_ascii_case("not");
                    count += usize::from(std::mem::take(&mut awaits_argument) || follows_value && starts_value);
                }
                _ => {}
            }
            follows_value = token.ends_value(text);
        }
        let is_after_space =
            before.last().is_some_and(|last| last.span.range().end < offset && !self.is_open_text(last));
        let starts_argument = awaits_argument || follows_value && is_after_space && open.is_empty();
        let call = open.iter().rev().find_map(|bracket| match bracket {
            Bracket::Call(name, argument) => Some((*name, *argument)),
            _ => None,
        });
        Some(Cursor {
            statement,
            before,
            argument: if starts_argument { count } else { count.saturating_sub(1) },
            call,
        })
    }

    /// Whether it is a text whose closing quote is missing, or comes in a later token.
    pub(super) fn is_open_text(&self, token: &Token) -> bool {
        let text = self.slice(token.span);
        let is_lone_quote = !token.continues_text && text.chars().nth(1).is_none();
        token.kind == TokenKind::Text && (is_lone_quote || !text.ends_with(['"', '“', '”']))
    }

    pub(super) fn is_in_comment(&self, offset: usize) -> bool {
        let started = &self.comments[..self.comments.partition_point(|span| span.range().start < offset)];
        started.last().is_some_and(|span| !self.between(span.range().start, offset).contains('\n'))
    }
}
