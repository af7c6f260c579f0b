//! A convex clip window, as the half-planes of its edges.

use std::collections::BTreeSet;

use num_traits::{Signed, Zero};
use serde::Serialize;
use serde_json::Value;

use crate::analysis::trace::corners::{Corner, list_corners, positions, sides, without_repeats};
use crate::analysis::trace::diagram::{Axes, Diagram, Style, closed};
use crate::analysis::trace::exact::{Exact, ExactPoint, format_exact, whole};
use crate::analysis::trace::numbers::{Recorded, format_point};
use crate::analysis::trace::worked_answer::fields;
use crate::analysis::trace::working::ClipAlgorithm;
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::geometry::{Point, Rect};
use crate::base::named::Named;

const MAX_CORNERS: usize = 32;

pub struct Window {
    outline: Outline,
    /// A rectangle has them in the textbooks' order: left, right, bottom, top.
    pub edges: Vec<Boundary>,
}

enum Outline {
    /// Its sides are parallel to the axes.
    Rectangle(Rect),
    Polygon(Vec<Corner>),
}

/// One edge of the window, as a half-plane.
pub struct Boundary {
    /// Such as `left` or `W1W2`.
    pub name: String,
    /// Such as `left edge, x = 10`.
    pub description: String,
    /// It points inwards.
    pub normal: ExactPoint,
    /// The dot product of the normal and any point of the edge.
    offset: Exact,
}

#[derive(Serialize)]
struct ClipFields {
    window: Vec<[Recorded; 2]>,
    visible: Option<Vec<[Recorded; 2]>>,
}

impl Window {
    /// From two opposite corners of a rectangle, or from all the corners of a convex polygon.
    pub fn new(corners: Vec<Corner>) -> Result<Self> {
        if !(2..=MAX_CORNERS).contains(&corners.len()) {
            return Err(Diagnostic::error(format!("a window needs from 2 to {MAX_CORNERS} corners"))
                .hint("give two opposite corners of a rectangle, or all the corners of a convex polygon"));
        }
        let places: BTreeSet<&ExactPoint> = corners.iter().map(|corner| &corner.at).collect();
        let xs: BTreeSet<&Exact> = places.iter().map(|place| &place.x).collect();
        let ys: BTreeSet<&Exact> = places.iter().map(|place| &place.y).collect();
        let is_rectangle = corners.len() == 2 || [places.len(), xs.len(), ys.len()] == [4, 2, 2];
        match (xs.first().zip(ys.first()), xs.last().zip(ys.last())) {
            (Some((left, bottom)), Some((right, top))) if is_rectangle => {
                Ok(Self::of_rectangle(&ExactPoint::new(left, bottom), &ExactPoint::new(right, top)))
            }
            _ => Self::of_polygon(without_repeats(corners)),
        }
    }

    fn of_rectangle(min: &ExactPoint, max: &ExactPoint) -> Self {
        let edge = |name: &str, through: &ExactPoint, [x, y]: [i64; 2]| {
            let (axis, position) = if x == 0 { ('y', &through.y) } else { ('x', &through.x) };
            let description = format!("{name} edge, {axis} = {}", format_exact(position));
            Boundary::new(name.to_owned(), description, through, ExactPoint { x: whole(x), y: whole(y) })
        };
        Self {
            outline: Outline::Rectangle(Rect { min: min.to_point(), max: max.to_point() }),
            edges: vec![
                edge("left", min, [1, 0]),
                edge("right", max, [-1, 0]),
                edge("bottom", min, [0, 1]),
                edge("top", max, [0, -1]),
            ],
        }
    }

    fn of_polygon(corners: Vec<Corner>) -> Result<Self> {
        let twice_area: Exact = sides(&corners).map(|(from, to)| from.at.cross(&to.at)).sum();
        let edge = |(from, to): (&Corner, &Corner)| {
            let ExactPoint { x, y } = &to.at - &from.at;
            let name = format!("{}{}", from.name, to.name);
            let description = format!("edge {name}, from {} to {}", from.at.format(), to.at.format());
            // The inside is on the left of an outline that runs anticlockwise.
            let normal = if twice_area.is_positive() { ExactPoint { x: -y, y: x } } else { ExactPoint { x: y, y: -x } };
            Boundary::new(name, description, &from.at, normal)
        };
        let edges: Vec<Boundary> = sides(&corners).map(edge).collect();
        let is_convex = edges.iter().all(|edge| corners.iter().all(|corner| edge.contains(&corner.at)));
        if twice_area.is_zero() || !is_convex {
            let listed = list_corners(&corners).join(", ");
            return Err(Diagnostic::error(format!("the window {listed} is not a convex polygon"))
                .hint("list its corners in order around it; every number after --window belongs to the window"));
        }
        Ok(Self { outline: Outline::Polygon(corners), edges })
    }

    pub fn rectangle(&self) -> Option<Rect> {
        match self.outline {
            Outline::Rectangle(rectangle) => Some(rectangle),
            Outline::Polygon(_) => None,
        }
    }

    pub fn corners(&self) -> Vec<Point> {
        match &self.outline {
            Outline::Rectangle(rectangle) => rectangle.corners().into(),
            Outline::Polygon(corners) => positions(corners),
        }
    }

    pub fn describe(&self) -> String {
        let place = match &self.outline {
            Outline::Rectangle(Rect { min, max }) => format!("from {} to {}", format_point(*min), format_point(*max)),
            Outline::Polygon(corners) => list_corners(corners).join(", "),
        };
        format!("The window is {place}, and includes its edges.")
    }

    /// A diagram that shows only the window.
    pub fn diagram(&self) -> Diagram {
        let mut diagram = Diagram { axes: Axes::Plane(["x", "y"]), window: self.rectangle(), ..Diagram::default() };
        if let Outline::Polygon(corners) = &self.outline {
            diagram.polylines.push((closed(&positions(corners)), Style::Window));
            diagram.add_corners(corners, Style::Window);
        }
        diagram
    }

    pub fn fields(&self, algorithm: ClipAlgorithm, visible: Option<&[Point]>) -> Value {
        let window = self.rectangle().map_or_else(|| self.corners(), |Rect { min, max }| vec![min, max]);
        let results = ClipFields { window: Recorded::points(&window), visible: visible.map(Recorded::points) };
        fields("clip", algorithm.name(), results)
    }
}

impl Boundary {
    fn new(name: String, description: String, through: &ExactPoint, normal: ExactPoint) -> Self {
        Self { name, description, offset: normal.dot(through), normal }
    }

    /// The distance from the edge, times the length of the normal. It is negative for a point outside.
    pub fn depth(&self, point: &ExactPoint) -> Exact {
        self.normal.dot(point) - &self.offset
    }

    pub fn contains(&self, point: &ExactPoint) -> bool {
        self.normal.unreduced_dot(point) >= self.offset
    }

    /// Exactly one of the two points must be outside.
    pub fn intersection(&self, from: &ExactPoint, to: &ExactPoint) -> ExactPoint {
        let depth = self.depth(from);
        from.lerp(to, &(&depth / (&depth - self.depth(to))))
    }
}
