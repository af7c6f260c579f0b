//! Finds where each statement starts and ends, so that each one can be parsed by itself.
//!
//! The grammar's `file` rule does the same, but it stops at the first error, holds the tokens of
//! the whole file in memory, and uses one core.

use super::braces::closing_brace;
use super::tree::Word;
use crate::base::limits;
use crate::language::vocabulary::is_letter;

/// One statement, without the spaces and the comment around it.
#[derive(Clone, Copy, Debug)]
pub struct StatementText<'a> {
    pub whole: Word<'a>,
    /// How deep its brackets go. This is known before the parser recurses into them.
    pub depth: usize,
}

pub struct Splitter<'a> {
    file: Word<'a>,
    position: usize,
    /// Each list that is never closed costs a search to the end of the file, so they are counted.
    unclosed_lists: usize,
}

impl<'a> Splitter<'a> {
    pub fn new(file: Word<'a>) -> Self {
        Self { file, position: 0, unclosed_lists: 0 }
    }

    pub fn is_at_end(&self) -> bool {
        self.rest().is_empty()
    }

    fn rest(&self) -> &'a str {
        &self.file.text[self.position..]
    }

    fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    /// Moves past the letters, numbers and spaces that make up most of a file, but not past spaces
    /// at their end.
    fn skip_words(&mut self) {
        let rest = self.rest().as_bytes();
        let run =
            rest.iter().take_while(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b' ' | b'.' | b'-')).count();
        self.position += rest[..run].trim_ascii_end().len();
    }

    fn skip_comment(&mut self) {
        self.position += self.rest().find('\n').unwrap_or(self.rest().len());
    }

    /// Moves past the closing quote, or to the end of the line.
    fn skip_text(&mut self, is_curly: bool) {
        let mut is_escaped = false;
        while let Some(character) = self.peek().filter(|character| *character != '\n') {
            self.position += character.len_utf8();
            if !is_escaped && (character == '"' || is_curly && matches!(character, '“' | '”')) {
                break;
            }
            if character == '{' && !is_escaped && !is_curly {
                let is_doubled = self.peek() == Some('{');
                self.position +=
                    if is_doubled { 1 } else { closing_brace(&self.file.text[self.position - 1..]).unwrap_or(0) };
            }
            is_escaped = character == '\\' && !is_escaped;
        }
    }
}

impl<'a> Iterator for Splitter<'a> {
    type Item = StatementText<'a>;

    fn next(&mut self) -> Option<StatementText<'a>> {
        let mut extent: Option<(usize, usize)> = None;
        let mut depth = 0_usize;
        let mut deepest = 0;
        let mut open_lists = 0_usize;
        let mut open_records = 0_usize;
        // Where the statement would have ended if no list had been open.
        let mut end_without_list = None;
        while let Some(character) = self.peek() {
            let here = self.position;
            self.position += character.len_utf8();
            if character.is_ascii_alphanumeric() {
                self.skip_words();
            }
            let so_far = || extent.map_or("", |(start, end)| &self.file.text[start..end]);
            match character {
                '\n' if so_far().ends_with(',') => continue,
                '\n' if open_lists > 0 && self.unclosed_lists < limits::MAX_SYNTAX_ERRORS => {
                    if end_without_list.is_none() && !so_far().ends_with(['[', '{']) {
                        end_without_list = Some((extent, self.position));
                    }
                    continue;
                }
                '\n' | ';' if extent.is_some() => break,
                '\n' | ';' => continue,
                '#' if !awaits_colour(so_far()) => {
                    self.skip_comment();
                    continue;
                }
                '/' if self.peek() == Some('/') => {
                    self.skip_comment();
                    continue;
                }
                '"' | '“' | '”' | '„' => self.skip_text(character != '"'),
                '(' => depth += 1,
                ')' => depth = depth.saturating_sub(1),
                '[' => (depth, open_lists) = (depth + 1, open_lists + 1),
                ']' => (depth, open_lists) = (depth.saturating_sub(1), open_lists.saturating_sub(1)),
                '{' if starts_entry(self.rest()) => {
                    depth += 1;
                    open_lists += 1;
                    open_records += 1;
                }
                '}' if open_records > 0 => {
                    depth = depth.saturating_sub(1);
                    open_lists = open_lists.saturating_sub(1);
                    open_records -= 1;
                }
                _ if is_space(character) => continue,
                _ => {}
            }
            deepest = deepest.max(depth);
            extent = Some((extent.map_or(here, |(start, _)| start), self.position));
        }
        // A list that is never closed must not swallow the statements after it.
        if let Some(earlier) = end_without_list
            && open_lists > 0
        {
            (extent, self.position) = earlier;
            self.unclosed_lists += 1;
        }
        extent.map(|(start, end)| StatementText { whole: self.file.slice(start..end), depth: deepest })
    }
}

/// Whether a name and a colon come next. Any other brace was meant to open a block, and must not join lines.
pub fn starts_entry(text: &str) -> bool {
    let mut rest = text.trim_start_matches(is_space);
    for _ in 0..limits::MAX_NESTING {
        if rest.starts_with('#') || rest.starts_with("//") {
            rest = rest.split_once('\n').map_or("", |(_, later)| later.trim_start_matches(is_space));
        } else {
            break;
        }
    }
    // A name may hold marks that are not letters, such as accents.
    let is_in_name = |character: char| is_letter(character) || !character.is_ascii();
    rest.trim_start_matches(is_in_name).trim_start_matches(is_space).starts_with(':')
}

fn is_space(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{200b}' | '\u{feff}')
}

/// Straight after `COLOR`, a `#` starts a colour and not a comment.
fn awaits_colour(so_far: &str) -> bool {
    let word = so_far.strip_suffix('(').unwrap_or(so_far).trim_end_matches(is_space);
    word.eq_ignore_ascii_case("color") || word.eq_ignore_ascii_case("colour")
}
