//! The files that hold the values of `KEEP`.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::Failure;
use super::output::Output;
use crate::base::diagnostic::Error;
use crate::base::files::Files;
use crate::emulator::{KeptStore, read_kept};

/// Those that this run must write. A window can open more while it runs, from another thread.
static FILES: Mutex<Vec<KeptFile>> = Mutex::new(Vec::new());

struct KeptFile {
    path: PathBuf,
    store: Arc<KeptStore>,
    files: Files,
    /// The store's count at the last attempt to write, so that a failure is reported once.
    change_count: u64,
}

fn open_files() -> MutexGuard<'static, Vec<KeptFile>> {
    FILES.lock().unwrap_or_else(PoisonError::into_inner)
}

/// From now on, [`write_all`] writes the store to this file, and no other output may replace it.
pub fn attach(path: &Path, store: &Arc<KeptStore>, files: &Files) {
    files.note(path);
    open_files().push(KeptFile { path: path.to_owned(), store: store.clone(), files: files.fresh(), change_count: 0 });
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
        let change_count = self.store.change_count();
        if change_count == self.change_count {
            return Ok(());
        }
        self.change_count = change_count;
        let Some(values) = self.store.latest() else { return Ok(()) };
        let json = values.to_json().map_err(|error| Error::about(&self.path.to_string_lossy(), error))?;
        // It replaces only kept values, and so never an input, nor a picture that this run has just written there.
        read_kept(&self.path, &self.files)?;
        Output(self.path.clone()).write_all(&self.files, json.as_bytes())
    }
}
