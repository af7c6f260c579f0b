use std::ops::Range;

use super::brush::Brush;
use super::path::Path;
use super::{FrameBuffer, thin};
use crate::diagnostic::Outcome;
use crate::display_list::{DisplayList, Shape};
use crate::setup::Setup;

/// Paints display lists into frame buffers.
#[derive(Clone, Default)]
pub struct ScanConverter {}

impl ScanConverter {
    pub fn draw(
        &mut self,
        list: &DisplayList,
        items: Range<usize>,
        setup: &Setup,
        frame: &mut FrameBuffer,
    ) -> Outcome<()> {
        let mut next = items.start;
        while next < items.end {
            let path = Path::starting(list.items(), next..items.end);
            next += path.items.len();
            if *path.shape() == Shape::Erase {
                frame.clear();
            }
            let Some(brush) = Brush::new(list.pen_of(&path.items[0]), setup, frame.palette()) else { continue };
            if path.is_curve() {
                let mut surface = frame.surface(brush.ink, path.first);
                thin::curved(path, &brush, |step| surface.paint(step.pixel));
            } else {
                path.segments(&brush, |segment| {
                    let mut surface = frame.surface(brush.ink, segment.item);
                    thin::straight(segment, &brush, |step| surface.paint(step.pixel));
                });
            }
        }
        Ok(())
    }
}
