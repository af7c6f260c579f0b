//! Stable sorts for code whose speed does not matter.
//!
//! Each use of a standard sort is compiled to some 8 KB of its own, which lengthens the build and the page's download.
//! These all share one.

use std::cmp::Ordering;

pub trait CompactSort<T> {
    fn compact_sort_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    fn compact_sort_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        self.compact_sort_by(|one, other| key(one).cmp(&key(other)));
    }

    fn compact_sort(&mut self)
    where
        T: Ord,
    {
        self.compact_sort_by(T::cmp);
    }
}

impl<T> CompactSort<T> for [T] {
    fn compact_sort_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        for (place, from) in swaps(self.len(), &|one, other| compare(&self[one], &self[other])).into_iter().enumerate()
        {
            self.swap(place, from);
        }
    }
}

/// For each place in turn, where its item is after the swaps for the earlier places.
#[inline(never)]
fn swaps(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut sources: Vec<usize> = (0..count).collect();
    sources.sort_by(|one, other| compare(*one, *other));
    for place in 0..count {
        while sources[place] < place {
            sources[place] = sources[sources[place]];
        }
    }
    sources
}

#[cfg(test)]
mod tests {
    use super::CompactSort;

    #[test]
    fn it_orders_every_short_list_as_the_standard_stable_sort_does() {
        for length in 0..=6 {
            for digits in 0..4_u32.pow(length) {
                let mut items: Vec<_> = (0..length).map(|place| (digits >> (2 * place) & 3, place)).collect();
                let mut expected = items.clone();
                expected.sort_by_key(|(key, _)| *key);
                items.compact_sort_by_key(|(key, _)| *key);
                assert_eq!(items, expected);
            }
        }
    }
}
