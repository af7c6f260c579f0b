//! `HIDDEN on`: leaves out whatever lies behind a face.
//!
//! A face may be drawn after the line that it hides. So the lines are noted with their depth as they
//! are drawn, and cut when the refresh is complete.

use glam::{DVec3, DVec4};

use super::Graphics;
use super::view::{project_with_nearness, visible_segment};
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::geometry::{Point, newell_normal};
use crate::base::limits::{self, Budget};
use crate::model::display_list::{
    DisplayList, DrawnFills, Figure, FigureKind, Fill, Item, Occluders, Shape, faces_in_force,
};

/// A straight piece of the item with this index.
#[derive(Clone, Debug)]
pub struct Segment {
    item: usize,
    ends: [DVec3; 2],
}

impl Graphics {
    /// Notes the depth along the item that has just been added.
    #[inline]
    pub(super) fn note_depth<I: IntoIterator<Item = [DVec4; 2]>>(
        &mut self,
        segments: impl FnOnce() -> I,
    ) -> Result<()> {
        if !self.state.pen.removes_hidden_lines {
            return Ok(());
        }
        let item = self.list.items().len() - 1;
        let before = self.segments.len();
        let visible = segments().into_iter().filter_map(|[from, to]| visible_segment(from, to));
        self.segments.extend(visible.map(|ends| Segment { item, ends: ends.map(project_with_nearness) }));
        self.points += (self.segments.len() - before) as u64;
        if self.segments.len() > limits::MAX_PRIMITIVES { Err(limits::too_many_primitives()) } else { Ok(()) }
    }

    /// Gives the work that it took, in evaluation steps.
    pub fn remove_hidden_lines(&mut self) -> Result<u64> {
        if self.segments.is_empty() {
            return Ok(0);
        }
        let list = &self.list;
        let mut budget = Budget::new(limits::MAX_HIDDEN_LINE_WORK);
        let faces = faces_in_force(list.items());
        let mut lines = Vec::new();
        let mut occluders = Occluders::new(list);
        let mut by_item = self.segments.chunk_by(|first, second| first.item == second.item).peekable();
        let mut result = DisplayList::with_capacity(list.items().len());
        let mut drawn = list.fills.drawn.iter().peekable();
        for (index, item) in list.items().iter().enumerate() {
            while let Some(fills) = drawn.next_if(|fills| fills.position <= index) {
                result.fills.drawn.push(DrawnFills { position: result.items().len(), ..fills.clone() });
            }
            let segments = by_item.next_if(|segments| segments[0].item == index).unwrap_or_default();
            let pen = list.pen_of(item);
            let mut visible = Vec::new();
            let mut is_whole = true;
            for segment in segments {
                is_whole &=
                    occluders.visible_pieces(segment.ends, &mut budget, |piece| extend_path(&mut visible, piece));
                if budget.is_spent() {
                    return Err(too_much_work().at(item.span));
                }
            }
            let is_filled = pen.fill != Fill::Off && item.shape.is_closed();
            let shape = if is_whole { Some(item.shape.clone()) } else { cut(item, is_filled, segments, visible) };
            if is_filled
                && !item.shape.is_face()
                && let Some(plane) = plane_of(segments)
            {
                result.fills.planes.push((result.items().len(), plane));
            }
            // The raster paints in order, so a later face would cover a line that is in front of it.
            let is_line = !segments.is_empty() && !is_filled && !item.shape.is_face();
            match shape {
                Some(shape) if is_line && faces.contains(&index) => lines.push((shape, item)),
                Some(shape) => result.push(shape, pen, item.span)?,
                None => {}
            }
            if index + 1 == faces.end {
                lines.drain(..).try_for_each(|(shape, item)| result.push(shape, list.pen_of(item), item.span))?;
            }
        }
        let position = result.items().len();
        result.fills.drawn.extend(drawn.map(|fills| DrawnFills { position, ..fills.clone() }));
        self.list = result;
        Ok(limits::MAX_HIDDEN_LINE_WORK - budget.left())
    }
}

/// The plane of a flat outline, as [`Fills::planes`](crate::model::display_list::Fills::planes) has it.
fn plane_of(segments: &[Segment]) -> Option<DVec3> {
    let corners: Vec<DVec3> = segments.iter().flat_map(|segment| segment.ends).collect();
    let normal = newell_normal(&corners);
    let plane = DVec3::new(-normal.x, -normal.y, normal.dot(*corners.first()?)) / normal.z;
    plane.is_finite().then_some(plane)
}

/// Adds a piece to the last contour if it starts where that one ends, and otherwise starts a new one.
pub fn extend_path(contours: &mut Vec<Vec<Point>>, [from, to]: [Point; 2]) {
    match contours.last_mut() {
        Some(contour) if contour.last() == Some(&from) => contour.push(to),
        _ => contours.push(vec![from, to]),
    }
}

/// What is left of an item whose outline is `visible` only in part. The raster display still needs
/// the whole of a shape that it paints inside.
fn cut(item: &Item, is_filled: bool, segments: &[Segment], visible: Vec<Vec<Point>>) -> Option<Shape> {
    let mut area = match &item.shape {
        Shape::Figure(figure) if is_filled || item.shape.is_face() => (**figure).clone(),
        _ if is_filled => {
            Figure::new(FigureKind::Polygon, vec![segments.iter().map(|segment| segment.ends[0].truncate()).collect()])
        }
        _ if visible.is_empty() => return None,
        Shape::Line(..) if let [piece] = &visible[..] => return Some(Shape::Line(piece[0], piece[1])),
        Shape::Figure(figure) if figure.kind == FigureKind::Text => {
            return Some(Shape::figure(FigureKind::Text, visible));
        }
        _ => return Some(Shape::figure(FigureKind::Polyline, visible)),
    };
    area.beam_path = Some(Shape::figure(FigureKind::Polyline, visible));
    Some(Shape::Figure(Box::new(area)))
}

fn too_much_work() -> Diagnostic {
    Diagnostic::error("removing the hidden lines takes too much work")
        .hint("draw fewer faces that overlap, or show every line: with `HIDDEN off` in a program, or `--set hidden=0` for a model")
}
