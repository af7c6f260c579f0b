//! Marks the points of an answer, and their names.

use glam::DMat4;

use super::{Question, index_of};
use crate::analysis::trace::marking::answer::Record;
use crate::analysis::trace::marking::tally::{Mistake, Part};
use crate::analysis::trace::marking::values::checker::{Checker, Item, shown};
use crate::analysis::trace::working::TracedPoint;

/// Whether it is stated as a position after a transform, as in `A' = (2, 4)` but not in `A' = M * (1, 0)`.
fn is_image(item: &Item<'_>, point: &TracedPoint) -> bool {
    let Item { record, field, .. } = *item;
    record.table.is_none()
        && field.label.ends_with('\'')
        && point.name.eq_ignore_ascii_case(field.label.trim_end_matches('\''))
        && record.words[..field.words_before].last() == Some(&field.label)
        && record.fields.last().is_some_and(|last| record.words.last() == Some(&last.label))
}

impl Question<'_> {
    /// An answer that uses the question's names has no others, except P, V or X for any point.
    pub(super) fn check_names(&self, checker: &mut Checker, items: &[Item<'_>]) {
        if items.iter().all(|item| self.named_point(item).is_none()) {
            return;
        }
        for item in items {
            let name = match (item.record.table, &item.record.words[..]) {
                (Some(_), [only]) => only,
                (None, _) if item.field.tuple().is_some() => &item.field.label,
                _ => continue,
            };
            let letter = name.trim_end_matches('\'');
            if !matches!(letter.as_bytes(), [b'a'..=b'z'])
                || "pvx".contains(letter)
                || self.points.iter().any(|point| point.name.eq_ignore_ascii_case(letter))
            {
                continue;
            }
            let problem = format!("names a point {}, which is not in the question", letter.to_uppercase());
            let mistake = Mistake::at(item.record.line, &problem);
            if name.ends_with('\'') || item.record.table.is_some() {
                checker.tally.fault_aside(mistake);
            } else if self.named_point(item).is_none() {
                // It may be the student's name for a new position.
                checker.tally.doubt = Some(mistake);
            }
        }
    }

    /// The last position that an answer gives for a point is its result. Points with no names are taken in order.
    pub(super) fn check_points(
        &self,
        checker: &mut Checker,
        records: &[Record],
        items: &[Item<'_>],
        own_product: DMat4,
        has_results: bool,
    ) {
        let results = |point: &TracedPoint| {
            point.result.and(point.stages.last()).map(|last| self.forms(*last)).unwrap_or_default()
        };
        let unnamed: Vec<usize> = (0..items.len()).filter(|index| self.named_point(&items[*index]).is_none()).collect();
        let count = self.points.len().max(1);
        let is_by_line = items.iter().filter(|item| std::ptr::eq(item.record, items[0].record)).count() * count
            == items.len()
            && count > 1;
        let owner = |index: usize| {
            let item = &items[index];
            let place = unnamed.binary_search(&index).ok();
            let in_order = place.map(|place| if is_by_line { place * count / unnamed.len() } else { place % count });
            let nearest = || {
                (0..self.points.len()).min_by_key(|point| {
                    self.stages(&self.points[*point]).iter().map(|form| item.differences(form)).min()
                })
            };
            match in_order {
                None => self.named_point(item),
                Some(point) if unnamed.len().is_multiple_of(count) && point < self.points.len() => Some(point),
                Some(_) => nearest(),
            }
        };
        let owners: Vec<Option<usize>> = (0..items.len()).map(owner).collect();
        for (index, item) in items.iter().enumerate() {
            let Some(point) = owners[index].map(|owner| &self.points[owner]) else {
                checker.tally.fault_aside(Mistake::at(
                    item.record.line,
                    &format!("has {}, which matches nothing in this exercise", shown(&item.values())),
                ));
                continue;
            };
            let last = owners.iter().rposition(|owner| *owner == owners[index]).unwrap_or(index);
            if index == last && !has_results && point.result.is_some() {
                let mistake = checker.compare(item, &format!("The result for {}", point.name), &results(point));
                let follows = self.forms(own_product * point.original.extend(1.0)).iter().any(|form| item.is(form));
                checker.tally.check(
                    Part::Result,
                    mistake.map(|mistake| Mistake { follows: follows || mistake.follows, ..mistake }),
                );
            } else {
                let mut expected = self.stages(point);
                if is_image(item, point) {
                    // With no word on the stages between them, one name twice is the result twice.
                    let has_only_names = |record: &Record| {
                        !record.words.is_empty() && record.words.iter().all(|word| word.ends_with('\''))
                    };
                    let is_repeated = index < last
                        && point.result.is_some()
                        && item.field.label == items[last].field.label
                        && records
                            .get(index_of(records, item.record)..=index_of(records, items[last].record))
                            .is_some_and(|between| between.iter().all(has_only_names));
                    expected = if is_repeated {
                        results(point)
                    } else {
                        point.stages.iter().flat_map(|stage| self.forms(*stage)).collect()
                    };
                }
                checker.check_given(item, &format!("The point {}", point.name), &expected);
            }
        }
        for (index, point) in self.points.iter().enumerate() {
            if !has_results
                && !owners.contains(&Some(index))
                && let Some(result) = results(point).first()
            {
                let problem =
                    format!("The answer does not give the result for {}, which is {}.", point.name, shown(result));
                checker.tally.check(Part::Result, Some(Mistake::general(problem)));
            }
        }
    }
}
