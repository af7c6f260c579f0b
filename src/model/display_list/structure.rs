//! How the author grouped the items. An assembler keeps that in the words; the picture does not depend on it.

use std::ops::Range;
use std::sync::Arc;

use super::DisplayList;
use crate::base::diagnostic::Span;

/// One call of a `DEF` that drew something.
#[derive(Clone, Debug, PartialEq)]
pub struct Call {
    pub name: Arc<str>,
    pub items: Range<usize>,
    pub span: Span,
}

impl DisplayList {
    /// The segment that holds the item with this index.
    pub fn segment_of(&self, item: usize) -> Option<&Segment> {
        self.segments.get(self.segments.partition_point(|segment| segment.items.end <= item))
    }
}

/// A row of the segment table.
#[derive(Clone, Debug, PartialEq)]
pub struct Segment {
    pub name: Arc<str>,
    /// For a hidden segment, the empty range where its items would be.
    pub items: Range<usize>,
    /// What it holds, if it is not visible.
    pub hidden: Option<Arc<DisplayList>>,
}
