//! Converts usvg's paths and paints to shapes and pens.

use std::sync::Arc;

use glam::DAffine2;
use usvg::tiny_skia_path::{self, PathSegment};
use usvg::{Paint, Path, ShapeRendering, Transform};

use crate::base::geometry::{Curve, Point, Rect};
use crate::formats::fit::ink_to_light;
use crate::model::display_list::{Colour, DashPattern, FigureKind, Ink, Medium, Pen, Shape};

/// Whether the path stands for text. See `element::ROLE`.
pub fn is_text(path: &Path) -> bool {
    path.rendering_mode() == ShapeRendering::OptimizeSpeed
}

pub fn is_image(path: &Path) -> bool {
    path.rendering_mode() == ShapeRendering::CrispEdges
}

/// The shapes of each subpath. `place` maps a point of the path to the page.
pub fn subpaths(data: &tiny_skia_path::Path, is_filled: bool, place: impl Fn(Point) -> Point) -> Vec<Vec<Shape>> {
    let segments: Vec<PathSegment> = data.segments().collect();
    let subpaths = segments.chunk_by(|_, next| !matches!(next, PathSegment::MoveTo(_)));
    subpaths
        .map(|subpath| shapes(subpath, is_filled, |point| place(Point::new(point.x.into(), point.y.into()))))
        .collect()
}

/// A fill closes a subpath that its data leaves open. A stroke of no length is a dot.
fn shapes(subpath: &[PathSegment], is_filled: bool, place: impl Fn(tiny_skia_path::Point) -> Point) -> Vec<Shape> {
    let [PathSegment::MoveTo(start), segments @ ..] = subpath else { return Vec::new() };
    let start = place(*start);
    let mut shapes = Vec::new();
    let mut from = start;
    for segment in segments.iter().chain(is_filled.then_some(&PathSegment::Close)) {
        let (controls, to) = match *segment {
            PathSegment::MoveTo(_) | PathSegment::Close => (None, start),
            PathSegment::LineTo(to) => (None, place(to)),
            PathSegment::QuadTo(control, to) => {
                (Some([from, place(to)].map(|end| (end + place(control) * 2.0) / 3.0)), place(to))
            }
            PathSegment::CubicTo(first, second, to) => (Some([place(first), place(second)]), place(to)),
        };
        match controls {
            Some([first, second]) => shapes.push(Shape::Curve(Box::new(Curve::Bezier([from, first, second, to])))),
            None if from != to => shapes.push(Shape::Line(from, to)),
            None => {}
        }
        from = to;
    }
    if shapes.is_empty() && !segments.is_empty() && !is_filled {
        shapes.push(Shape::Dot(start, None));
    }
    shapes
}

/// The strokes of a path that stands for text, as one shape.
pub fn text(path: &Path, place: impl Fn(Point) -> Point) -> Shape {
    let mut strokes: Vec<Vec<Point>> = Vec::new();
    for segment in path.data().segments() {
        if let PathSegment::MoveTo(to) | PathSegment::LineTo(to) = segment {
            let to = place(Point::new(to.x.into(), to.y.into()));
            match (strokes.last_mut(), segment) {
                (Some(stroke), PathSegment::LineTo(_)) => stroke.push(to),
                _ => strokes.push(vec![to]),
            }
        }
    }
    Shape::figure(FigureKind::Text, strokes)
}

/// The rectangle that the outline of a fill follows, if it is one with horizontal and vertical sides.
pub fn as_rectangle(outline: &[Vec<Shape>]) -> Option<Rect> {
    let [sides] = outline else { return None };
    let bounds = sides.iter().fold(Rect::EMPTY, |bounds, side| bounds.union(side.bounds()));
    let is_side = |side: &Shape| matches!(side, Shape::Line(from, to) if from.x == to.x || from.y == to.y);
    let has_corner = |corner: &Point| sides.iter().any(|side| matches!(side, Shape::Line(from, _) if from == corner));
    (sides.len() == 4 && sides.iter().all(is_side) && bounds.corners().iter().all(has_corner)).then_some(bounds)
}

pub fn affine(Transform { sx, ky, kx, sy, tx, ty }: Transform) -> DAffine2 {
    DAffine2::from_cols_array(&[sx, ky, kx, sy, tx, ty].map(f64::from))
}

pub fn transformed_corners(rect: usvg::Rect, transform: DAffine2) -> [Point; 4] {
    let [min, max] =
        [(rect.left(), rect.top()), (rect.right(), rect.bottom())].map(|(x, y)| Point::new(x.into(), y.into()));
    Rect { min, max }.corners().map(|corner| transform.transform_point2(corner))
}

pub fn transformed_box(rect: Option<usvg::Rect>, transform: DAffine2) -> Rect {
    rect.map_or(Rect::EMPTY, |rect| Rect::around(transformed_corners(rect, transform)))
}

/// The colours of a paint: one, or the stops of a gradient, or none for a pattern.
pub fn colours(paint: &Paint) -> impl Iterator<Item = Colour> {
    let (single, stops) = match paint {
        Paint::Color(colour) => (Some(*colour), &[][..]),
        Paint::LinearGradient(gradient) => (None, gradient.stops()),
        Paint::RadialGradient(gradient) => (None, gradient.stops()),
        Paint::Pattern(_) => (None, &[][..]),
    };
    single
        .into_iter()
        .chain(stops.iter().map(usvg::Stop::color))
        .map(|each| Colour::from_bytes([each.red, each.green, each.blue]))
}

/// A solid pen. A gradient gives its first colour, and a pattern gives black.
pub fn pen(paint: &Paint, pen_number: Option<u16>, dashes: Option<DashPattern>) -> Pen {
    let colour = colours(paint).next().unwrap_or(Ink::BLACK);
    let ink = Ink { colour, pen_number, is_custom_colour: false, dashes, medium: Medium::Any };
    Pen { colour: Some(ink_to_light(colour)), ink: Some(Arc::new(ink)), ..Pen::default() }
}
