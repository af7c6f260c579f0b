//! Goes on after a faulty statement, so that one mistake gives one error.

use super::Compiler;
use super::blocks::BlockKind;
use crate::base::limits;
use crate::base::named::Named;
use crate::language::syntax::Word;
use crate::language::vocabulary::{Keyword, intended_command, words};

impl Compiler<'_, '_> {
    /// Does what the statement was meant to do to blocks and names. `depth` is how many blocks were open before it.
    pub(super) fn recover(&mut self, whole: Word<'_>, depth: usize) {
        self.all.makes_lists |= whole.text.contains('[');
        let mut words = words(whole.text);
        let first = words.next().unwrap_or_default();
        let after_first = whole.text[whole.text.find(first).unwrap_or(0) + first.len()..].trim_start();
        let meant =
            if whole.text == "}" { Some(Keyword::End) } else { intended_command(first).and_then(Keyword::from_name) };
        let is_unchanged = self.blocks.len() == depth;
        match meant {
            _ if after_first.starts_with('=') => self.variables.excuse(first),
            // If nothing is open, the error that has been given is enough.
            Some(Keyword::End) if is_unchanged => _ = self.end(None),
            Some(keyword) if keyword.opens_block() || keyword.binds() => {
                words.take(limits::MAX_NESTING).for_each(|word| self.variables.excuse(word));
                let is_one_line = keyword == Keyword::Def && after_first.contains('=');
                if keyword.opens_block() && is_unchanged && !is_one_line {
                    if keyword.name().eq_ignore_ascii_case(first) {
                        self.open(keyword, BlockKind::Faulty).ok();
                    } else {
                        self.doubtful_blocks += 1;
                    }
                }
            }
            _ => {}
        }
    }
}
