//! Finds a short tour through a set of chains: greedy nearest neighbour first, and then 2-opt.

mod kd_tree;

pub use self::kd_tree::KdTree;
use crate::base::geometry::Point;

/// How hard 2-opt tries.
#[derive(Clone, Copy, Debug)]
pub struct Effort {
    /// The longest section of the tour that it tries to reverse.
    pub max_section: usize,
    pub passes: usize,
}

/// What the tour needs to know about a chain.
#[derive(Clone, Copy, Debug)]
pub struct Stop {
    pub ends: [Point; 2],
    pub is_reversible: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Visit {
    pub chain: usize,
    pub is_reversed: bool,
    /// Where the beam enters and leaves.
    pub ends: [Point; 2],
}

impl Visit {
    fn new(chains: &[Stop], chain: usize, is_reversed: bool) -> Self {
        let [start, end] = chains[chain].ends;
        Self { chain, is_reversed, ends: if is_reversed { [end, start] } else { [start, end] } }
    }
}

pub fn tour(chains: &[Stop], beam: Point, effort: Effort) -> Vec<Visit> {
    let given: Vec<Visit> = (0..chains.len()).map(|chain| Visit::new(chains, chain, false)).collect();
    let greedy = greedy(chains, beam);
    let mut visits = if travel(&greedy, beam) < travel(&given, beam) { greedy } else { given };
    for _ in 0..effort.passes {
        if !two_opt(&mut visits, chains, beam, effort.max_section) {
            break;
        }
    }
    visits
}

fn travel(visits: &[Visit], mut beam: Point) -> f64 {
    visits.iter().map(|visit| std::mem::replace(&mut beam, visit.ends[1]).distance(visit.ends[0])).sum()
}

fn greedy(chains: &[Stop], mut beam: Point) -> Vec<Visit> {
    // Chain n starts at point 2n. If it is reversible, it can also start at point 2n + 1.
    let entry_point = |point: usize| {
        (point.is_multiple_of(2) || chains[point / 2].is_reversible).then(|| chains[point / 2].ends[point % 2])
    };
    let mut left = KdTree::new((0..2 * chains.len()).map(entry_point));
    let next = || {
        let point = left.nearest(beam)?;
        left.remove(point);
        left.remove(point ^ 1);
        let visit = Visit::new(chains, point / 2, point % 2 == 1);
        beam = visit.ends[1];
        Some(visit)
    };
    std::iter::from_fn(next).collect()
}

/// Reverses each section where that shortens the two blank moves at its ends. Returns true if any was reversed.
fn two_opt(visits: &mut [Visit], chains: &[Stop], beam: Point, max_section: usize) -> bool {
    let mut improved = false;
    for first in 0..visits.len() {
        let before = first.checked_sub(1).map_or(beam, |index| visits[index].ends[1]);
        let mut start = visits[first].ends[0];
        let mut approach = before.distance(start);
        for last in first..visits.len().min(first + max_section) {
            let [entry, end] = visits[last].ends;
            // A closed chain starts and ends at the same point, so it does not need to be reversed.
            if entry != end && !chains[visits[last].chain].is_reversible {
                break;
            }
            let onward = |from: Point| visits.get(last + 1).map_or(0.0, |next| from.distance(next.ends[0]));
            if before.distance(end) + onward(start) < approach + onward(end) - 1e-9 {
                visits[first..=last].reverse();
                for visit in visits[first..=last].iter_mut().filter(|visit| chains[visit.chain].is_reversible) {
                    *visit = Visit::new(chains, visit.chain, !visit.is_reversed);
                }
                start = visits[first].ends[0];
                approach = before.distance(start);
                improved = true;
            }
        }
    }
    improved
}
