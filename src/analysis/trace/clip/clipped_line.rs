//! What the line clipping algorithms share: the conclusion and the figure.

use super::window::Window;
use crate::analysis::trace::diagram::{Axes, Illustration, PixelRun, Style};
use crate::analysis::trace::exact::ExactPoint;
use crate::analysis::trace::table::Table;
use crate::analysis::trace::worked_answer::Trace;
use crate::analysis::trace::working::{ClipAlgorithm, Working};
use crate::base::geometry::{Point, Rect};
use crate::base::units::Pixel;
use crate::model::setup::LineAlgorithm;
use crate::raster::{Region, line, size_checks};

/// In a smaller window, pixels would hide the line.
const MIN_SIDE_FOR_PIXELS: f64 = 2.0;

/// What a line clipping algorithm did.
pub struct ClippedLine {
    pub algorithm: ClipAlgorithm,
    pub title: &'static str,
    pub rules: Vec<String>,
    /// For people, and for programs.
    pub tables: [Table; 2],
    pub visible: Option<[ExactPoint; 2]>,
    /// The points to name in the figure.
    pub points: Vec<(Point, String)>,
}

impl ClippedLine {
    pub fn into_trace(self, [from, to]: [&ExactPoint; 2], window: &Window) -> Trace {
        let Self { algorithm, title, rules, tables: [shown, steps], visible, points } = self;
        let conclusion = match &visible {
            Some([first, last]) if first == last => format!("Only the point {} is visible.", first.format()),
            Some([first, last]) => format!("The line is visible from {} to {}.", first.format(), last.format()),
            None => "None of the line is visible.".to_owned(),
        };
        let ends = [from.to_point(), to.to_point()];
        let visible = visible.map(|part| part.map(|end| end.to_point()));
        Trace {
            title: format!("{title} clipping of {} to {}", from.format(), to.format()),
            introduction: std::iter::once(window.describe()).chain(rules).collect(),
            tables: vec![shown],
            conclusion,
            steps,
            fields: window.fields(algorithm, visible.as_ref().map(|part| &part[..])),
            illustration: illustration(ends, visible, points, window),
            working: Working::ClippedLine { ends, window: window.corners(), visible },
        }
    }
}

fn illustration(
    ends: [Point; 2],
    visible: Option<[Point; 2]>,
    points: Vec<(Point, String)>,
    window: &Window,
) -> Illustration {
    let mut diagram = window.diagram();
    if let Some(rectangle) = window.rectangle().filter(|window| window.size().max_element() >= MIN_SIDE_FOR_PIXELS) {
        diagram.axes = Axes::Pixels;
        diagram.pixels = pixels_inside(ends, rectangle);
    }
    let clipped_off = visible.map_or(vec![ends], |[from, to]| vec![[ends[0], from], [to, ends[1]]]);
    let clipped_off = clipped_off.into_iter().filter(|[from, to]| from != to).map(|part| (part.into(), Style::Faint));
    diagram.polylines.extend(clipped_off.chain(visible.map(|part| (part.into(), Style::Exact))));
    diagram.points.extend(points.into_iter().map(|(point, name)| (point, name, Style::Exact)));
    let legend =
        [(Style::Chosen, "pixel"), (Style::Exact, "visible"), (Style::Faint, "clipped off"), (Style::Window, "window")];
    Illustration::new(vec![diagram], &legend)
}

/// The line's pixels that remain after `CLIP`. There are none if the window is too large to list them.
fn pixels_inside(ends: [Point; 2], window: Rect) -> Vec<PixelRun> {
    let mut pixels = Vec::new();
    if size_checks::check_points(window.corners()).is_ok() {
        let [from, to] = ends.map(Pixel::nearest);
        line::walk(LineAlgorithm::default(), from, to, Region::under(window), |step| {
            pixels.push(PixelRun::of(step.pixel, Style::Chosen));
        });
    }
    pixels
}
