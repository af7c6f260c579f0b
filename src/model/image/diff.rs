//! Where two images differ.

use std::fmt;

use super::{Area, Image, Rgb, channels};
use crate::base::units::Size;
use crate::base::wording::counted;

/// How an image differs from the one expected.
#[derive(Clone, Debug, PartialEq)]
pub enum ImageDiff {
    Size { expected: Size, actual: Size },
    Pixels { count: u64, within: Area, largest: u8 },
}

impl ImageDiff {
    /// The largest difference in any one of red, green and blue.
    pub fn distance(first: Rgb, second: Rgb) -> u8 {
        channels(first).into_iter().zip(channels(second)).map(|(first, second)| first.abs_diff(second)).fold(0, u8::max)
    }

    /// `None` if no channel of any pixel differs by more than `tolerance`.
    pub fn between(expected: &Image, actual: &Image, tolerance: u8) -> Option<Self> {
        if expected.size != actual.size {
            return Some(Self::Size { expected: expected.size, actual: actual.size });
        }
        let mut count = 0;
        let mut largest = 0;
        let mut low = [i32::MAX; 2];
        let mut high = [0; 2];
        for (x, y, distance) in Self::pixels(expected, actual, tolerance) {
            count += 1;
            largest = largest.max(distance);
            (low, high) = ([low[0].min(x), low[1].min(y)], [high[0].max(x), high[1].max(y)]);
        }
        let within = || Area::new(low[0], low[1], high[0] - low[0] + 1, high[1] - low[1] + 1);
        (count > 0).then(|| Self::Pixels { count, within: within(), largest })
    }

    /// The x, y and size of each change between two images of one size.
    pub fn pixels(expected: &Image, actual: &Image, tolerance: u8) -> impl Iterator<Item = (i32, i32, u8)> {
        let width = actual.width() as usize;
        let pairs = expected.pixels.iter().zip(&actual.pixels).enumerate().filter(|(_, (old, new))| old != new);
        let changes =
            pairs.map(move |(at, (old, new))| ((at % width) as i32, (at / width) as i32, Self::distance(*old, *new)));
        changes.filter(move |(_, _, distance)| *distance > tolerance)
    }
}

impl fmt::Display for ImageDiff {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Size { expected, actual } => write!(formatter, "the size changed from {expected} to {actual}"),
            Self::Pixels { count, largest, .. } => {
                write!(formatter, "{} changed, by up to {largest} of 255", counted(*count, "pixel"))
            }
        }
    }
}
