//! Lines and curves: thin or wide, aliased or anti-aliased.

use super::{Painter, Scratch};
use crate::base::geometry::Point;
use crate::base::units::Pixel;
use crate::model::display_list::{Item, Shape};
use crate::model::setup::Antialias;
use crate::raster::antialias::{self, Filter};
use crate::raster::fill::{self, FillRule};
use crate::raster::region::count;
use crate::raster::{Path, Segment, cost, hairline, path, wide};

impl Painter<'_> {
    pub(super) fn outline(&mut self, path: Path<'_>) {
        match (self.brush.antialias, self.brush.is_wide()) {
            (Antialias::None, false) if path.is_curve() => self.thin_curve(path),
            (Antialias::None, false) => self.thin_lines(path),
            (Antialias::None | Antialias::Supersample, _) => self.stroke_by_sampling(path),
            (Antialias::Area, _) | (_, true) => self.stroke_by_area(path),
            (Antialias::GuptaSproull, _) => self.filtered::<antialias::GuptaSproull>(path),
            (Antialias::Gaussian, _) => self.filtered::<antialias::Gaussian>(path),
            (Antialias::Wu, _) => self.filtered::<antialias::Wu>(path),
        }
    }

    pub(super) fn dot(&mut self, at: Point, item: usize) {
        if let Some(pixel) = self.brush.pixel_of_dot(at) {
            self.frame.surface(self.brush.ink, item).paint(pixel);
        }
    }

    fn thin_lines(&mut self, path: Path<'_>) {
        let brush = self.brush;
        let write_cost = self.frame.write_cost().div_ceil(2);
        path.segments(brush, |segment| {
            if self.budget.is_spent() {
                return;
            }
            if brush.has_fast_path {
                self.paint_fast_segment(segment.from, segment.to, segment.item);
            } else {
                let along = Pixel::nearest(segment.to).centre() - Pixel::nearest(segment.from).centre();
                let ink = brush.dimmed_ink(brush.brightness_at_slope(along), self.frame.palette());
                let mut surface = self.frame.surface(ink, segment.item);
                self.budget.spend(
                    cost::BRUSH + write_cost * hairline::straight(segment, brush, |step| surface.paint(step.pixel)),
                );
            }
        });
    }

    fn thin_curve(&mut self, path: Path<'_>) {
        let write_cost = self.frame.write_cost().div_ceil(2);
        let mut surface = self.frame.surface(self.brush.ink, path.first);
        self.budget
            .spend(cost::BRUSH + write_cost * hairline::curved(path, self.brush, |step| surface.paint(step.pixel)));
    }

    /// Each pixel keeps the highest coverage from any segment, and is blended once.
    fn filtered<F: Filter>(&mut self, path: Path<'_>) {
        let Self { brush, frame, scratch: Scratch { coverage, .. }, budget } = self;
        let view = path::view(brush);
        let write_cost = frame.write_cost();
        let has_no_joints = matches!(path.items, [Item { shape: Shape::Line(..), .. }]) && brush.dashes.is_none();
        coverage.prepare(frame.plane_length());
        let flattening_work = path.segments(brush, |segment| {
            if budget.is_spent() {
                return;
            }
            let Some(segment) = segment.cut_to(view) else { return };
            let Segment { from, to, item, .. } = segment;
            let full = if F::DIMS_DIAGONALS && !path.is_curve() { brush.brightness_at_slope(to - from) } else { 1.0 };
            let mut surface = frame.surface(brush.ink, item);
            let alpha = |fraction: f64| antialias::to_alpha(fraction * full);
            let pixels = if has_no_joints && let Some(mut cover) = surface.single_plane_cover() {
                F::weigh(
                    from,
                    to,
                    brush.clip,
                    #[inline(always)]
                    move |pixel, fraction| cover(pixel, alpha(fraction)),
                )
            } else if has_no_joints {
                F::weigh(
                    from,
                    to,
                    brush.clip,
                    #[inline(always)]
                    |pixel, fraction| surface.cover(pixel, alpha(fraction)),
                )
            } else {
                F::weigh(from, to, brush.clip, |pixel, fraction| {
                    let index = surface.index(pixel);
                    if segment.is_lit_at(pixel.centre(), brush) && coverage.raise(index, alpha(fraction)) {
                        surface.set_owner(index);
                    }
                })
            };
            budget.spend(
                cost::BRUSH
                    + pixels * (write_cost + if brush.dashes.is_some() { cost::DASHED_STEP } else { cost::BLEND }),
            );
        });
        budget.spend(flattening_work);
        let mut surface = frame.surface(brush.ink, path.first);
        coverage.drain(|index, fraction| surface.blend(index, fraction));
    }

    /// A sample is either in the stroke or not, so its pieces can be filled one at a time.
    fn stroke_by_sampling(&mut self, path: Path<'_>) {
        let brush = self.brush;
        let mut piece = std::mem::take(&mut self.scratch.piece);
        let flattening_work = wide::pieces(path, brush, &mut piece, |corners, item| {
            self.scratch.edges.start(brush.clip, fill::samples_across(brush.antialias));
            self.scratch.edges.add_contour(corners, self.budget);
            self.paint_samples(None, item);
            !self.budget.is_spent()
        });
        self.budget.spend(flattening_work);
        self.blend_samples(path.first);
        self.scratch.piece = piece;
    }

    /// Pieces overlap, so their areas cannot be added: the whole stroke is one shape.
    fn stroke_by_area(&mut self, path: Path<'_>) {
        let Self { brush, scratch: Scratch { edges, piece, .. }, budget, .. } = self;
        edges.start(brush.clip, 1);
        let flattening_work = wide::pieces(path, brush, piece, |corners, _| {
            edges.add_contour(corners, budget);
            !budget.is_spent()
        });
        budget.spend(flattening_work);
        self.blend_area(FillRule::NonZero, None, path.first);
        if self.frame.has_owners() && path.items.len() > 1 {
            self.assign_owners(path);
        }
    }

    /// Sets the owner of each pixel of a stroke to the item that it came from.
    fn assign_owners(&mut self, path: Path<'_>) {
        let Self { brush, frame, scratch: Scratch { edges, area, piece, .. }, budget } = self;
        wide::pieces(path, brush, piece, |corners, item| {
            edges.start(brush.clip, 1);
            edges.add_contour(corners, budget);
            let mut surface = frame.surface(brush.ink, item);
            let mut pixels = 0;
            area.scan(edges, FillRule::NonZero, budget, |y, columns, _| {
                pixels += count(&columns);
                columns.for_each(|x| surface.reassign_owner(surface.index(Pixel::new(x, y)), path.first));
            });
            budget.spend(pixels);
            !budget.is_spent()
        });
    }
}
