//! What a variable can hold: a number, text or a list.
//!
//! Assignment copies a value, as far as a program can tell. In fact copies share their memory until
//! one of them is changed.

mod format;
mod list;
mod text;

use triomphe::Arc;

pub use list::{List, ListMark, Path};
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
}

impl Value {
    pub fn text(text: impl Into<Box<str>>, origin: TextOrigin) -> Self {
        Self::Text(Arc::new(Text { text: text.into(), origin }))
    }

    pub fn list(items: Vec<Self>) -> Result<Self> {
        List::new(items).map(|list| Self::List(Arc::new(list)))
    }

    /// The memory that it would take if nothing in it were shared.
    pub fn size(&self) -> Bytes {
        match self {
            Self::Number(_) => 0,
            Self::Text(text) => HEADER_BYTES + text.text.len() as Bytes,
            Self::List(list) => list.size(),
        }
    }

    /// The same for all copies that still share their memory.
    pub fn address(&self) -> Option<usize> {
        match self {
            Self::Number(_) => None,
            Self::Text(text) => Some(Arc::as_ptr(text).addr()),
            Self::List(list) => Some(Arc::as_ptr(list).addr()),
        }
    }

    pub fn as_number(&self) -> Result<f64> {
        match self {
            Self::Number(number) => Ok(*number),
            Self::Text(_) => Err(self.refused("a number", "text can be joined with `+` and compared with `==`")),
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
        self.refused("a list", "make a list with square brackets, as in `[1, 2, 3]`, or with `list(n, value)`")
    }

    /// The error for this value where `wanted` is needed.
    #[cold]
    pub fn refused(&self, wanted: &str, hint: &str) -> Diagnostic {
        if let Self::Text(text) = self
            && let Some(cell) = text.cell()
        {
            let contents = if text.text.is_empty() { "empty".to_owned() } else { quoted(&text.text) };
            let hint = "correct the cell, or test for it first, as in `IF value != \"\"`";
            return Diagnostic::error(format!("{wanted} is needed here, but {cell} is {contents}")).hint(hint);
        }
        Diagnostic::error(format!("{wanted} is needed here, not {}", self.description())).hint(hint)
    }

    /// What it is, for a message.
    pub fn description(&self) -> String {
        match self {
            Self::Number(number) => format!("the number {}", refused_number(*number)),
            Self::Text(text) => format!("the text {}", quoted(&text.text)),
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
    let (bytes, items) = (mebibytes(limits::MAX_DATA_BYTES as usize), (limits::MAX_DATA_BYTES / ITEM_BYTES) >> 20);
    Err(Diagnostic::error(format!("lists and text take more than {bytes}, which is about {items} million items"))
        .hint("look for a list or a text that keeps growing; `REMOVE list 0` deletes the oldest item"))
}
