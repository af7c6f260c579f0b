//! Sorts chains into layers. Within a layer, the drawing order changes no pixel.
//!
//! A coarse grid stores the top layer in each cell, and the pixel value that it writes. A chain goes
//! above every chain with a different value that it touches.

use std::ops::Range;

use super::chains::{Chain, is_antialiased};
use crate::base::geometry::clipping::clip_chord;
use crate::base::geometry::{Point, Rect};
use crate::base::limits::Budget;
use crate::model::display_list::{Colour, DisplayList, FigureKind, Fill, Item, Pen, Shape};
use crate::model::setup::Setup;

/// The number of cells along each side of the grid.
const CELLS: usize = 128;
/// The limit on cells visited. After that, the remaining chains keep their order.
const MAX_WORK: u64 = 400_000_000;
/// How far from its path a stroke can write, because of rounding and filters, in pixels.
const MARGIN_PIXELS: f64 = 2.0;

/// What a chain writes to the frame buffer, or `None` if that depends on the existing pixels.
type PixelValue = Option<(Colour, f64)>;

/// The layer of each chain, counting from the bottom.
pub fn assign(chains: &[Chain], list: &DisplayList, setup: &Setup) -> Vec<usize> {
    let values: Vec<PixelValue> = chains.iter().map(|chain| pixel_value(chain, list, setup)).collect();
    let is_one_value = values.iter().all(|pixel_value| pixel_value.is_some() && *pixel_value == values[0]);
    let grid = Grid::new(setup);
    let mut budget = Budget::new(MAX_WORK);
    let mut tops: Vec<Option<(usize, PixelValue)>> = vec![None; CELLS * CELLS];
    let mut floor = 0;
    let mut highest = 0;
    let mut rows = Vec::new();
    let mut layer_of = |chain: &Chain, pixel_value: PixelValue| {
        rows.clear();
        if !is_one_value {
            for item in &list.items()[chain.items.clone()] {
                grid.touched(item, chain.pen(list), &mut budget, &mut rows);
            }
        }
        if chain.is_barrier || budget.is_spent() {
            floor = highest + 2;
            highest += 2;
            return floor - 1;
        }
        let under = rows.iter().flat_map(|row| tops[row.clone()].iter().flatten());
        let layer = under
            .map(|(layer, top)| layer + usize::from(pixel_value.is_none() || *top != pixel_value))
            .fold(floor, usize::max);
        rows.iter().for_each(|row| tops[row.clone()].fill(Some((layer, pixel_value))));
        highest = highest.max(layer);
        layer
    };
    chains.iter().zip(&values).map(|(chain, pixel_value)| layer_of(chain, *pixel_value)).collect()
}

fn pixel_value(chain: &Chain, list: &DisplayList, setup: &Setup) -> PixelValue {
    let pen = chain.pen(list);
    // Even brightness gives each slope a level of its own.
    let varies = is_antialiased(pen, setup)
        || setup.scan.even_brightness
        || list.items()[chain.items.clone()].iter().any(|item| is_filled(&item.shape, pen));
    (!varies).then(|| (Colour::shown_on(pen.colour, setup.tube), pen.intensity.min(1.0)))
}

fn is_filled(shape: &Shape, pen: &Pen) -> bool {
    let is_face = matches!(shape, Shape::Figure(figure) if matches!(figure.kind, FigureKind::Face { .. }));
    is_face || pen.fill != Fill::Off && shape.is_closed()
}

struct Grid {
    screen: Rect,
    /// In screen units.
    cell: f64,
    pixel: f64,
}

impl Grid {
    fn new(setup: &Setup) -> Self {
        let screen = Rect::of_grid(setup.screen);
        let pixel = (screen.size() / setup.raster.to_vector()).max_element();
        Self { screen, cell: (screen.size().max_element() / CELLS as f64).max(pixel), pixel }
    }

    /// Adds the cells that an item may write to, as ranges within rows.
    fn touched(&self, item: &Item, pen: &Pen, budget: &mut Budget, rows: &mut Vec<Range<usize>>) {
        /// Limits the memory for one very long chain.
        const MAX_ROWS: usize = 4 << 20;
        // A mitre reaches at most two widths from its corner.
        let reach = MARGIN_PIXELS * self.pixel + if pen.is_wide() { 2.0 * pen.width } else { 0.0 };
        let view = self.screen.grown(reach);
        let mut cover = |area: Rect, budget: &mut Budget| {
            let cell_of = |point: Point| ((self.screen.nearest(point) - self.screen.min) / self.cell).to_array();
            let [[left, bottom], [right, top]] = [area.min - reach, area.max + reach]
                .map(|corner| cell_of(corner).map(|at| (at as usize).min(CELLS - 1)));
            budget.spend(if rows.len() > MAX_ROWS {
                MAX_WORK
            } else {
                ((right + 5 - left) * (top + 1 - bottom)) as u64
            });
            if !budget.is_spent() {
                rows.extend((bottom..=top).map(|row| row * CELLS + left..row * CELLS + right + 1));
            }
        };
        if budget.is_spent() {
            return;
        }
        if is_filled(&item.shape, pen) {
            return cover(item.shape.bounds(), budget);
        }
        item.shape.outline(view, self.pixel / 4.0, &mut |chord, _| {
            if budget.is_spent() {
                return;
            }
            let Some((chord, _)) = clip_chord(chord, view) else { return };
            let pieces = (chord.length() / (2.0 * self.cell).max(reach)).ceil().max(1.0);
            let at = |piece: u32| chord.at(f64::from(piece) / pieces);
            (0..pieces as u32).for_each(|piece| cover(Rect::spanning(at(piece), at(piece + 1)), budget));
        });
    }
}
