//! Values as JSON: a list is an array, and a record is an object.

use std::sync::Arc;

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::Value as Json;

use super::{Fields, TextOrigin, Value};
use crate::base::diagnostic::{Diagnostic, Result};

/// Every whole number up to this is exact.
const MAX_WHOLE: f64 = (1_u64 << 53) as f64;

impl Serialize for Value {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Number(number) if number.fract() == 0.0 && number.abs() < MAX_WHOLE => {
                out.serialize_i64(*number as i64)
            }
            Self::Number(number) => out.serialize_f64(*number),
            Self::Text(text) => out.serialize_str(text.as_str()),
            Self::List(list) => out.collect_seq(list.items()),
            Self::Record(record) => out.collect_map(record.entries()),
        }
    }
}

impl<'de> Deserialize<'de> for Value {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        from_json(Json::deserialize(input)?).map_err(|error| D::Error::custom(error.into_details().message))
    }
}

fn from_json(json: Json) -> Result<Value> {
    match json {
        Json::Number(number) if let Some(number) = number.as_f64() => Ok(Value::Number(number)),
        Json::Bool(truth) => Ok(truth.into()),
        Json::String(text) => Ok(Value::text(text, TextOrigin::Computed)),
        Json::Array(items) => Value::list(items.into_iter().map(from_json).collect::<Result<_>>()?),
        Json::Object(entries) => {
            let fields = Fields::stored(entries.keys().cloned().collect())?;
            Value::record(Arc::new(fields), entries.into_values().map(from_json).collect::<Result<_>>()?)
        }
        other => Err(Diagnostic::error(format!("{other} is not a value"))),
    }
}
