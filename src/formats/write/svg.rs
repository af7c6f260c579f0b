//! Writes SVG for printing, plotting and cutting: outlines with no background, in one layer for each pen.

use std::collections::BTreeMap;
use std::io::{self, Write};

use quick_xml::events::{BytesEnd, BytesStart, Event};

use super::pen_table::{PlotterPen, is_own_ink};
use super::{Export, OutputFormat, PenTable, Placement, RotatedEllipse, decimal_places, join_numbers};
use crate::base::geometry::{Conic, Curve, Mapping, Point, Rect, Vector};
use crate::base::wording::decimal;
use crate::formats::hpgl::{DEFAULT_PLOT_AREA, UNITS_PER_MILLIMETRE};
use crate::model::display_list::{Colour, Dashes, Pen, Shape};

/// The default line width, in hairlines.
const DEFAULT_WIDTH: f64 = 1.5;
/// The minimum size of the page in CSS pixels, so that a very small screen is still visible.
const MIN_PAGE_SIZE: f64 = 512.0;
const ANGLE_PLACES: usize = 4;

type Attributes = Vec<(&'static str, String)>;

pub fn write(export: &Export<'_>, out: &mut impl Write) -> io::Result<()> {
    let Page { to_page, view_box, size } = Page::of(export);
    let precision = export.hairline() * to_page.scale.x / 1e3;
    let xml = quick_xml::Writer::new_with_indent(&mut *out, b' ', 0);
    let mut file =
        Writer { xml, to_page, places: decimal_places(precision), join_tolerance: precision / 1e3, path: None };
    let mut root: Attributes = vec![
        ("xmlns", "http://www.w3.org/2000/svg".into()),
        ("xmlns:inkscape", "http://www.inkscape.org/namespaces/inkscape".into()),
    ];
    if let Some((size, unit)) = size {
        root.extend([("width", decimal(size.x, 3) + unit), ("height", decimal(size.y, 3) + unit)]);
    }
    root.extend([
        ("viewBox", file.points(&[view_box.min, view_box.size()])),
        ("fill", "none".into()),
        ("stroke-linecap", "round".into()),
        ("stroke-linejoin", "round".into()),
    ]);
    file.start("svg", &root)?;
    let table = PenTable::new(export, OutputFormat::Svg);
    let mut layers: BTreeMap<u32, Vec<(Shape, &Pen)>> = BTreeMap::new();
    for (shape, pen, _) in export.visible_shapes() {
        layers.entry(table.get(pen).number).or_default().push((shape, pen));
    }
    for shapes in layers.values() {
        file.layer(table.get(shapes[0].1), shapes, export)?;
    }
    file.end("svg")?;
    writeln!(out)
}

fn tag<'a>(name: &'a str, attributes: &'a [(&str, String)]) -> BytesStart<'a> {
    BytesStart::new(name).with_attributes(attributes.iter().map(|(name, value)| (*name, value.as_str())))
}

struct Page {
    /// From screen units to the units of the `viewBox`, whose y axis points down.
    to_page: Mapping,
    view_box: Rect,
    /// The width and the height, and their unit.
    size: Option<(Vector, &'static str)>,
}

impl Page {
    fn of(export: &Export<'_>) -> Self {
        let flipped =
            |page: Rect| Mapping { scale: Vector::new(1.0, -1.0), shift: Vector::Y * (page.min.y + page.max.y) };
        if let Some(Placement { to_paper, size }) = export.placement {
            let view_box = Rect::spanning(Point::ZERO, size / UNITS_PER_MILLIMETRE);
            let to_millimetres = Mapping { scale: Vector::splat(UNITS_PER_MILLIMETRE.recip()), shift: Vector::ZERO };
            return Self {
                to_page: to_paper.then(to_millimetres).then(flipped(view_box)),
                view_box,
                size: Some((view_box.size(), "mm")),
            };
        }
        let screen = Rect::of_grid(export.setup.screen);
        let own = export.to_own_units;
        let source = export.page;
        let default_area = source.to_plotter.map(|_| Rect::spanning(Point::ZERO, DEFAULT_PLOT_AREA));
        let view_box = match source.bounds.or(default_area) {
            Some(page) => {
                // HP-GL can draw beyond its page.
                let ink = own.apply_to_rect(export.ink_bounds());
                let is_on_page =
                    ink.is_empty() || page.grown(page.size().max_element() * 1e-4).intersection(ink) == ink;
                if is_on_page { page } else { page.union(ink) }
            }
            None => own.apply_to_rect(screen),
        };
        let size = match (source.to_plotter, source.bounds) {
            (Some(to_plotter), _) => Some((to_plotter.apply_to_rect(view_box).size() / UNITS_PER_MILLIMETRE, "mm")),
            (None, Some(_)) => None,
            (None, None) => Some((screen.size() * (MIN_PAGE_SIZE / screen.size().max_element()).max(1.0), "")),
        };
        Self { to_page: if own.scale.y < 0.0 { own } else { own.then(flipped(view_box)) }, view_box, size }
    }
}

struct Writer<W> {
    xml: quick_xml::Writer<W>,
    to_page: Mapping,
    places: usize,
    /// Two ends that are closer than this differ only by rounding errors.
    join_tolerance: f64,
    /// The data of the `path` element that may still grow, and where it ends.
    path: Option<(String, Point)>,
}

impl<W: Write> Writer<W> {
    fn start(&mut self, name: &str, attributes: &[(&str, String)]) -> io::Result<()> {
        self.xml.write_event(Event::Start(tag(name, attributes)))
    }

    fn end(&mut self, name: &str) -> io::Result<()> {
        self.xml.write_event(Event::End(BytesEnd::new(name)))
    }

    fn element(&mut self, name: &str, attributes: &[(&str, String)]) -> io::Result<()> {
        self.xml.write_event(Event::Empty(tag(name, attributes)))
    }

    fn points(&self, points: &[Point]) -> String {
        join_numbers(points.iter().flat_map(Point::to_array), self.places)
    }

    fn numbers<const N: usize>(&self, numbers: [f64; N]) -> [String; N] {
        numbers.map(|number| decimal(number, self.places))
    }

    /// Inkscape and vpype take a layer's number from its label.
    fn layer(&mut self, pen: PlotterPen, shapes: &[(Shape, &Pen)], export: &Export<'_>) -> io::Result<()> {
        let layer = [
            ("id", format!("layer{}", pen.number)),
            ("inkscape:groupmode", "layer".into()),
            ("inkscape:label", pen.number.to_string()),
            ("stroke", pen.hex()),
            ("stroke-width", decimal(self.to_page.scale.x * DEFAULT_WIDTH * export.hairline(), self.places)),
        ];
        self.start("g", &layer)?;
        let mut open = Attributes::new();
        for same_pen in shapes.chunk_by(|a, b| std::ptr::eq(a.1, b.1)) {
            let attributes = self.attributes(same_pen[0].1, export);
            if attributes != open {
                self.end_group(!open.is_empty())?;
                if !attributes.is_empty() {
                    self.start("g", &attributes)?;
                }
                open = attributes;
            }
            same_pen.iter().try_for_each(|(shape, _)| self.shape(&shape.mapped(self.to_page)))?;
        }
        self.end_group(!open.is_empty())?;
        self.end("g")
    }

    /// The attributes in which a pen differs from its layer.
    fn attributes(&self, pen: &Pen, export: &Export<'_>) -> Attributes {
        let scale = self.to_page.scale.x;
        let mut attributes = Attributes::new();
        if pen.is_wide() {
            attributes.push(("stroke-width", decimal(scale * pen.width, self.places)));
        }
        if let Some(dashes) = pen.ink.as_ref().and_then(|ink| ink.dashes.as_ref()) {
            let scale = scale / export.to_own_units.scale.x;
            let lengths = join_numbers(dashes.lengths.iter().map(|length| length * scale), self.places);
            attributes.extend([("stroke-dasharray", lengths), ("stroke-linecap", dashes.cap.to_string())]);
            if dashes.offset != 0.0 {
                attributes.push(("stroke-dashoffset", decimal(dashes.offset * scale, self.places)));
            }
        } else if let Some(dashes) = Dashes::of(pen, export.setup.screen) {
            let lengths = join_numbers(dashes.marks_and_gaps().map(|length| length * scale), self.places);
            attributes.extend([("stroke-dasharray", lengths), ("stroke-linecap", "butt".into())]);
        }
        let light = pen.colour.filter(|colour| !is_own_ink(*colour));
        let strength = pen.intensity * f64::from(light.map_or(1.0, Colour::strongest));
        if strength < 1.0 {
            attributes.push(("stroke-opacity", decimal(strength.max(0.01), 2)));
        }
        attributes
    }

    fn end_group(&mut self, is_open: bool) -> io::Result<()> {
        self.end_path()?;
        if is_open { self.end("g") } else { Ok(()) }
    }

    fn end_path(&mut self) -> io::Result<()> {
        self.path.take().map_or(Ok(()), |(data, _)| self.element("path", &[("d", data)]))
    }

    /// Adds path data from `from` to `to`. It continues the open path if that path ends at `from`.
    fn extend(&mut self, from: Point, data: &str, to: Point) -> io::Result<()> {
        if self.path.as_ref().is_some_and(|(_, end)| end.distance(from) > self.join_tolerance) {
            self.end_path()?;
        }
        let so_far = self.path.take().map_or_else(|| format!("M{}", self.points(&[from])), |(data, _)| data);
        self.path = Some((so_far + data, to));
        Ok(())
    }

    fn line(&mut self, from: Point, to: Point) -> io::Result<()> {
        self.extend(from, &format!("L{}", self.points(&[to])), to)
    }

    fn shape(&mut self, shape: &Shape) -> io::Result<()> {
        match shape {
            Shape::Move(_) | Shape::Seed(..) | Shape::Erase => Ok(()),
            Shape::Line(from, to) => self.line(*from, *to),
            Shape::Dot(at, _) => self.end_path().and_then(|()| self.line(*at, *at)).and_then(|()| self.end_path()),
            Shape::Curve(curve) => match &**curve {
                Curve::Bezier([from, rest @ ..]) => self.extend(*from, &format!("C{}", self.points(rest)), rest[2]),
                Curve::Conic(conic) => self.conic(conic),
            },
            Shape::Figure(figure) => {
                figure.contours.iter().filter(|points| !points.is_empty()).try_for_each(|points| {
                    let first = points[0];
                    let rest = &points[usize::from(points.len() > 1)..];
                    let data = format!("L{}", self.points(rest));
                    if !figure.is_closed() {
                        return self.extend(first, &data, points[points.len() - 1]);
                    }
                    self.end_path()?;
                    self.extend(first, &(data + "Z"), first)
                })
            }
        }
    }

    fn conic(&mut self, conic: &Conic) -> io::Result<()> {
        let RotatedEllipse { degrees, radii, .. } = RotatedEllipse::of(conic);
        let [cx, cy, rx, ry] = self.numbers([conic.centre.x, conic.centre.y, radii.x, radii.y.abs()]);
        let turn = if rx == ry { "0".to_owned() } else { decimal(degrees, ANGLE_PLACES) };
        // SVG draws nothing for a whole ellipse with no area, but a line for each arc of one.
        if conic.is_whole() && ry != "0" {
            self.end_path()?;
            if rx == ry {
                return self.element("circle", &[("cx", cx), ("cy", cy), ("r", rx)]);
            }
            let turned = (turn != "0").then(|| ("transform", format!("rotate({turn} {cx} {cy})")));
            let attributes: Attributes =
                [("cx", cx), ("cy", cy), ("rx", rx), ("ry", ry)].into_iter().chain(turned).collect();
            return self.element("ellipse", &attributes);
        }
        // SVG defines an arc by its end points. Near a half or a whole turn they fix the centre poorly, so split the arc.
        let pieces = if ry == "0" { 64.0 } else { (conic.sweep / 120.0).ceil().max(1.0) };
        let end = |piece: u32| conic.at_angle(conic.start + conic.sweep * f64::from(piece) / pieces);
        (0..pieces as u32).try_for_each(|piece| {
            let data = format!("A{rx} {ry} {turn} 0 {} {}", u8::from(radii.y > 0.0), self.points(&[end(piece + 1)]));
            self.extend(end(piece), &data, end(piece + 1))
        })
    }
}
