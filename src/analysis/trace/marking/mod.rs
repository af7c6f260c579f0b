//! Marks students' answers against a worked answer.
//!
//! An answer is right only if every number in it is accounted for: it is checked, or the report names its line as a
//! title or a remark. `answer` reads a file into records. `steps` marks those of a line, a circle or an ellipse, and
//! `values` those of the other exercises. Both fill in a `tally`, which `report` prints.

mod answer;
mod copy;
mod report;
mod sections;
mod steps;
mod tally;
mod values;

use std::collections::HashSet;

pub use report::Report;

use self::answer::{Comma, Line, lines_of_file};
use self::copy::Model;
use self::report::Mark;
use self::sections::{Section, sections};
use self::tally::{Mistake, Outcome, Tally};
use super::worked_answer::Trace;
use super::working::Working;
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::wording::quoted;

/// Another reading of the commas counts only if this much of the result is then right.
const MIN_LIKENESS: f64 = 0.5;

/// A student's file.
pub struct Submission {
    pub name: String,
    /// An error is a sentence that says why the file was not read.
    pub content: Result<Vec<u8>, String>,
}

pub fn can_mark(trace: &Trace) -> bool {
    !matches!(trace.working, Working::Unmarkable)
}

/// With `require_working`, an answer that gives only its result is wrong.
pub fn mark(trace: &Trace, answers: impl IntoIterator<Item = Submission>, require_working: bool) -> Result<Report> {
    if !can_mark(trace) {
        return Err(Diagnostic::error("--check cannot mark this exercise")
            .hint("it marks calc, and line without anti-aliasing, circle, ellipse, clip, fill and transform"));
    }
    let steps = steps::Exercise::of(&trace.working)?;
    let marker = Marker { trace, steps, model: Model::of(trace), require_working };
    let mark = |Submission { name, content }| {
        let lines = content.and_then(|bytes| lines_of_file(&bytes)).map_err(Mistake::general);
        Mark::new(name, lines.and_then(|lines| marker.mark_file(lines)))
    };
    Ok(Report::new(trace, answers.into_iter().map(mark).collect()))
}

/// An error says why the answer cannot be read.
type Marked = Result<Tally, Mistake>;

struct Marker<'a> {
    trace: &'a Trace,
    /// For a line, a circle or an ellipse.
    steps: Option<steps::Exercise>,
    model: Model,
    require_working: bool,
}

impl Marker<'_> {
    /// A section is left out if it has another question's title, and is far less like the model than another is.
    fn mark_file(&self, lines: Vec<Line>) -> Marked {
        let mut sections = sections(lines, self.trace.fields["shape"].as_str().unwrap_or_default());
        let mut notes = Vec::new();
        if sections.iter().any(|section| !section.name.is_empty()) && sections.len() > 1 {
            let likeness = |section: &Section| match self.mark_lines(&section.lines) {
                Ok(tally) if tally.outcome() == Outcome::OtherRule => 1.0,
                Ok(tally) => tally.likeness(),
                Err(_) => 0.0,
            };
            let likenesses: Vec<f64> = sections.iter().map(likeness).collect();
            let best = likenesses.iter().copied().fold(0.0, f64::max);
            let mut likenesses = likenesses.into_iter();
            sections.retain(|section| {
                let is_unlike = likenesses.next().is_some_and(|likeness| likeness < best / 2.0);
                let is_other = is_unlike && !section.name.is_empty();
                if is_other {
                    let title = quoted(section.lines[0].text.trim_matches([' ', '\t', ',', ';']));
                    notes.push(format!("The part under {title} answers another question, and was left out."));
                }
                !is_other
            });
        }
        let lines: Vec<Line> = sections.into_iter().flat_map(|section| section.lines).collect();
        let mut tally = self.mark_lines(&lines)?;
        if let Some(doubt) = tally.doubt.take() {
            if tally.is_right() {
                return Err(doubt);
            }
            tally.note(&doubt.problem);
        }
        tally.notes.extend(notes);
        tally.unmarked_lines.retain(|line| *line > 0);
        Ok(tally)
    }

    /// `1,250` may be one number or two, so the answer is marked in each reading, and the best one counts.
    fn mark_lines(&self, lines: &[Line]) -> Marked {
        if self.steps.is_none()
            && let Some(tally) = self.model.mark_copy(lines)
        {
            // Numbers that differ from the model's may be those of another book's rule.
            if !tally.is_right()
                && let Ok(other) = values::mark(self.trace, lines, Comma::Separator, self.require_working)
                && other.outcome() == Outcome::OtherRule
                && other.unmarked_lines.is_empty()
            {
                return Ok(other);
            }
            return Ok(tally);
        }
        let mut lines = lines.to_vec();
        let miscopied = if self.steps.is_some() { self.model.take_sentences(&mut lines) } else { Vec::new() };
        if let Some((line, symbol)) = lines.iter().find_map(|line| Some((line.number, line.unknown_symbol()?))) {
            return Err(Mistake::at(
                line,
                &format!("has {}, which cannot be worked out. Write the number itself", quoted(symbol)),
            ));
        }
        let read = |comma| match &self.steps {
            Some(exercise) => exercise.mark(&lines, comma, self.require_working),
            None => values::mark(self.trace, &lines, comma, self.require_working),
        };
        let mut marked = read(Comma::Separator);
        for comma in Comma::other_readings(lines.iter().map(|line| line.text.as_str())) {
            if !marked.as_ref().is_ok_and(Tally::is_right)
                && let Ok(other) = read(comma)
                && (other.likeness() > MIN_LIKENESS || other.outcome() == Outcome::OtherRule)
                && is_better_reading(&other, &marked)
            {
                marked = Ok(other);
            }
        }
        let mut tally = marked?;
        miscopied.into_iter().for_each(|mistake| tally.fault_aside(mistake));
        Ok(tally)
    }
}

/// A reading must not get rid of a mistake by taking its line for a remark.
fn is_better_reading(reading: &Tally, first: &Marked) -> bool {
    let unmarked: HashSet<usize> = reading.unmarked_lines.iter().copied().collect();
    match first {
        Ok(first) => {
            reading.is_better_than(first) && unmarked.is_subset(&first.unmarked_lines.iter().copied().collect())
        }
        Err(problem) => problem.line.is_none_or(|line| !unmarked.contains(&line)),
    }
}
