//! Lines and curves: thin or wide, sharp or smooth.

use super::{Painter, Scratch};
use crate::geometry::Point;
use crate::raster::fill::{self, Rule};
use crate::raster::line::{Octant, Tie, bresenham};
use crate::raster::region::count;
use crate::raster::smooth::{self, Filter};
use crate::raster::{Path, cost, path, thin, wide};
use crate::setup::Antialias;
use crate::units::Pixel;

impl Painter<'_> {
    pub(super) fn outline(&mut self, path: Path<'_>) {
        match (self.brush.antialias, self.brush.is_wide()) {
            (Antialias::None, false) if path.is_curve() => self.thin_curve(path),
            (Antialias::None, false) => self.thin_lines(path),
            (Antialias::None | Antialias::Supersample, _) => self.sampled_stroke(path),
            (Antialias::Area, _) | (_, true) => self.exact_stroke(path),
            (Antialias::GuptaSproull, _) => self.filtered::<smooth::GuptaSproull>(path),
            (Antialias::Gaussian, _) => self.filtered::<smooth::Gaussian>(path),
            (Antialias::Wu, _) => self.filtered::<smooth::Wu>(path),
        }
    }

    pub(super) fn dot(&mut self, at: Point, item: usize) {
        let pixel = Pixel::nearest(self.brush.map.to_raster(at));
        if self.brush.clip.contains(pixel) {
            self.frame.surface(self.brush.ink, item).paint(pixel);
        }
    }

    /// The commonest case, from screen units and with a plain brush.
    #[inline]
    pub fn plain_line(&mut self, from: Point, to: Point, item: usize) {
        self.plain_segment(self.brush.map.to_raster(from), self.brush.map.to_raster(to), item);
    }

    /// Steps through the buffer's memory, so that no pixel is mirrored back or tested against the clip.
    #[inline]
    fn plain_segment(&mut self, from: Point, to: Point, item: usize) {
        let (brush, tie) = (self.brush, Tie::of(self.brush.line));
        let (from, to) = (Pixel::nearest(from), Pixel::nearest(to));
        let line = Octant::new(from, to);
        let is_inside = brush.clip.contains(from) && brush.clip.contains(to);
        let columns = if is_inside { 0..line.dx + 1 } else { line.columns_in(brush.clip, tie) };
        self.budget.spend(cost::ITEM + count(&columns) * self.frame.weight());
        let width = self.frame.size().width.into();
        let (start, (x_stride, y_stride)) = (line.start(), line.strides(width));
        // For a far-off start these overflow, but they wrap to the right place.
        let origin = start.y.wrapping_mul(width).wrapping_add(start.x);
        let index =
            |x: i64, y: i64| origin.wrapping_add(x.wrapping_mul(x_stride)).wrapping_add(y.wrapping_mul(y_stride));
        let mut surface = self.frame.surface(brush.ink, item);
        bresenham(line, columns, tie, |x, y, _| surface.paint_at(index(x, y) as usize));
    }

    fn thin_lines(&mut self, path: Path<'_>) {
        let brush = self.brush;
        path.segments(brush, |segment| match brush.is_plain {
            _ if self.budget.is_spent() => {}
            true => self.plain_segment(segment.from, segment.to, segment.item),
            false => {
                let along = Pixel::nearest(segment.to).centre() - Pixel::nearest(segment.from).centre();
                let ink = brush.dimmed_ink(brush.brightness_at_slope(along), self.frame.palette());
                let mut surface = self.frame.surface(ink, segment.item);
                self.budget.spend(cost::BRUSH + thin::straight(segment, brush, |step| surface.paint(step.pixel)));
            }
        });
    }

    fn thin_curve(&mut self, path: Path<'_>) {
        let mut surface = self.frame.surface(self.brush.ink, path.first);
        self.budget.spend(cost::BRUSH + thin::curved(path, self.brush, |step| surface.paint(step.pixel)));
    }

    /// Each pixel keeps the most that any segment gives it, and is blended once.
    fn filtered<F: Filter>(&mut self, path: Path<'_>) {
        let Self { brush, frame, scratch: Scratch { coverage, .. }, budget } = self;
        let view = path::view(brush);
        let is_one_line = matches!(path.items, [only] if only.shape.weight() == 1) && !path.is_curve();
        coverage.prepare(frame.size());
        let cutting = path.segments(brush, |segment| {
            let Some(segment) = segment.cut_to(view).filter(|_| !budget.is_spent()) else { return };
            let slope_matters = F::DIMS_DIAGONALS && !path.is_curve();
            let full = if slope_matters { brush.brightness_at_slope(segment.to - segment.from) } else { 1.0 };
            let mut surface = frame.surface(brush.ink, segment.item);
            let pixels = F::weigh(segment.from, segment.to, brush.clip, |pixel, weight| {
                let share = smooth::in_255ths(weight * full);
                if share > 0 && segment.is_lit_at(pixel.centre(), brush) {
                    let index = surface.index(pixel);
                    if is_one_line {
                        surface.blend(index, share);
                        surface.claim(index);
                    } else if coverage.raise(index, share) {
                        surface.claim(index);
                    }
                }
            });
            budget.spend(cost::BRUSH + pixels * if brush.dashes.is_some() { cost::DASHED_STEP } else { cost::BLEND });
        });
        budget.spend(cutting);
        let mut surface = frame.surface(brush.ink, path.first);
        coverage.drain(|index, share| surface.blend(index, share));
    }

    /// A sample is either in the stroke or not, so its pieces can be filled one at a time.
    fn sampled_stroke(&mut self, path: Path<'_>) {
        let (brush, mut piece) = (self.brush, std::mem::take(&mut self.scratch.piece));
        let cutting = wide::pieces(path, brush, &mut piece, |corners, item| {
            self.scratch.edges.start(brush.clip, fill::samples_across(brush.antialias));
            self.scratch.edges.add_contour(corners, self.budget);
            self.paint_samples(None, item);
            !self.budget.is_spent()
        });
        self.budget.spend(cutting);
        self.blend_samples(path.first);
        self.scratch.piece = piece;
    }

    /// Pieces overlap, so their areas cannot be added: the whole stroke is one shape.
    fn exact_stroke(&mut self, path: Path<'_>) {
        let Self { brush, scratch: Scratch { edges, piece, .. }, budget, .. } = self;
        edges.start(brush.clip, 1);
        let cutting = wide::pieces(path, brush, piece, |corners, _| {
            edges.add_contour(corners, budget);
            !budget.is_spent()
        });
        budget.spend(cutting);
        self.blend_area(Rule::NonZero, None, path.first);
        if self.frame.has_owners() && path.items.len() > 1 {
            self.share_out(path);
        }
    }

    /// Gives each of a stroke's pixels to the item that it came from.
    fn share_out(&mut self, path: Path<'_>) {
        let Self { brush, frame, scratch: Scratch { edges, area, piece, .. }, budget } = self;
        wide::pieces(path, brush, piece, |corners, item| {
            edges.start(brush.clip, 1);
            edges.add_contour(corners, budget);
            let (mut surface, mut pixels) = (frame.surface(brush.ink, item), 0);
            area.scan(edges, Rule::NonZero, budget, |y, columns, _| {
                pixels += count(&columns);
                columns.for_each(|x| surface.take_over(surface.index(Pixel::new(x, y)), path.first));
            });
            budget.spend(pixels);
            !budget.is_spent()
        });
    }
}
