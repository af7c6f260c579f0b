//! Counts the work and the memory of a refresh, so that no program can hang or exhaust the machine.

use std::collections::HashSet;

use super::Machine;
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::limits;
use crate::base::wording::millions;
use crate::language::program::Register;
use crate::language::value::{Bytes, ITEM_BYTES, Value, check_size};

// An instruction is one step. These are the extra steps of the slower ones, so that the limit bounds the time.
pub const FUNCTION_STEPS: u64 = 2;
pub const CALL_STEPS: u64 = 4;
/// A recursive call saves this many registers in a step.
pub const SAVES_PER_STEP: usize = 16;
pub const SAVING_STEPS: u64 = 12;
pub const COMMAND_STEPS: u64 = 8;
/// For each byte of text that is drawn.
pub const LETTER_STEPS: u64 = 40;
/// For each byte of text that is made from a value.
pub const FORMAT_STEPS: u64 = 4;
/// For each key or tag that is looked up by its name.
pub const NAME_STEPS: u64 = 8;
/// For each command on a segment.
pub const SEGMENT_STEPS: u64 = 60;
/// For each date that is read from a text.
pub const DATE_STEPS: u64 = 400;

pub struct Meter {
    pub steps: u64,
    /// The lists and text that were alive at the last count, and all that has been made since.
    pub memory_estimate: Bytes,
}

impl Meter {
    #[inline]
    pub fn spend(&mut self, steps: u64) -> Result<()> {
        self.steps += steps;
        if self.steps <= limits::MAX_STEPS { Ok(()) } else { Err(too_many_steps()) }
    }

    /// Pays for going through this much data.
    pub fn read(&mut self, size: Bytes) -> Result<()> {
        self.spend(size / ITEM_BYTES)
    }

    /// Pays for making this much data.
    pub fn allocate(&mut self, size: Bytes) -> Result<()> {
        self.memory_estimate += size;
        self.read(size)
    }
}

#[cold]
fn too_many_steps() -> Diagnostic {
    let hint = "is there a loop that never ends? The whole file runs once for each refresh, so animate with TIME or VAR, not with a loop";
    Diagnostic::error(format!("more than {} steps in one refresh", millions(limits::MAX_STEPS as usize))).hint(hint)
}

impl Machine<'_> {
    #[inline]
    pub(super) fn check_memory(&mut self) -> Result<()> {
        if self.meter.memory_estimate <= limits::MAX_DATA_BYTES { Ok(()) } else { self.count_memory() }
    }

    /// Much of the estimate may have been freed, so this counts what is really alive.
    #[cold]
    fn count_memory(&mut self) -> Result<()> {
        let in_registers =
            self.registers.all_others().iter().chain(&self.calls.saved.others).filter_map(|register| match register {
                Register::Value(value) => Some(value.clone()),
                _ => None,
            });
        let values = in_registers.chain(self.loops.iter().filter_map(|each| each.list().cloned().map(Value::List)));
        let values = values.chain(self.set_aside.values().cloned());
        // A list that is passed from call to call counts once.
        let mut seen = HashSet::new();
        let distinct = values.filter(|value| value.address().is_some_and(|address| seen.insert(address)));
        self.meter.memory_estimate = distinct.map(|value| value.size()).sum();
        check_size(self.meter.memory_estimate)?;
        let places = self.registers.count() + self.calls.saved.others.len() + self.set_aside.size();
        self.meter.spend(places as u64 + NAME_STEPS * seen.len() as u64)
    }
}
