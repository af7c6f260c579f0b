//! A diagnostic as a person reads it.

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use super::{Diagnostic, Severity, Source};
use crate::wording::printable;

impl Diagnostic {
    pub fn render(&self, source: &Source, coloured: bool) -> String {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
        };
        let name = printable(source.name());
        let mut group = Group::with_title(level.primary_title(printable(&self.message)));
        match self.span.map(|span| (span, source.line_number(span))) {
            Some((span, Some(number))) => {
                // Only the first line of the span, and never a place inside a character.
                let (line, start) = (source.line(number), source.line_start(number));
                let within = |offset: u32| line.floor_char_boundary(offset as usize - start);
                let place = AnnotationKind::Primary.span(within(span.start)..within(span.end));
                group = group.element(Snippet::source(line).line_start(number).path(name).annotation(place));
            }
            Some((span, None)) => {
                group = group.element(Origin::path(format!("{name}, {}", source.place(span))));
            }
            None if name.is_empty() => {}
            None => group = group.element(Origin::path(name)),
        }
        for note in self.note_texts(source) {
            group = group.element(Level::NOTE.message(printable(&note)));
        }
        if let Some(hint) = &self.hint {
            group = group.element(Level::HELP.message(printable(hint)));
        }
        let renderer = if coloured { Renderer::styled() } else { Renderer::plain() };
        renderer.render(&[group])
    }

    pub fn note_texts(&self, source: &Source) -> Vec<String> {
        let texts = self.notes.iter().map(|note| match note.span {
            Some(span) => format!("{} at {}", note.text, source.place(span)),
            None => note.text.clone(),
        });
        texts.collect()
    }
}
