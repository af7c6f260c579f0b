//! Finds the shapes that a line comes near.
//!
//! Each box is turned to fit what it holds. With upright boxes, a long diagonal would meet the box of every long, thin
//! face beside it, and a cylinder would take time in proportion to the square of its sides.

use super::{Point, Rect, Vector};

#[derive(Clone, Copy)]
pub struct TurnedBox {
    /// Of length 1.
    axis: Vector,
    /// Along the axis, and across it.
    extent: Rect,
}

impl TurnedBox {
    /// It is turned along the longest side of the polygon, and reaches `margin` beyond it.
    pub fn of_polygon(corners: &[Point], margin: f64) -> Self {
        let sides = corners.iter().zip(corners.iter().cycle().skip(1)).map(|(from, to)| *to - *from);
        let longest = sides.max_by(|one, other| one.length_squared().total_cmp(&other.length_squared()));
        let Self { axis, extent } =
            Self::around(longest.unwrap_or_default().normalize_or(Vector::X), corners.iter().copied());
        // The second term covers the rounding errors of turning far points.
        Self { axis, extent: extent.grown(margin + 1e-12 * extent.min.abs().max(extent.max.abs()).max_element()) }
    }

    fn around(axis: Vector, points: impl Iterator<Item = Point>) -> Self {
        Self { axis, extent: Rect::around(points.map(|point| turned(axis, point))) }
    }

    fn corners(self) -> [Point; 4] {
        let Rect { min, max } = self.extent;
        [min, Point::new(min.x, max.y), max, Point::new(max.x, min.y)].map(|corner| self.axis.rotate(corner))
    }

    fn centre(self) -> Point {
        self.axis.rotate(self.extent.centre())
    }

    fn thinness(self) -> f64 {
        self.extent.size().x / self.extent.size().y
    }

    fn meets(self, line: [Point; 2]) -> bool {
        line_meets(line.map(|end| turned(self.axis, end)), self.extent)
    }
}

fn turned(axis: Vector, point: Point) -> Point {
    Point::new(axis.dot(point), axis.perp_dot(point))
}

pub fn line_meets([from, to]: [Point; 2], bounds: Rect) -> bool {
    let normal = (to - from).perp();
    bounds.intersects(Rect::spanning(from, to))
        && normal.dot(bounds.centre() - from).abs() <= normal.abs().dot(bounds.size() / 2.0)
}

pub struct BoxTree<T> {
    /// Each node covers a range of these, and its two children cover the halves.
    leaves: Vec<(TurnedBox, T)>,
    /// The box of a node, at the index where its second half starts.
    nodes: Vec<Option<TurnedBox>>,
}

impl<T> BoxTree<T> {
    pub fn new(mut leaves: Vec<(TurnedBox, T)>) -> Self {
        let mut nodes = vec![None; leaves.len()];
        build(&mut leaves, &mut nodes);
        Self { leaves, nodes }
    }

    /// Calls `visit` for each shape near the line, until it returns true. Returns whether it did.
    pub fn any_near(&self, line: [Point; 2], mut visit: impl FnMut(&T) -> bool) -> bool {
        search(&self.leaves, &self.nodes, line, &mut visit)
    }
}

fn build<T>(leaves: &mut [(TurnedBox, T)], nodes: &mut [Option<TurnedBox>]) {
    let boxes = || leaves.iter().map(|(own, _)| *own);
    let thinnest = boxes().max_by(|one, other| one.thinness().total_cmp(&other.thinness()));
    let (Some(TurnedBox { axis, .. }), middle @ 1..) = (thinnest, leaves.len() / 2) else { return };
    nodes[middle] = Some(TurnedBox::around(axis, boxes().flat_map(TurnedBox::corners)));
    // The halves overlap least if they are cut where the shapes lie furthest apart for their size.
    let spread = TurnedBox::around(axis, boxes().map(TurnedBox::centre)).extent.size();
    let sizes: Vector = boxes().map(|own| TurnedBox::around(axis, own.corners().into_iter()).extent.size()).sum();
    let direction = if spread.x * sizes.y > spread.y * sizes.x { axis } else { axis.perp() };
    let place = |(own, _): &(TurnedBox, T)| direction.dot(own.centre());
    leaves.select_nth_unstable_by(middle, |one, other| place(one).total_cmp(&place(other)));
    build(&mut leaves[..middle], &mut nodes[..middle]);
    build(&mut leaves[middle..], &mut nodes[middle..]);
}

fn search<T>(
    leaves: &[(TurnedBox, T)],
    nodes: &[Option<TurnedBox>],
    line: [Point; 2],
    visit: &mut impl FnMut(&T) -> bool,
) -> bool {
    let middle = leaves.len() / 2;
    match leaves {
        [] => false,
        [(own, shape)] => own.meets(line) && visit(shape),
        _ => {
            nodes[middle].is_some_and(|node| node.meets(line))
                && (search(&leaves[..middle], &nodes[..middle], line, visit)
                    || search(&leaves[middle..], &nodes[middle..], line, visit))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_among_thin_slanted_strips_meets_only_its_neighbours() {
        let edge =
            |index: u32| [Point::new(f64::from(index) / 10.0, 0.0), Point::new(700.0 + f64::from(index) / 12.0, 900.0)];
        let strip = |index: u32| [edge(index)[0], edge(index)[1], edge(index + 1)[1], edge(index + 1)[0]];
        let tree = BoxTree::new((0..4000).map(|index| (TurnedBox::of_polygon(&strip(index), 1e-6), index)).collect());
        for index in 1..4000 {
            let mut near = Vec::new();
            tree.any_near(edge(index), |strip| {
                near.push(*strip);
                false
            });
            assert!(near.contains(&index) && near.contains(&(index - 1)) && near.len() <= 4, "{index}: {near:?}");
        }
    }
}
