//! Transforms as homogeneous matrices, their product, and what they do to some points.
//!
//! The language runs the commands and makes every matrix. This module only presents them.

use glam::{DMat4, DVec3, DVec4};
use serde::Serialize;
use serde_json::Value;

use super::corners::letter_name;
use super::diagram::{Axes, Diagram, Illustration, Style, closed};
use super::numbers::rounded;
use super::table::Table;
use super::worked_answer::{Trace, fields};
use super::working::{TracedPoint, Working};
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::geometry::{Point, Rect};
use crate::base::limits;
use crate::base::wording::{grouped, shortened};
use crate::language::Transforms;

/// Matrix entries such as 1/1023 need more places than coordinates do. Rounding to these removes the noise of floating point.
const DECIMALS: usize = 12;
const MAX_POINTS: usize = 1_000;
/// The figure joins the corners of a box only if there are at most this many points.
const MAX_JOINED_POINTS: usize = 32;
const MAX_TITLE_LENGTH: usize = 80;
/// With more steps than this, the table of points has no column for each step.
const MAX_STEP_COLUMNS: usize = 5;
/// If the result is this many times larger or smaller than the original, each gets its own diagram.
const MAX_SCALE_RATIO: f64 = 8.0;

#[derive(Serialize)]
struct TransformFields<'a> {
    matrices: Vec<NamedMatrix<'a>>,
    matrix: Vec<Vec<Value>>,
    original_points: Vec<Value>,
    points: Vec<Option<Value>>,
}

#[derive(Serialize)]
struct NamedMatrix<'a> {
    name: &'a str,
    matrix: Vec<Vec<Value>>,
}

/// Which rows and columns are shown. In 2D, those for z are left out.
#[derive(Clone, Copy)]
struct Space(&'static [usize]);

impl Space {
    fn homogeneous(self, vector: DVec4) -> Vec<Value> {
        self.0.iter().map(|index| rounded(vector[*index], DECIMALS)).collect()
    }

    fn point(self, point: DVec3) -> Value {
        self.homogeneous(point.extend(1.0))[..self.0.len() - 1].into()
    }

    fn matrix(self, matrix: DMat4) -> Vec<Vec<Value>> {
        self.0.iter().map(|row| self.homogeneous(matrix.row(*row))).collect()
    }

    fn matrix_table(self, matrix: DMat4, caption: String) -> Table {
        let bracketed = |row: Vec<Value>| [vec!["[".into()], row, vec!["]".into()]].concat();
        Table::new(&vec![""; self.0.len() + 2], self.matrix(matrix).into_iter().map(bracketed)).with_caption(caption)
    }
}

/// `commands` is the text that made the transforms. Each point has a name.
pub fn transform(commands: &str, transforms: &Transforms, points: &[(DVec3, String)], is_3d: bool) -> Result<Trace> {
    if points.len() > MAX_POINTS {
        let limit = grouped(MAX_POINTS as u64);
        return Err(Diagnostic::error(format!("more than {limit} points cannot be listed")).hint("use fewer of them"));
    }
    let Transforms { steps, product, .. } = transforms;
    let trace_point = |(original, name): &(DVec3, String)| {
        let stages = steps.iter().scan(original.extend(1.0), |position, step| {
            *position = step.matrix * *position;
            Some(*position)
        });
        TracedPoint {
            name: name.clone(),
            original: *original,
            stages: stages.collect(),
            result: transforms.apply(*original),
        }
    };
    let traced: Vec<TracedPoint> = points.iter().map(trace_point).collect();
    let is_small = |value: f64| value.abs() <= limits::MAX_COORDINATE;
    let results = traced.iter().filter_map(|point| point.result).flat_map(|result| result.to_array());
    if !product.to_cols_array().into_iter().chain(results).all(is_small) {
        let message = format!("these transforms give a number larger than {:e}", limits::MAX_COORDINATE);
        return Err(Diagnostic::error(message).hint("use smaller numbers"));
    }
    let space = Space(if is_3d { &[0, 1, 2, 3] } else { &[0, 1, 3] });
    let numbered = || (1..).zip(steps);
    let mut tables: Vec<Table> =
        numbered().map(|(number, step)| space.matrix_table(step.matrix, format!("M{number}: {}", step.name))).collect();
    let formula = (1..=steps.len()).rev().map(|number| format!("M{number}")).collect::<Vec<_>>().join(" × ");
    if steps.len() > 1 {
        tables.push(space.matrix_table(*product, format!("The product M = {formula}")));
    }
    let has_perspective = product.row(3) != DVec4::W;
    tables.push(point_table(&traced, steps.len(), has_perspective, space));
    let vector = if is_3d { "(x, y, z, 1)" } else { "(x, y, 1)" };
    let mut introduction =
        vec![format!("A point is the column vector {vector}, and each matrix multiplies it from the left.")];
    if steps.len() > 1 {
        introduction.push("The last transform that is written applies first.".into());
        introduction.push("The matrices are numbered in the order in which they apply.".into());
    }
    if transforms.has_window {
        introduction.push("The mapping from the window to the viewport applies last, wherever it is written.".into());
    }
    if has_perspective {
        introduction.push("The eye is on the positive z axis. At the end, x, y and z are divided by w.".into());
    }
    let results = TransformFields {
        matrices: steps
            .iter()
            .map(|step| NamedMatrix { name: &step.name, matrix: space.matrix(step.matrix) })
            .collect(),
        matrix: space.matrix(*product),
        original_points: traced.iter().map(|point| space.point(point.original)).collect(),
        points: traced.iter().map(|point| point.result.map(|point| space.point(point))).collect(),
    };
    let matrices = steps.iter().map(|step| step.matrix).collect();
    Ok(Trace {
        title: shortened(&commands.trim().replace('\n', "; "), MAX_TITLE_LENGTH),
        introduction,
        tables,
        conclusion: match &steps[..] {
            [first, .., last] => format!("{} applies first, and {} applies last.", first.name, last.name),
            _ => String::new(),
        },
        steps: step_table(transforms, &traced, space),
        fields: fields("transform", "homogeneous", results),
        illustration: illustration(transforms, points, is_3d),
        working: Working::Transform { is_3d, matrices, product: *product, points: traced },
    })
}

fn point_table(traced: &[TracedPoint], steps: usize, has_perspective: bool, space: Space) -> Table {
    let first = if steps <= MAX_STEP_COLUMNS { 0 } else { steps - 1 };
    let shown = first..if has_perspective { steps } else { steps - 1 };
    let headings: Vec<String> = shown.clone().map(|index| format!("after M{}", index + 1)).collect();
    let headings: Vec<&str> =
        ["point", "before"].into_iter().chain(headings.iter().map(String::as_str)).chain(["result"]).collect();
    let row = |TracedPoint { name, original, stages, result }: &TracedPoint| {
        let stage = |position: &DVec4| {
            if has_perspective { space.homogeneous(*position).into() } else { space.point(position.truncate()) }
        };
        let result = result.map_or("not in front of the eye".into(), |point| space.point(point));
        [name.as_str().into(), space.point(*original)]
            .into_iter()
            .chain(stages[shown.clone()].iter().map(stage))
            .chain([result])
            .collect()
    };
    Table::new(&headings, traced.iter().map(row))
}

/// For each step, the rows of its matrix and then each point after it. The product and the results are last.
fn step_table(transforms: &Transforms, traced: &[TracedPoint], space: Space) -> Table {
    let mut rows = Vec::new();
    let mut add = |step: Option<usize>, name: &str, matrix: DMat4, position: &dyn Fn(&TracedPoint) -> Option<DVec4>| {
        let matrix_rows = (1..).zip(space.matrix(matrix)).map(|(number, row)| (format!("row {number}"), row));
        let blank = || vec![Value::Null; space.0.len()];
        let points = traced
            .iter()
            .map(|point| (point.name.clone(), position(point).map_or_else(blank, |at| space.homogeneous(at))));
        rows.extend(
            matrix_rows
                .chain(points)
                .map(|(item, cells)| [vec![step.into(), name.into(), item.into()], cells].concat()),
        );
    };
    for (index, step) in transforms.steps.iter().enumerate() {
        add(Some(index + 1), &step.name, step.matrix, &|point| Some(point.stages[index]));
    }
    add(None, "product", transforms.product, &|point| point.result.map(|point| point.extend(1.0)));
    let headings: Vec<&str> = ["step", "transform", "item"]
        .into_iter()
        .chain(space.0.iter().map(|index| ["x", "y", "z", "w"][*index]))
        .collect();
    Table::new(&headings, rows).unrounded()
}

/// With no points, it shows the unit square.
fn illustration(transforms: &Transforms, points: &[(DVec3, String)], is_3d: bool) -> Illustration {
    let square = [DVec3::ZERO, DVec3::X, DVec3::X + DVec3::Y, DVec3::Y];
    let square = square.iter().enumerate().map(|(index, point)| (*point, letter_name(index, square.len(), 'P')));
    let before: Vec<(DVec3, String)> = if points.is_empty() { square.collect() } else { points.to_vec() };
    let after: Vec<(DVec3, String)> =
        before.iter().filter_map(|(point, name)| Some((transforms.apply(*point)?, format!("{name}'")))).collect();
    let points: Vec<DVec3> = before.iter().map(|(point, _)| *point).collect();
    let shapes = [(&before[..], Style::Series(0)), (&after[..], Style::Exact)];
    let box_edges = axis_aligned_edges(&points);
    let diagram = |caption: &str, vertical: usize, shapes: &[(&[(DVec3, String)], Style)]| {
        let mut diagram = Diagram {
            caption: caption.to_owned(),
            axes: Axes::Plane(["x", ["x", "y", "z"][vertical]]),
            ..Diagram::default()
        };
        for (corners, style) in shapes {
            let flat: Vec<Point> = corners.iter().map(|(point, _)| Point::new(point.x, point[vertical])).collect();
            diagram.points.extend(flat.iter().zip(*corners).map(|(point, (_, name))| (*point, name.clone(), *style)));
            // Many points in 3D are the corners of a solid, not of one polygon.
            if !is_3d || points.len() <= 4 {
                diagram.polylines.push((closed(&flat), *style));
            } else if flat.len() == points.len() {
                diagram.polylines.extend(box_edges.iter().map(|(from, to)| (vec![flat[*from], flat[*to]], *style)));
            }
        }
        diagram
    };
    let [old, new] = shapes.map(|(corners, _)| Rect::around(corners.iter().map(|(point, _)| point.truncate())));
    let smaller = old.size().max_element().min(new.size().max_element());
    let diagrams = if is_3d {
        vec![diagram("x and y", 1, &shapes), diagram("x and z", 2, &shapes)]
    } else if smaller > 0.0 && old.union(new).size().max_element() > MAX_SCALE_RATIO * smaller {
        vec![diagram("Before", 1, &shapes[..1]), diagram("After", 1, &shapes[1..])]
    } else {
        vec![diagram("", 1, &shapes)]
    };
    Illustration::new(diagrams, &[(Style::Series(0), "before"), (Style::Exact, "after")])
}

/// The pairs of points that differ in only one coordinate, like the ends of an edge of a box.
fn axis_aligned_edges(points: &[DVec3]) -> Vec<(usize, usize)> {
    let count = if points.len() <= MAX_JOINED_POINTS { points.len() } else { 0 };
    let pairs = (0..count).flat_map(|to| (0..to).map(move |from| (from, to)));
    pairs.filter(|(from, to)| points[*from].cmpne(points[*to]).bitmask().count_ones() == 1).collect()
}
