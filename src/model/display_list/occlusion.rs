//! Finds the parts of a line that lie behind faces.
//!
//! Points are on the screen, and their z is their nearness to the eye, as in the depth buffer. After
//! the perspective division a face is still flat and a line still straight, so this is exact: a line
//! can change between hidden and visible only where it crosses a face's edge, or goes through its plane.

use std::ops::Range;

use glam::{DVec3, Vec3Swizzles};

use super::{ContourIndex, DisplayList, FigureKind, Item, Shape};
use crate::base::geometry::box_tree::{BoxTree, TurnedBox, line_meets};
use crate::base::geometry::clipping::{clip_chord, is_dot_visible};
use crate::base::geometry::{Chord, Point, Rect, Vector, newell_normal};
use crate::base::limits::Budget;

/// In screen units. Points that are closer than this count as the same, which allows for rounding.
const EPSILON: f64 = 1e-6;
/// In screen units. A shorter remainder of a line is dropped, because it would show as a dot.
const SHORTEST_PIECE: f64 = 1e-3;
/// The work of looking at a face, besides that for its sides.
const FACE_WORK: u64 = 4;

/// A face, as something that hides lines.
struct Occluder<'a> {
    corners: &'a [Point],
    index: ContourIndex,
    /// It hides nothing outside this box.
    bounds: Rect,
    /// Its plane, which is the one that the depth buffer uses.
    origin: DVec3,
    gradient: Vector,
    /// A line must be further behind the plane than this. So a face that is not quite flat keeps its own edges.
    thickness: f64,
    nearest: f64,
}

impl<'a> Occluder<'a> {
    /// `None` for a face that is seen edge-on.
    fn new(corners: &'a [Point], nearness: &[f64], clip: Option<Rect>) -> Option<Self> {
        let solid: Vec<DVec3> = corners.iter().zip(nearness).map(|(corner, z)| corner.extend(*z)).collect();
        let normal = newell_normal(&solid);
        let origin = *solid.first()?;
        let gradient = Some(-normal.xy() / normal.z).filter(|gradient| gradient.length() < EPSILON.recip())?;
        let warp = |corner: &DVec3| (origin.z + gradient.dot(corner.xy() - origin.xy()) - corner.z).abs();
        let thickness =
            solid.iter().map(warp).fold(0.0, f64::max) + EPSILON * (1.0 + gradient.length() + EPSILON * origin.z.abs());
        let bounds = Rect::around(corners.iter().copied()).intersection(clip.unwrap_or(Rect::EVERYWHERE));
        let nearest = nearness.iter().copied().fold(f64::MIN, f64::max);
        (!bounds.is_empty()).then(|| Self {
            corners,
            index: ContourIndex::new(corners),
            bounds,
            origin,
            gradient,
            thickness,
            nearest,
        })
    }

    /// How far a point is behind the plane.
    fn depth(&self, point: DVec3) -> f64 {
        self.origin.z + self.gradient.dot(point.xy() - self.origin.xy()) - point.z
    }

    /// Adds the hidden parts of a line, as fractions of its length.
    fn hide(&self, [from, to]: [DVec3; 2], scratch: &mut Scratch, hidden: &mut Vec<Range<f64>>, budget: &mut Budget) {
        let depths = [self.depth(from), self.depth(to)];
        if from.z.min(to.z) >= self.nearest || depths[0].max(depths[1]) <= self.thickness {
            return;
        }
        let along = to.xy() - from.xy();
        let Some(within) = self.part_in_bounds(from.xy(), along) else { return };
        let crossing = |(a, b): (Point, Point)| {
            let side = b - a;
            let offset = a - from.xy();
            let on_side = offset.perp_dot(along) / along.perp_dot(side);
            (-EPSILON..=1.0 + EPSILON).contains(&on_side).then(|| offset.perp_dot(side) / along.perp_dot(side))
        };
        let through_plane = depths[0] / (depths[0] - depths[1]);
        let Scratch { corners, cuts } = scratch;
        self.index.simplify(
            self.corners,
            |bounds| line_meets([from.xy(), to.xy()], bounds.grown(2.0 * EPSILON)),
            corners,
        );
        cuts.clear();
        cuts.extend(sides(corners).filter_map(crossing).chain([through_plane]).filter(|cut| within.contains(cut)));
        cuts.extend([within.start, within.end]);
        cuts.sort_unstable_by(f64::total_cmp);
        cuts.dedup();
        budget.spend(cuts.len() as u64 * corners.len() as u64);
        for pair in cuts.windows(2).take_while(|_| !budget.is_spent()) {
            let middle = from.lerp(to, pair[0].midpoint(pair[1]));
            if self.depth(middle) > self.thickness && covers(corners, middle.xy()) {
                hidden.push(pair[0]..pair[1]);
            }
        }
    }

    /// The part of a line that is inside the bounds, as fractions of its length.
    fn part_in_bounds(&self, from: Point, along: Vector) -> Option<Range<f64>> {
        if along.length() < EPSILON {
            return is_dot_visible(from, self.bounds).then_some(0.0..1.0);
        }
        let (inside, _) = clip_chord(Chord::straight(from, from + along), self.bounds)?;
        let fraction = |point: Point| ((point - from).dot(along) / along.length_squared()).clamp(0.0, 1.0);
        Some(fraction(inside.from)..fraction(inside.to))
    }
}

/// By the even-odd rule. The outline counts as inside, so that no line shows through the seam between two faces.
fn covers(corners: &[Point], point: Point) -> bool {
    let crosses = |(a, b): &(Point, Point)| {
        (a.y > point.y) != (b.y > point.y) && point.x < a.x + (b.x - a.x) * (point.y - a.y) / (b.y - a.y)
    };
    sides(corners).filter(crosses).count() % 2 == 1
        || sides(corners).any(|(a, b)| Chord::straight(a, b).distance_to(point) < EPSILON)
}

fn sides(corners: &[Point]) -> impl Iterator<Item = (Point, Point)> {
    corners.iter().copied().zip(corners.iter().copied().cycle().skip(1))
}

#[derive(Default)]
struct Scratch {
    corners: Vec<Point>,
    cuts: Vec<f64>,
}

/// From the last `ERASE`, which also clears the depth buffer, to the last face.
pub fn faces_in_force(items: &[Item]) -> Range<usize> {
    let start = items.iter().rposition(|item| item.shape == Shape::Erase).unwrap_or(0);
    start..items.iter().rposition(|item| item.shape.is_face()).map_or(0, |last| last + 1).max(start)
}

/// The faces of a display list.
pub struct Occluders<'a> {
    tree: BoxTree<Occluder<'a>>,
    scratch: Scratch,
    hidden: Vec<Range<f64>>,
}

impl<'a> Occluders<'a> {
    pub fn new(list: &'a DisplayList) -> Self {
        let occluder = |item: &'a Item| match &item.shape {
            Shape::Figure(figure) if let FigureKind::Face { nearness, .. } = &figure.kind => {
                Occluder::new(figure.contours.first()?, nearness, list.pen_of(item).clip)
            }
            _ => None,
        };
        let faces = list.items()[faces_in_force(list.items())].iter().filter_map(occluder);
        let faces = faces.map(|face| (TurnedBox::of_polygon(face.corners, 3.0 * EPSILON), face)).collect();
        Self { tree: BoxTree::new(faces), scratch: Scratch::default(), hidden: Vec::new() }
    }

    /// Reports the visible pieces of a line, in order. Gives whether that is the whole line.
    pub fn visible_pieces(&mut self, line: [DVec3; 2], budget: &mut Budget, mut emit: impl FnMut([Point; 2])) -> bool {
        let [from, to] = line.map(|end| end.xy());
        let length = from.distance(to);
        self.hidden.clear();
        let is_all_hidden = self.tree.any_near([from, to], |face| {
            budget.spend(FACE_WORK);
            face.hide(line, &mut self.scratch, &mut self.hidden, budget);
            self.hidden.last() == Some(&(0.0..1.0)) || budget.is_spent()
        });
        if is_all_hidden {
            return false;
        }
        self.hidden.sort_unstable_by(|first, second| first.start.total_cmp(&second.start));
        // A face that only touches the line hides nothing.
        if self.hidden.iter().map(|part| part.end - part.start).sum::<f64>() * length
            < SHORTEST_PIECE.min(length / 2.0) + f64::MIN_POSITIVE
        {
            emit([from, to]);
            return true;
        }
        let mut start = 0.0;
        for part in self.hidden.iter().chain([&(1.0..1.0)]) {
            if (part.start - start) * length >= SHORTEST_PIECE {
                emit([start, part.start].map(|fraction| if fraction == 1.0 { to } else { from.lerp(to, fraction) }));
            }
            start = part.end.max(start);
        }
        false
    }
}
