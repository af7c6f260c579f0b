//! The commands at the start of a display list that stay the same from one refresh to the next.

use std::sync::Arc;

use super::Refresh;
use crate::base::geometry::Point;
use crate::model::display_list::DisplayList;
use crate::model::setup::{Deflection, Setup};

/// Fewer commands are not worth keeping.
const MIN_BACKGROUND: usize = 256;

/// Refreshes that share one `Arc` of it begin with the same commands and the same timed strokes. So each stage can
/// keep what it made of those, and go on from there. It holds the state of the display processor after them.
#[derive(Debug)]
pub struct Background {
    pub commands: usize,
    /// How many strokes of the beam's path they draw.
    pub beam_path: usize,
    pub(super) setup: Setup,
    pub(super) strokes: usize,
    pub(super) erasures: usize,
    pub(super) lit_length: f64,
    pub(super) blank_length: f64,
    pub(super) position: Point,
    pub(super) pen: Option<u32>,
    pub(super) path: Option<(Point, f64)>,
    pub(super) chords: usize,
}

/// A list that has been run, and its strokes.
#[derive(Clone, Copy)]
pub struct Previous<'a> {
    pub list: &'a DisplayList,
    pub refresh: &'a Refresh,
}

impl<'a> Previous<'a> {
    /// Its background, if `list` begins with that. Also the length of a new background, if `list` should have one.
    pub(super) fn compare(self, list: &DisplayList, setup: &Setup) -> (Option<&'a Arc<Background>>, Option<usize>) {
        // With inertia, the end of a refresh bends its first strokes.
        if setup.deflection != Deflection::Off {
            return (None, None);
        }
        let common = list.common_items(self.list);
        let kept = self.refresh.background.as_ref().filter(|kept| kept.commands <= common && kept.setup == *setup);
        // The later stages must start again with a new background, so it has to be much longer.
        let is_worth_it = common >= kept.map_or(MIN_BACKGROUND, |kept| 2 * kept.commands);
        (kept, is_worth_it.then_some(common))
    }
}
