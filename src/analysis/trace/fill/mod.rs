//! Scan-line fill: the edge table, and then the active edges row by row.

mod edges;

use std::ops::RangeInclusive;

use serde::Serialize;
use serde_json::Value;

use self::edges::{Crossing, Edge, edge_table, scan_lines};
use super::corners::{Corner, list_corners, positions};
use super::diagram::{Diagram, Illustration, PixelRun, Style, closed};
use super::exact::cell;
use super::numbers::{Recorded, format_number, number};
use super::table::Table;
use super::worked_answer::{Trace, fields};
use super::working::Working;
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::named::Named;
use crate::base::units::Pixel;
use crate::base::wording::counted;
use crate::raster::fill::FillRule;
use crate::raster::{Region, size_checks};

/// A row's y, and its crossings from left to right.
type Row<'a> = (i64, Vec<Crossing<'a>>);
/// A y, and the x of some pixels.
type Span = (i64, RangeInclusive<i64>);

#[derive(Serialize)]
struct FillFields {
    rule: &'static str,
    corners: Vec<[Recorded; 2]>,
    edges: Vec<Value>,
    lit_pixels: u64,
}

pub fn fill(corners: &[Corner], rule: FillRule) -> Result<Trace> {
    if corners.len() < 3 {
        return Err(Diagnostic::error("a polygon needs three or more corners").hint("give an x and a y for each"));
    }
    let outline = positions(corners);
    size_checks::check_polygon(&outline)?;
    let edges = edge_table(corners);
    let rows = scan_lines(&edges);
    let spans = filled_spans(&rows, rule);
    let lit_pixels = pixel_count(&spans);
    let mut conclusion = format!("{} in {}.", counted(lit_pixels, "pixel"), counted(spans.len() as u64, "span"));
    let mut diagrams = vec![diagram(corners, &spans)];

    let other_rule = rule.next();
    let other_spans = filled_spans(&rows, other_rule);
    if pixel_count(&other_spans) != lit_pixels {
        let count = counted(pixel_count(&other_spans), "pixel");
        conclusion += &format!(" The outline overlaps itself, so --rule {} fills {count}.", other_rule.name());
        diagrams[0].caption = rule_title(rule).to_owned();
        diagrams.push(Diagram { caption: rule_title(other_rule).to_owned(), ..diagram(corners, &other_spans) });
    }

    let edges = shown_edges(&edges, rule);
    let results = FillFields {
        rule: rule.name(),
        corners: Recorded::points(&outline),
        edges: edges.json_rows().collect(),
        lit_pixels,
    };
    Ok(Trace {
        title: format!("Scan-line fill of a polygon with {} corners", corners.len()),
        introduction: list_corners(corners).into_iter().chain(rule_text(rule)).collect(),
        tables: vec![edges, shown_rows(&rows, rule)],
        conclusion,
        steps: step_table(&rows, rule),
        fields: fields("fill", "scan-line", results),
        illustration: Illustration::of_steps(diagrams),
        working: Working::Fill { corners: outline, rule, spans },
    })
}

/// The crossings at which the row goes inside, each with the one at which it comes out again.
fn pairs<'a>(crossings: &'a [Crossing<'a>], rule: FillRule) -> impl Iterator<Item = [&'a Crossing<'a>; 2]> {
    let runs = crossings.split_inclusive(move |crossing| !rule.is_inside(crossing.winding));
    runs.map(|run| [&run[0], &run[run.len() - 1]])
}

fn pixels_between([left, right]: [&Crossing<'_>; 2]) -> Option<RangeInclusive<i64>> {
    (left.next_pixel < right.next_pixel).then(|| left.next_pixel..=right.next_pixel - 1)
}

fn filled_spans(rows: &[Row<'_>], rule: FillRule) -> Vec<Span> {
    rows.iter().flat_map(|(y, crossings)| pairs(crossings, rule).filter_map(pixels_between).map(|x| (*y, x))).collect()
}

fn pixel_count(spans: &[Span]) -> u64 {
    spans.iter().map(|(_, x)| (x.end() - x.start() + 1) as u64).sum()
}

fn rule_title(rule: FillRule) -> &'static str {
    match rule {
        FillRule::EvenOdd => "Odd–even rule",
        FillRule::NonZero => "Non-zero winding rule",
    }
}

fn rule_text(rule: FillRule) -> impl Iterator<Item = String> {
    let lines: &[&str] = match rule {
        FillRule::EvenOdd => &["The crossings are taken in pairs. A pixel is filled if left x <= x < right x."],
        FillRule::NonZero => &[
            "The winding number is 0 at the left. An edge that runs down adds 1, and one that runs up subtracts 1.",
            "A span lasts while the winding number is not 0. A pixel is filled if left x <= x < right x.",
        ],
    };
    let active = "An edge is active while y_min <= y < y_max. A horizontal edge is never active.";
    std::iter::once(active).chain(lines.iter().copied()).map(str::to_owned)
}

fn shown_edges(edges: &[Edge], rule: FillRule) -> Table {
    let row = |Edge { name, low, y_max, dx_per_row, .. }: &Edge| {
        std::iter::once(name.as_str().into()).chain([&low.y, y_max, &low.x, dx_per_row].map(cell)).collect()
    };
    let table = Table::new(&["edge", "y_min", "y_max", "x_at_y_min", "dx_per_row"], edges.iter().map(row));
    table.with_column("winding", edges.iter().map(|edge| (rule == FillRule::NonZero).then_some(edge.winding)))
}

fn shown_rows(rows: &[Row<'_>], rule: FillRule) -> Table {
    let list = |items: Vec<String>| if items.is_empty() { "none".to_owned() } else { items.join(", ") };
    let row = |(y, crossings): &Row<'_>| {
        let active = crossings.iter().map(|crossing| format!("{} {}", crossing.edge.name, format_number(crossing.x)));
        vec![(*y).into(), list(active.collect()).into()]
    };
    let windings = |(_, crossings): &Row<'_>| {
        (rule == FillRule::NonZero)
            .then(|| list(crossings.iter().map(|crossing| crossing.winding.to_string()).collect()))
    };
    let pixels = |(_, crossings): &Row<'_>| {
        let runs = pairs(crossings, rule).filter_map(pixels_between).map(RangeInclusive::into_inner);
        list(
            runs.map(|(first, last)| if first == last { first.to_string() } else { format!("{first} to {last}") })
                .collect(),
        )
    };
    Table::new(&["y", "active edges, and x at each"], rows.iter().map(row))
        .with_column("winding after each", rows.iter().map(windings))
        .with_column("pixels", rows.iter().map(pixels))
}

fn step_table(rows: &[Row<'_>], rule: FillRule) -> Table {
    let mut steps = Vec::new();
    for (y, crossings) in rows {
        for pair in pairs(crossings, rule) {
            let [left, right] = pair.map(|crossing| [crossing.edge.name.as_str().into(), number(crossing.x)]);
            let (first, last) = pixels_between(pair).map(RangeInclusive::into_inner).unzip();
            steps.push([&[(*y).into()], &left[..], &right, &[first.into(), last.into()]].concat());
        }
    }
    Table::new(&["y", "left_edge", "left_x", "right_edge", "right_x", "first_x", "last_x"], steps)
}

fn diagram(corners: &[Corner], spans: &[Span]) -> Diagram {
    let run = |(y, x): &Span| PixelRun {
        region: Region::spanning(Pixel::new(*x.start(), *y), Pixel::new(*x.end(), *y)),
        style: Style::Chosen,
        label: None,
    };
    let mut diagram = Diagram {
        pixels: spans.iter().map(run).collect(),
        polylines: vec![(closed(&positions(corners)), Style::Exact)],
        ..Diagram::default()
    };
    diagram.add_corners(corners, Style::Exact);
    diagram
}
