//! Loops and conditions as jumps.

use super::Compiler;
use super::copies::CopyKind;
use crate::base::diagnostic::{Diagnostic, Result, Span};
use crate::base::limits;
use crate::base::named::Named;
use crate::language::program::{Instruction, Operand};
use crate::language::syntax::{Expression, Word};
use crate::language::vocabulary::Keyword;

/// A block whose `END` has not come yet.
pub struct Block {
    pub keyword: Keyword,
    pub span: Span,
    pub kind: BlockKind,
    pub item: Option<EachItem>,
    /// The jumps that leave it.
    exits: Vec<usize>,
    /// The jumps to a loop's next turn.
    continues: Vec<usize>,
}

/// What the name after `EACH` stands for.
#[derive(Clone)]
pub struct EachItem {
    /// In lower case.
    pub name: String,
    /// The variable that holds the list, and the indices that lead from there to the item.
    pub variable: String,
    pub indices: Vec<Operand>,
}

pub enum BlockKind {
    /// With the jumps that are taken when the latest `IF` or `ELSE IF` is false.
    If(Vec<usize>),
    Else,
    /// With the instruction that ends each turn.
    Loop(Instruction),
    Definition,
    Segment,
    /// Its first line has had an error already.
    Faulty,
}

impl Compiler<'_, '_> {
    pub(super) fn open(&mut self, keyword: Keyword, kind: BlockKind) -> Result<&mut Block> {
        self.blocks.push(Block {
            keyword,
            span: self.span,
            kind,
            item: None,
            exits: Vec::new(),
            continues: Vec::new(),
        });
        let depth = self.blocks.len();
        if depth <= limits::MAX_NESTING {
            return Ok(&mut self.blocks[depth - 1]);
        }
        Err(Diagnostic::error(format!("blocks are nested more than {} deep", limits::MAX_NESTING))
            .hint("look for a missing END, or move the inner part to a DEF"))
    }

    pub(super) fn for_loop(&mut self, name: Word<'_>, bounds: &[Expression<'_>]) -> Result<()> {
        self.push_all(bounds)?;
        if bounds.len() == 2 {
            self.push_number(1.0);
        }
        let bounds = self.pop_many(3);
        let variable = self.own_variable(name)?;
        self.open_counted_loop(Keyword::For, Instruction::StartCounting { bounds }, variable)
    }

    pub(super) fn for_each_loop(&mut self, name: Word<'_>, list: &Expression<'_>) -> Result<()> {
        let list = self.operand(list)?;
        let variable = self.own_variable(name)?;
        let number = self.usage(name.text).0.name;
        self.variables.copies.open(CopyKind::Item, number, self.blocks.len());
        self.open_counted_loop(Keyword::For, Instruction::StartItems { list }, variable)
    }

    pub(super) fn repeat_loop(&mut self, times: &Expression<'_>) -> Result<()> {
        self.push_number(1.0);
        self.push(times)?;
        self.push_number(1.0);
        let bounds = self.pop_many(3);
        let unused = self.code.temporary();
        self.open_counted_loop(Keyword::Repeat, Instruction::StartCounting { bounds }, unused)
    }

    fn open_counted_loop(&mut self, keyword: Keyword, start: Instruction, to: Operand) -> Result<()> {
        self.emit(start);
        self.open_loop(keyword, Instruction::NextValue { to, target: 0 }).map(drop)
    }

    /// The test stands at the end of the loop, so that each turn takes one jump.
    pub(super) fn open_loop(&mut self, keyword: Keyword, mut test: Instruction) -> Result<&mut Block> {
        let to_test = self.emit(Instruction::Jump { target: 0 });
        if let Some(target) = test.target_mut() {
            *target = self.code.target();
        }
        let block = self.open(keyword, BlockKind::Loop(test))?;
        block.continues.push(to_test);
        Ok(block)
    }

    pub(super) fn while_loop(&mut self, condition: &Expression<'_>) -> Result<()> {
        let back = Instruction::Jump { target: self.code.target() };
        let exits = self.jumps_unless(condition)?;
        self.open(Keyword::While, BlockKind::Loop(back)).map(|block| block.exits = exits)
    }

    pub(super) fn break_statement(&mut self) -> Result<()> {
        self.jump_out_of_turn(Keyword::Break, |block| &mut block.exits)
    }

    pub(super) fn continue_statement(&mut self) -> Result<()> {
        self.jump_out_of_turn(Keyword::Continue, |block| &mut block.continues)
    }

    fn jump_out_of_turn(&mut self, keyword: Keyword, jumps: fn(&mut Block) -> &mut Vec<usize>) -> Result<()> {
        self.refuse_to_leave_segment(keyword, Keyword::opens_loop)?;
        let jump = self.emit(Instruction::Jump { target: 0 });
        match self.blocks.iter_mut().rfind(|block| block.keyword.opens_loop()) {
            Some(block) => jumps(block).push(jump),
            None if self.doubtful_blocks > 0 => {}
            None => {
                return Err(Diagnostic::error(format!("this {keyword} is not inside a loop"))
                    .hint("it belongs between FOR, EACH, REPEAT or WHILE and its END; to leave a DEF, write RETURN"));
            }
        }
        Ok(())
    }

    pub(super) fn if_block(&mut self, condition: &Expression<'_>) -> Result<()> {
        let if_false = self.jumps_unless(condition)?;
        self.open(Keyword::If, BlockKind::If(if_false)).map(drop)
    }

    pub(super) fn else_branch(&mut self, condition: Option<&Expression<'_>>) -> Result<()> {
        let (depth, if_false) = match self.blocks.last() {
            Some(Block { kind: BlockKind::If(if_false), .. }) => (self.blocks.len() - 1, if_false.clone()),
            Some(Block { kind: BlockKind::Faulty, keyword: Keyword::If, .. }) => return Ok(()),
            _ if self.doubtful_blocks > 0 => return Ok(()),
            _ => {
                let hint = "ELSE stands between an IF and its END, once, after any ELSE IF";
                return Err(Diagnostic::error("this ELSE has no IF").hint(hint));
            }
        };
        let exit = self.emit(Instruction::Jump { target: 0 });
        self.blocks[depth].exits.push(exit);
        self.code.land(if_false);
        self.blocks[depth].kind = match condition {
            Some(condition) => BlockKind::If(self.jumps_unless(condition)?),
            None => BlockKind::Else,
        };
        Ok(())
    }

    /// `kind` is the `IF` of `END IF`, and so on.
    pub(super) fn end(&mut self, kind: Option<Word<'_>>) -> Result<()> {
        let Some(mut block) = self.blocks.pop() else {
            if self.doubtful_blocks > 0 {
                self.doubtful_blocks -= 1;
                return Ok(());
            }
            return Err(Diagnostic::error("this END closes nothing")
                .hint("remove it: only a loop, IF, DEF and SEGMENT need one, and `DEF f(x) = …` does not"));
        };
        self.close(&mut block);
        if let Some(named) = kind.and_then(|word| Keyword::from_name(word.text)).filter(|named| *named != block.keyword)
        {
            return Err(Diagnostic::error(format!("this END {named} closes a {}", block.keyword))
                .note(format!("the {} is", block.keyword), Some(block.span))
                .hint("look for a missing END; `END` alone closes every kind of block"));
        }
        if self.indentation(block.span).zip(self.indentation(self.span)).is_some_and(|(start, end)| end < start) {
            self.suspect_block.get_or_insert(block);
        }
        Ok(())
    }

    fn close(&mut self, block: &mut Block) {
        self.code.land(block.continues.drain(..));
        match block.kind {
            BlockKind::If(ref mut if_false) => self.code.land(if_false.drain(..)),
            BlockKind::Loop(end_of_turn) => _ = self.code.emit(end_of_turn, block.span),
            BlockKind::Definition => self.leave_definition(),
            BlockKind::Segment => _ = self.code.emit(Instruction::CloseSegment, block.span),
            BlockKind::Else | BlockKind::Faulty => {}
        }
        self.code.land(block.exits.drain(..));
        if block.keyword.opens_loop() {
            // Only a `WHILE` works out its first line again.
            let turn_start = if block.keyword == Keyword::While { block.span.start } else { block.span.end };
            self.variables.copies.close_loop(turn_start, self.blocks.len());
        }
        if let BlockKind::Loop(Instruction::NextValue { .. } | Instruction::NextItem { .. }) = block.kind {
            self.code.emit(Instruction::EndLoop, block.span);
        }
    }

    /// Reports the blocks that are still open at the end of a file.
    pub(super) fn close_open_blocks(&mut self) {
        while let Some(mut block) = self.blocks.pop() {
            self.close(&mut block);
            if matches!(block.kind, BlockKind::Faulty) || self.all.has_given_up {
                continue;
            }
            let mut error = Diagnostic::error(format!("this {} is never closed", block.keyword));
            if let Some(inner) = self.suspect_block.as_ref().filter(|inner| inner.span.start > block.span.start) {
                let note = format!("by the indentation, the END is missing from the {}", inner.keyword);
                error = error.note(note, Some(inner.span));
            }
            self.all.errors.push(error.hint("write `END` after its last command").at(block.span));
        }
    }

    /// The spaces and tabs before a statement, if it is the first on its line.
    fn indentation(&self, span: Span) -> Option<usize> {
        let (before, _) = self.all.loader.around(self.file, span);
        let trimmed = before.trim_end_matches([' ', '\t']);
        (trimmed.is_empty() || trimmed.ends_with('\n')).then_some(before.len() - trimmed.len())
    }
}
