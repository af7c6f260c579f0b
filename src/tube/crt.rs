//! The look of a raster tube from close up. Positions are in frame-buffer pixels from the top left.

use super::Light;
use crate::base::units::floor;

/// The beam's profile across its row, at `y` rows from the top.
pub fn scan_line(y: f64, scale: f64) -> f32 {
    // With few output pixels per row, one of them must fall on the peak.
    let off_centre = ((y + 0.5 / scale).fract() - 0.5) * 2.0;
    let crest = 1.0 - off_centre * off_centre;
    (0.04 + 1.2 * crest * crest) as f32
}

/// How much of each gun the shadow mask lets through: a triangle of three dots to each pixel.
#[inline(always)]
pub fn triad(x: f64, y: f64, scale: f64) -> Light {
    const ACROSS: f64 = 2.0 / 3.0;
    const DOWN: f64 = 1.0 / 2.0;
    const RADIUS: f64 = 0.25;
    let row = floor(y / DOWN);
    let shifted = x / ACROSS - (row % 2) as f64 / 2.0;
    let column = floor(shifted);
    let offset = glam::DVec2::new((shifted - column as f64 - 0.5) * ACROSS, (y / DOWN - row as f64 - 0.5) * DOWN);
    let mut mask = [0.0; 3];
    mask[(column + 2 * (row % 2)).rem_euclid(3) as usize] =
        2.0 * ((RADIUS - offset.length()) * scale + 0.5).clamp(0.0, 1.0) as f32;
    mask
}
