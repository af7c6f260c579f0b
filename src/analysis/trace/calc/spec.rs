//! What an exercise says about a raster display.

use crate::base::geometry::Vector;
use crate::base::units::{Seconds, Size};

#[derive(Clone, Copy)]
pub struct DisplaySpec {
    pub raster: Size,
    pub inches: Option<Vector>,
    /// Pixels per inch.
    pub ppi: Option<f64>,
    pub depth: Option<u32>,
    pub pace: Option<Pace>,
    pub h_retrace: Option<Seconds>,
    pub v_retrace: Option<Seconds>,
    pub interlace: bool,
    /// Bits per second.
    pub transfer: Option<f64>,
    /// The size of one entry in the colour lookup table.
    pub palette_bits: Option<u32>,
}

/// How fast the display is scanned. Each of the two follows from the other.
#[derive(Clone, Copy)]
pub enum Pace {
    /// Fields per second.
    RefreshHz(f64),
    PixelTime(Seconds),
}

impl DisplaySpec {
    pub fn fields_per_frame(&self) -> f64 {
        if self.interlace { 2.0 } else { 1.0 }
    }
}
