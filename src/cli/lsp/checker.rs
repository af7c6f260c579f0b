//! Finds the errors and warnings of documents, away from the main thread.
//!
//! Compiling and running have a thread each. So a typing mistake is reported at once, even while an endless loop
//! from an earlier version of the text is still running to its limit.

use std::collections::VecDeque;
use std::io;
use std::path::PathBuf;
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::sync::{Arc, Condvar, Mutex, PoisonError};
use std::time::Duration;

use super::Event;
use crate::base::diagnostic::Error;
use crate::base::files::Files;
use crate::emulator::{Scene, SceneConfig};
use crate::language::assist::{Problem, problems};

/// If the first refresh takes longer than this, the old errors are cleared before it ends.
const PATIENCE: Duration = Duration::from_millis(100);
/// As much as the main thread has on Linux.
const STACK_BYTES: usize = 8 << 20;

#[derive(Clone)]
pub struct Job {
    pub key: String,
    /// Rises with each job, so that a late report can be recognised.
    pub number: u64,
    pub name: String,
    pub text: Arc<String>,
    pub files: Files,
}

pub struct Report {
    pub key: String,
    pub number: u64,
    pub problems: Vec<Problem>,
    /// The other files that the program reads. `None` if the program is still running, and another report will follow.
    pub dependencies: Option<Vec<PathBuf>>,
}

impl Job {
    fn report(&self, found: Option<&Error>) -> Event {
        Event::Checked(Report {
            key: self.key.clone(),
            number: self.number,
            problems: found.map(|found| problems(&self.text, found)).unwrap_or_default(),
            dependencies: found.map(|_| self.files.dependencies()),
        })
    }
}

pub struct Checker {
    compiler: Worker<Job>,
}

impl Checker {
    pub(super) fn start(events: Sender<Event>) -> io::Result<Self> {
        let runner_events = events.clone();
        // The sender is never used. To drop it tells the compiling thread that the run has ended.
        let runner = Worker::start(move |(job, scene, _running): (Job, Scene, Sender<()>)| {
            let _ = runner_events.send(job.report(Some(&scene.diagnose())));
        })?;
        let compiler = Worker::start(move |job: Job| {
            // `print` stays unset, because standard output belongs to the protocol.
            let config = SceneConfig { files: job.files.clone(), ..SceneConfig::default() };
            match Scene::from_text(&job.name, String::clone(&job.text), &config) {
                Err(error) => _ = events.send(job.report(Some(&error))),
                Ok(scene) => {
                    let (running, ended) = mpsc::channel();
                    runner.submit(job.key.clone(), (job.clone(), scene, running));
                    if ended.recv_timeout(PATIENCE) == Err(RecvTimeoutError::Timeout) {
                        let _ = events.send(job.report(None));
                    }
                }
            }
        })?;
        Ok(Self { compiler })
    }

    pub fn submit(&self, job: Job) {
        self.compiler.submit(job.key.clone(), job);
    }
}

/// A thread with a queue, which holds only the latest task for each document.
///
/// When it is dropped, the thread ends after its present task. Nothing waits for that, because a run can be long.
struct Worker<T> {
    shared: Arc<Queue<T>>,
}

struct Queue<T> {
    /// `None` once the worker has been dropped.
    tasks: Mutex<Option<VecDeque<(String, T)>>>,
    has_changed: Condvar,
}

impl<T: Send + 'static> Worker<T> {
    fn start(work: impl Fn(T) + Send + 'static) -> io::Result<Self> {
        let shared = Arc::new(Queue { tasks: Mutex::new(Some(VecDeque::new())), has_changed: Condvar::new() });
        let queue = shared.clone();
        let next = move || {
            let tasks = queue.tasks.lock().ok()?;
            let tasks = queue.has_changed.wait_while(tasks, |tasks| tasks.as_ref().is_some_and(VecDeque::is_empty));
            tasks.ok()?.as_mut()?.pop_front()
        };
        std::thread::Builder::new()
            .stack_size(STACK_BYTES)
            .spawn(move || std::iter::from_fn(next).for_each(|(_, task)| work(task)))?;
        Ok(Self { shared })
    }

    fn submit(&self, key: String, task: T) {
        if let Some(tasks) = &mut *self.shared.tasks.lock().unwrap_or_else(PoisonError::into_inner) {
            tasks.retain(|(other, _)| *other != key);
            tasks.push_back((key, task));
        }
        self.shared.has_changed.notify_one();
    }
}

impl<T> Drop for Worker<T> {
    fn drop(&mut self) {
        *self.shared.tasks.lock().unwrap_or_else(PoisonError::into_inner) = None;
        self.shared.has_changed.notify_one();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_threads_end_when_the_checker_is_dropped() {
        let (sender, events) = mpsc::channel();
        drop(Checker::start(sender).unwrap());
        // Each thread holds a sender.
        assert!(matches!(events.recv_timeout(Duration::from_secs(60)), Err(RecvTimeoutError::Disconnected)));
    }
}
