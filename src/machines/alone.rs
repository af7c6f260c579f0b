//! Runs a processor with no beam, to measure its speed.

use super::processor::Flow;
use super::recorder::NoBeam;
use super::runner::Runner;
use super::words::Words;
use crate::base::diagnostic::Result;
use crate::model::setup::Setup;

impl Words {
    /// Runs one refresh. Returns how many words it fetched.
    pub fn run_alone(&self, setup: &Setup) -> Result<usize> {
        let mut runner = Runner::new(self, self.start);
        let mut beam = NoBeam::new(self, setup);
        while runner.step(&mut beam)? != Flow::End {}
        Ok(runner.fetches)
    }
}
