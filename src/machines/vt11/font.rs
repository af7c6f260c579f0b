//! The dots of the characters. The shapes are our own; only their grid is DEC's.

use std::sync::LazyLock;

use crate::base::geometry::Vector;

pub const SPACE: u8 = 0o40;
/// In the machine's units.
const DOT_PITCH: f64 = 2.0;
const ROWS: usize = 8;
/// A character with a descender is drawn this many rows lower.
const DESCENT: f64 = 2.0;

/// For each code, its dots from the beam's position. The codes below [`SPACE`] are the special characters.
static DOTS: LazyLock<Vec<Vec<Vector>>> = LazyLock::new(|| {
    let mut lines =
        include_str!("font.txt").lines().skip_while(|line| !line.is_empty()).filter(|line| !line.is_empty());
    let mut characters = Vec::new();
    while let Some(names) = lines.next() {
        let rows: Vec<Vec<&str>> = lines.by_ref().take(ROWS).map(|row| row.split(' ').collect()).collect();
        for (column, name) in names.split_whitespace().enumerate() {
            let lowest = if name.ends_with("-2") { -DESCENT } else { 0.0 };
            let dots = rows.iter().rev().enumerate().flat_map(|(y, row)| {
                row[column].match_indices('#').map(move |(x, _)| Vector::new(x as f64, y as f64 + lowest) * DOT_PITCH)
            });
            characters.push(dots.collect());
        }
    }
    characters
});

#[inline]
pub fn dots(code: u8) -> &'static [Vector] {
    &DOTS[usize::from(code)]
}
