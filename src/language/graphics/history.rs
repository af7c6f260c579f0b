//! The transforms that are in force, one by one, for `trace transform`.

use std::sync::Arc;

use glam::DMat4;

use super::matrices;
use crate::base::geometry::{Vector, angle_of};
use crate::base::wording::decimal;
use crate::language::vocabulary::{Axis, Command};

pub const MAX_STEPS: usize = 100;

/// In the order in which they were written. It is part of the view, so `POP` restores it too.
#[derive(Clone, Debug, Default)]
pub struct History(pub Arc<Vec<TransformStep>>);

#[derive(Clone, Debug)]
pub struct TransformStep {
    /// The command, such as `ROTATE 90`.
    pub name: String,
    pub matrix: DMat4,
    pub is_3d: bool,
}

impl TransformStep {
    pub(super) fn new(command: Command, values: &[f64]) -> Option<Self> {
        let matrix = match (command, values) {
            (Command::Perspective, &[distance]) => matrices::perspective(distance),
            _ => matrices::of_command(command, values)?,
        };
        let is_3d = values.len() == 3
            || matches!(
                command,
                Command::RotateX | Command::RotateY | Command::RotateZ | Command::Oblique | Command::Perspective
            );
        let arguments: String = values.iter().map(|value| format!(" {}", decimal(*value, 6))).collect();
        Some(Self { name: format!("{command}{arguments}"), matrix, is_3d })
    }
}

/// A transform as a textbook builds it from the basic ones, in the order in which a program would write them.
fn factors(command: Command, values: &[f64]) -> Vec<(Command, Vec<f64>)> {
    let about = |point: &[f64], inner: Vec<(Command, Vec<f64>)>| {
        let to_origin = point.iter().map(|coordinate| -coordinate).collect();
        [vec![(Command::Translate, point.to_vec())], inner, vec![(Command::Translate, to_origin)]].concat()
    };
    match (command, values) {
        (Command::Scale, [_, _, _, _, ..]) => {
            let (scales, point) = values.split_at(values.len() / 2);
            about(point, factors(command, scales))
        }
        (Command::Rotate, &[degrees, x, y]) => about(&[x, y], factors(command, &[degrees])),
        (Command::Rotate, &[degrees, x1, y1, z1, x2, y2, z2]) => {
            about(&[x1, y1, z1], factors(command, &[degrees, x2 - x1, y2 - y1, z2 - z1]))
        }
        // Turn the axis into the xz plane and then onto the z axis, turn about that, and turn the axis back.
        (Command::Rotate, &[degrees, x, y, z]) => {
            let about_x = angle_of(Vector::new(z + 0.0, y));
            let about_y = angle_of(Vector::new(libm::hypot(y, z), -x));
            let turns = [
                (Command::RotateX, -about_x),
                (Command::RotateY, -about_y),
                (Command::RotateZ, degrees),
                (Command::RotateY, about_y),
                (Command::RotateX, about_x),
            ];
            let needed = turns.into_iter().filter(|(command, angle)| *command == Command::RotateZ || *angle != 0.0);
            needed.map(|(command, angle)| (command, vec![angle])).collect()
        }
        _ => vec![(command, values.to_vec())],
    }
}

impl History {
    /// Does nothing unless the command is a transform.
    pub fn record(&mut self, command: Command, values: &[f64]) {
        let steps =
            factors(command, values).into_iter().filter_map(|(command, values)| TransformStep::new(command, &values));
        steps.for_each(|step| self.push(step));
    }

    pub fn record_reflection(&mut self, axis: Axis) {
        self.push(TransformStep { name: format!("REFLECT {axis}"), matrix: matrices::reflection(axis), is_3d: false });
    }

    fn push(&mut self, step: TransformStep) {
        if self.0.len() <= MAX_STEPS {
            Arc::make_mut(&mut self.0).push(step);
        }
    }
}
