//! A Bézier curve, by de Casteljau's construction.

use serde::Serialize;

use super::corners::{Corner, list_corners, positions};
use super::diagram::{Axes, Diagram, Illustration, Style};
use super::exact::{Exact, ExactPoint, approximate, cell, format_exact, whole};
use super::numbers::Recorded;
use super::table::Table;
use super::worked_answer::{Trace, fields};
use super::working::Working;
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::geometry::Point;

/// The letter of the points of each level after the control points.
const LEVEL_LETTERS: [char; MAX_CONTROL_POINTS - 1] = ['Q', 'R', 'S', 'T', 'U', 'V', 'W', 'X', 'Y', 'Z'];
const MAX_CONTROL_POINTS: usize = 11;
const MAX_PARAMETERS: usize = 21;
/// The figure draws the curve as this many straight lines.
const FIGURE_SEGMENTS: u32 = 200;

#[derive(Serialize)]
struct CurveFields {
    control_points: Vec<[Recorded; 2]>,
    t: Vec<Recorded>,
    points: Vec<[Recorded; 2]>,
    derivatives: Vec<[Recorded; 2]>,
}

/// The construction at one value of t.
struct Construction<'a> {
    t: &'a Exact,
    /// The control points, and then one point fewer at each level, down to one.
    levels: Vec<Vec<Corner>>,
}

pub fn curve(controls: &[Corner], parameters: &[Exact]) -> Result<Trace> {
    if !(2..=MAX_CONTROL_POINTS).contains(&controls.len()) {
        return Err(Diagnostic::error(format!("a curve needs from 2 to {MAX_CONTROL_POINTS} control points"))
            .hint("give an x and a y for each; a cubic curve has four"));
    }
    if parameters.len() > MAX_PARAMETERS {
        return Err(Diagnostic::error(format!("more than {MAX_PARAMETERS} values of t cannot be listed"))
            .hint("use fewer of them"));
    }
    let degree = controls.len() - 1;
    let constructions: Vec<Construction<'_>> = parameters.iter().map(|t| Construction::new(controls, t)).collect();
    let rules = [
        "In each level, two neighbours A and B of the level before give the point (1 - t) A + t B.".to_owned(),
        "The one point of the last level is on the curve.".to_owned(),
        format!("The derivative is {degree} times the vector between the two points that give it."),
    ];
    let each = |value: fn(&Construction<'_>) -> ExactPoint| {
        constructions.iter().map(|construction| Recorded::point(value(construction).to_point())).collect()
    };
    let results = CurveFields {
        control_points: Recorded::points(&positions(controls)),
        t: parameters.iter().map(|t| Recorded(approximate(t))).collect(),
        points: each(|construction| construction.point()),
        derivatives: each(|construction| construction.derivative()),
    };
    Ok(Trace {
        title: format!("Bézier curve of degree {degree}, by de Casteljau's construction"),
        introduction: list_corners(controls).into_iter().chain(rules).collect(),
        tables: constructions.iter().map(Construction::shown_table).collect(),
        conclusion: constructions.iter().map(Construction::conclusion).collect::<Vec<_>>().join("\n"),
        steps: step_table(&constructions),
        fields: fields("curve", "de-casteljau", results),
        illustration: illustration(controls, &constructions),
        working: Working::Unmarkable,
    })
}

impl<'a> Construction<'a> {
    fn new(controls: &[Corner], t: &'a Exact) -> Self {
        let mut levels = vec![controls.to_vec()];
        for (level, letter) in LEVEL_LETTERS.iter().enumerate().take(controls.len() - 1) {
            let between = |(index, pair): (usize, &[Corner])| Corner {
                name: format!("{letter}{index}"),
                at: pair[0].at.lerp(&pair[1].at, t),
            };
            levels.push(levels[level].windows(2).enumerate().map(between).collect());
        }
        Self { t, levels }
    }

    fn degree(&self) -> usize {
        self.levels.len() - 1
    }

    fn point(&self) -> ExactPoint {
        self.levels[self.degree()][0].at.clone()
    }

    fn derivative(&self) -> ExactPoint {
        let pair = &self.levels[self.degree() - 1];
        let ExactPoint { x, y } = &pair[1].at - &pair[0].at;
        let degree = whole(self.degree() as i64);
        ExactPoint { x: x * &degree, y: y * &degree }
    }

    fn shown_table(&self) -> Table {
        let [rest, t] = [&(whole(1) - self.t), self.t].map(format_exact);
        let mut rows = Vec::new();
        for level in 1..self.levels.len() {
            for (Corner { name, at }, pair) in self.levels[level].iter().zip(self.levels[level - 1].windows(2)) {
                let formula = format!("{rest} {} + {t} {}", pair[0].name, pair[1].name);
                rows.push(vec![level.into(), name.as_str().into(), formula.into(), cell(&at.x), cell(&at.y)]);
            }
        }
        Table::new(&["level", "point", "working", "x", "y"], rows).with_caption(format!("At t = {t}:"))
    }

    fn conclusion(&self) -> String {
        let t = format_exact(self.t);
        format!(
            "At t = {t}, the curve is at {}. Its derivative is {}.",
            self.point().format(),
            self.derivative().format()
        )
    }
}

fn step_table(constructions: &[Construction<'_>]) -> Table {
    let mut rows = Vec::new();
    for Construction { t, levels } in constructions {
        for (level, points) in levels.iter().enumerate().skip(1) {
            for Corner { name, at } in points {
                rows.push(vec![cell(t), level.into(), name.as_str().into(), cell(&at.x), cell(&at.y)]);
            }
        }
    }
    Table::new(&["t", "level", "point", "x", "y"], rows)
}

/// Several constructions would hide each other, so then only their results are shown.
fn illustration(controls: &[Corner], constructions: &[Construction<'_>]) -> Illustration {
    let mut diagram = Diagram { axes: Axes::Plane(["x", "y"]), ..Diagram::default() };
    let mut legend = vec![(Style::Exact, "curve".to_owned()), (Style::Faint, "control polygon".to_owned())];
    let mut add_level = |points: &[Corner], style| {
        diagram.polylines.push((positions(points), style));
        diagram.add_corners(points, style);
    };
    add_level(controls, Style::Faint);
    if let [only] = constructions {
        for level in 1..only.degree() {
            // The second colour of the series is too like the curve's.
            let style = Style::Series(if level == 1 { 0 } else { level });
            add_level(&only.levels[level], style);
            legend.push((style, format!("level {level}")));
        }
    }
    let controls = positions(controls);
    let samples = (0..=FIGURE_SEGMENTS).map(|step| point_at(&controls, f64::from(step) / f64::from(FIGURE_SEGMENTS)));
    diagram.polylines.push((samples.collect(), Style::Exact));
    for construction in constructions {
        let name = format!("t = {}", format_exact(construction.t));
        diagram.points.push((construction.point().to_point(), name, Style::Exact));
    }
    Illustration { diagrams: vec![diagram], legend, label_meaning: "" }
}

/// The same construction in floating point, which is enough for a figure.
fn point_at(controls: &[Point], t: f64) -> Point {
    match controls {
        [only] => *only,
        _ => point_at(&controls.windows(2).map(|pair| pair[0].lerp(pair[1], t)).collect::<Vec<_>>(), t),
    }
}
