//! A question and its results as data, for marking. No number here is rounded.

use std::ops::RangeInclusive;

use glam::{DMat4, DVec3, DVec4};
use strum::{Display, IntoStaticStr, VariantArray};

use crate::base::geometry::Point;
use crate::base::named::Named;
use crate::base::units::Pixel;
use crate::model::setup::{CircleAlgorithm, LineAlgorithm};
use crate::raster::fill::FillRule;

#[derive(Clone)]
pub enum Working {
    Line {
        from: Pixel,
        to: Pixel,
        algorithm: LineAlgorithm,
        as_written: bool,
    },
    Circle {
        centre: Pixel,
        radius: i64,
        algorithm: CircleAlgorithm,
        all: bool,
    },
    Ellipse {
        centre: Pixel,
        radii: [i64; 2],
        all: bool,
    },
    ClippedLine {
        ends: [Point; 2],
        window: Vec<Point>,
        visible: Option<[Point; 2]>,
    },
    /// `stages` has the corners after each edge of the window, so the last is the result.
    ClippedPolygon {
        corners: Vec<Point>,
        window: Vec<Point>,
        stages: Vec<Vec<Point>>,
    },
    /// Each span has its y, and the x of its pixels.
    Fill {
        corners: Vec<Point>,
        rule: FillRule,
        spans: Vec<(i64, RangeInclusive<i64>)>,
    },
    /// The matrices are in the order in which they apply.
    Transform {
        is_3d: bool,
        matrices: Vec<DMat4>,
        product: DMat4,
        points: Vec<TracedPoint>,
    },
    Calc {
        quantities: Vec<Quantity>,
    },
    Unmarkable,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Display, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum ClipAlgorithm {
    CohenSutherland,
    LiangBarsky,
    CyrusBeck,
    SutherlandHodgman,
}

impl Named for ClipAlgorithm {
    const KIND: &'static str = "clipping algorithm";
}

/// One point on its way through the transforms.
#[derive(Clone)]
pub struct TracedPoint {
    pub name: String,
    pub original: DVec3,
    /// Homogeneous, after each step.
    pub stages: Vec<DVec4>,
    /// `None` if it is at or behind the eye.
    pub result: Option<DVec3>,
}

/// One line of the answer of `calc`.
#[derive(Clone)]
pub struct Quantity {
    pub key: &'static str,
    pub name: &'static str,
    pub formula: String,
    pub value: f64,
    pub unit: Unit,
}

#[derive(Clone, Copy)]
pub enum Unit {
    Plain(&'static str),
    Bytes,
    Seconds,
    Fraction,
}
