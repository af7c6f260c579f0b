//! Marks a student's answer to a line, circle or ellipse exercise.
//!
//! `answer` reads the file. `exercise` holds the model answer, and the answers that other books' rules and
//! common mistakes give. `compare` finds the first difference, `explain` puts it into words, and `report` prints it.

mod answer;
mod compare;
mod exercise;
mod explain;
mod report;

use std::collections::HashSet;

pub use exercise::Exercise;
pub use report::report;
use strum::IntoStaticStr;

use self::answer::{Answer, Row};
use self::compare::{Comparison, compare_in_any_order, compare_in_order};
use self::exercise::PixelSet;
use super::Trace;
use super::diagram::{PixelRun, Style};
use crate::base::units::Pixel;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub enum Outcome {
    Right,
    /// The pixels are not those asked for, but another book's rule gives them.
    OtherRule,
    #[default]
    Wrong,
    Unreadable,
}

/// The result for one answer.
#[derive(Default)]
pub struct Mark {
    pub outcome: Outcome,
    /// The first wrong step, as `k` in the model answer's table.
    step: Option<usize>,
    /// The line of the file.
    line: Option<usize>,
    expected: Option<String>,
    found: Option<String>,
    /// Sentences that say what is wrong.
    problem: String,
    /// Sentences that give the likely cause, or the rule that the answer follows.
    explanation: String,
    /// The answer's pixels that are not part of the shape.
    stray_pixels: Vec<Pixel>,
}

impl Mark {
    pub fn unreadable(problem: String) -> Self {
        Self { outcome: Outcome::Unreadable, problem, ..Self::default() }
    }

    /// Adds the wrong pixels to the figure, if they are near the shape.
    pub fn draw_on(&self, trace: &mut Trace) {
        if let Some(diagram) = trace.illustration.diagrams.first_mut() {
            let near = diagram.region().grown(8, 8);
            let stray = self.stray_pixels.iter().filter(|pixel| near.contains(**pixel));
            diagram.pixels.extend(stray.map(|pixel| PixelRun::of(*pixel, Style::Wrong)));
        }
    }
}

impl Exercise {
    /// `text` is the content of a student's file.
    pub fn mark(&self, text: &str) -> Mark {
        match Answer::read(text, self.rounds(), &self.known_pixels()) {
            Ok(Answer { rows, note }) => {
                let mut mark = self.mark_rows(&rows);
                let has_only_pixels =
                    mark.outcome == Outcome::Right && rows.iter().all(|row| row.p.is_none() && row.exact.is_none());
                let scope = if has_only_pixels { "Only the pixels were checked." } else { "" };
                mark.explanation = join_sentences([mark.explanation, note.unwrap_or_default(), scope.to_owned()]);
                if mark.outcome != Outcome::Right {
                    mark.stray_pixels = self.stray_pixels(&rows);
                }
                mark
            }
            Err(error) => Mark { line: error.line, ..Mark::unreadable(error.message) },
        }
    }

    /// An answer may measure its pixels from the centre. It is drawn in the place where it fits the shape best.
    fn stray_pixels(&self, rows: &[Row]) -> Vec<Pixel> {
        let shape: HashSet<Pixel> = match &self.conic {
            Some(conic) => conic.whole.iter().map(|(_, step)| step.pixel).collect(),
            None => self.shape_pixels().collect(),
        };
        let stray = |offset: Pixel| -> Vec<Pixel> {
            let pixels = rows.iter().map(|row| Pixel::new(row.pixel.x + offset.x, row.pixel.y + offset.y));
            pixels.filter(|pixel| !shape.contains(pixel)).collect()
        };
        let offsets = [Pixel::new(0, 0)].into_iter().chain(self.conic.as_ref().map(|conic| conic.centre));
        offsets.map(stray).min_by_key(Vec::len).unwrap_or_default()
    }

    fn mark_rows(&self, rows: &[Row]) -> Mark {
        let right = |explanation| Mark { outcome: Outcome::Right, explanation, ..Mark::default() };
        let comparisons: Vec<Comparison<'_>> =
            self.solutions.iter().map(|solution| compare_in_order(rows, solution, &self.conventions)).collect();
        let matching = || comparisons.iter().filter(|comparison| comparison.difference.is_none());
        let pixels: HashSet<Pixel> = rows.iter().map(|row| row.pixel).collect();

        if let Some(comparison) =
            matching().find(|comparison| comparison.solution.is_accepted && !self.needs_reflections)
        {
            return right(comparison.notes());
        }
        if let Some(set) = self.pixel_sets.iter().find(|set| set.pixels == pixels) {
            let comparison = compare_in_any_order(rows, &self.solutions[0], &self.conventions);
            return match comparison.difference {
                None => right(join_sentences([set.note.to_owned(), comparison.notes()])),
                Some(_) if set.has_reflections => self.explain_step(rows, &comparison),
                Some(_) => self.explain_step(rows, furthest(&comparisons)),
            };
        }
        if let Some(other) = matching().find(|comparison| !comparison.solution.is_accepted && !self.needs_reflections) {
            // The step to name is the first at which the two rules give different pixels.
            let pixels_only: Vec<Row> = rows.iter().map(|row| Row { p: None, exact: None, ..*row }).collect();
            let accepted = self.solutions.iter().filter(|solution| solution.is_accepted);
            let comparisons: Vec<_> =
                accepted.map(|solution| compare_in_order(&pixels_only, solution, &self.conventions)).collect();
            let mark = self.explain_step(&pixels_only, furthest(&comparisons));
            return Mark { outcome: Outcome::OtherRule, explanation: other.notes(), ..mark };
        }
        if let Some(set) = self.intended_reflections(&pixels) {
            return self.explain_set(rows, &pixels, &set.pixels);
        }
        let best = furthest(&comparisons);
        let mut mark = self.explain_step(rows, best);
        let better = comparisons.iter().filter(|other| other.score > best.score && !other.solution.is_accepted);
        if let Some(index) = better.filter_map(|other| Some(other.difference?.index)).max() {
            let remark = format!("Under another book's rule, the first wrong step is k = {}.", index.saturating_sub(1));
            mark.explanation = join_sentences([mark.explanation, remark]);
        }
        mark
    }

    /// The quadrant or the whole shape, if the answer is long enough to be meant as that.
    fn intended_reflections(&self, pixels: &HashSet<Pixel>) -> Option<&PixelSet> {
        let has_reflections = self.needs_reflections || 4 * pixels.len() > 5 * self.solutions[0].steps.len() + 4;
        let sets = || self.pixel_sets.iter().filter(|set| set.has_reflections && has_reflections);
        let large_enough = sets().filter(|set| 3 * set.pixels.len() >= 2 * pixels.len());
        large_enough.min_by_key(|set| set.pixels.symmetric_difference(pixels).count()).or_else(|| sets().next())
    }
}

/// The accepted solution that the answer follows for longest. The model answer wins a tie.
fn furthest<'a>(comparisons: &'a [Comparison<'a>]) -> &'a Comparison<'a> {
    let accepted = comparisons.iter().rev().filter(|comparison| comparison.solution.is_accepted);
    accepted.max_by_key(|comparison| comparison.score).unwrap_or(&comparisons[0])
}

fn join_sentences(sentences: impl IntoIterator<Item = String>) -> String {
    sentences.into_iter().filter(|sentence| !sentence.is_empty()).collect::<Vec<_>>().join(" ")
}
