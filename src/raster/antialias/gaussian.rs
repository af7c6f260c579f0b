use std::f64::consts::SQRT_2;
use std::sync::LazyLock;

use super::{Filter, pixels_near};
use crate::base::geometry::{Chord, Point};
use crate::base::units::{Pixel, round};
use crate::raster::Region;

/// A line of width 1, filtered with a Gaussian. Its ends are round, so the joints of a curve do not show.
pub struct Gaussian;

/// In pixels.
const SIGMA: f64 = 0.5;
/// Beyond this a pixel gets less than half a level.
const REACH: f64 = 2.0;
const STEPS_PER_PIXEL: f64 = 512.0;

/// The weight by distance from the middle of the line.
static WEIGHTS: LazyLock<Vec<f64>> = LazyLock::new(|| {
    let up_to = |distance: f64| libm::erf(distance / (SIGMA * SQRT_2)) / 2.0;
    let distances = (0..(REACH * STEPS_PER_PIXEL) as u32).map(|step| f64::from(step) / STEPS_PER_PIXEL);
    distances.map(|distance| up_to(distance + 0.5) - up_to(distance - 0.5)).collect()
});

impl Filter for Gaussian {
    fn weigh(from: Point, to: Point, clip: Region, mut plot: impl FnMut(Pixel, f64)) -> u64 {
        let line = Chord::straight(from, to);
        let weights = &*WEIGHTS;
        pixels_near(from, to, REACH, clip, |pixel| {
            if let Some(weight) = weights.get(round(line.distance_to(pixel.centre()) * STEPS_PER_PIXEL) as usize) {
                plot(pixel, *weight);
            }
        })
    }
}
