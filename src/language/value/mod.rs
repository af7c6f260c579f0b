//! What a variable can hold: a number, text, a list or a record.
//!
//! Assignment copies a value, as far as a program can tell. In fact copies share their memory until
//! one of them is changed.

mod format;
mod items;
mod json;
mod list;
mod record;
mod text;

use triomphe::Arc;

pub use format::Format;
pub use list::{List, ListMark, Path};
pub use record::{FieldKey, Fields};
pub use text::{Text, TextOrigin};

use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::limits;
use crate::base::wording::{counted, mebibytes, quoted, refused_number};

/// Memory as the limit counts it. The count is the same on every machine.
pub type Bytes = u64;
/// For each item of a list.
pub const ITEM_BYTES: Bytes = 16;
/// For each list or text, besides its contents.
pub const HEADER_BYTES: Bytes = 64;

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    /// Always finite.
    Number(f64),
    Text(Arc<Text>),
    List(Arc<List>),
    /// A list that has [`Fields`].
    Record(Arc<List>),
}

impl Value {
    pub fn text(text: impl Into<String>, origin: TextOrigin) -> Self {
        Self::Text(Arc::new(Text::new(text.into(), origin)))
    }

    pub fn list(items: Vec<Self>) -> Result<Self> {
        List::new(items).map(|list| Self::List(Arc::new(list)))
    }

    /// There is one value for each field.
    pub fn record(fields: std::sync::Arc<Fields>, values: Vec<Self>) -> Result<Self> {
        List::new(values).map(|list| Self::Record(Arc::new(list.with_fields(fields))))
    }

    /// How many lists and records lie inside each other in it, at most.
    pub fn depth(&self) -> usize {
        list::depth_of(self)
    }

    /// The item or the field that an index names.
    pub fn part(&self, index: &Self) -> Result<&Self> {
        let (Self::List(list) | Self::Record(list)) = self else { return Err(self.has_no_part(index)) };
        Ok(&list.items()[self.position_of(index)?])
    }

    pub fn position_of(&self, index: &Self) -> Result<usize> {
        match (self, index) {
            (Self::Record(record), Self::Text(name)) if let Some(fields) = record.fields() => {
                let key = name.field_key().unwrap_or_else(|| FieldKey::of(name.as_str()));
                fields.slot(key).ok_or_else(|| fields.unknown(name.as_str()))
            }
            (Self::List(list), _) if index.field_key().is_none() => {
                List::checked_position(index.as_number()?, list.items().len())
            }
            _ => Err(self.has_no_part(index)),
        }
    }

    /// If it is the name after a dot.
    #[inline]
    pub fn field_key(&self) -> Option<FieldKey> {
        if let Self::Text(name) = self { name.field_key() } else { None }
    }

    #[cold]
    fn has_no_part(&self, index: &Self) -> Diagnostic {
        let hint = match self {
            _ if index.field_key().is_none() => return self.not_a_list(),
            Self::List(_) => "only a record has fields: write `p[0]` for the x of a point, and `len(a)` for a length",
            _ => "only a record has fields: make one with braces, as in `{x: 1, y: 2}`",
        };
        self.refused("a record", hint)
    }

    /// The memory that it would take if nothing in it were shared.
    pub fn size(&self) -> Bytes {
        match self {
            Self::Number(_) => 0,
            Self::Text(text) => HEADER_BYTES + text.as_str().len() as Bytes,
            Self::List(list) | Self::Record(list) => list.size(),
        }
    }

    /// The same for all copies that still share their memory.
    pub fn address(&self) -> Option<usize> {
        match self {
            Self::Number(_) => None,
            Self::Text(text) => Some(Arc::as_ptr(text).addr()),
            Self::List(list) | Self::Record(list) => Some(Arc::as_ptr(list).addr()),
        }
    }

    pub fn as_number(&self) -> Result<f64> {
        match self {
            Self::Number(number) => Ok(*number),
            Self::Text(_) => Err(self.refused("a number", "text can be joined with `+` and compared with `==`")),
            Self::Record(_) => Err(self.refused("a number", "take one field, as in `s.x`")),
            Self::List(_) => {
                Err(self.refused("a number", "take one item, as in `a[0]`, or count the items with `len(a)`"))
            }
        }
    }

    pub fn as_text(&self) -> Result<&Text> {
        match self {
            Self::Text(text) => Ok(text),
            _ => Err(self.refused("text", "write text in quotes; to make text from a value, use braces: `\"{n}\"`")),
        }
    }

    pub fn as_list(&self) -> Result<&Arc<List>> {
        match self {
            Self::List(list) => Ok(list),
            _ => Err(self.not_a_list()),
        }
    }

    fn not_a_list(&self) -> Diagnostic {
        if let Self::Record(_) = self {
            return self.refused("a list", "take a field by its name, as in `s.x`");
        }
        self.refused("a list", "make a list with square brackets, as in `[1, 2, 3]`, or with `list(n, value)`")
    }

    /// The error for this value where `wanted` is needed.
    #[cold]
    pub fn refused(&self, wanted: &str, hint: &str) -> Diagnostic {
        if let Self::Text(text) = self
            && let Some(cell) = text.cell()
        {
            let contents = if text.as_str().is_empty() { "empty".to_owned() } else { quoted(text.as_str()) };
            let hint = "correct the cell, or test for it first, as in `IF value != \"\"`";
            return Diagnostic::error(format!("{wanted} is needed here, but {cell} is {contents}")).hint(hint);
        }
        Diagnostic::error(format!("{wanted} is needed here, not {}", self.description())).hint(hint)
    }

    /// What it is, for a message.
    pub fn description(&self) -> String {
        match self {
            Self::Number(number) => format!("the number {}", refused_number(*number)),
            Self::Text(text) => format!("the text {}", quoted(text.as_str())),
            Self::Record(record) => format!("a record with {}", counted(record.items().len() as u64, "field")),
            Self::List(list) if list.items().is_empty() => "an empty list".to_owned(),
            Self::List(list) => format!("a list of {}", counted(list.items().len() as u64, "item")),
        }
    }
}

impl From<bool> for Value {
    fn from(truth: bool) -> Self {
        Self::Number(truth.into())
    }
}

/// Refuses an amount of lists and text that is over the limit.
pub fn check_size(size: Bytes) -> Result<()> {
    if size <= limits::MAX_DATA_BYTES {
        return Ok(());
    }
    let bytes = mebibytes(limits::MAX_DATA_BYTES as usize);
    let items = (limits::MAX_DATA_BYTES / ITEM_BYTES) >> 20;
    Err(Diagnostic::error(format!("lists and text take more than {bytes}, which is about {items} million items"))
        .hint("look for a list or a text that keeps growing; `REMOVE list 0` deletes the oldest item"))
}
