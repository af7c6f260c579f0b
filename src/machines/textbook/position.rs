//! The x and y registers.

use std::ops::{Add, Sub};

use crate::base::geometry::Point;
use crate::base::units::round;

/// Whole screen units, in two's complement. Sums wrap around, as they do in a register.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Position {
    pub x: i16,
    pub y: i16,
}

impl Position {
    #[inline]
    pub fn nearest(point: Point) -> Self {
        let whole = |value: f64| round(value).clamp(i16::MIN.into(), i16::MAX.into()) as i16;
        Self { x: whole(point.x), y: whole(point.y) }
    }

    #[inline]
    pub fn point(self) -> Point {
        Point::new(self.x.into(), self.y.into())
    }
}

impl Add for Position {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self { x: self.x.wrapping_add(other.x), y: self.y.wrapping_add(other.y) }
    }
}

impl Sub for Position {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self { x: self.x.wrapping_sub(other.x), y: self.y.wrapping_sub(other.y) }
    }
}
