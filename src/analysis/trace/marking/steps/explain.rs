//! Finds the likely cause of an answer's first mistake.

use std::collections::HashSet;

use super::exercise::{Convention, Exercise, Solution};
use super::listing::Row;
use crate::analysis::trace::conic::{ConicSteps, REFLECTIONS};
use crate::analysis::trace::numbers::{format_number, format_pixel, format_point};
use crate::base::units::Pixel;
use crate::base::wording::counted;
use crate::raster::PixelStep;

/// How an answer differs from a solution at one step.
#[derive(Clone, Copy, PartialEq)]
pub enum Difference {
    Decision {
        expected: f64,
        found: f64,
    },
    Exact,
    Pixel {
        found: Pixel,
        is_first_row: bool,
    },
    Skipped,
    EndsEarly,
    EndsLate,
    /// Any other, which needs no explanation.
    Plain,
}

pub struct Explainer<'a> {
    pub exercise: &'a Exercise,
    pub solution: &'a Solution,
    pub convention: &'a Convention,
    pub rows: &'a [Row],
}

impl Explainer<'_> {
    /// `index` is that of the solution's step. `has_p` says whether the answer gives that step's p.
    pub fn cause(&self, index: usize, difference: Difference, has_p: bool) -> String {
        let Solution { steps, required, region_2_start, .. } = self.solution;
        let is_line = self.exercise.conic.is_none();
        if let Some(cause) = self.common_mistake(difference) {
            return cause;
        }
        match difference {
            Difference::EndsEarly if is_line && index + 1 == steps.len() => {
                format!("The loop ran once too few. It takes {} to reach the far end.", counted(index as u64, "step"))
            }
            Difference::EndsEarly if *region_2_start == Some(index) => "Region 2 is missing.".to_owned(),
            Difference::EndsEarly => {
                format!("The loop stopped too early. It takes {}.", counted(*required as u64 - 1, "step"))
            }
            Difference::EndsLate => "The loop ran too long.".to_owned(),
            Difference::Skipped => "A step was skipped.".to_owned(),
            Difference::Decision { .. } if *region_2_start == Some(index) => {
                "Region 2 starts here, with a new p: ry²(x + ½)² + rx²(y - 1)² - rx²ry².".to_owned()
            }
            Difference::Decision { expected, found } => self.wrong_decision(index, expected, found),
            Difference::Exact if is_line => {
                "Check the increment and the sum. Keep at least two decimal places.".to_owned()
            }
            Difference::Exact => "The value before rounding is wrong.".to_owned(),
            Difference::Pixel { found, is_first_row } => self.wrong_pixel(index, found, is_first_row, has_p),
            Difference::Plain => String::new(),
        }
    }

    fn decision_at(&self, index: usize) -> Option<f64> {
        Some(self.convention.apply(self.solution.steps.get(index)?.decision()?, self.solution.is_in_region_2(index)))
    }

    /// A mistake explains an answer if it gives all the answer's pixels, and some of those are wrong.
    fn common_mistake(&self, difference: Difference) -> Option<String> {
        let shape: HashSet<Pixel> = self.exercise.shape_pixels().collect();
        let pixels: Vec<Pixel> = self.rows.iter().map(|row| row.pixel).collect();
        let has_wrong_pixels =
            matches!(difference, Difference::Pixel { .. }) || pixels.iter().any(|pixel| !shape.contains(pixel));
        let gives_answer = |mistake: &[Pixel]| mistake.starts_with(&pixels) || mistake[1..].starts_with(&pixels);
        let mut mistakes = self.exercise.common_mistakes.iter();
        Some(mistakes.find(|mistake| has_wrong_pixels && gives_answer(&mistake.pixels))?.cause.clone())
    }

    fn wrong_decision(&self, index: usize, expected: f64, found: f64) -> String {
        let Some(previous) = index.checked_sub(1).and_then(|index| self.decision_at(index)) else {
            return format!("The first p must be {}.", self.exercise.first_decision);
        };
        let [right, wrong] = [expected, found].map(|p| p - previous);
        let adds_wrong = |k| self.decision_at(k).zip(self.decision_at(k + 1)).is_some_and(|(a, b)| b - a == wrong);
        let why = if self.exercise.conic.is_none() && (1..self.solution.steps.len()).any(adds_wrong) {
            "That is the increment for the other sign of p."
        } else {
            "Check the increment and the sum."
        };
        let [previous, right, wrong] = [previous, right, wrong].map(format_number);
        format!("The previous p is {previous}, so {right} must be added, not {wrong}. {why}")
    }

    fn wrong_pixel(&self, index: usize, found: Pixel, is_first_row: bool, has_p: bool) -> String {
        let steps = &self.solution.steps;
        let is_near = |pixel: Pixel| (pixel.centre() - found.centre()).abs().max_element() <= 1.0;
        if is_first_row && !is_near(steps[0].pixel) {
            return format!(
                "The algorithm starts at {}. Check the numbers of the exercise.",
                format_pixel(steps[0].pixel)
            );
        }
        let is_candidate = is_near(steps[index].pixel) && is_near(steps[index.saturating_sub(1)].pixel);
        match (self.decision_at(index), steps[index].exact()) {
            (Some(0.0), _) if is_candidate => format!(
                "Here p = 0, which is a tie. The rule of this exercise chooses {}. Some books choose the other pixel, \
                 but they do so at every tie.",
                format_pixel(steps[index].pixel)
            ),
            (Some(p), _) if is_candidate && has_p => {
                format!("p = {} is right, but it chooses the other pixel.", format_number(p))
            }
            (Some(p), _) if is_candidate => format!("Here p = {}, which chooses the other pixel.", format_number(p)),
            (_, Some(exact)) if is_near(steps[index].pixel) => {
                format!("The exact position is {}. Check its rounding.", format_point(exact))
            }
            _ => "It is not one of the pixels that the step can choose, so it may be a typing mistake.".to_owned(),
        }
    }
}

/// `first_missing` is the index of the first step that has a pixel missing.
pub fn reflection_cause(
    conic: &ConicSteps,
    given: &HashSet<Pixel>,
    expected: &HashSet<Pixel>,
    first_missing: Option<usize>,
) -> String {
    let centre = conic.centre;
    if given.iter().all(|pixel| expected.contains(&Pixel::new(pixel.x + centre.x, pixel.y + centre.y)))
        && !given.is_subset(expected)
    {
        return "The centre was not added to the pixels.".to_owned();
    }
    // A pixel on an axis or a diagonal belongs to two reflections, so it says nothing about either.
    let is_inner = |step: &&PixelStep| {
        step.pixel.x > 0 && step.pixel.y > 0 && (conic.reflections == 4 || step.pixel.x < step.pixel.y)
    };
    let is_absent = |&&(_, swap, x, y): &&(&str, bool, i64, i64)| {
        let mut images =
            conic.part.iter().filter(is_inner).map(|step| step.mirrored(swap, x, y).moved_by(centre).pixel).peekable();
        images.peek().is_some() && images.all(|pixel| expected.contains(&pixel) && !given.contains(&pixel))
    };
    let absent: Vec<&str> = REFLECTIONS[..conic.reflections].iter().filter(is_absent).map(|(name, ..)| *name).collect();
    let part = if conic.reflections == 8 { "octant" } else { "quadrant" };
    let whole_step_is_missing =
        |index| conic.whole.iter().all(|(own, step)| *own != index || !given.contains(&step.pixel));
    match absent[..] {
        [] if first_missing.is_some_and(whole_step_is_missing) => {
            format!("That step is wrong or missing in every {part}.")
        }
        [] => "A reflection has a wrong sign, or was copied wrongly.".to_owned(),
        [name] => format!("One {part} is missing. The list of reflections leaves out {name}."),
        _ => format!("{} are missing: {}.", counted(absent.len() as u64, part), absent.join(", ")),
    }
}
