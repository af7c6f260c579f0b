//! The passes that have been run and are still needed.

use std::collections::VecDeque;
use std::sync::Arc;

use super::pass::{Clock, Pass, Picture, time_tolerance};
use crate::base::diagnostic::Result;
use crate::base::units::Seconds;
use crate::machines::refresh_of;
use crate::model::display_list::DisplayList;
use crate::model::setup::{Setup, Tube};

/// How much of the past is kept for replay after a tube is reset. This much is fast to replay.
const MAX_AGE: Seconds = Seconds(3.0);
const MAX_STROKES: usize = 200_000;
/// A storage tube shows all that was drawn since it was last erased.
const MAX_STORED_STROKES: usize = crate::base::limits::native_or_tab(2_000_000, 500_000);

/// Which past refreshes are kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Retention {
    /// The last two passes, which an exposure may still need.
    Latest,
    /// The passes that still glow, so that they can be replayed after a zoom.
    Glowing,
}

/// What the beam draws during a pass.
#[derive(Clone, Copy, PartialEq, Eq)]
enum PassKind {
    Whole,
    /// The storage tube holds the picture already, so only write-through strokes are drawn.
    WriteThrough,
}

#[derive(Clone)]
pub struct History {
    passes: VecDeque<Pass>,
    retention: Retention,
    /// The total [`memory_cost`] of the passes.
    strokes: usize,
    /// The passes that end after this time all stay, because an exposure will be made of them again.
    pub kept_since: Seconds,
}

impl History {
    pub fn new(retention: Retention) -> Self {
        Self { passes: VecDeque::new(), retention, strokes: 0, kept_since: Seconds::FOREVER }
    }

    pub fn passes(&self) -> &VecDeque<Pass> {
        &self.passes
    }

    pub fn latest(&self) -> Option<&Pass> {
        self.passes.back()
    }

    /// The start time of the first refresh that has not been run yet.
    pub fn end(&self) -> Seconds {
        self.latest().map_or(Seconds::ZERO, Pass::end)
    }

    /// Adds one refresh, of a picture that differs from the latest.
    pub fn add(&mut self, picture: Arc<Picture>, setup: &Setup) -> Result<()> {
        self.push(picture, PassKind::Whole, setup)
    }

    /// Adds one more refresh of the latest picture. A storage tube does not write a static picture again.
    pub fn repeat(&mut self, setup: &Setup, is_static: bool) -> Result<()> {
        let Some(last) = self.passes.back_mut() else { return Ok(()) };
        if setup.tube != Tube::Storage || last.is_write_through_only() {
            last.frames.end += 1;
            return Ok(());
        }
        let picture = last.picture.clone();
        let kind =
            if is_static || picture.refresh.erasures.is_empty() { PassKind::WriteThrough } else { PassKind::Whole };
        self.push(picture, kind, setup)
    }

    /// Repeats the latest picture forever.
    pub fn repeat_forever(&mut self, setup: &Setup) -> Result<()> {
        if let Some(last) = self.latest().filter(|last| setup.tube == Tube::Storage && !last.is_write_through_only()) {
            self.push(last.picture.clone(), PassKind::WriteThrough, setup)?;
        }
        self.repeat_until(u64::MAX);
        Ok(())
    }

    /// Extends the latest pass up to the start of refresh number `frame`.
    pub fn repeat_until(&mut self, frame: u64) {
        if let Some(last) = self.passes.back_mut() {
            last.frames.end = frame;
        }
    }

    /// Forgets every pass, and goes on from their end with a blank picture.
    pub fn blank(&mut self, setup: &Setup) -> Result<()> {
        self.add(Arc::new(Picture::new(DisplayList::default().into(), setup, true, None)?), setup)?;
        self.passes.drain(..self.passes.len() - 1);
        self.strokes = self.passes.iter().map(memory_cost).sum();
        Ok(())
    }

    /// Forgets the refresh in progress at `time`, and all later ones.
    pub fn truncate(&mut self, time: Seconds) {
        let frame = self
            .passes
            .iter()
            .rfind(|pass| pass.start() <= time + time_tolerance(time))
            .map_or(0, |pass| pass.frame_at(time));
        // One pass stays, even if it is empty, because the next takes its start time from it.
        while self.passes.len() > 1 && self.latest().is_some_and(|last| last.frames.start >= frame) {
            self.strokes -= self.passes.pop_back().as_ref().map_or(0, memory_cost);
        }
        if let Some(last) = self.passes.back_mut() {
            last.frames.end = frame.clamp(last.frames.start, last.frames.end);
        }
    }

    fn push(&mut self, picture: Arc<Picture>, kind: PassKind, setup: &Setup) -> Result<()> {
        let write_through = match kind {
            PassKind::Whole => None,
            PassKind::WriteThrough => {
                let list = picture.list.filtered(|_, item| picture.list.pen_of(item).write_through);
                Some(Arc::new(refresh_of(&list, None, &Setup { pace: Seconds::ZERO, ..*setup })?.0))
            }
        };
        let rate = write_through.as_deref().unwrap_or(&picture.refresh).rate(setup);
        let frame = self.latest().map_or(0, |last| last.frames.end);
        let steady = self.latest().map(|last| last.clock).filter(|clock| clock.rate == rate);
        let clock = steady.unwrap_or(Clock { origin: self.end(), origin_frame: frame, rate });
        let pass = Pass { picture, write_through, frames: frame..frame + 1, clock };
        self.strokes += memory_cost(&pass);
        self.passes.push_back(pass);
        Ok(())
    }

    /// Drops the passes that are no longer needed among the first `visited`, and returns their number. The last two
    /// always stay.
    pub fn prune(&mut self, visited: usize, tube: Tube) -> usize {
        let mut dropped = 0;
        while dropped < visited && self.passes.len() > 2 && !self.needs_oldest(tube) {
            self.strokes -= self.passes.pop_front().as_ref().map_or(0, memory_cost);
            dropped += 1;
        }
        dropped
    }

    fn needs_oldest(&self, tube: Tube) -> bool {
        match (self.retention, tube) {
            _ if self.passes[0].end() > self.kept_since => true,
            (Retention::Latest, _) => false,
            (Retention::Glowing, Tube::Storage) => {
                self.strokes < MAX_STORED_STROKES && self.passes[1].strokes().erasures.is_empty()
            }
            (Retention::Glowing, _) => {
                self.strokes < MAX_STROKES
                    && self.latest().is_some_and(|last| last.start() - self.passes[0].end() < MAX_AGE)
            }
        }
    }

    /// Draws the latest picture again with another set-up, from the start of its last refresh.
    pub fn redraw(&mut self, setup: &Setup) -> Result<()> {
        let Some(last) = self.passes.back_mut() else { return Ok(()) };
        let changes = last.end() < Seconds::FOREVER;
        let picture = Arc::new(last.picture.redrawn(setup, changes)?);
        last.frames.end = if changes { last.frames.end - 1 } else { last.frames.start };
        let mut passes = self.redrawn_on(setup)?;
        // The old passes stay for now, because the new pass takes its start time from them.
        let old_count = self.passes.len();
        self.add(picture, setup)?;
        if !changes {
            self.repeat_forever(setup)?;
        }
        passes.extend(self.passes.drain(old_count..));
        self.strokes = passes.iter().map(memory_cost).sum();
        self.passes = passes;
        Ok(())
    }

    /// The recent passes, redrawn for another tube, as far back as it could have drawn them at the same times. A
    /// storage tube starts blank.
    fn redrawn_on(&self, setup: &Setup) -> Result<VecDeque<Pass>> {
        let mut passes = VecDeque::new();
        let mut strokes = 0;
        for pass in self.passes.iter().rev().filter(|pass| !pass.frames.is_empty()) {
            strokes += memory_cost(pass);
            if setup.tube == Tube::Storage || strokes > MAX_STROKES || self.end() - pass.end() > MAX_AGE {
                break;
            }
            let picture = pass.picture.redrawn(setup, pass.picture.changes)?;
            if picture.refresh.rate(setup) < pass.clock.rate {
                break;
            }
            passes.push_front(Pass { picture: Arc::new(picture), write_through: None, ..pass.clone() });
        }
        Ok(passes)
    }
}

/// How much memory a pass holds, in strokes.
fn memory_cost(pass: &Pass) -> usize {
    pass.picture.refresh.beam_path().len() + pass.picture.list.primitives() + 16
}
