//! What is reported about one snapshot. Every kind of report is made from these rows.

use std::collections::HashSet;
use std::time::Duration;

use super::sketch::sketch;
use crate::base::diagnostic::{Error, Source, Span};
use crate::base::geometry::Point;
use crate::base::units::Size;
use crate::base::wording::{grouped, shortened};
use crate::model::image::{Area, Image, ImageDiff};
use crate::render::View;
use crate::render::snapshot::{Blame, Mismatch};

const MAX_BLAMED: usize = 5;
/// The most characters of a source line that are shown.
const MAX_LINE_LENGTH: usize = 60;

#[derive(Clone, Copy, PartialEq, Eq, strum::IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
pub enum Status {
    Passed,
    Written,
    Updated,
    Missing,
    Damaged,
    Changed,
    /// The picture could not be made or stored.
    Error,
}

impl Status {
    pub fn name(self) -> &'static str {
        self.into()
    }

    pub fn is_failure(self) -> bool {
        !matches!(self, Self::Passed | Self::Written | Self::Updated)
    }
}

pub struct Row {
    pub file: String,
    /// The snapshot's path and display. `None` if an error stopped the whole file.
    pub snapshot: Option<(String, View)>,
    pub status: Status,
    pub message: Option<String>,
    pub changes: Option<ImageDiff>,
    pub place: Option<Place>,
    pub lines: Vec<SourceLine>,
    /// How many more lines are at fault.
    pub omitted_lines: usize,
    pub warnings: Vec<String>,
    /// The path of the diff image.
    pub diff: Option<String>,
    /// A file that could not be run, or a diff image that could not be written.
    pub error: Option<Error>,
    /// Takes the place of `error` once that has been printed.
    pub error_text: Option<String>,
    pub pictures: Option<Images>,
    pub time: Duration,
}

impl Row {
    pub fn new(file: String, status: Status, message: Option<String>) -> Self {
        Self {
            file,
            snapshot: None,
            status,
            message,
            changes: None,
            place: None,
            lines: Vec::new(),
            omitted_lines: 0,
            warnings: Vec::new(),
            diff: None,
            error: None,
            error_text: None,
            pictures: None,
            time: Duration::ZERO,
        }
    }

    pub fn for_error(file: String, error: Error) -> Self {
        let first = error.diagnostics.first();
        let line = first.and_then(|first| Some(SourceLine::at(first.span?, first.source_or(&error.source))));
        let row = Self::new(file, Status::Error, first.map(|first| first.message.clone()));
        Self { lines: line.into_iter().collect(), error: Some(error), ..row }
    }

    /// The snapshot's path, or else the file's.
    pub fn title(&self) -> &str {
        self.snapshot.as_ref().map_or(&self.file, |(path, _)| path)
    }

    /// Why it failed, in one line.
    pub fn reason(&self) -> &str {
        self.message.as_deref().unwrap_or("no snapshot is stored")
    }

    pub fn add_blame(&mut self, Blame { within, commands, are_nearby }: &Blame, source: &Source) {
        if within.is_empty() {
            self.place = Some(Place::Captions);
            return;
        }
        let corners = [within.min, within.max].map(|Point { x, y }| [x, y].map(|n| n.round_ties_even() as i64));
        self.place = Some(Place::Screen { corners, are_nearby: *are_nearby });
        let mut seen = HashSet::new();
        let commands: Vec<_> = commands.iter().filter(|command| seen.insert(source.place(command.span))).collect();
        let lines = commands.iter().take(MAX_BLAMED);
        self.lines = lines
            .map(|command| SourceLine { addresses: command.addresses.clone(), ..SourceLine::at(command.span, source) })
            .collect();
        self.omitted_lines = commands.len() - self.lines.len();
    }

    /// Where the change is, in words that lead up to `lines`.
    pub fn place_in_words(&self) -> Option<String> {
        let Place::Screen { corners, are_nearby } = self.place? else {
            return Some("the change is in the captions".to_owned());
        };
        let place = match corners.map(|[x, y]| format!("{x} {y}")) {
            [from, to] if from == to => format!("on the screen at {from}"),
            [from, to] => format!("on the screen from {from} to {to}"),
        };
        Some(match (self.lines.is_empty(), are_nearby) {
            (true, _) => format!("{place}, where nothing is drawn now"),
            (false, true) => format!("{place}, next to what is drawn by"),
            (false, false) => format!("{place}, drawn by"),
        })
    }

    /// What is wrong and where, as lines of text.
    pub fn details(&self) -> Vec<String> {
        let lines = self.lines.iter().map(|line| {
            let addresses = line.addresses.as_ref().map(|addresses| format!(" ({addresses})")).unwrap_or_default();
            match line.number {
                Some(number) => {
                    format!("  {}:{number}: {}{addresses}", line.file, shortened(&line.text, MAX_LINE_LENGTH))
                }
                None => format!("  {}, {}{addresses}", line.file, line.text),
            }
        });
        let omitted = (self.omitted_lines > 0).then(|| format!("  and {} more", grouped(self.omitted_lines as u64)));
        self.message.iter().cloned().chain(self.place_in_words()).chain(lines).chain(omitted).collect()
    }
}

/// Where a picture has changed.
#[derive(Clone, Copy)]
pub enum Place {
    Captions,
    Screen {
        /// The lowest and the highest, in whole screen units.
        corners: [[i64; 2]; 2],
        /// Whether the row's lines draw next to the change, and not in it.
        are_nearby: bool,
    },
}

impl Place {
    pub fn corners(self) -> Option<[[i64; 2]; 2]> {
        match self {
            Self::Captions => None,
            Self::Screen { corners, .. } => Some(corners),
        }
    }
}

pub struct SourceLine {
    pub file: String,
    /// `None` if the file is not text. Then `text` gives the place in it.
    pub number: Option<usize>,
    pub text: String,
    /// On a word machine, such as `address 0020, called from 0007`.
    pub addresses: Option<String>,
}

impl SourceLine {
    fn at(span: Span, source: &Source) -> Self {
        /// A generated file may be one enormous line.
        const MAX_KEPT: usize = 500;
        let (source, span) = source.locate(span);
        let number = source.line_number(span);
        let text = number.map_or_else(|| source.place(span), |line| shortened(source.line(line).trim(), MAX_KEPT));
        Self { file: source.name().to_owned(), number, text, addresses: None }
    }
}

/// The pictures of a failure, for the HTML report.
pub struct Images {
    pub actual: Png,
    /// `None` if no picture is stored.
    pub comparison: Option<Comparison>,
}

pub struct Comparison {
    pub expected: Png,
    /// Large enough to hold either picture.
    pub difference: Png,
    pub changed: Option<Area>,
}

pub struct Png {
    pub size: Size,
    pub bytes: Vec<u8>,
    /// The same picture as SVG markup.
    pub sketch: String,
}

impl From<&Image> for Png {
    fn from(image: &Image) -> Self {
        Self { size: image.size(), bytes: image.to_png(), sketch: sketch(image) }
    }
}

impl Images {
    pub fn new(actual: &Image, mismatch: Option<&Mismatch<'_>>) -> Self {
        let comparison = mismatch.map(|mismatch| Comparison {
            expected: mismatch.expected.into(),
            difference: (&mismatch.difference()).into(),
            changed: if let ImageDiff::Pixels { within, .. } = mismatch.changes { Some(within) } else { None },
        });
        Self { actual: actual.into(), comparison }
    }

    pub fn byte_count(&self) -> usize {
        let compared = self.comparison.iter().flat_map(|pair| [&pair.expected, &pair.difference]);
        compared.chain([&self.actual]).map(|png| png.bytes.len() + png.sketch.len()).sum()
    }
}
