//! Decides which of a command's numbers make up its points.
//!
//! Bare numbers are told apart by their count: `LINE 1 2 3 4` has two points in the plane. Brackets
//! and lists say which numbers belong together, so such a point is never split.

use std::ops::{Range, RangeInclusive};

use super::command::Command;
use crate::base::diagnostic::{Diagnostic, Result};

/// The positions, among a command's numbers, of those in one pair of brackets or in one list.
pub type Group = Range<usize>;

/// How a command's numbers are to be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    /// As one of the command's [`forms`](Command::forms).
    Flat,
    /// This many x y z points come first. A bracketed point that has no z gets 0.
    Spatial(usize),
}

impl Command {
    /// In the form that has `count` numbers: where the points are, and how many numbers each has.
    pub fn flat_points(self, count: usize) -> (Range<usize>, usize) {
        use Command::*;
        match self {
            Move | RMove | RLine | Translate => (0..count, count.max(1)),
            Face => (0..count, 3),
            Line if count.is_multiple_of(3) => (0..count, 3),
            Point if count == 4 => (0..3, 3),
            Line | Curve | Rect | Polygon | Polyline | Segments | Window | Viewport | Clip => (0..count, 2),
            Point | Circle | Arc | Ellipse | Text | Flood | Boundary if count > 1 => (0..2, 2),
            Rotate if count == 3 => (1..3, 2),
            Rotate if count > 3 => (1..count, 3),
            Scale if count > 3 => (count / 2..count, count / 2),
            _ => (0..0, 2),
        }
    }

    /// How many x y z points it takes, and how many numbers after them.
    fn spatial_form(self) -> Option<(RangeInclusive<usize>, RangeInclusive<usize>)> {
        use Command::*;
        Some(match self {
            Move | RMove | RLine | Translate => (1..=1, 0..=0),
            Line => (1..=2, 0..=0),
            Curve => (2..=3, 0..=0),
            Polyline => (2..=usize::MAX, 0..=0),
            Polygon | Face => (3..=usize::MAX, 0..=0),
            Point => (1..=1, 0..=1),
            Circle => (1..=1, 1..=1),
            Ellipse => (1..=1, 2..=2),
            Arc => (1..=1, 3..=3),
            _ => return None,
        })
    }

    /// `None` if the command cannot take `count` numbers, however they are bracketed.
    pub fn layout(self, count: usize, groups: &[Group]) -> Option<Result<Layout>> {
        if self.takes(count) && groups.iter().all(|group| fits_flat_form(self, count, group)) {
            return Some(Ok(Layout::Flat));
        }
        let mut points = 0;
        let mut used = 0;
        if let Some((point_counts, other_counts)) = self.spatial_form() {
            for group in groups.iter().take(*point_counts.end()) {
                if group.start == used && matches!(group.len(), 2 | 3) {
                    points += 1;
                    used = group.end;
                }
            }
            if point_counts.contains(&points) && other_counts.contains(&(count - used)) {
                return Some(Ok(Layout::Spatial(points)));
            }
        }
        self.takes(count).then(|| Err(mismatch(self, groups)))
    }
}

fn fits_flat_form(command: Command, count: usize, group: &Group) -> bool {
    let (points, size) = command.flat_points(count);
    let splits = |at: usize| points.start < at && at < points.end && !(at - points.start).is_multiple_of(size);
    let is_point = points.contains(&group.start) && matches!(group.len(), 2 | 3);
    // Brackets may also hold a whole circle, or all the arguments as in C: `circle(x, y, r)`.
    let is_more_than_a_point = command == Command::Arc || group.len() == count && command != Command::Point;
    !splits(group.start) && !splits(group.end) && (!is_point || group.len() == size || is_more_than_a_point)
}

fn mismatch(command: Command, groups: &[Group]) -> Diagnostic {
    let error = Diagnostic::error(format!("{command} cannot take these points"));
    match command.spatial_form() {
        _ if command == Command::Line && groups.len() > 2 => {
            error.hint("LINE takes one point or two; for more, write POLYLINE")
        }
        None if groups.iter().any(|group| group.len() == 3) => {
            error.note(format!("{command} takes only points of two numbers"), None).hint(command.usage())
        }
        _ => error.note("the numbers in one pair of brackets stay together as one point", None).hint(command.usage()),
    }
}
