//! Places a drawing on a sheet of paper.

use super::{Export, visible_part};
use crate::base::diagnostic::Diagnostic;
use crate::base::geometry::{Mapping, Point, Rect, Vector};
use crate::base::wording::decimal;
use crate::formats::hpgl::UNITS_PER_MILLIMETRE;

/// A drawing that is too large by less than this still fits, in plotter units.
const TOLERANCE: f64 = 0.25;

/// In millimetres.
#[derive(Clone, Copy, Debug)]
pub struct Paper {
    pub size: Vector,
    pub margin: f64,
}

#[derive(Clone, Copy, Debug)]
pub struct Placement {
    /// Maps screen units to plotter units, from the lower left corner of the paper.
    pub to_paper: Mapping,
    /// The size of the paper, in plotter units.
    pub size: Vector,
}

impl Export<'_> {
    /// The box round everything that is visible, in screen units.
    pub fn ink_bounds(&self) -> Rect {
        let mut bounds = Rect::EMPTY;
        for (item, _, window) in self.visible_items() {
            item.shape.beam_path().outline(window, self.finest_tolerance(), &mut |whole, starts_contour| {
                if let Some(part) = visible_part(whole, starts_contour, window) {
                    bounds = bounds.union(Rect::around([part.from, part.at(0.5), part.to]));
                }
            });
        }
        bounds
    }

    /// A drawing with a physical size keeps it, unless `fills_paper` is true. Any other drawing fills the area
    /// inside the margins. A drawing that is too large is scaled down, with a warning.
    pub fn place_on(&self, paper: Paper, fills_paper: bool) -> (Placement, Option<Diagnostic>) {
        let size = paper.size * UNITS_PER_MILLIMETRE;
        let room = Rect::spanning(Point::ZERO, size).grown(-paper.margin * UNITS_PER_MILLIMETRE);
        let ink = Some(self.ink_bounds()).filter(|ink| !ink.is_empty()).unwrap_or(Rect::of_grid(self.setup.screen));
        let fitted = Placement { to_paper: Mapping::fitting(ink, room), size };
        if fills_paper {
            return (fitted, None);
        }
        let Some(to_plotter) = self.page.to_plotter else { return (fitted, None) };
        let true_size = self.to_own_units.then(to_plotter);
        let drawn = true_size.apply_to_rect(ink);
        // If the source's page can be centred, the drawing keeps its place on that page.
        let centres = self.page.bounds.map(|page| to_plotter.apply(page.centre())).into_iter().chain([drawn.centre()]);
        let mut candidates =
            centres.map(|centre| true_size.then(Mapping { scale: Vector::ONE, shift: room.centre() - centre }));
        let fits = |mapping: &Mapping| {
            room.grown(TOLERANCE).intersection(mapping.apply_to_rect(ink)) == mapping.apply_to_rect(ink)
        };
        if let Some(to_paper) = candidates.find(fits) {
            return (Placement { to_paper, size }, None);
        }
        let millimetres =
            |rect: Rect| rect.size().to_array().map(|side| decimal(side / UNITS_PER_MILLIMETRE, 1)).join(" × ");
        let percent = decimal((1000.0 * fitted.to_paper.scale.x / true_size.scale.x).floor() / 10.0, 1);
        let warning =
            Diagnostic::warning(format!("the drawing does not fit on the paper, so it is scaled to {percent} %"))
                .note(
                    format!(
                        "it is {} mm, and the area inside the margins is {} mm",
                        millimetres(drawn),
                        millimetres(room)
                    ),
                    None,
                )
                .hint("to keep its size, use a larger --paper or a smaller --margin, or try --landscape");
        (fitted, Some(warning))
    }
}
