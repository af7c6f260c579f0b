//! The commonest case, solid thin lines by the integer stepper, with as little as possible round it.

use std::hint::select_unpredictable;
use std::ops::Range;

use super::Painter;
use crate::display_list::{Item, Shape};
use crate::geometry::Point;
use crate::raster::line::{Octant, Tie, bresenham};
use crate::raster::region::{count, small_floor};
use crate::raster::surface::Trail;
use crate::raster::{Brush, cost};
use crate::units::Pixel;

/// Lines are set up this many at a time, so that set-up does not wait behind each line's last,
/// mispredicted, branch.
const BATCH: usize = 64;

impl Painter<'_> {
    /// Paints some of the lines and moves that start `range` and share a pen, which must be plain.
    /// Returns how many.
    #[inline(never)]
    pub fn plain_lines(&mut self, items: &[Item], range: Range<usize>) -> usize {
        let (brush, pen, batch) = (self.brush, items[range.start].pen, &mut self.scratch.batch);
        let (weight, mut work, mut taken) = (self.frame.weight(), 0, 0);
        batch.clear();
        for item in items[range.clone()].iter().take(BATCH).take_while(|item| item.pen == pen) {
            match item.shape {
                Shape::Line(from, to) => {
                    let line = PlainLine::new(brush.map.to_raster(from), brush.map.to_raster(to), brush);
                    work += line.work(weight);
                    batch.push((line, range.start + taken));
                }
                Shape::Move(_) => {}
                _ => break,
            }
            taken += 1;
        }
        self.budget.spend(work);
        let mut surface = self.frame.surface(brush.ink, range.start);
        batch.iter().for_each(|(line, item)| surface.paint_trail(line, *item));
        taken
    }

    /// From pixel coordinates.
    pub(super) fn plain_segment(&mut self, from: Point, to: Point, item: usize) {
        let line = PlainLine::new(from, to, self.brush);
        self.budget.spend(line.work(self.frame.weight()));
        self.frame.surface(self.brush.ink, item).paint_trail(&line, item);
    }
}

/// A clipped line as steps through memory, so that no pixel is mirrored back or tested against the clip.
#[derive(Clone)]
pub struct PlainLine {
    line: Octant,
    columns: Range<i64>,
    tie: Tie,
}

impl PlainLine {
    #[inline(always)]
    fn new(from: Point, to: Point, brush: &Brush) -> Self {
        let (tie, clip) = (Tie::of(brush.line), brush.clip.to_rect());
        if from.min(to).cmpge(clip.min).all() && from.max(to).cmple(clip.max).all() {
            let nearest = |end: Point| Pixel::new(small_floor(end.x + 0.5), small_floor(end.y + 0.5));
            let line = Octant::new(nearest(from), nearest(to));
            return Self { line, columns: 0..line.dx + 1, tie };
        }
        let line = Octant::new(Pixel::nearest(from), Pixel::nearest(to));
        Self { line, columns: line.columns_in(brush.clip, tie), tie }
    }

    #[inline(always)]
    fn work(&self, weight: u64) -> u64 {
        cost::ITEM + count(&self.columns) * weight
    }
}

impl Trail for PlainLine {
    #[inline(always)]
    fn write<T: Copy>(&self, plane: &mut [T], width: i64, value: T) {
        let (x_stride, y_stride) = self.line.strides(width);
        let (line, tie, straight, diagonal) = (self.line, self.tie, x_stride, x_stride + y_stride);
        let mut index = 0;
        bresenham(line, self.columns.clone(), tie, |x, y, p| {
            index = match p {
                Some(p) => index + select_unpredictable(p >= tie as i64, diagonal, straight),
                None => line.pixel(x, y).y * width + line.pixel(x, y).x,
            };
            plane[index as usize] = value;
        });
    }
}
