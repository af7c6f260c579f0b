//! A diagnostic as a person reads it.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use super::{Diagnostic, Severity, Source, Span};
use crate::base::wording::printable;

impl Diagnostic {
    pub fn render(&self, main: &Source, coloured: bool) -> String {
        let main = self.source_or(main);
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
        };
        let located = main.shown(self.span).map(|span| main.locate(span));
        let source = located.map_or(main, |(file, _)| file);
        let name = printable(source.name());
        let mut group = Group::with_title(level.primary_title(printable(&self.message)));
        // The renderer counts columns in the excerpt, so its heading may need putting right.
        let mut heading = None;
        match located.map(|(_, span)| (span, source.line_number(span))) {
            Some((span, Some(number))) => {
                let (excerpt, place) = excerpt(source.line(number), source.line_start(number), span);
                let columns = [excerpt[..place.start].chars().count() + 1, source.position(span).unwrap_or_default().1];
                heading = Some(columns.map(|column| format!("{name}:{number}:{column}\n")));
                let snippet = Snippet::source(excerpt).line_start(number).path(name);
                group = group.element(snippet.annotation(AnnotationKind::Primary.span(place)));
            }
            Some((span, None)) => {
                group = group.element(Origin::path(format!("{name}, {}", source.place(span))));
            }
            None if name.is_empty() => {}
            None => group = group.element(Origin::path(name)),
        }
        for note in self.note_texts(main) {
            group = group.element(Level::NOTE.message(printable(&note)));
        }
        if let Some(hint) = &self.hint {
            group = group.element(Level::HELP.message(printable(hint)));
        }
        let renderer = if coloured { Renderer::styled() } else { Renderer::plain() };
        let report = renderer.render(&[group]);
        match heading {
            Some([rendered, right]) => report.replacen(&rendered, &right, 1),
            None => report,
        }
    }

    /// Its notes, and then the chain of files through which the program came to its place.
    pub fn note_texts(&self, main: &Source) -> Vec<String> {
        let main = self.source_or(main);
        let here = self.span.map_or(main, |span| main.locate(span).0);
        let texts = self.notes.iter().map(|note| match main.shown(note.span) {
            Some(span) => format!("{} at {}", note.text, main.place_seen_from(here, span)),
            None => note.text.clone(),
        });
        let chain = self.span.into_iter().flat_map(|span| main.chain(span));
        let links = chain.filter_map(|file| {
            Some(format!("{} is {} at {}", file.source.name(), file.verb, main.place_seen_from(here, file.command?)))
        });
        texts.chain(links).collect()
    }
}

/// The part of a line, which starts at the offset `start`, round a span; and the span's place in it.
fn excerpt(line: &str, start: usize, span: Span) -> (String, Range<usize>) {
    /// In bytes: of the span itself, and on each side of it.
    const MAX_SHOWN: usize = 100;
    let from = line.floor_char_boundary(span.range().start - start);
    let to = line.floor_char_boundary((span.range().end - start).min(from + MAX_SHOWN));
    let (first, last) =
        (line.floor_char_boundary(from.saturating_sub(MAX_SHOWN)), line.floor_char_boundary(to + MAX_SHOWN));
    let dots = |is_cut: bool| if is_cut { "..." } else { "" };
    let before = dots(first > 0).to_owned() + &printable(&line[first..from]);
    let marked = printable(&line[from..to]);
    let place = before.len()..before.len() + marked.len();
    (before + &marked + &printable(&line[to..last]) + dots(last < line.len()), place)
}
