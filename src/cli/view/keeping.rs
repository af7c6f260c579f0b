//! Where a window stores the values of `KEEP`, and when.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::thread;
use std::time::Duration;

use crate::base::files::real_path;
use crate::cli::{keep, terminal};
use crate::emulator::{Input, KeptStore, SceneConfig, read_kept};
use crate::language::KeptValues;
use crate::language::examples::example_named;

/// In the user's home folder. It stands in for the folder of the built-in examples.
const EXAMPLES_FOLDER: &str = ".randscan";
/// The most that is lost if the window is killed.
const WRITE_INTERVAL: Duration = Duration::from_secs(1);

/// The store for a program that the window opens. A replay must not depend on what is stored, nor change it.
pub fn store_for(program: &Input, config: &SceneConfig, is_fresh: bool) -> Option<Arc<KeptStore>> {
    if config.input.is_some() {
        return config.kept.clone();
    }
    let path = config.keep.clone().or_else(|| own_file(program))?;
    if let Some(store) = keep::attached(&path) {
        return Some(store);
    }
    let stored = read_kept(&path, &config.files).inspect_err(|error| {
        terminal::report(error);
        terminal::warn("each KEEP starts from its first value, and nothing is stored");
    });
    let values = stored.ok()?.unwrap_or_default();
    let store = Arc::new(KeptStore::new(if is_fresh { Default::default() } else { values }));
    store.go_live();
    keep::attach(&path, &store, &config.files);
    Some(store)
}

fn own_file(program: &Input) -> Option<PathBuf> {
    match program {
        Input::File(path) if path.is_file() => Some(real_path(path).with_extension(KeptValues::EXTENSION)),
        Input::Example(name) if example_keeps(name) => {
            let folder = std::env::home_dir()?.join(EXAMPLES_FOLDER);
            // If this fails, so does the first write, which then says so.
            let _ = std::fs::create_dir(&folder);
            Some(folder.join(Path::new(&name.to_lowercase()).with_extension(KeptValues::EXTENSION)))
        }
        _ => None,
    }
}

fn example_keeps(name: &str) -> bool {
    example_named(name).is_ok_and(|example| example.text.contains("KEEP "))
}

/// Until the process ends. A failure that lasts is reported once.
pub fn write_regularly() {
    thread::spawn(|| {
        let mut has_failed = false;
        loop {
            thread::sleep(WRITE_INTERVAL);
            if let Err(failure) = keep::write_all()
                && !std::mem::replace(&mut has_failed, true)
            {
                let _ = terminal::conclude(Err(failure));
            }
        }
    });
}
