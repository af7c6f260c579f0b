//! The marks of one or more answers, in each of the text formats.

use serde::Serialize;
use serde_json::Value;

use super::tally::{Mistake, Outcome, Tally};
use crate::analysis::trace::diagram::{PixelRun, Style};
use crate::analysis::trace::numbers::{format_number, number};
use crate::analysis::trace::table::{Table, escape_markdown};
use crate::analysis::trace::text::TextFormat;
use crate::analysis::trace::worked_answer::Trace;
use crate::base::sorting::CompactSort;
use crate::base::units::Pixel;
use crate::base::wording::{counted, grouped, listed, printable};

/// How many mistakes and lines the text for people lists.
const MAX_LISTED: usize = 20;
/// A wrong pixel is drawn only if it is this close to the figure.
const FIGURE_MARGIN: i64 = 8;

#[derive(Serialize)]
#[cfg_attr(feature = "unstable-typescript", derive(ts_rs::TS))]
pub struct Report {
    shape: Option<String>,
    algorithm: Option<String>,
    /// Whether every answer is right.
    ok: bool,
    title: String,
    /// A sentence that counts the results.
    summary: String,
    answers: Vec<Mark>,
}

/// The result for one answer. `k`, `line`, `expected`, `found` and `problem` are those of its first mistake.
#[derive(Serialize)]
#[cfg_attr(feature = "unstable-typescript", derive(ts_rs::TS))]
pub struct Mark {
    file: String,
    result: Outcome,
    k: Option<usize>,
    line: Option<usize>,
    expected: Option<String>,
    found: Option<String>,
    problem: Option<String>,
    /// The likely cause, the rule that the answer follows, and what was left out.
    explanation: Option<String>,
    /// From 0 to 1.
    score: f64,
    mistakes: Vec<Mistake>,
    #[serde(skip)]
    has_cause: bool,
    #[serde(skip)]
    stray_pixels: Vec<Pixel>,
}

impl Mark {
    /// An error says why the answer cannot be read.
    pub(super) fn new(file: String, marked: Result<Tally, Mistake>) -> Self {
        let (result, score, first) = match &marked {
            Ok(tally) => (tally.outcome(), tally.score(), tally.mistakes.first().cloned().unwrap_or_default()),
            Err(problem) => (Outcome::Unreadable, 0.0, problem.clone()),
        };
        let mut tally = marked.unwrap_or_default();
        tally.unmarked_lines.compact_sort();
        tally.unmarked_lines.dedup();
        let lines = tally.unmarked_lines.iter().take(MAX_LISTED).map(usize::to_string);
        let unmarked = match tally.unmarked_lines.len() {
            0 => String::new(),
            1 => format!("Line {} is a title or a remark, and was not marked.", listed(lines)),
            count => {
                let others = (count > MAX_LISTED).then(|| counted((count - MAX_LISTED) as u64, "other"));
                format!("Lines {} are titles or remarks, and were not marked.", listed(lines.chain(others)))
            }
        };
        let present = |text: String| (!text.is_empty()).then_some(text);
        Self {
            file,
            result,
            k: first.k,
            line: first.line,
            expected: first.expected,
            found: first.found,
            problem: present(first.problem),
            explanation: present(sentences([&tally.cause].into_iter().chain(&tally.notes).chain([&unmarked]))),
            score,
            mistakes: tally.mistakes,
            has_cause: !tally.cause.is_empty() && result == Outcome::Wrong,
            stray_pixels: tally.stray_pixels,
        }
    }

    fn to_plain(&self) -> String {
        let mut lines = vec![format!("{}: {}", printable(&self.file), describe(self.result))];
        lines.extend(self.problem.clone());
        let label = if self.has_cause { "Likely cause: " } else { "" };
        lines.extend(self.explanation.as_ref().map(|explanation| format!("{label}{explanation}")));
        let later = self.mistakes.iter().skip(1).take(MAX_LISTED).map(|mistake| {
            format!(
                "{}: {}",
                if mistake.follows { "Follows from an earlier mistake" } else { "New mistake" },
                mistake.problem
            )
        });
        lines.extend(later);
        if self.mistakes.len() > MAX_LISTED + 1 {
            lines.push("There are more. --format json lists them.".to_owned());
        }
        if matches!(self.result, Outcome::Wrong | Outcome::OtherRule) {
            lines.push(format!("Score: {}", format_number(self.score)));
        }
        lines.join("\n") + "\n"
    }

    fn shown_row(&self) -> Vec<Value> {
        let later = self.mistakes.get(1..).unwrap_or_default();
        let following = later.iter().filter(|mistake| mistake.follows).count();
        let later = match (self.result, later.len()) {
            (Outcome::Wrong, 1..) => {
                Some(format!("Later mistakes: {} new, {following} following.", later.len() - following))
            }
            _ => None,
        };
        let problem = match self.result {
            Outcome::OtherRule => Some("It is right under another book's rule.".to_owned()),
            _ => self.problem.clone(),
        };
        let explanation = sentences([&problem, &self.explanation, &later].into_iter().flatten());
        let result = <&str>::from(self.result);
        vec![self.file.as_str().into(), result.into(), number(self.score), self.k.into(), explanation.into()]
    }

    fn recorded_row(&self) -> Vec<Value> {
        let texts = [&self.expected, &self.found, &self.problem, &self.explanation].map(|text| text.clone().into());
        let start = [self.file.as_str().into(), <&str>::from(self.result).into(), self.k.into(), self.line.into()];
        start.into_iter().chain(texts).chain([number(self.score)]).collect()
    }
}

impl Report {
    pub(super) fn new(trace: &Trace, answers: Vec<Mark>) -> Self {
        let count = |outcome| answers.iter().filter(|mark| mark.result == outcome).count();
        let outcomes = [Outcome::Right, Outcome::OtherRule, Outcome::Wrong, Outcome::Unreadable];
        let outcomes = outcomes.into_iter().filter(|outcome| count(*outcome) > 0);
        let counts: Vec<String> =
            outcomes.map(|outcome| format!("{} {}", grouped(count(outcome) as u64), describe(outcome))).collect();
        let name = |key: &str| trace.fields[key].as_str().map(str::to_owned);
        Self {
            shape: name("shape"),
            algorithm: name("algorithm"),
            ok: count(Outcome::Right) == answers.len(),
            title: trace.title.clone(),
            summary: format!("{}: {}.", counted(answers.len() as u64, "answer"), counts.join(", ")),
            answers,
        }
    }

    /// Whether every answer is right.
    pub fn is_ok(&self) -> bool {
        self.ok
    }

    /// Adds the wrong pixels to the model answer's figure.
    pub fn draw_on(&self, trace: &mut Trace) {
        if let Some(diagram) = trace.illustration.diagrams.first_mut() {
            let near = diagram.region().grown(FIGURE_MARGIN, FIGURE_MARGIN);
            let stray = self.answers.iter().flat_map(|mark| &mark.stray_pixels).filter(|pixel| near.contains(**pixel));
            let wrong: Vec<PixelRun> = stray.map(|pixel| PixelRun::of(*pixel, Style::Wrong)).collect();
            if !wrong.is_empty() {
                // Beside its pixel, the model's p might stand in a wrong pixel, and seem to be the student's.
                for run in &mut diagram.pixels {
                    if let Some((_, place)) = &mut run.label {
                        *place = run.region.min;
                    }
                }
            }
            diagram.pixels.extend(wrong);
        }
    }

    pub fn to_text(&self, format: TextFormat) -> String {
        let Self { title, summary, answers, .. } = self;
        let shown =
            || Table::new(&["file", "result", "score", "k", "explanation"], answers.iter().map(Mark::shown_row));
        match (format, &answers[..]) {
            (TextFormat::Table, [mark]) => mark.to_plain(),
            (TextFormat::Table, _) => format!("{title}\n\n{}\n{summary}\n", shown().to_columns()),
            (TextFormat::Markdown, _) => {
                format!("### {}\n\n{}\n{summary}\n", escape_markdown(title), shown().to_markdown())
            }
            (TextFormat::Csv, _) => {
                let headings = ["file", "result", "k", "line", "expected", "found", "problem", "explanation", "score"];
                Table::new(&headings, answers.iter().map(Mark::recorded_row)).to_csv()
            }
            (TextFormat::Json, _) => serde_json::to_string_pretty(self).unwrap_or_default() + "\n",
        }
    }
}

fn describe(outcome: Outcome) -> &'static str {
    match outcome {
        Outcome::OtherRule => "right only under another book's rule",
        other => other.into(),
    }
}

fn sentences<'a>(sentences: impl IntoIterator<Item = &'a String>) -> String {
    sentences.into_iter().map(String::as_str).filter(|sentence| !sentence.is_empty()).collect::<Vec<_>>().join(" ")
}
