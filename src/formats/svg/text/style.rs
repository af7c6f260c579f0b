//! The inherited properties that set the size and position of text.

use crate::base::geometry::Vector;
use crate::formats::svg::element::Element;
use crate::formats::svg::lengths::{MEDIUM, font_size, in_user_units};

/// The kinds of font differ in width.
#[derive(Clone, Copy, PartialEq)]
pub enum Family {
    SansSerif,
    Serif,
    Monospace,
}

impl Family {
    fn of(families: &str) -> Self {
        let families = families.to_ascii_lowercase();
        let has = |names: &[&str]| names.iter().any(|name| families.contains(name));
        if has(&["mono", "courier", "consolas"]) {
            Self::Monospace
        } else if has(&["times", "serif"]) && !has(&["sans"]) {
            Self::Serif
        } else {
            Self::SansSerif
        }
    }
}

#[derive(Clone, Copy)]
pub struct TextStyle {
    pub size: f64,
    /// The fraction of a line's length that lies before its anchor.
    pub anchor: f64,
    /// How far the baseline is below the y coordinate, in ems.
    pub baseline: f64,
    /// How far superscripts have raised the baseline, in user units.
    pub rise: f64,
    pub letter_spacing: f64,
    pub word_spacing: f64,
    pub family: Family,
    pub is_italic: bool,
    pub is_vertical: bool,
    pub preserves_spaces: bool,
    /// The size that percentages refer to.
    pub viewport: Vector,
}

impl TextStyle {
    pub const DEFAULT: Self = Self {
        size: MEDIUM,
        anchor: 0.0,
        baseline: 0.0,
        rise: 0.0,
        letter_spacing: 0.0,
        word_spacing: 0.0,
        family: Family::SansSerif,
        is_italic: false,
        is_vertical: false,
        preserves_spaces: false,
        viewport: Vector::splat(100.0),
    };

    /// The style inside `element`, whose parent has this style.
    pub fn within(self, element: &Element<'_>) -> Self {
        let mut style =
            Self { size: element.get("font-size").map_or(self.size, |size| font_size(size, self.size)), ..self };
        for (name, value) in &element.attributes {
            match (*name, value.trim()) {
                ("text-anchor", "start") => style.anchor = 0.0,
                ("text-anchor", "middle") => style.anchor = 0.5,
                ("text-anchor", "end") => style.anchor = 1.0,
                ("dominant-baseline" | "alignment-baseline", name) => {
                    style.baseline = baseline(name).unwrap_or(style.baseline)
                }
                ("baseline-shift", _) if !matches!(element.name, "tspan" | "textPath") => {}
                ("baseline-shift", "super") => style.rise += 0.4 * self.size,
                ("baseline-shift", "sub") => style.rise -= 0.25 * self.size,
                ("baseline-shift", length) => style.rise += style.length(length, self.size).unwrap_or(0.0),
                ("letter-spacing", length) => style.letter_spacing = style.length(length, style.size).unwrap_or(0.0),
                ("word-spacing", length) => style.word_spacing = style.length(length, style.size).unwrap_or(0.0),
                ("font-family", families) => style.family = Family::of(families),
                ("font-style", slant) => style.is_italic = slant != "normal",
                ("writing-mode", mode) => style.is_vertical = mode.starts_with("tb") || mode.starts_with("vertical"),
                ("space" | "white-space", mode) => {
                    style.preserves_spaces = matches!(mode, "preserve" | "pre" | "pre-wrap")
                }
                _ => {}
            }
        }
        if matches!(element.name, "svg" | "symbol") {
            let side = |name, whole| element.get(name).and_then(|length| style.length(length, whole)).unwrap_or(whole);
            style.viewport = match element.get("viewBox").and_then(|text| text.parse::<svgtypes::ViewBox>().ok()) {
                Some(view_box) => Vector::new(view_box.w, view_box.h),
                None => Vector::new(side("width", self.viewport.x), side("height", self.viewport.y)),
            };
        }
        style
    }

    /// A length in user units. `whole` is 100 %.
    pub fn length(self, text: &str, whole: f64) -> Option<f64> {
        self.lengths(text, whole).next()
    }

    pub fn lengths(self, text: &str, whole: f64) -> impl Iterator<Item = f64> {
        in_user_units(text, self.size, whole)
    }
}

/// How far the alphabetic baseline is below a named one in a typical sans-serif font, in ems.
fn baseline(name: &str) -> Option<f64> {
    match name {
        "alphabetic" => Some(0.0),
        "middle" => Some(0.26),
        "central" => Some(0.35),
        "mathematical" => Some(0.45),
        "hanging" => Some(0.72),
        "text-before-edge" | "before-edge" | "text-top" => Some(0.9),
        "text-after-edge" | "after-edge" | "text-bottom" | "ideographic" => Some(-0.21),
        _ => None,
    }
}
