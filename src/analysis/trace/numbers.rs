//! How a worked answer writes numbers. Each is rounded once, when it is written, and by one rule.

use serde::{Serialize, Serializer};
use serde_json::Value;

use crate::base::geometry::Point;
use crate::base::units::Pixel;
use crate::base::wording::decimal;

pub const SHOWN_DECIMALS: usize = 4;
/// For CSV and JSON: enough for any exercise, and few enough to hide the noise of floating point.
pub const RECORDED_DECIMALS: usize = 6;

/// Rounds as on paper: a half goes away from zero.
///
/// A half is judged by the shortest decimal that stands for `value`, since a binary number is seldom exactly 0.00005.
pub fn to_places(value: f64, places: usize) -> String {
    let shortest = (value + 0.0).to_string();
    match shortest.split_once('.') {
        Some((_, fraction)) if fraction.len() == places + 1 && fraction.ends_with('5') => {
            decimal(value.abs().next_up().copysign(value), places)
        }
        Some((_, fraction)) if fraction.len() > places => decimal(value, places),
        _ => shortest,
    }
}

pub fn format_number(value: f64) -> String {
    to_places(value, SHOWN_DECIMALS)
}

/// Formats a point as `(3, 4.5)`.
pub fn format_point(point: Point) -> String {
    format!("({}, {})", format_number(point.x), format_number(point.y))
}

pub fn format_pixel(pixel: Pixel) -> String {
    format!("({}, {})", pixel.x, pixel.y)
}

/// A cell of a table, not yet rounded. JSON writes a whole number without a decimal point.
pub fn number(value: f64) -> Value {
    if value.fract() == 0.0 && value.abs() < i64::MAX as f64 { (value as i64).into() } else { value.into() }
}

pub fn rounded(value: f64, places: usize) -> Value {
    number(to_places(value, places).parse().unwrap_or(value))
}

pub fn pixel_pair(pixel: Pixel) -> [i64; 2] {
    [pixel.x, pixel.y]
}

/// A number that JSON writes as it writes those of the steps.
#[derive(Clone, Copy)]
pub struct Recorded(pub f64);

impl Recorded {
    pub fn point(point: Point) -> [Self; 2] {
        point.to_array().map(Self)
    }

    pub fn points(points: &[Point]) -> Vec<[Self; 2]> {
        points.iter().copied().map(Self::point).collect()
    }
}

impl Serialize for Recorded {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        rounded(self.0, RECORDED_DECIMALS).serialize(serializer)
    }
}
