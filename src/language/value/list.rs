//! A list that knows its size and its depth, so that checking the limits takes constant time.

use std::sync::atomic::{AtomicBool, Ordering};

use triomphe::Arc;

use super::items::Items;
use super::{Bytes, FieldKey, Fields, HEADER_BYTES, ITEM_BYTES, Value, check_size};
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::limits;
use crate::base::wording::{counted, refused_number};

/// Looking at this many items counts as constant time.
const SHORT_LIST: usize = 8;

#[derive(Debug)]
pub struct List {
    items: Items,
    /// For a record, the names of its items.
    fields: Option<std::sync::Arc<Fields>>,
    /// With everything inside it.
    size: Bytes,
    /// At least its depth of nesting. In a long list, it does not fall when the deepest item is removed.
    depth: usize,
    /// Whether it was made or changed after the latest [`mark`](Self::mark).
    is_new: AtomicBool,
}

/// Another list can get the same address only by being new.
#[derive(Clone, Copy)]
pub struct ListMark(usize);

impl Clone for List {
    fn clone(&self) -> Self {
        Self { items: self.items().to_vec().into(), fields: self.fields.clone(), is_new: true.into(), ..*self }
    }
}

impl List {
    pub fn new(items: Vec<Value>) -> Result<Self> {
        let size = items.iter().map(|item| ITEM_BYTES + item.size()).fold(HEADER_BYTES, Bytes::saturating_add);
        check_size(size)?;
        let depth = items.iter().try_fold(1, |depth, item| Ok(depth_inside(item, 1)?.max(depth)))?;
        Ok(Self { items: items.into(), fields: None, size, depth, is_new: true.into() })
    }

    pub(super) fn with_fields(self, fields: std::sync::Arc<Fields>) -> Self {
        Self { fields: Some(fields), ..self }
    }

    pub fn fields(&self) -> Option<&Fields> {
        self.fields.as_deref()
    }

    /// The name and the value of each field.
    pub fn entries(&self) -> impl Iterator<Item = (&String, &Value)> {
        self.fields().into_iter().flat_map(Fields::names).zip(self.items())
    }

    #[inline(always)]
    pub fn field(&self, key: FieldKey) -> Option<&Value> {
        self.plain_item(self.fields()?.slot(key)?)
    }

    /// Starts to watch for changes. Keeping a copy to compare with would make the first change copy the whole list.
    pub fn mark(&self) -> ListMark {
        self.is_new.store(false, Ordering::Relaxed);
        ListMark(std::ptr::from_ref(self).addr())
    }

    /// Whether this is the list that was marked, unchanged.
    pub fn matches(&self, ListMark(address): ListMark) -> bool {
        std::ptr::from_ref(self).addr() == address && !self.is_new.load(Ordering::Relaxed)
    }

    #[inline(always)]
    pub fn items(&self) -> &[Value] {
        self.items.as_slice()
    }

    /// Quicker than [`items`](Self::items), but it finds nothing in a list that is in use as a queue.
    #[inline(always)]
    pub fn plain_item(&self, position: usize) -> Option<&Value> {
        self.items.plain().get(position)
    }

    pub fn size(&self) -> Bytes {
        self.size
    }

    /// The memory of the list itself, without the lists and text in it.
    pub fn own_size(&self) -> Bytes {
        HEADER_BYTES + ITEM_BYTES * self.items().len() as Bytes
    }

    /// An index counts from 0, or from the end if it is negative.
    #[inline(always)]
    pub fn position(index: f64, length: usize) -> Option<usize> {
        let whole = whole_number(index)?;
        if whole < length as u64 {
            return Some(whole as usize);
        }
        std::hint::cold_path();
        let position = whole.wrapping_add(length as u64);
        (position < length as u64).then_some(position as usize)
    }

    /// The same without the length. A negative index gives `None`, or a position that no list has.
    #[inline(always)]
    pub fn position_from_start(index: f64) -> Option<usize> {
        usize::try_from(whole_number(index)?).ok()
    }

    pub fn checked_position(index: f64, length: usize) -> Result<usize> {
        Self::position(index, length).ok_or_else(|| {
            let shown = refused_number(index);
            if index.fract() != 0.0 {
                return Diagnostic::error(format!("an index cannot be {shown}"))
                    .hint("an index is a whole number: try `floor(i)`");
            }
            let hint = match length {
                0 => "add an item with `APPEND a value`, or test for an empty list with `IF len(a) > 0`".to_owned(),
                _ => format!("the first item is number 0, and the last is number {} or -1", length - 1),
            };
            let length = counted(length as u64, "item");
            Diagnostic::error(format!("there is no item {shown} in a list of {length}")).hint(hint)
        })
    }

    /// The items may be changed in place, as long as their size and depth stay the same.
    #[inline(always)]
    pub fn items_mut(&mut self) -> &mut [Value] {
        *self.is_new.get_mut() = true;
        self.items.as_mut_slice()
    }

    /// One of the [`items_mut`](Self::items_mut).
    #[inline(always)]
    pub fn get_mut(&mut self, position: usize) -> Option<&mut Value> {
        self.items_mut().get_mut(position)
    }

    /// Like [`get_mut`](Self::get_mut), with the speed and the blind spot of [`plain_item`](Self::plain_item).
    #[inline(always)]
    pub fn plain_item_mut(&mut self, position: usize) -> Option<&mut Value> {
        *self.is_new.get_mut() = true;
        self.items.plain_mut().get_mut(position)
    }
}

impl PartialEq for List {
    fn eq(&self, other: &Self) -> bool {
        let Some(fields) = self.fields() else { return self.items() == other.items() };
        // The order of fields does not matter.
        self.items().len() == other.items().len()
            && fields.keys().iter().zip(self.items()).all(|(key, value)| other.field(*key) == Some(value))
    }
}

/// In two's complement. A number beyond ±2^51 gives one that is far too large to be an index.
#[inline(always)]
fn whole_number(number: f64) -> Option<u64> {
    // Adding this rounds to a whole number, and leaves it in the low bits. It is quicker than a saturating cast.
    const SHIFT: f64 = (3_u64 << 51) as f64;
    ((number + SHIFT) - SHIFT == number).then(|| (number + SHIFT).to_bits().wrapping_sub(SHIFT.to_bits()))
}

pub fn depth_of(value: &Value) -> usize {
    if let Value::List(list) | Value::Record(list) = value { list.depth } else { 0 }
}

/// The depth of a value with `levels` lists around it, if that is within the limit.
fn depth_inside(value: &Value, levels: usize) -> Result<usize> {
    let depth = levels + depth_of(value);
    if depth <= limits::MAX_NESTING {
        return Ok(depth);
    }
    Err(Diagnostic::error(format!("lists are nested more than {} deep", limits::MAX_NESTING))
        .hint("`a = [a, v]` puts the old list inside the new one; to add an item, write `APPEND a v`"))
}

/// A list inside a value: `a[i][j]` has the indices i and j. Changes go through a path, so that
/// every list on the way is unshared first, and keeps its size and depth right.
pub struct Path<'a> {
    pub root: &'a mut Value,
    pub indices: &'a [Value],
    /// Grows by the memory that a change takes.
    pub allocated: &'a mut Bytes,
}

impl Path<'_> {
    /// The list or the record that it leads to.
    fn target(&self) -> Result<&Value> {
        self.indices.iter().try_fold(&*self.root, Value::part)
    }

    pub fn set(self, index: &Value, item: Value) -> Result<()> {
        let position = self.target()?.position_of(index)?;
        self.change(Some(item), |items, item| {
            Ok(item.map(|item| std::mem::replace(&mut items.as_mut_slice()[position], item)))
        })
    }

    pub fn append(self, item: Value) -> Result<()> {
        self.target()?.as_list()?;
        *self.allocated += ITEM_BYTES;
        self.change(Some(item), |items, item| {
            if let Some(item) = item {
                items.push(item);
            }
            Ok(None)
        })
    }

    /// Gives the item's position, and how many others had to move.
    pub fn remove(self, index: f64) -> Result<(usize, usize)> {
        let position = List::checked_position(index, self.target()?.as_list()?.items().len())?;
        let mut moved = 0;
        self.change(None, |items, _| {
            let removed;
            (removed, moved) = items.remove(position);
            Ok(Some(removed))
        })?;
        Ok((position, moved))
    }

    /// `edit` puts the item that is `added` into the list, and gives the item that it took out.
    fn change(
        self,
        added: Option<Value>,
        edit: impl FnOnce(&mut Items, Option<Value>) -> Result<Option<Value>>,
    ) -> Result<()> {
        let size_of = |item: &Option<Value>| item.as_ref().map_or(0, |item| ITEM_BYTES + item.size());
        let added_size = size_of(&added);
        let depth = added.as_ref().map_or(Ok(0), |item| depth_inside(item, self.indices.len() + 1))?;
        let Self { root, indices, allocated } = self;
        let removed = edit(&mut follow(root, indices, |_, _| {}, allocated)?.items, added)?;
        let update = |list: &mut List, level: usize| {
            list.size = list.size + added_size - size_of(&removed);
            list.depth = list.depth.max(depth.saturating_sub(level));
        };
        let list = follow(root, indices, update, allocated)?;
        if list.items().len() <= SHORT_LIST {
            list.depth = 1 + list.items().iter().map(depth_of).max().unwrap_or(0);
        }
        check_size(root.size())
    }
}

/// Unshares and visits each list from `value` down to the one that `indices` lead to, and gives that one.
fn follow<'a>(
    mut value: &'a mut Value,
    indices: &[Value],
    visit: impl Fn(&mut List, usize),
    allocated: &mut Bytes,
) -> Result<&'a mut List> {
    let mut level = 0;
    loop {
        let position = indices.get(level).map(|index| value.position_of(index)).transpose()?;
        let (Value::List(shared) | Value::Record(shared)) = value else { return Err(value.not_a_list()) };
        if !shared.is_unique() {
            *allocated += shared.own_size();
        }
        let list = Arc::make_mut(shared);
        *list.is_new.get_mut() = true;
        visit(list, level);
        let Some(position) = position else { return Ok(list) };
        value = &mut list.items.as_mut_slice()[position];
        level += 1;
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::{Config, RngSeed};

    use super::*;

    /// The size and the depth, by looking at everything.
    fn measured(value: &Value) -> (Bytes, usize) {
        let Value::List(list) = value else { return (0, 0) };
        let items = list.items().iter().map(measured);
        let (size, depth) = items.fold((64, 1), |(size, depth), item| (size + 16 + item.0, depth.max(item.1 + 1)));
        assert!(list.size == size && list.depth >= depth, "{list:?}");
        (size, depth)
    }

    proptest! {
        #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

        #[test]
        fn size_and_depth_stay_right_and_copies_never_change(
            edits in prop::collection::vec((0..4, prop::collection::vec(-2..2_i32, 0..3), -2..2_i32, any::<bool>()), 1..14),
        ) {
            let mut root = Value::list(vec![Value::Number(1.0)]).unwrap();
            for (kind, indices, index, nests) in edits {
                let copy = root.clone();
                let as_it_was = format!("{root:?}");
                let item = if nests { copy.clone() } else { Value::Number(2.0) };
                let indices: Vec<Value> = indices.into_iter().map(|index| Value::Number(index.into())).collect();
                let path = Path { root: &mut root, indices: &indices, allocated: &mut 0 };
                let result = match kind {
                    0 => path.set(&Value::Number(index.into()), item),
                    1 => path.remove(index.into()).map(drop),
                    _ => path.append(item),
                };
                measured(&root);
                prop_assert_eq!(format!("{copy:?}"), as_it_was);
                prop_assert!(result.is_ok() || root == copy);
            }
        }
    }

    #[test]
    fn only_whole_numbers_within_the_list_are_positions() {
        let good = [(0.0, 0), (-0.0, 0), (1.0, 1), (4.0, 4), (-1.0, 4), (-5.0, 0)];
        for (index, position) in good {
            assert_eq!(List::position(index, 5), Some(position), "{index}");
        }
        let huge = (3..1024).flat_map(|power| [1.0, 1.5, 3.0].map(|factor| libm::ldexp(factor, power)));
        for index in [5.5, 6.0, 0.5, 1e-300, 1.0_f64.next_up(), f64::NAN].into_iter().chain(huge) {
            assert_eq!([index, -index].map(|index| List::position(index, 5)), [None, None], "{index}");
        }
        assert_eq!(List::position(5.0, 5), None);
    }
}
