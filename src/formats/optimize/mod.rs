//! Reorders and reverses strokes to shorten the blank moves, without changing the picture.
//!
//! The list is split into `chains` of connected strokes. On the tube, light adds up in any order.
//! But in a frame buffer the last write wins, so chains are sorted into `layers` that keep
//! overlapping colours in order. Then `tour` finds a short path through each layer.
//!
//! A `plotter` has other costs: it must change pens rarely, and lift the pen rarely.

mod chains;
mod layers;
mod plotter;
mod reverse;
#[cfg(test)]
mod tests;

use self::chains::{Chain, chains, check_size};
pub use self::plotter::optimize_for_plotter;
use self::reverse::reversed;
use super::tour::{Effort, Stop, Visit, tour};
use crate::base::diagnostic::Result;
use crate::base::geometry::Point;
use crate::model::display_list::{Colour, DisplayList, Shape};
use crate::model::setup::{Setup, Tube};
use crate::vector::Refresh;

const EFFORT: Effort = Effort { max_section: 48, passes: 3 };

/// Returns the list in a faster order, or unchanged if no faster order was found.
pub fn optimize(list: &DisplayList, setup: &Setup) -> Result<DisplayList> {
    check_size(list)?;
    let cost =
        |list: &DisplayList| Refresh::run(list, setup).ok().map(|refresh| (refresh.draw_time(), refresh.blank_length));
    let is_better = |reordered: &DisplayList| {
        cost(list).zip(cost(reordered)).is_some_and(|(old, new)| {
            // On a penetration tube, a colour change takes longer than any move. The two times are summed
            // in different orders, so they may differ by a rounding error.
            let is_quicker = new.0 < old.0 * (1.0 - 1e-9);
            let is_no_slower = new.0 <= old.0 * (1.0 + 1e-9);
            is_quicker && (new.1 <= old.1 || setup.tube == Tube::Penetration) || is_no_slower && new.1 < old.1
        })
    };
    Ok(reordered(list, setup).ok().filter(is_better).unwrap_or_else(|| list.clone()))
}

fn reordered(list: &DisplayList, setup: &Setup) -> Result<DisplayList> {
    let chains = chains(list, setup);
    let colour_step = |chain: &Chain| match setup.tube {
        Tube::Penetration => Colour::penetration_step(chain.pen(list).colour),
        _ => 0,
    };
    let layers = layers::assign(&chains, list, setup);
    let mut sorted: Vec<_> =
        layers.into_iter().zip(&chains).map(|(layer, chain)| ((layer, colour_step(chain)), chain)).collect();
    sorted.sort_by_key(|(group, _)| *group);
    let mut result = DisplayList::with_capacity(list.items().len());
    // A dot or a fill does not restart a dash pattern, so the end of the path may differ from the beam's position.
    let mut beam = Point::ZERO;
    let mut path_end = None;
    for group in sorted.chunk_by(|a, b| a.0 == b.0) {
        let group: Vec<&Chain> = group.iter().map(|(_, chain)| *chain).collect();
        let stops: Vec<Stop> =
            group.iter().map(|chain| Stop { ends: chain.ends, is_reversible: chain.is_reversible }).collect();
        for visit in tour(&stops, beam, EFFORT) {
            let chain = group[visit.chain];
            let pen = group[visit.chain].pen(list);
            let items = &list.items()[chain.items.clone()];
            // Without a move between them, two chains would be mitred or dashed as one path.
            if let Some([start, end]) = chain.joined_path
                && path_end.replace((end, pen)) == Some((start, pen))
            {
                result.push(Shape::Move(start), pen, items[0].span)?;
            }
            match visit {
                Visit { is_reversed: true, .. } => {
                    items.iter().rev().try_for_each(|item| result.push(reversed(&item.shape), pen, item.span))?;
                }
                _ => items.iter().try_for_each(|item| result.push(item.shape.clone(), pen, item.span))?,
            }
            beam = if chain.is_barrier { beam } else { visit.ends[1] };
        }
    }
    Ok(result)
}
