//! A k-d tree for nearest-neighbour search, with removal.
//!
//! It is used instead of an R-tree crate because it breaks ties by index and limits each search.
//! So the order is the same on every machine, and many strokes from one point do not take quadratic time.

use std::ops::Range;

use crate::base::geometry::Point;

/// A search stops after this many nodes. Otherwise, many points at the same distance would need a full scan.
const MAX_VISITS: usize = 200;

/// The middle of a range is a node, and the two halves are its subtrees. Levels split on x and y alternately.
pub struct KdTree {
    /// Each point, with its index.
    nodes: Vec<(Point, usize)>,
    is_removed: Vec<bool>,
    /// The number of points left in each node's subtree.
    remaining: Vec<u32>,
    /// The node for each index.
    node_of: Vec<Option<u32>>,
}

struct Search {
    from: Point,
    /// The squared distance, and the index.
    best: Option<(f64, usize)>,
    visits: usize,
}

impl KdTree {
    /// A point's index is its position in `points`.
    pub fn new(points: impl ExactSizeIterator<Item = Option<Point>>) -> Self {
        let node_of = vec![None; points.len()];
        let nodes: Vec<_> = points.enumerate().filter_map(|(index, point)| Some((point?, index))).collect();
        let mut tree = Self { is_removed: vec![false; nodes.len()], remaining: vec![0; nodes.len()], node_of, nodes };
        tree.build(0..tree.nodes.len(), 0);
        tree
    }

    fn build(&mut self, range: Range<usize>, axis: usize) {
        if range.is_empty() {
            return;
        }
        let middle = range.start.midpoint(range.end);
        // No two keys are equal, so the tree does not depend on the selection algorithm.
        self.nodes[range.clone()].select_nth_unstable_by(middle - range.start, |a, b| {
            a.0[axis].total_cmp(&b.0[axis]).then(a.0[1 - axis].total_cmp(&b.0[1 - axis])).then(a.1.cmp(&b.1))
        });
        self.remaining[middle] = range.len() as u32;
        self.node_of[self.nodes[middle].1] = Some(middle as u32);
        self.build(range.start..middle, 1 - axis);
        self.build(middle + 1..range.end, 1 - axis);
    }

    /// The index of the nearest remaining point.
    pub fn nearest(&self, from: Point) -> Option<usize> {
        let mut search = Search { from, best: None, visits: 0 };
        self.search(0..self.nodes.len(), 0, &mut search);
        search.best.map(|(_, index)| index)
    }

    fn search(&self, range: Range<usize>, axis: usize, search: &mut Search) {
        let middle = range.start.midpoint(range.end);
        if range.is_empty() || self.remaining[middle] == 0 {
            return;
        }
        search.visits += 1;
        let (point, index) = self.nodes[middle];
        let distance = point.distance_squared(search.from);
        if !self.is_removed[middle] && search.best.is_none_or(|best| (distance, index) < best) {
            search.best = Some((distance, index));
        }
        let beyond = search.from[axis] - point[axis];
        let (low, high) = (range.start..middle, middle + 1..range.end);
        let (near, far) = if beyond < 0.0 { (low, high) } else { (high, low) };
        self.search(near, 1 - axis, search);
        if search.best.is_none_or(|(best, _)| beyond * beyond < best && search.visits < MAX_VISITS) {
            self.search(far, 1 - axis, search);
        }
    }

    pub fn remove(&mut self, index: usize) {
        let Some(place) = self.node_of[index].take().map(|place| place as usize) else { return };
        self.is_removed[place] = true;
        let mut range = 0..self.nodes.len();
        while range.contains(&place) {
            let middle = range.start.midpoint(range.end);
            self.remaining[middle] -= 1;
            range = if place < middle { range.start..middle } else { middle + 1..range.end };
        }
    }
}
