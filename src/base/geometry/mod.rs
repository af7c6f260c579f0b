//! Plane geometry that both displays share.

mod chord;
pub mod clipping;
mod curve;
mod mapping;
mod rect;

pub use chord::Chord;
pub use curve::{Conic, Curve};
pub use mapping::Mapping;
pub use rect::Rect;

use super::units::remainder;

/// A position. It is in screen units unless stated otherwise.
pub type Point = glam::DVec2;
/// A difference of positions.
pub type Vector = glam::DVec2;

/// The unit vector at an angle. It is exact at right angles, so that rotated shapes keep their pixels.
pub fn direction(degrees: f64) -> Vector {
    let turned = if (0.0..360.0).contains(&degrees) { degrees } else { remainder(degrees, 360.0) };
    let quadrant = (turned / 90.0) as u32;
    let within = match turned - f64::from(quadrant) * 90.0 {
        30.0 => Vector::new(0.75_f64.sqrt(), 0.5),
        60.0 => Vector::new(0.5, 0.75_f64.sqrt()),
        rest => {
            let (sin, cos) = libm::sincos(rest.to_radians());
            Vector::new(cos, sin)
        }
    };
    // A table, because a branch on the quadrant is hard to predict.
    [within, within.perp(), -within, -within.perp()][quadrant as usize % 4]
}

/// The angle of a vector in degrees, from −180 to 180.
pub fn angle_of(vector: Vector) -> f64 {
    libm::atan2(vector.y, vector.x).to_degrees()
}

/// A polygon's normal by Newell's method, which also works if the corners are not exactly coplanar.
pub fn newell_normal(corners: &[glam::DVec3]) -> glam::DVec3 {
    let origin = corners.first().copied().unwrap_or_default();
    corners.windows(2).map(|side| (side[0] - origin).cross(side[1] - origin)).sum()
}
