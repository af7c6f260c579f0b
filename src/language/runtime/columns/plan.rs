//! The body of a loop, as operations on columns.

use fearless_simd::{Level, dispatch};

use super::operation::{Column, Operation, TURNS};
use crate::language::program::CommandSite;
use crate::language::runtime::registers::Registers;
use crate::language::value::Value;
use crate::language::vocabulary::Layout;

/// The column of the loop's own variable.
pub const VARIABLE: usize = 0;

/// The column that is 1 in the turns that reach some instruction, and 0 in the others. `None` stands for every turn.
pub type Mask = Option<usize>;

#[derive(Default)]
pub struct Plan<'a> {
    pub columns: Vec<Column>,
    /// Each with the first column that it fills.
    pub operations: Vec<(usize, Operation)>,
    /// Each with the place of its instruction.
    pub effects: Vec<(usize, Mask, Effect<'a>)>,
    pub stores: Vec<Store>,
    /// The column of what a turn costs, besides the work of its effects.
    pub steps: usize,
}

/// What a turn does to the picture.
pub enum Effect<'a> {
    Command {
        site: &'a CommandSite,
        layout: Layout,
        arguments: Vec<usize>,
    },
    /// An instruction that reads no register.
    Fixed,
}

/// Sets the item of a list whose index is the loop's variable. An operation has found a number there.
pub struct Store {
    /// A register.
    pub list: usize,
    pub mask: Mask,
    pub column: usize,
}

impl Plan<'_> {
    /// Fills the columns for these values of the loop's variable. Returns whether every turn can be taken from them.
    pub fn compute(&mut self, values: Column, mut registers: Registers<'_>) -> bool {
        self.columns[VARIABLE] = values;
        // A negative index, or a tiny step, could lead two turns to one item.
        let has_own_items = || values[0].min(values[TURNS - 1]) >= 0.0 && values.windows(2).all(|two| two[0] != two[1]);
        let can_store = self.stores.is_empty()
            || has_own_items() && self.stores.iter().all(|store| registers.list_mut(store.list).is_some());
        can_store && dispatch!(Level::new(), _ => self.run_operations(&registers))
    }

    #[inline(always)]
    fn run_operations(&mut self, registers: &Registers<'_>) -> bool {
        for (first, operation) in &self.operations {
            let (inputs, outputs) = self.columns.split_at_mut(*first);
            operation.run(inputs, outputs, registers);
        }
        // Only a finite number times zero is zero. A sum for each turn needs no order, so it becomes SIMD code.
        let mut sums = [0.0; TURNS];
        for column in &self.columns {
            sums.iter_mut().zip(column).for_each(|(sum, value)| *sum += value * 0.0);
        }
        sums == [0.0; TURNS]
    }

    #[inline(always)]
    pub fn is_for(&self, mask: Mask, turn: usize) -> bool {
        mask.is_none_or(|mask| self.columns[mask][turn] != 0.0)
    }

    /// Changes the lists as the first `turns` do.
    pub fn store(&self, turns: usize, mut registers: Registers<'_>) {
        let positions = self.columns[VARIABLE].map(|index| index as u32 as usize);
        for &Store { list, mask, column } in &self.stores {
            // A list that no turn changes must not count as new.
            let Some(first) = (0..turns).find(|turn| self.is_for(mask, *turn)) else { continue };
            let Some(items) = registers.list_mut(list).map(|list| list.items_mut()) else { continue };
            // In the turns that the mask leaves out, the column has the value that the item has already.
            for (position, value) in positions[first..turns].iter().zip(&self.columns[column][first..]) {
                if let Value::Number(item) = &mut items[*position] {
                    *item = *value;
                }
            }
        }
    }
}
