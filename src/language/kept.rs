//! The values of `KEEP`s between two runs, and the JSON that stores them.

use std::collections::HashSet;

use serde::{Deserialize, Deserializer, Serialize};

use super::value::Value;
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::limits;
use crate::base::sorting::CompactSort;
use crate::base::wording::{listed, mebibytes, quoted};

const FORMAT_VERSION: u32 = 1;
/// Well within what the JSON reader takes.
const MAX_DEPTH: usize = 100;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct KeptValue {
    /// In lower case.
    #[serde(deserialize_with = "read_name")]
    pub name: String,
    /// The kind of the `KEEP`'s first value. If an edit changes that, the value may no longer fit.
    kind: String,
    /// For a list that has as many items as it had at first.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    length: Option<usize>,
    /// For a first value that is a list of records, their kind.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    items: Option<String>,
    value: Value,
    /// Whether the run that gives it has left it at its first value.
    #[serde(skip)]
    is_first: bool,
}

impl KeptValue {
    pub(super) fn new(name: &str, first: &Value, value: Value) -> Self {
        let length = length_of(&value).filter(|length| *length > 0 && length_of(first) == Some(*length));
        Self {
            name: name.to_owned(),
            kind: kind_of(first),
            length,
            items: kind_of_records(first),
            is_first: value == *first,
            value,
        }
    }

    pub(super) fn value(&self) -> &Value {
        &self.value
    }

    /// Whether it can stand for a `KEEP` that has this first value.
    pub(super) fn fits(&self, first: &Value) -> bool {
        let kind = kind_of(first);
        let has_other_length = self.length.zip(length_of(first)).is_some_and(|(old, new)| new > 0 && new != old);
        let has_other_fields = kind_of_records(&self.value)
            .zip(kind_of_records(first))
            .is_some_and(|(old, new)| old != new && self.items.as_ref() != Some(&new));
        !has_other_length && !has_other_fields && (self.kind == kind || kind_of(&self.value) == kind)
    }

    pub(super) fn misfit(&self, first: &Value) -> String {
        let [old, new] = [&self.value, first].map(|value| match value {
            Value::Record(_) => format!("a {}", kind_of(value)),
            _ if let Some(kind) = kind_of_records(value) => format!("{} that holds a {kind}", value.description()),
            _ => value.description(),
        });
        let name = quoted(&self.name);
        format!(
            "warning: the kept {name} is {old}, and no longer fits, so it starts as {new}; the old value stays stored"
        )
    }
}

/// Someone who edits the file may spell the name as the program does.
fn read_name<'de, D: Deserializer<'de>>(input: D) -> std::result::Result<String, D::Error> {
    String::deserialize(input).map(|name| name.trim().to_lowercase())
}

fn length_of(value: &Value) -> Option<usize> {
    value.as_list().ok().map(|list| list.items().len())
}

/// The kind of the record that a list starts with, however many lists lie around it.
fn kind_of_records(value: &Value) -> Option<String> {
    let Value::List(list) = value else { return None };
    match list.items().first()? {
        record @ Value::Record(_) => Some(kind_of(record)),
        other => kind_of_records(other),
    }
}

fn kind_of(value: &Value) -> String {
    match value {
        Value::Number(_) => "number".to_owned(),
        Value::Text(_) => "text".to_owned(),
        Value::List(_) => "list".to_owned(),
        Value::Record(record) => {
            let mut names: Vec<String> = record.entries().map(|(name, _)| name.to_lowercase()).collect();
            names.compact_sort();
            format!("record with {}", listed(names))
        }
    }
}

/// Those that the program no longer uses are among them. So a name may have several, of different kinds.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct KeptValues(pub Vec<KeptValue>);

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    version: u32,
    values: Vec<KeptValue>,
}

#[derive(Deserialize)]
struct Versioned {
    version: u32,
}

impl KeptValues {
    /// Their file has the program's name, with this ending.
    pub const EXTENSION: &str = "keep.json";

    pub fn are_first_values(&self) -> bool {
        self.0.iter().all(|kept| kept.is_first)
    }

    /// These take the place of the values that have their name and their kind.
    pub fn overridden_by(self, newer: Vec<KeptValue>) -> Self {
        let mut seen = HashSet::new();
        let is_first =
            |kept: &KeptValue| seen.insert((kept.name.clone(), kept.kind.clone(), kept.length, kept.items.clone()));
        Self(newer.into_iter().chain(self.0).filter(is_first).collect())
    }

    pub fn from_json(text: &str) -> Result<Self> {
        let damaged = |cause: serde_json::Error| {
            Diagnostic::error(format!("this is not a file of kept values, or it is damaged: {cause}"))
                .hint("it is left as it is: repair it, or move it away to start afresh")
        };
        let Versioned { version } = serde_json::from_str(text).map_err(damaged)?;
        if version != FORMAT_VERSION {
            let message =
                format!("these kept values have format {version}, and this randscan reads format {FORMAT_VERSION}");
            return Err(Diagnostic::error(message).hint("the file is left as it is: use a newer randscan"));
        }
        serde_json::from_str(text).map(|File { values, .. }| Self(values)).map_err(damaged)
    }

    /// It refuses what could not be read back.
    pub fn to_json(&self) -> Result<String> {
        let refused = |reason: String| Diagnostic::error(format!("the kept values cannot be stored: {reason}"));
        if let Some(deep) = self.0.iter().find(|kept| kept.value.depth() > MAX_DEPTH) {
            return Err(refused(format!("{} is nested more than {MAX_DEPTH} deep", quoted(&deep.name))));
        }
        let file = File { version: FORMAT_VERSION, values: self.0.clone() };
        let text = serde_json::to_string(&file).map_err(|cause| refused(cause.to_string()))? + "\n";
        if text.len() > limits::MAX_INPUT_BYTES {
            return Err(refused(format!("they take more than {}", mebibytes(limits::MAX_INPUT_BYTES))));
        }
        Ok(text)
    }
}
