//! One refresh of a word machine, at full speed.

use std::sync::Arc;

use super::catalogue::has_words;
use super::processor::Flow;
use super::recorder::Recorder;
use super::runner::Runner;
use super::words::Words;
use crate::base::diagnostic::Result;
use crate::model::display_list::DisplayList;
use crate::model::setup::Setup;
use crate::vector::{Dpu, Previous, Refresh, Stroke};

pub struct Run {
    /// With a warning added if the calls were nested too deep.
    pub words: Words,
    pub refresh: Refresh,
    /// What the processor drew. It is empty for assembled words, whose times belong to the items of their own list.
    pub list: Arc<DisplayList>,
    pub fetches: usize,
    pub reads_time: bool,
    pub reads_light_pen: bool,
}

impl Run {
    pub fn of(mut words: Words, setup: &Setup) -> Result<Self> {
        let (runner, recorder) = run_to_end(&words, Dpu::new(setup), setup)?;
        let Runner { fetches, warning, .. } = runner;
        let Recorder { dpu, list, reads_time, reads_light_pen, .. } = recorder;
        let list = list.unwrap_or_default();
        let mut refresh = Refresh::finished(dpu, &list, setup)?;
        refresh.words = Some(words.memory.size());
        words.warnings.extend(warning.filter(|warning| !words.warnings.contains(warning)));
        Ok(Self { words, refresh, list: Arc::new(list), fetches, reads_time, reads_light_pen })
    }
}

impl Words {
    /// The moves that the beam makes while it is off.
    pub fn blank_moves(&self, setup: &Setup) -> Result<Vec<Stroke>> {
        Ok(run_to_end(self, Dpu::keeping_blank_moves(setup), setup)?.1.dpu.finish().1)
    }
}

/// How any machine draws a list. A word machine assembles it, and runs the words.
pub fn refresh_of(
    list: &DisplayList,
    previous: Option<Previous<'_>>,
    setup: &Setup,
) -> Result<(Refresh, Option<Words>)> {
    if !has_words(setup.machine) {
        return Ok((Refresh::run_after(previous, list, setup)?, None));
    }
    let Run { refresh, words, .. } = Run::of(Words::assemble(list, setup)?, setup)?;
    Ok((refresh, Some(words)))
}

fn run_to_end<'a>(words: &'a Words, dpu: Dpu<'a>, setup: &Setup) -> Result<(Runner<'a>, Recorder<'a>)> {
    let mut runner = Runner::new(words, words.start);
    let mut recorder = Recorder::new(words, dpu, setup);
    loop {
        recorder.begin_instruction(runner.counter);
        let flow = runner.step(&mut recorder)?;
        recorder.end_instruction()?;
        if flow == Flow::End {
            recorder.end_refresh();
            return Ok((runner, recorder));
        }
    }
}
