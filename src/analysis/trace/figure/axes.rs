//! The range, the scale and the numbered ticks of a plot. All sizes are in output pixels.

use crate::analysis::trace::diagram::{Axes, Diagram};
use crate::base::geometry::{Rect, Vector};
use crate::base::wording::decimal;
use crate::model::image::Font;
use crate::raster::Region;

const MAX_CELL_SIZE: f64 = 80.0;
/// With smaller cells, only the numbered rows and columns have grid lines.
pub const MIN_GRID_CELL_SIZE: f64 = 6.0;
/// A plot is at least this wide and high, even for a long, thin shape.
const MIN_SIDE: f64 = 160.0;
const MAX_GRAPH_HEIGHT: f64 = 480.0;

pub struct Scale {
    /// The part of the diagram that is shown.
    pub range: Rect,
    /// The size at which it is shown.
    pub size: Vector,
    /// For each axis, the numbered values and their labels.
    pub ticks: [Vec<(f64, String)>; 2],
}

impl Scale {
    pub fn new(diagram: &Diagram, max_size: Vector, font: Font) -> Self {
        let (range, scale) = match diagram.axes {
            Axes::Pixels => pixel_range(diagram.region(), max_size),
            Axes::Plane(_) => {
                let bounds = diagram.bounds();
                let range = bounds.grown(padding(bounds, bounds.size().max_element()));
                let scale = (max_size / range.size()).min_element();
                let extra = ((2.0 * MIN_SIDE / scale - range.size()) / 2.0).max(Vector::ZERO);
                (Rect { min: range.min - extra, max: range.max + extra }, Vector::splat(scale))
            }
            Axes::Hidden => {
                let range = diagram.bounds();
                let size = (range.size() * (max_size / range.size()).min_element()).round().max(Vector::ONE);
                return Self { range, size, ticks: [Vec::new(), Vec::new()] };
            }
            Axes::Graph(_) | Axes::Signal(_) => {
                let bounds = diagram.bounds();
                let extra = bounds.size().map(|side| padding(bounds, side)) / 2.0;
                let range = Rect { min: bounds.min - extra, max: bounds.max + extra };
                (range, max_size.with_y(max_size.y.min(MAX_GRAPH_HEIGHT)) / range.size())
            }
        };
        let is_continuous = diagram.axes != Axes::Pixels;
        let ticks = [0, 1].map(|axis| {
            let label_size = |label: &str| if axis == 0 { f64::from(font.width_of(label)) + 12.0 } else { 26.0 };
            let spacing = |label: &str| label_size(label).max(if is_continuous { 48.0 } else { 0.0 });
            ticks([range.min[axis], range.max[axis]], scale[axis], if is_continuous { -6 } else { 0 }, spacing)
        });
        Self { range, size: (range.size() * scale).round(), ticks }
    }
}

/// The space to leave around content of size `side`. It is never lost in the rounding of large coordinates.
fn padding(bounds: Rect, side: f64) -> f64 {
    let magnitude = bounds.min.abs().max(bounds.max.abs()).max_element();
    (if side > 1e-5 { side / 10.0 } else { 1.0 }).max(magnitude * 1e-9)
}

/// The outer edges of the cells that are shown, and the size of one cell.
fn pixel_range(region: Region, max_size: Vector) -> (Rect, Vector) {
    let size_of = |cells: Region| cells.to_rect().size() + 1.0;
    let margin = 1 + (size_of(region).max_element() / 40.0) as i64;
    let cells = region.grown(margin, margin);
    let cell = (max_size / size_of(cells)).min_element().min(MAX_CELL_SIZE);
    let cell = if cell >= MIN_GRID_CELL_SIZE { cell.floor() } else { cell };
    let extra = ((MIN_SIDE / cell - size_of(cells)) / 2.0).max(Vector::ZERO).ceil();
    (cells.grown(extra.x as i64, extra.y as i64).to_rect().grown(0.5), Vector::splat(cell))
}

/// The multiples of the smallest round step, from 10 to the power `min_power`, that leaves `spacing` for each label.
fn ticks([min, max]: [f64; 2], scale: f64, min_power: i32, spacing: impl Fn(&str) -> f64) -> Vec<(f64, String)> {
    let steps = (min_power..18).flat_map(|power| [1.0, 2.0, 5.0].map(|digit| digit * libm::exp10(power.into())));
    let mut candidates = steps.filter(|step| step * scale >= spacing("0")).map(|step| {
        let values = ((min / step).ceil() as i64..=(max / step).floor() as i64).map(|count| count as f64 * step);
        (step, values.map(|value| (value, decimal(value, if step < 1.0 { 6 } else { 0 }))).collect::<Vec<_>>())
    });
    let found = candidates.find(|(step, ticks)| ticks.iter().all(|(_, label)| spacing(label) <= step * scale));
    found.map(|(_, ticks)| ticks).unwrap_or_default()
}
