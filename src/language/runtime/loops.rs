//! The state of a `FOR`, `EACH` or `REPEAT` loop.

use triomphe::Arc;

use crate::base::diagnostic::{Diagnostic, Result};
use crate::language::program::Operand;
use crate::language::value::{List, Value};

pub enum Loop {
    Counting(Counter),
    /// The list as it was when the loop began, and the position of the next item.
    Items(Arc<List>, usize),
    Each(Box<Cursor>),
}

/// Where an `EACH` is in its list.
#[derive(Clone)]
pub struct Cursor {
    /// The register of the variable, and the indices that lead from there to the list.
    pub variable: usize,
    pub indices: Vec<Operand>,
    /// The positions that do lead to the list. The indices may fail to follow a change to a list on the way.
    pub route: Vec<usize>,
    /// The register in which the code finds the position of the item.
    pub position: usize,
    /// How many calls were running when it began.
    pub calls: usize,
    /// `None` if the item has been removed.
    pub current: Option<usize>,
    pub next: usize,
    /// Items that are added during the loop get no turn.
    pub end: usize,
    pub is_dropped: bool,
    /// Whether the list has been replaced, or the indices now lead to another.
    pub is_lost: bool,
}

impl Cursor {
    /// `length` is that of the list now.
    #[inline(always)]
    pub fn advance(&mut self, length: usize) -> Option<usize> {
        self.current = (self.next < self.end.min(length)).then_some(self.next);
        self.next += 1;
        self.current
    }

    /// The item at this position has been removed.
    pub fn close_gap(&mut self, removed: usize) {
        let moved = |position: usize| position - usize::from(removed < position);
        self.current = self.current.filter(|current| *current != removed).map(moved);
        self.next = moved(self.next);
        self.end = moved(self.end);
    }
}

/// The error for going on with an `EACH` that has lost its list.
pub fn lost_list() -> Diagnostic {
    Diagnostic::error("the list of this EACH was replaced or moved during the loop")
        .hint("change the list with APPEND, REMOVE or DROP, or make this change after the loop")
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
        self.next = self.value_after(1);
        self.turns += 1.0;
    }

    #[inline]
    pub fn has_more_than(&self, turns: usize) -> bool {
        self.turns + turns as f64 <= self.last_turn
    }

    /// The value that comes this many turns after the next.
    #[inline(always)]
    pub fn value_after(&self, turns: usize) -> f64 {
        self.first + (self.turns + turns as f64) * self.step
    }
}

impl Loop {
    pub fn next_value(&mut self) -> Option<Value> {
        match self {
            Self::Counting(counter) => {
                counter.peek().filter(|value| value.is_finite()).inspect(|_| counter.advance()).map(Value::Number)
            }
            Self::Items(list, position) => list.items().get(*position).inspect(|_| *position += 1).cloned(),
            Self::Each(_) => None,
        }
    }

    pub fn list(&self) -> Option<&Arc<List>> {
        match self {
            Self::Items(list, _) => Some(list),
            Self::Counting(_) | Self::Each(_) => None,
        }
    }
}
