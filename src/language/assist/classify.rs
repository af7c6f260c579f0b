//! Decides what each word of a statement is. No word is reserved, so that depends on where it stands.

use crate::base::diagnostic::Span;
use crate::base::named::Named;
use crate::language::syntax::{Lexeme, Word, fields, lexemes};
use crate::language::vocabulary::{BuiltinValue, Command, Function, Keyword, OperatorWord};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    Command,
    /// Also the operators that are words.
    Keyword,
    /// A built-in function.
    Function,
    /// A built-in value.
    Value,
    /// A word that a command takes, such as `dashed`.
    Choice,
    /// The name of a `DEF`.
    Routine,
    Variable,
    Parameter,
    /// Of a record. It has nothing to do with a variable of the same name.
    Field,
    Number,
    Text,
    Comment,
    Operator,
    Punctuation,
    Unknown,
}

/// Tokens never overlap, and never cross the end of a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    pub kind: TokenKind,
    pub span: Span,
    /// A text with braces is cut into several tokens. This is true for all but the first.
    pub continues_text: bool,
}

impl Token {
    pub(super) fn new(kind: TokenKind, span: Span) -> Self {
        Self { kind, span, continues_text: false }
    }

    /// Whether an operator could come next. `text` is the token's own.
    pub(super) fn ends_value(&self, text: &str) -> bool {
        match self.kind {
            TokenKind::Punctuation => matches!(text, ")" | "]" | "}"),
            TokenKind::Command | TokenKind::Keyword | TokenKind::Operator => false,
            _ => true,
        }
    }
}

/// What a statement starts with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Head {
    Command(Command),
    Keyword(Keyword),
    /// With no keyword in front.
    Assignment,
    Unknown,
}

/// Adds the tokens of one statement, which has no comments.
pub fn classify(words: &[(Lexeme, Word<'_>)], tokens: &mut Vec<Token>) -> Head {
    let head = head_of(words);
    add_tokens(head, words, false, tokens);
    head
}

fn head_of(words: &[(Lexeme, Word<'_>)]) -> Head {
    let [(Lexeme::Name, first), rest @ ..] = words else { return Head::Unknown };
    let mut depth = 0_usize;
    let mut follows_mark = false;
    let after_indices = rest.iter().find(|(_, word)| {
        // A field, or the next name of `x, y = p`.
        let is_mark = depth == 0 && matches!(word.text, "." | ",");
        if std::mem::replace(&mut follows_mark, is_mark) || is_mark {
            return false;
        }
        let was_inside = depth > 0;
        depth = (depth + usize::from(word.text == "[")).saturating_sub(usize::from(word.text == "]"));
        !was_inside && depth == 0
    });
    match after_indices.map(|(_, word)| word.text.strip_suffix('=')) {
        Some(Some("" | "+" | "-" | "−" | "–" | "*" | "/" | "%")) => Head::Assignment,
        _ => (Command::called(first.text).map(Head::Command))
            .or_else(|| Keyword::called(first.text).map(Head::Keyword))
            .unwrap_or(Head::Unknown),
    }
}

fn add_tokens(head: Head, words: &[(Lexeme, Word<'_>)], is_field: bool, tokens: &mut Vec<Token>) {
    let takes_only_words = matches!(head, Head::Command(command) if command.takes_only_words());
    let mut follows_value = false;
    let mut depth = 0_usize;
    for (index, &(lexeme, word)) in words.iter().enumerate() {
        let kind = match lexeme {
            Lexeme::Name | Lexeme::Operator if takes_only_words && index > 0 => TokenKind::Choice,
            Lexeme::Name if is_field_name(words, index) => TokenKind::Field,
            Lexeme::Name => {
                // Among arguments, a bracket after a space starts the next argument.
                let spaces_separate = depth == 0 && matches!(head, Head::Command(_) | Head::Keyword(Keyword::Call));
                let is_call = words.get(index + 1).is_some_and(|(_, next)| {
                    next.text == "(" && (next.span.start == word.span.end || !spaces_separate)
                });
                let kind = if is_field { None } else { kind_by_place(head, index, word.text, follows_value) };
                kind.unwrap_or_else(|| kind_in_expression(word.text, follows_value, is_call))
            }
            Lexeme::Number => TokenKind::Number,
            Lexeme::Text => TokenKind::Text,
            Lexeme::Operator => TokenKind::Operator,
            Lexeme::Punctuation => TokenKind::Punctuation,
            Lexeme::Comment | Lexeme::Invalid => TokenKind::Unknown,
        };
        let token = Token { kind, span: word.span, continues_text: is_field };
        follows_value = token.ends_value(word.text);
        depth += usize::from(matches!(word.text, "(" | "[" | "{"));
        depth = depth.saturating_sub(usize::from(matches!(word.text, ")" | "]" | "}")));
        // The name of a file is taken as it is written.
        let may_have_fields = !is_field && !matches!(head, Head::Command(Command::Include | Command::Draw));
        match (kind, tokens.last_mut()) {
            (TokenKind::Text, _) if may_have_fields => add_text(word, tokens),
            // `double-step` is one word.
            (TokenKind::Choice, Some(last)) if last.kind == kind && last.span.end == word.span.start => {
                last.span.end = word.span.end;
            }
            _ => tokens.push(token),
        }
    }
}

/// After a dot, or before the colon in a record.
fn is_field_name(words: &[(Lexeme, Word<'_>)], index: usize) -> bool {
    let before = index.checked_sub(1).map(|before| words[before].1.text);
    before == Some(".")
        || matches!(before, Some("{" | ",")) && words.get(index + 1).is_some_and(|(_, next)| next.text == ":")
}

fn add_text(text: Word<'_>, tokens: &mut Vec<Token>) {
    let piece = |start, end| Token {
        kind: TokenKind::Text,
        span: Span { start, end },
        continues_text: start > text.span.start,
    };
    let mut start = text.span.start;
    for field in fields(text) {
        tokens.push(piece(start, field.span.start));
        add_tokens(Head::Unknown, &lexemes(field).collect::<Vec<_>>(), true, tokens);
        start = field.span.end;
    }
    tokens.extend((start < text.span.end).then(|| piece(start, text.span.end)));
}

/// `None` if the name is part of an expression.
fn kind_by_place(head: Head, index: usize, name: &str, follows_value: bool) -> Option<TokenKind> {
    let is_among = |words: &[&str]| words.iter().any(|word| word.eq_ignore_ascii_case(name));
    Some(match (head, index) {
        (Head::Command(_), 0) => TokenKind::Command,
        (Head::Keyword(_), 0) => TokenKind::Keyword,
        (Head::Assignment, 0) => TokenKind::Variable,
        (Head::Unknown, 0) => TokenKind::Unknown,
        (Head::Keyword(Keyword::Def | Keyword::Call), 1) => TokenKind::Routine,
        (Head::Keyword(Keyword::Else | Keyword::End), 1) if Keyword::called(name).is_some() => TokenKind::Keyword,
        (Head::Keyword(keyword), _) if follows_value && is_among(keyword.inner_words()) => TokenKind::Keyword,
        (Head::Command(command), _) if is_among(&command.choices(index - 1, "")) => TokenKind::Choice,
        // The pitch and the length before the wave may each take several words.
        (Head::Command(Command::Beep), 3..) if is_among(&Command::Beep.choices(2, "")) => TokenKind::Choice,
        _ => return None,
    })
}

fn kind_in_expression(name: &str, follows_value: bool, is_call: bool) -> TokenKind {
    fn find<T: Named>(name: &str) -> Option<T> {
        T::all().find(|word| word.name().eq_ignore_ascii_case(name))
    }
    match find::<OperatorWord>(name) {
        Some(operator) if follows_value || operator == OperatorWord::Not => TokenKind::Keyword,
        _ if is_call && find::<Function>(name).is_some() => TokenKind::Function,
        _ if is_call => TokenKind::Routine,
        _ if find::<BuiltinValue>(name).is_some() => TokenKind::Value,
        _ => TokenKind::Variable,
    }
}
