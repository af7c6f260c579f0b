//! Circles, axis-aligned ellipses and their arcs, snapped to the pixel grid.

use std::f64::consts::{FRAC_1_SQRT_2, SQRT_2};

use crate::base::geometry::{Conic, Curve, Point, Vector, direction};
use crate::base::units::{self, Pixel};
use crate::model::display_list::Shape;
use crate::raster::brush::Brush;
use crate::raster::{PixelStep, cost, round};

/// The size of the table of arc lengths that is used for dashes.
const PIECES: usize = 64;

/// A conic with a pixel for its centre and whole numbers for its radii.
pub struct SnappedEllipse {
    pub centre: Pixel,
    pub radii: [i64; 2],
    /// In pixels, with the radii as they were before rounding.
    conic: Conic,
}

impl SnappedEllipse {
    /// `None` for a shape that the circle and ellipse algorithms cannot draw.
    #[inline]
    pub fn of(shape: &Shape, brush: &Brush) -> Option<Self> {
        let Shape::Curve(curve) = shape else { return None };
        let Curve::Conic(conic) = curve.mapped(|at| brush.map.to_raster(at), |vector| vector * brush.map.scale())
        else {
            return None;
        };
        // The small offset stops a radius that ends in .5 from rounding differently after a rotation.
        let [rx, ry] = conic.axis_aligned_radii()?.to_array().map(|radius| units::round(radius + 1e-9));
        // On a very thin ellipse, a pixel's direction from the centre does not give its position along the curve.
        let needs_angles = !conic.is_whole() || brush.dashes.is_some();
        let is_suitable = rx.max(ry) <= round::MAX_RADIUS && (rx == ry || rx.min(ry) >= 2 || !needs_angles);
        is_suitable.then(|| Self { centre: Pixel::nearest(conic.centre), radii: [rx, ry], conic })
    }

    pub fn is_circle(&self) -> bool {
        self.radii[0] == self.radii[1]
    }

    pub fn is_whole(&self) -> bool {
        self.conic.is_whole()
    }

    /// The curve that the pixels follow.
    pub fn fitted(&self) -> Conic {
        let radii = Vector::from(self.radii.map(|radius| radius as f64));
        let stretch = radii / self.conic.extent().max(Vector::splat(f64::MIN_POSITIVE));
        Conic { centre: self.centre.centre(), u: self.conic.u * stretch, v: self.conic.v * stretch, ..self.conic }
    }

    /// Reports the pixels that the brush lights. Returns the work done.
    #[inline]
    pub fn walk(&self, brush: &Brush, mut plot: impl FnMut(PixelStep)) -> u64 {
        if self.is_whole() && brush.dashes.is_none() {
            return cost::MIRRORED_PIXEL * self.walk_whole(brush, plot);
        }
        let conic = self.fitted();
        let ends = [conic.start, conic.start + conic.sweep].map(|degrees| conic.at_angle(degrees));
        let lengths = brush.dashes.map(|_| self.lengths(brush));
        let is_lit = |at: Point| {
            let is_near = |end: usize| at.distance(ends[end]) <= FRAC_1_SQRT_2;
            let fraction = match conic.degrees_from_start(at - conic.centre) {
                _ if is_near(0) => 0.0,
                degrees if degrees < conic.sweep => degrees / conic.sweep,
                _ if is_near(1) => 1.0,
                _ => return false,
            };
            lengths.as_ref().is_none_or(|lengths| brush.is_lit(length_at(lengths, fraction), SQRT_2))
        };
        let mut plot_lit = |step: PixelStep| {
            if is_lit(step.pixel.centre()) {
                plot(step);
            }
        };
        cost::ANGLE * (PIECES as u64 + self.walk_whole(brush, &mut plot_lit as &mut dyn FnMut(PixelStep)))
    }

    /// Returns how many pixels it considered.
    #[inline]
    fn walk_whole(&self, brush: &Brush, plot: impl FnMut(PixelStep)) -> u64 {
        if self.is_circle() {
            8 * round::walk_circle(brush.circle, self.centre, self.radii[0], brush.clip, plot)
        } else {
            4 * round::walk_ellipse(self.centre, self.radii, brush.clip, plot)
        }
    }

    /// The arc length from the start to the end of each equal part of the sweep, in the units of the dashes.
    fn lengths(&self, brush: &Brush) -> [f64; PIECES + 1] {
        let Conic { u, v, start, sweep, .. } = self.conic;
        let degrees = sweep / PIECES as f64;
        let mut lengths = [0.0; PIECES + 1];
        for piece in 0..PIECES {
            let unit = direction(start + degrees * (piece as f64 + 0.5));
            let speed = ((v * unit.x - u * unit.y) / brush.map.scale()).length();
            lengths[piece + 1] = lengths[piece] + brush.dash_length(speed * degrees.to_radians());
        }
        lengths
    }
}

fn length_at(lengths: &[f64; PIECES + 1], fraction: f64) -> f64 {
    let place = fraction * PIECES as f64;
    let piece = (place as usize).min(PIECES - 1);
    lengths[piece] + (lengths[piece + 1] - lengths[piece]) * (place - piece as f64)
}
