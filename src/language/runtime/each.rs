//! Runs `EACH`, which goes through a list where it is.

use super::Machine;
use super::loops::{Cursor, Loop, lost_list};
use super::meter::FUNCTION_STEPS;
use crate::base::diagnostic::Result;
use crate::language::program::{Operand, Register};
use crate::language::value::{Path, Value};

/// Moving an item after `REMOVE` is this many times quicker than a step.
const MOVES_IN_A_STEP: u64 = 8;

/// What has happened to a value.
#[derive(Clone, Copy)]
pub(super) enum Change {
    Replaced,
    Appended,
    /// Its item at this position.
    Removed(usize),
}

impl Machine<'_> {
    pub(super) fn start_each(&mut self, operands: &[Operand]) -> Result<()> {
        let [variable, indices @ .., position] = operands else { return Ok(()) };
        let end = self.item(&operands[..=indices.len()])?.as_list()?.items().len();
        let variable = self.index(*variable);
        let values: Vec<Value> = indices.iter().filter_map(|index| self.registers.value(index.index())).collect();
        let route = self.route(variable, &values).unwrap_or_default();
        self.each_variables.insert(variable);
        self.loops.push(Loop::Each(Box::new(Cursor {
            variable,
            indices: indices.to_vec(),
            route,
            position: position.index(),
            calls: self.calls.frames.len(),
            current: None,
            next: 0,
            end,
            is_dropped: false,
            is_lost: false,
        })));
        Ok(())
    }

    /// Returns whether there is one. A list that has been emptied ends the loop.
    pub(super) fn next_item(&mut self) -> Result<bool> {
        self.end_turn()?;
        let Some(Loop::Each(cursor)) = self.loops.last() else { return Ok(false) };
        let length = self.length_at(cursor);
        if length > 0 && cursor.next < cursor.end && self.has_lost_list(cursor) {
            return Err(lost_list());
        }
        self.meter.steps += cursor.indices.len() as u64;
        let Some(Loop::Each(cursor)) = self.loops.last_mut() else { return Ok(false) };
        Ok(cursor.advance(length).inspect(|item| self.registers.set_number(cursor.position, *item as f64)).is_some())
    }

    fn length_at(&self, cursor: &Cursor) -> usize {
        let list = self.registers.value(cursor.variable).zip(self.indices_of(cursor)).and_then(|(root, indices)| {
            Some(indices.iter().try_fold(&root, Value::part).ok()?.as_list().ok()?.items().len())
        });
        list.unwrap_or(0)
    }

    fn indices_of(&self, cursor: &Cursor) -> Option<Vec<Value>> {
        cursor.indices.iter().map(|index| self.registers.value(index.index())).collect()
    }

    /// The positions that these indices name. Unlike indices, they can be compared: `a[-1]` may be `a[2]`.
    fn route(&self, variable: usize, indices: &[Value]) -> Option<Vec<usize>> {
        let root = self.registers.value(variable)?;
        let mut value = &root;
        let mut route = Vec::with_capacity(indices.len());
        for index in indices {
            route.push(value.position_of(index).ok()?);
            value = value.part(index).ok()?;
        }
        Some(route)
    }

    fn has_lost_list(&self, cursor: &Cursor) -> bool {
        let route = self.indices_of(cursor).and_then(|indices| self.route(cursor.variable, &indices));
        cursor.is_lost || route.as_ref() != Some(&cursor.route)
    }

    /// In a recursive call, a local variable has the same register, but is another variable.
    fn is_inside(&self, cursor: &Cursor, variable: usize) -> bool {
        let is_global = variable < self.program.routines[0].frame.start;
        !cursor.is_lost && cursor.variable == variable && (is_global || cursor.calls == self.calls.frames.len())
    }

    #[inline]
    pub(super) fn follow_assignment(&mut self, variable: usize) {
        if !self.each_variables.is_empty() {
            self.follow(variable, &[], Change::Replaced);
        }
    }

    /// Finds the loops that have lost their list through a change to the value that `indices` lead to.
    pub(super) fn follow(&mut self, variable: usize, indices: &[Value], change: Change) {
        if !self.each_variables.contains(&variable) {
            return;
        }
        self.meter.steps += self.loops.len() as u64 / MOVES_IN_A_STEP;
        for level in 0..self.loops.len() {
            let Loop::Each(cursor) = &self.loops[level] else { continue };
            let is_on_the_way = self.is_inside(cursor, variable)
                && indices.len() <= cursor.route.len()
                && self.route(variable, indices).is_some_and(|route| cursor.route.starts_with(&route));
            if !is_on_the_way {
                continue;
            }
            let Loop::Each(cursor) = &mut self.loops[level] else { continue };
            let is_gone = match (change, cursor.route.get_mut(indices.len())) {
                (Change::Replaced, _) => true,
                (_, None) => continue,
                (Change::Appended, Some(_)) => false,
                (Change::Removed(removed), Some(position)) => {
                    let is_removed = *position == removed;
                    *position -= usize::from(removed < *position);
                    is_removed
                }
            };
            let Loop::Each(cursor) = &self.loops[level] else { continue };
            // The registers of a call that is waiting may hold a later call's indices. Its turn's end checks them.
            let has_own_indices = cursor.calls == 0 || cursor.calls == self.calls.frames.len();
            if is_gone || (has_own_indices && self.has_lost_list(cursor)) {
                self.lose_list(level);
            }
        }
    }

    fn lose_list(&mut self, level: usize) {
        let Loop::Each(cursor) = &mut self.loops[level] else { return };
        cursor.is_lost = true;
        let position = cursor.position;
        // The same loop in a recursive call has the same register.
        let mut later = self.loops[level + 1..].iter();
        if !later.any(|other| matches!(other, Loop::Each(other) if other.position == position)) {
            self.registers.set(position, Register::Unset(Register::LOST_ITEM));
        }
    }

    pub(super) fn drop_item(&mut self, inner_loops: u32) {
        if let Some(Loop::Each(cursor)) = self.loops.iter_mut().nth_back(inner_loops as usize) {
            cursor.is_dropped = true;
        }
    }

    /// Removes the innermost loop's item, if it was dropped.
    fn end_turn(&mut self) -> Result<()> {
        let Some(Loop::Each(cursor)) = self.loops.last_mut() else { return Ok(()) };
        let (true, Some(position)) = (std::mem::take(&mut cursor.is_dropped), cursor.current) else { return Ok(()) };
        let cursor = Cursor::clone(cursor);
        if self.has_lost_list(&cursor) && self.length_at(&cursor) > 0 {
            return Err(lost_list());
        }
        match self.indices_of(&cursor) {
            Some(indices) if position < self.length_at(&cursor) => {
                self.remove(cursor.variable, &indices, position as f64)
            }
            _ => Ok(()),
        }
    }

    /// Ends the innermost loops, until `count` are left.
    pub(super) fn end_loops(&mut self, count: usize) -> Result<()> {
        while self.loops.len() > count {
            self.end_turn()?;
            self.loops.pop();
        }
        Ok(())
    }

    /// Each loop that is going through the list stays on its item.
    pub(super) fn remove(&mut self, variable: usize, indices: &[Value], index: f64) -> Result<()> {
        let mut allocated = 0;
        let mut number = Value::Number(self.registers.number(variable));
        let root = self.registers.value_mut(variable).unwrap_or(&mut number);
        let (removed, moved) = Path { root, indices, allocated: &mut allocated }.remove(index)?;

        let route = self.route(variable, indices);
        for level in 0..self.loops.len() {
            let Loop::Each(cursor) = &self.loops[level] else { continue };
            let is_same_list = self.is_inside(cursor, variable) && route.as_ref() == Some(&cursor.route);
            if is_same_list && let Loop::Each(cursor) = &mut self.loops[level] {
                cursor.close_gap(removed);
                let position = cursor.current.map(|item| Register::Value(Value::Number(item as f64)));
                self.registers.set(cursor.position, position.unwrap_or(Register::Unset(Register::REMOVED_ITEM)));
            }
        }
        self.follow(variable, indices, Change::Removed(removed));
        self.meter.steps += FUNCTION_STEPS + (moved + self.loops.len()) as u64 / MOVES_IN_A_STEP;
        self.meter.allocate(allocated)
    }
}
