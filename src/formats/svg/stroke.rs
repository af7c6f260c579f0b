//! The centre line of a stroke: its dashes, and the dots that its caps make.

use std::sync::Arc;

use glam::DAffine2;
use usvg::tiny_skia_path;
use usvg::{LineCap, Stroke};

use super::path::{self, subpaths};
use crate::base::geometry::{Point, Rect};
use crate::model::display_list::{Cap, DashPattern, Ink, Medium, Pen, Shape, Style};

/// For the whole file. A path that needs more gets the nearest of the displays' line styles.
const MAX_DASHES: f64 = 500_000.0;
/// A capped subpath is a dot if it is no larger than this fraction of its width, and of the page.
const DOT_PER_WIDTH: f64 = 0.25;
const DOT_PER_PAGE: f64 = 1.0 / 400.0;
/// Dashes follow a curve to within about this fraction of its size.
const DASH_TOLERANCE: f32 = 1e-4;

pub struct Stroker {
    /// The longer side, in the file's own units.
    page_size: f64,
    dashes_left: f64,
}

impl Stroker {
    pub fn new(page: Rect) -> Self {
        Self { page_size: page.size().max_element(), dashes_left: MAX_DASHES }
    }

    /// What to draw, and with which pens. `place` is `transform` with rounding.
    pub fn strokes(
        &mut self,
        data: &tiny_skia_path::Path,
        stroke: &Stroke,
        pen_number: Option<u16>,
        transform: DAffine2,
        place: impl Fn(Point) -> Point + Copy,
    ) -> Vec<(Vec<Shape>, Pen)> {
        let has_caps = stroke.linecap() != LineCap::Butt;
        let width = f64::from(stroke.width().get()) * transform.matrix2.determinant().abs().sqrt();
        let dot_size = if has_caps { (DOT_PER_WIDTH * width).min(DOT_PER_PAGE * self.page_size) } else { 0.0 };
        let centre_line = |data: &tiny_skia_path::Path| -> Vec<Vec<Shape>> {
            subpaths(data, false, place).into_iter().map(|subpath| dot_if_within(subpath, dot_size)).collect()
        };
        let whole = centre_line(data);
        let pen = stroke_pen(stroke, pen_number, transform);
        let Some(pattern) = stroke.to_tiny_skia().dash else { return vec![(whole.concat(), pen)] };
        let count = most_dashes(data, stroke.dasharray().unwrap_or_default());
        if count > self.dashes_left
            || stroke.dasharray().unwrap_or_default().iter().skip(1).step_by(2).all(|gap| *gap == 0.0)
        {
            return vec![(whole.concat(), pen)];
        }
        self.dashes_left -= count;
        let size = Rect::around(data.points().iter().map(|point| Point::new(point.x.into(), point.y.into()))).size();
        let resolution = 0.5 / (DASH_TOLERANCE * size.max_element() as f32);
        let mut dashes = data.dash(&pattern, resolution).map(|dashed| centre_line(&dashed)).unwrap_or_default();
        dashes.retain(|dash| has_caps || !matches!(dash[..], [Shape::Dot(..)]));
        let solid = path::pen(stroke.paint(), pen_number, None);
        // A plotter's line type repeats, and has no offset.
        if dashes.len() <= whole.len() || stroke.dashoffset() != 0.0 || pen.style == Style::Solid {
            return vec![(dashes.concat(), solid)];
        }
        vec![(dashes.concat(), for_medium(solid, Medium::Screen)), (whole.concat(), for_medium(pen, Medium::Paper))]
    }
}

fn for_medium(pen: Pen, medium: Medium) -> Pen {
    Pen { ink: pen.ink.as_ref().map(|ink| Arc::new(Ink { medium, ..Ink::clone(ink) })), ..pen }
}

/// The beam would cross so short a stroke too fast to leave any light.
fn dot_if_within(subpath: Vec<Shape>, size: f64) -> Vec<Shape> {
    if size == 0.0 {
        return subpath;
    }
    let bounds = subpath.iter().fold(Rect::EMPTY, |bounds, shape| bounds.union(shape.bounds()));
    if !bounds.is_empty() && bounds.size().length() <= size { vec![Shape::Dot(bounds.centre(), None)] } else { subpath }
}

/// An upper bound. No path is longer than its control polygon, and closing its subpaths at most doubles that.
fn most_dashes(data: &tiny_skia_path::Path, lengths: &[f32]) -> f64 {
    let length: f64 = data.points().windows(2).map(|side| f64::from(side[0].distance(side[1]))).sum();
    let period: f64 = lengths.iter().copied().map(f64::from).sum();
    let starts = data.segments().filter(|segment| matches!(segment, tiny_skia_path::PathSegment::MoveTo(_))).count();
    (2.0 * length / period + starts as f64) * lengths.len() as f64 / 2.0
}

fn stroke_pen(stroke: &Stroke, pen_number: Option<u16>, transform: DAffine2) -> Pen {
    let style = nearest_style(stroke);
    let scale = transform.matrix2.determinant().abs().sqrt();
    let lengths = if style == Style::Solid { None } else { stroke.dasharray() };
    let dashes = lengths.map(|lengths| DashPattern {
        lengths: lengths.iter().map(|length| f64::from(*length) * scale).collect(),
        offset: f64::from(stroke.dashoffset()) * scale,
        cap: match stroke.linecap() {
            LineCap::Butt => Cap::Butt,
            LineCap::Round => Cap::Round,
            LineCap::Square => Cap::Square,
        },
        line_type: None,
    });
    Pen { style, ..path::pen(stroke.paint(), pen_number, dashes) }
}

fn nearest_style(stroke: &Stroke) -> Style {
    match *stroke.dasharray().unwrap_or_default() {
        [first, _, second, ..] if first != second => Style::DashDot,
        [mark, gap, ..] if gap > 0.0 && (mark <= stroke.width().get() || mark <= gap / 2.0) => Style::Dotted,
        [_, gap, ..] if gap > 0.0 => Style::Dashed,
        _ => Style::Solid,
    }
}
