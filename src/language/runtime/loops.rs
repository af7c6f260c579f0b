//! The state of a `FOR` or `REPEAT` loop.

use triomphe::Arc;

use crate::base::diagnostic::{Diagnostic, Result};
use crate::language::value::{List, Value};

pub enum Loop {
    Counting(Counter),
    /// The list as it was when the loop began, and the position of the next item.
    Items(Arc<List>, usize),
}

pub struct Counter {
    first: f64,
    step: f64,
    /// Each value is worked out from the number of turns, so that rounding errors do not add up.
    turns: f64,
    last_turn: f64,
    /// It is worked out a turn early, so that the body of the loop need not wait for it.
    next: f64,
}

impl Counter {
    pub fn new(first: f64, last: f64, step: f64) -> Result<Self> {
        if step == 0.0 {
            return Err(Diagnostic::error("STEP 0 would never reach the end")
                .hint("count up with a positive STEP, or down with a negative one"));
        }
        // The slack lets `FOR x = 0 TO 0.3 STEP 0.1` reach 0.3.
        Ok(Self { first, step, turns: 0.0, next: first + 0.0 * step, last_turn: (last - first) / step + 1e-9 })
    }

    /// The loop also ends if this is not finite.
    #[inline(always)]
    pub fn peek(&self) -> Option<f64> {
        (self.turns <= self.last_turn).then_some(self.next)
    }

    #[inline(always)]
    pub fn advance(&mut self) {
        self.turns += 1.0;
        self.next = self.first + self.turns * self.step;
    }
}

impl Loop {
    pub fn next_value(&mut self) -> Option<Value> {
        match self {
            Self::Counting(counter) => {
                counter.peek().filter(|value| value.is_finite()).inspect(|_| counter.advance()).map(Value::Number)
            }
            Self::Items(list, position) => list.items().get(*position).inspect(|_| *position += 1).cloned(),
        }
    }

    pub fn list(&self) -> Option<&Arc<List>> {
        match self {
            Self::Items(list, _) => Some(list),
            Self::Counting(_) => None,
        }
    }
}
