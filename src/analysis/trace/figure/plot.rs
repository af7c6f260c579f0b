//! Draws one diagram with its grid and axes. All sizes are in output pixels.

use super::axes::{MIN_GRID_CELL_SIZE, Scale};
use super::elements::{Anchor, Element};
use super::palette::{MUTED_COLOUR, TEXT_COLOUR, colour_of, line_width};
use crate::analysis::trace::diagram::{Axes, Diagram, Style, closed};
use crate::base::geometry::clipping::clip_chord;
use crate::base::geometry::{Chord, Mapping, Point, Rect, Vector};
use crate::model::image::{Font, Rgb};

const GRID_COLOUR: Rgb = 0xd8dee4;
const ZERO_LINE_COLOUR: Rgb = 0xa0aab4;
/// The names of more points than this would overlap.
const MAX_POINTS: usize = 52;

pub struct Plot {
    axes: Axes,
    scale: Scale,
    /// From the diagram to the figure.
    mapping: Mapping,
    frame: Rect,
    font: Font,
}

impl Plot {
    /// `top_left` includes the labels of the axes, and `max_size` does not.
    pub fn new(diagram: &Diagram, top_left: Point, max_size: Vector) -> Self {
        let font = Font::of_height(20);
        let scale = Scale::new(diagram, max_size, font);
        let min = top_left + Point::new(widest(&scale.ticks[1], font) + 36.0, 0.0);
        let frame = Rect { min, max: min + scale.size };
        let mapping = Mapping::between([scale.range.min, scale.range.max], [frame.corners()[3], frame.corners()[1]]);
        Self { axes: diagram.axes, scale, mapping, frame, font }
    }

    /// The same plot, moved sideways so that its frame starts at `left`.
    pub fn with_left(mut self, left: f64) -> Self {
        let shift = Vector::new(left - self.left(), 0.0);
        self.mapping.shift += shift;
        self.frame = Rect { min: self.frame.min + shift, max: self.frame.max + shift };
        self
    }

    pub fn left(&self) -> f64 {
        self.frame.min.x
    }

    /// The bottom right corner, including the labels.
    pub fn corner(&self) -> Point {
        self.frame.max + Point::new((widest(&self.scale.ticks[0], self.font) / 2.0).round(), 56.0)
    }

    /// Returns whether the labels of the pixels were drawn.
    pub fn draw(&self, diagram: &Diagram, elements: &mut Vec<Element>) -> bool {
        let pixels = diagram.pixels.iter().map(|run| {
            let block = self.mapping.apply_to_rect(run.region.to_rect().grown(0.5));
            (block.grown((2.0 - self.cell_size() / 2.0).max(0.0)), run.style)
        });
        let areas = diagram.areas.iter().map(|(area, style)| (self.mapping.apply_to_rect(*area), *style));
        let rectangles = areas.chain(pixels).map(|(rect, style)| Element::Rectangle(rect, colour_of(style)));
        if self.has_cell_grid() {
            elements.extend(rectangles);
            self.draw_axes(elements);
        } else {
            self.draw_axes(elements);
            elements.extend(rectangles);
        }
        let path = |points: &[Point], width, style| Element::Path {
            points: points.iter().map(|point| self.mapping.apply(*point)).collect(),
            width,
            colour: colour_of(style),
        };
        let hides_pixels = self.axes == Axes::Pixels && !self.has_cell_grid();
        let window = diagram.window.map(|window| (closed(&window.corners()), Style::Window));
        for (points, style) in window.iter().chain(&diagram.polylines) {
            let width = if hides_pixels && *style == Style::Exact { 1.0 } else { line_width(*style).unwrap_or(1.0) };
            elements.push(path(points, width, *style));
        }
        if diagram.points.len() <= MAX_POINTS {
            elements.extend(diagram.points.iter().map(|(point, _, style)| path(&[*point; 2], 9.0, *style)));
            for (point, name, _) in diagram.points.iter().filter(|(_, name, _)| !name.is_empty()) {
                elements.push(self.place_name(*point, name, diagram, elements));
            }
        }
        self.draw_labels(diagram, elements)
    }

    fn cell_size(&self) -> f64 {
        self.mapping.scale.x
    }

    fn has_cell_grid(&self) -> bool {
        self.axes == Axes::Pixels && self.cell_size() >= MIN_GRID_CELL_SIZE - 1e-6
    }

    fn draw_axes(&self, elements: &mut Vec<Element>) {
        let [x_name, y_name] = match self.axes {
            Axes::Pixels => ["x", "y"],
            Axes::Plane(names) | Axes::Graph(names) | Axes::Signal(names) => names,
            Axes::Hidden => return,
        };
        let Rect { min, max } = self.frame;
        let range = self.scale.range;
        for (axis, ticks) in self.scale.ticks.iter().enumerate() {
            let position = |value: f64| self.mapping.apply(Point::splat(value))[axis];
            let grid_lines: Vec<f64> = if self.has_cell_grid() {
                (1..range.size()[axis] as u32).map(|cell| range.min[axis] + f64::from(cell)).collect()
            } else {
                ticks.iter().map(|(value, _)| *value).collect()
            };
            for value in grid_lines {
                let mut line = self.frame;
                line.min[axis] = position(value).round();
                line.max[axis] = position(value).round() + 1.0;
                elements.push(Element::Rectangle(line, if value == 0.0 { ZERO_LINE_COLOUR } else { GRID_COLOUR }));
            }
            for (value, label) in ticks {
                let (foot, outward, anchor) = match position(*value) {
                    x if axis == 0 => (Point::new(x, max.y), Vector::new(0.0, 18.0), Anchor::Middle),
                    y => (Point::new(min.x, y), Vector::new(-10.0, 0.0), Anchor::Right),
                };
                let points = vec![foot, foot + outward.normalize() * 5.0];
                elements.push(Element::Path { points, width: 1.5, colour: MUTED_COLOUR });
                elements.push(Element::text(foot + outward, anchor, label, self.font, MUTED_COLOUR));
            }
        }
        elements.push(Element::Path { points: closed(&self.frame.corners()), width: 1.5, colour: MUTED_COLOUR });
        let middle = self.frame.centre();
        let bold = Font::of_height(24).bold();
        let left = min.x - widest(&self.scale.ticks[1], self.font) - 30.0;
        elements.push(Element::text(Point::new(middle.x, max.y + 44.0), Anchor::Middle, x_name, bold, TEXT_COLOUR));
        elements.push(Element::text(Point::new(left, middle.y), Anchor::Middle, y_name, bold, TEXT_COLOUR));
    }

    /// Places a point's name beside it, on the side that overlaps the fewest lines and other names.
    /// A place that is nearer to another point counts as an overlap.
    fn place_name(&self, point: Point, name: &str, diagram: &Diagram, earlier: &[Element]) -> Element {
        let point = self.mapping.apply(point);
        let font = Font::of_height(24).bold();
        let half_size = |text: &str, font: Font| Vector::new(font.width_of(text).into(), font.height().into()) / 2.0;
        let half = half_size(name, font);
        let allowed = Rect { min: self.frame.min + half, max: self.frame.max - half }.grown(-4.0);
        let overlaps = |centre: &Point| {
            let own = Rect::spanning(*centre - half, *centre + half).grown(2.0);
            let overlap = |element: &Element| match element {
                Element::Text { at, text, font, anchor: Anchor::Middle, .. } => {
                    let half = half_size(text, *font);
                    9 * usize::from(own.intersects(Rect::spanning(*at - half, *at + half)))
                }
                Element::Path { points, .. } => {
                    let crosses = |side: &&[Point]| clip_chord(Chord::straight(side[0], side[1]), own).is_some();
                    points.windows(2).filter(crosses).count()
                }
                Element::Text { .. } | Element::Rectangle(..) => 0,
            };
            let distance = |point: Point| own.nearest(point).distance(point);
            let mut others = diagram.points.iter().map(|(other, ..)| self.mapping.apply(*other));
            let is_misleading = others.any(|other| distance(other) + 1.0 < distance(point));
            let is_far = distance(point) > f64::from(font.height());
            earlier.iter().map(overlap).sum::<usize>() + 9 * usize::from(is_misleading) + 3 * usize::from(is_far)
        };
        let directions = [(0, -1), (0, 1), (-1, 0), (1, 0), (-1, -1), (1, 1), (1, -1), (-1, 1), (0, -3), (0, 3)];
        let candidates =
            directions.map(|(x, y)| allowed.nearest(point + Vector::new(x.into(), y.into()) * (half + 7.0)));
        let best = candidates.into_iter().min_by_key(overlaps).unwrap_or(point);
        Element::text(best, Anchor::Middle, name, font, TEXT_COLOUR)
    }

    /// Draws the labels of the pixels in the largest font that fits a cell. If one does not fit, none is drawn.
    fn draw_labels(&self, diagram: &Diagram, elements: &mut Vec<Element>) -> bool {
        let labels = || diagram.pixels.iter().filter_map(|run| run.label.as_ref());
        let fits =
            |font: &Font| labels().all(|(label, _)| f64::from(font.width_of(label).max(20)) + 2.0 <= self.cell_size());
        let Some(font) = [24, 20, 16].map(|height| Font::of_height(height).bold()).into_iter().find(fits) else {
            return false;
        };
        for (label, pixel) in labels() {
            elements.push(Element::text(self.mapping.apply(pixel.centre()), Anchor::Middle, label, font, TEXT_COLOUR));
        }
        labels().next().is_some()
    }
}

fn widest(ticks: &[(f64, String)], font: Font) -> f64 {
    ticks.iter().map(|(_, label)| f64::from(font.width_of(label))).fold(0.0, f64::max)
}
