//! A pane is painted in runs of pixels. Runs that follow each other, and are all lit or all dark, form a span.

use std::ops::Range;

use crate::model::image::Rgb;

/// In pixels.
pub const RUN: usize = 16;
/// In runs. The light of a span fits in the first-level cache.
pub const MAX_SPAN: usize = 16;

/// Splits a row of `count` runs into spans that are all dark or all lit, and tells which.
#[inline(always)]
pub fn spans(count: usize, is_lit: impl Fn(usize) -> bool) -> impl Iterator<Item = (Range<usize>, bool)> {
    let mut next = 0;
    std::iter::from_fn(
        #[inline(always)]
        move || {
            let start = next;
            let lit = (next < count).then(|| is_lit(next))?;
            let limit = count.min(start + MAX_SPAN);
            next += 1;
            while next < limit && is_lit(next) == lit {
                next += 1;
            }
            Some((start..next, lit))
        },
    )
}

/// The pixels of some runs of a row. The last run may be short, and the row may be empty.
#[inline(always)]
pub fn pixels_of<'a>(row: &'a mut [Rgb], runs: &Range<usize>) -> &'a mut [Rgb] {
    let width = row.len();
    &mut row[width.min(runs.start * RUN)..width.min(runs.end * RUN)]
}
