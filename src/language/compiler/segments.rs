//! `SEGMENT`, and the commands that change a segment.

use super::Compiler;
use super::blocks::BlockKind;
use super::expressions::Pending;
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::named::Named;
use crate::language::program::Instruction;
use crate::language::syntax::Expression;
use crate::language::vocabulary::{Command, Keyword, Switch};

impl Compiler<'_, '_> {
    pub(super) fn segment(&mut self, name: &Expression<'_>) -> Result<()> {
        self.push_segment_name(name)?;
        self.all.program.can_draw = true;
        let name = self.pop();
        self.emit(Instruction::OpenSegment { name });
        self.open(Keyword::Segment, BlockKind::Segment).map(drop)
    }

    pub(super) fn change_segment(&mut self, command: Command, values: &[Expression<'_>]) -> Result<()> {
        self.note_calls(values);
        let mut is_fixed = self.blocks.is_empty();
        for (position, value) in values.iter().enumerate() {
            if position == 0 || command == Command::Rename {
                is_fixed &= self.push_segment_name(value)?;
            } else if command == Command::Visible
                && let Some(switch) = self.written_choice::<Switch>(value)
            {
                self.push_number(f64::from(switch == Switch::On));
            } else {
                self.push(value)?;
            }
        }
        let arguments = self.pop_many(values.len());
        self.emit(Instruction::ChangeSegment { command, is_fixed, arguments });
        Ok(())
    }

    /// The choice that an argument names, unless it is a variable.
    pub(super) fn written_choice<T: Named>(&self, argument: &Expression<'_>) -> Option<T> {
        if self.variables.is_assigned(argument.written.text) { None } else { T::from_name(argument.as_word().text) }
    }

    /// Returns whether the name is known before the program runs. `HIT` may ask for it.
    fn push_segment_name(&mut self, name: &Expression<'_>) -> Result<bool> {
        self.all.program.has_segments = true;
        self.suggest_quotes(name);
        self.push(name)?;
        let Some(Pending::Constant(value)) = self.stack.last() else {
            self.all.has_computed_tags = true;
            return Ok(false);
        };
        self.all.names += usize::from(self.all.tags.insert(value.as_text()?.as_str().to_lowercase()));
        Ok(true)
    }

    /// For a statement that leaves the blocks inside the innermost one that `is_target`.
    pub(super) fn refuse_to_leave_segment(&self, keyword: Keyword, is_target: fn(Keyword) -> bool) -> Result<()> {
        let mut left = self.blocks.iter().rev().take_while(|block| !is_target(block.keyword));
        let Some(segment) = left.find(|block| block.keyword == Keyword::Segment) else { return Ok(()) };
        Err(Diagnostic::error(format!("this {keyword} would leave a SEGMENT open"))
            .note("the SEGMENT is", Some(segment.span))
            .hint("to leave out the rest of the segment, put it inside an IF"))
    }
}
