//! The items of a list, stored so that removing one at either end takes constant time.
//!
//! A list that has lost items at its front is kept apart. So the fast path can index every other list directly, and pays
//! nothing for queues.

use super::Value;

/// Moving this many items counts as constant time.
const SHORT_MOVE: usize = 32;

#[derive(Debug)]
pub struct Items {
    /// Empty while there is a queue.
    plain: Vec<Value>,
    queue: Option<Box<Queue>>,
}

#[derive(Debug)]
struct Queue {
    slots: Vec<Value>,
    /// The slots before this one are no longer in use.
    start: usize,
}

impl From<Vec<Value>> for Items {
    fn from(plain: Vec<Value>) -> Self {
        Self { plain, queue: None }
    }
}

impl Items {
    #[inline(always)]
    pub fn as_slice(&self) -> &[Value] {
        self.queue.as_ref().map_or(&self.plain, |queue| &queue.slots[queue.start..])
    }

    #[inline(always)]
    pub fn as_mut_slice(&mut self) -> &mut [Value] {
        match &mut self.queue {
            Some(queue) => &mut queue.slots[queue.start..],
            None => &mut self.plain,
        }
    }

    /// Empty for a queue.
    #[inline(always)]
    pub fn plain(&self) -> &[Value] {
        &self.plain
    }

    #[inline(always)]
    pub fn plain_mut(&mut self) -> &mut [Value] {
        &mut self.plain
    }

    fn slots(&mut self) -> (&mut Vec<Value>, usize) {
        match &mut self.queue {
            Some(queue) => (&mut queue.slots, queue.start),
            None => (&mut self.plain, 0),
        }
    }

    pub fn push(&mut self, item: Value) {
        self.slots().0.push(item);
    }

    /// Closes the gap from the nearer end. Gives the item, and how many others had to move.
    pub fn remove(&mut self, position: usize) -> (Value, usize) {
        let after = self.as_slice().len() - position - 1;
        let removed = if after <= position.max(SHORT_MOVE) {
            let (slots, start) = self.slots();
            (slots.remove(start + position), after)
        } else {
            let queue =
                self.queue.get_or_insert_with(|| Box::new(Queue { slots: std::mem::take(&mut self.plain), start: 0 }));
            let front = &mut queue.slots[queue.start..=queue.start + position];
            front.rotate_right(1);
            queue.start += 1;
            (std::mem::replace(&mut front[0], Value::Number(0.0)), position)
        };
        self.release_room();
        removed
    }

    /// The limit on memory counts items, so room for many more must not be kept.
    fn release_room(&mut self) {
        if let Some(mut queue) = self.queue.take_if(|queue| 2 * queue.start > queue.slots.len()) {
            queue.slots.drain(..queue.start);
            self.plain = queue.slots;
        }
        let (slots, _) = self.slots();
        if slots.capacity() > 4 * slots.len() {
            slots.shrink_to(2 * slots.len());
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed};

    use super::*;

    proptest! {
        #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

        #[test]
        fn it_behaves_like_a_vector(edits in prop::collection::vec(prop::option::of(prop_oneof![0..3_usize, 0..100_usize]), 0..300)) {
            let mut expected: Vec<Value> = (0..100).map(|number| Value::Number(number.into())).collect();
            let mut items = Items::from(expected.clone());
            for (number, edit) in (100..).zip(edits) {
                if let Some(position) = edit.filter(|position| *position < expected.len()) {
                    prop_assert_eq!(items.remove(position).0, expected.remove(position));
                } else {
                    items.push(Value::Number(number.into()));
                    expected.push(Value::Number(number.into()));
                }
                prop_assert_eq!(items.as_slice(), &expected);
                prop_assert!(items.plain().is_empty() || items.plain() == expected);
            }
        }
    }
}
