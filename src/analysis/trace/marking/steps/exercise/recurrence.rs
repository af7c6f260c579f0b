//! The decision value as a function of the last pixel. It carries a student's mistake on, as the student would.

use crate::base::units::Pixel;

/// A circle or an ellipse is around the origin.
#[derive(Clone, Copy)]
pub enum Recurrence {
    Line { start: Pixel, end: Pixel, steps_on_tie: bool },
    Circle { r: i64, is_doubled: bool },
    Ellipse { radii: [i64; 2] },
}

impl Recurrence {
    pub fn decision_after(self, pixel: Pixel, is_in_region_2: bool) -> f64 {
        let [x, y] = [pixel.x, pixel.y].map(i128::from);
        match self {
            Self::Line { start, end, .. } => {
                let [major, minor] = line_axes(start, end);
                let along = |to: Pixel, axis: Pixel| i128::from((to.x - start.x) * axis.x + (to.y - start.y) * axis.y);
                let (dx, dy) = (along(end, major), along(end, minor));
                (2 * dy * (along(pixel, major) + 1) - dx * (2 * along(pixel, minor) + 1)) as f64
            }
            Self::Circle { r, is_doubled } => {
                let p = (x + 1).pow(2) + y * y - y - i128::from(r).pow(2);
                (if is_doubled { 2 * p + 1 } else { p }) as f64
            }
            Self::Ellipse { radii } => {
                let [rx2, ry2] = radii.map(|radius| (radius as f64) * (radius as f64));
                let (x, y) = (x as f64, y as f64);
                let (x, y) = if is_in_region_2 { (x + 0.5, y - 1.0) } else { (x + 1.0, y - 0.5) };
                ry2 * x * x + rx2 * y * y - rx2 * ry2
            }
        }
    }

    /// The move that `p` chooses.
    pub fn step(self, p: f64, is_in_region_2: bool) -> Pixel {
        match self {
            Self::Line { start, end, steps_on_tie } => {
                let [major, minor] = line_axes(start, end);
                let is_diagonal = p > 0.0 || p == 0.0 && steps_on_tie;
                if is_diagonal { Pixel::new(major.x + minor.x, major.y + minor.y) } else { major }
            }
            _ if is_in_region_2 => Pixel::new(i64::from(p <= 0.0), -1),
            _ => Pixel::new(1, -i64::from(p >= 0.0)),
        }
    }
}

/// A step along the axis that always changes, and one along the other.
fn line_axes(start: Pixel, end: Pixel) -> [Pixel; 2] {
    let (dx, dy) = (end.x - start.x, end.y - start.y);
    let [x, y] = [Pixel::new(if dx < 0 { -1 } else { 1 }, 0), Pixel::new(0, if dy < 0 { -1 } else { 1 })];
    if dy.abs() > dx.abs() { [y, x] } else { [x, y] }
}
