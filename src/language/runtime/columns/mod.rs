//! Runs many turns of a drawing loop at once.
//!
//! Most pictures come from a `FOR` whose turns only compute and draw, and do not depend on each other. Each operation of
//! such a loop is done for a whole column of turns, so it is dispatched once, and no turn waits for another. The
//! commands are then carried out turn by turn, in their usual order.
//!
//! The first and the last turn always run in the usual way, and so does a column with an error in it. So the columns
//! never write to a register, and never report an error of arithmetic.

mod operation;
mod plan;
#[cfg(test)]
mod tests;

use self::operation::TURNS;
use self::plan::{Effect, Plan, can_plan};
use super::Machine;
use super::commands::USUAL_ARGUMENTS;
use super::loops::{Counter, Loop};
use crate::base::diagnostic::Result;
use crate::base::limits;
use crate::language::program::Instruction;

/// A shorter loop would not repay its plan.
const MIN_TURNS: usize = 2 * TURNS;

impl Machine<'_> {
    /// Runs as much as it can of the counting loop that has just started.
    pub(super) fn run_in_columns(&mut self) -> Result<()> {
        let code = &self.routine.code;
        // A loop starts with a jump to its test, which stands after its body.
        let Some(&Instruction::Jump { target: test }) = code.get(self.next) else { return Ok(()) };
        let Some(&Instruction::NextValue { to, .. }) = code.get(test as usize) else { return Ok(()) };
        let body = self.next + 1..test as usize;
        if !self.counter().is_some_and(|counter| counter.has_more_than(MIN_TURNS)) || !can_plan(&code[body.clone()]) {
            return Ok(());
        }
        // The first turn settles which names are local, and reads the built-in values.
        for _ in 0..2 + body.len() {
            self.run_next()?;
        }
        let Some(mut plan) = Plan::new(self.program, self.routine, body.clone(), to, &self.registers) else {
            return Ok(());
        };
        while let Some(counter) = self.counter().filter(|counter| counter.has_more_than(TURNS)) {
            let values = std::array::from_fn(|later| counter.value_after(later));
            if !plan.compute(values, self.registers.reborrow()) || !self.draw_column(&plan)? {
                break;
            }
        }
        self.next = body.end;
        Ok(())
    }

    /// Returns false if it stopped at the limit on steps, which the loop's own test then reports.
    fn draw_column(&mut self, plan: &Plan<'_>) -> Result<bool> {
        for turn in 0..TURNS {
            if self.meter.steps >= limits::MAX_STEPS {
                return Ok(false);
            }
            self.meter.steps += plan.steps;
            for (place, effect) in &plan.effects {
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
        Ok(true)
    }

    #[inline]
    fn counter(&mut self) -> Option<&mut Counter> {
        if let Some(Loop::Counting(counter)) = self.loops.last_mut() { Some(counter) } else { None }
    }
}
