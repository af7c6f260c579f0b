use std::ops::Range;

use super::painter::{Painter, Scratch};
use super::{Brush, FrameBuffer, Path, cost};
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::limits::{self, Budget};
use crate::model::display_list::DisplayList;
use crate::model::setup::Setup;

/// Paints display lists into frame buffers. It keeps its working memory from one to the next.
#[derive(Clone, Default)]
pub struct ScanConverter {
    scratch: Scratch,
    work_done: u64,
}

impl ScanConverter {
    /// Paints some of the list's items over what `frame` holds.
    pub fn draw(
        &mut self,
        list: &DisplayList,
        items: Range<usize>,
        setup: &Setup,
        frame: &mut FrameBuffer,
    ) -> Result<()> {
        self.draw_within(limits::MAX_RASTER_WORK, list, items, setup, frame)
    }

    /// What the last successful `draw` cost, in simple pixel writes.
    pub fn work_done(&self) -> u64 {
        self.work_done
    }

    /// Like `draw`, with another limit on the work.
    pub fn draw_within(
        &mut self,
        work: u64,
        list: &DisplayList,
        items: Range<usize>,
        setup: &Setup,
        frame: &mut FrameBuffer,
    ) -> Result<()> {
        let all = list.items();
        let mut budget = Budget::new(work);
        let mut next = items.start;
        while next < items.end {
            if !list.pen_of(&all[next]).is_on_raster() {
                next += 1;
                continue;
            }
            let pen = all[next].pen;
            let brush = Brush::new(list.pen_of(&all[next]), setup, frame.palette());
            frame.select_tint(brush.tint);
            budget.spend(cost::BRUSH);
            let mut painter = Painter { brush: &brush, frame, scratch: &mut self.scratch, budget: &mut budget };
            while next < items.end && all[next].pen == pen {
                let fast_count = if brush.has_fast_path { painter.paint_fast_shapes(all, next..items.end) } else { 0 };
                next += fast_count;
                if fast_count == 0 {
                    let path = Path::starting(all, next..items.end);
                    painter.paint(path);
                    next += path.items.len();
                }
                if painter.budget.is_spent() {
                    return Err(too_much_work().at(all[next - 1].span));
                }
            }
        }
        self.work_done = work - budget.left();
        Ok(())
    }
}

fn too_much_work() -> Diagnostic {
    Diagnostic::error("this picture takes too much work to turn into pixels")
        .hint("draw fewer or smaller shapes, turn anti-aliasing off, or use a smaller RASTER")
}
