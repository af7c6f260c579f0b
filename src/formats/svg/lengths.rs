//! Units of length. Also rewrites the lengths that usvg would misread: those in `rem`, named font sizes, and
//! percentages inside a `symbol`.

use std::borrow::Cow;

use svgtypes::{Length, LengthListParser, LengthUnit, ViewBox};

use super::element::{Element, SHAPES};
use crate::base::geometry::Point;
use crate::base::wording::shortened;
use crate::formats::skipped::Skipped;

/// The `medium` font size of browsers, which a file starts with.
pub const MEDIUM: f64 = 16.0;
/// From one font size to a `larger` one.
pub const FONT_STEP: f64 = 1.2;
const HORIZONTAL: [&str; 6] = ["x", "x1", "x2", "cx", "rx", "width"];
const VERTICAL: [&str; 6] = ["y", "y1", "y2", "cy", "ry", "height"];
const DIAGONAL: [&str; 2] = ["r", "stroke-width"];
const MAX_SHOWN_LENGTH: usize = 20;

pub fn resolve(root: &mut Element<'_>, skipped: &mut Skipped) {
    let mut resolver = Resolver { root_em: MEDIUM, skipped };
    // A `rem` in the root's own font size is the one that a file starts with.
    for (_, size) in root.attributes.iter_mut().filter(|(name, _)| *name == "font-size") {
        resolver.make_absolute(size);
        resolver.root_em = font_size(size, MEDIUM);
    }
    resolver.make_all_absolute(root);
    // A page of `100vw` is as wide as a browser's window, so it has no size of its own. That needs no warning.
    root.children.iter_mut().for_each(|child| resolver.visit(child, None));
}

/// The size that a `font-size` gives, in user units. `outside` is the one that it inherits.
pub fn font_size(text: &str, outside: f64) -> f64 {
    let size = match text.trim() {
        "smaller" => Some(outside / FONT_STEP),
        "larger" => Some(outside * FONT_STEP),
        other => named_size(other).or_else(|| in_user_units(other, outside, outside).next()),
    };
    size.filter(|size| *size >= 0.0).unwrap_or(outside)
}

fn named_size(name: &str) -> Option<f64> {
    Some(match name {
        "xx-small" => 9.0,
        "x-small" => 10.0,
        "small" => 13.0,
        "medium" => MEDIUM,
        "large" => 18.0,
        "x-large" => 24.0,
        "xx-large" => 32.0,
        _ => return None,
    })
}

/// A list of lengths. `em` is the font size, and `whole` is 100 %.
pub fn in_user_units(text: &str, em: f64, whole: f64) -> impl Iterator<Item = f64> {
    LengthListParser::from(text.trim()).map_while(Result::ok).map(move |Length { number, unit }| {
        number
            * match unit {
                LengthUnit::None | LengthUnit::Px => 1.0,
                LengthUnit::Em => em,
                LengthUnit::Ex => em / 2.0,
                LengthUnit::In => 96.0,
                LengthUnit::Cm => 96.0 / 2.54,
                LengthUnit::Mm => 96.0 / 25.4,
                LengthUnit::Pt => 96.0 / 72.0,
                LengthUnit::Pc => 16.0,
                LengthUnit::Percent => whole / 100.0,
            }
    })
}

struct Resolver<'a> {
    root_em: f64,
    skipped: &'a mut Skipped,
}

impl Resolver<'_> {
    /// `symbol` is the size of the `viewBox` of the symbol that the element is drawn in.
    fn visit(&mut self, element: &mut Element<'_>, symbol: Option<Point>) {
        self.make_all_absolute(element);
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

    fn make_all_absolute(&self, element: &mut Element<'_>) {
        let is_length = |name: &str| is_geometry(name) || matches!(name, "font-size" | "dx" | "dy");
        for (_, value) in element.attributes.iter_mut().filter(|(name, _)| is_length(name)) {
            self.make_absolute(value);
        }
    }

    fn make_absolute(&self, value: &mut Cow<'_, str>) {
        if let Some(Ok(ems)) = value.trim().strip_suffix("rem").map(str::parse::<f64>) {
            *value = (ems * self.root_em).to_string().into();
        } else if let Some(size) = named_size(value.trim()) {
            *value = size.to_string().into();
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
