//! Marks text that has the words of the model answer, number by number.

use std::collections::HashMap;

use super::answer::{Line, Notation, lines_of_text};
use super::tally::{Mistake, Part, Tally};
use crate::analysis::trace::text::TextFormat;
use crate::analysis::trace::worked_answer::Trace;

/// A shorter line may have the model's words by chance.
const MIN_SENTENCE_WORDS: usize = 4;

/// The model answer, as `trace` prints it in each format.
pub struct Model {
    documents: Vec<Vec<Pattern>>,
    /// For the words of each sentence, the numbers that go with them.
    sentences: HashMap<String, Vec<Vec<String>>>,
}

/// A line, with its numbers taken out.
struct Pattern {
    words: String,
    numbers: Vec<String>,
}

impl Pattern {
    fn of(line: &Line) -> Self {
        let mut pattern = Self { words: String::new(), numbers: Vec::new() };
        let mut rest = line.text.trim();
        while let Some(letter) = rest.chars().next() {
            let digits = rest.strip_prefix('-').unwrap_or(rest);
            if digits.starts_with(|letter: char| letter.is_ascii_digit()) {
                let after = digits.trim_start_matches(|letter: char| letter.is_ascii_digit() || letter == '.');
                let number = rest[..rest.len() - after.len()].trim_end_matches('.');
                pattern.numbers.push(number.to_owned());
                pattern.words.push('0');
                rest = &rest[number.len()..];
            } else {
                if !(letter == ' ' && pattern.words.ends_with(' ')) {
                    pattern.words.push(letter);
                }
                rest = &rest[letter.len_utf8()..];
            }
        }
        pattern
    }

    fn is_sentence(&self) -> bool {
        let words = self.words.split(' ').filter(|word| word.contains(char::is_alphabetic)).count();
        let is_prose = self.words.ends_with('.') && !self.words.starts_with('|');
        is_prose && words >= MIN_SENTENCE_WORDS
    }
}

impl Model {
    pub fn of(trace: &Trace) -> Self {
        let document = |format| lines_of_text(&trace.to_text(format)).iter().map(Pattern::of).collect::<Vec<_>>();
        let documents = [TextFormat::Table, TextFormat::Markdown, TextFormat::Csv, TextFormat::Json].map(document);
        let mut sentences: HashMap<String, Vec<Vec<String>>> = HashMap::new();
        for pattern in documents[..2].iter().flatten().filter(|pattern| pattern.is_sentence()) {
            sentences.entry(pattern.words.clone()).or_default().push(pattern.numbers.clone());
        }
        Self { documents: documents.into(), sentences }
    }

    /// `None` unless the whole answer has the model's words.
    pub fn mark_copy(&self, lines: &[Line]) -> Option<Tally> {
        let patterns: Vec<Pattern> = lines.iter().map(Pattern::of).collect();
        // A name may stand above it.
        let name_lines = patterns.iter().take_while(|line| line.numbers.is_empty()).count();
        let has_words = |model: &&Vec<Pattern>| {
            let start = patterns.len().checked_sub(model.len()).filter(|start| *start <= name_lines);
            start.is_some_and(|start| model.iter().zip(&patterns[start..]).all(|(model, own)| model.words == own.words))
        };
        let model = self.documents.iter().find(has_words)?;
        let mut tally = Tally::default();
        tally.has_working = true;
        for ((line, own), model) in lines
            .iter()
            .zip(&patterns)
            .skip(lines.len() - model.len())
            .zip(model)
            .filter(|(_, model)| !model.numbers.is_empty())
        {
            tally.check(Part::Result, difference(line, &own.numbers, &model.numbers));
        }
        Some(tally)
    }

    /// Takes the model's sentences out of an answer, and returns the mistakes in their numbers.
    pub fn take_sentences(&self, lines: &mut Vec<Line>) -> Vec<Mistake> {
        let mut mistakes = Vec::new();
        lines.retain(|line| {
            let own = Pattern::of(line);
            let Some(models) = self.sentences.get(&own.words) else { return true };
            let differences: Option<Vec<_>> =
                models.iter().map(|model| difference(line, &own.numbers, model)).collect();
            mistakes.extend(differences.into_iter().flatten().take(1));
            false
        });
        mistakes
    }
}

fn difference(line: &Line, found: &[String], expected: &[String]) -> Option<Mistake> {
    let agrees = |found: &str, expected: &str| {
        let numbers = Notation::PLAIN.number(found).zip(expected.parse().ok());
        found == expected
            || expected.contains('.') && numbers.is_some_and(|(found, expected)| found.agrees_with(expected))
    };
    let (found, expected) = found.iter().zip(expected).find(|(found, expected)| !agrees(found, expected))?;
    Some(Mistake::differs("The answer", expected.clone(), line.number, found.clone()))
}
