//! Reloads the file when it or a file that it reads is saved, on a thread of its own.
//!
//! File-system events make a reload prompt, but they cannot be relied on: network and WSL mounts
//! send none, and they stop when the folder is replaced. So the file is also polled.

use std::fs::{self, File};
use std::hash::{DefaultHasher, Hasher};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread;
use std::time::{Duration, Instant, SystemTime};

use notify::{EventKind, RecommendedWatcher, RecursiveMode, Watcher};

use super::StoreFinder;
use crate::base::diagnostic::Error;
use crate::base::files::Origin;
use crate::emulator::{Input, Scene, SceneConfig};
use crate::viewer::loading::{load_example, tried};

const POLL_INTERVAL: Duration = Duration::from_millis(400);
/// An editor saves in several steps. The file is read once it stays the same for this long.
const DEBOUNCE: Duration = Duration::from_millis(25);
const MAX_DEBOUNCE: Duration = Duration::from_millis(100);
/// Each poll reads no more than this, so that polling a large file stays cheap.
const HASHED_BYTES: u64 = 256 * 1024;
/// A system allows few watchers. Further files are only polled.
const MAX_WATCHED_DEPENDENCIES: usize = 8;

enum Message {
    /// Load this file, and watch it in place of the last one.
    Open(PathBuf),
    /// Load this example, and stop watching.
    OpenExample(String),
    FileSystemEvent,
    Stop,
}

pub struct Loader(Sender<Message>);

impl Loader {
    /// `path` has been loaded already, with `config`. Each later load is passed to `deliver`.
    pub fn start(
        path: Option<PathBuf>,
        config: SceneConfig,
        store_for: StoreFinder,
        deliver: impl Fn(Result<Scene, Error>) + Send + 'static,
    ) -> Self {
        let (sender, messages) = mpsc::channel();
        let mut file = path.map(|path| WatchedFile::new(path, Some(sender.clone())));
        let mut dependencies = watch_all(&config.files.dependencies(), &sender);
        let events = sender.clone();
        thread::spawn(move || {
            loop {
                let has_changed = match messages.recv_timeout(POLL_INTERVAL) {
                    Ok(Message::Open(path)) => {
                        file = Some(WatchedFile::new(path, Some(events.clone())));
                        true
                    }
                    Ok(Message::OpenExample(name)) => {
                        file = None;
                        dependencies = Vec::new();
                        let kept = store_for(&Input::Example(name.to_string()));
                        deliver(load_example(&name, &SceneConfig { kept, ..config.clone() }));
                        false
                    }
                    Ok(Message::FileSystemEvent) | Err(RecvTimeoutError::Timeout) => file
                        .iter_mut()
                        .chain(&mut dependencies)
                        .fold(false, |has_changed, file| file.poll() | has_changed),
                    Ok(Message::Stop) | Err(RecvTimeoutError::Disconnected) => return,
                };
                if has_changed && let Some(file) = &file {
                    let kept = store_for(&Input::File(file.path.clone()));
                    let config = SceneConfig { files: config.files.fresh(), kept, ..config.clone() };
                    let loaded = file.load(&config);
                    let named = config.files.dependencies();
                    // The files that are watched already keep their fingerprints, so that no save is missed.
                    if !dependencies.iter().map(|file| &file.path).eq(&named) {
                        dependencies = watch_all(&named, &events);
                    }
                    deliver(loaded);
                }
            }
        });
        Self(sender)
    }

    pub fn open_example(&self, name: String) {
        let _ = self.0.send(Message::OpenExample(name));
    }

    pub fn open(&self, path: PathBuf) {
        let _ = self.0.send(Message::Open(path));
    }
}

impl Drop for Loader {
    fn drop(&mut self) {
        let _ = self.0.send(Message::Stop);
    }
}

/// What a save changes, and a change of permissions or owner does not.
#[derive(PartialEq)]
struct Fingerprint {
    length: u64,
    modified: Option<SystemTime>,
    /// Some file systems record times too coarsely to tell two saves apart.
    hash: u64,
}

impl Fingerprint {
    /// `None` if the file cannot be read.
    fn of(path: &Path) -> Option<Self> {
        // Opening a named pipe would block.
        let metadata = fs::metadata(path).ok().filter(fs::Metadata::is_file)?;
        let mut start = Vec::new();
        let mut hasher = DefaultHasher::new();
        File::open(path).ok()?.take(HASHED_BYTES).read_to_end(&mut start).ok()?;
        hasher.write(&start);
        Some(Self { length: metadata.len(), modified: metadata.modified().ok(), hash: hasher.finish() })
    }
}

struct WatchedFile {
    /// As the user gave it.
    path: PathBuf,
    absolute_path: PathBuf,
    fingerprint: Option<Fingerprint>,
    /// `None` for a file that is only polled.
    events: Option<Sender<Message>>,
    /// Sends events until it is dropped.
    _watcher: Option<RecommendedWatcher>,
}

impl WatchedFile {
    fn new(path: PathBuf, events: Option<Sender<Message>>) -> Self {
        let absolute_path = std::path::absolute(&path).unwrap_or_else(|_| path.clone());
        let _watcher = events.clone().and_then(|events| watch(&absolute_path, events).ok());
        Self { fingerprint: Fingerprint::of(&path), path, absolute_path, events, _watcher }
    }

    /// The absolute path finds the file if the current folder is replaced, and the relative one if it is moved.
    fn location(&self) -> &Path {
        if self.absolute_path.exists() { &self.absolute_path } else { &self.path }
    }

    /// Whether the file has changed since the last call. Waits for a save to finish.
    fn poll(&mut self) -> bool {
        let start = Instant::now();
        let mut has_changed = false;
        loop {
            let latest = Fingerprint::of(self.location());
            if latest == self.fingerprint {
                break;
            }
            self.fingerprint = latest;
            has_changed = true;
            if start.elapsed() >= MAX_DEBOUNCE {
                break;
            }
            thread::sleep(DEBOUNCE);
        }
        if has_changed {
            // The folder, or the target of a link, may be a new one.
            self._watcher = self.events.clone().and_then(|events| watch(self.location(), events).ok());
        }
        has_changed
    }

    fn load(&self, config: &SceneConfig) -> Result<Scene, Error> {
        let config = config.with_origin(Origin::File(self.location().to_owned()));
        Scene::open(&self.path.to_string_lossy(), config.files.open(self.location())?, &config).and_then(tried)
    }
}

fn watch_all(paths: &[PathBuf], events: &Sender<Message>) -> Vec<WatchedFile> {
    let events = |index| (index < MAX_WATCHED_DEPENDENCIES).then(|| events.clone());
    paths.iter().enumerate().map(|(index, path)| WatchedFile::new(path.clone(), events(index))).collect()
}

/// Watches the file's folder, because editors replace the file. A link's target is watched too.
fn watch(path: &Path, events: Sender<Message>) -> notify::Result<RecommendedWatcher> {
    let files: Vec<PathBuf> = [std::path::absolute(path), path.canonicalize()].into_iter().flatten().collect();
    let watched = files.clone();
    let mut watcher = notify::recommended_watcher(move |event: notify::Result<notify::Event>| {
        let is_watched = |changed: &PathBuf| watched.iter().any(|file| file.file_name() == changed.file_name());
        if event.is_ok_and(|event| !matches!(event.kind, EventKind::Access(_)) && event.paths.iter().any(is_watched)) {
            let _ = events.send(Message::FileSystemEvent);
        }
    })?;
    for folder in files.iter().filter_map(|file| file.parent()) {
        watcher.watch(folder, RecursiveMode::NonRecursive)?;
    }
    Ok(watcher)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn saving_or_creating_a_file_that_the_program_reads_reloads_it() {
        let folder = tempfile::tempdir().unwrap();
        let [main, included, table] = ["a.df", "b.df", "c.csv"].map(|name| folder.path().join(name));
        fs::write(&main, "INCLUDE \"b.df\"").unwrap();
        let (sender, loads) = mpsc::channel();
        let loader =
            Loader::start(None, SceneConfig::default(), Box::new(|_| None), move |loaded| drop(sender.send(loaded)));
        let wait_for = |text: &str| {
            let outcome =
                |loaded: Result<Scene, Error>| loaded.map_or_else(|error| error.to_string(), |_| "loaded".to_owned());
            while !outcome(loads.recv_timeout(Duration::from_secs(60)).unwrap()).contains(text) {}
        };
        loader.open(main);
        wait_for("b.df`: there is no such file");
        fs::write(included, "POINT table(\"c.csv\")").unwrap();
        wait_for("c.csv`: there is no such file");
        fs::write(table, "x,y\n1,2").unwrap();
        wait_for("loaded");
    }

    #[test]
    fn a_save_is_a_change_even_at_the_same_time_and_length_but_new_permissions_are_not() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.df");
        let save = |text: &str| {
            fs::write(&path, text).unwrap();
            File::options().write(true).open(&path).unwrap().set_modified(SystemTime::UNIX_EPOCH).unwrap();
        };
        save("POINT 1 1");
        let mut file = WatchedFile::new(path.clone(), None);
        save("POINT 2 2");
        assert_eq!([file.poll(), file.poll()], [true, false]);
        let mut permissions = fs::metadata(&path).unwrap().permissions();
        permissions.set_readonly(true);
        fs::set_permissions(&path, permissions).unwrap();
        assert!(!file.poll());
    }
}
