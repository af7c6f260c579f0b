//! Converts a wide stroke to convex pieces: a rectangle for each segment, a wedge for each joint, and two caps.
//!
//! Directions are computed in a space where the pen is a unit circle, which handles pixels that are not square. Every
//! piece runs anticlockwise, and neighbours share corners exactly, so there are no seams.

use super::path::{self, TOLERANCE};
use super::{Brush, Path, Segment};
use crate::base::geometry::{Chord, Point, Vector};
use crate::model::display_list::{Cap, Shape};

/// The cosine of the sharpest turn that is mitred. The tip of that mitre is one line width from the corner.
const MITRE_LIMIT_COSINE: f64 = -0.5 - 1e-9;

/// Passes the corners and the item of each piece to `emit`, which returns whether to continue. `corners` is working
/// memory. Returns the work of flattening, if the path is a curve.
pub fn pieces(
    path: Path<'_>,
    brush: &Brush,
    corners: &mut Vec<Point>,
    emit: impl FnMut(&[Point], usize) -> bool,
) -> u64 {
    let cap = if matches!(path.shape(), Shape::Dot(..)) { Cap::Round } else { brush.cap };
    let half_width = brush.half_width;
    let mitres = !path.is_curve();
    let mut stroker =
        Stroker { half_width, cap, mitres, head: None, tail: None, dot: None, corners, emit, stopped: false };
    let view = path::view(brush);
    let flattening_work = path.segments(brush, |segment| {
        if segment.opens {
            stroker.finish_contour();
        }
        let Some(Segment { from, to, distance, length, item, .. }) = segment.cut_to(view) else { return };
        let chord = Chord::straight(from, to);
        match brush.dashes {
            _ if stroker.stopped => {}
            Some(dashes) => dashes.lit_parts(distance, length, |start, end| stroker.line(chord.part(start, end), item)),
            None => stroker.line(chord, item),
        }
    });
    stroker.finish_contour();
    flattening_work
}

#[derive(Clone, Copy)]
struct End {
    at: Point,
    /// A unit vector, forwards along the path.
    heading: Vector,
    item: usize,
}

struct Quad {
    from: Point,
    end: End,
    length: f64,
    /// The offset from `from` to the left corner, or `None` if the start is square.
    start_mitre: Option<Vector>,
}

struct Stroker<'a, F> {
    half_width: Vector,
    cap: Cap,
    mitres: bool,
    /// The start of the contour. Its cap is drawn last, because the contour may return to it.
    head: Option<End>,
    /// The latest line. It is drawn when the next line is known, because that decides how it ends.
    tail: Option<Quad>,
    /// A line of no length, which shows only if the contour has nothing else.
    dot: Option<End>,
    corners: &'a mut Vec<Point>,
    emit: F,
    stopped: bool,
}

impl<F: FnMut(&[Point], usize) -> bool> Stroker<'_, F> {
    fn line(&mut self, Chord { from, to, .. }: Chord, item: usize) {
        let along = (to - from) / self.half_width;
        let Some(heading) = along.try_normalize() else {
            self.dot = Some(End { at: from, heading: Vector::X, item });
            return;
        };
        let start = End { at: from, heading, item };
        let mut quad = Quad { from, end: End { at: to, ..start }, length: along.length(), start_mitre: None };
        match self.tail.take() {
            None => self.head = Some(start),
            Some(last) => {
                quad.start_mitre = self.shared_side(&last, &quad);
                self.quad(&last, quad.start_mitre);
                if quad.start_mitre.is_none() {
                    self.join_or_cap(last.end, start);
                }
            }
        }
        self.tail = Some(quad);
    }

    /// The mitre, if two lines meet at so small an angle that both can end on it, with no wedge and no overlap.
    fn shared_side(&self, last: &Quad, next: &Quad) -> Option<Vector> {
        let (before, after) = (last.end.heading.perp(), next.end.heading.perp());
        let mitre = (before + after) / (1.0 + before.dot(after));
        let is_gentle = before.dot(after) > 0.0 && 2.0 * before.perp_dot(after).abs() <= last.length.min(next.length);
        let is_suitable = || self.mitres || (mitre.length() - 1.0) * self.half_width.max_element() <= TOLERANCE;
        (last.end.at == next.from && is_gentle && is_suitable()).then_some(mitre)
    }

    /// A square end has an extra vertex in its middle, to match the wedge that may touch half of it.
    fn quad(&mut self, quad: &Quad, end_mitre: Option<Vector>) {
        let Quad { from, end: End { at: to, heading, item }, start_mitre, .. } = *quad;
        let [start_side, end_side] =
            [start_mitre, end_mitre].map(|start_mitre| start_mitre.unwrap_or(heading.perp()) * self.half_width);
        self.corners.clear();
        self.corners.push(from + start_side);
        self.corners.extend(start_mitre.is_none().then_some(from));
        self.corners.extend([from - start_side, to - end_side]);
        self.corners.extend(end_mitre.is_none().then_some(to));
        self.corners.push(to + end_side);
        self.emit_piece(item);
    }

    fn finish_contour(&mut self) {
        match (self.tail.take().zip(self.head.take()), self.dot.take()) {
            (Some((tail, head)), _) => {
                self.quad(&tail, None);
                self.join_or_cap(tail.end, head);
            }
            (None, Some(dot)) => {
                let cap = if self.cap == Cap::Butt { Cap::Square } else { self.cap };
                self.cap(dot, dot.heading, cap);
                self.cap(dot, -dot.heading, cap);
            }
            (None, None) => {}
        }
    }

    /// Joins one line's end to another's start if they meet, and caps both if not.
    fn join_or_cap(&mut self, end: End, start: End) {
        if end.at != start.at {
            self.cap(end, end.heading, self.cap);
            self.cap(start, -start.heading, self.cap);
        } else if end.heading != start.heading {
            let (before, after) = (end.heading.perp(), start.heading.perp());
            let (first, last) = if before.perp_dot(after) >= 0.0 { (-before, -after) } else { (after, before) };
            let cosine = first.dot(last);
            let mitre = [(first + last) / (1.0 + cosine)];
            self.wedge(start, [first, last], (self.mitres && cosine >= MITRE_LIMIT_COSINE).then_some(&mitre[..]));
        }
    }

    fn cap(&mut self, end: End, outward: Vector, cap: Cap) {
        let side = outward.perp();
        match cap {
            Cap::Butt => {}
            Cap::Round => self.wedge(end, [-side, side], None),
            Cap::Square => self.wedge(end, [-side, side], Some(&[outward - side, outward + side])),
        }
    }

    /// A piece between two radii of the pen. Its outline goes through the points `between`, or else along an arc.
    fn wedge(&mut self, End { at, item, .. }: End, [first, last]: [Vector; 2], between: Option<&[Vector]>) {
        if self.stopped {
            return;
        }
        self.corners.clear();
        self.corners.extend([Vector::ZERO, first]);
        match between {
            Some(points) => self.corners.extend(points),
            None => self.add_arc(first, last),
        }
        self.corners.push(last);
        self.corners.iter_mut().for_each(|corner| *corner = at + *corner * self.half_width);
        self.emit_piece(item);
    }

    /// Adds points of the unit circle between two others, which are at most half a turn apart.
    fn add_arc(&mut self, first: Vector, last: Vector) {
        let middle = if first.dot(last) > 0.0 { first + last } else { (first - last).perp() }.normalize_or_zero();
        if (1.0 - middle.dot(first)) * self.half_width.max_element() > TOLERANCE {
            self.add_arc(first, middle);
            self.corners.push(middle);
            self.add_arc(middle, last);
        }
    }

    fn emit_piece(&mut self, item: usize) {
        self.stopped = self.stopped || !(self.emit)(self.corners, item);
    }
}
