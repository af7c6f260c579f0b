//! Repeats the strokes of a pattern's tile over an area.

use glam::{DAffine2, DMat2};

use super::path::affine;
use crate::base::geometry::{Mapping, Point, Rect, Vector};
use crate::model::display_list::{Pen, Shape};

/// The limit on strokes for one filled shape. A pattern that is finer than this looks like a solid colour.
const MAX_STROKES: f64 = 200_000.0;
/// Seams are found by comparing all pairs, so only among this many lines on the border of a tile.
const MAX_STROKES_FOR_SEAMS: usize = 256;

pub struct TileStroke {
    pub shape: Shape,
    pub pen: Pen,
    /// Whether it is part of the outline of a fill.
    pub is_outline: bool,
}

/// The first tile of a pattern, on the page.
pub struct Tile {
    /// From the coordinates of the pattern's contents to the page.
    pub transform: DAffine2,
    /// The steps to the next tile in each of the two directions.
    steps: DMat2,
    size: Vector,
}

impl Tile {
    pub fn new(pattern: &usvg::Pattern, transform: DAffine2) -> Self {
        let rect = pattern.rect();
        let corner = Point::new(rect.x().into(), rect.y().into());
        let size = Vector::new(rect.width().into(), rect.height().into());
        let transform = transform * affine(pattern.transform()) * DAffine2::from_translation(corner);
        Self { transform, steps: transform.matrix2 * DMat2::from_diagonal(size), size }
    }

    pub fn corners(&self) -> [Point; 4] {
        Rect::spanning(Point::ZERO, self.size).corners().map(|corner| self.transform.transform_point2(corner))
    }

    /// Removes the lines on the tile's border that the next tile would draw again. Where a fill continues
    /// into the next tile, there is no edge at all.
    pub fn remove_seams(&self, strokes: &mut Vec<TileStroke>, tolerance: f64) {
        let mut is_kept = vec![true; strokes.len()];
        let is_near = |a: Point, b: Point| a.distance(b) <= 4.0 * tolerance;
        let to_grid = self.steps.inverse();
        let is_on_border = |(_, stroke): &(usize, &TileStroke)| {
            let Shape::Line(from, to) = stroke.shape else { return false };
            let [from, to] = [from, to].map(|end| to_grid * (end - self.transform.translation));
            (0..2)
                .any(|axis| [0.0, 1.0].iter().any(|side| (from[axis] - side).abs().max((to[axis] - side).abs()) < 0.01))
        };
        let on_border: Vec<_> = strokes.iter().enumerate().filter(is_on_border).take(MAX_STROKES_FOR_SEAMS).collect();
        for &(first, one) in &on_border {
            for &(second, other) in &on_border {
                if let (&Shape::Line(a, b), &Shape::Line(c, d)) = (&one.shape, &other.shape)
                    && one.pen == other.pen
                    && [self.steps.x_axis, self.steps.y_axis].into_iter().any(|step| {
                        is_near(a + step, c) && is_near(b + step, d) || is_near(a + step, d) && is_near(b + step, c)
                    })
                {
                    is_kept[first] &= !(one.is_outline && other.is_outline);
                    is_kept[second] = false;
                }
            }
        }
        let mut is_kept = is_kept.into_iter();
        strokes.retain(|_| is_kept.next() == Some(true));
    }

    /// The offset of each tile that meets `area`. `None` if they would have too many strokes.
    pub fn offsets(&self, area: Rect, strokes_per_tile: usize) -> Option<Vec<Mapping>> {
        let to_grid = Some(self.steps).filter(|steps| steps.determinant().is_normal())?.inverse();
        let grid = Rect::around(area.corners().map(|corner| to_grid * (corner - self.transform.translation)));
        let first = grid.min.floor();
        let counts = (grid.max.ceil() - grid.min.floor()).max(Vector::ONE);
        (counts.element_product() * strokes_per_tile.max(1) as f64 <= MAX_STROKES).then(|| {
            let cells = (0..counts.y as u32)
                .flat_map(|row| (0..counts.x as u32).map(move |column| Vector::new(column.into(), row.into())));
            cells.map(|cell| Mapping { scale: Vector::ONE, shift: self.steps * (first + cell) }).collect()
        })
    }
}
