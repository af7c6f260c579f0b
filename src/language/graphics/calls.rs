//! Notes which items each call of a `DEF` draws, so that an assembler can make subroutines of them.

use std::sync::Arc;

use super::Graphics;
use crate::base::diagnostic::Span;
use crate::model::display_list::Call;

/// No machine's memory holds a display file with more calls than this.
const MAX_CALLS: usize = 500_000;

impl Graphics {
    pub fn begin_call(&mut self, name: &Arc<str>, span: Span) {
        let first = self.list.items().len();
        let calls = &mut self.list.calls;
        self.open_calls.push(calls.len());
        if calls.len() < MAX_CALLS {
            calls.push(Call { name: name.clone(), items: first..first, span });
        }
    }

    pub fn end_call(&mut self) {
        let end = self.list.items().len();
        let Some(index) = self.open_calls.pop() else { return };
        match self.list.calls.get_mut(index) {
            Some(call) if call.items.start < end => call.items.end = end,
            _ => self.list.calls.truncate(index),
        }
    }
}
