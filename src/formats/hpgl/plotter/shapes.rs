//! Circles, arcs, wedges, rectangles and Bézier curves.

use super::Plotter;
use crate::base::diagnostic::{Result, Span};
use crate::base::geometry::{Conic, Curve, Point, Vector, angle_of};
use crate::formats::hpgl::polygon::{Edge, Polygon};
use crate::model::display_list::Shape;

/// By default a plotter draws an arc as chords of 5°. A file that asks for longer chords wants a polygon.
const DEFAULT_CHORD_ANGLE: f64 = 5.0;

impl Plotter {
    /// Executes an instruction. Returns false if it draws no shape, or its parameters are invalid.
    pub(super) fn execute_shape(&mut self, name: &[u8; 2], values: &[f64], span: Span) -> Result<bool> {
        let here = self.position;
        let scale = self.coordinates.to_plotter().scale;
        match (name, values) {
            (b"CI", &[radius, ref chord @ ..]) => {
                for piece in self.arc(here, radius, 0.0, 360.0, chord)? {
                    self.draw_edge(piece, span)?;
                }
            }
            (b"AA" | b"AR", &[x, y, sweep, ref chord @ ..]) => {
                let centre = self.resolve(Point::new(x, y), name == b"AA");
                let radius_vector = (here - centre) / scale;
                let pieces = self.arc(centre, radius_vector.length(), angle_of(radius_vector), sweep, chord)?;
                self.follow(pieces, span)?;
            }
            (b"AT" | b"RT", &[x1, y1, x2, y2, ref chord @ ..]) => {
                let place = |x, y| self.resolve(Point::new(x, y), name == b"AT");
                let [via, end] = [place(x1, y1), place(x2, y2)];
                match arc_through((via - here) / scale, (end - here) / scale) {
                    Some((centre, sweep)) => {
                        let pieces =
                            self.arc(here + centre * scale, centre.length(), angle_of(-centre), sweep, chord)?;
                        self.follow(pieces, span)?;
                    }
                    None => self.move_to(end, span)?,
                }
            }
            (b"EA" | b"ER" | b"RA" | b"RR", &[x, y]) => {
                let far = self.resolve(Point::new(x, y), name[1] == b'A');
                let corners = [here, Point::new(far.x, here.y), far, Point::new(here.x, far.y), here];
                self.outline(corners.windows(2).map(|side| Shape::Line(side[0], side[1])), name[0] == b'R', span)?;
            }
            (b"EW" | b"WG", &[radius, start, sweep, ref chord @ ..]) => {
                let mut pieces = self.arc(here, radius, start, sweep, chord)?;
                if sweep.abs() < 360.0 {
                    let (first, last) = (ends(&pieces[0])[0], ends(&pieces[pieces.len() - 1])[1]);
                    pieces.insert(0, Shape::Line(here, first));
                    pieces.push(Shape::Line(last, here));
                }
                self.outline(pieces.into_iter(), name == b"WG", span)?;
            }
            (b"EP", _) => self.edge_polygon()?,
            (b"FP", _) => self.fill_polygon(values != [1.0], span)?,
            _ => return Ok(false),
        }
        Ok(true)
    }

    pub(super) fn bezier(&mut self, controls: [Point; 3], is_absolute: bool, span: Span) -> Result<()> {
        let [first, second, end] = controls.map(|control| self.resolve(control, is_absolute));
        self.follow(vec![Shape::Curve(Box::new(Curve::Bezier([self.position, first, second, end])))], span)
    }

    /// Returns one curve, or one or more chords. The radius and angles are in user units, which may not be square.
    fn arc(&mut self, centre: Point, radius: f64, start: f64, sweep: f64, chord: &[f64]) -> Result<Vec<Shape>> {
        // A conic's angle always increases, so a clockwise arc is stored mirrored.
        let turn = if sweep < 0.0 { -1.0 } else { 1.0 };
        let radii = self.coordinates.to_plotter().scale * Vector::new(radius, radius * turn);
        let start = (start * turn).rem_euclid(360.0);
        let sweep = sweep.abs().min(360.0);
        let curve = Curve::Conic(Conic { start, sweep, ..Conic::ellipse(centre, radii) });
        match chord.first().map(|chord| chord.abs().min(180.0)) {
            Some(chord) if chord > DEFAULT_CHORD_ANGLE && self.chords_are_angles => {
                let count = (sweep / chord).ceil().max(1.0);
                let corner = |index: u32| curve.at(f64::from(index) / count);
                // Chords cost time even when no pen draws them.
                self.pages.count(count as usize)?;
                Ok((0..count as u32).map(|index| Shape::Line(corner(index), corner(index + 1))).collect())
            }
            _ => Ok(vec![Shape::Curve(Box::new(curve))]),
        }
    }

    /// Moves the pen along `pieces`. It draws only if the pen is down.
    fn follow(&mut self, pieces: Vec<Shape>, span: Span) -> Result<()> {
        for piece in pieces {
            let end = ends(&piece)[1];
            if self.is_down {
                self.draw_edge(piece, span)?;
                self.position = end;
                self.line_start = end;
            } else {
                self.move_to(end, span)?;
            }
        }
        Ok(())
    }

    /// Rectangles and wedges are stored in the polygon buffer, so that a later `EP` can draw their edges.
    fn outline(&mut self, pieces: impl Iterator<Item = Shape>, is_filled: bool, span: Span) -> Result<()> {
        let edges = pieces.map(|shape| Edge { shape, is_drawn: true, span }).collect();
        self.polygon = Polygon { edges, ..Polygon::default() };
        if is_filled { self.fill_polygon(true, span) } else { self.edge_polygon() }
    }
}

/// The centre and sweep of the arc from the origin through `via` to `end`. `None` if the points are collinear.
fn arc_through(via: Point, end: Point) -> Option<(Point, f64)> {
    if end == Point::ZERO {
        return Some((via / 2.0, 360.0));
    }
    let turn = via.perp_dot(end);
    let centre = (via * end.length_squared() - end * via.length_squared()).perp() / (2.0 * turn);
    let sweep = ((angle_of(end - centre) - angle_of(-centre)) * turn.signum()).rem_euclid(360.0);
    (centre.length() < 1e6 * end.length()).then_some((centre, sweep * turn.signum()))
}

fn ends(piece: &Shape) -> [Point; 2] {
    match piece {
        Shape::Curve(curve) => [curve.at(0.0), curve.at(1.0)],
        Shape::Line(from, to) => [*from, *to],
        _ => unreachable!("arcs are made of curves and lines"),
    }
}
