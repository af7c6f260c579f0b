//! The names of a record's fields. Its values are held as the items of a list.

use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::named::closest;
use crate::base::wording::{listed, quoted};

const MAX_FIELDS: usize = 200;
const MAX_FIELDS_SHOWN: usize = 12;

/// Stands for a field's name, in any letter case. It is the same in every program, since records outlive theirs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FieldKey(u64);

impl FieldKey {
    /// The FNV-1a hash.
    pub fn of(name: &str) -> Self {
        let mix = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
        Self(name.to_lowercase().bytes().fold(0xcbf2_9ce4_8422_2325, mix))
    }
}

#[derive(Debug)]
pub struct Fields {
    keys: Box<[FieldKey]>,
    names: Vec<String>,
    /// Whether an earlier run made the record, perhaps before the program was edited.
    is_stored: bool,
}

impl Fields {
    pub fn new(names: Vec<String>) -> Result<Self> {
        if !(1..=MAX_FIELDS).contains(&names.len()) {
            let error = Diagnostic::error(format!("a record has from 1 to {MAX_FIELDS} fields"));
            return Err(error.hint("put values of one kind in a list"));
        }
        let keys: Box<[FieldKey]> = names.iter().map(|name| FieldKey::of(name)).collect();
        if let Some(repeated) = (1..keys.len()).find(|slot| keys[..*slot].contains(&keys[*slot])) {
            let error = Diagnostic::error(format!("two fields are called {}", quoted(&names[repeated])));
            return Err(error.hint("rename one of them"));
        }
        Ok(Self { keys, names, is_stored: false })
    }

    pub fn stored(names: Vec<String>) -> Result<Self> {
        Ok(Self { is_stored: true, ..Self::new(names)? })
    }

    pub fn names(&self) -> &[String] {
        &self.names
    }

    pub fn keys(&self) -> &[FieldKey] {
        &self.keys
    }

    #[inline(always)]
    pub fn slot(&self, key: FieldKey) -> Option<usize> {
        self.keys.iter().position(|own| *own == key)
    }

    #[cold]
    pub fn unknown(&self, name: &str) -> Diagnostic {
        let hint = match closest(name, self.names.iter().map(String::as_str)) {
            Some(similar) => format!("did you mean {}?", quoted(similar)),
            None => {
                let names = listed(self.names.iter().take(MAX_FIELDS_SHOWN).map(|name| quoted(name)));
                format!("it has {names}; a record gets all its fields where it is made")
            }
        };
        let error = Diagnostic::error(format!("this record has no field {}", quoted(name))).hint(hint);
        if self.is_stored {
            error.note("an earlier run stored it in a KEEP; if the field is new, rename the KEEP to start afresh", None)
        } else {
            error
        }
    }
}
