//! A table of steps that some book would print, and the ways in which books define its decision value.

use std::collections::HashSet;

use super::recurrence::Recurrence;
use crate::base::units::Pixel;
use crate::raster::PixelStep;

#[derive(Clone)]
pub struct Solution {
    /// The starting pixel, and then every step.
    pub steps: Vec<PixelStep>,
    /// How many of those an answer must have. Books disagree about the rest.
    pub required: usize,
    /// In an ellipse, the index of the first step of region 2.
    pub region_2_start: Option<usize>,
    /// A sentence that says how it differs from the model answer.
    pub rule: String,
    /// Whether it counts as right. It does if it draws the pixels that were asked for.
    pub is_accepted: bool,
    /// The centre, if it is added to the pixels.
    pub origin: Pixel,
    /// Whether it has x and y exchanged.
    pub is_transposed: bool,
    /// `None` unless each p chooses one pixel next to the last.
    pub recurrence: Option<Recurrence>,
}

/// A book's own definition of the decision value, as `scale` × p + `offset`.
pub struct Convention {
    pub scale: f64,
    pub offset: f64,
    /// How it is then rounded, in each region.
    pub rounding: [fn(f64) -> f64; 2],
    pub tolerance: f64,
    pub note: &'static str,
}

/// Pixels that are right in any order.
pub struct PixelSet {
    pub pixels: HashSet<Pixel>,
    pub note: &'static str,
    /// Whether it has more than the part that the algorithm computes.
    pub has_reflections: bool,
}

impl Solution {
    pub(super) fn new(steps: Vec<PixelStep>, rule: impl Into<String>) -> Self {
        Self {
            required: steps.len(),
            steps,
            region_2_start: None,
            rule: rule.into(),
            is_accepted: true,
            origin: Pixel::new(0, 0),
            is_transposed: false,
            recurrence: None,
        }
    }

    pub fn pixels(&self) -> impl Iterator<Item = Pixel> + Clone {
        self.steps.iter().map(|step| step.pixel)
    }

    pub fn is_in_region_2(&self, index: usize) -> bool {
        self.region_2_start.is_some_and(|start| index >= start)
    }

    /// Measured from the centre.
    pub fn offset(&self, pixel: Pixel) -> Pixel {
        Pixel::new(pixel.x - self.origin.x, pixel.y - self.origin.y)
    }

    /// The p that chooses the pixel after `pixel`.
    pub fn decision_after(&self, pixel: Pixel, is_in_region_2: bool) -> Option<f64> {
        Some(self.recurrence?.decision_after(self.offset(pixel).transposed_if(self.is_transposed), is_in_region_2))
    }

    /// The pixel that `p` chooses after `pixel`.
    pub fn choice(&self, pixel: Pixel, p: f64, is_in_region_2: bool) -> Option<Pixel> {
        let step = self.recurrence?.step(p, is_in_region_2).transposed_if(self.is_transposed);
        Some(Pixel::new(pixel.x + step.x, pixel.y + step.y))
    }

    /// The p that chooses step `index`. A table may go on to the two values after its last step.
    pub fn decision(&self, index: usize, is_in_region_2: bool) -> Option<f64> {
        let own = self.steps.get(index).and_then(|step| step.decision());
        if own.is_some() && is_in_region_2 == self.is_in_region_2(index) {
            return own;
        }
        let previous = match self.steps.get(index.checked_sub(1)?) {
            Some(step) => step.pixel,
            None => {
                let last = self.steps.get(index.checked_sub(2)?)?.pixel;
                self.choice(last, self.decision_after(last, is_in_region_2)?, is_in_region_2)?
            }
        };
        self.decision_after(previous, is_in_region_2)
    }

    fn required_pixels(&self) -> HashSet<Pixel> {
        self.pixels().take(self.required).collect()
    }

    pub(super) fn accepted_if_same_as(self, model: &Self) -> Self {
        Self { is_accepted: self.required_pixels() == model.required_pixels(), ..self }
    }

    /// Its pixels in any order, with and without the starting pixel.
    pub(super) fn pixel_sets(&self) -> [PixelSet; 2] {
        let note = "The pixels are in another order.";
        [0, 1].map(|skipped| PixelSet {
            pixels: self.pixels().take(self.required).skip(skipped).collect(),
            note,
            has_reflections: false,
        })
    }
}

impl Convention {
    pub(super) const USUAL: Self = Self::new(1.0, 0.0, "");

    pub(super) const fn new(scale: f64, offset: f64, note: &'static str) -> Self {
        Self { scale, offset, rounding: [std::convert::identity; 2], tolerance: 0.051, note }
    }

    pub fn apply(&self, p: f64, is_in_region_2: bool) -> f64 {
        self.rounding[usize::from(is_in_region_2)](self.scale * p + self.offset)
    }

    pub fn undo(&self, p: f64) -> f64 {
        (p - self.offset) / self.scale
    }
}
