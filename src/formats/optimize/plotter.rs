//! Orders strokes for a pen plotter: one pen after another, with few lifts and little pen-up travel.

use std::collections::{BTreeMap, VecDeque};
use std::ops::Range;

use super::chains::{check_size, ends_of};
use super::reverse::reversed;
use crate::base::diagnostic::{Result, Span};
use crate::base::geometry::Point;
use crate::formats::hpgl::UNITS_PER_MILLIMETRE;
use crate::formats::tour::KdTree;
use crate::formats::tour::{Effort, Stop, tour};
use crate::formats::write::{Export, OutputFormat, PenTable};
use crate::model::display_list::{DisplayList, Pen, Shape, Style};

/// Strokes whose ends are this close are joined. It is far less than the width of a pen.
const JOIN_MILLIMETRES: f64 = 0.05;
/// The number of pairs that one pass of 2-opt may try. In a small drawing, it tries them all.
const PAIRS_PER_PASS: usize = 2_000_000;

struct Piece<'a> {
    shape: Shape,
    pen: &'a Pen,
    span: Span,
    ends: [Point; 2],
}

/// Consecutive pieces that are already connected.
struct Stroke {
    pieces: Range<usize>,
    ends: [Point; 2],
    /// A dashed stroke is never reversed or joined, because that would move its dashes.
    is_solid: bool,
}

/// Strokes that are drawn without a lift: each one's index, and whether it is reversed.
type Path = VecDeque<(usize, bool)>;

/// The visible part of the drawing, in a good order for a plotter.
pub fn optimize_for_plotter(export: &Export<'_>, format: OutputFormat) -> Result<DisplayList> {
    check_size(export.list)?;
    let table = PenTable::new(export, format);
    let to_screen = export.screen_to_plotter().inverse();
    let tolerance = JOIN_MILLIMETRES * UNITS_PER_MILLIMETRE * to_screen.scale.x;
    let mut by_pen: BTreeMap<_, Vec<Piece<'_>>> = BTreeMap::new();
    for (shape, pen, span) in export.visible_shapes() {
        let pieces =
            contours(shape).into_iter().filter_map(|shape| Some(Piece { ends: ends_of(&shape)?, shape, pen, span }));
        by_pen.entry(table.get(pen).identity()).or_default().extend(pieces);
    }
    let mut list = DisplayList::with_capacity(export.list.items().len());
    let mut position = to_screen.apply(Point::ZERO);
    let max_section = (PAIRS_PER_PASS / by_pen.values().map(Vec::len).sum::<usize>().max(1)).max(32);
    for pieces in by_pen.values() {
        let strokes = strokes(pieces);
        let paths = join(&strokes, tolerance);
        let end =
            |&(index, is_reversed): &(usize, bool), which: bool| strokes[index].ends[usize::from(which != is_reversed)];
        let stop = |path: &Path| Stop {
            ends: [end(&path[0], false), end(&path[path.len() - 1], true)],
            is_reversible: strokes[path[0].0].is_solid,
        };
        let stops: Vec<Stop> = paths.iter().map(stop).collect();
        for visit in tour(&stops, position, Effort { max_section, passes: 4 }) {
            let path = &paths[visit.chain];
            position = visit.ends[0];
            for step in in_direction(0..path.len(), visit.is_reversed) {
                let stroke = &strokes[path[step].0];
                let is_reversed = path[step].1 != visit.is_reversed;
                for Piece { shape, pen, span, ends } in
                    in_direction(stroke.pieces.clone(), is_reversed).map(|index| &pieces[index])
                {
                    let pen = Pen { clip: None, ..(*pen).clone() };
                    let start = ends[usize::from(is_reversed)];
                    if position.distance(start) > tolerance * 1e-6 {
                        list.push(Shape::Line(position, start), &pen, *span)?;
                    }
                    list.push(if is_reversed { reversed(shape) } else { shape.clone() }, &pen, *span)?;
                    position = ends[usize::from(!is_reversed)];
                }
            }
        }
    }
    Ok(list)
}

fn in_direction(range: Range<usize>, is_reversed: bool) -> impl Iterator<Item = usize> {
    range.clone().map(move |index| if is_reversed { range.end - 1 - (index - range.start) } else { index })
}

/// Splits a shape such as text at each lift of the pen.
fn contours(shape: Shape) -> Vec<Shape> {
    match shape {
        Shape::Figure(figure) if figure.contours.len() > 1 => {
            figure.contours.into_iter().map(|contour| Shape::figure(figure.kind.clone(), vec![contour])).collect()
        }
        _ => vec![shape],
    }
}

fn strokes(pieces: &[Piece<'_>]) -> Vec<Stroke> {
    let mut start = 0;
    let connected = pieces.chunk_by(|a, b| a.ends[1] == b.ends[0] && a.pen.style == b.pen.style);
    let stroke = |same: &[Piece<'_>]| {
        start += same.len();
        let ends = [same[0].ends[0], same[same.len() - 1].ends[1]];
        Stroke { pieces: start - same.len()..start, ends, is_solid: same[0].pen.style == Style::Solid }
    };
    connected.map(stroke).collect()
}

/// Extends each stroke at both ends, as long as another stroke ends there.
fn join(strokes: &[Stroke], tolerance: f64) -> Vec<Path> {
    // Stroke n has its ends at points 2n and 2n + 1.
    let end_at = |point: usize| strokes[point / 2].ends[point % 2];
    let mut free_ends =
        KdTree::new((0..2 * strokes.len()).map(|point| strokes[point / 2].is_solid.then(|| end_at(point))));
    let mut paths = Vec::new();
    let mut is_used = vec![false; strokes.len()];
    for first in 0..strokes.len() {
        if std::mem::replace(&mut is_used[first], true) {
            continue;
        }
        free_ends.remove(2 * first);
        free_ends.remove(2 * first + 1);
        let mut path = Path::from([(first, false)]);
        let directions: &[bool] = if strokes[first].is_solid { &[true, false] } else { &[] };
        for &is_forwards in directions {
            let mut tip = strokes[first].ends[usize::from(is_forwards)];
            while let Some(point) = free_ends.nearest(tip).filter(|point| end_at(*point).distance(tip) <= tolerance) {
                free_ends.remove(point);
                free_ends.remove(point ^ 1);
                is_used[point / 2] = true;
                tip = end_at(point ^ 1);
                if is_forwards {
                    path.push_back((point / 2, point % 2 == 1))
                } else {
                    path.push_front((point / 2, point % 2 == 0))
                }
            }
        }
        paths.push(path);
    }
    paths
}
