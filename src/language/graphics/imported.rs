//! `DRAW`: a plot or a model, under the present transform.

use glam::{DVec3, DVec4};

use super::Graphics;
use crate::base::diagnostic::{Result, Span};
use crate::base::geometry::clipping::clip_chord;
use crate::base::geometry::{Curve, Point, Rect};
use crate::formats::Mesh;
use crate::model::display_list::{DisplayList, DrawnFills, FigureKind, Shape};

/// A curve that a plot's own clip cuts is followed to within this fraction of its size.
const CURVE_TOLERANCE: f64 = 1e-4;

/// What noting a plot's fills counts as, in points. It bounds their memory, since they may add no primitive.
const FILLS_WORK: u64 = 50;

impl Graphics {
    /// A drawn display file starts with the beam at its own 0 0.
    pub fn return_to_origin(&mut self) {
        self.beam = self.place(Point::ZERO);
    }

    fn place(&self, point: Point) -> DVec4 {
        self.state.view.place(point.extend(0.0))
    }

    pub fn plot(&mut self, list: &DisplayList, span: Span) -> Result<()> {
        let outer = self.state.pen.clone();
        let mut current = None;
        for fills in &list.fills.drawn {
            let transform = self.state.view.matrix() * fills.transform;
            let pen = self.pen_in_force();
            let position = self.list.items().len();
            self.list.fills.drawn.push(DrawnFills {
                areas: fills.areas.clone(),
                transform,
                pen,
                position,
                span,
                ..*fills
            });
            self.points += FILLS_WORK;
        }
        for item in list.items().iter().filter(|item| list.pen_of(item).is_on_vector()) {
            let pen = list.pen_of(item);
            if current.replace(item.pen) != Some(item.pen) {
                self.state.pen = pen.within(&outer);
                self.pen_changed = true;
            }
            self.points += item.shape.primitive_count() as u64;
            let bounds = item.shape.bounds();
            // The plot's clip may be turned, so it cannot become the pen's.
            match pen.clip.filter(|clip| !bounds.is_empty() && clip.union(bounds) != *clip) {
                Some(clip) => self.clipped_shape(&item.shape, clip, span)?,
                None => self.shape(&item.shape, span)?,
            }
        }
        self.state.pen = outer;
        self.pen_changed = true;
        Ok(())
    }

    fn shape(&mut self, shape: &Shape, span: Span) -> Result<()> {
        match shape {
            Shape::Line(from, to) => self.line(self.place(*from), self.place(*to), span),
            Shape::Dot(at, dwell) => self.dot(self.place(*at), dwell.map(|dwell| dwell.0), span),
            Shape::Curve(curve) => match &**curve {
                Curve::Bezier(points) => self.bezier(points.map(|point| self.place(point)), span),
                Curve::Conic(conic) => {
                    let [u, v] = [conic.u, conic.v].map(|axis| self.state.view.offset(axis.extend(0.0)));
                    self.placed_conic([self.place(conic.centre), u, v], conic.start, conic.sweep, span)
                }
            },
            Shape::Figure(figure) => {
                let place_all = |contour: &Vec<Point>| contour.iter().map(|point| self.place(*point)).collect();
                let paths: Vec<Vec<DVec4>> = figure.contours.iter().map(place_all).collect();
                if figure.is_closed() {
                    self.polygons(&paths, span)
                } else {
                    self.polylines(figure.kind.clone(), &paths, span)
                }
            }
            // A plot's page is no reason to clear the screen, and every shape starts from its own first point.
            Shape::Move(_) | Shape::Seed(..) | Shape::Erase => Ok(()),
        }
    }

    fn clipped_shape(&mut self, shape: &Shape, clip: Rect, span: Span) -> Result<()> {
        let mut paths = Vec::new();
        shape.outline(clip, CURVE_TOLERANCE * shape.bounds().size().max_element(), &mut |chord, _| {
            paths.extend(
                clip_chord(chord, clip).map(|(inside, _)| vec![self.place(inside.from), self.place(inside.to)]),
            );
        });
        self.points += paths.len() as u64;
        self.polylines(FigureKind::Polyline, &paths, span)
    }

    pub fn mesh(&mut self, mesh: &Mesh, span: Span) -> Result<()> {
        for element in mesh.elements() {
            let corners: Vec<DVec3> = element.iter().map(|corner| mesh.position(corner)).collect();
            let place = |corner: DVec3| self.state.view.place(corner);
            self.points += element.len() as u64;
            match corners[..] {
                [at] => self.dot(place(at), None, span)?,
                [_, _] if !element[0].draws_edge => {}
                [from, to] => self.line(place(from), place(to), span)?,
                _ => self.face(&corners, true, |side| element[side].draws_edge, span)?,
            }
        }
        Ok(())
    }
}
