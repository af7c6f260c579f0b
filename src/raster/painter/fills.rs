//! Filled shapes, faces and seed fills.

use super::{Painter, Scratch};
use crate::base::geometry::{Curve, Point};
use crate::base::units::Pixel;
use crate::model::display_list::{Colour, Fill, SeedFill};
use crate::model::setup::Antialias;
use crate::raster::depth_plane::DepthPlane;
use crate::raster::fill::{self, FillRule};
use crate::raster::hairline::{self, SnappedEllipse};
use crate::raster::region::count;
use crate::raster::{Brush, Path, antialias, cost, path};

impl Painter<'_> {
    pub(super) fn fill(&mut self, path: Path<'_>) {
        let brush = self.brush;
        let pattern = fill::pattern(self.brush.fill);
        self.scratch.edges.start(brush.clip, fill::samples_across(brush.antialias));
        if brush.antialias == Antialias::None && path.is_curve() {
            return self.fill_aliased_ellipse(path, pattern);
        }
        self.scratch.edges.add_path(path, brush, self.budget);
        if matches!(brush.antialias, Antialias::None | Antialias::Supersample) {
            self.paint_samples(pattern, path.first);
            self.blend_samples(path.first);
        } else {
            self.blend_area(FillRule::EvenOdd, pattern, path.first);
        }
    }

    /// Paints the inside and the outline, so that a disc is as symmetric as its circle, and covers it.
    fn fill_aliased_ellipse(&mut self, path: Path<'_>, pattern: Option<Fill>) {
        let Self { scratch: Scratch { edges, .. }, budget, .. } = self;
        let brush = self.brush.undashed();
        match SnappedEllipse::of(path.shape(), &brush) {
            Some(ellipse) => {
                Curve::Conic(ellipse.fitted()).flatten(path::view(&brush), path::TOLERANCE, &mut |chord| {
                    edges.add(chord.from, chord.to, budget);
                })
            }
            None => edges.add_path(path, &brush, budget),
        }
        self.paint_samples(pattern, path.first);
        let mut surface = self.frame.surface(brush.ink, path.first);
        self.budget.spend(hairline::curved(path, &brush, |step| {
            if fill::shows(pattern, step.pixel) {
                surface.paint(step.pixel);
            }
        }));
    }

    /// Fills the edge table by the even-odd rule. Supersamples are blended later, by [`Self::blend_samples`].
    pub(super) fn paint_samples(&mut self, pattern: Option<Fill>, item: usize) {
        let Self { brush, frame, scratch: Scratch { edges, coverage, .. }, budget } = self;
        let supersampled = brush.antialias == Antialias::Supersample;
        if supersampled {
            coverage.prepare(frame.plane_length());
        }
        let layers = frame.layers();
        let mut work = 0;
        let mut surface = frame.surface(brush.ink, item);
        edges.spans(budget, |y, columns| {
            if !supersampled && pattern.is_none() {
                work += count(&columns) * layers / cost::SPAN_PIXELS;
                return surface.paint_span(y, columns);
            }
            work += count(&columns) * cost::BLEND;
            for sample in columns.map(|x| Pixel::new(x, y)) {
                let pixel = if supersampled { Pixel::new(sample.x / 2, sample.y / 2) } else { sample };
                let shows = fill::shows(pattern, pixel);
                if shows && supersampled {
                    coverage.add_sample(surface.index(pixel), sample);
                    surface.set_owner(surface.index(pixel));
                } else if shows {
                    surface.paint(pixel);
                }
            }
        });
        budget.spend(work);
    }

    pub(super) fn blend_samples(&mut self, item: usize) {
        let mut surface = self.frame.surface(self.brush.ink, item);
        self.scratch.coverage.drain(|index, samples| {
            surface.blend(index, antialias::to_alpha(f64::from(samples.count_ones()) / 4.0));
        });
    }

    /// Fills the edge table, giving each pixel the fraction of its square that is inside.
    pub(super) fn blend_area(&mut self, rule: FillRule, pattern: Option<Fill>, item: usize) {
        let Self { brush, frame, scratch: Scratch { edges, area, .. }, budget } = self;
        let layers = frame.layers();
        let mut work = 0;
        let mut surface = frame.surface(brush.ink, item);
        area.scan(edges, rule, budget, |y, columns, fraction| match antialias::to_alpha(fraction) {
            0 => {}
            255 if pattern.is_none() => {
                work += count(&columns) * layers / cost::SPAN_PIXELS;
                surface.paint_span(y, columns);
            }
            fraction => {
                work += count(&columns) * cost::BLEND;
                for pixel in columns.map(|x| Pixel::new(x, y)).filter(|pixel| fill::shows(pattern, *pixel)) {
                    surface.cover(pixel, fraction);
                }
            }
        });
        budget.spend(work);
    }

    pub(super) fn face(&mut self, path: Path<'_>, corners: impl Iterator<Item = (Point, f64)>, shade: f64) {
        let Self { brush, frame, scratch: Scratch { edges, solid, .. }, budget } = self;
        solid.clear();
        solid.extend(corners.map(|(corner, nearness)| brush.map.to_raster(corner).extend(nearness)));
        let plane = DepthPlane::through(solid);
        edges.start(brush.clip, 1);
        edges.add_path(path, brush, budget);
        let ink = brush.dimmed_ink(shade, frame.palette());
        let mut surface = frame.surface(ink, path.first);
        let mut pixels = 0;
        edges.spans(budget, |y, columns| {
            pixels += count(&columns);
            for pixel in columns.map(|x| Pixel::new(x, y)) {
                surface.paint_if_nearest(pixel, plane.nearness_at(pixel));
            }
        });
        budget.spend(pixels * cost::DEPTH_TEST);
    }

    pub(super) fn seed_fill(&mut self, seed: Point, kind: SeedFill, item: usize) {
        let Self { brush, frame, scratch: Scratch { flood, .. }, budget } = self;
        let Brush { ink, clip, .. } = **brush;
        let seed = Pixel::nearest(brush.map.to_raster(seed));
        let under_seed = frame.value(seed);
        let boundary = kind.boundary.map(|colour| frame.palette().ink(Colour::levels_on(Some(colour), brush.tube).0));
        let is_open = |pixel| match frame.value(pixel) {
            value if kind.to_boundary => value != Some(ink) && value != boundary,
            value => value == under_seed,
        };
        budget.spend(flood.spread(seed, clip, kind.diagonals, is_open));
        let pattern = fill::pattern(brush.fill);
        let mut surface = frame.surface(ink, item);
        flood.drain(|pixel| {
            if fill::shows(pattern, pixel) {
                surface.paint(pixel);
            }
        });
    }
}
