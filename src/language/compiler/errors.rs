//! Errors about unknown words and wrong arguments, with a guess at what the writer meant.

use crate::base::diagnostic::Diagnostic;
use crate::base::named::{Named, closest};
use crate::base::units::Seconds;
use crate::base::wording::{counted, quoted};
use crate::language::input::Key;
use crate::language::syntax::{Expression, Word};
use crate::language::vocabulary::{Command, Function, foreign, intended_command, leading_command, words};

pub fn unknown_command(name: Word<'_>, whole: Word<'_>) -> Diagnostic {
    let hint = foreign::statement(whole.text)
        .or_else(|| with_missing_space(name.text).map(|spaced| format!("did you mean {}?", quoted(&spaced))))
        .or_else(|| intended_command(name.text).map(|command| format!("did you mean `{command}`?")))
        .unwrap_or_else(|| "try MOVE, LINE or CIRCLE; to run a DEF of your own, write `CALL name`".to_owned());
    let error = Diagnostic::error(format!("unknown command {}", quoted(name.text))).hint(hint).at(name.span);
    // No command is written with empty brackets.
    if whole.text.ends_with("()") && foreign::statement(whole.text).is_none() {
        return error.hint(format!("to run a DEF of your own, write {}", quoted(&format!("CALL {}", name.text))));
    }
    error
}

/// `LINE 100` for `LINE100`, and for `LIEN100`.
fn with_missing_space(word: &str) -> Option<String> {
    let (letters, rest) = word.split_at(word.find(|character: char| character.is_ascii_digit())?);
    // A digit between letters is a slip of the finger, as in `M0VE`.
    if leading_command(letters).is_none() && !rest.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    Some(format!("{} {rest}", intended_command(letters).or_else(|| intended_command(word))?))
}

pub fn unknown_name<'a>(name: &str, known: impl Iterator<Item = &'a str>) -> Diagnostic {
    let hint = if let Some(function) = Function::from_name(name) {
        format!("`{function}` is a function: write {}, with no space before the bracket", function.usage())
    } else if let Some(command) = Command::called(name) {
        format!("give it a value first; or, to start a new command, put `{command}` on a new line or after `;`")
    } else if name.len() > 1 && Key::named(name).is_ok() {
        format!("if you mean the key, put its name in quotes: `KEY(\"{name}\")`; if not, give it a value first")
    } else if let Some(ours) = foreign::value(name) {
        format!("did you mean `{ours}`? If not, give it a value first")
    } else if name.eq_ignore_ascii_case("rnd")
        && let Some(hint) = foreign::function(name)
    {
        hint.to_owned()
    } else if let Some(similar) = closest(name, known) {
        format!("did you mean {}?", quoted(similar))
    } else {
        format!("give it a value first, as in {}", quoted(&format!("{name} = 100")))
    };
    Diagnostic::error(format!("unknown name {}", quoted(name))).hint(hint)
}

pub fn argument_count(what: &str, usage: String, whole: Word<'_>, arguments: &[Expression<'_>]) -> Diagnostic {
    let given = counted(arguments.len() as u64, "argument");
    let message =
        if arguments.is_empty() { format!("{what} needs arguments") } else { format!("{what} cannot take {given}") };
    let mut error = Diagnostic::error(message).hint(usage).at(whole.span);
    let signs = ['-', '−', '–', '+'];
    let written = || arguments.iter().map(|argument| argument.written.text);
    if written().any(|text| text.starts_with(['"', '“']) && !text.ends_with(['"', '”'])) {
        error = error.note("to put a value in text, use braces: `\"score {n}\"`", None);
    } else if written().skip(1).any(|text| text.starts_with(signs))
        || written().any(|text| text.trim_start_matches(signs).contains(signs))
    {
        error = error.note("`10 -20` is two arguments, but `10 - 20` and `10-20` are one", None);
    }
    if written().any(|text| text.starts_with(char::is_alphabetic) && Seconds::parse(&format!("1{text}")).is_some()) {
        error = error.note("a duration has no space before its unit: `150ms`", None);
    }
    let before_another = written().take(arguments.len().saturating_sub(1));
    if let Some(function) = before_another.filter_map(|text| words(text).last()).find_map(Function::from_name) {
        error = error.note(format!("a function has no space before its bracket: {}", function.usage()), None);
    }
    if what == Command::Append.name() && whole.text.contains('(') {
        error = error.note("a point is a list, in square brackets: `APPEND points [x, y]`", None);
    }
    if what == Command::Pop.name() || what == Command::Push.name() {
        error = error.note("for a list, write `APPEND a v` or `REMOVE a -1`", None);
    }
    let is_side = |text: &str| ["left", "center", "centre", "right"].iter().any(|side| side.eq_ignore_ascii_case(text));
    if what == Command::Text.name() && written().any(is_side) {
        error = error.note("to centre the text, write `ALIGN center` before TEXT", None);
    }
    if what == Command::Draw.name() && arguments.len() > 1 {
        error = error.note("to place the file, write `TRANSLATE x y` or `SCALE s` before DRAW", None);
    }
    if whole.text.contains('\n') {
        error = error.note("a line that ends in a comma continues on the next line", None);
    }
    let second_command = written().find_map(|text| Command::called(words(text).next()?));
    if what != Command::Algorithm.name()
        && let Some(command) = second_command
    {
        error = error.note(format!("to start a new command, put `{command}` on a new line or after `;`"), None);
    }
    error
}
