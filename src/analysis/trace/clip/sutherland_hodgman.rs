//! Sutherland–Hodgman polygon clipping: the corners after each edge of the window.

use num_traits::Zero;
use serde_json::Value;

use super::window::{Boundary, Window};
use crate::analysis::trace::corners::{Corner, list_corners, positions, sides, without_repeats};
use crate::analysis::trace::diagram::{Diagram, Illustration, Style, closed};
use crate::analysis::trace::exact::cell;
use crate::analysis::trace::table::Table;
use crate::analysis::trace::worked_answer::Trace;
use crate::analysis::trace::working::{ClipAlgorithm, Working};
use crate::base::wording::counted;

const RULES: [&str; 2] = [
    "The polygon is clipped to one edge of the window at a time. Each of its sides goes from S to P.",
    "A side that crosses the edge outputs the intersection. Then it outputs P, if P is inside.",
];
/// If the window has more edges, the figure shows only the result.
const MAX_DIAGRAMS: usize = 6;

/// The polygon against one edge of the window.
struct Stage<'a> {
    edge: &'a Boundary,
    sides: Vec<Side>,
    output: Vec<Corner>,
}

struct Side {
    name: String,
    case: &'static str,
    output: Vec<Corner>,
}

pub fn clip(polygon: &[Corner], window: &Window) -> Trace {
    let is_free = |name: &String| polygon.iter().all(|corner| corner.name != *name);
    let mut new_names = (1_usize..).map(|number| format!("I{number}")).filter(is_free);
    let mut corners = polygon.to_vec();
    let mut stages = Vec::new();
    for edge in &window.edges {
        let sides: Vec<Side> = sides(&corners).map(|(from, to)| clip_side(from, to, edge, &mut new_names)).collect();
        corners = without_repeats(sides.iter().flat_map(|side| side.output.clone()).collect());
        stages.push(Stage { edge, sides, output: corners.clone() });
    }
    let drawn = &stages[if stages.len() <= MAX_DIAGRAMS { 0 } else { stages.len() - 1 }..];
    let legend = [(Style::Exact, "clipped polygon"), (Style::Faint, "original polygon"), (Style::Window, "window")];
    Trace {
        title: format!("Sutherland–Hodgman clipping of a polygon with {} corners", polygon.len()),
        introduction: [list_corners(polygon), vec![window.describe()], RULES.map(str::to_owned).into()].concat(),
        tables: stages.iter().filter(|stage| !stage.sides.is_empty()).map(Stage::shown_table).collect(),
        conclusion: conclusion(&corners),
        steps: Table::new(&["edge", "side", "case", "corner", "x", "y"], stages.iter().flat_map(Stage::recorded_rows)),
        fields: window.fields(ClipAlgorithm::SutherlandHodgman, Some(&positions(&corners))),
        illustration: Illustration::new(drawn.iter().map(|stage| stage.diagram(polygon, window)).collect(), &legend),
        working: Working::ClippedPolygon {
            corners: positions(polygon),
            window: window.corners(),
            stages: stages.iter().map(|stage| positions(&stage.output)).collect(),
        },
    }
}

fn clip_side(from: &Corner, to: &Corner, edge: &Boundary, new_names: &mut impl Iterator<Item = String>) -> Side {
    let mut intersection = || {
        let at = edge.intersection(&from.at, &to.at);
        // A corner that lies on the edge is its own intersection.
        let existing = [from, to].into_iter().find(|corner| corner.at == at).cloned();
        existing.unwrap_or_else(|| Corner { name: new_names.next().unwrap_or_default(), at })
    };
    let (case, output) = match (edge.contains(&from.at), edge.contains(&to.at)) {
        (true, true) => ("in to in", vec![to.clone()]),
        (true, false) => ("in to out", vec![intersection()]),
        (false, true) => ("out to in", vec![intersection(), to.clone()]),
        (false, false) => ("out to out", Vec::new()),
    };
    Side { name: format!("{} to {}", from.name, to.name), case, output }
}

impl Stage<'_> {
    fn shown_table(&self) -> Table {
        let row = |side: &Side| {
            let output = list_corners(&side.output).pop().unwrap_or_else(|| "nothing".to_owned());
            vec![side.name.as_str().into(), side.case.into(), output.into()]
        };
        let names: Vec<&str> = self.output.iter().map(|corner| corner.name.as_str()).collect();
        let result = if names.is_empty() { "no corners".to_owned() } else { names.join(", ") };
        Table::new(&["side", "case", "output"], self.sides.iter().map(row))
            .with_caption(format!("The {}. The output is {result}.", self.edge.description))
    }

    /// A row for each corner that is output, or for a side that outputs none.
    fn recorded_rows(&self) -> Vec<Vec<Value>> {
        let mut rows = Vec::new();
        for Side { name, case, output } in &self.sides {
            let side = [self.edge.name.as_str(), name, case].map(Value::from);
            let corners = output.iter().map(|Corner { name, at }| [name.as_str().into(), cell(&at.x), cell(&at.y)]);
            let blank = output.is_empty().then(<[Value; 3]>::default);
            rows.extend(corners.chain(blank).map(|corner| [side.clone(), corner].concat()));
        }
        rows
    }

    fn diagram(&self, polygon: &[Corner], window: &Window) -> Diagram {
        let mut diagram = Diagram { caption: format!("After the {} edge", self.edge.name), ..window.diagram() };
        diagram.polylines.push((closed(&positions(polygon)), Style::Faint));
        diagram.polylines.push((closed(&positions(&self.output)), Style::Exact));
        diagram.add_corners(&self.output, Style::Exact);
        diagram
    }
}

fn conclusion(corners: &[Corner]) -> String {
    let Some(first) = corners.first() else { return "None of the polygon is visible.".to_owned() };
    let listed = list_corners(corners).join(",\n");
    if sides(corners).all(|(from, to)| (&from.at - &first.at).cross(&(&to.at - &first.at)).is_zero()) {
        format!("The clipped polygon has no area. Its corners are:\n{listed}")
    } else {
        format!("The clipped polygon has {}:\n{listed}", counted(corners.len() as u64, "corner"))
    }
}
