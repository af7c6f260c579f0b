//! Commands that move the beam or draw.

use glam::{DVec3, DVec4};

use super::hidden_lines::extend_path;
use super::state::State;
use super::triangles::split_if_warped;
use super::view::{is_in_front, project, project_conic, visible_polygon, visible_segment};
use super::{Graphics, checked, checked_colour, refused};
use crate::base::diagnostic::{Result, Span};
use crate::base::geometry::{Curve, Point, Vector, direction};
use crate::base::limits;
use crate::base::units::Seconds;
use crate::language::vocabulary::{Align, Command};
use crate::model::display_list::{Displays, Figure, FigureKind, Lettering, Pen, SeedFill, Shape, StrokeText};

/// Sides for a curve that perspective leaves as no kind of curve that the display list has.
const CURVE_SIDES: u32 = 256;
/// From one baseline to the next, in capital heights.
const LINE_SPACING: f64 = 1.6;
/// The usual capital is this share of the screen's height.
const TEXT_HEIGHT: f64 = 1.0 / 32.0;

impl Graphics {
    /// Each point has `size` numbers.
    #[inline]
    pub(super) fn draw(&mut self, command: Command, values: &[f64], size: usize, span: Span) -> Result<()> {
        let view = &self.state.view;
        let place = |values: &[f64]| view.place(spatial(values));
        let places = |values: &[f64]| values.chunks_exact(size).map(place).collect::<Vec<_>>();
        let (first, rest) = values.split_at(size.min(values.len()));
        match (command, rest) {
            (Command::Move, _) => self.move_to(place(first), span),
            (Command::RMove | Command::RLine, _) => {
                self.step_by(view.offset(spatial(first)), command == Command::RLine, span)
            }
            (Command::Line, []) => self.line(self.beam, place(first), span),
            (Command::Line, _) => self.line(place(first), place(rest), span),
            (Command::Point, _) if values.is_empty() => self.dot(self.beam, None, span),
            (Command::Point, _) => self.dot(place(first), rest.first().copied(), span),
            (Command::Circle, _) if let [radius] = *values => self.conic(self.beam, [radius; 2], None, span),
            (Command::Circle, &[radius]) => self.conic(place(first), [radius; 2], None, span),
            (Command::Ellipse, &[rx, ry]) => self.conic(place(first), [rx, ry], None, span),
            (Command::Arc, &[radius, from, to]) => self.conic(place(first), [radius; 2], Some((from, to)), span),
            (Command::Curve, _) if rest.len() == size => {
                let from = self.beam;
                let control = place(first);
                let to = place(rest);
                self.bezier([from, (from + control * 2.0) / 3.0, (to + control * 2.0) / 3.0, to], span)
            }
            (Command::Curve, _) => {
                self.bezier([self.beam, place(first), place(&rest[..size]), place(&rest[size..])], span)
            }
            (Command::Rect, _) if let [x1, y1, x2, y2] = *values => {
                self.polygons(&[places(&[x1, y1, x2, y1, x2, y2, x1, y2])], span)
            }
            (Command::Polygon, _) => self.polygons(&[places(values)], span),
            (Command::Polyline, _) => self.polylines(FigureKind::Polyline, &[places(values)], span),
            (Command::Segments, _) => {
                self.polylines(FigureKind::Polyline, &values.chunks(4).map(places).collect::<Vec<_>>(), span)
            }
            (Command::Face, _) => {
                let corners: Vec<DVec3> = values.chunks_exact(3).map(spatial).collect();
                self.face(&corners, self.state.pen.removes_hidden_lines, |_| true, span)
            }
            (Command::Flood | Command::Boundary, _) => {
                let fill = seed_fill(command, rest)?;
                self.add_if_in_front(place(first), |seed| Shape::Seed(seed, fill), span)
            }
            (Command::Erase, _) => self.erase(span),
            _ => self.change_state(command, values),
        }
    }

    fn add_if_in_front(&mut self, at: DVec4, shape: impl FnOnce(Point) -> Shape, span: Span) -> Result<()> {
        if is_in_front(at) { self.add(shape(project(at)), span) } else { Ok(()) }
    }

    /// Clears both displays, whatever `DISPLAY` says.
    fn erase(&mut self, span: Span) -> Result<()> {
        self.pen_changed = true;
        self.list.push(Shape::Erase, &Pen { displays: Displays::Both, ..self.pen_in_force() }, span)
    }

    #[inline]
    fn step_by(&mut self, offset: DVec4, is_lit: bool, span: Span) -> Result<()> {
        let first = self.list.items().len();
        let to = self.beam + offset;
        if is_lit { self.line(self.beam, to, span) } else { self.move_to(to, span) }?;
        self.list.mark_relative(first);
        Ok(())
    }

    fn move_to(&mut self, to: DVec4, span: Span) -> Result<()> {
        self.beam = to;
        self.add_if_in_front(to, Shape::Move, span)
    }

    #[inline]
    pub(super) fn line(&mut self, from: DVec4, to: DVec4, span: Span) -> Result<()> {
        self.beam = to;
        let Some([from, to]) = visible_segment(from, to) else { return Ok(()) };
        self.add(Shape::Line(project(from), project(to)), span)?;
        self.note_depth(|| [[from, to]])
    }

    pub(super) fn dot(&mut self, at: DVec4, dwell: Option<f64>, span: Span) -> Result<()> {
        let dwell = dwell.map(checked_dwell).transpose()?;
        self.beam = at;
        if !is_in_front(at) {
            return Ok(());
        }
        self.add(Shape::Dot(project(at), dwell), span)?;
        self.note_depth(|| [[at; 2]])
    }

    fn conic(&mut self, centre: DVec4, radii: [f64; 2], angles: Option<(f64, f64)>, span: Span) -> Result<()> {
        for radius in radii {
            checked(
                "a radius",
                radius,
                radius >= 0.0,
                "a radius is never negative: use `abs(r)` if its sign may change",
            )?;
        }
        let (start, sweep) = match angles {
            None => (0.0, 360.0),
            Some((from, to)) if (to - from).abs() >= 360.0 => (from.rem_euclid(360.0), 360.0),
            Some((from, to)) => (from.rem_euclid(360.0), (to - from).rem_euclid(360.0)),
        };
        let (u, v) = (self.state.view.offset(DVec3::X * radii[0]), self.state.view.offset(DVec3::Y * radii[1]));
        self.placed_conic([centre, u, v], start, sweep, span)?;
        self.beam = angles.map_or(centre, |(_, to)| conic_point([centre, u, v], to));
        Ok(())
    }

    /// `centre + u cos θ + v sin θ`, from the angle `start` on.
    pub(super) fn placed_conic(&mut self, axes: [DVec4; 3], start: f64, sweep: f64, span: Span) -> Result<()> {
        let shape = project_conic(axes, start, sweep).map(Shape::conic);
        self.curve(shape, |share| conic_point(axes, start + sweep * share), span)
    }

    pub(super) fn bezier(&mut self, points: [DVec4; 4], span: Span) -> Result<()> {
        self.beam = points[3];
        let is_parallel = points.iter().all(|point| point.w == points[0].w && is_in_front(*point));
        let shape = is_parallel.then(|| Shape::Curve(Box::new(Curve::Bezier(points.map(project)))));
        let [a, b, c, d] = points;
        self.curve(shape, |t| a.lerp(b, t).lerp(b.lerp(c, t), t).lerp(b.lerp(c, t).lerp(c.lerp(d, t), t), t), span)
    }

    /// `at` gives the curve's points, from 0 to 1. They stand in for it if it has no exact `shape` on the screen.
    fn curve(&mut self, shape: Option<Shape>, at: impl Fn(f64) -> DVec4, span: Span) -> Result<()> {
        let point = |side: u32| at(f64::from(side) / f64::from(CURVE_SIDES));
        let Some(shape) = shape else {
            self.points += u64::from(CURVE_SIDES);
            return self.polylines(FigureKind::Polyline, &[(0..=CURVE_SIDES).map(point).collect()], span);
        };
        self.add(shape, span)?;
        self.note_depth(|| (0..CURVE_SIDES).map(|side| [point(side), point(side + 1)]))
    }

    /// One shape with these closed outlines.
    pub(super) fn polygons(&mut self, outlines: &[Vec<DVec4>], span: Span) -> Result<()> {
        self.beam = outlines.last().and_then(|corners| corners.first()).copied().unwrap_or(self.beam);
        let visible = || outlines.iter().map(|corners| visible_polygon(corners)).filter(|corners| !corners.is_empty());
        let contours: Vec<Vec<Point>> = visible().map(|corners| corners.into_iter().map(project).collect()).collect();
        if contours.is_empty() {
            return Ok(());
        }
        self.add(Shape::figure(FigureKind::Polygon, contours), span)?;
        self.note_depth(|| outlines.iter().flat_map(|corners| sides(corners)))
    }

    /// The beam traces only the sides for which `draws_side` holds.
    pub(super) fn face(
        &mut self,
        corners: &[DVec3],
        may_split: bool,
        draws_side: impl Fn(usize) -> bool,
        span: Span,
    ) -> Result<()> {
        let State { view, shade, .. } = &self.state;
        let shade = shade.unwrap_or_else(|| view.shade(corners));
        let placed: Vec<DVec4> = corners.iter().map(|corner| view.place(*corner)).collect();
        let triangles = if may_split { split_if_warped(corners) } else { None };
        let Some(triangles) = triangles else { return self.flat_face(&placed, shade, draws_side, span) };
        self.points += (corners.len() * triangles.len()) as u64;
        for triangle in triangles {
            let is_own_side = |side: usize| triangle[(side + 1) % 3] == (triangle[side] + 1) % corners.len();
            let draws_side = |side: usize| is_own_side(side) && draws_side(triangle[side]);
            self.flat_face(&triangle.map(|corner| placed[corner]), shade, draws_side, span)?;
        }
        self.beam = placed[0];
        Ok(())
    }

    fn flat_face(
        &mut self,
        corners: &[DVec4],
        shade: f64,
        draws_side: impl Fn(usize) -> bool,
        span: Span,
    ) -> Result<()> {
        self.beam = corners.first().copied().unwrap_or(self.beam);
        let visible = visible_polygon(corners);
        if visible.is_empty() {
            return Ok(());
        }
        let kind = FigureKind::Face { nearness: visible.iter().map(|corner| corner.z / corner.w).collect(), shade };
        let mut face = Figure::new(kind, vec![visible.into_iter().map(project).collect()]);
        let drawn = || sides(corners).enumerate().filter(|(side, _)| draws_side(*side)).map(|(_, ends)| ends);
        if drawn().count() < corners.len() {
            face.beam_path = Some(Shape::figure(FigureKind::Polyline, joined(drawn())));
        }
        self.add(Shape::Figure(Box::new(face)), span)?;
        self.note_depth(drawn)
    }

    pub(super) fn polylines(&mut self, kind: FigureKind, paths: &[Vec<DVec4>], span: Span) -> Result<()> {
        self.beam = paths.iter().rev().find_map(|path| path.last()).copied().unwrap_or(self.beam);
        let segments = || path_sides(paths);
        // Even with nothing to show it counts against the limit, since it took work.
        self.add(Shape::figure(kind, joined(segments())), span)?;
        self.note_depth(segments)
    }

    pub fn text(&mut self, at: DVec3, text: &str, height: Option<f64>, span: Span) -> Result<()> {
        let view = &self.state.view;
        let usual = f64::from(self.screen.height) * TEXT_HEIGHT;
        let height = height.unwrap_or(usual.max(5.0) / view.window_scale().y.abs());
        checked("a text height", height, height >= 0.0, "the last number is the height of a capital")
            .map_err(|error| error.at(span))?;
        let origin = view.place(at);
        let [right, up] = [Vector::X, Vector::Y].map(|axis| view.lettering_offset(axis * height));
        let mut paths = Vec::new();
        let mut end = origin;
        let mut rows = Vec::new();
        // In perspective, the letters of a row differ in size.
        let is_parallel = right.w == 0.0 && up.w == 0.0 && is_in_front(origin);
        for (row, line) in text.split('\n').enumerate() {
            let lettering = StrokeText::in_font(line, self.state.font);
            let indent = match self.state.align {
                Align::Left => 0.0,
                Align::Center => -lettering.width / 2.0,
                Align::Right => -lettering.width,
            };
            let place =
                |point: &Point| origin + right * (point.x + indent) + up * (point.y - row as f64 * LINE_SPACING);
            paths.extend(lettering.strokes.iter().map(|stroke| stroke.iter().map(place).collect::<Vec<_>>()));
            end = place(&Point::new(lettering.width, 0.0));
            if is_parallel && !lettering.strokes.is_empty() {
                let start = place(&Point::ZERO);
                let [right, up] = [right, up].map(|axis| project(start + axis) - project(start));
                let font = self.state.font;
                rows.push(Lettering {
                    text: line.into(),
                    font,
                    origin: project(start),
                    right,
                    up,
                    width: lettering.width,
                });
            }
        }
        let segments = || path_sides(&paths);
        let figure = Figure { lettering: rows, ..Figure::new(FigureKind::Text, joined(segments())) };
        self.add(Shape::Figure(Box::new(figure)), span)?;
        self.note_depth(segments)?;
        self.beam = end;
        Ok(())
    }
}

fn checked_dwell(time: f64) -> Result<Seconds> {
    let longest = limits::MAX_GLOW_TIME.0;
    if (0.0..=longest).contains(&time) {
        return Ok(Seconds(time));
    }
    Err(refused("a dwell", time).hint(format!(
        "the last number is how long the dot is held, up to {longest}s: try `POINT x y 2us`; for a z, write `POINT (x, y, z)`"
    )))
}

fn conic_point([centre, u, v]: [DVec4; 3], degrees: f64) -> DVec4 {
    centre + (u * direction(degrees).x + v * direction(degrees).y)
}

fn path_sides(paths: &[Vec<DVec4>]) -> impl Iterator<Item = [DVec4; 2]> {
    paths.iter().flat_map(|path| path.windows(2)).map(|side| [side[0], side[1]])
}

fn sides(corners: &[DVec4]) -> impl Iterator<Item = [DVec4; 2]> {
    corners.iter().zip(corners.iter().cycle().skip(1)).map(|(from, to)| [*from, *to])
}

/// The visible parts of the segments on the screen, joined into contours where they meet.
fn joined(segments: impl Iterator<Item = [DVec4; 2]>) -> Vec<Vec<Point>> {
    let mut contours = Vec::new();
    for ends in segments.filter_map(|[from, to]| visible_segment(from, to)) {
        extend_path(&mut contours, ends.map(project));
    }
    contours
}

/// `values` follow the seed: the number of neighbours if it is given, then the boundary's colour if that is.
fn seed_fill(command: Command, values: &[f64]) -> Result<SeedFill> {
    let (count, colour) = values.split_at(values.len() % 3);
    let count = count.first().copied().unwrap_or(4.0);
    checked(
        "the number of neighbours",
        count,
        count == 4.0 || count == 8.0,
        "a fill spreads to 4 neighbours, or to 8",
    )?;
    let boundary = colour.first_chunk().map(|guns| checked_colour(*guns)).transpose()?;
    Ok(SeedFill { to_boundary: command == Command::Boundary, boundary, diagonals: count == 8.0 })
}

/// x and y, and z if it is given.
#[inline]
fn spatial(values: &[f64]) -> DVec3 {
    let part = |index: usize| values.get(index).copied().unwrap_or(0.0);
    DVec3::new(part(0), part(1), part(2))
}
