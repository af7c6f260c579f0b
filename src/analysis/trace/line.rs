//! The seven line algorithms, step by step.

use serde::Serialize;

use super::diagram::{Diagram, Illustration, PixelRun, Style};
use super::numbers::{Recorded, format_number, format_pixel, pixel_pair};
use super::table::Table;
use super::worked_answer::{PixelFields, TableOptions, Trace, fields};
use super::working::Working;
use crate::base::diagnostic::Result;
use crate::base::named::Named;
use crate::base::units::Pixel;
use crate::base::wording::counted;
use crate::model::setup::LineAlgorithm;
use crate::raster::line::{self, Octant, Stepper, Tie};
use crate::raster::size_checks;
use crate::raster::{PixelStep, Reason, Region, display_name};

#[derive(Serialize)]
#[serde(untagged)]
enum Constants {
    Integer { dx: i64, dy: i64, p0: i64 },
    Dda { dx: i64, dy: i64, steps: i64, x_increment: Recorded, y_increment: Recorded },
    Equation { dx: i64, dy: i64, m: Option<Recorded>, b: Option<Recorded> },
}

/// With `as_written`, an integer algorithm starts from `from`, even if that is the right or upper end.
pub fn line(
    from: Pixel,
    to: Pixel,
    algorithm: LineAlgorithm,
    as_written: bool,
    options: TableOptions,
) -> Result<Trace> {
    size_checks::check_points([from.centre(), to.centre()])?;
    let steps = line_steps(from, to, algorithm, as_written);
    let octant = Octant::new(from, to);
    let is_real = !line::is_integer(algorithm);
    let start = steps[0].pixel;
    let (introduction, constants) = match algorithm {
        LineAlgorithm::Dda => dda_constants(from, to),
        _ if is_real => equation_constants(from, to, octant.is_steep() && algorithm == LineAlgorithm::Direct),
        _ => integer_constants(from, to, start, algorithm),
    };
    let listed = || steps.iter().enumerate().skip(usize::from(!options.with_start));
    let recorded = Table::of_steps(listed().map(|(index, step)| (index.checked_sub(1), *step)), is_real);
    let remarks =
        listed().map(|(index, step)| if index == 0 { None } else { remark(*step, from, start, octant, algorithm) });
    let gaps = match octant.dx + 1 - steps.len() as i64 {
        0 => String::new(),
        rows => format!(" It leaves a gap in {}.", counted(rows as u64, "row")),
    };
    let pixels = steps.iter().map(|step| pixel_pair(step.pixel)).collect();
    Ok(Trace {
        title: format!("{} line from {} to {}", display_name(algorithm), format_pixel(from), format_pixel(to)),
        introduction,
        tables: vec![recorded.clone().with_column("remark", remarks)],
        conclusion: format!("{}, starting from {}.{gaps}", counted(steps.len() as u64, "pixel"), format_pixel(start)),
        steps: recorded,
        fields: fields("line", algorithm.name(), PixelFields { constants, start: pixel_pair(start), pixels }),
        illustration: Illustration::of_steps(vec![Diagram {
            pixels: PixelRun::of_steps(&steps, if octant.is_steep() { 0 } else { steps.len() }).collect(),
            polylines: vec![(vec![from.centre(), to.centre()], Style::Exact)],
            points: [from, to].map(|end| (end.centre(), String::new(), Style::Exact)).into(),
            ..Diagram::default()
        }]),
        working: Working::Line { from, to, algorithm, as_written },
    })
}

/// The starting pixel, and then every step.
pub(super) fn line_steps(from: Pixel, to: Pixel, algorithm: LineAlgorithm, as_written: bool) -> Vec<PixelStep> {
    // Turning the line through 180° makes `from` the end at which the drawing code starts.
    let sign = if as_written && line::is_integer(algorithm) && Octant::new(from, to).start != from { -1 } else { 1 };
    let [from, to] = [from, to].map(|end| Pixel::new(end.x * sign, end.y * sign));
    let mut steps = Vec::new();
    line::walk(algorithm, from, to, Region::EVERYWHERE, |step| steps.push(step.mirrored(false, sign, sign)));
    steps
}

/// The axis that always steps, and the other.
fn axes(is_steep: bool) -> (char, char) {
    if is_steep { ('y', 'x') } else { ('x', 'y') }
}

fn integer_constants(from: Pixel, to: Pixel, start: Pixel, algorithm: LineAlgorithm) -> (Vec<String>, Constants) {
    let octant = Octant::new(from, to);
    let tie = Tie::of(algorithm);
    let Pixel { x: dx, y: dy } = Pixel::new(octant.dx, octant.dy).transposed_if(octant.is_steep());
    let (major, minor) = axes(octant.is_steep());
    let straight = 2 * octant.dy;
    let diagonal = 2 * octant.dy - 2 * octant.dx;
    let end = if start == from { to } else { from };
    let direction = Pixel::new(end.x - start.x, end.y - start.y).transposed_if(octant.is_steep());
    let moves = if direction.y < 0 { "decreases" } else { "increases" };
    let advance = if direction.x < 0 { "subtract 1 from" } else { "add 1 to" };
    let mut lines =
        vec![format!("dx = {dx}, dy = {dy}. Start at {}, and {advance} {major} at every step.", format_pixel(start))];
    if start != from {
        let end = if octant.is_steep() { "lower" } else { "left" };
        lines.push(format!("The line starts from its {end} end, so that both directions give the same pixels."));
    }
    let mut p = Stepper::at(octant, 0, tie).p;
    if algorithm == LineAlgorithm::DoubleStep {
        let is_shallow = 2 * octant.dy < octant.dx;
        let (to_second, formula) = if is_shallow { (straight, "") } else { (diagonal, "3") };
        p += to_second;
        lines.push(format!("The first p is 4d{minor} - {formula}d{major} = {p}. Each p chooses two pixels."));
        lines.push(if is_shallow {
            format!("If p <= 0, {minor} stays the same at both pixels.")
        } else {
            format!("If p > 0, {minor} {moves} at both pixels.")
        });
        lines
            .push(format!("Otherwise it {moves} once: at the second pixel if p <= {to_second}, or else at the first."));
        lines.push(format!(
            "Add 4d{minor} = {} to p, and subtract 2d{major} = {} each time that {minor} {moves}.",
            2 * straight,
            2 * octant.dx
        ));
    } else {
        let (stays, steps) = if tie == Tie::Step { ("<", ">=") } else { ("<=", ">") };
        lines.push(format!("The first p is 2d{minor} - d{major} = {p}."));
        lines.push(format!("If p {stays} 0, {minor} stays the same. Add 2d{minor} = {straight} to p."));
        lines.push(format!("If p {steps} 0, {minor} {moves} by 1. Add 2d{minor} - 2d{major} = {diagonal} to p."));
    }
    if algorithm == LineAlgorithm::Symmetric {
        lines.push(
            "The two ends take turns. From the far end, the directions are reversed and p = 0 moves diagonally."
                .to_owned(),
        );
    }
    (lines, Constants::Integer { dx, dy, p0: p })
}

fn dda_constants(from: Pixel, to: Pixel) -> (Vec<String>, Constants) {
    let (dx, dy) = (to.x - from.x, to.y - from.y);
    let steps = dx.abs().max(dy.abs());
    let increments = [dx, dy].map(|delta| delta as f64 / steps.max(1) as f64);
    let [x, y] = increments.map(format_number);
    let lines = vec![
        format!("dx = {dx}, dy = {dy}, steps = {steps}."),
        format!("Each step adds dx/steps = {x} to x and dy/steps = {y} to y."),
        ROUNDING.to_owned(),
    ];
    let [x_increment, y_increment] = increments.map(Recorded);
    (lines, Constants::Dda { dx, dy, steps, x_increment, y_increment })
}

const ROUNDING: &str = "To find the pixel, round each coordinate v to floor(v + 0.5).";

fn equation_constants(from: Pixel, to: Pixel, is_steep: bool) -> (Vec<String>, Constants) {
    let (dx, dy) = (to.x - from.x, to.y - from.y);
    let mut lines = vec![format!("dx = {dx}, dy = {dy}.")];
    if dx == 0 {
        lines.push(format!(
            "A vertical line has no slope m, so {}.",
            if is_steep { "x is the same for each y" } else { "only its ends are lit" }
        ));
        return (lines, Constants::Equation { dx, dy, m: None, b: None });
    }
    let m = dy as f64 / dx as f64;
    let b = from.y as f64 - m * from.x as f64;
    lines.push(format!("m = dy/dx = {}, b = y - mx = {}.", format_number(m), format_number(b)));
    lines.push(if is_steep { "For each y, x = (y - b)/m." } else { "For each x, y = mx + b." }.to_owned());
    lines.push(ROUNDING.to_owned());
    (lines, Constants::Equation { dx, dy, m: Some(Recorded(m)), b: Some(Recorded(b)) })
}

/// Explains a step that may surprise someone who is checking it on paper.
fn remark(step: PixelStep, from: Pixel, start: Pixel, octant: Octant, algorithm: LineAlgorithm) -> Option<String> {
    let minor = axes(octant.is_steep()).1;
    match (step.reason, algorithm) {
        (Reason::Decision(0.0), LineAlgorithm::Bresenham | LineAlgorithm::Midpoint) if from != start => {
            let sideways = octant.pixel(0, 1).centre() - octant.start.centre();
            let other = step.pixel.centre() + if algorithm == LineAlgorithm::Midpoint { sideways } else { -sideways };
            Some(format!("a tie: --as-written gives {}", format_pixel(Pixel::nearest(other))))
        }
        (Reason::Decision(0.0), LineAlgorithm::Bresenham) => Some(format!("a tie: midpoint would not change {minor}")),
        (Reason::Decision(0.0), LineAlgorithm::Midpoint) => Some(format!("a tie: Bresenham would change {minor}")),
        (Reason::Given, _) => Some("the far end".to_owned()),
        (Reason::Exact(at), LineAlgorithm::Dda) if Pixel::nearest(at + 1e-7) != step.pixel => {
            let on_paper = format_pixel(Pixel::nearest(at + 1e-7));
            Some(format!("the sum is just under a half; on paper it rounds to {on_paper}"))
        }
        _ => None,
    }
}
