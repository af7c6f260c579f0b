//! The cost of huge arcs.
//!
//! usvg turns an arc into curves that stay within a fixed distance of it. So one absurd radius gives millions of curves.

use std::collections::HashMap;

use kurbo::{Arc, SvgArc, Vec2};
use svgtypes::{PathParser, PathSegment};

use super::element::Element;
use super::lengths::{FONT_STEP, in_user_units};

/// usvg's own.
const TOLERANCE: f64 = 0.1;
/// The size of its text pays for an arc of this many curves.
const FREE_CURVES: u64 = 4;
const CURVE_BYTES: u64 = 32;

/// What each path with huge arcs adds to the size of usvg's tree, by its place in the file.
pub fn measure_paths(element: &Element<'_>, found: &mut HashMap<u32, u64>) {
    let data = element.get("d").filter(|data| element.name == "path" && data.contains(['a', 'A']));
    if let Some(bytes @ 1..) = data.map(bytes_of_path) {
        found.insert(element.span.start, bytes);
    }
    element.children.iter().for_each(|child| measure_paths(child, found));
}

/// The same for one circle, ellipse or rectangle. No `100%` or `1em` stands for more than `largest_length`.
pub fn bytes_of_shape(element: &Element<'_>, largest_length: f64) -> u64 {
    let largest_of = |names: &[&str]| largest_among(element, names, largest_length);
    let circle = |radius: f64| cost(Arc::new((0.0, 0.0), (radius, radius), 0.0, std::f64::consts::TAU, 0.0));
    match element.name {
        "circle" | "ellipse" => circle(largest_of(&["r", "rx", "ry"])),
        "rect" => circle(largest_of(&["rx", "ry"]).min(largest_of(&["width", "height"]))),
        _ => 0,
    }
}

/// The most that `100%` or `1em` can stand for in an element, given the most outside it.
pub fn largest_length(element: &Element<'_>, outside: f64) -> f64 {
    let is_larger = element.get("font-size").is_some_and(|size| size.trim() == "larger");
    let names: &[&str] = match element.name {
        "svg" | "symbol" | "use" => &["font-size", "viewBox", "width", "height"],
        _ => &["font-size"],
    };
    largest_among(element, names, outside).max(if is_larger { outside * FONT_STEP } else { outside })
}

fn largest_among(element: &Element<'_>, names: &[&str], largest_length: f64) -> f64 {
    let lists = names.iter().filter_map(|name| element.get(name));
    lists.flat_map(|list| in_user_units(list, largest_length, largest_length)).fold(0.0, f64::max)
}

fn bytes_of_path(data: &str) -> u64 {
    let mut start = Vec2::ZERO;
    let mut from = Vec2::ZERO;
    let mut total: u64 = 0;
    for segment in PathParser::from(data).map_while(Result::ok) {
        let to = end_of(segment, from).unwrap_or(start);
        match segment {
            PathSegment::MoveTo { .. } => start = to,
            PathSegment::EllipticalArc { rx, ry, x_axis_rotation, large_arc, sweep, .. } => {
                let (radii, x_rotation) = (Vec2::new(rx, ry), x_axis_rotation.to_radians());
                let arc = SvgArc { from: from.to_point(), to: to.to_point(), radii, x_rotation, large_arc, sweep };
                total = total.saturating_add(Arc::from_svg_arc(&arc).map_or(0, cost));
            }
            _ => {}
        }
        from = to;
    }
    total
}

/// `None` if the segment closes its subpath.
fn end_of(segment: PathSegment, from: Vec2) -> Option<Vec2> {
    let origin = if segment.is_abs() { Vec2::ZERO } else { from };
    Some(match segment {
        PathSegment::ClosePath { .. } => return None,
        PathSegment::HorizontalLineTo { x, .. } => Vec2::new(origin.x + x, from.y),
        PathSegment::VerticalLineTo { y, .. } => Vec2::new(from.x, origin.y + y),
        PathSegment::MoveTo { x, y, .. }
        | PathSegment::LineTo { x, y, .. }
        | PathSegment::CurveTo { x, y, .. }
        | PathSegment::SmoothCurveTo { x, y, .. }
        | PathSegment::Quadratic { x, y, .. }
        | PathSegment::SmoothQuadratic { x, y, .. }
        | PathSegment::EllipticalArc { x, y, .. } => origin + Vec2::new(x, y),
    })
}

/// It grows with the square of the number of curves, because the time of usvg's parser does.
fn cost(arc: Arc) -> u64 {
    let in_a_turn = libm::pow(1.1163 * arc.radii.x.max(arc.radii.y) / TOLERANCE, 1.0 / 6.0);
    let curves = ((in_a_turn * arc.sweep_angle.abs() / std::f64::consts::TAU) as u64).saturating_sub(FREE_CURVES);
    curves.saturating_mul(curves.saturating_add(CURVE_BYTES))
}
