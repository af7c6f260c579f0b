//! `transform-box: fill-box`, which usvg does not know. It measures `transform-origin` from the shape's own box.

use svgtypes::{Length, LengthUnit, TransformOrigin};

use crate::base::geometry::{Point, Rect};

/// The origin in user units. `None` unless the element is a simple shape whose lengths are in those units.
pub fn origin_in_fill_box<'a>(shape: &str, attribute: impl Fn(&str) -> Option<&'a str>) -> Option<Point> {
    let bounds = fill_box(shape, &attribute)?;
    let origin: TransformOrigin = attribute("transform-origin").unwrap_or("0 0").parse().ok()?;
    let offset = |length: Length, side: f64| match length.unit {
        LengthUnit::Percent => Some(length.number / 100.0 * side),
        _ => in_user_units(length),
    };
    Some(bounds.min + Point::new(offset(origin.x_offset, bounds.size().x)?, offset(origin.y_offset, bounds.size().y)?))
}

fn fill_box<'a>(shape: &str, attribute: impl Fn(&str) -> Option<&'a str>) -> Option<Rect> {
    let length = |name: &str| in_user_units(attribute(name).unwrap_or("0").trim().parse().ok()?);
    let point = |x: &str, y: &str| Some(Point::new(length(x)?, length(y)?));
    let around = |centre: Point, radii: Point| Rect::spanning(centre - radii, centre + radii);
    match shape {
        "rect" => Some(Rect::spanning(point("x", "y")?, point("x", "y")? + point("width", "height")?)),
        "line" => Some(Rect::spanning(point("x1", "y1")?, point("x2", "y2")?)),
        "circle" => Some(around(point("cx", "cy")?, point("r", "r")?)),
        // A radius that is left out is not 0.
        "ellipse" => Some(around(point("cx", "cy")?, point("rx", "ry").filter(|radii| radii.min_element() > 0.0)?)),
        _ => None,
    }
}

fn in_user_units(length: Length) -> Option<f64> {
    matches!(length.unit, LengthUnit::None | LengthUnit::Px).then_some(length.number)
}
