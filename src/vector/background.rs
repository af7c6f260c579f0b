//! The commands at the start of a display list that stay the same from one refresh to the next.

use std::sync::Arc;

use super::Refresh;
use super::dpu::{Dpu, State};
use crate::base::diagnostic::Result;
use crate::model::display_list::DisplayList;
use crate::model::setup::{Deflection, Setup};

/// Fewer commands are not worth keeping.
const MIN_BACKGROUND: usize = 256;

/// Refreshes that share one `Arc` of it begin with the same commands and the same timed strokes. So each stage can
/// keep what it made of those, and go on from there.
#[derive(Debug)]
pub struct Background {
    pub commands: usize,
    /// How many strokes of the beam's path they draw.
    pub beam_path: usize,
    strokes: usize,
    erasures: usize,
    lit_length: f64,
    blank_length: f64,
    setup: Setup,
    /// That of the display processor after them.
    state: State,
}

impl Background {
    /// The commands that `dpu` has run so far.
    fn of(Dpu { refresh, state, .. }: &Dpu<'_>, setup: &Setup) -> Self {
        Self {
            commands: refresh.ends.len(),
            beam_path: refresh.beam_path().len(),
            strokes: refresh.strokes.len(),
            erasures: refresh.erasures.len(),
            lit_length: refresh.lit_length,
            blank_length: refresh.blank_length,
            setup: *setup,
            state: *state,
        }
    }

    /// Takes `dpu` past these commands, with the strokes of a refresh that has them.
    fn restore(self: &Arc<Self>, Dpu { refresh, state, .. }: &mut Dpu<'_>, earlier: &Refresh) {
        refresh.ends.extend_from_slice(&earlier.ends[..self.commands]);
        if let Some(path) = &mut refresh.actual {
            path.extend_from_slice(&earlier.beam_path()[..self.beam_path]);
        }
        refresh.strokes.extend_from_slice(&earlier.strokes[..self.strokes]);
        refresh.erasures.extend_from_slice(&earlier.erasures[..self.erasures]);
        refresh.lit_length = self.lit_length;
        refresh.blank_length = self.blank_length;
        refresh.background = Some(self.clone());
        *state = self.state;
    }
}

/// A list that has been run, and its strokes.
#[derive(Clone, Copy)]
pub struct Previous<'a> {
    pub list: &'a DisplayList,
    pub refresh: &'a Refresh,
}

impl Previous<'_> {
    /// Takes `dpu`, which has loaded `list`, past the background if there is one.
    pub(super) fn run_background(self, dpu: &mut Dpu<'_>, list: &DisplayList, setup: &Setup) -> Result<()> {
        // With inertia, the end of a refresh bends its first strokes.
        if setup.deflection != Deflection::Off {
            return Ok(());
        }
        let common = list.common_items(self.list);
        let kept = self.refresh.background.as_ref().filter(|kept| kept.commands <= common && kept.setup == *setup);
        if let Some(kept) = kept {
            kept.restore(dpu, self.refresh);
        }
        // The later stages must start again with a new background, so it has to be much longer.
        if common >= kept.map_or(MIN_BACKGROUND, |kept| 2 * kept.commands) {
            dpu.run_until(list, common)?;
            dpu.refresh.background = Some(Arc::new(Background::of(dpu, setup)));
        }
        Ok(())
    }
}
