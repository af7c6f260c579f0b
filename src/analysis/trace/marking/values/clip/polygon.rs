//! Marks a clipped polygon. The answer's last list of points is its result.

use super::figure::{
    EDGES, Figure, check_rejection, is_point, listed, no_result, says_nothing_is_visible, sides, split_items,
};
use crate::analysis::trace::marking::answer::Record;
use crate::analysis::trace::marking::tally::{Mistake, Part};
use crate::analysis::trace::marking::values::checker::{Checker, Item, shown};
use crate::base::geometry::Point;
use crate::base::geometry::clipping::sutherland_hodgman;

/// A window with more edges has too many orders to check whole stages in.
const MAX_EDGES: usize = 6;

pub fn polygon(
    checker: &mut Checker,
    records: &[Record],
    corners: &[Point],
    window: &[Point],
    stages: &[Vec<Point>],
) -> Result<(), Mistake> {
    // In another order of the edges, other corners of the window are output.
    let is_inside = |point: &&Point| {
        let crosses = |[from, to]: &[Point; 2]| {
            (from.y <= point.y) != (to.y <= point.y)
                && ((*to - *from).perp_dot(**point - *from) > 0.0) == (to.y > from.y)
        };
        sides(corners).filter(crosses).count() % 2 == 1
    };
    let figure = Figure::new(corners, window, stages.iter().flatten().chain(window.iter().filter(is_inside)).copied());
    let lines: Vec<Vec<Item<'_>>> = records.iter().map(split_items).collect();
    let expected = listed(stages.last().into_iter().flatten().copied());
    let is_rejected = says_nothing_is_visible(records);
    let block = if is_rejected || expected.is_empty() { Vec::new() } else { last_list(&lines, expected.len()) };
    if !is_rejected && !lines.iter().flatten().any(|item| is_point(&item)) {
        return Err(no_result("(10, 10), (20, 15), (20, 8)"));
    }
    checker.check_cells(records, |_| true);
    checker.tally.has_working = expected.iter().all(|corner| figure.subject.contains(corner));
    for item in lines.iter().flatten().filter(|item| !block.iter().any(|own| std::ptr::eq(*own, *item))) {
        if is_point(&item) {
            checker.tally.has_working |= figure.crossings.iter().any(|point| item.is(point))
                && !figure.subject.iter().any(|point| item.is(point))
                && !figure.is_about_window(item);
            figure.check_point(checker, item);
        } else if !(checker.skips(item) || figure.check_coordinate(checker, item)) {
            checker.check_loose(item, &figure.pool);
        }
    }
    if window.len() <= MAX_EDGES {
        let earlier =
            lines.iter().filter(|items| !items.iter().any(|item| block.iter().any(|own| std::ptr::eq(*own, item))));
        let stages = every_stage(corners, window);
        earlier.for_each(|items| check_stage(checker, items, &stages));
    }
    if is_rejected || expected.is_empty() {
        check_rejection(checker, is_rejected, &expected);
    } else {
        check_corners(checker, block, expected);
    }
    Ok(())
}

/// The corners after each choice of the window's edges, without the window's own corners, which depend on the order.
fn every_stage(corners: &[Point], window: &[Point]) -> Vec<Vec<Vec<f64>>> {
    let centre = window.iter().sum::<Point>() / window.len() as f64;
    let mut stages = vec![corners.to_vec()];
    for [from, to] in sides(window) {
        let side_of = |point: Point| (to - from).perp_dot(point - from);
        let clipped: Vec<_> = stages
            .iter()
            .map(|stage| sutherland_hodgman(stage, |point| side_of(point) * side_of(centre).signum()))
            .collect();
        stages.extend(clipped);
    }
    let is_own = |point: &Point| !window.iter().any(|corner| corner.abs_diff_eq(*point, 1e-9));
    stages.into_iter().map(|stage| listed(stage.into_iter().filter(is_own))).collect()
}

/// A line such as `After the left edge: …` must have every corner of some stage.
fn check_stage(checker: &mut Checker, items: &[Item<'_>], stages: &[Vec<Vec<f64>>]) {
    let points: Vec<&Item<'_>> = items.iter().filter(is_point).collect();
    let [Item { record, .. }, _, _, ..] = points[..] else { return };
    let is_stage = record.table.is_none() && record.has_word(&EDGES) && !record.has_word(&["window"]);
    let is_listed = |stage: &Vec<Vec<f64>>| {
        !stage.is_empty() && stage.iter().all(|corner| points.iter().any(|item| item.is(corner)))
    };
    if is_stage && checker.tally.is_right() && !stages.iter().any(is_listed) {
        checker
            .tally
            .check(Part::Working, Some(Mistake::at(record.line, "lacks a corner of the polygon at that stage")));
    }
}

/// The points of the answer's last list, which has at least `count` unless something else stands before it.
fn last_list<'a>(lines: &'a [Vec<Item<'a>>], count: usize) -> Vec<&'a Item<'a>> {
    let mut list: Vec<&Item<'_>> = Vec::new();
    for items in lines.iter().rev() {
        let points: Vec<&Item<'_>> = items.iter().filter(is_point).collect();
        let Some(later) = list.first().map(|item| item.record) else {
            list = points;
            continue;
        };
        let Some(record) = items.first().map(|item| item.record) else {
            // A row of a table may have no output.
            if later.table.is_some() && list.len() < count { continue } else { break }
        };
        let is_other_stage = match later.table {
            Some(_) => {
                record.table != later.table
                    || EDGES.iter().any(|edge| record.has_word(&[edge]) != later.has_word(&[edge]))
            }
            None => record.table.is_some() || later.prose_length() > 0 && later.words.first() != record.words.first(),
        };
        if is_other_stage
            || points.is_empty()
            || list.len() >= count && (points.len() > 2 || record.line + 1 < later.line)
        {
            break;
        }
        list.splice(0..0, points);
    }
    list
}

/// The list may start at any corner, and go either way round.
fn check_corners(checker: &mut Checker, mut list: Vec<&Item<'_>>, mut expected: Vec<Vec<f64>>) {
    if list.len() > expected.len() {
        list.dedup_by(|next, previous| next.values() == previous.values());
        if list.len() > expected.len() && list[0].values() == list[list.len() - 1].values() {
            list.pop();
        }
    }
    let right = |expected: &[Vec<f64>]| list.iter().zip(expected).filter(|(item, corner)| item.is(corner)).count();
    let mut best = expected.clone();
    for _ in 0..2 {
        for _ in 0..expected.len() {
            expected.rotate_left(1);
            if right(&expected) > right(&best) {
                best.clone_from(&expected);
            }
        }
        expected.reverse();
    }
    let is_known = |item: &Item<'_>| best.iter().any(|corner| item.is(corner));
    let is_listed = |corner: &Vec<f64>| list.iter().any(|item| item.is(corner));
    if list.len() == best.len() && !(list.iter().all(|item| is_known(item)) && best.iter().all(is_listed))
        || right(&best) == list.len().max(best.len())
    {
        for (item, corner) in list.iter().zip(&best) {
            let mistake = checker.compare(item, "The clipped polygon", std::slice::from_ref(corner));
            checker.tally.check(Part::Result, mistake);
        }
        return;
    }
    let strays = list.iter().filter(|item| !is_known(item)).map(|item| {
        Mistake::at(
            item.record.line,
            &format!("has {}, which is not a corner of the clipped polygon", shown(&item.values())),
        )
    });
    let missing = best.iter().filter(|corner| !is_listed(corner));
    let missing =
        missing.map(|corner| Mistake::general(format!("The clipped polygon lacks its corner {}.", shown(corner))));
    let mut mistakes: Vec<Mistake> = strays.chain(missing).collect();
    if mistakes.is_empty() {
        mistakes.push(Mistake::at(
            list[0].record.line,
            "starts a list whose corners are not in their order round the polygon",
        ));
    }
    checker.tally.count(Part::Result, best.len().max(list.len()));
    mistakes.into_iter().for_each(|mistake| checker.tally.fault(Part::Result, 1, mistake));
}
