//! `KEEP`: takes up the values of an earlier run, and gives them for the next.

use super::{Interpreter, Machine, NamedValues};
use crate::base::diagnostic::Result;
use crate::language::kept::{KeptValue, KeptValues};
use crate::language::program::{Operand, Register};

#[derive(Clone, Default)]
pub struct Keeping {
    /// The stored values that no `KEEP` has taken.
    unused: KeptValues,
    /// The first value of each `KEEP` that has run.
    first_values: NamedValues,
}

impl Machine<'_> {
    /// The variable has just been given its first value.
    pub(super) fn restore(&mut self, variable: Operand) -> Result<()> {
        let Some(name) = self.program.name_of(variable.index()) else { return Ok(()) };
        let first = self.read(variable)?;
        let stored = &mut self.keeping.unused.0;
        self.meter.steps += stored.len() as u64;
        let fitting = stored.iter().position(|kept| kept.name == name && kept.fits(&first));
        if let Some(kept) = fitting.map(|position| stored.remove(position)) {
            self.meter.memory_estimate += kept.value().size();
            self.write(variable, kept.value().clone());
        } else if let Some(kept) = stored.iter().find(|kept| kept.name == name) {
            self.printed.lines.push(kept.misfit(&first));
        }
        self.keeping.first_values.insert_mut(name, first);
        Ok(())
    }
}

impl Interpreter {
    pub fn with_kept(self, unused: KeptValues) -> Self {
        Self { keeping: Keeping { unused, first_values: NamedValues::default() }, ..self }
    }

    /// All that the next run must be given. `None` if no `KEEP` has run, or if a failure has left them half changed.
    pub fn kept(&self) -> Option<KeptValues> {
        let Keeping { unused, first_values } = &self.keeping;
        if first_values.is_empty() || self.failure.is_some() {
            return None;
        }
        let in_use = self.program.kept.iter().filter_map(|register| {
            let name = self.program.name_of(*register as usize)?;
            let Register::Value(value) = self.registers.get(*register as usize) else { return None };
            Some(KeptValue::new(&name, first_values.get(&name)?, value))
        });
        let set_aside = first_values
            .iter()
            .filter_map(|(name, first)| Some(KeptValue::new(name, first, self.set_aside.get(name)?.clone())));
        Some(KeptValues(in_use.chain(set_aside).chain(unused.0.iter().cloned()).collect()))
    }
}
