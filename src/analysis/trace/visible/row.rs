//! What the two algorithms are given, and what they give.

use serde_json::Value;

use crate::analysis::trace::corners::letter_name;
use crate::analysis::trace::numbers::number;
use crate::analysis::trace::table::Table;
use crate::base::units::Pixel;
use crate::raster::FaceRow;

/// The faces that cover a pixel of the row, in the order in which the file draws them.
pub struct Row {
    pub y: i64,
    pub width: usize,
    pub faces: Vec<FaceRow>,
}

/// What an algorithm did.
pub struct Solution {
    pub title: &'static str,
    pub rules: [&'static str; 2],
    /// For people, and for programs.
    pub tables: [Table; 2],
    /// The index of the face that each pixel shows.
    pub visible: Vec<Option<usize>>,
}

impl Row {
    pub fn name(&self, face: usize) -> String {
        letter_name(face, self.faces.len(), 'F')
    }

    pub fn z(&self, face: usize, x: i64) -> f32 {
        self.faces[face].plane.nearness_at(Pixel::new(x, self.y))
    }
}

/// The depth buffer holds 32-bit numbers, so further digits would be noise.
pub fn decimal_z(z: f32) -> f64 {
    z.to_string().parse().unwrap_or_default()
}

pub fn json_z(z: f32) -> Value {
    number(decimal_z(z))
}
