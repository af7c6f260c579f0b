//! Puts a refresh together from its segments, and finds what it shares with another.

use glam::{DAffine2, DMat3, DMat4, DVec4};

use super::{Call, DisplayList, DrawnFills, Item};
use crate::base::diagnostic::{Result, Span};
use crate::base::limits;

impl DisplayList {
    /// Adds the items of another list, which have been checked already.
    pub fn append(&mut self, other: &Self) -> Result<()> {
        self.primitives += other.primitives;
        if self.primitives > limits::MAX_PRIMITIVES {
            return Err(limits::too_many_primitives());
        }
        let first = self.items.len();
        let first_pen = self.pens.len() as u32;
        self.pens.extend_from_slice(&other.pens);
        self.items.extend(other.items.iter().map(|item| Item { pen: first_pen + item.pen, ..item.clone() }));
        let moved = |call: &Call| Call { items: first + call.items.start..first + call.items.end, ..call.clone() };
        self.calls.extend(other.calls.iter().map(moved));
        let moved = |fills: &DrawnFills| DrawnFills { position: first + fills.position, ..fills.clone() };
        self.fills.drawn.extend(other.fills.drawn.iter().map(moved));
        self.fills.planes.extend(other.fills.planes.iter().map(|(index, plane)| (first + index, *plane)));
        Ok(())
    }

    /// How many items, from the first, are the same in both lists. Their pens must be the same too.
    pub fn common_items(&self, other: &Self) -> usize {
        let pens = self.pens.iter().zip(&other.pens).take_while(|(own, other)| own == other).count();
        self.items.iter().zip(&other.items).take_while(|(own, other)| own == other && (own.pen as usize) < pens).count()
    }

    /// The list under an image transformation. Clips and widths stay as they are.
    pub fn placed(&self, placement: DAffine2) -> Result<Self> {
        let mut placed = self.clone();
        for item in &mut placed.items {
            item.shape = item
                .shape
                .transformed(|point| placement.transform_point2(point), |vector| placement.transform_vector2(vector));
            if !item.shape.is_within(limits::MAX_COORDINATE) {
                return Err(limits::coordinate_too_large().at(item.span));
            }
        }
        let [x, y, shift] = placement.to_cols_array_2d().map(|[x, y]| DVec4::new(x, y, 0.0, 0.0));
        for fills in &mut placed.fills.drawn {
            fills.transform = DMat4::from_cols(x, y, DVec4::Z, shift + DVec4::W) * fills.transform;
        }
        for (_, plane) in &mut placed.fills.planes {
            *plane = DMat3::from(placement.inverse()).transpose() * *plane;
        }
        Ok(placed)
    }

    /// Blanks what blinks.
    pub fn blink_off(&mut self) {
        self.pens.iter_mut().filter(|pen| pen.blinks).for_each(|pen| pen.intensity = 0.0);
    }

    /// For a list that outlives the text that drew it.
    pub fn forget_source(&mut self) {
        let items = self.items.iter_mut().map(|item| &mut item.span);
        let calls = self.calls.iter_mut().map(|call| &mut call.span);
        let fills = self.fills.drawn.iter_mut().map(|fills| &mut fills.span);
        items.chain(calls).chain(fills).for_each(|span| *span = Span::default());
    }
}
