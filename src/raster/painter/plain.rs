//! The commonest cases, solid thin lines and circles, with as little as possible round their steppers.

use std::hint::select_unpredictable;
use std::ops::Range;

use super::Painter;
use crate::display_list::{Fill, Item, Shape};
use crate::geometry::Point;
use crate::raster::line::{Octant, Tie, bresenham};
use crate::raster::region::{count, small_floor};
use crate::raster::round::circle;
use crate::raster::surface::{Band, Trail};
use crate::raster::thin::Oval;
use crate::raster::{Brush, Region, cost};
use crate::setup::CircleAlgorithm;
use crate::units::Pixel;

/// Shapes are set up in batches, so that set-up does not wait behind each one's last, mispredicted,
/// branch. Small shapes go this many at a time, which stay in the nearest cache.
const SMALL_BATCH: usize = 64;
const SMALL_SHAPE_WORK: u64 = 32;
/// Large shapes wait on memory, so they are gathered until they are worth sharing between threads.
const LARGE_BATCH_WORK: u64 = 600_000;
const THREADED_WORK: u64 = 100_000;

impl Painter<'_> {
    /// Paints some of the plain shapes that start `range` and share a pen, which must be plain.
    /// Returns how many, which may be none.
    #[inline(never)]
    pub fn plain_shapes(&mut self, items: &[Item], range: Range<usize>) -> usize {
        let (brush, pen, batch) = (self.brush, items[range.start].pen, &mut self.scratch.batch);
        let (weight, mut work, mut taken) = (self.frame.weight(), 0, 0);
        batch.clear();
        for item in items[range.clone()].iter().take_while(|item| item.pen == pen) {
            let shape = match &item.shape {
                Shape::Line(from, to) => Some(Plain::line(brush.map.to_raster(*from), brush.map.to_raster(*to), brush)),
                Shape::Move(_) => None,
                shape if let Some(circle) = Plain::circle(shape, brush) => Some(circle),
                _ => break,
            };
            if let Some(shape) = shape {
                work += shape.work(weight);
                batch.push((shape, range.start + taken));
            }
            taken += 1;
            if work >= LARGE_BATCH_WORK || taken >= SMALL_BATCH && work < SMALL_SHAPE_WORK * taken as u64 {
                break;
            }
        }
        self.budget.spend(work);
        let mut surface = self.frame.surface(brush.ink, range.start);
        match work >= THREADED_WORK {
            true => surface.paint_trails_in_bands(batch),
            false => batch.iter().for_each(|(shape, item)| surface.paint_trail(shape, *item)),
        }
        taken
    }

    /// From pixel coordinates.
    pub(super) fn plain_segment(&mut self, from: Point, to: Point, item: usize) {
        let line = Plain::line(from, to, self.brush);
        self.budget.spend(line.work(self.frame.weight()));
        self.frame.surface(self.brush.ink, item).paint_trail(&line, item);
    }
}

/// A shape as steps through memory, so that no pixel is tested against the clip.
#[derive(Clone)]
pub enum Plain {
    Line { line: Octant, columns: Range<i64>, tie: Tie },
    Circle { centre: Pixel, radius: i64 },
}

impl Plain {
    #[inline(always)]
    fn line(from: Point, to: Point, brush: &Brush) -> Self {
        let (tie, clip) = (Tie::of(brush.line), brush.clip.to_rect());
        if from.min(to).cmpge(clip.min).all() && from.max(to).cmple(clip.max).all() {
            let nearest = |end: Point| Pixel::new(small_floor(end.x + 0.5), small_floor(end.y + 0.5));
            let line = Octant::new(nearest(from), nearest(to));
            return Self::Line { line, columns: 0..line.dx + 1, tie };
        }
        let line = Octant::new(Pixel::nearest(from), Pixel::nearest(to));
        Self::Line { line, columns: line.columns_in(brush.clip, tie), tie }
    }

    /// Only a whole midpoint circle that the clip does not cut.
    #[inline]
    fn circle(shape: &Shape, brush: &Brush) -> Option<Self> {
        let is_midpoint = brush.circle == CircleAlgorithm::Midpoint && brush.fill == Fill::Off;
        let oval = Oval::of(shape, brush).filter(|oval| is_midpoint && oval.is_circle() && oval.is_whole())?;
        let (centre, radius) = (oval.centre, oval.radii[0]);
        let bounds = Region::spanning(centre, centre).grown(radius, radius);
        (bounds.intersection(brush.clip) == bounds).then_some(Self::Circle { centre, radius })
    }

    #[inline(always)]
    fn work(&self, weight: u64) -> u64 {
        match self {
            Self::Line { columns, .. } => cost::ITEM + count(columns) * weight,
            Self::Circle { radius, .. } => cost::BRUSH + 6 * *radius as u64 * weight,
        }
    }
}

impl Trail for Plain {
    #[inline(always)]
    fn rows(&self) -> Range<i64> {
        let [first, last] = match *self {
            Self::Line { line, .. } => [line.start.y, line.pixel(line.dx, line.dy).y],
            Self::Circle { centre, radius } => [centre.y - radius, centre.y + radius],
        };
        first.min(last)..first.max(last) + 1
    }

    #[inline(always)]
    fn write<T: Copy>(&self, mut band: Band<'_, T>, value: T) {
        match *self {
            Self::Line { line, ref columns, tie } => {
                let (x_stride, y_stride) = line.strides(band.width);
                let (straight, diagonal, mut index) = (x_stride, x_stride + y_stride, 0);
                bresenham(line, columns.clone(), tie, |x, y, p| {
                    index = match p {
                        Some(p) => index + select_unpredictable(p >= tie as i64, diagonal, straight),
                        None => band.index(line.pixel(x, y)),
                    };
                    band.set(index, value);
                });
            }
            Self::Circle { centre, radius } => {
                let (middle, width) = (band.index(centre), band.width);
                circle::midpoint(radius, 0..radius + 1, |step| {
                    let Pixel { x, y } = step.pixel;
                    for offset in [y * width + x, y * width - x, x * width + y, x * width - y] {
                        band.set(middle + offset, value);
                        band.set(middle - offset, value);
                    }
                });
            }
        }
    }
}
