//! Rewrites the lengths that usvg would misread: those in `rem`, and percentages inside a `symbol`.

use svgtypes::{Length, LengthListParser, LengthUnit, ViewBox};

use super::element::{Element, SHAPES};
use crate::base::geometry::Point;
use crate::base::wording::shortened;
use crate::formats::skipped::Skipped;

/// The `medium` font size of browsers, which a file starts with.
pub const MEDIUM: f64 = 16.0;
const HORIZONTAL: [&str; 6] = ["x", "x1", "x2", "cx", "rx", "width"];
const VERTICAL: [&str; 6] = ["y", "y1", "y2", "cy", "ry", "height"];
const DIAGONAL: [&str; 2] = ["r", "stroke-width"];
const MAX_SHOWN_LENGTH: usize = 20;

pub fn resolve(root: &mut Element<'_>, skipped: &mut Skipped) {
    let size = root.get("font-size").and_then(|size| size.trim().parse::<Length>().ok());
    let size = size.filter(|size| matches!(size.unit, LengthUnit::None | LengthUnit::Px));
    let mut resolver = Resolver { root_em: size.map_or(MEDIUM, |size| size.number), skipped };
    resolver.replace_root_ems(root);
    // A page of `100vw` is as wide as a browser's window, so it has no size of its own. That needs no warning.
    root.children.iter_mut().for_each(|child| resolver.visit(child, None));
}

struct Resolver<'a> {
    root_em: f64,
    skipped: &'a mut Skipped,
}

impl Resolver<'_> {
    /// `symbol` is the size of the `viewBox` of the symbol that the element is drawn in.
    fn visit(&mut self, element: &mut Element<'_>, symbol: Option<Point>) {
        self.replace_root_ems(element);
        let is_placed = SHAPES.contains(&element.name) || matches!(element.name, "svg" | "text" | "use");
        for (name, value) in element.attributes.iter_mut().filter(|(name, _)| is_placed && is_geometry(name)) {
            let is_number = value.trim().starts_with(|first: char| first.is_ascii_digit() || "+-.".contains(first));
            if is_number && LengthListParser::from(value.trim()).any(|length| length.is_err()) {
                self.skipped.add_named("unknown length", shortened(value, MAX_SHOWN_LENGTH).as_bytes(), element.span);
            } else if let Some(size) = symbol
                && let Ok(Length { number, unit: LengthUnit::Percent }) = value.trim().parse()
            {
                *value = (number / 100.0 * whole_length(name, size)).to_string().into();
            }
        }
        let inner = match element.name {
            "symbol" => element
                .get("viewBox")
                .and_then(|text| text.parse::<ViewBox>().ok())
                .map(|view| Point::new(view.w, view.h)),
            "a" | "g" | "switch" => symbol,
            _ => None,
        };
        element.children.iter_mut().for_each(|child| self.visit(child, inner));
    }

    fn replace_root_ems(&self, element: &mut Element<'_>) {
        for (name, value) in &mut element.attributes {
            if let Some(Ok(ems)) = value.trim().strip_suffix("rem").map(str::parse::<f64>)
                && (is_geometry(name) || matches!(*name, "font-size" | "dx" | "dy"))
            {
                *value = (ems * self.root_em).to_string().into();
            }
        }
    }
}

fn is_geometry(name: &str) -> bool {
    HORIZONTAL.contains(&name) || VERTICAL.contains(&name) || DIAGONAL.contains(&name)
}

/// What 100 % stands for in this attribute.
fn whole_length(name: &str, viewport: Point) -> f64 {
    if HORIZONTAL.contains(&name) {
        viewport.x
    } else if VERTICAL.contains(&name) {
        viewport.y
    } else {
        viewport.length() / std::f64::consts::SQRT_2
    }
}
