//! Draws a trace as a figure for a slide. The layout is a list of elements, which PNG and SVG share.

mod axes;
mod elements;
mod palette;
mod plot;
mod svg;

use self::elements::{Anchor, Element};
use self::palette::{BACKGROUND, MUTED_COLOUR, TEXT_COLOUR, colour_of, line_width};
use self::plot::Plot;
use super::diagram::{Axes, Diagram, Illustration, Style};
use super::worked_answer::Trace;
use crate::base::geometry::{Point, Rect, Vector};
use crate::base::units::Size;
use crate::model::image::{Font, Image};

// All sizes here are in output pixels.
const MARGIN: f64 = 32.0;
const SINGLE_PLOT_SIZE: Vector = Vector::new(1100.0, 840.0);
/// When there are several plots, two in each row.
const SHARED_PLOT_SIZE: Vector = Vector::new(560.0, 440.0);
/// A picture, and the signals beside it. The last of those is only on or off.
const PICTURE_SIZE: Vector = Vector::new(640.0, 652.0);
const SIGNAL_SIZE: Vector = Vector::new(800.0, 190.0);
const SWITCH_SIZE: Vector = Vector::new(800.0, 80.0);
const GAP: f64 = 16.0;
const MAX_TITLE_WIDTH: i32 = 1900;
const MIN_LEGEND_WIDTH: f64 = 760.0;
const MAX_LEGEND_ENTRIES: usize = 16;
const LINE_HEIGHT: f64 = 32.0;

pub struct Figure {
    size: Size,
    elements: Vec<Element>,
}

impl Figure {
    pub fn of(Trace { title, illustration, .. }: &Trace) -> Self {
        let title_font = Font::of_height(32).bold();
        let title = title_font.shortened(title, MAX_TITLE_WIDTH);
        let mut page = Page {
            elements: vec![Element::text(Point::new(MARGIN, 44.0), Anchor::Left, &title, title_font, TEXT_COLOUR)],
            corner: Point::new(MARGIN + f64::from(title_font.width_of(&title)), 64.0),
            has_labels: false,
        };
        match illustration.diagrams.split_first() {
            Some((first, signals)) if signals.iter().any(|diagram| matches!(diagram.axes, Axes::Signal(_))) => {
                page.draw_with_signals(first, signals);
            }
            _ => page.draw_in_rows(&illustration.diagrams),
        }
        let Page { mut elements, corner, has_labels } = page;
        let end = draw_legend(illustration, has_labels, corner, &mut elements).max(corner) + MARGIN;
        Self { size: Size::new(end.x as u32, end.y as u32), elements }
    }

    pub fn to_image(&self) -> Image {
        let mut image = Image::filled(self.size, BACKGROUND);
        self.elements.iter().for_each(|element| element.paint(&mut image.canvas()));
        image
    }

    pub fn to_svg(&self) -> String {
        svg::document(self.size, &self.elements)
    }
}

/// What has been drawn of a figure.
struct Page {
    elements: Vec<Element>,
    /// The bottom right.
    corner: Point,
    has_labels: bool,
}

impl Page {
    fn draw_in_rows(&mut self, diagrams: &[Diagram]) {
        let max_size = if diagrams.len() > 1 { SHARED_PLOT_SIZE } else { SINGLE_PLOT_SIZE };
        for row in diagrams.chunks(2) {
            let mut top_left = Point::new(MARGIN, self.corner.y + GAP);
            for diagram in row {
                top_left.x = self.draw(diagram, &plot_at(diagram, top_left, max_size), top_left.y) + MARGIN;
            }
        }
    }

    /// The signals' frames start one below another, so that they share their times.
    fn draw_with_signals(&mut self, picture: &Diagram, signals: &[Diagram]) {
        let mut top_left = Point::new(MARGIN, self.corner.y + GAP);
        top_left.x = self.draw(picture, &plot_at(picture, top_left, PICTURE_SIZE), top_left.y) + MARGIN;
        let left = signals.iter().map(|signal| plot_at(signal, top_left, SIGNAL_SIZE).left()).fold(0.0, f64::max);
        for (index, signal) in signals.iter().enumerate() {
            let size = if index + 1 == signals.len() { SWITCH_SIZE } else { SIGNAL_SIZE };
            let plot = plot_at(signal, top_left, size).with_left(left);
            self.draw(signal, &plot, top_left.y);
            top_left.y = plot.corner().y;
        }
    }

    /// Draws a plot, with its caption at `top`. Returns where it ends on the right.
    fn draw(&mut self, diagram: &Diagram, plot: &Plot, top: f64) -> f64 {
        let font = Font::of_height(24).bold();
        let start = Point::new(plot.left(), top + 16.0);
        if !diagram.caption.is_empty() {
            self.elements.push(Element::text(start, Anchor::Left, &diagram.caption, font, TEXT_COLOUR));
        }
        self.has_labels |= plot.draw(diagram, &mut self.elements);
        let right = plot.corner().x.max(start.x + f64::from(font.width_of(&diagram.caption)));
        self.corner = self.corner.max(Point::new(right, plot.corner().y));
        right
    }
}

/// `top_left` includes the caption.
fn plot_at(diagram: &Diagram, top_left: Point, max_size: Vector) -> Plot {
    let caption_height = if diagram.caption.is_empty() { 0.0 } else { 40.0 };
    Plot::new(diagram, top_left + Vector::new(0.0, caption_height), max_size)
}

/// Draws the legend below `corner`, the bottom right of the plots. Returns the bottom right of the legend.
fn draw_legend(illustration: &Illustration, has_labels: bool, corner: Point, elements: &mut Vec<Element>) -> Point {
    let font = Font::of_height(20);
    let is_used = |style: Style| illustration.diagrams.iter().any(|diagram| diagram.uses(style));
    let used = illustration.legend.iter().filter(|(style, _)| is_used(*style)).take(MAX_LEGEND_ENTRIES);
    let entries = used.map(|(style, name)| (Some(*style), name.as_str()));
    let mut at = Point::new(MARGIN, corner.y + LINE_HEIGHT);
    let mut right = 0.0_f64;
    for (style, name) in entries.chain(has_labels.then_some((None, illustration.label_meaning))) {
        let indent = if style.is_some() { 28.0 } else { 0.0 };
        let width = indent + f64::from(font.width_of(name));
        if at.x > MARGIN && at.x + width > corner.x.max(MIN_LEGEND_WIDTH) {
            at = Point::new(MARGIN, at.y + LINE_HEIGHT);
        }
        if let Some(style) = style {
            let half_height = line_width(style).map_or(10.0, |width| (width / 2.0).max(1.0));
            let swatch = Rect::spanning(at - Vector::new(0.0, half_height), at + Vector::new(20.0, half_height));
            elements.push(Element::Rectangle(swatch, colour_of(style)));
        }
        elements.push(Element::text(at + Vector::new(indent, 0.0), Anchor::Left, name, font, MUTED_COLOUR));
        right = right.max(at.x + width);
        at.x += width + 28.0;
    }
    Point::new(right, at.y)
}
