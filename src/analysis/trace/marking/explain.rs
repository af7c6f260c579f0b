//! Says what is wrong with an answer, and its likely cause. `docs/marking.md` lists the causes.

use std::collections::HashSet;

use super::answer::Row;
use super::compare::{Comparison, Difference, DifferenceKind};
use super::{Exercise, Mark, join_sentences};
use crate::analysis::trace::conic::{ConicSteps, REFLECTIONS};
use crate::analysis::trace::{format_number, format_pixel, format_point};
use crate::base::units::Pixel;
use crate::base::wording::counted;
use crate::raster::PixelStep;

impl Exercise {
    /// For an answer that lists steps in order.
    pub(super) fn explain_step(&self, rows: &[Row], comparison: &Comparison<'_>) -> Mark {
        let Some(difference @ Difference { index, row, kind }) = comparison.difference else { return Mark::default() };
        let pixel = comparison.solution.steps.get(index).map(|step| format_pixel(step.pixel));
        let (expected, found) = match kind {
            DifferenceKind::Pixel | DifferenceKind::EndsLate => (pixel, Some(format_pixel(row.pixel))),
            DifferenceKind::EndsEarly => (pixel, None),
            DifferenceKind::Decision { expected, found } => {
                [expected, found].map(|p| Some(format!("p = {}", format_number(p)))).into()
            }
            DifferenceKind::Exact { expected, found } => [expected, found].map(|at| Some(format_point(at))).into(),
        };
        let step = index.checked_sub(1).map_or("The start".to_owned(), |k| format!("Step k = {k}"));
        let problem = match (&expected, &found) {
            (Some(expected), Some(found)) => {
                format!("{step} should have {expected}, but line {} has {found}.", row.line)
            }
            (Some(expected), None) => {
                format!("{step} should have {expected}, but the answer ends at line {}.", row.line)
            }
            (None, _) => format!("{step} should not exist, but line {} has {}.", row.line, format_pixel(row.pixel)),
        };
        let cause =
            self.known_mistake(rows, difference).unwrap_or_else(|| self.likely_cause(rows, comparison, difference));
        let explanation = join_sentences([cause, comparison.notes()]);
        Mark {
            step: index.checked_sub(1),
            line: Some(row.line),
            expected,
            found,
            problem,
            explanation,
            ..Mark::default()
        }
    }

    /// A mistake explains an answer if it gives all the answer's pixels, and some of those are wrong.
    fn known_mistake(&self, rows: &[Row], difference: Difference) -> Option<String> {
        let shape: HashSet<Pixel> = self.shape_pixels().collect();
        let pixels: Vec<Pixel> = rows.iter().map(|row| row.pixel).collect();
        let has_wrong_pixels =
            difference.kind == DifferenceKind::Pixel || pixels.iter().any(|pixel| !shape.contains(pixel));
        let gives_answer = |mistake: &[Pixel]| mistake.starts_with(&pixels) || mistake[1..].starts_with(&pixels);
        let mistake = self.mistakes.iter().find(|mistake| has_wrong_pixels && gives_answer(&mistake.pixels))?;
        Some(mistake.cause.clone())
    }

    fn likely_cause(
        &self,
        rows: &[Row],
        comparison: &Comparison<'_>,
        Difference { index, row, kind }: Difference,
    ) -> String {
        let (solution, steps) = (comparison.solution, &comparison.solution.steps);
        let decision_at = |index: usize| Some(comparison.convention.apply(steps.get(index)?.decision()?));
        let is_line = self.conic.is_none();
        let skips_a_step = steps.get(index + 1).is_some_and(|next| next.pixel == row.pixel);
        match kind {
            DifferenceKind::EndsEarly if is_line && index + 1 == steps.len() => {
                format!("The loop ran once too few. It takes {} to reach the far end.", counted(index as u64, "step"))
            }
            DifferenceKind::EndsEarly if solution.region_2_start == Some(index) => "Region 2 is missing.".to_owned(),
            DifferenceKind::EndsEarly => {
                format!("The loop stopped too early. It takes {}.", counted(solution.required as u64 - 1, "step"))
            }
            DifferenceKind::EndsLate => "The loop ran too long.".to_owned(),
            _ if skips_a_step => "A step was skipped.".to_owned(),
            DifferenceKind::Decision { .. } if solution.region_2_start == Some(index) => {
                "Region 2 starts here, with a new p: ry²(x + ½)² + rx²(y - 1)² - rx²ry².".to_owned()
            }
            DifferenceKind::Decision { expected, found } => match index.checked_sub(1).and_then(decision_at) {
                None => format!("The first p must be {}.", self.first_decision),
                Some(previous) => {
                    let [right, wrong] = [expected, found].map(|p| p - previous);
                    let is_other_case = is_line
                        && (1..steps.len())
                            .any(|k| decision_at(k).zip(decision_at(k + 1)).is_some_and(|(a, b)| b - a == wrong));
                    let [previous, right, wrong] = [previous, right, wrong].map(format_number);
                    let why = if is_other_case {
                        "That is the increment for the other sign of p."
                    } else {
                        "Check the increment and the sum."
                    };
                    format!("The previous p is {previous}, so {right} must be added, not {wrong}. {why}")
                }
            },
            DifferenceKind::Exact { .. } if is_line => {
                "Check the increment and the sum. Keep at least two decimal places.".to_owned()
            }
            DifferenceKind::Exact { .. } => "The value before rounding is wrong.".to_owned(),
            DifferenceKind::Pixel => wrong_pixel_cause(steps, index, row, rows, decision_at(index)),
        }
    }

    /// For an answer that lists the reflections too. `expected` is the set of pixels that it comes closest to.
    pub(super) fn explain_set(&self, rows: &[Row], given: &HashSet<Pixel>, expected: &HashSet<Pixel>) -> Mark {
        let Some(conic) = &self.conic else { return Mark::default() };
        let missing: Vec<&(usize, PixelStep)> = conic
            .whole
            .iter()
            .filter(|(_, step)| expected.contains(&step.pixel) && !given.contains(&step.pixel))
            .collect();
        let stray = rows.iter().find(|row| !expected.contains(&row.pixel));
        let first_missing =
            missing.first().map(|(_, step)| step.pixel).or_else(|| expected.difference(given).min().copied());
        let step = missing.first().and_then(|(index, _)| index.checked_sub(1));
        let problem = join_sentences(
            [
                stray.map(|row| {
                    format!("Line {} has {}, which is not a pixel of the shape.", row.line, format_pixel(row.pixel))
                }),
                first_missing.map(|pixel| {
                    let source = step.map(|k| format!(", from step k = {k}")).unwrap_or_default();
                    format!(
                        "The answer lacks {}. The first is {}{source}.",
                        counted(expected.difference(given).count() as u64, "pixel"),
                        format_pixel(pixel)
                    )
                }),
            ]
            .map(Option::unwrap_or_default),
        );
        Mark {
            step,
            line: stray.map(|row| row.line),
            expected: first_missing.map(format_pixel),
            found: stray.map(|row| format_pixel(row.pixel)),
            problem,
            explanation: reflection_cause(conic, given, expected, missing.first().map(|(index, _)| *index)),
            ..Mark::default()
        }
    }
}

fn wrong_pixel_cause(steps: &[PixelStep], index: usize, row: Row, rows: &[Row], p: Option<f64>) -> String {
    let is_near = |pixel: Pixel| (pixel.centre() - row.pixel.centre()).abs().max_element() <= 1.0;
    if rows.first().is_some_and(|first| first.line == row.line && first.pixel == row.pixel) && !is_near(steps[0].pixel)
    {
        return format!("The algorithm starts at {}. Check the numbers of the exercise.", format_pixel(steps[0].pixel));
    }
    let is_candidate = is_near(steps[index].pixel) && is_near(steps[index.saturating_sub(1)].pixel);
    match (p, steps[index].exact()) {
        (Some(0.0), _) if is_candidate => "This is a tie, where p = 0, and books decide it both ways.".to_owned(),
        (Some(p), _) if is_candidate && row.p.is_some() => {
            format!("p = {} is right, but it chooses the other pixel.", format_number(p))
        }
        (Some(p), _) if is_candidate => format!("Here p = {}, which chooses the other pixel.", format_number(p)),
        (_, Some(exact)) if is_near(steps[index].pixel) => {
            format!("The exact position is {}. Check its rounding.", format_point(exact))
        }
        _ => "It is not one of the pixels that the step can choose, so it may be a typing mistake.".to_owned(),
    }
}

/// `first_missing` is the index of the first step that has a pixel missing.
fn reflection_cause(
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
