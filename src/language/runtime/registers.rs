//! The registers, in two arrays, so that arithmetic needs no tags.
//!
//! A number is always finite. So a NaN among the numbers can mean that the register holds something else, which is then
//! at the same index among the others.

use std::ops::Range;

use triomphe::Arc;

use crate::language::program::Register;
use crate::language::value::{List, Value};

/// Among the numbers, this marks a register that holds something else.
const OTHER: f64 = f64::from_bits(u64::MAX);

/// If the number is not needed otherwise, this is quicker than `is_nan`.
#[inline(always)]
fn is_other(number: f64) -> bool {
    number.to_bits() == OTHER.to_bits()
}

#[derive(Clone, Default)]
pub struct RegisterFile {
    numbers: Vec<f64>,
    /// Where the register holds a number, this means nothing, and it owns no memory.
    others: Vec<Register>,
}

impl RegisterFile {
    pub fn new(contents: &[Register]) -> Self {
        let number = |register: &Register| {
            if let Register::Value(Value::Number(number)) = register { *number } else { OTHER }
        };
        Self { numbers: contents.iter().map(number).collect(), others: contents.to_vec() }
    }

    pub fn get(&self, index: usize) -> Register {
        let number = self.numbers[index];
        if number.is_nan() { self.others[index].clone() } else { Register::Value(Value::Number(number)) }
    }

    pub fn open(&mut self) -> Registers<'_> {
        Registers { numbers: &mut self.numbers, others: &mut self.others }
    }
}

/// The registers of the calls that a recursive call has interrupted.
#[derive(Default)]
pub struct SavedRegisters {
    pub numbers: Vec<f64>,
    /// One for each NaN.
    pub others: Vec<Register>,
}

/// A [`RegisterFile`] in use.
pub struct Registers<'a> {
    numbers: &'a mut [f64],
    others: &'a mut [Register],
}

impl Registers<'_> {
    /// A copy for a loop to keep in the processor's registers, or for a rare case that must not disturb that loop.
    #[inline(always)]
    pub fn reborrow(&mut self) -> Registers<'_> {
        Registers { others: &mut self.others[..self.numbers.len()], numbers: self.numbers }
    }

    #[inline(always)]
    pub fn count(&self) -> usize {
        self.numbers.len()
    }

    /// NaN if the register holds anything else.
    #[inline(always)]
    pub fn number(&self, index: usize) -> f64 {
        self.numbers[index]
    }

    /// `None` if the register holds a number.
    #[inline(always)]
    pub fn other(&self, index: usize) -> Option<&Register> {
        is_other(self.numbers[index]).then(|| &self.others[index])
    }

    #[inline(always)]
    pub fn list(&self, index: usize) -> Option<&List> {
        if let Register::Value(Value::List(list)) = &self.others[index] { Some(list) } else { None }
    }

    /// `None` if the register holds a number.
    pub fn value_mut(&mut self, index: usize) -> Option<&mut Value> {
        if let (true, Register::Value(value)) = (is_other(self.numbers[index]), &mut self.others[index]) {
            Some(value)
        } else {
            None
        }
    }

    /// `None` if it has no value.
    pub fn value(&self, index: usize) -> Option<Value> {
        match self.other(index) {
            None => Some(Value::Number(self.numbers[index])),
            Some(Register::Value(value)) => Some(value.clone()),
            Some(_) => None,
        }
    }

    /// Like [`list`](Self::list), but only if no other value shares the list.
    #[inline(always)]
    pub fn list_mut(&mut self, index: usize) -> Option<&mut List> {
        Some(self.numbers_and_list_mut(index)?.1)
    }

    /// A register may be set through the numbers only if it holds a number already.
    #[inline(always)]
    pub fn numbers_and_list_mut(&mut self, index: usize) -> Option<(&mut [f64], &mut List)> {
        let Register::Value(Value::List(list)) = &mut self.others[index] else { return None };
        Some((self.numbers, Arc::get_mut(list)?))
    }

    /// For a name that a `DEF` shares with the top level, the index of the global register. Otherwise `index` itself.
    #[inline(always)]
    pub fn resolve(&self, index: usize) -> usize {
        if let Some(Register::Shared(global)) = self.other(index) { *global as usize } else { index }
    }

    pub fn all_others(&self) -> &[Register] {
        self.others
    }

    #[inline]
    pub fn set(&mut self, index: usize, contents: Register) {
        match contents {
            Register::Value(Value::Number(number)) => self.set_number(index, number),
            other => (self.numbers[index], self.others[index]) = (OTHER, other),
        }
    }

    #[inline(always)]
    pub fn set_number(&mut self, index: usize, number: f64) {
        if is_other(self.numbers[index]) {
            forget(&mut self.others[index]);
        }
        self.numbers[index] = number;
    }

    /// Like [`set_number`](Self::set_number), but for a name that is shared, it sets the global register.
    #[inline(always)]
    pub fn write_number(&mut self, index: usize, number: f64) {
        if is_other(self.numbers[index]) {
            self.reborrow().write_over_other(index, number);
        } else {
            self.numbers[index] = number;
        }
    }

    #[cold]
    #[inline(never)]
    fn write_over_other(mut self, index: usize, number: f64) {
        self.set_number(self.resolve(index), number);
    }

    /// Sets the register only if it holds a number and the new one is finite. Returns whether it did.
    #[inline(always)]
    pub fn replace_number(&mut self, index: usize, number: f64) -> bool {
        // Infinity times zero is NaN, so one comparison checks both.
        if (number * 0.0).is_nan() | self.numbers[index].is_nan() {
            std::hint::cold_path();
            return false;
        }
        self.numbers[index] = number;
        true
    }

    /// Leaves the register empty.
    pub fn take(&mut self, index: usize) -> Register {
        match std::mem::take(&mut self.numbers[index]) {
            number if number.is_nan() => std::mem::replace(&mut self.others[index], Register::EMPTY),
            number => Register::Value(Value::Number(number)),
        }
    }

    /// Frees the text and the lists in these registers.
    #[inline(always)]
    pub fn empty(&mut self, indices: Range<usize>) {
        for index in indices {
            if is_other(self.numbers[index]) {
                self.set_number(index, 0.0);
            }
        }
    }

    /// Moves their contents away, for a recursive call. Their numbers may stay too.
    #[inline(always)]
    pub fn save(&mut self, indices: Range<usize>, saved: &mut SavedRegisters) {
        // Most calls save one or two numbers, which need no loop.
        match self.numbers[indices.clone()] {
            [] => {}
            [only] if !only.is_nan() => saved.numbers.push(only),
            [first, second] if !(first.is_nan() | second.is_nan()) => {
                saved.numbers.push(first);
                saved.numbers.push(second);
            }
            _ => self.reborrow().save_any(indices, saved),
        }
    }

    #[inline(never)]
    fn save_any(mut self, indices: Range<usize>, saved: &mut SavedRegisters) {
        for index in indices {
            saved.numbers.push(self.numbers[index]);
            if is_other(self.numbers[index]) {
                saved.others.push(self.take(index));
            }
        }
    }

    /// Undoes the latest [`save`](Self::save).
    #[inline(always)]
    pub fn restore(&mut self, indices: Range<usize>, saved: &mut SavedRegisters) {
        let are_numbers = |now: f64, earlier: f64| !(now.is_nan() | earlier.is_nan());
        match (&mut self.numbers[indices.clone()], &saved.numbers[..]) {
            ([], _) => {}
            ([only], &[ref rest @ .., earlier]) if are_numbers(*only, earlier) => {
                *only = earlier;
                saved.numbers.truncate(rest.len());
            }
            ([a, b], &[ref rest @ .., first, second]) if are_numbers(*a, first) && are_numbers(*b, second) => {
                (*a, *b) = (first, second);
                saved.numbers.truncate(rest.len());
            }
            _ => self.reborrow().restore_any(indices, saved),
        }
    }

    #[inline(never)]
    fn restore_any(mut self, indices: Range<usize>, saved: &mut SavedRegisters) {
        for index in indices.rev() {
            match saved.numbers.pop().filter(|number| !is_other(*number)) {
                Some(number) => self.set_number(index, number),
                None => self.set(index, saved.others.pop().unwrap_or(Register::EMPTY)),
            }
        }
    }
}

/// Dropping a value takes much code, which would crowd the fast path.
#[cold]
#[inline(never)]
fn forget(other: &mut Register) {
    *other = Register::EMPTY;
}
