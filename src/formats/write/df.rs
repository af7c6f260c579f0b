//! Writes a flat display file, with no loops, calls or text. It has one command on each line, in the DPU's order.

use std::io::{self, Write};

use super::{Export, RotatedEllipse, decimal_places, join_numbers};
use crate::base::geometry::{Conic, Curve, Mapping, Point, Rect, Vector};
use crate::base::wording::printable;
use crate::model::display_list::{Colour, Displays, Figure, FigureKind, Pen, Shape, Style};
use crate::model::setup::{Antialias, Setup, SetupOverrides, Tube};

/// In screen units. It is too small to move a line to another pixel, but large enough to hide rounding errors.
const PRECISION: f64 = 1e-8;
const ANGLE_PLACES: usize = 10;

pub fn write(drawing: &Export<'_>, out: &mut impl Write) -> io::Result<()> {
    let Export { list, setup, to_own_units, .. } = *drawing;
    let places = decimal_places(PRECISION * to_own_units.scale.abs().min_element());
    let beam = Some(to_own_units.apply(Point::ZERO));
    let mut file = Writer { out, places, to_own_units, beam, pen: Pen::default(), shade: None };
    file.set_up(setup, list.pens().iter().any(|pen| pen.colour.is_some()))?;
    if !file.is_exact() {
        let corners = [Point::ZERO, (setup.screen.to_vector() - 1.0).max(Vector::ONE)];
        file.command("WINDOW", &corners.map(|corner| to_own_units.apply(corner)))?;
    }
    let pens = list.pens().iter().map(|pen| Pen { algorithms: setup.algorithms(pen.algorithms), ..pen.clone() });
    let pens: Vec<Pen> = pens.collect();
    // Only `POP` can unset a colour or an algorithm.
    if pens.windows(2).any(|pair| unsets_attribute(&pair[0], &pair[1])) {
        writeln!(file.out, "PUSH")?;
    }
    for run in list
        .items()
        .chunk_by(|one, next| one.pen == next.pen && one.shape != Shape::Erase && next.shape != Shape::Erase)
    {
        let pen = &pens[run[0].pen as usize];
        let is_shown = pen.is_on_vector() || pen.is_on_raster();
        if !is_shown || pen.clip.is_some_and(|clip| clip.is_empty()) && run[0].shape != Shape::Erase {
            continue;
        }
        let shapes = || run.iter().map(|item| &item.shape);
        // Hidden lines have lost their depth, so each display gets its own shapes where the two differ.
        if shapes().all(|shape| std::ptr::eq(shape, shape.beam_path())) {
            file.shapes(shapes(), pen)?;
            continue;
        }
        if pen.is_on_raster() {
            file.shapes(shapes(), &Pen { displays: Displays::Raster, ..pen.clone() })?;
        }
        if pen.is_on_vector() {
            let traced = shapes().filter(|shape| !matches!(shape, Shape::Seed(..))).map(Shape::beam_path);
            file.shapes(traced, &Pen { displays: Displays::Vector, ..pen.clone() })?;
        }
    }
    Ok(())
}

struct Writer<'a, W> {
    out: &'a mut W,
    places: usize,
    to_own_units: Mapping,
    /// The attributes that the commands so far have set.
    pen: Pen,
    shade: Option<f64>,
    /// The beam's position after the commands so far, if a line can continue from there.
    beam: Option<Point>,
}

impl<W: Write> Writer<'_, W> {
    /// Whether coordinates are in screen units, and so can be written with full precision.
    fn is_exact(&self) -> bool {
        self.to_own_units == Mapping::IDENTITY
    }

    fn shapes<'s>(&mut self, mut shapes: impl Iterator<Item = &'s Shape>, pen: &Pen) -> io::Result<()> {
        self.change_pen(pen)?;
        shapes.try_for_each(|shape| self.shape(&shape.mapped(self.to_own_units), pen))
    }

    fn set_up(&mut self, setup: &Setup, uses_colour: bool) -> io::Result<()> {
        let Setup { screen, raster, machine, preset, .. } = *setup;
        let with_preset = SetupOverrides { preset, ..SetupOverrides::default() };
        let default = Setup::new(SetupOverrides { machine: Some(machine), ..with_preset }, setup.scan);
        let commands = [
            Some(format!("SCREEN {} {}", screen.width, screen.height)),
            (raster != screen).then(|| format!("RASTER {} {}", raster.width, raster.height)),
            (setup.tube != Tube::Mono || uses_colour).then(|| format!("TUBE {}", setup.tube)),
            preset.map(|preset| format!("PRESET {preset}")),
            (machine != Setup::new(with_preset, setup.scan).machine).then(|| format!("MACHINE {machine}")),
            ((setup.refresh_hz, setup.raster_hz) != (default.refresh_hz, default.raster_hz))
                .then(|| format!("REFRESH {}", setup.refresh_hz)),
            (setup.phosphor != default.phosphor).then(|| format!("PHOSPHOR {}", setup.phosphor)),
            (setup.deflection != default.deflection).then(|| format!("DEFLECTION {}", setup.deflection)),
            setup.persistence.map(|time| format!("PERSISTENCE {}s", time.0)),
        ];
        commands.iter().flatten().try_for_each(|command| writeln!(self.out, "{command}"))
    }

    fn change_pen(&mut self, new: &Pen) -> io::Result<()> {
        let mut old = std::mem::replace(&mut self.pen, new.clone());
        if unsets_attribute(&old, new) {
            writeln!(self.out, "POP\nPUSH")?;
            old = Pen::default();
            self.shade = None;
        }
        let changed = attributes(new).into_iter().zip(attributes(&old)).filter(|(new, old)| new != old);
        changed.filter_map(|(new, _)| new).try_for_each(|command| writeln!(self.out, "{command}"))
    }

    fn coordinates(&self, numbers: impl IntoIterator<Item = f64>) -> String {
        if self.is_exact() {
            numbers.into_iter().map(|number| (number + 0.0).to_string()).collect::<Vec<_>>().join(" ")
        } else {
            join_numbers(numbers, self.places)
        }
    }

    fn command(&mut self, name: &str, points: &[Point]) -> io::Result<()> {
        writeln!(self.out, "{name} {}", self.coordinates(points.iter().flat_map(Point::to_array)))
    }

    /// A command that leaves the beam at its last point.
    fn advance(&mut self, name: &str, points: &[Point]) -> io::Result<()> {
        self.beam = points.last().copied();
        self.command(name, points)
    }

    fn start_at(&mut self, start: Point) -> io::Result<()> {
        if self.beam == Some(start) { Ok(()) } else { self.advance("MOVE", &[start]) }
    }

    fn shape(&mut self, shape: &Shape, pen: &Pen) -> io::Result<()> {
        match *shape {
            Shape::Move(to) => self.advance("MOVE", &[to]),
            Shape::Line(from, to) => self.start_at(from).and_then(|()| self.advance("LINE", &[to])),
            Shape::Dot(at, None) => self.advance("POINT", &[at]),
            Shape::Dot(at, Some(dwell)) => {
                self.beam = Some(at);
                writeln!(self.out, "POINT {} {}s", self.coordinates(at.to_array()), dwell.0)
            }
            Shape::Seed(at, fill) => {
                let neighbours = if fill.diagonals { 8 } else { 4 };
                let boundary =
                    fill.boundary.map(|colour| colour.0).map(|[red, green, blue]| format!(" {red} {green} {blue}"));
                let boundary = boundary.unwrap_or_default();
                writeln!(self.out, "{} {} {neighbours}{boundary}", shape.command().0, self.coordinates(at.to_array()))
            }
            Shape::Erase => writeln!(self.out, "ERASE"),
            Shape::Curve(ref curve) => match &**curve {
                Curve::Bezier([start, rest @ ..]) => self.start_at(*start).and_then(|()| self.advance("CURVE", rest)),
                Curve::Conic(conic) => self.conic(conic, shape, pen),
            },
            // Separate commands would be blended twice where they meet.
            Shape::Figure(ref figure) if is_antialiased(pen) && !figure.is_closed() && figure.contours.len() > 1 => {
                let mut ends = Vec::new();
                shape.outline(Rect::EVERYWHERE, 0.0, &mut |side, _| ends.extend([side.from, side.to]));
                if ends.is_empty() { Ok(()) } else { self.advance("SEGMENTS", &ends) }
            }
            Shape::Figure(ref figure) => {
                figure.contours.iter().try_for_each(|points| self.contour(points, figure, pen))
            }
        }
    }

    fn contour(&mut self, points: &[Point], figure: &Figure, pen: &Pen) -> io::Result<()> {
        let is_simple = pen.style == Style::Solid && !pen.is_wide() && !is_antialiased(pen);
        match (&figure.kind, points) {
            (_, []) => Ok(()),
            (_, [_]) => self.advance("POINT", points),
            (FigureKind::Face { nearness, shade }, [first, _, _, ..]) => {
                self.beam = Some(*first);
                let corners = points.iter().zip(nearness).flat_map(|(point, z)| [point.x, point.y, *z]);
                // Its corners are already projected, so the lighting would give another shade.
                if self.shade.replace(*shade) != Some(*shade) {
                    writeln!(self.out, "SHADE {shade}")?;
                }
                writeln!(self.out, "FACE {}", self.coordinates(corners))
            }
            (FigureKind::Polygon, [first, _, _, ..]) => {
                self.beam = Some(*first);
                self.command("POLYGON", points)
            }
            // Joins matter only for dashed, wide or anti-aliased lines.
            (FigureKind::Text, [first, rest @ ..]) if is_simple => {
                self.start_at(*first)?;
                // A line of no length would be a dot.
                let moved = rest.iter().zip(points).filter(|(point, before)| point != before);
                moved.map(|(point, _)| *point).try_for_each(|point| self.advance("LINE", &[point]))
            }
            _ => self.advance("POLYLINE", points),
        }
    }

    fn conic(&mut self, conic: &Conic, shape: &Shape, pen: &Pen) -> io::Result<()> {
        let centre = self.coordinates(conic.centre.to_array());
        let (name, numbers) = shape.command();
        let is_anticlockwise = conic.u.perp_dot(conic.v) >= 0.0;
        let starts_east = conic.start == 0.0 && conic.u.y == 0.0 && conic.u.x >= 0.0;
        // Only dashes show where a curve starts, and which way it runs.
        let runs_as_written = pen.style == Style::Solid || is_anticlockwise && (starts_east || name == "ARC");
        // A move would restart the dash pattern. For a solid line, a move puts the next line exactly in place.
        let continues = pen.style != Style::Solid && !conic.is_whole();
        self.beam = continues.then(|| conic.at_angle(conic.start + conic.sweep));
        if runs_as_written && (conic.radius().is_some() || conic.is_whole() && conic.axis_aligned_radii().is_some()) {
            let sizes = numbers[2..].iter().copied();
            return writeln!(self.out, "{name} {centre} {}", join_numbers(sizes, self.places.max(ANGLE_PLACES)));
        }
        let RotatedEllipse { degrees, radii, start } = RotatedEllipse::of(conic);
        // If rounding left the sweep just under 360°, the ellipse would not be closed.
        let angles = join_numbers([start, start + if conic.is_whole() { 361.0 } else { conic.sweep }], ANGLE_PLACES);
        writeln!(self.out, "PUSH\nTRANSLATE {centre}\nROTATE {}", join_numbers([degrees], ANGLE_PLACES))?;
        writeln!(self.out, "SCALE {}\nARC 0 0 1 {angles}\nPOP", self.coordinates(radii.to_array()))
    }
}

/// The command that sets each attribute, or `None` if the pen leaves the attribute unset.
fn attributes(pen: &Pen) -> [Option<String>; 12] {
    let clip = pen.clip.map(|clip| format!("CLIP {} {} {} {}", clip.min.x, clip.min.y, clip.max.x, clip.max.y));
    let tag = printable(pen.tag.as_deref().unwrap_or_default()).replace(['"', '\\', '{', '}'], "_");
    [
        pen.colour.map(colour_command),
        pen.algorithms.line.map(|method| format!("ALGORITHM line {method}")),
        pen.algorithms.circle.map(|method| format!("ALGORITHM circle {method}")),
        pen.algorithms.antialias.map(|method| format!("ANTIALIAS {method}")),
        Some(format!("INTENSITY {}", pen.intensity)),
        Some(format!("STYLE {}", pen.style)),
        Some(format!("WIDTH {}", pen.width)),
        Some(format!("CAP {}", pen.cap)),
        Some(format!("FILL {}", pen.fill)),
        Some(format!("DISPLAY {}", pen.displays)),
        Some(clip.unwrap_or_else(|| "CLIP off".to_owned())),
        Some(format!("TAG \"{tag}\"")),
    ]
}

fn is_antialiased(pen: &Pen) -> bool {
    pen.algorithms.antialias.is_some_and(|method| method != Antialias::None)
}

fn unsets_attribute(old: &Pen, new: &Pen) -> bool {
    old.colour.is_some() && new.colour.is_none() || new.algorithms.or(old.algorithms) != new.algorithms
}

fn colour_command(colour: Colour) -> String {
    let [red, green, blue] = colour.0;
    match Colour::NAMED.iter().find(|(_, named)| *named == colour) {
        Some((name, _)) => format!("COLOR {name}"),
        None if colour.is_srgb() => format!("COLOR {}", colour.hex()),
        None => format!("COLOR {red} {green} {blue}"),
    }
}
