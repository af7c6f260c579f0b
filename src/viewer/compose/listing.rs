//! The source listing, coloured by its tokens, with the current line and the selected line highlighted.

use crate::base::diagnostic::{Error, Source};
use crate::base::wording::printable;
use crate::language::assist::{Document, TokenKind};
use crate::model::image::{Area, Canvas, Rgb};
use crate::render::panel::colours;
use crate::viewer::listing::{Listing, Row};
use crate::viewer::output::EngineOutput;
use crate::viewer::session::Session;
use crate::viewer::theme::{self, ERROR_LINE, HIGHLIGHTED_LINE, SELECTED_LINE, SELECTION};

/// The first row may continue a statement, so this many lines before it are read too.
const CONTEXT_LINES: usize = 10;
const MAX_CONTEXT_BYTES: usize = 2048;

pub fn draw(canvas: &mut Canvas<'_>, session: &Session, output: &EngineOutput, error: Option<&Error>) {
    let layout = &session.layout;
    let metrics = session.layout.metrics;
    let Some((area, listing)) = layout.listing.zip(Listing::new(layout, output, error)) else { return };
    let title = metrics.font.shortened(&printable(session.file_name()), area.width);
    canvas.text(area.x, metrics.title_top(area), &title, metrics.font.bold(), colours::BRIGHT);
    canvas.fill(area, colours::PANEL);
    let Listing { inside, row_height, digits, .. } = listing;
    let font = metrics.small_font;
    let rows = listing.rows(session.scroll);
    let colour_at = colouring(listing.source, &rows);
    let mut canvas = canvas.clipped(area);
    for (row, y) in rows.iter().zip((inside.y..).step_by(row_height as usize)) {
        let band = Area { y: y - (row_height - font.height()) / 2, height: row_height, ..area };
        if session.settings.view.selected_line == Some(row.number) && !listing.has_error {
            canvas.fill(band, SELECTED_LINE);
            canvas.fill(Area { width: (inside.x - area.x) * 2 / 3, ..band }, SELECTION);
        } else if listing.highlighted == Some(row.number) {
            canvas.fill(band, if listing.has_error { ERROR_LINE } else { HIGHLIGHTED_LINE });
        }
        if !row.is_continuation {
            canvas.text(inside.x, y, &format!("{:digits$}", row.number), font, colours::MUTED);
        }
        let mut x = inside.x + (digits + 1 + row.indent) as i32 * font.advance();
        for run in row.cells.chunk_by(|(_, one), (_, next)| colour_at(*one) == colour_at(*next)) {
            let text: String = run.iter().map(|(character, _)| character).collect();
            x = canvas.text(x, y, &printable(&text), font, colour_at(run[0].1));
        }
    }
}

/// Gives the colour for an offset in one of the rows.
fn colouring(source: &Source, rows: &[Row]) -> impl Fn(usize) -> Rgb + use<> {
    let text = source.text();
    let first = rows.first().map_or(0, |row| row.number);
    let starts = (first.saturating_sub(CONTEXT_LINES)..=first).map(|number| source.line_start(number));
    let start = starts.into_iter().find(|start| source.line_start(first) - start <= MAX_CONTEXT_BYTES).unwrap_or(0);
    let last = rows.iter().rev().find_map(|row| row.cells.last()).map_or(start, |(_, offset)| *offset);
    let tokens = Document::around(&text[start..text.ceil_char_boundary(last + 1)], 0).tokens();
    move |offset| {
        let started = &tokens[..tokens.partition_point(|token| start + token.span.range().start <= offset)];
        let token = started.last().filter(|token| offset < start + token.span.range().end);
        token.map_or(colours::TEXT, |token| colour_of(token.kind))
    }
}

fn colour_of(kind: TokenKind) -> Rgb {
    match kind {
        TokenKind::Command => theme::COMMAND,
        TokenKind::Keyword => theme::KEYWORD,
        TokenKind::Function | TokenKind::Routine => theme::FUNCTION,
        TokenKind::Number | TokenKind::Value | TokenKind::Choice => theme::CONSTANT,
        TokenKind::Text => theme::QUOTED,
        TokenKind::Comment => colours::MUTED,
        TokenKind::Variable | TokenKind::Parameter | TokenKind::Field => colours::TEXT,
        TokenKind::Operator | TokenKind::Punctuation | TokenKind::Unknown => colours::TEXT,
    }
}
