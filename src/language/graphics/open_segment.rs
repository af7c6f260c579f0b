//! Between `SEGMENT` and its `END`, commands draw into a list of their own.

use glam::DVec4;

use super::Graphics;
use super::hidden_lines::Segment;
use crate::base::diagnostic::Result;
use crate::model::display_list::DisplayList;

/// The drawing that goes on when the segment is closed.
#[derive(Clone, Debug)]
pub struct Interrupted {
    list: DisplayList,
    beam: DVec4,
    open_calls: Vec<usize>,
    segments: Vec<Segment>,
}

impl Graphics {
    pub fn open_segment(&mut self) {
        self.interrupted = Some(Interrupted {
            list: std::mem::take(&mut self.list),
            beam: self.beam,
            open_calls: std::mem::take(&mut self.open_calls),
            segments: std::mem::take(&mut self.segments),
        });
        self.enter_subpicture();
        self.pen_changed = true;
    }

    /// Gives what the segment holds, and the work that its hidden lines took.
    pub fn close_segment(&mut self) -> Result<(DisplayList, u64)> {
        let steps = self.remove_hidden_lines()?;
        self.leave_subpicture();
        let Some(outer) = self.interrupted.take() else { return Ok((DisplayList::default(), steps)) };
        self.beam = outer.beam;
        self.open_calls = outer.open_calls;
        self.segments = outer.segments;
        Ok((std::mem::replace(&mut self.list, outer.list), steps))
    }
}
