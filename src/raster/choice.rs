//! One step of an algorithm as a textbook draws it: two candidate pixels, and the exact shape that passes them.

use super::PixelStep;
use super::hairline::SnappedEllipse;
use super::line::{Octant, Stepper, Tie};
use super::round::Quadrant;
use crate::base::geometry::{Point, Vector, direction};
use crate::base::units::{Pixel, floor};
use crate::model::setup::{CircleAlgorithm, LineAlgorithm};

/// The number of points on each side of a pixel in an ellipse's outline.
const OUTLINE_POINTS: i32 = 90;
/// The DDA's sums drift from whole numbers by less than this.
const DRIFT: f64 = 1e-9;

/// An algorithm, and the shape that it follows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Method {
    Line {
        algorithm: LineAlgorithm,
        from: Pixel,
        to: Pixel,
    },
    Circle {
        algorithm: CircleAlgorithm,
        centre: Pixel,
        radius: i64,
    },
    /// Region 2 is below `turn_y`, which is measured from the centre.
    Ellipse {
        centre: Pixel,
        radii: [i64; 2],
        turn_y: i64,
    },
    /// A fill, a wide line or a curve, whose pixels are not chosen from candidates.
    Other,
}

impl Method {
    pub(super) fn round(ellipse: &SnappedEllipse, algorithm: CircleAlgorithm) -> Self {
        let SnappedEllipse { centre, radii, .. } = *ellipse;
        if ellipse.is_circle() {
            Self::Circle { algorithm, centre, radius: radii[0] }
        } else {
            Self::Ellipse { centre, radii, turn_y: Quadrant::new(radii).turn().y }
        }
    }

    /// Whether one step of the algorithm draws both pixels.
    pub(super) fn mirrors(self, a: Pixel, b: Pixel) -> bool {
        let (centre, has_octants) = match self {
            Self::Circle { algorithm, centre, .. } => (centre, algorithm != CircleAlgorithm::Sqrt),
            Self::Ellipse { centre, .. } => (centre, false),
            Self::Line { .. } | Self::Other => return false,
        };
        let [a, b] = [a, b].map(|pixel| Pixel::new((pixel.x - centre.x).abs(), (pixel.y - centre.y).abs()));
        a == b || has_octants && a == b.transposed_if(true)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Choice {
    pub step: PixelStep,
    pub method: Method,
    /// How many of the item's pixels are drawn after this step. Mirror images count too.
    pub pixels_drawn: usize,
}

impl Choice {
    /// The two pixels that the step chose between. With a decision value, the first is straight ahead and the second
    /// is diagonal.
    pub fn candidates(&self) -> Option<[Pixel; 2]> {
        let pixel = self.step.pixel;
        if let Some(exact) = self.step.exact() {
            return rounding_candidates(exact, pixel);
        }
        let p = self.step.decision()?;
        let inward = |centre: Pixel, is_along_x: bool| {
            let offset = Pixel::new(pixel.x - centre.x, pixel.y - centre.y).transposed_if(is_along_x);
            Pixel::new(0, if offset.y < 0 { 1 } else { -1 }).transposed_if(is_along_x)
        };
        let (sideways, is_diagonal) = match self.method {
            Method::Line { algorithm, from, to } => return line_candidates(algorithm, Octant::new(from, to), pixel),
            Method::Circle { centre, .. } => {
                (inward(centre, (pixel.x - centre.x).abs() > (pixel.y - centre.y).abs()), p >= 0.0)
            }
            Method::Ellipse { centre, turn_y, .. } if (pixel.y - centre.y).abs() >= turn_y => {
                (inward(centre, false), p >= 0.0)
            }
            Method::Ellipse { centre, .. } => (Pixel::new(-inward(centre, true).x, 0), p <= 0.0),
            Method::Other => return None,
        };
        let moved = |sign: i64| Pixel::new(pixel.x + sign * sideways.x, pixel.y + sign * sideways.y);
        Some(if is_diagonal { [moved(-1), pixel] } else { [pixel, moved(1)] })
    }

    pub fn midpoint(&self) -> Option<Point> {
        self.candidates().map(|[a, b]| a.centre().midpoint(b.centre()))
    }

    /// The shape that the algorithm follows, as a polyline that is most accurate near this step's pixel.
    pub fn exact_shape(&self) -> Vec<Point> {
        let (centre, radii) = match self.method {
            Method::Line { from, to, .. } => return vec![from.centre(), to.centre()],
            Method::Circle { centre, radius, .. } => (centre.centre(), [radius; 2]),
            Method::Ellipse { centre, radii, .. } => (centre.centre(), radii),
            Method::Other => return Vec::new(),
        };
        let radii = Vector::from(radii.map(|radius| radius as f64));
        let offset = self.step.pixel.centre() - centre;
        let nearest = libm::atan2(offset.y * radii.x, offset.x * radii.y).to_degrees();
        let fractions = (-OUTLINE_POINTS..=OUTLINE_POINTS).map(|index| f64::from(index) / f64::from(OUTLINE_POINTS));
        fractions.map(|fraction| centre + direction(nearest + 180.0 * fraction * fraction.abs()) * radii).collect()
    }
}

/// There are two candidates if exactly one coordinate needs rounding.
fn rounding_candidates(exact: Point, pixel: Pixel) -> Option<[Pixel; 2]> {
    let error = (exact - pixel.centre()).abs();
    match (error.x > DRIFT, error.y > DRIFT) {
        (true, false) => Some([0, 1].map(|step| Pixel::new(floor(exact.x) + step, pixel.y))),
        (false, true) => Some([0, 1].map(|step| Pixel::new(pixel.x, floor(exact.y) + step))),
        _ => None,
    }
}

fn line_candidates(algorithm: LineAlgorithm, line: Octant, pixel: Pixel) -> Option<[Pixel; 2]> {
    let x = Pixel::new(pixel.x - line.start.x, pixel.y - line.start.y).transposed_if(line.is_steep()).x;
    let forwards = match algorithm {
        // Its decision chooses among three patterns of two pixels.
        LineAlgorithm::DoubleStep => return None,
        LineAlgorithm::Symmetric if x > line.dx / 2 => -1,
        _ => 1,
    };
    let y = Stepper::at(line, x - forwards, Tie::of(algorithm)).y;
    Some([line.pixel(x, y), line.pixel(x, y + forwards)])
}
