//! Fast paths for the most common shapes: dots, and solid thin lines and circles.

use std::hint::select_unpredictable;
use std::ops::Range;

use super::Painter;
use super::short_lines::{ShortLine, ShortLines};
use crate::base::geometry::{Point, Rect};
use crate::base::units::Pixel;
use crate::model::display_list::{Fill, Item, Shape};
use crate::model::setup::CircleAlgorithm;
use crate::raster::hairline::SnappedEllipse;
use crate::raster::line::{Octant, Stepper, Tie};
use crate::raster::region::{count, small_floor};
use crate::raster::round::circle;
use crate::raster::surface::PixelPattern;
use crate::raster::{Brush, Region, cost};

/// Shapes are prepared in batches, so that the preparation does not wait for the mispredicted branch at the end of each
/// shape. Threads were no faster, because the buffer has to move between their caches.
const BATCH: usize = 64;
/// A shorter line gains nothing from being drawn from both ends.
const LONG_LINE: i64 = 16;

impl Painter<'_> {
    /// Paints some of the shapes at the start of `range` that have a fast path and the same pen. The brush must have a
    /// fast path. Returns the number painted, which may be 0.
    #[inline(never)]
    pub fn paint_fast_shapes(&mut self, items: &[Item], range: Range<usize>) -> usize {
        if let taken @ 1.. = self.short_lines(items, range.clone()) {
            return taken;
        }
        let brush = self.brush;
        let pen = items[range.start].pen;
        let batch = &mut self.scratch.batch;
        let write_cost = self.frame.write_cost();
        let mut work = 0;
        let mut taken = 0;
        batch.clear();
        for item in items[range.clone()].iter().take(BATCH).take_while(|item| item.pen == pen) {
            let shape = match &item.shape {
                Shape::Line(from, to) => {
                    Some(FastShape::line(brush.map.to_raster(*from), brush.map.to_raster(*to), brush))
                }
                Shape::Dot(at, _) => brush.pixel_of_dot(*at).map(FastShape::Dot),
                Shape::Move(_) => None,
                shape if let Some(circle) = FastShape::circle(shape, brush) => Some(circle),
                _ => break,
            };
            if let Some(shape) = shape {
                work += shape.work(write_cost);
                batch.push((shape, range.start + taken));
            }
            taken += 1;
        }
        self.budget.spend(work);
        let mut surface = self.frame.surface(brush.ink, range.start);
        batch.iter().for_each(|(shape, item)| surface.paint_pattern(shape, *item));
        taken
    }

    /// Like [`paint_fast_shapes`](Self::paint_fast_shapes), but only for short lines. They have no branches, so they
    /// need no batch.
    #[inline(never)]
    fn short_lines(&mut self, items: &[Item], range: Range<usize>) -> usize {
        let pen = items[range.start].pen;
        let map = self.brush.map;
        let clip = self.brush.clip.to_rect();
        let table = ShortLines::of(Tie::of(self.brush.line));
        let write_cost = self.frame.write_cost();
        let mut taken = 0;
        let mut surface = self.frame.surface(self.brush.ink, range.start);
        for item in items[range.clone()].iter().take(BATCH).take_while(|item| item.pen == pen) {
            let Shape::Line(from, to) = item.shape else { break };
            let ends = ends_within(map.to_raster(from), map.to_raster(to), clip);
            let Some(line) = ends.and_then(|(from, to)| table.get(from, to)) else { break };
            surface.paint_pattern(&line, range.start + taken);
            taken += 1;
        }
        self.budget.spend(taken as u64 * ShortLine::work(write_cost));
        taken
    }

    /// The ends are in pixel coordinates.
    pub(super) fn paint_fast_segment(&mut self, from: Point, to: Point, item: usize) {
        let line = FastShape::line(from, to, self.brush);
        self.budget.spend(line.work(self.frame.write_cost()));
        self.frame.surface(self.brush.ink, item).paint_pattern(&line, item);
    }
}

/// The pixels at the ends of a line, if `clip` holds all of it.
#[inline(always)]
fn ends_within(from: Point, to: Point, clip: Rect) -> Option<(Pixel, Pixel)> {
    let nearest = |end: Point| Pixel::new(small_floor(end.x + 0.5), small_floor(end.y + 0.5));
    (from.min(to).cmpge(clip.min).all() && from.max(to).cmple(clip.max).all()).then(|| (nearest(from), nearest(to)))
}

/// A shape as offsets in memory. No pixel is tested against the clip.
#[derive(Clone)]
pub enum FastShape {
    Dot(Pixel),
    Short(ShortLine),
    Line { line: Octant, columns: Range<i64>, tie: Tie },
    Circle { centre: Pixel, radius: i64 },
}

impl FastShape {
    #[inline(always)]
    fn line(from: Point, to: Point, brush: &Brush) -> Self {
        let tie = Tie::of(brush.line);
        if let Some((from, to)) = ends_within(from, to, brush.clip.to_rect()) {
            if let Some(line) = ShortLines::of(tie).get(from, to) {
                return Self::Short(line);
            }
            let line = Octant::new(from, to);
            return Self::Line { line, columns: 0..line.dx + 1, tie };
        }
        let line = Octant::new(Pixel::nearest(from), Pixel::nearest(to));
        Self::Line { line, columns: line.columns_in(brush.clip, tie), tie }
    }

    /// Only a whole midpoint circle that the clip does not cut.
    #[inline]
    fn circle(shape: &Shape, brush: &Brush) -> Option<Self> {
        let is_midpoint = brush.circle == CircleAlgorithm::Midpoint && brush.fill == Fill::Off;
        let ellipse = SnappedEllipse::of(shape, brush)
            .filter(|ellipse| is_midpoint && ellipse.is_circle() && ellipse.is_whole())?;
        let centre = ellipse.centre;
        let radius = ellipse.radii[0];
        let bounds = Region::spanning(centre, centre).grown(radius, radius);
        (bounds.intersection(brush.clip) == bounds).then_some(Self::Circle { centre, radius })
    }

    #[inline(always)]
    fn work(&self, write_cost: u64) -> u64 {
        match self {
            Self::Dot(_) => cost::ITEM,
            Self::Short(_) => ShortLine::work(write_cost),
            Self::Line { columns, .. } => cost::ITEM + count(columns) * write_cost,
            Self::Circle { radius, .. } => cost::BRUSH + 6 * *radius as u64 * write_cost,
        }
    }
}

impl PixelPattern for FastShape {
    #[inline(always)]
    fn write<T: Copy>(&self, plane: &mut [T], stride: i64, value: T) {
        let index_of = |pixel: Pixel| pixel.y * stride + pixel.x;
        match self {
            Self::Dot(pixel) => plane[index_of(*pixel) as usize] = value,
            Self::Short(line) => line.write(plane, stride, value),
            Self::Line { columns, .. } if columns.is_empty() => {}
            Self::Line { line, columns, tie } => write_line(plane, stride, value, line, columns, *tie),
            Self::Circle { centre, radius } => write_circle(plane, stride, value, index_of(*centre), *radius),
        }
    }
}

/// As a separate function, its loops keep everything in registers. `columns` must not be empty.
#[inline(never)]
fn write_line<T: Copy>(plane: &mut [T], stride: i64, value: T, line: &Octant, columns: &Range<i64>, tie: Tie) {
    let index_of = |pixel: Pixel| pixel.y * stride + pixel.x;
    let mut set = |index: i64| plane[index as usize] = value;
    let (straight, sideways) = line.strides(stride);
    let advance = |p: i64, tie: Tie| select_unpredictable(p >= tie as i64, straight + sideways, straight);
    let mut stepper = Stepper::at(*line, columns.start, tie);
    let mut index = index_of(line.pixel(stepper.x, stepper.y));
    set(index);
    if line.dx < LONG_LINE || *columns != (0..line.dx + 1) {
        for _ in columns.start + 1..columns.end {
            index += advance(stepper.step(), tie);
            set(index);
        }
        return;
    }
    // Each decision depends on the previous one, so the CPU can run a second stepper from the far end almost for free.
    // For that stepper, a tie goes the other way.
    let mut returning = Stepper::at(*line, 0, tie.opposite());
    let mut far_index = index_of(line.pixel(line.dx, line.dy));
    set(far_index);
    for _ in 0..line.dx / 2 {
        index += advance(stepper.step(), tie);
        far_index -= advance(returning.step(), tie.opposite());
        set(index);
        set(far_index);
    }
}

/// As a separate function, its loop keeps everything in registers.
#[inline(never)]
fn write_circle<T: Copy>(plane: &mut [T], stride: i64, value: T, middle: i64, radius: i64) {
    circle::midpoint(radius, 0..radius + 1, |step| {
        let Pixel { x, y } = step.pixel;
        // Two pixels in the same row are often in the same cache line.
        for (row, across) in [(y, x), (-y, x), (x, y), (-x, y)] {
            plane[(middle + row * stride + across) as usize] = value;
            plane[(middle + row * stride - across) as usize] = value;
        }
    });
}
