//! What marking finds in one answer: its mistakes, and how much of it is right.

use serde::Serialize;
use strum::IntoStaticStr;

use crate::base::units::Pixel;

/// Any more are counted in the score, but not listed.
const MAX_MISTAKES: usize = 1_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, IntoStaticStr, Serialize)]
#[cfg_attr(feature = "unstable-typescript", derive(ts_rs::TS))]
#[strum(serialize_all = "kebab-case")]
#[serde(rename_all = "kebab-case")]
pub enum Outcome {
    Right,
    /// The pixels are not those asked for, but another book's rule gives them.
    OtherRule,
    Wrong,
    Unreadable,
}

#[derive(Clone, Default, Serialize)]
#[cfg_attr(feature = "unstable-typescript", derive(ts_rs::TS))]
pub struct Mistake {
    /// The step, as in the model answer's table.
    pub k: Option<usize>,
    /// The line of the file.
    pub line: Option<usize>,
    pub expected: Option<String>,
    pub found: Option<String>,
    /// Sentences that say what is wrong.
    pub problem: String,
    /// Whether it is only the right consequence of an earlier mistake.
    pub follows: bool,
}

impl Mistake {
    /// `problem` is the rest of a sentence that starts with the line's number.
    pub fn at(line: usize, problem: &str) -> Self {
        Self { line: Some(line), problem: format!("Line {line} {problem}."), ..Self::default() }
    }

    /// `subject` is the start of a sentence, such as `Step k = 2`.
    pub fn differs(subject: &str, expected: String, line: usize, found: String) -> Self {
        let problem = format!("{subject} should have {expected}, but line {line} has {found}.");
        Self { line: Some(line), expected: Some(expected), found: Some(found), problem, ..Self::default() }
    }

    pub fn general(problem: impl Into<String>) -> Self {
        Self { problem: problem.into(), ..Self::default() }
    }

    pub fn following(self, follows: bool) -> Self {
        Self { follows, ..self }
    }
}

/// The result and the working are each half of the score.
#[derive(Clone, Copy)]
pub enum Part {
    Result,
    Working,
}

#[derive(Clone, Copy, Default)]
struct Count {
    items: usize,
    wrong: usize,
    /// Those of the wrong items that do not follow from an earlier mistake.
    lost: usize,
}

#[derive(Clone, Default)]
pub struct Tally {
    counts: [Count; 2],
    pub mistakes: Vec<Mistake>,
    /// The likely cause of the first mistake.
    pub cause: String,
    /// Sentences on the rule that the answer follows, and on how it was read.
    pub notes: Vec<String>,
    /// What keeps an answer with no mistake from being marked.
    pub doubt: Option<Mistake>,
    pub has_working: bool,
    pub follows_other_rule: bool,
    /// The factor between the p of its steps and the model answer's, if its steps have a p.
    pub decision_scale: Option<f64>,
    /// Lines with numbers that say nothing about the exercise, such as a date.
    pub unmarked_lines: Vec<usize>,
    /// The answer's pixels that are not part of the shape.
    pub stray_pixels: Vec<Pixel>,
}

impl Tally {
    /// Adds items that are right, until they are faulted.
    pub fn count(&mut self, part: Part, items: usize) {
        self.counts[part as usize].items += items;
    }

    /// Says that some of the counted items are wrong.
    pub fn fault(&mut self, part: Part, items: usize, mistake: Mistake) {
        let count = &mut self.counts[part as usize];
        count.wrong += items;
        count.lost += if mistake.follows { 0 } else { items };
        if self.mistakes.len() < MAX_MISTAKES {
            self.mistakes.push(mistake);
        }
    }

    /// Takes away items whose mistake is listed under the other part.
    pub fn lose(&mut self, part: Part, items: usize) {
        self.counts[part as usize].wrong += items;
        self.counts[part as usize].lost += items;
    }

    /// Counts one item, which is right unless it has a mistake.
    pub fn check(&mut self, part: Part, mistake: Option<Mistake>) {
        self.count(part, 1);
        if let Some(mistake) = mistake {
            self.fault(part, 1, mistake);
        }
    }

    pub fn has_items(&self, part: Part) -> bool {
        self.counts[part as usize].items > 0
    }

    /// A mistake outside the steps costs as much as one of them.
    pub fn fault_aside(&mut self, mistake: Mistake) {
        self.check(if self.has_items(Part::Working) { Part::Working } else { Part::Result }, Some(mistake));
    }

    /// Takes away the working's half of the score.
    pub fn fault_missing_working(&mut self, what: &str) {
        let items = self.counts[Part::Working as usize].items.max(1);
        self.counts[Part::Working as usize] = Count { items, ..Count::default() };
        self.fault(
            Part::Working,
            items,
            Mistake::general(format!("The working is missing. The answer must show {what}.")),
        );
    }

    pub fn note(&mut self, note: &str) {
        if !note.is_empty() && !self.notes.iter().any(|own| own == note) {
            self.notes.push(note.to_owned());
        }
    }

    pub fn add(&mut self, other: Self) {
        for (own, other) in self.counts.iter_mut().zip(other.counts) {
            *own =
                Count { items: own.items + other.items, wrong: own.wrong + other.wrong, lost: own.lost + other.lost };
        }
        self.follows_other_rule = match (self.is_right(), other.is_right()) {
            (true, _) => other.follows_other_rule,
            (_, true) => self.follows_other_rule,
            _ => self.follows_other_rule && other.follows_other_rule,
        };
        if self.is_right() {
            self.cause = other.cause;
        }
        other.notes.iter().for_each(|note| self.note(note));
        self.doubt = self.doubt.take().or(other.doubt);
        self.has_working |= other.has_working;
        self.decision_scale = self.decision_scale.or(other.decision_scale);
        self.mistakes.extend(other.mistakes.into_iter().take(MAX_MISTAKES - self.mistakes.len()));
        self.unmarked_lines.extend(other.unmarked_lines);
        self.stray_pixels.extend(other.stray_pixels);
    }

    pub fn is_right(&self) -> bool {
        self.mistakes.is_empty()
    }

    pub fn outcome(&self) -> Outcome {
        match (self.is_right(), self.follows_other_rule) {
            (true, _) => Outcome::Right,
            (_, true) => Outcome::OtherRule,
            _ => Outcome::Wrong,
        }
    }

    /// From 0 to 1, in hundredths. Only a right answer has 1.
    pub fn score(&self) -> f64 {
        if self.is_right() { 1.0 } else { ((100.0 * self.share(|count| count.lost)).round() / 100.0).min(0.99) }
    }

    /// The share of the result that is as in the model answer.
    pub fn likeness(&self) -> f64 {
        let Count { items, wrong, .. } = self.counts[Part::Result as usize];
        items.saturating_sub(wrong) as f64 / items.max(1) as f64
    }

    /// Whether it is a better reading of an answer than `other` is.
    pub fn is_better_than(&self, other: &Self) -> bool {
        let rank = |tally: &Self| (std::cmp::Reverse(tally.outcome()), tally.share(|count| count.wrong));
        rank(self) > rank(other)
    }

    /// The first of the best.
    pub fn best(tallies: impl IntoIterator<Item = Self>) -> Option<Self> {
        tallies.into_iter().reduce(|best, next| if next.is_better_than(&best) { next } else { best })
    }

    fn share(&self, faulted: fn(&Count) -> usize) -> f64 {
        let parts = self.counts.iter().filter(|count| count.items > 0);
        let shares = parts.clone().map(|count| count.items.saturating_sub(faulted(count)) as f64 / count.items as f64);
        shares.sum::<f64>() / parts.count().max(1) as f64
    }
}
