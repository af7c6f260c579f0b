//! Positions and distances on a machine's own grid.

use std::ops::{Add, Div, Mul, Sub};

use crate::base::geometry::Point;

/// In whole steps of a machine.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Steps {
    pub x: i32,
    pub y: i32,
}

impl Steps {
    pub const ZERO: Self = Self::new(0, 0);

    #[inline]
    pub const fn new(x: i32, y: i32) -> Self {
        Self { x, y }
    }

    #[inline]
    pub fn nearest(point: Point) -> Self {
        Self::new(point.x.round() as i32, point.y.round() as i32)
    }

    #[inline]
    pub fn point(self) -> Point {
        Point::new(self.x.into(), self.y.into())
    }

    #[inline]
    pub fn map(self, change: impl Fn(i32) -> i32) -> Self {
        Self::new(change(self.x), change(self.y))
    }

    /// The distance along the longer axis.
    #[inline]
    pub fn longer(self) -> i32 {
        self.x.abs().max(self.y.abs())
    }

    pub fn is_multiple_of(self, unit: i32) -> bool {
        self.x % unit == 0 && self.y % unit == 0
    }
}

impl Add for Steps {
    type Output = Self;
    #[inline]
    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Steps {
    type Output = Self;
    #[inline]
    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Mul<i32> for Steps {
    type Output = Self;
    #[inline]
    fn mul(self, factor: i32) -> Self {
        self.map(|value| value * factor)
    }
}

impl Div<i32> for Steps {
    type Output = Self;
    #[inline]
    fn div(self, divisor: i32) -> Self {
        self.map(|value| value / divisor)
    }
}
