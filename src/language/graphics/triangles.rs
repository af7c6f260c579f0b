//! Splits a face that is not flat into triangles, because depth is worked out for flat faces.

use glam::DVec3;

use crate::base::geometry::newell_normal;

/// A face counts as flat if its corners are this near to its plane, as a fraction of its size.
const FLATNESS: f64 = 1e-3;
/// Splitting takes cubic time at worst, and faces with more corners than this are flat in practice.
const MAX_CORNERS: usize = 64;

/// The corners of each triangle, by ear clipping. `None` if the face can be drawn whole, or if it has no ear.
pub fn split_if_warped(corners: &[DVec3]) -> Option<Vec<[usize; 3]>> {
    if !(4..=MAX_CORNERS).contains(&corners.len()) {
        return None;
    }
    let normal = newell_normal(corners).try_normalize()?;
    let offsets = || corners.iter().map(|corner| *corner - corners[0]);
    let size = offsets().map(DVec3::length).fold(0.0, f64::max);
    if offsets().all(|offset| offset.dot(normal).abs() <= FLATNESS * size) {
        return None;
    }
    let turn = |a: usize, b: usize, c: usize| (corners[b] - corners[a]).cross(corners[c] - corners[a]).dot(normal);
    let mut left: Vec<usize> = (0..corners.len()).collect();
    let mut triangles = Vec::new();
    while left.len() > 3 {
        let triangle_at = |first: usize| [0, 1, 2].map(|step| left[(first + step) % left.len()]);
        let is_ear = |[a, b, c]: [usize; 3]| {
            let is_inside = |other: usize| turn(a, b, other).min(turn(b, c, other)).min(turn(c, a, other)) > 0.0;
            turn(a, b, c) >= 0.0 && !left.iter().any(|other| ![a, b, c].contains(other) && is_inside(*other))
        };
        let first = (0..left.len()).find(|first| is_ear(triangle_at(*first)))?;
        triangles.push(triangle_at(first));
        left.remove((first + 1) % left.len());
    }
    triangles.push([left[0], left[1], left[2]]);
    Some(triangles)
}
