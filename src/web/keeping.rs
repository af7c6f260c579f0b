//! The playground stores the values of `KEEP` as one more file of the program's project.

use std::path::Path;
use std::sync::Arc;

use serde::Serialize;

use super::project::Project;
use crate::base::diagnostic::{Diagnostic, Error, decode_text};
use crate::emulator::KeptStore;
use crate::language::KeptValues;

#[derive(Serialize)]
#[cfg_attr(feature = "unstable-typescript", derive(ts_rs::TS))]
pub struct KeptFile {
    name: String,
    text: String,
}

pub struct Keeping {
    name: String,
    /// What the project's file holds.
    text: Option<String>,
    /// A damaged file is left as it is.
    pub store: Result<Arc<KeptStore>, Diagnostic>,
    /// The store's count when it was last looked at.
    change_count: u64,
}

impl Keeping {
    pub fn new(project: &Project) -> Self {
        let (name, text) = file_of(project);
        let values = text.as_deref().map_or(Ok(KeptValues::default()), KeptValues::from_json);
        let store = values.map(|values| Arc::new(KeptStore::new(values))).inspect(|store| store.go_live());
        Self { name, text, store, change_count: 0 }
    }

    /// The values outlive an edit, unless it changes or removes their own file.
    pub fn follow(&mut self, project: &Project) {
        let (name, text) = file_of(project);
        if name != self.name || text != self.text {
            *self = Self::new(project);
        }
    }

    pub fn error(&self) -> Option<Error> {
        self.store.as_ref().err().map(|error| Error::about(&self.name, error.clone()))
    }

    /// The file, if it has changed. To look at an example must not turn it into a draft, so first values make no file.
    pub fn take_change(&mut self) -> Option<KeptFile> {
        let store = self.store.as_ref().ok()?;
        if store.change_count() == self.change_count {
            return None;
        }
        self.change_count = store.change_count();
        let values = store.latest()?;
        if self.text.is_none() && values.are_first_values() {
            return None;
        }
        let text = values.to_json().ok()?;
        if self.text.as_ref() == Some(&text) {
            return None;
        }
        self.text = Some(text.clone());
        Some(KeptFile { name: self.name.clone(), text })
    }
}

fn file_of(project: &Project) -> (String, Option<String>) {
    let name = Path::new(&project.main).with_extension(KeptValues::EXTENSION).to_string_lossy().into_owned();
    let text = project.files.get(&name).map(|bytes| decode_text(bytes));
    (name, text)
}
