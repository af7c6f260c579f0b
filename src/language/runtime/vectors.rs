//! The functions on points and colours.

use glam::DVec3;

use crate::base::diagnostic::Result;
use crate::base::geometry::{Vector, direction};
use crate::language::value::Value;
use crate::language::vocabulary::Function;

/// `hsv`, `rotate`, `dot` or `cross`.
pub fn apply(function: Function, arguments: &[Value]) -> Result<Value> {
    if let [hue, saturation, value] = arguments {
        return list(function, &hsv(hue.as_number()?, saturation.as_number()?, value.as_number()?));
    }
    let (first, size) = vector(&arguments[0])?;
    if function == Function::Rotate {
        let turned = Vector::rotate(direction(arguments[1].as_number()?), first.truncate());
        return list(function, &turned.extend(first.z).to_array()[..size]);
    }
    let (second, second_size) = vector(&arguments[1])?;
    let number = |result: f64| if result.is_finite() { Ok(Value::Number(result)) } else { Err(function.failure(&[])) };
    match function {
        _ if second_size != size => {
            Err(arguments[1].refused(&format!("a list of {size} items"), "both vectors must have the same length"))
        }
        Function::Dot => number(first.dot(second)),
        _ if size == 2 => number(first.cross(second).z),
        _ => list(function, &first.cross(second).to_array()),
    }
}

/// With the number of its coordinates.
fn vector(value: &Value) -> Result<(DVec3, usize)> {
    match value.as_list().map(|list| list.items()) {
        Ok([x, y]) => Ok((DVec3::new(x.as_number()?, y.as_number()?, 0.0), 2)),
        Ok([x, y, z]) => Ok((DVec3::new(x.as_number()?, y.as_number()?, z.as_number()?), 3)),
        _ => Err(value.refused("a point", "write it as `[x, y]` or `[x, y, z]`")),
    }
}

fn list(function: Function, numbers: &[f64]) -> Result<Value> {
    if !numbers.iter().all(|number| number.is_finite()) {
        return Err(function.failure(&[]));
    }
    Value::list(numbers.iter().copied().map(Value::Number).collect())
}

/// Each gun is full for a third of the circle, and fades over a sixth at either side.
fn hsv(hue: f64, saturation: f64, value: f64) -> [f64; 3] {
    [5.0, 3.0, 1.0].map(|offset| {
        let sector = (offset + hue / 60.0).rem_euclid(6.0);
        value.clamp(0.0, 1.0) * (1.0 - saturation.clamp(0.0, 1.0) * sector.min(4.0 - sector).clamp(0.0, 1.0))
    })
}
