use std::sync::LazyLock;

use super::{Chord, Point, Rect, Vector, angle_of, direction};

/// Halving a whole turn again and again gives the same angles for every circle, so their directions are kept.
const STEPS_PER_TURN: u32 = 1024;
static STEP_DIRECTIONS: LazyLock<Vec<Vector>> = LazyLock::new(|| {
    (0..STEPS_PER_TURN).map(|step| direction(360.0 * (f64::from(step) / f64::from(STEPS_PER_TURN)))).collect()
});

/// A circle, an ellipse or an arc: `centre + u cos θ + v sin θ`. An affine transform of a conic is a conic.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Conic {
    pub centre: Point,
    pub u: Vector,
    pub v: Vector,
    /// In degrees.
    pub start: f64,
    /// In degrees, from 0 to 360.
    pub sweep: f64,
}

impl Conic {
    pub fn ellipse(centre: Point, radii: Vector) -> Self {
        let (u, v) = (Vector::new(radii.x, 0.0), Vector::new(0.0, radii.y));
        Self { centre, u, v, start: 0.0, sweep: 360.0 }
    }

    pub fn is_whole(&self) -> bool {
        self.sweep >= 360.0
    }

    pub fn at_angle(&self, degrees: f64) -> Point {
        self.towards(direction(degrees))
    }

    /// The point at `t`, from 0 to 1.
    #[inline]
    fn at(&self, t: f64) -> Point {
        let steps = t * f64::from(STEPS_PER_TURN);
        let step = steps as u32;
        if self.start == 0.0 && self.sweep == 360.0 && f64::from(step) == steps {
            return self.towards(STEP_DIRECTIONS[(step % STEPS_PER_TURN) as usize]);
        }
        self.at_angle(if self.is_whole() && t == 1.0 { self.start } else { self.start + self.sweep * t })
    }

    #[inline]
    fn towards(&self, unit: Vector) -> Point {
        self.centre + (self.u * unit.x + self.v * unit.y)
    }

    /// Half the width and half the height of the whole ellipse.
    pub fn extent(&self) -> Vector {
        let squares = self.u * self.u + self.v * self.v;
        Vector::new(squares.x.sqrt(), squares.y.sqrt())
    }

    /// The radii along x and y, if the ellipse is not rotated.
    pub fn axis_aligned_radii(&self) -> Option<Vector> {
        let extent = self.extent();
        let skew = self.u.x * self.u.y + self.v.x * self.v.y;
        (skew.abs() <= 1e-9 * extent.x * extent.y).then_some(extent)
    }

    /// The radius, if this is a circle or an arc of one.
    pub fn radius(&self) -> Option<f64> {
        self.axis_aligned_radii().filter(|radii| (radii.x - radii.y).abs() <= 1e-9 * radii.x).map(|radii| radii.x)
    }

    /// The longer and the shorter radius, and the angle of the longer in degrees.
    pub fn axes(&self) -> (f64, f64, f64) {
        let squares = self.u * self.u + self.v * self.v;
        let skew = self.u.x * self.u.y + self.v.x * self.v.y;
        let spread = Vector::new((squares.x - squares.y) / 2.0, skew);
        let mean = squares.element_sum() / 2.0;
        let longer = mean + spread.length();
        let shorter = (mean - spread.length()).max(0.0);
        (longer.sqrt(), shorter.sqrt(), angle_of(spread) / 2.0)
    }

    /// The angle from the start to the direction `offset` from the centre, from 0 to 360 degrees.
    pub fn degrees_from_start(&self, offset: Vector) -> f64 {
        let handedness = self.u.perp_dot(self.v).signum();
        let unit = Vector::new(offset.perp_dot(self.v), self.u.perp_dot(offset)) * handedness;
        // Rounding must not turn the start direction into 360.
        ((angle_of(unit) - self.start + 1e-9).rem_euclid(360.0) - 1e-9).max(0.0)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Curve {
    Conic(Conic),
    Bezier([Point; 4]),
}

impl Curve {
    /// The point at `t`, from 0 to 1.
    pub fn at(&self, t: f64) -> Point {
        match self {
            Self::Conic(conic) => conic.at(t),
            Self::Bezier([a, b, c, d]) => {
                let s = 1.0 - t;
                *a * (s * s * s) + *b * (3.0 * s * s * t) + *c * (3.0 * s * t * t) + *d * (t * t * t)
            }
        }
    }

    pub fn is_closed(&self) -> bool {
        matches!(self, Self::Conic(conic) if conic.is_whole())
    }

    pub fn bounds(&self) -> Rect {
        match self {
            Self::Conic(conic) if conic.is_whole() => {
                Rect::spanning(conic.centre - conic.extent(), conic.centre + conic.extent())
            }
            _ => Rect::around((0..=32).map(|step| self.at(f64::from(step) / 32.0))),
        }
    }

    /// Applies an affine transform, which is given as one function for points and one for vectors.
    pub fn mapped(&self, point: impl Fn(Point) -> Point, vector: impl Fn(Vector) -> Vector) -> Self {
        match *self {
            Self::Conic(conic) => {
                let centre = point(conic.centre);
                let u = vector(conic.u);
                let v = vector(conic.v);
                Self::Conic(Conic { centre, u, v, ..conic })
            }
            Self::Bezier(points) => Self::Bezier(points.map(point)),
        }
    }

    /// Splits the curve into chords that are within `tolerance` of it inside `view`.
    ///
    /// A piece of parameter length Δ is within `max|C″| Δ² / 8` of its chord. Pieces outside `view` are not split
    /// further, so the cost depends only on what is visible.
    pub fn flatten(&self, view: Rect, tolerance: f64, emit: &mut impl FnMut(Chord)) {
        let curvature = match self {
            Self::Conic(conic) => conic.axes().0 * conic.sweep.to_radians() * conic.sweep.to_radians(),
            Self::Bezier([a, b, c, d]) => 6.0 * (*a - *b * 2.0 + *c).length().max((*b - *c * 2.0 + *d).length()),
        };
        // Even a tiny curve gets eight pieces, so that it keeps its shape when magnified.
        let tolerance = tolerance.min(curvature / 512.0).max(curvature * 1e-24);
        let flattener = Flattener { curve: self, view, tolerance };
        flattener.split([0.0, 1.0], [self.at(0.0), self.at(1.0)], curvature / 8.0, emit);
    }
}

struct Flattener<'a> {
    curve: &'a Curve,
    view: Rect,
    tolerance: f64,
}

impl Flattener<'_> {
    fn split(&self, t: [f64; 2], [from, to]: [Point; 2], error: f64, emit: &mut impl FnMut(Chord)) {
        let half = t[0].midpoint(t[1]);
        let middle = self.curve.at(half);
        if error > self.tolerance && Rect::spanning(from, to).grown(error).intersects(self.view) {
            self.split([t[0], half], [from, middle], error / 4.0, emit);
            self.split([half, t[1]], [middle, to], error / 4.0, emit);
        } else {
            let bulge = (to - from).normalize_or_zero().perp_dot(middle - from);
            emit(Chord { from, to, bulge });
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_kept_direction_has_the_same_bits_as_a_computed_one() {
        let ellipse = Conic::ellipse(Point::new(3.0, -7.0), Vector::new(200.0, 70.3));
        for t in (0..4096).map(|step| f64::from(step) / 4096.0) {
            let [kept, computed] = [ellipse.at(t), ellipse.at_angle(360.0 * t)];
            assert_eq!(kept.to_array().map(f64::to_bits), computed.to_array().map(f64::to_bits), "{t}");
        }
        assert_eq!(ellipse.at(1.0), ellipse.at(0.0));
    }
}
