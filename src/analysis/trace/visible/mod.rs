//! Hidden-surface removal in one row of the frame buffer, by a depth buffer or by the scan-line algorithm.

mod depth_buffer;
mod row;
mod scan_line;

use serde::Serialize;
use serde_json::Value;
use strum::{Display, IntoStaticStr, VariantArray};

use self::row::{Row, Solution, json_z};
use super::diagram::{Axes, Diagram, Illustration, Style};
use super::numbers::number;
use super::table::Table;
use super::worked_answer::{Trace, fields};
use super::working::Working;
use crate::base::diagnostic::{Diagnostic, Result, Source};
use crate::base::geometry::{Point, Rect};
use crate::base::named::Named;
use crate::base::sorting::CompactSort;
use crate::base::wording::{counted, grouped};
use crate::model::display_list::{DisplayList, FigureKind, Item, Shape};
use crate::model::setup::Setup;
use crate::raster::face_rows;

const MAX_DEPTH_TESTS: i64 = 250_000;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Display, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "kebab-case")]
pub enum VisibilityAlgorithm {
    #[default]
    DepthBuffer,
    ScanLine,
}

impl Named for VisibilityAlgorithm {
    const KIND: &'static str = "hidden-surface algorithm";
}

#[derive(Serialize)]
struct VisibleFields {
    row: i64,
    faces: Vec<Value>,
    visible: Vec<Value>,
}

pub fn visible(
    list: &DisplayList,
    setup: &Setup,
    source: &Source,
    y: i64,
    algorithm: VisibilityAlgorithm,
) -> Result<Trace> {
    let row = find_faces(list, setup, y)?;
    let Solution { title, rules, tables: [shown, steps], visible } = match algorithm {
        VisibilityAlgorithm::DepthBuffer => depth_buffer::solve(&row),
        VisibilityAlgorithm::ScanLine => scan_line::solve(&row),
    };
    let span_rows = row.faces.iter().enumerate().flat_map(|(index, face)| {
        let row = &row;
        let line = source.line_number(list.items()[face.item].span);
        face.spans.iter().map(move |span| {
            let [first_z, last_z] = [span.start, span.end - 1].map(|x| json_z(row.z(index, x)));
            let slope = number(face.plane.gradient.x);
            vec![row.name(index).into(), line.into(), span.start.into(), (span.end - 1).into(), first_z, last_z, slope]
        })
    });
    let faces = Table::new(&["face", "line", "first_x", "last_x", "first_z", "last_z", "dz_per_pixel"], span_rows);
    let runs = visible_runs(&visible);
    let run_rows =
        runs.iter().map(|(face, [first, last])| vec![(*first).into(), (*last).into(), row.name(*face).into()]);
    let result = Table::new(&["first_x", "last_x", "face"], run_rows);
    let covered = counted(visible.iter().flatten().count() as u64, "pixel");
    let results = VisibleFields { row: y, faces: faces.json_rows().collect(), visible: result.json_rows().collect() };
    Ok(Trace {
        title: format!("{title} algorithm in row {y}"),
        introduction: ["The eye looks down the z axis, so a larger z is nearer."]
            .into_iter()
            .chain(rules)
            .map(str::to_owned)
            .collect(),
        conclusion: match runs.len() {
            0 => format!("No face covers a pixel of row {y}."),
            count => format!("The faces cover {covered} of the row, in {}.", counted(count as u64, "visible span")),
        },
        steps,
        fields: fields("visible", algorithm.name(), results),
        tables: if runs.is_empty() {
            Vec::new()
        } else {
            vec![
                faces.with_caption("The faces in this row, each with its line in the file:".to_owned()),
                shown.with_caption("The steps:".to_owned()),
                result.with_caption("What is visible:".to_owned()),
            ]
        },
        working: Working::Unmarkable,
        illustration: illustration(&row, &runs),
    })
}

fn find_faces(list: &DisplayList, setup: &Setup, y: i64) -> Result<Row> {
    let is_face =
        |item: &Item| matches!(&item.shape, Shape::Figure(figure) if matches!(figure.kind, FigureKind::Face { .. }));
    if !list.items().iter().any(is_face) {
        return Err(Diagnostic::error("this file draws no FACE")
            .hint("give each face its corners in 3D, as in `FACE (1, 1, 0) (9, 1, 0) (5, 9, 4)`"));
    }
    if !(0..i64::from(setup.raster.height)).contains(&y) {
        let hint = format!("the rows are from 0 at the bottom to {} at the top", setup.raster.height - 1);
        return Err(Diagnostic::error(format!("the {} frame buffer has no row {y}", setup.raster)).hint(hint));
    }
    let mut faces = Vec::new();
    let mut tests = 0;
    for face in face_rows(list, setup, y) {
        tests += face.spans.iter().map(|span| span.end - span.start).sum::<i64>();
        if tests > MAX_DEPTH_TESTS {
            let message =
                format!("this row needs more than {} depth tests, too many to list", grouped(MAX_DEPTH_TESTS as u64));
            return Err(Diagnostic::error(message).hint("use a smaller --raster, or fewer faces"));
        }
        faces.push(face);
    }
    Ok(Row { y, width: setup.raster.width as usize, faces })
}

/// Each run of pixels that show the same face, with its first and last x.
fn visible_runs(visible: &[Option<usize>]) -> Vec<(usize, [i64; 2])> {
    let mut runs = Vec::new();
    let mut x = 0;
    for run in visible.chunk_by(|a, b| a == b) {
        let end = x + run.len() as i64;
        runs.extend(run[0].map(|face| (face, [x, end - 1])));
        x = end;
    }
    runs
}

/// The row from above: each face is a line, and a strip on the side of the eye shows the resulting pixels.
fn illustration(row: &Row, runs: &[(usize, [i64; 2])]) -> Illustration {
    let segment = |face: usize, [first, last]: [i64; 2], overhang: f64| {
        let half = Point::new(1.0, row.faces[face].plane.gradient.x) * overhang;
        let [first, last] = [first, last].map(|x| Point::new(x as f64, row.z(face, x).into()));
        vec![first - half, last + half]
    };
    // Only the visible faces get colours, so that there are enough to tell them apart.
    let mut visible_faces: Vec<usize> = runs.iter().map(|(face, _)| *face).collect();
    visible_faces.compact_sort();
    visible_faces.dedup();
    let colour = |face: usize| visible_faces.binary_search(&face);
    let mut diagram = Diagram { axes: Axes::Graph(["x", "z"]), ..Diagram::default() };
    for (index, face) in row.faces.iter().enumerate() {
        for span in &face.spans {
            let ends = segment(index, [span.start, span.end - 1], 0.0);
            diagram.points.push((
                ends[0].lerp(ends[1], 0.25),
                row.name(index),
                colour(index).map_or(Style::Faint, Style::Series),
            ));
            diagram.polylines.push((ends, Style::Faint));
        }
    }
    let bounds = diagram.bounds();
    let height = if bounds.size().y > 1e-5 { bounds.size().y / 10.0 } else { 0.1 };
    for (face, [first, last]) in runs {
        let series = colour(*face).unwrap_or(0);
        diagram.polylines.push((segment(*face, [*first, *last], 0.5), Style::Series(series)));
        let corner = Point::new(*first as f64 - 0.5, bounds.max.y + 1.5 * height);
        let strip = Rect::spanning(corner, Point::new(*last as f64 + 0.5, corner.y + height));
        diagram.areas.push((strip, Style::SeriesArea(series)));
    }
    diagram.caption = "Seen from above, with the eye at the top".to_owned();
    let faces = (0..)
        .zip(&visible_faces)
        .map(|(series, face)| (Style::SeriesArea(series), format!("pixels of {}", row.name(*face))));
    let legend = std::iter::once((Style::Faint, "hidden".to_owned())).chain(faces).collect();
    Illustration { diagrams: vec![diagram], legend, label_meaning: "" }
}
