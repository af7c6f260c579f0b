//! The refresh display file: flat, validated primitives in screen units, each with its source span.

mod cap;
mod colour;
mod contour_index;
mod dashes;
mod fills;
mod font;
mod ink;
mod joining;
mod occlusion;
mod pen;
mod shape;
mod structure;

pub use cap::Cap;
pub use colour::Colour;
pub use contour_index::{ContourIndex, clip_contour};
pub use dashes::Dashes;
pub use fills::{Area, DrawnFills, FilledArea, Fills, NEAR};
pub use font::{StrokeFont, StrokeText};
pub use ink::{DashPattern, Ink, Medium};
pub use occlusion::{Occluders, faces_in_force};
pub use pen::{Displays, Fill, Pen, Style};
pub use shape::{Figure, FigureKind, Lettering, SeedFill, Shape};
pub use structure::{Call, Segment};

use crate::base::diagnostic::{Result, Span};
use crate::base::geometry::{Mapping, Rect};
use crate::base::limits;
use crate::model::beep::Beep;

#[derive(Clone, Debug, PartialEq)]
pub struct Item {
    pub shape: Shape,
    /// An index into the list's pens. Neighbours with the same attributes share one.
    pub pen: u32,
    pub span: Span,
    /// Whether the author gave it from the beam's position, with `RMOVE` or `RLINE`.
    pub is_relative: bool,
}

/// What one refresh draws. Every coordinate is finite and within the limit.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct DisplayList {
    items: Vec<Item>,
    pens: Vec<Pen>,
    primitives: usize,
    pub fills: Fills,
    /// In the order in which they began, so each comes before those inside it.
    pub calls: Vec<Call>,
    /// In the order in which they are drawn.
    pub segments: Vec<Segment>,
    /// Each refresh that shows the list starts these.
    pub beeps: Vec<Beep>,
}

impl DisplayList {
    pub fn with_capacity(items: usize) -> Self {
        Self { items: Vec::with_capacity(items), ..Self::default() }
    }

    pub fn push(&mut self, shape: Shape, pen: &Pen, span: Span) -> Result<()> {
        if self.pens.last() != Some(pen) {
            self.pens.push(pen.clone());
        }
        self.push_with_last_pen(shape, span)
    }

    /// For callers that know that the pen has not changed since their last `push`.
    #[inline]
    pub fn push_with_last_pen(&mut self, shape: Shape, span: Span) -> Result<()> {
        if !shape.is_within(limits::MAX_COORDINATE) {
            return Err(limits::coordinate_too_large().at(span));
        }
        self.primitives += shape.primitive_count();
        if self.primitives > limits::MAX_PRIMITIVES {
            return Err(limits::too_many_primitives().at(span));
        }
        if self.pens.is_empty() {
            self.pens.push(Pen::default());
        }
        self.items.push(Item { shape, pen: self.pens.len() as u32 - 1, span, is_relative: false });
        Ok(())
    }

    /// Says that the items from `first` on were given from the beam's position.
    #[inline]
    pub fn mark_relative(&mut self, first: usize) {
        self.items[first..].iter_mut().for_each(|item| item.is_relative = true);
    }

    pub fn items(&self) -> &[Item] {
        &self.items
    }

    pub fn pens(&self) -> &[Pen] {
        &self.pens
    }

    pub fn pen_of(&self, item: &Item) -> &Pen {
        &self.pens[item.pen as usize]
    }

    pub fn primitives(&self) -> usize {
        self.primitives
    }

    /// The bounding box of the part of an item that is lit and inside its clip.
    pub fn visible_bounds(&self, item: &Item) -> Rect {
        let pen = self.pen_of(item);
        let bounds = item.shape.bounds().intersection(pen.clip.unwrap_or(Rect::EVERYWHERE));
        if pen.intensity > 0.0 && !bounds.is_empty() { bounds } else { Rect::EMPTY }
    }

    pub fn bounds(&self) -> Rect {
        self.items.iter().fold(Rect::EMPTY, |bounds, item| bounds.union(self.visible_bounds(item)))
    }

    /// The list moved and scaled, clips included. Widths stay as they are.
    pub fn mapped(&self, mapping: Mapping) -> Result<Self> {
        let mut mapped = Self::with_capacity(self.items.len());
        for item in &self.items {
            let pen = self.pen_of(item);
            let pen = Pen { clip: pen.clip.map(|clip| mapping.apply_to_rect(clip)), ..pen.clone() };
            mapped.push(item.shape.mapped(mapping), &pen, item.span)?;
        }
        for (new, old) in mapped.items.iter_mut().zip(&self.items) {
            new.is_relative = old.is_relative;
        }
        for segment in &self.segments {
            let hidden = segment.hidden.as_ref().map(|list| list.mapped(mapping)).transpose()?;
            mapped.segments.push(Segment { hidden: hidden.map(Into::into), ..segment.clone() });
        }
        Ok(Self { fills: self.fills.clone(), calls: self.calls.clone(), beeps: self.beeps.clone(), ..mapped })
    }

    /// The items for which `keep` returns true. It is called with each item's index.
    pub fn filtered(&self, keep: impl Fn(usize, &Item) -> bool) -> Self {
        let kept = self.items.iter().enumerate().filter(|(index, item)| keep(*index, item));
        let items: Vec<Item> = kept.map(|(_, item)| item.clone()).collect();
        let primitives = items.iter().map(|item| item.shape.primitive_count()).sum();
        Self { items, pens: self.pens.clone(), primitives, ..Self::default() }
    }
}
