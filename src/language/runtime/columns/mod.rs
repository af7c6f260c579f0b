//! Runs many turns of a loop at once.
//!
//! The turns of a `FOR` often do not depend on each other: each computes and draws, or changes its own item of some lists.
//! Each operation of such a loop is done for a whole column of turns, so it is dispatched once, and no turn waits for
//! another. Both sides of an `IF` are computed, and a mask says which turns each is for. The commands are then carried out
//! turn by turn, in their usual order.
//!
//! The first and the last turn always run in the usual way, and so does a column with an error in it. So the columns
//! never write to a variable, and never report an error of arithmetic.

mod operation;
mod plan;
mod planner;
#[cfg(test)]
mod tests;

use self::operation::TURNS;
use self::plan::{Effect, Plan};
use self::planner::{min_turns, plan};
use super::Machine;
use super::commands::USUAL_ARGUMENTS;
use super::loops::{Counter, Loop};
use crate::base::diagnostic::Result;
use crate::base::limits;
use crate::language::program::Instruction;

impl Machine<'_> {
    /// Runs as much as it can of the counting loop that has just started.
    pub(super) fn run_in_columns(&mut self) -> Result<()> {
        let code = &self.routine.code;
        // A loop starts with a jump to its test, which stands after its body.
        let Some(&Instruction::Jump { target: test }) = code.get(self.next) else { return Ok(()) };
        let Some(&Instruction::NextValue { to, .. }) = code.get(test as usize) else { return Ok(()) };
        let body = self.next + 1..test as usize;
        let Some(counter) = self.counter().filter(|counter| counter.has_more_than(TURNS)) else { return Ok(()) };
        if !min_turns(code, body.clone()).is_some_and(|turns| counter.has_more_than(turns)) {
            return Ok(());
        }
        // The first turn settles which names are local, and reads the built-in values.
        self.run_next()?;
        self.run_next()?;
        while self.next != body.end {
            self.run_next()?;
        }
        let Some(mut plan) = plan(self.program, self.routine, body.clone(), to, &self.registers) else {
            return Ok(());
        };
        while let Some(counter) = self.counter().filter(|counter| counter.has_more_than(TURNS)) {
            let values = std::array::from_fn(|later| counter.value_after(later));
            if !plan.compute(values, self.registers.reborrow()) {
                break;
            }
            let turns = self.take_turns(&plan)?;
            plan.store(turns, self.registers.reborrow());
            if turns < TURNS {
                break;
            }
        }
        self.next = body.end;
        Ok(())
    }

    /// Returns how many it took. It stops early at the limit on steps, which the loop's own test then reports.
    fn take_turns(&mut self, plan: &Plan<'_>) -> Result<usize> {
        for turn in 0..TURNS {
            if self.meter.steps >= limits::MAX_STEPS {
                return Ok(turn);
            }
            self.meter.steps += u64::from(plan.columns[plan.steps][turn] as u32);
            for (place, _, effect) in plan.effects.iter().filter(|(_, mask, _)| plan.is_for(*mask, turn)) {
                let Effect::Command { site, layout, arguments } = effect else {
                    self.next = *place;
                    self.run_next()?;
                    continue;
                };
                let mut numbers = [0.0; USUAL_ARGUMENTS];
                for (number, column) in numbers.iter_mut().zip(arguments) {
                    *number = plan.columns[*column][turn];
                }
                self.next = place + 1;
                self.laid_out(site.command, &numbers[..arguments.len()], &site.groups, *layout)?;
            }
            if let Some(counter) = self.counter() {
                counter.advance();
            }
        }
        Ok(TURNS)
    }

    #[inline]
    fn counter(&mut self) -> Option<&mut Counter> {
        if let Some(Loop::Counting(counter)) = self.loops.last_mut() { Some(counter) } else { None }
    }
}
