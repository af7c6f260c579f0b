//! Exact arithmetic on the numbers that were typed, so that a point on an edge is on it, as it is on paper.

use std::ops::Sub;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::ToPrimitive;
use serde_json::Value;

use super::numbers::{format_number, format_point, number};
use crate::base::geometry::Point;

pub type Exact = BigRational;

/// The decimal with these digits after an optional minus sign, such as `-0.25`.
pub fn from_decimal(text: &str) -> Option<Exact> {
    let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
    Some(Exact::new(format!("{whole}{fraction}").parse().ok()?, BigInt::from(10).pow(fraction.len() as u32)))
}

pub fn whole(value: i64) -> Exact {
    Exact::from_integer(value.into())
}

pub fn approximate(value: &Exact) -> f64 {
    value.to_f64().unwrap_or(f64::NAN)
}

pub fn cell(value: &Exact) -> Value {
    number(approximate(value))
}

pub fn format_exact(value: &Exact) -> String {
    format_number(approximate(value))
}

/// A point, or the difference between two points.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct ExactPoint {
    pub x: Exact,
    pub y: Exact,
}

impl ExactPoint {
    pub fn new(x: &Exact, y: &Exact) -> Self {
        Self { x: x.clone(), y: y.clone() }
    }

    pub fn dot(&self, other: &Self) -> Exact {
        self.unreduced_dot(other).reduced()
    }

    /// Enough for a comparison, and far quicker, since reducing takes most of the time.
    pub fn unreduced_dot(&self, other: &Self) -> Exact {
        let product = |a: &Exact, b: &Exact| (a.numer() * b.numer(), a.denom() * b.denom());
        let (x_numerator, x_denominator) = product(&self.x, &other.x);
        let (y_numerator, y_denominator) = product(&self.y, &other.y);
        Exact::new_raw(x_numerator * &y_denominator + y_numerator * &x_denominator, x_denominator * y_denominator)
    }

    /// Positive if `other` points to the left of `self`.
    pub fn cross(&self, other: &Self) -> Exact {
        &self.x * &other.y - &self.y * &other.x
    }

    /// `self` where `t` is 0, and `to` where it is 1.
    pub fn lerp(&self, to: &Self, t: &Exact) -> Self {
        Self { x: &self.x + (&to.x - &self.x) * t, y: &self.y + (&to.y - &self.y) * t }
    }

    pub fn to_point(&self) -> Point {
        Point::new(approximate(&self.x), approximate(&self.y))
    }

    pub fn format(&self) -> String {
        format_point(self.to_point())
    }
}

impl Sub for &ExactPoint {
    type Output = ExactPoint;

    fn sub(self, other: Self) -> ExactPoint {
        ExactPoint { x: &self.x - &other.x, y: &self.y - &other.y }
    }
}
