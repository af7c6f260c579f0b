//! Writes the event file for `--record`, on a thread of its own. A reader that stalls cannot then freeze the picture.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;
use std::time::Duration;

use crate::base::diagnostic::{Diagnostic, Error};
use crate::base::files::{describe_io_error, portable_path};
use crate::base::units::Seconds;
use crate::emulator::{Action, Event};
use crate::viewer::output::Recorded;

/// How long a closing window waits for its last events to be written.
const CLOSE_TIMEOUT: Duration = Duration::from_secs(2);

pub enum RecordTarget {
    Stdout,
    /// A named pipe or a device. Opening it may wait for a reader.
    Device(PathBuf),
    /// It is a recording, if it exists.
    File(PathBuf),
}

pub struct Recorder {
    /// Disconnects when the thread ends.
    done: Receiver<()>,
}

impl Recorder {
    /// A file starts with the events of `script`, so that it replays the whole run.
    pub fn start(target: RecordTarget, script: Arc<[Event]>, report: fn(&Error)) -> (Self, Sender<Recorded>) {
        let (sender, entries) = mpsc::channel();
        let (running, done) = mpsc::channel::<()>();
        thread::spawn(move || {
            let written = match target {
                RecordTarget::Stdout => write_device(io::stdout(), entries),
                RecordTarget::Device(path) => {
                    File::options().append(true).open(path).and_then(|device| write_device(device, entries))
                }
                RecordTarget::File(path) => write_takes(&path, &script, entries, report),
            };
            if let Some(cause) = written.err().filter(|cause| cause.kind() != ErrorKind::BrokenPipe) {
                report(&Diagnostic::error(format!("the recording has stopped: {}", describe_io_error(&cause))).into());
            }
            drop(running);
        });
        (Self { done }, sender)
    }

    /// Waits until the sender has been dropped and all of its events are written.
    pub fn finish(self) {
        let _ = self.done.recv_timeout(CLOSE_TIMEOUT);
    }
}

fn write_line(out: &mut impl Write, event: &Event) -> io::Result<()> {
    out.write_all(format!("{event}\n").as_bytes())?;
    out.flush()
}

fn write_device(mut out: impl Write, entries: Receiver<Recorded>) -> io::Result<()> {
    for entry in entries {
        if let Recorded::Event(event) = entry {
            write_line(&mut out, &event)?;
        }
    }
    Ok(())
}

/// Each run of the program is a take. The latest has the file's own name, and the earlier ones get numbers.
fn write_takes(path: &Path, script: &[Event], entries: Receiver<Recorded>, report: fn(&Error)) -> io::Result<()> {
    let mut file = None;
    let mut is_worth_keeping = path.metadata().is_ok_and(|earlier| earlier.len() > 0);
    for entry in std::iter::once(Recorded::Restart).chain(entries) {
        match (entry, &mut file) {
            (Recorded::Event(event), Some(file)) => {
                // A take starts with the values of its `PARAM`s and `KEEP`s.
                is_worth_keeping |= match event.action {
                    Action::Set { .. } => event.time > Seconds::ZERO,
                    Action::Now(_) | Action::Keep(_) => false,
                    Action::Key { .. } | Action::Pen { .. } => true,
                };
                write_line(file, &event)?;
            }
            _ => {
                // Windows cannot rename a file that is open.
                drop(file.take());
                if std::mem::take(&mut is_worth_keeping) && path.exists() {
                    let message = format!("the earlier take is kept as {}", portable_path(&set_aside(path)?));
                    report(&Diagnostic::warning(message).into());
                }
                let file = file.insert(File::create(path)?);
                script.iter().try_for_each(|event| write_line(file, event))?;
            }
        }
    }
    Ok(())
}

/// Renames `game.events` to `game-1.events`, or to the next free number.
fn set_aside(path: &Path) -> io::Result<PathBuf> {
    let numbered = |number: u64| {
        let mut name = path.file_stem().unwrap_or_default().to_owned();
        name.push(format!("-{number}"));
        path.with_file_name(name).with_added_extension(path.extension().unwrap_or_default())
    };
    let free = (1..).map(numbered).find(|name| name.symlink_metadata().is_err()).ok_or(ErrorKind::AlreadyExists)?;
    fs::rename(path, &free).map(|()| free)
}
