//! Checks that a shape is small enough to list pixel by pixel, when there is no screen to clip it.

use super::Region;
use super::fill::EdgeTable;
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::geometry::{Point, Rect};
use crate::base::limits::{self, Budget};
use crate::base::units::Pixel;
use crate::base::wording::grouped;

pub fn check_coordinates(points: &[Point]) -> Result<()> {
    if points.iter().all(|point| point.abs().cmple(Point::splat(limits::MAX_COORDINATE)).all()) {
        Ok(())
    } else {
        Err(Diagnostic::error("a coordinate must be a number from -1e12 to 1e12").hint("use smaller numbers"))
    }
}

pub fn check_points(points: impl AsRef<[Point]>) -> Result<()> {
    check_coordinates(points.as_ref())?;
    let across = Rect::around(points.as_ref().iter().copied()).size().max_element();
    if across <= limits::MAX_LISTED_SIDE as f64 {
        return Ok(());
    }
    let across = grouped(across.ceil() as u64);
    let max = grouped(limits::MAX_LISTED_SIDE);
    Err(Diagnostic::error(format!("this shape is {across} pixels across, and at most {max} can be listed"))
        .hint("use smaller numbers; a display file can draw it, clipped to the screen"))
}

pub fn check_ellipse(centre: Pixel, [rx, ry]: [i64; 2]) -> Result<()> {
    if rx.min(ry) < 0 {
        return Err(Diagnostic::error("a radius cannot be negative").hint("give the centre first, and then the size"));
    }
    let radii = Pixel::new(rx, ry).centre();
    check_points([centre.centre() - radii, centre.centre() + radii])
}

pub fn check_polygon(corners: &[Point]) -> Result<()> {
    check_points(corners)?;
    let sides = corners.iter().zip(corners.iter().cycle().skip(1));
    if sides.map(|(from, to)| (to.y.ceil() - from.y.ceil()).abs()).sum::<f64>() <= limits::MAX_LISTED_CROSSINGS as f64 {
        return Ok(());
    }
    let max = grouped(limits::MAX_LISTED_CROSSINGS);
    Err(Diagnostic::error(format!(
        "this polygon's sides cross more than {max} rows in total, which is too many to list"
    ))
    .hint("use fewer corners or smaller numbers"))
}

/// The table of a polygon that is small enough to scan with no budget.
pub fn edge_table(corners: &[Point]) -> Result<EdgeTable> {
    check_polygon(corners)?;
    let mut table = EdgeTable::default();
    table.start(Region::EVERYWHERE, 1);
    table.add_contour(corners, &mut Budget::new(u64::MAX));
    Ok(table)
}
