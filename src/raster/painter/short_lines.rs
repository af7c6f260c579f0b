//! A lookup table for short lines. Text and curves consist mostly of these.
//!
//! Starting a stepper, and mispredicting the end of its loop, cost more than writing a dozen pixels.

use std::sync::LazyLock;

use crate::base::units::Pixel;
use crate::raster::cost;
use crate::raster::line::{Octant, Tie, bresenham};
use crate::raster::surface::PixelPattern;

/// The maximum length of a short line along either axis.
const REACH: i64 = 11;
const PIXELS: usize = REACH as usize + 1;
const SIDE: usize = 2 * REACH as usize + 1;

/// A line's pixels, relative to its first end. A shorter line repeats one pixel, so that all lines take the same steps.
type Offsets = [[i8; 2]; PIXELS];

#[derive(Clone, Copy)]
pub struct ShortLine {
    from: Pixel,
    offsets: &'static Offsets,
}

impl ShortLine {
    pub fn work(write_cost: u64) -> u64 {
        cost::ITEM + PIXELS as u64 * write_cost
    }
}

impl PixelPattern for ShortLine {
    #[inline(always)]
    fn write<T: Copy>(&self, plane: &mut [T], stride: i64, value: T) {
        let start = self.from.y * stride + self.from.x;
        for &[x, y] in self.offsets {
            plane[(start + i64::from(y) * stride + i64::from(x)) as usize] = value;
        }
    }
}

/// Every short line, by its dy and its dx.
pub struct ShortLines([[Offsets; SIDE]; SIDE]);

impl ShortLines {
    pub fn of(tie: Tie) -> &'static Self {
        static BY_TIE: LazyLock<[ShortLines; 2]> = LazyLock::new(|| [Tie::Step, Tie::Stay].map(ShortLines::new));
        &BY_TIE[tie as usize]
    }

    fn new(tie: Tie) -> Self {
        let end = |column: usize, row: usize| Pixel::new(column as i64 - REACH, row as i64 - REACH);
        Self(std::array::from_fn(|row| std::array::from_fn(|column| offsets_to(end(column, row), tie))))
    }

    #[inline(always)]
    pub fn get(&'static self, from: Pixel, to: Pixel) -> Option<ShortLine> {
        let offsets = self.0.get((to.y - from.y + REACH) as usize)?.get((to.x - from.x + REACH) as usize)?;
        Some(ShortLine { from, offsets })
    }
}

fn offsets_to(end: Pixel, tie: Tie) -> Offsets {
    let line = Octant::new(Pixel::new(0, 0), end);
    let mut offsets = Offsets::default();
    bresenham(line, 0..line.dx + 1, tie, |x, y, _| {
        let pixel = line.pixel(x, y);
        offsets[x as usize] = [pixel.x as i8, pixel.y as i8];
    });
    offsets
}
