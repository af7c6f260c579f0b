//! The playground stores the values of `KEEP` as one more file of the program's project.

use std::path::Path;
use std::sync::Arc;

use serde::Serialize;

use super::project::Project;
use crate::base::diagnostic::{Diagnostic, Error, decode_text};
use crate::emulator::KeptStore;
use crate::language::KeptValues;

/// While a program runs, the page gets its values no more often than this.
const INTERVAL_MILLISECONDS: f64 = 250.0;
/// To look for a change means to write the file, so a larger one is looked at less often.
const BYTES_PER_MILLISECOND: f64 = 100.0;
const LONGEST_WAIT_MILLISECONDS: f64 = 1000.0;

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
    next_time: f64,
}

impl Keeping {
    pub fn new(project: &Project) -> Self {
        let (name, text) = file_of(project);
        let values = text.as_deref().map_or(Ok(KeptValues::default()), KeptValues::from_json);
        let store = values.map(|values| Arc::new(KeptStore::new(values))).inspect(|store| store.go_live());
        Self { name, text, store, next_time: 0.0 }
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
    pub fn take_change(&mut self, milliseconds: f64, is_idle: bool) -> Option<KeptFile> {
        if milliseconds < self.next_time && !is_idle {
            return None;
        }
        let values = self.store.as_ref().ok()?.latest()?;
        self.next_time = milliseconds + INTERVAL_MILLISECONDS;
        if self.text.is_none() && values.are_first_values() {
            return None;
        }
        let text = values.to_json().ok()?;
        let wait = (text.len() as f64 / BYTES_PER_MILLISECOND).min(LONGEST_WAIT_MILLISECONDS);
        if self.text.as_ref() == Some(&text) {
            self.next_time = milliseconds + wait;
            return None;
        }
        self.next_time = milliseconds + wait.max(INTERVAL_MILLISECONDS);
        self.text = Some(text.clone());
        Some(KeptFile { name: self.name.clone(), text })
    }
}

fn file_of(project: &Project) -> (String, Option<String>) {
    let name = Path::new(&project.main).with_extension(KeptValues::EXTENSION).to_string_lossy().into_owned();
    let text = project.files.get(&name).map(|bytes| decode_text(bytes));
    (name, text)
}
