//! Points with names, such as the corners of a polygon.

use super::exact::ExactPoint;
use crate::base::geometry::Point;

const CORNERS_IN_A_LINE: usize = 6;

#[derive(Clone)]
pub struct Corner {
    pub name: String,
    pub at: ExactPoint,
}

/// The name of one of `count` corners or faces: a letter if there are enough letters, or else `prefix` and a number.
pub fn letter_name(index: usize, count: usize, prefix: char) -> String {
    if count <= 26 { char::from(b'A' + index as u8).to_string() } else { format!("{prefix}{}", index + 1) }
}

pub fn positions(corners: &[Corner]) -> Vec<Point> {
    corners.iter().map(|corner| corner.at.to_point()).collect()
}

/// Each corner with the next, and the last with the first.
pub fn sides(corners: &[Corner]) -> impl Iterator<Item = (&Corner, &Corner)> {
    corners.iter().zip(corners.iter().cycle().skip(1))
}

/// Keeps one of the corners that follow each other in the same place.
pub fn without_repeats(mut corners: Vec<Corner>) -> Vec<Corner> {
    corners.dedup_by(|next, previous| next.at == previous.at);
    if matches!(&corners[..], [first, .., last] if first.at == last.at) {
        corners.pop();
    }
    corners
}

/// Lines such as `A (2, 3), B (7, 1)`.
pub fn list_corners(corners: &[Corner]) -> Vec<String> {
    let entry = |corner: &Corner| format!("{} {}", corner.name, corner.at.format());
    corners.chunks(CORNERS_IN_A_LINE).map(|line| line.iter().map(entry).collect::<Vec<_>>().join(", ")).collect()
}
