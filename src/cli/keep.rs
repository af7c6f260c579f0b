//! The files that hold the values of `KEEP`.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::Failure;
use super::output::Output;
use crate::base::diagnostic::Error;
use crate::base::files::Files;
use crate::emulator::{KeptStore, read_kept};
use crate::language::KeptValues;

/// Those that this run must write. A window can open more while it runs, from another thread.
static FILES: Mutex<Vec<KeptFile>> = Mutex::new(Vec::new());

struct KeptFile {
    path: PathBuf,
    store: Arc<KeptStore>,
    files: Files,
    /// The values of the last attempt to write, so that a failure is reported once.
    written: Option<KeptValues>,
}

fn open_files() -> MutexGuard<'static, Vec<KeptFile>> {
    FILES.lock().unwrap_or_else(PoisonError::into_inner)
}

/// From now on, [`write_all`] writes the store to this file, and no other output may replace it.
pub fn attach(path: &Path, store: &Arc<KeptStore>, files: &Files) {
    files.note(path);
    open_files().push(KeptFile { path: path.to_owned(), store: store.clone(), files: files.fresh(), written: None });
}

/// The store that has been attached to this file.
#[cfg_attr(not(feature = "viewer"), expect(dead_code))]
pub fn attached(path: &Path) -> Option<Arc<KeptStore>> {
    open_files().iter().find(|file| file.path == path).map(|file| file.store.clone())
}

/// Writes each file whose values have changed, and gives the first failure.
pub fn write_all() -> Result<(), Failure> {
    open_files().iter_mut().map(KeptFile::write).fold(Ok(()), Result::and)
}

impl KeptFile {
    fn write(&mut self) -> Result<(), Failure> {
        let Some(values) = self.store.latest().filter(|values| self.written.as_ref() != Some(values)) else {
            return Ok(());
        };
        let json = self.written.insert(values).to_json();
        let json = json.map_err(|error| Error::about(&self.path.to_string_lossy(), error))?;
        // It replaces only kept values, and so never an input, nor a picture that this run has just written there.
        read_kept(&self.path, &self.files)?;
        Output(self.path.clone()).write_all(&self.files, json.as_bytes())
    }
}
