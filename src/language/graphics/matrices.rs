//! The homogeneous matrix of each transform command.

use glam::{DMat4, DVec3, DVec4};

use crate::base::geometry::direction;
use crate::language::vocabulary::{Axis, Command};

/// `None` if the command is not a modelling transform with these arguments, or if its axis has no length.
#[inline]
pub fn of_command(command: Command, values: &[f64]) -> Option<DMat4> {
    let shift = |x, y, z| DMat4::from_translation(DVec3::new(x, y, z));
    let about = |[x, y, z]: [f64; 3], matrix: DMat4| shift(x, y, z) * matrix * shift(-x, -y, -z);
    Some(match (command, values) {
        (Command::Translate, &[x, y]) => shift(x, y, 0.0),
        (Command::Translate, &[x, y, z]) => shift(x, y, z),
        (Command::Scale, &[factor]) => scaling(DVec3::splat(factor)),
        (Command::Scale, &[x, y]) => scaling(DVec3::new(x, y, 1.0)),
        (Command::Scale, &[x, y, z]) => scaling(DVec3::new(x, y, z)),
        (Command::Scale, &[sx, sy, x, y]) => about([x, y, 0.0], scaling(DVec3::new(sx, sy, 1.0))),
        (Command::Scale, &[sx, sy, sz, x, y, z]) => about([x, y, z], scaling(DVec3::new(sx, sy, sz))),
        (Command::Rotate | Command::RotateZ, &[degrees]) => rotation(degrees, 0, 1),
        (Command::Rotate, &[degrees, x, y]) => about([x, y, 0.0], rotation(degrees, 0, 1)),
        (Command::Rotate, &[degrees, x, y, z]) => rotation_about(DVec3::new(x, y, z), degrees)?,
        (Command::Rotate, &[degrees, x1, y1, z1, x2, y2, z2]) => {
            about([x1, y1, z1], rotation_about(DVec3::new(x2 - x1, y2 - y1, z2 - z1), degrees)?)
        }
        (Command::Oblique, &[length, degrees]) => {
            DMat4 { z_axis: (direction(degrees) * length).extend(1.0).extend(0.0), ..DMat4::IDENTITY }
        }
        (Command::RotateX, &[degrees]) => rotation(degrees, 1, 2),
        (Command::RotateY, &[degrees]) => rotation(degrees, 2, 0),
        (Command::Shear, &[x, y]) => {
            DMat4::from_cols(DVec4::new(1.0, y, 0.0, 0.0), DVec4::new(x, 1.0, 0.0, 0.0), DVec4::Z, DVec4::W)
        }
        _ => return None,
    })
}

pub fn reflection(axis: Axis) -> DMat4 {
    scaling(match axis {
        Axis::X => DVec3::new(1.0, -1.0, 1.0),
        Axis::Y => DVec3::new(-1.0, 1.0, 1.0),
    })
}

/// For an eye at +`distance` on the z axis.
pub fn perspective(distance: f64) -> DMat4 {
    DMat4 { z_axis: DVec4::new(0.0, 0.0, 1.0, -1.0 / distance), ..DMat4::IDENTITY }
}

/// Unlike glam's own, this allows a scale of zero.
pub fn scaling(factors: DVec3) -> DMat4 {
    DMat4::from_diagonal(factors.extend(1.0))
}

/// A turn that takes the axis numbered `from` towards the axis `to`.
fn rotation(degrees: f64, from: usize, to: usize) -> DMat4 {
    let unit = direction(degrees);
    let mut matrix = DMat4::IDENTITY;
    matrix.col_mut(from)[from] = unit.x;
    matrix.col_mut(from)[to] = unit.y;
    matrix.col_mut(to)[from] = -unit.y;
    matrix.col_mut(to)[to] = unit.x;
    matrix
}

/// Rodrigues' formula. The turn is anticlockwise for someone at whom the axis points.
fn rotation_about(axis: DVec3, degrees: f64) -> Option<DMat4> {
    let axis = (axis / axis.abs().max_element()).try_normalize()?;
    let [cos, sin] = direction(degrees).to_array();
    let [x, y, z] = DVec3::AXES.map(|v| (v * cos + axis.cross(v) * sin + axis * axis.dot(v) * (1.0 - cos)).extend(0.0));
    Some(DMat4::from_cols(x, y, z, DVec4::W))
}
