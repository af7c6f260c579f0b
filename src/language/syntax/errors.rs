//! Explains a statement that does not fit the grammar, and says what to write instead.

use super::splitter::Splitter;
use super::tree::Word;
use crate::base::diagnostic::Diagnostic;
use crate::base::named::Named;
use crate::base::wording::quoted;
use crate::language::vocabulary::{Command, Keyword, foreign, is_letter, leading_command, words};

/// If a comma has joined a line that starts with a command to the line before: the error, and that command's line.
pub fn stray_comma(whole: Word<'_>) -> Option<(Diagnostic, Word<'_>)> {
    let (at, command) = whole.text.match_indices('\n').find_map(|(at, _)| {
        let line = whole.text[at + 1..].split('\n').next()?.trim_start();
        leading_command(line).map(|command| (at, command))
    })?;
    let before = Splitter::new(whole.slice(0..at)).next()?.whole;
    // Inside a list, a line may well start with a variable such as `width`.
    if !before.text.ends_with(',') || is_open(before.text, '[', ']') {
        return None;
    }
    let error = Diagnostic::error(format!("this comma joins the next line's {} to this command", quoted(command)))
        .hint("remove the comma: at the end of a line, it continues the command on the next line")
        .at(before.slice(before.text.len() - 1..before.text.len()).span);
    Some((error, whole.slice(whole.text.len() - whole.text[at..].trim_start().len()..whole.text.len())))
}

pub fn touching_values(first: Word<'_>, second: Word<'_>) -> Diagnostic {
    let is_index = first.text.ends_with(|letter| is_letter(letter) || letter == ']') && second.text.starts_with('[');
    let hint = if is_index {
        "an item of a list inside a list is written `a[i][j]`; put a space between two arguments"
    } else {
        "put a space or a comma between two arguments; to multiply, write `*`"
    };
    Diagnostic::error("two values touch, with nothing between them").hint(hint).at(second.span)
}

/// Explains a statement that the grammar could not follow past the offset `furthest`.
pub fn explain(whole: Word<'_>, furthest: usize) -> Diagnostic {
    let text = whole.text;
    let rest = text[text.floor_char_boundary(furthest)..].trim_start();
    let start = text.len() - rest.len();
    let first_word = words(text).next().unwrap_or_default();
    if text.starts_with(first_word)
        && let Some(hint) = foreign::statement(text)
    {
        let error = Diagnostic::error(format!("unknown command {}", quoted(first_word)));
        return error.hint(hint).at(whole.slice(0..first_word.len()).span);
    }
    let place = ErrorPlace {
        text,
        before: text[..start].trim_end(),
        token: token_at(rest),
        after: &rest[token_at(rest).len()..],
        keyword: Keyword::from_name(first_word),
    };
    let (message, hint) = place.missing().unwrap_or_else(|| (place.unexpected(), place.hint()));
    let usage = || place.keyword.map(Keyword::usage).or_else(|| Command::called(first_word).map(Command::usage));
    let hint =
        hint.map(str::to_owned).or_else(usage).unwrap_or_else(|| "remove it, or start a comment with `#`".into());
    Diagnostic::error(message).hint(hint).at(whole.slice(start..start + place.token.len()).span)
}

/// A statement, cut at the token where parsing stopped.
struct ErrorPlace<'a> {
    text: &'a str,
    before: &'a str,
    token: &'a str,
    after: &'a str,
    keyword: Option<Keyword>,
}

impl ErrorPlace<'_> {
    /// The message and the hint, if the mistake is more than one unexpected token.
    fn missing(&self) -> Option<(String, Option<&'static str>)> {
        let (message, hint) = match self.token.chars().next() {
            None if is_open(self.text, '[', ']') => ("a square bracket is left open", Some("add `]`")),
            None if is_open(self.text, '{', '}') && self.text.contains(':') => {
                ("a record is left open", Some("add `}`"))
            }
            None if is_open(self.text, '(', ')') => {
                ("a bracket is left open", Some("add `)`; to continue on the next line, end this line with a comma"))
            }
            None if self.before.ends_with("++") || self.before.ends_with("--") => {
                ("there is no `++` or `--`", Some("write `x += 1` or `x -= 1`"))
            }
            None if self.before.ends_with(['+', '-', '−', '*', '/', '%', '^', '<', '>', '=']) => {
                ("a value is missing at the end", Some("write a number or a name after the operator"))
            }
            None => ("something is missing at the end", None),
            Some('"' | '“' | '”' | '„') if !self.after.contains(['"', '”', '“']) => {
                ("this text has no closing quote", Some("end it with `\"` on the same line"))
            }
            Some('0'..='9') if !self.before.is_empty() && self.token.parse::<f64>().is_err() => {
                let hint =
                    "numbers look like 12, -3.5, 7e-5 or 150ms; put a space between two of them, and multiply with `*`";
                return Some((format!("{} is not a number", quoted(self.token)), Some(hint)));
            }
            Some(_) => return None,
        };
        Some((message.to_owned(), hint))
    }

    fn unexpected(&self) -> String {
        match self.token.chars().next() {
            // It may be invisible, or look just like a sign that is allowed.
            Some(odd) if !odd.is_ascii_graphic() && !is_letter(odd) => {
                format!("unexpected {} (U+{:04X})", quoted(self.token), u32::from(odd))
            }
            _ => format!("unexpected {}", quoted(self.token)),
        }
    }

    fn hint(&self) -> Option<&'static str> {
        let Self { text, before, token, .. } = *self;
        let command = words(text).next().and_then(Command::called);
        let is_condition = matches!(self.keyword, Some(Keyword::If | Keyword::While | Keyword::Else))
            || command == Some(Command::Assert);
        let in_list = is_open(before, '[', ']');
        Some(match token.chars().next()? {
            '\'' | '‘' | '’' => "text goes in double quotes, and comments start with `#` or `//`",
            '?' if text.contains(':') => "to choose a value, write `choose(condition, 1, 2)`",
            '=' if is_condition => "compare with `==`, `!=`, `<=` or `>=`",
            '=' if self.keyword.is_none() && before.ends_with(')') => {
                "to define a function, write `DEF f(x) = x ^ 2`; to change an item of a list, write `a[0] = 5`"
            }
            '=' if self.keyword.is_none() && before.ends_with(']') => {
                "write the index with no space before it: `a[0] = 5`"
            }
            '=' if self.keyword.is_none() => "give each value on a line of its own, as in `x = 5`",
            '&' | '|' => "write `AND` or `OR`, or `&&` or `||`",
            '{' if before.ends_with('=') => RECORD_HINT,
            _ if is_open(before, '{', '}') && !in_list => RECORD_HINT,
            '(' if words(before).last().is_some_and(|name| before.ends_with(&format!(".{name}"))) => DOTTED_NAME_HINT,
            '{' if is_condition => "a block has no braces: write `IF x > 0`, then the commands, then `END`",
            '{' => "a block has no braces: remove this one, and write `END` after the last command of the block",
            '}' => "a block has no braces: write `END` here",
            ':' if self.after.is_empty() => "remove the colon, and write `END` after the last command of the block",
            '.' if matches!(command, Some(Command::Include | Command::Draw)) => "put the name of the file in quotes",
            _ if token.eq_ignore_ascii_case("in") => "to search a list, write `FOR item IN a`, and compare each item",
            '.' if before.ends_with(is_letter) => DOTTED_NAME_HINT,
            '—' | '‐' | '‑' | '‒' => "write a minus sign as `-`",
            '°' => "angles are in degrees already: leave the sign out",
            '*' if before.ends_with('*') => "a power is written `x ^ 2`",
            '*' if before.ends_with('/') || text.starts_with("/*") => "comments start with `#` or `//`",
            ')' if !is_open(before, '(', ')') => "this bracket closes nothing: remove it",
            ']' if !in_list => "this bracket closes nothing: remove it",
            '0'..='9' | '-' | '(' | '[' if before.is_empty() => {
                "a line starts with a command; to continue the command above, end its line with a comma"
            }
            first if before.is_empty() && !first.is_alphabetic() => {
                "a line starts with a command, such as MOVE, LINE or CIRCLE; comments start with `#` or `//`"
            }
            ',' if in_list && !before.ends_with([',', '[']) => {
                "an index is one number: write `a[i][j]`; between two lists, put a space or a comma"
            }
            '[' if !in_list => "write the index with no space before it: `a[0]`",
            _ if in_list => "put commas between the items of a list, as in `[1, 2, 3]`",
            first if is_letter(first) && is_open(before, '(', ')') => "inside brackets, put commas between the values",
            first if is_letter(first) && self.after.trim_start().starts_with('=') => {
                "start a new line for each statement, or put `;` between two of them"
            }
            _ if words(before).last().is_some_and(|word| word.eq_ignore_ascii_case("then")) => {
                "start a new line after the condition, or write `IF x > 0; POINT; END`"
            }
            _ => return None,
        })
    }
}

const DOTTED_NAME_HINT: &str = "a dot names a field of a record, and never a function: write `sin(x)`, `len(a)` for a length, and `APPEND a v` to add an item";
const RECORD_HINT: &str = "write a record as `{x: 1, y: 2}`, and a list as `[1, 2, 3]`";

fn is_open(text: &str, opening: char, closing: char) -> bool {
    text.matches(opening).count() > text.matches(closing).count()
}

/// The word, number or single sign that `rest` starts with.
fn token_at(rest: &str) -> &str {
    let word_end = rest.find(|character| !is_letter(character) && character != '.').unwrap_or(rest.len());
    &rest[..word_end.max(rest.chars().next().map_or(0, char::len_utf8))]
}
