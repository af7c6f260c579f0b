//! The structure of a text, as far as it can be seen without parsing: where `SHOW` stands, and where blocks end.

use std::ops::Range;

use super::splitter::Splitter;
use super::tree::Word;
use crate::base::named::Named;
use crate::language::vocabulary::{Keyword, is_letter};

fn statements(text: &str) -> impl Iterator<Item = Word<'_>> {
    Splitter::new(Word::new(text, 0)).map(|statement| statement.whole)
}

pub fn has_statement(text: &str) -> bool {
    statements(text).next().is_some()
}

/// A statement's first word, unless that is a variable which it assigns to.
fn first_word(statement: &str) -> Option<&str> {
    let (word, rest) = statement.split_at(statement.find(|letter| !is_letter(letter)).unwrap_or(statement.len()));
    let sign = rest.trim_start().trim_start_matches(['+', '-', '*', '/', '%']);
    (!sign.starts_with(['=', ',']) && !rest.starts_with(['[', '.'])).then_some(word)
}

/// The length of a text's first picture, which includes its `SHOW`. `None` if there is no `SHOW`.
///
/// The search starts at `from`, which is the start of a line. The text must not end in the middle of a line.
pub fn find_picture_end(text: &str, mut from: usize) -> Option<usize> {
    loop {
        // Few lines contain the word, and only those are split into statements.
        let rest = &text.as_bytes()[from..];
        let is_show = |last: &usize| rest[last.saturating_sub(3)..=*last].eq_ignore_ascii_case(b"show");
        let found = from + memchr::memchr2_iter(b'w', b'W', rest).find(is_show)?;
        let line_start = text[..found].rfind('\n').map_or(0, |end| end + 1);
        // The short search comes first, because a whole film may stand on one line.
        for stop in [b';', b'\n'] {
            from = memchr::memchr2(stop, b'\n', &text.as_bytes()[found..]).map_or(text.len(), |end| found + end);
            let is_show = |(index, statement): &(usize, Word<'_>)| {
                first_word(statement.text).is_some_and(|word| word.eq_ignore_ascii_case("show"))
                    && (*index > 0 || !is_continued(&text[..line_start]))
            };
            if let Some((_, show)) = statements(&text[line_start..from]).enumerate().find(is_show) {
                let end = line_start + show.span.range().end;
                return Some(end + rest_of_line(&text[end..]));
            }
        }
    }
}

/// How much of the text after a statement still belongs to it: a semicolon, a comment, the line end.
fn rest_of_line(text: &str) -> usize {
    let rest = text.trim_start_matches(|letter: char| letter == ';' || letter.is_whitespace() && letter != '\n');
    let is_last = rest.starts_with(['\n', '#']) || rest.starts_with("//");
    text.len() - rest.len() + if is_last { rest.find('\n').map_or(rest.len(), |end| end + 1) } else { 0 }
}

/// Whether the last statement of a text continues on the next line.
fn is_continued(text: &str) -> bool {
    let last = text.rsplit('\n').find_map(|line| statements(line).last());
    last.is_some_and(|statement| statement.text.ends_with([',', '[', '{']))
}

/// How a statement changes the depth of blocks.
fn depth_change(statement: &str) -> isize {
    let word = first_word(statement).unwrap_or_default().to_ascii_lowercase();
    let opens = |word: &str| Keyword::from_name(word).is_some_and(Keyword::opens_block);
    match word.strip_prefix("end") {
        Some(kind) if kind.is_empty() || opens(kind) => -1,
        _ if word == "def" && statement.contains('=') => 0,
        _ => opens(&word).into(),
    }
}

/// The length of the part of a text that more lines cannot change. It leaves out a last block that has no `END` yet.
pub fn finished_length(text: &str) -> usize {
    let mut depth = 0_usize;
    let mut unit_start = 0;
    let mut open_lists = 0;
    let mut is_continued = false;
    for Word { text: statement, span } in statements(text) {
        if depth == 0 && open_lists == 0 {
            unit_start = span.range().start;
        }
        depth = depth.saturating_add_signed(depth_change(statement));
        // The splitter cuts a list short if it is not closed. Its other lines follow as statements of their own.
        let is_inside_list = open_lists > 0 && !statement.starts_with(char::is_alphabetic);
        let before = if is_inside_list { open_lists } else { 0 };
        let code = statement.split('"').step_by(2);
        open_lists = code.fold(before, |open: usize, code| {
            (open + code.matches('[').count()).saturating_sub(code.matches(']').count())
        });
        is_continued = statement.ends_with([',', '{']);
    }
    if depth > 0 || open_lists > 0 || is_continued { unit_start } else { text.len() }
}

/// Replaces the statements at these offsets with spaces. One that opens or closes a block takes its whole top-level
/// block with it. All other statements keep their places. `None` if nothing was removed.
pub fn without_statements(text: &str, offsets: &[usize]) -> Option<String> {
    let mut removed = Vec::<Range<usize>>::new();
    let mut depth = 0_usize;
    let mut block = 0..0;
    let mut is_block_removed = false;
    for Word { text: statement, span } in statements(text) {
        let range = span.range();
        let change = depth_change(statement);
        block = if depth == 0 { range.clone() } else { block.start..range.end };
        depth = depth.saturating_add_signed(change);
        if offsets.iter().any(|offset| (range.start..=range.end).contains(offset)) {
            is_block_removed |= change != 0;
            removed.push(range);
        }
        if depth == 0 && std::mem::take(&mut is_block_removed) {
            removed.push(block.clone());
        }
    }
    removed.extend(is_block_removed.then_some(block));
    if removed.is_empty() {
        return None;
    }
    let mut bytes = text.as_bytes().to_vec();
    for range in &removed {
        bytes[range.clone()].iter_mut().filter(|byte| **byte != b'\n').for_each(|byte| *byte = b' ');
    }
    String::from_utf8(bytes).ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_picture_ends_after_its_show() {
        for (picture, rest) in [
            ("POINT 1 1\nSHOW\n", "POINT 2 2\n"),
            ("show 40ms # a comment\r\n", "\nSHOW\n"),
            ("TEXT 1 1 \"; SHOW\"; Show(1s); ", "POINT 2 2; SHOW\n"),
            ("# SHOW\nshow = 1; show += 1; shower\nLINE 1,\n# why\n  show; SHOW\n", ""),
            ("a = [\nshow\n]\nshow[0] = 1\nSHOW", ""),
        ] {
            assert_eq!(find_picture_end(&format!("{picture}{rest}"), 0), Some(picture.len()), "{picture}");
        }
        assert_eq!(find_picture_end("DEF show\nEND\nCALL show // SHOW\nLET show = 1", 0), None);
    }

    #[test]
    fn an_open_block_list_or_comma_is_unfinished() {
        for (finished, rest) in [
            ("POINT 1 1\n", "FOR i = 1 TO 3\nIF i; END\n"),
            ("DEF f(x) = x\nIF 1; ENDIF\n", "LINE 1,\n"),
            ("TEXT 1 1 \"[\"\n", "a = [[1, 2],\n[3, 4]\n"),
            ("a = [1,\n2]\nEND\n", ""),
        ] {
            assert_eq!(finished_length(&format!("{finished}{rest}")), finished.len(), "{finished}");
        }
    }

    #[test]
    fn a_bad_statement_goes_alone_and_a_bad_opener_takes_its_block() {
        let text = "IF é\nLIEN\nEND\nPOINT";
        assert_eq!(without_statements(text, &[7]).unwrap(), "IF é\n    \nEND\nPOINT");
        assert_eq!(without_statements(text, &[3]).unwrap(), "     \n    \n   \nPOINT");
        assert_eq!(without_statements(text, &[99]), None);
    }
}
