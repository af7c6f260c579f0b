//! Reads the file again when it is saved, on a thread of its own.

use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;
use std::time::{Duration, Instant};

use notify::{EventKind, RecursiveMode, Watcher};
use winit::event_loop::EventLoopProxy;

use super::News;
use crate::diagnostic::{Diagnostic, Error};
use crate::emulator::{Choices, Scene};
use crate::files::read_file;
use crate::units::Seconds;

/// An editor saves in several steps. The file is read once they pause, or have gone on too long.
const PAUSE: Duration = Duration::from_millis(25);
const LONGEST_WAIT: Duration = Duration::from_millis(100);

pub struct Loader {
    paths: Sender<PathBuf>,
    /// Watches for as long as it lives.
    watcher: Option<notify::RecommendedWatcher>,
}

impl Loader {
    pub fn start(choices: Choices, window: EventLoopProxy<News>) -> Self {
        let (paths, wanted) = mpsc::channel();
        thread::spawn(move || {
            while let Some(path) = latest(&wanted) {
                let _ = window.send_event(News::Loaded(Box::new(load(&path, &choices))));
            }
        });
        Self { paths, watcher: None }
    }

    pub fn load(&self, path: &Path) {
        let _ = self.paths.send(path.to_owned());
    }

    /// Watches the file's folder, because editors replace the file. A link's target counts too.
    pub fn watch(&mut self, path: &Path) -> Result<(), Diagnostic> {
        let files: Vec<PathBuf> = [std::path::absolute(path), path.canonicalize()].into_iter().flatten().collect();
        let (paths, path, watched) = (self.paths.clone(), path.to_owned(), files.clone());
        let on_change = move |event: notify::Result<notify::Event>| {
            let is_ours = |changed: &PathBuf| watched.iter().any(|file| file.file_name() == changed.file_name());
            if event.is_ok_and(|event| !matches!(event.kind, EventKind::Access(_)) && event.paths.iter().any(is_ours)) {
                let _ = paths.send(path.clone());
            }
        };
        let watching = notify::recommended_watcher(on_change).and_then(|watcher| {
            let watcher = self.watcher.insert(watcher);
            files
                .iter()
                .filter_map(|file| file.parent())
                .try_for_each(|folder| watcher.watch(folder, RecursiveMode::NonRecursive))
        });
        watching.map_err(|cause| Diagnostic::warning(format!("saving the file will not reload it: {cause}")))
    }
}

fn latest(wanted: &Receiver<PathBuf>) -> Option<PathBuf> {
    let (first, since) = (wanted.recv().ok()?, Instant::now());
    let later = std::iter::from_fn(|| (since.elapsed() < LONGEST_WAIT).then(|| wanted.recv_timeout(PAUSE).ok())?);
    Some(later.chain(wanted.try_iter()).last().unwrap_or(first))
}

/// The first refresh is tried here, so that a file which fails at once leaves the last one running.
fn load(path: &Path, choices: &Choices) -> Result<Scene, Error> {
    let scene = Scene::read(&path.to_string_lossy(), read_file(path)?, choices)?;
    scene.pass_at(Seconds::ZERO).map_err(|fault| scene.error(fault))?;
    Ok(scene)
}
