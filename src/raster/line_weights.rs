//! The weights of one anti-aliased line before they are stored, for `trace`. It runs the filters that draw.

use std::collections::BTreeMap;

use super::antialias::{Filter, Gaussian, GuptaSproull, Wu, to_alpha};
use super::fill::{self, AreaCoverage, EdgeTable, FillRule};
use super::palette::Palette;
use super::{Brush, Path, size_checks, wide};
use crate::base::diagnostic::{Diagnostic, Result, Span};
use crate::base::geometry::Point;
use crate::base::limits::{self, Budget};
use crate::base::units::{Pixel, Size};
use crate::base::wording::grouped;
use crate::model::display_list::{Item, Pen, Shape};
use crate::model::setup::{Antialias, Setup};

/// In pixels. No filter reaches this far from a line.
const MARGIN: f64 = 4.0;

pub struct WeightedPixel {
    pub pixel: Pixel,
    /// From 0 to 1.
    pub weight: f64,
    /// What an empty 8-bit frame buffer stores.
    pub value: u8,
}

/// The pixels that get any light, sorted by x and then by y.
pub fn line_weights(method: Antialias, from: Point, to: Point) -> Result<Vec<WeightedPixel>> {
    size_checks::check_coordinates(&[from, to])?;
    if (to - from).abs().max_element() > f64::from(limits::MAX_SIDE) {
        let message = format!("an anti-aliased line can be at most {} pixels across", grouped(limits::MAX_SIDE.into()));
        return Err(Diagnostic::error(message).hint("use smaller numbers"));
    }
    // The filters work inside a frame buffer, so the line is moved into one by a whole number of pixels.
    let origin = from.min(to).floor() - MARGIN;
    let (from, to) = (from - origin, to - origin);
    let size = from.max(to) + MARGIN + 1.0;
    let size = Size::new(size.x as u32, size.y as u32);
    let setup = Setup { screen: size, raster: size, ..Setup::default() };
    let brush = Brush::new(&Pen::default(), &setup, &Palette::new(&setup));
    let mut weights = BTreeMap::new();
    let add = |pixel: Pixel, weight: f64| *weights.entry(pixel).or_insert(0.0) += weight;
    match method {
        Antialias::GuptaSproull => drop(GuptaSproull::weigh(from, to, brush.clip, add)),
        Antialias::Gaussian => drop(Gaussian::weigh(from, to, brush.clip, add)),
        Antialias::Wu => drop(Wu::weigh(from, to, brush.clip, add)),
        Antialias::None | Antialias::Area | Antialias::Supersample => {
            coverage(method, Shape::Line(from, to), &brush, add)
        }
    }
    let entry = |(pixel, weight): (Pixel, f64)| WeightedPixel {
        pixel: Pixel::nearest(pixel.centre() + origin),
        weight,
        value: to_alpha(weight),
    };
    Ok(weights.into_iter().map(entry).filter(|entry| entry.value > 0).collect())
}

/// Reports the covered parts of each pixel, which add up to its coverage.
fn coverage(method: Antialias, shape: Shape, brush: &Brush, mut add: impl FnMut(Pixel, f64)) {
    let items = [Item { shape, pen: 0, span: Span::default(), is_relative: false }];
    let mut edges = EdgeTable::default();
    let mut budget = Budget::new(u64::MAX);
    let samples = fill::samples_across(method);
    edges.start(brush.clip, samples);
    wide::pieces(Path::starting(&items, 0..1), brush, &mut Vec::new(), |corners, _| {
        edges.add_contour(corners, &mut budget);
        true
    });
    if method == Antialias::Area {
        AreaCoverage::default().scan(&mut edges, FillRule::NonZero, &mut budget, |y, columns, fraction| {
            if to_alpha(fraction) > 0 {
                columns.for_each(|x| add(Pixel::new(x, y), fraction));
            }
        });
    } else {
        let weight = 1.0 / (samples * samples) as f64;
        edges.spans(&mut budget, |y, columns| columns.for_each(|x| add(Pixel::new(x / samples, y / samples), weight)));
    }
}
