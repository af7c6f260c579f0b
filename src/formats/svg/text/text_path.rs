//! The path that a `textPath` follows.

use svgtypes::{SimplePathSegment, SimplifyingPathParser};

use crate::base::geometry::{Chord, Curve, Point, Vector};
use crate::formats::svg::element::Element;

const CHORDS_PER_CURVE: u32 = 16;

/// Chords, each with the distance along the path at which it ends.
pub struct TextPath(Vec<(Chord, f64)>);

impl TextPath {
    pub fn new(path: &Element<'_>) -> Option<Self> {
        let transform: svgtypes::Transform =
            path.get("transform").and_then(|text| text.parse().ok()).unwrap_or_default();
        let svgtypes::Transform { a, b, c, d, e, f } = transform;
        let point = |x: f64, y: f64| Point::new(a * x + c * y + e, b * x + d * y + f);
        let mut chords = Vec::new();
        let mut start = Point::ZERO;
        let mut from = Point::ZERO;
        let mut length = 0.0;
        if path.name != "path" {
            return None;
        }
        for segment in SimplifyingPathParser::from(path.get("d")?).map_while(Result::ok) {
            let controls = match segment {
                SimplePathSegment::MoveTo { x, y } => {
                    start = point(x, y);
                    from = point(x, y);
                    continue;
                }
                SimplePathSegment::LineTo { x, y } => [from, from, point(x, y), point(x, y)],
                SimplePathSegment::ClosePath => [from, from, start, start],
                SimplePathSegment::CurveTo { x1, y1, x2, y2, x, y } => {
                    [from, point(x1, y1), point(x2, y2), point(x, y)]
                }
                SimplePathSegment::Quadratic { x1, y1, x, y } => {
                    let towards_control = |end: Point| (end + point(x1, y1) * 2.0) / 3.0;
                    [from, towards_control(from), towards_control(point(x, y)), point(x, y)]
                }
            };
            for step in 1..=CHORDS_PER_CURVE {
                let to = Curve::Bezier(controls).at(f64::from(step) / f64::from(CHORDS_PER_CURVE));
                length += from.distance(to);
                chords.push((Chord::straight(std::mem::replace(&mut from, to), to), length));
            }
        }
        Some(Self(chords))
    }

    pub fn length(&self) -> f64 {
        self.0.last().map_or(0.0, |(_, end)| *end)
    }

    /// The position and the direction at a distance along the path. `None` beyond its ends.
    pub fn at(&self, distance: f64) -> Option<(Point, Vector)> {
        if distance < 0.0 {
            return None;
        }
        let (chord, end) = self.0.get(self.0.partition_point(|(_, end)| *end <= distance))?;
        let direction = (chord.to - chord.from).normalize_or(Vector::X);
        Some((chord.to - direction * (end - distance), direction))
    }
}
