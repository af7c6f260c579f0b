//! Operators on values of every kind. Lists add, subtract and scale as vectors do.

use triomphe::Arc;

use super::meter::Meter;
use crate::base::diagnostic::{Diagnostic, Result};
use crate::language::value::{Bytes, HEADER_BYTES, ITEM_BYTES, List, TextOrigin, Value, check_size};
use crate::language::vocabulary::{Binary, Unary};

pub fn unary(operator: Unary, value: &Value, meter: &mut Meter) -> Result<Value> {
    match (operator, value) {
        (Unary::Plus | Unary::Negate, Value::List(list)) => {
            map(list, meter, |_, item, meter| unary(operator, item, meter))
        }
        _ => Ok(Value::Number(operator.apply(value.as_number()?))),
    }
}

pub fn binary(operator: Binary, left: &Value, right: &Value, meter: &mut Meter) -> Result<Value> {
    use Binary::*;
    match (operator, left, right) {
        (_, Value::Number(left), Value::Number(right)) => {
            let result = operator.apply(*left, *right);
            if result.is_finite() { Ok(Value::Number(result)) } else { Err(operator.failure(*left, *right)) }
        }
        (Equal | NotEqual, ..) => {
            meter.read(left.size().min(right.size()))?;
            Ok(((left == right) == (operator == Equal)).into())
        }
        (Add, Value::Text(first), Value::Text(second)) => {
            let size = left.size() + right.size() - HEADER_BYTES;
            check_size(size).and_then(|()| meter.allocate(size))?;
            Ok(Value::text([first.as_str(), second.as_str()].concat(), TextOrigin::Computed))
        }
        (Add | Subtract, Value::List(first), Value::List(second)) if first.items().len() == second.items().len() => {
            map(first, meter, |position, item, meter| binary(operator, item, &second.items()[position], meter))
        }
        (Multiply | Divide | Remainder, Value::List(list), Value::Number(_)) => {
            map(list, meter, |_, item, meter| binary(operator, item, right, meter))
        }
        (Multiply, Value::Number(_), Value::List(list)) => {
            map(list, meter, |_, item, meter| binary(operator, left, item, meter))
        }
        _ => Err(mismatch(operator, left, right)),
    }
}

/// A list with `each` of the items of `list`, which is told their positions.
fn map(list: &List, meter: &mut Meter, each: impl Fn(usize, &Value, &mut Meter) -> Result<Value>) -> Result<Value> {
    meter.allocate(list.own_size())?;
    let mut items = Vec::with_capacity(list.items().len());
    for (position, item) in list.items().iter().enumerate() {
        items.push(each(position, item, meter)?);
    }
    Value::list(items)
}

#[cold]
fn mismatch(operator: Binary, left: &Value, right: &Value) -> Diagnostic {
    use Binary::*;
    let is_list = |value: &Value| matches!(value, Value::List(_));
    let hint = match (operator, left, right) {
        (_, Value::Text(text), _) if text.cell().is_some() => return left.refused("a number", ""),
        (_, _, Value::Text(text)) if text.cell().is_some() => return right.refused("a number", ""),
        (Add, Value::Text(_), _) | (Add, Value::Number(_), Value::Text(_)) => {
            "to put a value in text, use braces: `\"score {n}\"`"
        }
        (Add | Subtract, ..) if is_list(left) || is_list(right) => {
            "lists add and subtract item by item, so both must have the same length; to add an item, write `APPEND a v`"
        }
        (Multiply | Divide | Remainder, ..) if is_list(left) || is_list(right) => {
            "a list can be multiplied or divided by a number, as in `2 * p` or `p / 2`"
        }
        _ => "this operator needs two numbers; text and lists can be compared with `==` and `!=`",
    };
    let (left, right) = (left.description(), right.description());
    let message = match operator {
        Add => format!("cannot add {right} to {left}"),
        Subtract => format!("cannot subtract {right} from {left}"),
        Multiply => format!("cannot multiply {left} by {right}"),
        Divide | Remainder => format!("cannot divide {left} by {right}"),
        Power => format!("cannot raise {left} to the power of {right}"),
        _ => format!("cannot compare {left} with {right}"),
    };
    Diagnostic::error(message).hint(hint)
}

/// `value[index]` or `value.field`. The items of a text are its characters.
pub fn item(value: &Value, index: &Value, meter: &mut Meter) -> Result<Value> {
    if let (Value::Text(text), None) = (value, index.field_key()) {
        meter.allocate(HEADER_BYTES)?;
        let character = text.character(List::checked_position(index.as_number()?, text.characters())?);
        return Ok(Value::text(character, TextOrigin::Computed));
    }
    meter.read(index.size())?;
    value.part(index).cloned()
}

/// `value[from:to]`, without the item at `to`. Both may count from the end, or lie beyond it.
pub fn slice(value: &Value, ends: [f64; 2], meter: &mut Meter) -> Result<Value> {
    let length = if let Value::Text(text) = value { text.characters() } else { value.as_list()?.items().len() };
    if let Some(fraction) = ends.into_iter().find(|end| end.fract() != 0.0) {
        List::checked_position(fraction, length)?;
    }
    let [from, to] = ends.map(|end| (if end < 0.0 { end + length as f64 } else { end } as usize).min(length));
    let positions = from..to.max(from);
    meter.allocate(HEADER_BYTES + ITEM_BYTES * positions.len() as Bytes)?;
    if let Value::Text(text) = value {
        return Ok(Value::text(positions.map(|at| text.character(at)).collect::<String>(), TextOrigin::Computed));
    }
    Value::list(value.as_list()?.items()[positions].to_vec())
}

/// For `x, y = value`.
pub fn check_length(value: &Value, names: usize) -> Result<()> {
    match value {
        Value::List(list) if list.items().len() == names => Ok(()),
        _ => {
            Err(value.refused(&format!("a list of {names} items"), "each name takes one item, as in `x, y = [20, 10]`"))
        }
    }
}

/// What `FOR item IN value` goes through.
pub fn items(value: &Value, meter: &mut Meter) -> Result<Arc<List>> {
    let Value::Text(text) = value else { return value.as_list().cloned() };
    let size = text.as_str().len() as Bytes * (ITEM_BYTES + HEADER_BYTES);
    check_size(size).and_then(|()| meter.allocate(size))?;
    let characters = text.as_str().chars().map(|character| Value::text(character.to_string(), TextOrigin::Computed));
    List::new(characters.collect()).map(Arc::new)
}
