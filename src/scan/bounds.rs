//! Which shapes are small enough to list pixel by pixel, with no screen to clip them.

use crate::diagnostic::{Diagnostic, Outcome};
use crate::geometry::{Point, Rect};
use crate::limits;
use crate::units::Pixel;
use crate::wording::grouped;

pub fn of_coordinates(points: &[Point]) -> Outcome<()> {
    match points.iter().all(|point| point.abs().cmple(Point::splat(limits::COORDINATE)).all()) {
        true => Ok(()),
        false => Err(Diagnostic::error("a coordinate must be a number from -1e12 to 1e12").hint("use smaller numbers")),
    }
}

pub fn of_points(points: impl AsRef<[Point]>) -> Outcome<()> {
    of_coordinates(points.as_ref())?;
    let across = Rect::around(points.as_ref().iter().copied()).size().max_element();
    if across <= limits::LISTED_SIDE as f64 {
        return Ok(());
    }
    let (across, most) = (grouped(across.ceil() as u64), grouped(limits::LISTED_SIDE));
    Err(Diagnostic::error(format!("this shape is {across} pixels across, and at most {most} can be listed"))
        .hint("use smaller numbers; a display file can draw it, clipped to the screen"))
}

pub fn of_oval(centre: Pixel, [rx, ry]: [i64; 2]) -> Outcome<()> {
    if rx.min(ry) < 0 {
        return Err(Diagnostic::error("a radius cannot be negative").hint("give the centre first, and then the size"));
    }
    let radii = Pixel::new(rx, ry).centre();
    of_points([centre.centre() - radii, centre.centre() + radii])
}

pub fn of_polygon(corners: &[Point]) -> Outcome<()> {
    of_points(corners)?;
    let sides = corners.iter().zip(corners.iter().cycle().skip(1));
    if sides.map(|(from, to)| (to.y.ceil() - from.y.ceil()).abs()).sum::<f64>() <= limits::LISTED_CROSSINGS as f64 {
        return Ok(());
    }
    let most = grouped(limits::LISTED_CROSSINGS);
    Err(Diagnostic::error(format!("this polygon's sides cross more than {most} rows in all, too many to list"))
        .hint("use fewer corners or smaller numbers"))
}
