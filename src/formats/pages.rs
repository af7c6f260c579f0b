//! Collects the pages of a plot file. Only the requested page is kept in memory.

use super::SourcePage;
use super::skipped::Skipped;
use crate::base::diagnostic::{Diagnostic, Result, Span};
use crate::base::geometry::Point;
use crate::base::limits;
use crate::base::wording::{counted, millions};
use crate::model::display_list::{DisplayList, FilledArea, Pen, Shape};

/// The limit for all pages together. A short HP-GL file can draw a large polygon many times.
const MAX_PRIMITIVES: usize = 10 * limits::MAX_PRIMITIVES;

/// One page, in the file's own units.
#[derive(Clone, Debug, Default)]
pub struct Page {
    pub list: DisplayList,
    pub source: SourcePage,
    /// The origin of the file's coordinates, if the file has rotated them on the page.
    pub rotated_origin: Option<Point>,
}

#[derive(Debug, Default)]
pub struct Pages {
    pub skipped: Skipped,
    requested: Option<usize>,
    /// The number of finished pages that are not blank.
    finished: usize,
    primitives: usize,
    pub current: Page,
    kept: Page,
}

impl Pages {
    pub fn new(requested: Option<usize>) -> Self {
        Self { requested, ..Self::default() }
    }

    /// Counts primitives towards the limit for the whole file.
    pub fn count(&mut self, primitives: usize) -> Result<()> {
        self.primitives = self.primitives.saturating_add(primitives);
        if self.primitives > MAX_PRIMITIVES {
            let error = Diagnostic::error(format!("more than {} primitives in one file", millions(MAX_PRIMITIVES)));
            return Err(error.hint("split it into files of fewer pages"));
        }
        Ok(())
    }

    pub fn draw(&mut self, shape: Shape, pen: &Pen, span: Span) -> Result<()> {
        self.count(shape.primitive_count()).map_err(|error| error.at(span))?;
        if !shape.is_within(limits::MAX_COORDINATE) {
            self.skipped.add("out-of-range shape", span);
            return Ok(());
        }
        self.current.list.push(shape, pen, span).map_err(|error| error.hint("plot less on each page"))
    }

    /// Records a solid fill, for `--hatch`.
    pub fn fill(&mut self, fill: FilledArea) -> Result<()> {
        // A fill may have no strokes on the page, so the display list's own limit does not cover it.
        self.count(5 * fill.area.outline.iter().map(Shape::primitive_count).sum::<usize>())
            .map_err(|error| error.at(fill.span))?;
        if fill.area.outline.iter().all(|shape| shape.is_within(limits::MAX_COORDINATE)) {
            self.current.source.fills.push(fill);
        }
        Ok(())
    }

    /// Starts a new page, unless this one is still blank.
    pub fn new_page(&mut self) {
        if self.current.list.items().is_empty() {
            self.current = Page::default();
            return;
        }
        self.finished += 1;
        let page = std::mem::take(&mut self.current);
        if self.requested.is_none_or(|requested| requested == self.finished) {
            self.kept = page;
        }
    }

    /// For a stream: a copy of the current page, with the warnings since the last copy. Also returns whether a page has
    /// ended since then. With `skips_blank`, the last page that has ink stands in for a blank one.
    pub fn snapshot(&mut self, skips_blank: bool) -> (Self, bool) {
        let is_blank = self.current.list.items().is_empty();
        let current = if is_blank && skips_blank { self.kept.clone() } else { self.current.clone() };
        self.primitives = 0;
        let copy = Self { skipped: std::mem::take(&mut self.skipped), current, ..Self::default() };
        (copy, std::mem::take(&mut self.finished) > 0)
    }

    /// The requested page, and the warnings for the whole file.
    pub fn finish(mut self) -> Result<(Page, Vec<Diagnostic>)> {
        self.new_page();
        let mut warnings = self.skipped.into_warnings();
        let pages = counted(self.finished as u64, "page");
        match self.requested {
            Some(requested) if !(1..=self.finished.max(1)).contains(&requested) => {
                let error = Diagnostic::error(format!("there is no page {requested}: the file has {pages}"));
                return Err(error.hint("pages count from 1, and blank ones do not count"));
            }
            None if self.finished > 1 => warnings.push(
                Diagnostic::warning(format!("the file has {pages}, and only the last one is shown"))
                    .hint("choose another page with `--page N`"),
            ),
            _ => {}
        }
        Ok((self.kept, warnings))
    }
}

/// A line, or a dot if it has no length.
pub fn line_or_dot(from: Point, to: Point) -> Shape {
    if from == to { Shape::Dot(to, None) } else { Shape::Line(from, to) }
}
