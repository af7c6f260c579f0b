use super::{Colour, StrokeFont};
use crate::base::geometry::{Chord, Conic, Curve, Mapping, Point, Rect, Vector};
use crate::base::units::Seconds;
use crate::base::wording::decimal;

/// A primitive's geometry, in screen units. Rare kinds are boxed to keep long lists small.
#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    Move(Point),
    Line(Point, Point),
    /// With its dwell time, or `None` for the machine's default.
    Dot(Point, Option<Seconds>),
    Curve(Box<Curve>),
    Figure(Box<Figure>),
    Seed(Point, SeedFill),
    Erase,
}

/// The polylines or polygons of one command.
#[derive(Clone, Debug, PartialEq)]
pub struct Figure {
    pub kind: FigureKind,
    pub contours: Vec<Vec<Point>>,
    /// What the beam traces, if that is not the whole outline: an edge may be hidden, or drawn with another face.
    pub beam_path: Option<Shape>,
    /// The rows of a text, for a machine that has a character generator. Empty if the contours are no longer whole letters.
    pub lettering: Vec<Lettering>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Lettering {
    pub text: Box<str>,
    pub font: StrokeFont,
    /// The left end of the baseline.
    pub origin: Point,
    /// Along the baseline, and up a letter. Each stands for the height of a capital.
    pub right: Vector,
    pub up: Vector,
    /// In capital heights.
    pub width: f64,
}

#[derive(Clone, Debug, PartialEq)]
pub enum FigureKind {
    Polyline,
    /// Closed, and filled by the even-odd rule if the pen fills.
    Polygon,
    Text,
    /// One closed contour, with the nearness of each corner to the eye, and the brightness of the face.
    Face {
        nearness: Vec<f64>,
        shade: f64,
    },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SeedFill {
    /// True for a boundary fill, which spreads until it meets its own colour. A flood fill replaces only the colour
    /// under the seed.
    pub to_boundary: bool,
    /// Another colour that stops a boundary fill.
    pub boundary: Option<Colour>,
    pub diagonals: bool,
}

impl Figure {
    pub fn new(kind: FigureKind, contours: Vec<Vec<Point>>) -> Self {
        Self { kind, contours, beam_path: None, lettering: Vec::new() }
    }

    pub fn is_closed(&self) -> bool {
        matches!(self.kind, FigureKind::Polygon | FigureKind::Face { .. })
    }

    fn mapped_by(&self, map_point: &dyn Fn(Point) -> Point) -> Self {
        let contours = self.contours.iter().map(|contour| contour.iter().copied().map(map_point).collect()).collect();
        let beam_path = match &self.beam_path {
            Some(Shape::Figure(path)) => Some(Shape::Figure(Box::new(path.mapped_by(map_point)))),
            _ => None,
        };
        let map_row = |row: &Lettering| {
            let origin = map_point(row.origin);
            let [right, up] = [row.right, row.up].map(|axis| map_point(row.origin + axis) - origin);
            Lettering { origin, right, up, ..row.clone() }
        };
        Self { kind: self.kind.clone(), contours, beam_path, lettering: self.lettering.iter().map(map_row).collect() }
    }

    pub fn points(&self) -> impl Iterator<Item = Point> {
        self.contours.iter().flatten().copied()
    }
}

impl Shape {
    pub fn conic(conic: Conic) -> Self {
        Self::Curve(Box::new(Curve::Conic(conic)))
    }

    pub fn figure(kind: FigureKind, contours: Vec<Vec<Point>>) -> Self {
        Self::Figure(Box::new(Figure::new(kind, contours)))
    }

    /// The shape as the vector display and a plotter draw it.
    pub fn beam_path(&self) -> &Self {
        match self {
            Self::Figure(figure) => figure.beam_path.as_ref().unwrap_or(self),
            _ => self,
        }
    }

    /// Whether it has an inside for `FILL` to fill.
    pub fn is_closed(&self) -> bool {
        match self {
            Self::Curve(curve) => curve.is_closed(),
            Self::Figure(figure) => figure.is_closed(),
            _ => false,
        }
    }

    pub fn is_face(&self) -> bool {
        matches!(self, Self::Figure(figure) if matches!(figure.kind, FigureKind::Face { .. }))
    }

    /// Whether the beam traces it.
    pub fn is_traced(&self) -> bool {
        !matches!(self, Self::Move(_) | Self::Seed(..) | Self::Erase)
    }

    /// How many primitives it counts as for the limit.
    pub fn primitive_count(&self) -> usize {
        match self {
            Self::Figure(figure) => figure.contours.iter().map(Vec::len).sum::<usize>().max(1),
            _ => 1,
        }
    }

    /// Reports the path that a beam follows. The second argument of `emit` is true when a chord starts a new contour.
    #[inline]
    pub fn outline(&self, view: Rect, tolerance: f64, emit: &mut impl FnMut(Chord, bool)) {
        match self {
            Self::Move(_) | Self::Seed(..) | Self::Erase => {}
            Self::Line(from, to) => emit(Chord::straight(*from, *to), true),
            Self::Dot(at, _) => emit(Chord::straight(*at, *at), true),
            Self::Curve(curve) => {
                let mut first = true;
                curve.flatten(view, tolerance, &mut |chord| emit(chord, std::mem::take(&mut first)));
            }
            Self::Figure(figure) => {
                for contour in &figure.contours {
                    let closes = contour.len() == 1 || figure.is_closed() && contour.first() != contour.last();
                    let ends = contour.iter().skip(1).chain(contour.iter().take(closes.into()));
                    for (side, (from, to)) in contour.iter().zip(ends).enumerate() {
                        emit(Chord::straight(*from, *to), side == 0);
                    }
                }
            }
        }
    }

    /// The bounding box. It is empty for commands that trace nothing.
    pub fn bounds(&self) -> Rect {
        match self {
            Self::Move(_) | Self::Seed(..) | Self::Erase => Rect::EMPTY,
            Self::Line(from, to) => Rect::spanning(*from, *to),
            Self::Dot(at, _) => Rect::spanning(*at, *at),
            Self::Curve(curve) => curve.bounds(),
            Self::Figure(figure) => Rect::around(figure.points()),
        }
    }

    /// Whether every coordinate is a number no larger than `limit`.
    #[inline]
    pub fn is_within(&self, limit: f64) -> bool {
        let fits = |point: &Point| point.x.abs() <= limit && point.y.abs() <= limit;
        match self {
            Self::Erase => true,
            Self::Move(at) | Self::Dot(at, _) | Self::Seed(at, _) => fits(at),
            Self::Line(from, to) => fits(from) && fits(to),
            Self::Curve(curve) => match &**curve {
                Curve::Conic(conic) => {
                    [conic.centre, conic.u, conic.v].iter().all(fits) && (conic.start + conic.sweep).is_finite()
                }
                Curve::Bezier(points) => points.iter().all(fits),
            },
            Self::Figure(figure) => figure.contours.iter().flatten().all(fits),
        }
    }

    pub fn mapped(&self, mapping: Mapping) -> Self {
        self.mapped_by(|point| mapping.apply(point), mapping.scale)
    }

    /// The shape with each point moved by `map_point`, which must scale the axes by `scale`.
    #[inline]
    pub fn mapped_by(&self, map_point: impl Fn(Point) -> Point, scale: glam::DVec2) -> Self {
        self.transformed(map_point, |vector| vector * scale)
    }

    /// The shape under an affine transformation, which is given for points and for vectors.
    #[inline]
    pub fn transformed(&self, map_point: impl Fn(Point) -> Point, map_vector: impl Fn(Vector) -> Vector) -> Self {
        match self {
            Self::Move(to) => Self::Move(map_point(*to)),
            Self::Line(from, to) => Self::Line(map_point(*from), map_point(*to)),
            Self::Dot(at, dwell) => Self::Dot(map_point(*at), *dwell),
            Self::Curve(curve) => Self::Curve(Box::new(curve.mapped(map_point, map_vector))),
            Self::Figure(figure) => Self::Figure(Box::new(figure.mapped_by(&map_point))),
            Self::Seed(at, fill) => Self::Seed(map_point(*at), *fill),
            Self::Erase => Self::Erase,
        }
    }

    /// The command's name and the numbers that the display file holds for it.
    pub fn command(&self) -> (&'static str, Vec<f64>) {
        let flat = |points: &[Point]| points.iter().flat_map(Point::to_array).collect::<Vec<_>>();
        match self {
            Self::Move(to) => ("MOVE", flat(&[*to])),
            Self::Line(from, to) => ("LINE", flat(&[*from, *to])),
            Self::Dot(at, _) => ("POINT", flat(&[*at])),
            Self::Seed(at, fill) => (if fill.to_boundary { "BOUNDARY" } else { "FLOOD" }, flat(&[*at])),
            Self::Erase => ("ERASE", Vec::new()),
            Self::Curve(curve) => match &**curve {
                Curve::Bezier(points) => ("CURVE", flat(points)),
                Curve::Conic(conic) => conic_command(conic),
            },
            Self::Figure(figure) => {
                let name = match figure.kind {
                    FigureKind::Polyline => "POLYLINE",
                    FigureKind::Polygon => "POLYGON",
                    FigureKind::Text => "TEXT",
                    FigureKind::Face { .. } => "FACE",
                };
                (name, figure.points().flat_map(|point| point.to_array()).collect())
            }
        }
    }

    /// The command in a few words, for a listing.
    pub fn summary(&self) -> String {
        const MAX_NUMBERS: usize = 8;
        let (name, numbers) = self.command();
        if numbers.len() > MAX_NUMBERS || name == "TEXT" {
            return format!("{name} ({} points)", numbers.len() / 2);
        }
        numbers.iter().fold(name.to_owned(), |text, number| text + " " + &decimal(*number, 2))
    }
}

fn conic_command(conic: &Conic) -> (&'static str, Vec<f64>) {
    let mut numbers = conic.centre.to_array().to_vec();
    match (conic.radius(), conic.axis_aligned_radii()) {
        (Some(radius), _) => numbers.push(radius),
        (None, Some(radii)) => numbers.extend(radii.to_array()),
        (None, None) => numbers.extend(<[f64; 3]>::from(conic.axes())),
    }
    if conic.is_whole() {
        return (if conic.radius().is_some() { "CIRCLE" } else { "ELLIPSE" }, numbers);
    }
    // A mirrored arc runs clockwise, so its anticlockwise form starts at its other end.
    let first = if conic.u.perp_dot(conic.v) < 0.0 { conic.start + conic.sweep } else { conic.start };
    let from = crate::base::geometry::angle_of(conic.at_angle(first) - conic.centre).rem_euclid(360.0);
    numbers.extend([from, from + conic.sweep]);
    ("ARC", numbers)
}
