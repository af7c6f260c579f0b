//! Plane geometry that both displays share.

pub mod box_tree;
mod chord;
pub mod clipping;
mod curve;
mod mapping;
mod rect;

use std::hint::select_unpredictable;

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
    let (quadrant, rest) = split_angle(degrees);
    in_quadrant(quadrant, first_quadrant_direction(rest))
}

/// The [`direction`] of many angles, as cosines and sines.
///
/// libm branches at 45 degrees, which a processor cannot predict. So the angles on each side are done together.
pub fn directions<const N: usize>(degrees: &[f64; N], cosines: &mut [f64; N], sines: &mut [f64; N]) {
    let mut angles = [(0, 0.0); N];
    let mut order = [0; N];
    let mut flat = 0;
    for index in 0..N {
        angles[index] = split_angle(degrees[index]);
        let is_flat = angles[index].1 <= 45.0;
        order[select_unpredictable(is_flat, flat, N - 1 - (index - flat))] = index;
        flat += usize::from(is_flat);
    }
    for index in order {
        let (quadrant, rest) = angles[index];
        let direction = in_quadrant(quadrant, first_quadrant_direction(rest));
        cosines[index] = direction.x;
        sines[index] = direction.y;
    }
}

/// The whole right angles, and the rest.
#[inline]
fn split_angle(degrees: f64) -> (u32, f64) {
    let turned = if (0.0..360.0).contains(&degrees) { degrees } else { remainder(degrees, 360.0) };
    let quadrant = (turned / 90.0) as u32;
    (quadrant, turned - f64::from(quadrant) * 90.0)
}

#[inline]
fn first_quadrant_direction(degrees: f64) -> Vector {
    match degrees {
        30.0 => Vector::new(0.75_f64.sqrt(), 0.5),
        60.0 => Vector::new(0.5, 0.75_f64.sqrt()),
        _ => {
            let (sin, cos) = libm::sincos(degrees.to_radians());
            Vector::new(cos, sin)
        }
    }
}

/// A table, because a branch on the quadrant is hard to predict.
#[inline]
fn in_quadrant(quadrant: u32, within: Vector) -> Vector {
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
