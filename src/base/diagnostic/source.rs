use std::ops::Range;
use std::sync::{Arc, OnceLock};

use line_index::{LineIndex, TextSize, WideEncoding};
use unicode_normalization::{UnicodeNormalization, is_nfc};

/// A range of bytes in the input. The spans of the other files of a program follow those of its main file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    /// Offsets fit, because input is limited to 128 MiB.
    pub fn new(start: usize, end: usize) -> Self {
        Self { start: start as u32, end: end as u32 }
    }

    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// A named input. Plot files have no text, and their spans count bytes of the file.
#[derive(Debug)]
pub struct Source {
    name: String,
    text: Option<String>,
    /// Whether randscan wrote the text. A message then does not point into it.
    is_generated: bool,
    /// What spans count when there is no text.
    unit: &'static str,
    /// The line and column at which the text starts. A picture of a stream starts where the last one ended.
    origin: (usize, usize),
    lines: OnceLock<LineIndex>,
    /// The display files that it includes or draws, in the order of their spans.
    other_files: OnceLock<Vec<OtherFile>>,
}

#[derive(Clone, Debug)]
pub struct OtherFile {
    pub source: Arc<Source>,
    /// The offset at which its spans start.
    pub start: usize,
    /// `included` or `drawn`.
    pub verb: &'static str,
    /// The command that first names it. A `DEF` from an earlier picture of a stream has none.
    pub command: Option<Span>,
}

impl Source {
    /// Besides `\n`. Slides and word processors end their lines with the last four.
    pub const LINE_ENDS: [char; 5] = ['\r', '\u{b}', '\u{85}', '\u{2028}', '\u{2029}'];

    pub fn with_text(name: &str, mut text: String) -> Self {
        // A search for one character at a time is many times quicker than one for all.
        if Self::LINE_ENDS.iter().any(|end| text.contains(*end)) {
            text = text.replace("\r\n", "\n").replace(Self::LINE_ENDS, "\n");
        }
        // Text from a PDF or a Mac may hold `é` as a letter and an accent.
        if !text.is_ascii() && !is_nfc(&text) {
            text = text.nfc().collect();
        }
        // Ctrl-Z marks the end of a DOS text file.
        text.truncate(text.trim_end_matches(['\u{1a}', '\n']).len());
        Self { text: Some(text), ..Self::without_text(name) }
    }

    pub fn without_text(name: &str) -> Self {
        Self {
            name: name.to_owned(),
            text: None,
            is_generated: false,
            unit: "byte",
            origin: (1, 1),
            lines: OnceLock::new(),
            other_files: OnceLock::new(),
        }
    }

    /// For a drawing that was built call by call.
    pub fn of_calls(name: &str) -> Self {
        Self { unit: "call", ..Self::without_text(name) }
    }

    pub fn generated(self) -> Self {
        Self { is_generated: true, ..self }
    }

    /// The same text, to be compiled again.
    pub fn copy(&self) -> Self {
        Self { text: self.text.clone(), is_generated: self.is_generated, ..Self::without_text(&self.name) }
    }

    /// `span`, if it is a place that the user can look at.
    pub(super) fn shown(&self, span: Option<Span>) -> Option<Span> {
        if self.is_generated { None } else { span }
    }

    pub fn starting_at(self, origin: (usize, usize)) -> Self {
        Self { origin, ..self }
    }

    /// The text of a span as a source of its own, with the same name and line numbers.
    pub fn excerpt(&self, span: Span) -> Self {
        let text = self.slice(span).unwrap_or_default().to_owned();
        Self::with_text(&self.locate(span).0.name, text).starting_at(self.position(span).unwrap_or(self.origin))
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn has_text(&self) -> bool {
        self.text.is_some()
    }

    /// Whether a place in it is a number of bytes. A drawing's calls count as its lines.
    pub fn counts_bytes(&self) -> bool {
        !self.has_text() && self.unit == "byte"
    }

    pub fn text(&self) -> &str {
        self.text.as_deref().unwrap_or_default()
    }

    /// The line and column at which the text starts.
    pub fn origin(&self) -> (usize, usize) {
        self.origin
    }

    pub fn first_line(&self) -> usize {
        self.origin.0
    }

    pub fn line_count(&self) -> usize {
        self.lines().line_col(self.lines().len()).line as usize + 1
    }

    /// The compiler calls this once, when it has read the other files.
    pub fn set_other_files(&self, files: Vec<OtherFile>) {
        self.other_files.get_or_init(|| files);
    }

    /// The file that a span is in, then the file that names that one, and so on. The main file is left out.
    pub fn chain(&self, span: Span) -> impl Iterator<Item = &OtherFile> {
        let files = self.other_files.get().map_or(&[][..], Vec::as_slice);
        let file_of = |span: Span| files[..files.partition_point(|file| file.start <= span.range().start)].last();
        std::iter::successors(file_of(span), move |file| file_of(file.command?))
    }

    /// The file that a span is in, and the span counted from the start of that file.
    pub fn locate(&self, span: Span) -> (&Self, Span) {
        match self.chain(span).next() {
            Some(file) => (&file.source, Span::new(span.range().start - file.start, span.range().end - file.start)),
            None => (self, span),
        }
    }

    /// The text of a span, in whichever file it is.
    pub fn slice(&self, span: Span) -> Option<&str> {
        let (file, span) = self.locate(span);
        file.text().get(span.range())
    }

    /// The line of this file, from 1, on which a span starts. For a span in another file, it is the
    /// line of the `INCLUDE` or `DRAW` that leads there.
    pub fn line_number(&self, span: Span) -> Option<usize> {
        let span = self.chain(span).last().map_or(Some(span), |file| file.command)?;
        let start = TextSize::new(self.text.as_ref()?.floor_char_boundary(span.range().start) as u32);
        Some(self.first_line() + self.lines().line_col(start).line as usize)
    }

    /// The text of a line, numbered from 1.
    pub fn line(&self, number: usize) -> &str {
        let start = self.line_start(number);
        self.text()[start..].split('\n').next().unwrap_or_default()
    }

    pub fn line_start(&self, number: usize) -> usize {
        let line = self.lines().line(number.saturating_sub(self.first_line()) as u32);
        line.map_or(self.text().len(), |line| line.start().into())
    }

    /// The line and column, both from 1, at which a span starts in the file that it is in.
    pub fn position(&self, span: Span) -> Option<(usize, usize)> {
        let (file, span) = self.locate(self.shown(Some(span))?);
        let line = file.line_number(span)?;
        let before = file.text().get(file.line_start(line)..span.start as usize)?;
        Some((line, WideEncoding::Utf32.measure(before) + if line == file.origin.0 { file.origin.1 } else { 1 }))
    }

    /// `line 12`, `line 3 of shapes.df`, or `byte 340` in a plot file.
    pub fn place(&self, span: Span) -> String {
        self.place_seen_from(self, span)
    }

    /// The same, with the file's name unless it is the file `here`.
    pub(super) fn place_seen_from(&self, here: &Self, span: Span) -> String {
        let (file, span) = self.locate(span);
        match file.line_number(span) {
            Some(line) if file.name == here.name => format!("line {line}"),
            Some(line) => format!("line {line} of {}", file.name),
            None => format!("{} {}", self.unit, span.start),
        }
    }

    fn lines(&self) -> &LineIndex {
        self.lines.get_or_init(|| LineIndex::new(self.text()))
    }
}
