//! Finds the changes to a copy that nothing reads.

use crate::base::diagnostic::Span;

/// Each use of a name looks through the open copies, so there must be few of them.
const MAX_WATCHED_PARAMETERS: usize = 32;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum CopyKind {
    /// The item of a `FOR … IN`.
    Item,
    Parameter,
}

struct OpenCopy {
    kind: CopyKind,
    /// Of its loop or its `DEF` among the open blocks.
    depth: usize,
    name: u32,
    last_read: u32,
    /// The last read before the statement of `last_read`.
    earlier_read: u32,
    unread_change: Option<Span>,
}

pub struct LostChange {
    pub kind: CopyKind,
    pub name: u32,
    pub span: Span,
}

#[derive(Default)]
pub struct Copies {
    open: Vec<OpenCopy>,
    pub lost: Vec<LostChange>,
}

impl OpenCopy {
    fn lost_change(self) -> Option<LostChange> {
        self.unread_change.map(|span| LostChange { kind: self.kind, name: self.name, span })
    }
}

impl Copies {
    pub fn open(&mut self, kind: CopyKind, name: u32, depth: usize) {
        if kind == CopyKind::Item || self.open.len() < MAX_WATCHED_PARAMETERS {
            self.open.push(OpenCopy { kind, depth, name, last_read: 0, earlier_read: 0, unread_change: None });
        }
    }

    fn innermost(&mut self, name: u32) -> Option<&mut OpenCopy> {
        self.open.iter_mut().rfind(|copy| copy.name == name)
    }

    pub fn read(&mut self, name: u32, span: Span, statement: Span) {
        if let Some(copy) = self.innermost(name) {
            if copy.last_read < statement.start {
                copy.earlier_read = copy.last_read;
            }
            copy.last_read = span.start;
            copy.unread_change = None;
        }
    }

    pub fn change(&mut self, name: u32, span: Span) {
        if let Some(copy) = self.innermost(name) {
            copy.unread_change.get_or_insert(span);
        }
    }

    /// For a statement such as `s.x += s.speed`, which reads the copy only to change it.
    pub fn forget_reads(&mut self, name: u32, statement: Span) {
        if let Some(copy) = self.innermost(name)
            && copy.last_read >= statement.start
        {
            copy.last_read = copy.earlier_read;
        }
    }

    /// A loop has ended, and `depth` blocks are still open. Each turn runs the text from `turn_start` on.
    pub fn close_loop(&mut self, turn_start: u32, depth: usize) {
        if let Some(copy) = self.open.pop_if(|copy| copy.kind == CopyKind::Item && copy.depth >= depth) {
            self.lost.extend(copy.lost_change());
        }
        // Its next turn reads what this one has changed.
        for copy in self.open.iter_mut().filter(|copy| copy.last_read >= turn_start) {
            copy.unread_change = None;
        }
    }

    /// A `DEF` stands at the top level, so all the open copies are its own.
    pub fn close_definition(&mut self) {
        self.lost.extend(self.open.drain(..).filter_map(OpenCopy::lost_change));
    }
}
