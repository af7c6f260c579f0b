//! Splits a display list into chains of connected strokes. The optimiser moves a chain as a whole.

use std::ops::Range;

use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::geometry::{Point, Rect};
use crate::base::limits;
use crate::base::wording::millions;
use crate::model::display_list::{DisplayList, Pen, Shape, Style};
use crate::model::setup::{Antialias, LineAlgorithm, Setup};

/// Consecutive items with the same pen, each starting where the previous one ended.
#[derive(Clone, Debug)]
pub struct Chain {
    pub items: Range<usize>,
    /// Where the beam starts and stops, on the screen.
    pub ends: [Point; 2],
    /// Whether it gives the same pixels when drawn backwards.
    pub is_reversible: bool,
    /// The unclipped ends of a dashed, wide or anti-aliased path, which would look different if joined to another.
    pub joined_path: Option<[Point; 2]>,
    /// Whether it is a seed fill or an erase, whose result depends on everything before it.
    pub is_barrier: bool,
}

impl Chain {
    pub fn pen<'a>(&self, list: &'a DisplayList) -> &'a Pen {
        list.pen_of(&list.items()[self.items.start])
    }
}

pub fn is_antialiased(pen: &Pen, setup: &Setup) -> bool {
    setup.algorithms(pen.algorithms).antialias.is_some_and(|method| method != Antialias::None)
}

/// Leaves out moves and blank strokes, because they are the travel that the optimiser replaces.
pub fn chains(list: &DisplayList, setup: &Setup) -> Vec<Chain> {
    let screen = Rect::of_grid(setup.screen);
    let mut chains = Vec::<Chain>::new();
    for (index, item) in list.items().iter().enumerate() {
        let pen = list.pen_of(item);
        let shape = &item.shape;
        if matches!(shape, Shape::Move(_)) || pen.intensity == 0.0 && *shape != Shape::Erase {
            continue;
        }
        let unclipped_ends = ends_of(shape);
        let is_barrier = matches!(shape, Shape::Seed(..) | Shape::Erase);
        let has_joins = pen.style != Style::Solid || pen.is_wide() || is_antialiased(pen, setup);
        let path = if has_joins && !matches!(shape, Shape::Dot(..)) { unclipped_ends } else { None };
        let ends = unclipped_ends.unwrap_or_default().map(|end| screen.nearest(end));
        let is_reversible = !has_joins && is_reversible(shape, pen, setup);
        let before =
            chains.last_mut().filter(|chain| chain.items.end == index && list.items()[index - 1].pen == item.pen);
        // A dash pattern continues across an item that has no path, so that item must stay in the chain.
        let continues = |chain: &&mut Chain| match (chain.joined_path, path) {
            (Some([_, end]), Some([start, _])) => end == start,
            (Some(_), None) => pen.style != Style::Solid,
            _ => !has_joins && !chain.is_barrier && !is_barrier && chain.ends[1] == ends[0],
        };
        match before.filter(continues) {
            Some(chain) => {
                chain.items.end += 1;
                chain.ends[1] = if unclipped_ends.is_some() { ends[1] } else { chain.ends[1] };
                chain.joined_path = chain.joined_path.map(|[start, end]| [start, path.map_or(end, |path| path[1])]);
                chain.is_reversible &= is_reversible;
                chain.is_barrier |= is_barrier;
            }
            None => chains.push(Chain { items: index..index + 1, ends, is_reversible, joined_path: path, is_barrier }),
        }
    }
    chains
}

pub fn ends_of(shape: &Shape) -> Option<[Point; 2]> {
    match shape {
        Shape::Move(_) | Shape::Seed(..) | Shape::Erase => None,
        Shape::Line(from, to) => Some([*from, *to]),
        Shape::Dot(at, _) => Some([*at; 2]),
        Shape::Curve(curve) => Some([curve.at(0.0), curve.at(1.0)]),
        Shape::Figure(figure) => {
            let last = figure.contours.last()?;
            Some([figure.points().next()?, *if figure.is_closed() { last.first() } else { last.last() }?])
        }
    }
}

/// The integer line algorithms give the same pixels in both directions. The curve algorithms do not.
fn is_reversible(shape: &Shape, pen: &Pen, setup: &Setup) -> bool {
    let algorithm = setup.algorithms(pen.algorithms).line.unwrap_or_default();
    let is_symmetric = !matches!(algorithm, LineAlgorithm::Dda | LineAlgorithm::Direct | LineAlgorithm::Naive);
    match shape {
        Shape::Dot(..) => true,
        Shape::Line(..) => is_symmetric,
        Shape::Figure(figure) => is_symmetric && !figure.is_closed(),
        _ => false,
    }
}

pub fn check_size(list: &DisplayList) -> Result<()> {
    if list.items().len() > limits::MAX_OPTIMIZED_COMMANDS {
        Err(Diagnostic::error(format!(
            "--optimize takes at most {} commands",
            millions(limits::MAX_OPTIMIZED_COMMANDS)
        ))
        .hint("draw fewer commands, or do not use --optimize"))
    } else {
        Ok(())
    }
}
