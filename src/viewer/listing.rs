//! Which text is on each row of the source listing. A line that is too long continues on the next rows.

use super::layout::Layout;
use super::output::EngineOutput;
use crate::base::diagnostic::{Error, Source};
use crate::model::image::Area;

/// The rest of a longer line is left out, because the line is wrapped again for each frame.
const MAX_LINE_BYTES: usize = 64 << 10;
/// How much further than its line a continuation row is indented.
const HANGING_INDENT: usize = 2;
const MAX_SCROLLED_ROWS: f64 = 10_000.0;

/// The top of the listing.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Scroll {
    /// Counted from 0, even in a picture of a stream.
    line: usize,
    /// Within that line. The fraction lets small scrolls add up.
    row: f64,
}

/// A character, and its offset in the source.
pub type Cell = (char, usize);

pub struct Row {
    pub number: usize,
    pub is_continuation: bool,
    /// In characters.
    pub indent: usize,
    pub cells: Vec<Cell>,
}

pub struct Listing<'a> {
    pub source: &'a Source,
    /// The line of the error, or else of the command that is stepped, drawn or pointed at.
    pub highlighted: Option<usize>,
    pub has_error: bool,
    /// Where the rows go.
    pub inside: Area,
    pub row_height: i32,
    /// The width of the line numbers, in characters.
    pub digits: usize,
    columns: usize,
    capacity: usize,
}

impl<'a> Listing<'a> {
    /// After an error, it shows the text that has the error.
    pub fn new(layout: &Layout, output: &'a EngineOutput, error: Option<&'a Error>) -> Option<Self> {
        let font = layout.metrics.small_font;
        let inside = layout.listing?.inset(layout.metrics.gap / 3);
        let error = error.filter(|error| error.source.has_text());
        let (source, span) = match error {
            Some(error) => (&*error.source, error.diagnostics.first().and_then(|first| first.span)),
            None => (&*output.source, output.highlighted_command()),
        };
        let row_height = font.height() * 9 / 8;
        let digits = (source.first_line() + source.line_count() - 1).to_string().len().max(2);
        Some(Self {
            source,
            highlighted: span.and_then(|span| source.line_number(span)),
            has_error: error.is_some(),
            inside,
            row_height,
            digits,
            columns: (inside.width / font.advance() - digits as i32 - 1).max(8) as usize,
            capacity: (inside.height / row_height).max(1) as usize,
        })
    }

    /// The rows that are in sight.
    pub fn rows(&self, scroll: Scroll) -> Vec<Row> {
        let Scroll { line, row } = self.top(scroll);
        let rows = (line..self.source.line_count()).flat_map(|line| self.wrapped(line));
        rows.skip(whole_rows(row)).take(self.capacity).collect()
    }

    pub fn line_at(&self, scroll: Scroll, y: f64) -> Option<usize> {
        let index = ((y - f64::from(self.inside.y)) / f64::from(self.row_height)) as usize;
        self.rows(scroll).get(index).map(|row| row.number)
    }

    pub fn top(&self, scroll: Scroll) -> Scroll {
        self.showing(scroll, self.highlighted)
    }

    /// Scrolls by a page, and only when the line would be hidden, so that the text rarely moves.
    pub fn showing(&self, scroll: Scroll, number: Option<usize>) -> Scroll {
        let scroll = self.scrolled(scroll, 0.0);
        let line = number.and_then(|number| number.checked_sub(self.source.first_line()));
        let Some(line) = line.filter(|line| *line < self.source.line_count()) else { return scroll };
        let is_in_sight = |top: &Scroll| {
            let rows = || (top.line..=line).map(|line| self.wrapped(line).len()).sum::<usize>();
            top.line == line
                || (top.line..top.line + self.capacity).contains(&line) && rows() <= self.capacity + whole_rows(top.row)
        };
        // A page holds fewer lines if some of them are wrapped.
        let pages = (line - line % self.capacity..line).step_by(self.capacity.div_ceil(3));
        let top = [scroll].into_iter().chain(pages.map(|line| Scroll { line, row: 0.0 })).find(is_in_sight);
        self.scrolled(top.unwrap_or(Scroll { line, row: 0.0 }), 0.0)
    }

    /// Moves down by a number of rows, but not past the point at which the last row is in sight.
    pub fn scrolled(&self, scroll: Scroll, rows: f64) -> Scroll {
        let last = self.moved(Scroll { line: self.source.line_count(), row: 0.0 }, -(self.capacity as f64));
        let moved = self.moved(scroll, rows.clamp(-MAX_SCROLLED_ROWS, MAX_SCROLLED_ROWS));
        if (moved.line, moved.row) < (last.line, last.row) { moved } else { last }
    }

    fn moved(&self, scroll: Scroll, rows: f64) -> Scroll {
        let mut line = scroll.line.min(self.source.line_count());
        let mut row = scroll.row + rows;
        while row < 0.0 && line > 0 {
            line -= 1;
            row += self.wrapped(line).len() as f64;
        }
        while line < self.source.line_count()
            && let count = self.wrapped(line).len() as f64
            && row >= count
        {
            line += 1;
            row -= count;
        }
        Scroll { line, row: row.max(0.0) }
    }

    /// At least one row. It breaks at spaces where it can.
    fn wrapped(&self, line: usize) -> Vec<Row> {
        let number = self.source.first_line() + line;
        let cells = self.cells(number);
        let spaces = |cells: &[Cell]| cells.iter().take_while(|(character, _)| *character == ' ').count();
        let hanging = (spaces(&cells) + HANGING_INDENT).min(self.columns / 2);
        let mut rows = Vec::new();
        let mut rest = &cells[..];
        while rows.is_empty() || !rest.is_empty() {
            let indent = if rows.is_empty() { 0 } else { hanging };
            let room = self.columns - indent;
            let last_space = || (room / 2..=room).rfind(|at| rest[*at].0 == ' ');
            let (row, after) =
                rest.split_at(if rest.len() <= room { rest.len() } else { last_space().unwrap_or(room) });
            rows.push(Row { number, is_continuation: !rows.is_empty(), indent, cells: row.to_vec() });
            rest = &after[spaces(after)..];
        }
        rows
    }

    fn cells(&self, number: usize) -> Vec<Cell> {
        let start = self.source.line_start(number);
        let text = self.source.text();
        let shown = &text[start..text.floor_char_boundary(start + MAX_LINE_BYTES)];
        let line = shown.split('\n').next().unwrap_or_default();
        let is_cut = text[start + line.len()..].starts_with(|next| next != '\n');
        // If the line is too long, first remove the spaces that align its comment.
        let is_too_long = line.chars().count() > self.columns;
        let comment = if is_too_long { line.find("  #").or_else(|| line.find("  //")) } else { None };
        let padding = comment.map_or(0..0, |at| line[..at].trim_end().len()..at);
        let kept = line.trim_end().char_indices().filter(|(at, _)| padding.start == 0 || !padding.contains(at));
        let cells = kept.flat_map(|(at, character)| match character {
            '\t' => std::iter::repeat_n((' ', start + at), 2),
            _ => std::iter::repeat_n((character, start + at), 1),
        });
        cells.chain(is_cut.then_some(('…', start + line.len()))).collect()
    }
}

/// Allows for the rounding errors of many small scrolls.
fn whole_rows(rows: f64) -> usize {
    (rows + 1e-6) as usize
}
