//! The ways in which books and students draw a line.

use super::definition::{CommonMistake, Constants, Exercise};
use super::recurrence::Recurrence;
use super::solution::{Convention, Solution};
use crate::analysis::trace::line::line_steps;
use crate::analysis::trace::numbers::{format_number, format_pixel};
use crate::base::geometry::Point;
use crate::base::units::Pixel;
use crate::model::setup::LineAlgorithm;
use crate::raster::line::{Octant, is_integer};
use crate::raster::{PixelStep, display_name};

type Rounding = fn(f64) -> f64;

impl Exercise {
    pub(super) fn line(from: Pixel, to: Pixel, algorithm: LineAlgorithm, as_written: bool) -> Self {
        let model = solution(line_steps(from, to, algorithm, as_written), algorithm, "");
        let start = model.steps[0].pixel;
        let end = if start == from { to } else { from };
        let mut solutions = vec![model.clone()];
        if algorithm == LineAlgorithm::Dda {
            let on_paper = line_steps(from, to, LineAlgorithm::Direct, true);
            solutions.push(Solution::new(
                on_paper,
                "It rounds an exact half up. In floating point, that sum is just under the half.",
            ));
        }
        let others = if is_integer(algorithm) {
            other_ties(start, end, from, algorithm)
        } else {
            other_rounding(start, end, algorithm)
        };
        solutions.extend(others.into_iter().map(|other| other.accepted_if_same_as(&model)));
        let octant = Octant::new(from, to);
        let conventions = vec![
            Convention::USUAL,
            Convention::new(0.5, 0.0, "Its decision values are half as large, as in books that start with dy - dx/2."),
            Convention::new(
                -1.0,
                0.0,
                "Its decision values have the opposite sign, as in books that start with dx - 2dy.",
            ),
            Convention::new(
                -0.5,
                0.0,
                "Its decision values are halved and negated, as in books that start with dx/2 - dy.",
            ),
            Convention {
                tolerance: 0.011,
                ..Convention::new(
                    0.5 / octant.dx.max(1) as f64,
                    0.0,
                    "It uses the error term that starts at dy/dx - 1/2.",
                )
            },
        ];
        Self {
            pixel_sets: model.pixel_sets().into(),
            common_mistakes: mistakes(&model, end, algorithm),
            method: format!("the {} method", display_name(algorithm)),
            given_points: vec![from, to],
            constants: [constants(from, to), constants(start, end)].concat(),
            known_pixels: solutions.iter().flat_map(Solution::pixels).collect(),
            solutions,
            conventions,
            needs_reflections: false,
            conic: None,
            first_decision: match (algorithm, octant.is_steep()) {
                (LineAlgorithm::DoubleStep, _) => "as the model answer shows",
                (_, true) => "2dx - dy, because the line is steep",
                (_, false) => "2dy - dx",
            },
        }
    }
}

fn solution(steps: Vec<PixelStep>, algorithm: LineAlgorithm, rule: impl Into<String>) -> Solution {
    let [start, end] = [0, steps.len() - 1].map(|index| steps[index].pixel);
    let recurrence = match algorithm {
        LineAlgorithm::Bresenham => Some(Recurrence::Line { start, end, steps_on_tie: true }),
        LineAlgorithm::Midpoint => Some(Recurrence::Line { start, end, steps_on_tie: false }),
        _ => None,
    };
    Solution { recurrence, ..Solution::new(steps, rule) }
}

/// Books take dx and dy with or without their signs, exchange them for a steep line, and number the ends from 0 or 1.
fn constants(from: Pixel, to: Pixel) -> Vec<Constants> {
    let (from, to) = (from.centre(), to.centre());
    let delta = to - from;
    let steps = delta.abs().max_element();
    let mut common = Constants::new();
    let mut define = |names: &[&'static str], value: f64| common.extend(names.iter().map(|name| (*name, value)));
    define(&["m", "slope"], delta.y / delta.x);
    define(&["b", "c"], from.y - from.x * delta.y / delta.x);
    define(&["steps"], steps);
    define(&["xinc", "xincr", "xincrement"], delta.x / steps.max(1.0));
    define(&["yinc", "yincr", "yincrement"], delta.y / steps.max(1.0));
    for (names, value) in [(["x0", "xa", "xstart"], from.x), (["y0", "ya", "ystart"], from.y)] {
        define(&names, value);
    }
    for (names, value) in [(["x2", "xb", "xend"], to.x), (["y2", "yb", "yend"], to.y)] {
        define(&names, value);
    }
    let first_octant = Point::new(steps, delta.abs().min_element());
    let variant = |(delta, one): (Point, Point)| {
        common.clone().into_iter().chain([("dx", delta.x), ("dy", delta.y), ("x1", one.x), ("y1", one.y)]).collect()
    };
    [delta, delta.abs(), first_octant].into_iter().flat_map(|delta| [(delta, from), (delta, to)]).map(variant).collect()
}

/// Both rules for ties, from both ends. `from` is the end that was written first.
fn other_ties(start: Pixel, end: Pixel, from: Pixel, algorithm: LineAlgorithm) -> Vec<Solution> {
    let rules = [
        (algorithm, ""),
        (LineAlgorithm::Bresenham, " It steps diagonally when p = 0 (--algorithm bresenham)."),
        (LineAlgorithm::Midpoint, " It does not step diagonally when p = 0 (--algorithm midpoint)."),
    ];
    let option = if end == from { " (--as-written)" } else { "" };
    let reversed = format!("It starts from the other end, {}{option}.", format_pixel(end));
    let both_ways = |(algorithm, rule): (LineAlgorithm, &str)| {
        [
            solution(line_steps(start, end, algorithm, true), algorithm, rule.trim_start()),
            solution(line_steps(end, start, algorithm, true), algorithm, format!("{reversed}{rule}")),
        ]
    };
    rules.into_iter().flat_map(both_ways).collect()
}

/// The other ways to round an exact half, from both ends.
fn other_rounding(start: Pixel, end: Pixel, algorithm: LineAlgorithm) -> Vec<Solution> {
    let rules: [(Rounding, &str); 4] = [
        (|value| (value + 0.5).floor(), ""),
        (|value| (value - 0.5).ceil(), " It rounds an exact half down."),
        (f64::round, " It rounds an exact half away from zero."),
        (f64::round_ties_even, " It rounds an exact half to the even number."),
    ];
    let exact = if algorithm == LineAlgorithm::Dda { LineAlgorithm::Direct } else { algorithm };
    let reversed = format!("It starts from the other end, {}.", format_pixel(end));
    let both_ways = |(round, rule): (Rounding, &str)| {
        let steps =
            |from, to| line_steps(from, to, exact, true).into_iter().map(|step| rounded_with(step, round)).collect();
        [
            Solution::new(steps(start, end), rule.trim_start()),
            Solution::new(steps(end, start), format!("{reversed}{rule}")),
        ]
    };
    rules.into_iter().flat_map(both_ways).collect()
}

fn rounded_with(step: PixelStep, round: Rounding) -> PixelStep {
    PixelStep { pixel: step.exact().map_or(step.pixel, |at| Pixel::nearest(at.map(round))), ..step }
}

fn mistakes(model: &Solution, end: Pixel, algorithm: LineAlgorithm) -> Vec<CommonMistake> {
    let start = model.steps[0].pixel;
    let octant = Octant::new(start, end);
    let delta = end.centre() - start.centre();
    let mut mistakes = Vec::new();
    let mut add = |pixels: Vec<Pixel>, cause: &str| mistakes.push(CommonMistake { pixels, cause: cause.to_owned() });
    let along = |increment: Point, steps: i64| {
        (0..=steps).map(|k| Pixel::nearest(start.centre() + increment * k as f64 + 1e-9)).collect()
    };
    add(model.pixels().map(|pixel| pixel.transposed_if(true)).collect(), "x and y are exchanged.");
    let mirrored = |pixel: Pixel| {
        if octant.is_steep() {
            Pixel::new(2 * start.x - pixel.x, pixel.y)
        } else {
            Pixel::new(pixel.x, 2 * start.y - pixel.y)
        }
    };
    let minor = if octant.is_steep() { 'x' } else { 'y' };
    add(
        model.pixels().map(mirrored).collect(),
        &format!("{minor} moves in the wrong direction. Check the sign of the slope."),
    );
    if octant.is_steep() {
        let cause = "The line is steep, so y must change at every step. The answer steps along x.";
        add(line_steps(start, end, LineAlgorithm::Naive, true).iter().map(|step| step.pixel).collect(), cause);
        add(along(delta.signum(), octant.dy), cause);
    }
    if !is_integer(algorithm) {
        let exact = line_steps(start, end, LineAlgorithm::Direct, true);
        let rounded = |round| exact.iter().map(|step| rounded_with(*step, round).pixel).collect();
        let increment = delta / octant.dx.max(1) as f64;
        for scale in [1000.0, 100.0, 10.0] {
            for short in [(increment * scale).trunc() / scale, (increment * scale).round() / scale] {
                let [short_text, full_text] =
                    [short, increment].map(|step| format_number(step[usize::from(!octant.is_steep())]));
                add(
                    along(short, octant.dx),
                    &format!("The increment has too few digits, such as {short_text} for {full_text}."),
                );
            }
        }
        add(rounded(f64::trunc), "The fractions are cut off. They must be rounded to the nearest whole number.");
        add(rounded(f64::ceil), "Every fraction is rounded up. It must be rounded to the nearest whole number.");
        add(
            along(increment.round(), octant.dx),
            "The increment is added to the rounded value. Add it to the exact value.",
        );
    }
    mistakes
}
