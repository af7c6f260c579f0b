//! Words from other languages, and what to write here instead.

use super::words;
use crate::base::wording::quoted;

/// Their command, and ours.
const COMMANDS: [(&str, &str); 22] = [
    ("NEXT", "END"),
    ("WEND", "END"),
    ("DONE", "END"),
    ("FI", "END"),
    ("ENDFUNCTION", "END"),
    ("ENDSUB", "END"),
    ("OUTTEXTXY", "TEXT"),
    ("DOT", "POINT"),
    ("PIXEL", "POINT"),
    ("PSET", "POINT"),
    ("SETCOLOR", "COLOR"),
    ("FLOODFILL", "FLOOD"),
    ("FUNCTION", "DEF"),
    ("FUNC", "DEF"),
    ("FN", "DEF"),
    ("DEFINE", "DEF"),
    ("SUB", "DEF"),
    ("SUBPICTURE", "DEF"),
    ("PROC", "DEF"),
    ("LOOP", "REPEAT"),
    ("IMPORT", "INCLUDE"),
    ("FOREACH", "EACH"),
];

const ADVICE: [(&[&str], &str); 13] = [
    (&["SOUND", "PLAY", "TONE"], "write `BEEP hz duration`, as in `BEEP 440 100ms`"),
    (&["NEXT", "WEND"], "write `END`: it closes every kind of block"),
    (&["CLEAR", "CLS", "CLEARDEVICE"], "each refresh starts with a blank picture; only a storage tube needs `ERASE`"),
    (
        &["WAIT", "SLEEP", "DELAY"],
        "the whole file runs again for every refresh: to animate, work positions out from `TIME`",
    ),
    (
        &["GOTO", "JUMP", "GOSUB"],
        "to repeat, write `WHILE condition` or `REPEAT 10`, and to leave a loop, `BREAK`; to move the beam, write `MOVE x y`; the whole file already runs again for every refresh",
    ),
    (&["INITGRAPH", "CLOSEGRAPH", "GETCH"], "the display needs no opening or closing: leave this out"),
    (&["REM"], "a comment starts with `#` or `//`"),
    (&["INSERT"], "`APPEND a v` adds an item at the end; for a queue, take items from the front with `REMOVE a 0`"),
    (&["DIM"], "write `a = list(10, 0)` for a list of ten zeros"),
    (&["EXIT", "STOP", "HALT"], "write `BREAK` to leave a loop, `RETURN` to leave a DEF, or `QUIT` to end the program"),
    (
        &["SAVE", "LOAD", "STORE", "RESTORE"],
        "`KEEP best = 0` declares a variable that is still there in the next run; `PUSH` and `POP` save and restore the transform",
    ),
    (
        &["OPEN", "READ", "WRITE", "CLOSE"],
        "read data with `table(\"data.csv\")`; a program writes only with `KEEP` and `PRINT`",
    ),
    (&["INPUT", "GET", "INKEY"], "ask about a key with `KEY(\"a\")` or `PRESSED(\"a\")`, or declare a `PARAM`"),
];

const VALUES: [(&str, &str); 5] =
    [("t", "TIME"), ("deltatime", "DT"), ("mousex", "PENX"), ("mousey", "PENY"), ("mousedown", "PENDOWN")];

const FUNCTIONS: [(&[&str], &str); 9] = [
    (
        &["rnd", "rand", "randint"],
        "write `random()`, which is from 0 up to 1; `random(n)` is always the same for the same n",
    ),
    (&["log"], "write `ln(x)` for the natural logarithm, or `log10(x)` for base 10"),
    (&["int", "trunc"], "write `floor(x)` or `round(x)`"),
    (&["mod"], "write `a % b` or `a MOD b`"),
    (&["str"], "to make text from a value, put it in braces: `\"{x}\"`"),
    (&["length", "size", "count"], "write `len(a)` for the number of items, or `hypot(p)` for the length of a vector"),
    (&["dist", "distance"], "write `hypot(p - q)`"),
    (&["reverse", "reversed"], "to go through a list backwards, write `FOR i = len(a) - 1 TO 0 STEP -1`"),
    (&["range"], "write `FOR i = 0 TO n - 1`"),
];

fn translation(table: &[(&str, &'static str)], word: &str) -> Option<&'static str> {
    table.iter().find(|(theirs, _)| theirs.eq_ignore_ascii_case(word)).map(|(_, ours)| *ours)
}

fn advice(table: &[(&[&str], &'static str)], word: &str) -> Option<&'static str> {
    let entry = table.iter().find(|(theirs, _)| theirs.iter().any(|their| their.eq_ignore_ascii_case(word)));
    entry.map(|(_, advice)| *advice)
}

/// Our command or keyword for one of theirs.
pub fn command(word: &str) -> Option<&'static str> {
    translation(&COMMANDS, word)
}

/// The hint for a statement that starts with a word from another language.
pub fn statement(text: &str) -> Option<String> {
    let word = words(text).next()?;
    let rest = text.get(word.len()..)?.lines().next().unwrap_or_default().trim_end_matches(['{', ':', ' ']);
    if rest.trim_start().starts_with(['=', '[', '.']) {
        return None;
    }
    let rewritten = |ours: &str| quoted(&format!("{ours}{rest}"));
    Some(match (advice(&ADVICE, word), command(word)) {
        (Some(advice), _) => advice.to_owned(),
        (_, Some("DEF")) => format!("write {}, then the commands, then `END`", rewritten("DEF")),
        (_, ours) => format!("did you mean `{}`?", ours?),
    })
}

/// Our built-in value for one of theirs.
pub fn value(name: &str) -> Option<&'static str> {
    translation(&VALUES, name)
}

/// The hint for a function from another language.
pub fn function(name: &str) -> Option<&'static str> {
    advice(&FUNCTIONS, name)
}
