//! The faces in one row of the frame buffer, for `trace visible`. It runs the scan conversion that draws.

use std::ops::Range;

use super::depth_plane::DepthPlane;
use super::fill::EdgeTable;
use super::palette::Palette;
use super::{Brush, Path, Region};
use crate::base::limits::Budget;
use crate::base::units::Pixel;
use crate::model::display_list::{DisplayList, FigureKind, Shape};
use crate::model::setup::Setup;

/// The part of one face that lies in one row.
pub struct FaceRow {
    /// Its index in the display list.
    pub item: usize,
    pub plane: DepthPlane,
    pub spans: Vec<Range<i64>>,
}

/// The faces that cover a pixel of row `y`, in the order in which they are drawn after the last `ERASE`.
pub fn face_rows(list: &DisplayList, setup: &Setup, y: i64) -> impl Iterator<Item = FaceRow> {
    let items = list.items();
    let palette = Palette::new(setup);
    let mut edges = EdgeTable::default();
    let first = items.iter().rposition(|item| item.shape == Shape::Erase).unwrap_or(0);
    let row = Region::spanning(Pixel::new(0, y), Pixel::new(setup.raster.width.into(), y));
    (first..items.len()).filter_map(move |item| {
        let Shape::Figure(figure) = &items[item].shape else { return None };
        let FigureKind::Face { nearness, .. } = &figure.kind else { return None };
        let brush = Brush::new(list.pen_of(&items[item]), setup, &palette).clipped_to(row);
        let mut budget = Budget::new(u64::MAX);
        let mut spans = Vec::new();
        edges.start(brush.clip, 1);
        edges.add_path(Path::starting(items, item..item + 1), &brush, &mut budget);
        edges.spans(&mut budget, |_, columns| spans.push(columns));
        let corners =
            figure.points().zip(nearness).map(|(corner, nearness)| brush.map.to_raster(corner).extend(*nearness));
        (!spans.is_empty()).then(|| FaceRow { item, plane: DepthPlane::through(&corners.collect::<Vec<_>>()), spans })
    })
}
