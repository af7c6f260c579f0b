//! What the figure of a trace shows, before it is laid out.

use super::corners::Corner;
use super::numbers::to_places;
use crate::base::geometry::{Point, Rect};
use crate::base::units::Pixel;
use crate::raster::{PixelStep, Region};

/// One or more diagrams, and the legend that they share.
#[derive(Default)]
pub struct Illustration {
    pub diagrams: Vec<Diagram>,
    /// An entry is left out if no diagram uses its style.
    pub legend: Vec<(Style, String)>,
    /// What the numbers in the pixels mean.
    pub label_meaning: &'static str,
}

/// In each list, later items are drawn on top.
#[derive(Default)]
pub struct Diagram {
    pub caption: String,
    pub axes: Axes,
    pub areas: Vec<(Rect, Style)>,
    pub pixels: Vec<PixelRun>,
    /// The clip window.
    pub window: Option<Rect>,
    pub polylines: Vec<(Vec<Point>, Style)>,
    /// Each with its name, which may be empty.
    pub points: Vec<(Point, String, Style)>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Axes {
    /// A grid of square pixels.
    #[default]
    Pixels,
    /// Two named axes with the same scale.
    Plane([&'static str; 2]),
    /// Two named axes, each with its own scale.
    Graph([&'static str; 2]),
    /// A graph against time. Several are drawn one below another, beside the first diagram.
    Signal([&'static str; 2]),
    /// For areas whose sizes matter, but whose coordinates mean nothing.
    Hidden,
}

/// A pixel, or several in a row.
pub struct PixelRun {
    pub region: Region,
    pub style: Style,
    /// A number about this pixel, and the pixel in which to write it.
    pub label: Option<(String, Pixel)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    Start,
    Chosen,
    Mirrored,
    /// A pixel that was lit before a seed fill.
    Boundary,
    /// A pixel of a student's answer that is not part of the shape.
    Wrong,
    /// A pixel with a value from 0 to 255.
    Shaded(u8),
    /// The line of the exact shape, or of the result.
    Exact,
    /// A thin line for what was there before.
    Faint,
    Window,
    /// The line of one of several objects.
    Series(usize),
    /// An area in a lighter shade of the same colour.
    SeriesArea(usize),
}

impl Illustration {
    pub fn new(diagrams: Vec<Diagram>, legend: &[(Style, &str)]) -> Self {
        let legend = legend.iter().map(|(style, name)| (*style, (*name).to_owned())).collect();
        Self { diagrams, legend, label_meaning: "" }
    }

    /// For pixels that an algorithm chooses step by step.
    pub fn of_steps(diagrams: Vec<Diagram>) -> Self {
        let legend = [
            (Style::Start, "start"),
            (Style::Chosen, "chosen pixel"),
            (Style::Mirrored, "mirrored"),
            (Style::Wrong, "different pixel in an answer"),
            (Style::Exact, "exact shape"),
        ];
        Self { label_meaning: "numbers: decision value p", ..Self::new(diagrams, &legend) }
    }
}

impl PixelRun {
    pub fn of(pixel: Pixel, style: Style) -> Self {
        Self { region: Region::spanning(pixel, pixel), style, label: None }
    }

    pub fn labelled(pixel: Pixel, style: Style, label: impl ToString) -> Self {
        Self { label: Some((label.to_string(), pixel)), ..Self::of(pixel, style) }
    }

    /// The first `shallow` steps go along x, and the rest along y. Each p is written in an unlit neighbour.
    pub fn of_steps(steps: &[PixelStep], shallow: usize) -> impl Iterator<Item = Self> {
        steps.iter().enumerate().map(move |(k, step)| {
            let beside = step.moved_by(Pixel::new(0, 1).transposed_if(k >= shallow)).pixel;
            let label = step.decision().map(|p| (to_places(p, 2), beside));
            Self { label, ..Self::of(step.pixel, if k == 0 { Style::Start } else { Style::Chosen }) }
        })
    }
}

impl Diagram {
    pub fn add_corners(&mut self, corners: &[Corner], style: Style) {
        self.points.extend(corners.iter().map(|corner| (corner.at.to_point(), corner.name.clone(), style)));
    }

    pub fn bounds(&self) -> Rect {
        let vertices = self.polylines.iter().flat_map(|(points, _)| points);
        let points = Rect::around(vertices.chain(self.points.iter().map(|(point, ..)| point)).copied());
        let areas = self.areas.iter().map(|(area, _)| *area).chain(self.window);
        let bounds = areas.chain(self.pixels.iter().map(|run| run.region.to_rect())).fold(points, Rect::union);
        if bounds.is_empty() { Rect::spanning(Point::ZERO, Point::ZERO) } else { bounds }
    }

    /// The bounding box in pixels.
    pub fn region(&self) -> Region {
        Region::under(self.bounds())
    }

    pub fn uses(&self, style: Style) -> bool {
        let is_shaded = |style| matches!(style, Style::Shaded(_));
        self.pixels.iter().any(|run| run.style == style || is_shaded(run.style) && is_shaded(style))
            || self.points.iter().any(|point| point.2 == style && matches!(style, Style::Series(_)))
            || self.areas.iter().any(|area| area.1 == style)
            || self.polylines.iter().any(|polyline| polyline.1 == style && !polyline.0.is_empty())
            || style == Style::Window && self.window.is_some()
    }
}

/// The polyline around a polygon.
pub fn closed(corners: &[Point]) -> Vec<Point> {
    corners.iter().chain(corners.first()).copied().collect()
}
