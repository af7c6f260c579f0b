//! The functions that make a list or a text from another.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use super::meter::Meter;
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::wording::quoted;
use crate::language::value::{Bytes, FieldKey, HEADER_BYTES, ITEM_BYTES, TextOrigin, Value, check_size};

/// Equal items stay in their order. `field` is the field or the index by which they are ordered.
pub fn sort(list: &Value, field: Option<&Value>, meter: &mut Meter) -> Result<Value> {
    let items = list.as_list()?.items();
    meter.allocate(list.as_list()?.own_size())?;
    meter.read(
        list.size() * Bytes::from(items.len().max(2).ilog2()) + items.len() as Bytes * field.map_or(0, Value::size),
    )?;
    let mut keyed = Vec::with_capacity(items.len());
    let mut field_orders = FieldOrders::new();
    for item in items {
        let key = field.map_or(Ok(item), |field| item.part(field))?;
        keyed.push((aligned(key, &mut field_orders)?, item));
    }
    keyed.sort_by(|(first, _), (second, _)| order(first, second));
    Value::list(keyed.into_iter().map(|(_, item)| item.clone()).collect())
}

/// For each set of fields, sorted, their order in the first record that has them.
type FieldOrders = BTreeMap<Vec<FieldKey>, Vec<FieldKey>>;

/// Turns each record into a list, so that records with the same fields have each field at the same position.
fn aligned(value: &Value, field_orders: &mut FieldOrders) -> Result<Value> {
    let parts: Vec<&Value> = match value {
        Value::Record(record) if let Some(fields) = record.fields() => {
            let mut set = fields.keys().to_vec();
            set.sort_unstable();
            let keys = field_orders.entry(set).or_insert_with(|| fields.keys().to_vec());
            keys.iter().filter_map(|key| record.field(*key)).collect()
        }
        Value::List(list) if value.depth() > 1 => list.items().iter().collect(),
        _ => return Ok(value.clone()),
    };
    Value::list(parts.into_iter().map(|part| aligned(part, field_orders)).collect::<Result<Vec<_>>>()?)
}

/// Numbers come before text, and text before lists and records.
fn order(first: &Value, second: &Value) -> Ordering {
    use Value::*;
    match (first, second) {
        (Number(first), Number(second)) => (first + 0.0).total_cmp(&(second + 0.0)),
        (Text(first), Text(second)) => first.as_str().cmp(second.as_str()),
        (List(first) | Record(first), List(second) | Record(second)) => {
            let mut orders = first.items().iter().zip(second.items()).map(|(first, second)| order(first, second));
            orders.find(|order| order.is_ne()).unwrap_or(first.items().len().cmp(&second.items().len()))
        }
        (Number(_), _) | (Text(_), List(_) | Record(_)) => Ordering::Less,
        _ => Ordering::Greater,
    }
}

pub fn join(first: &Value, second: &Value, meter: &mut Meter) -> Result<Value> {
    let [first, second] = [first, second]
        .map(|value| value.as_list().map_err(|error| error.hint("`join` takes two lists; texts are joined with `+`")));
    let (first, second) = (first?, second?);
    check_size(first.size() + second.size())?;
    meter.allocate(first.own_size() + second.own_size())?;
    Value::list([first.items(), second.items()].concat())
}

/// An empty separator gives the characters.
pub fn split(text: &str, separator: &str, meter: &mut Meter) -> Result<Value> {
    let pieces = || text.split(separator).filter(|piece| !separator.is_empty() || !piece.is_empty());
    let size = (text.len() + separator.len()) as Bytes + pieces().count() as Bytes * (ITEM_BYTES + HEADER_BYTES);
    check_size(size)?;
    meter.allocate(size)?;
    Value::list(pieces().map(|piece| Value::text(piece, TextOrigin::Computed)).collect())
}

pub fn with_case(text: &Value, change: fn(&str) -> String, meter: &mut Meter) -> Result<Value> {
    meter.spend(text.size())?;
    let changed = Value::text(change(text.as_text()?.as_str()), TextOrigin::Computed);
    meter.allocate(changed.size()).map(|()| changed)
}

pub fn number(value: &Value, meter: &mut Meter) -> Result<Value> {
    if let Value::Number(_) = value {
        return Ok(value.clone());
    }
    meter.spend(value.size())?;
    let text = value.as_text()?.as_str();
    let number = text.trim().replace(['−', '–'], "-").parse::<f64>().ok().filter(|number| number.is_finite());
    number.map(Value::Number).ok_or_else(|| {
        Diagnostic::error(format!("the text {} is not a number", quoted(text)))
            .hint("numbers look like 12, -3.5 or 7e-5")
    })
}
