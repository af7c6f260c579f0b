//! Reads a pipe, a terminal or a named pipe, and passes its pictures to the engine.
//!
//! One thread waits for bytes. A second decodes them, and can therefore notice when they stop coming.

use std::fs::File;
use std::io::{self, Cursor, ErrorKind, IsTerminal, Read};
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender};
use std::thread;
use std::time::{Duration, Instant};

use crate::base::diagnostic::Error;
use crate::base::files::{Opened, unreadable};
use crate::emulator::{Pause, Scene, SceneConfig, SceneQueue, StreamItem, StreamReader};

/// Small, so that little is read ahead of the picture on screen.
const CHUNK_BYTES: usize = 16 << 10;
/// An unfinished picture is shown when the input has paused for this long.
const PAUSE: Duration = Duration::from_millis(20);
/// It is also shown this often while input keeps coming.
const MAX_DELAY: Duration = Duration::from_millis(250);
/// Showing it means reading all of it again. That may take at most one part in this many of the time.
const DUTY_DIVISOR: u32 = 4;
const NAMED_PIPE_POLL_INTERVAL: Duration = Duration::from_millis(20);

pub enum StreamInput {
    Stdin,
    /// A device, or a pipe that has no name of its own.
    Device(PathBuf),
    /// It stays open, so that one sender can follow another.
    NamedPipe(PathBuf),
}

impl StreamInput {
    fn is_terminal(&self) -> bool {
        matches!(self, Self::Stdin) && io::stdin().is_terminal()
    }
}

enum Message {
    Bytes(Vec<u8>),
    /// A sound, which the emulator reads as it plays, or why the input cannot be read.
    Whole(Box<Result<Scene, Error>>),
    SenderLeft,
}

/// The first picture is passed to `load`, which starts the clock. Later pictures and errors go to `queue`.
pub fn start(
    input: StreamInput,
    name: &str,
    config: SceneConfig,
    queue: Arc<SceneQueue>,
    load: impl Fn(Result<Scene, Error>) + Send + 'static,
) {
    let (sender, messages) = mpsc::sync_channel(0);
    let reader = StreamReader::new(name, config.clone(), input.is_terminal());
    let name = name.to_owned();
    thread::spawn(move || {
        read(input, &name, &config, &sender)
            .map_err(|cause| sender.send(Message::Whole(Box::new(Err(unreadable(&name, &cause))))))
    });
    thread::spawn(move || decode(&messages, reader, &queue, &load));
}

fn read(input: StreamInput, name: &str, config: &SceneConfig, sender: &SyncSender<Message>) -> io::Result<()> {
    let mut stream: Box<dyn Read + Send> = match &input {
        StreamInput::Stdin => Box::new(io::stdin()),
        StreamInput::Device(path) | StreamInput::NamedPipe(path) => Box::new(File::open(path)?),
    };
    let mut buffer = [0; CHUNK_BYTES];
    let mut has_sender = false;
    loop {
        let message = match stream.read(&mut buffer) {
            Ok(0) if !matches!(input, StreamInput::NamedPipe(_)) => return Ok(()),
            Ok(0) if has_sender => Message::SenderLeft,
            Ok(0) => {
                thread::sleep(NAMED_PIPE_POLL_INTERVAL);
                continue;
            }
            Ok(count) if !has_sender && config.format_of(name, &buffer[..count]).is_sound() => {
                let pipe = Opened::Pipe(Box::new(Cursor::new(buffer[..count].to_vec()).chain(stream)));
                let _ = sender.send(Message::Whole(Box::new(Scene::open(name, pipe, config))));
                return Ok(());
            }
            Ok(count) => Message::Bytes(buffer[..count].to_vec()),
            Err(cause) if cause.kind() == ErrorKind::Interrupted => continue,
            Err(cause) => return Err(cause),
        };
        has_sender = matches!(message, Message::Bytes(_));
        if sender.send(message).is_err() {
            return Ok(());
        }
    }
}

fn decode(
    messages: &Receiver<Message>,
    mut reader: StreamReader,
    queue: &Arc<SceneQueue>,
    load: &dyn Fn(Result<Scene, Error>),
) {
    let mut has_started = false;
    let mut emit = |item| match item {
        StreamItem::Picture(scene) if has_started => queue.push(*scene),
        StreamItem::Picture(scene) => {
            has_started = true;
            load(Ok(scene.with_queue(queue.clone())));
        }
        StreamItem::File(loaded) => load(*loaded),
        StreamItem::Error(error) => queue.report(error),
    };
    // When the oldest bytes that have not been shown arrived, and how long the last showing took.
    let mut waiting_since = None::<Instant>;
    let mut cost = Duration::ZERO;
    loop {
        let message = match waiting_since {
            Some(since) if since.elapsed() > MAX_DELAY.max(cost * DUTY_DIVISOR) => Err(RecvTimeoutError::Timeout),
            Some(_) => messages.recv_timeout(PAUSE.max(cost * DUTY_DIVISOR)),
            None => messages.recv().map_err(RecvTimeoutError::from),
        };
        let pause = match message {
            Ok(Message::Bytes(bytes)) => {
                waiting_since.get_or_insert_with(Instant::now);
                reader.push(&bytes, &mut emit);
                continue;
            }
            Ok(Message::Whole(loaded)) => {
                load(*loaded);
                break;
            }
            Ok(Message::SenderLeft) => Pause::SenderLeft,
            Err(RecvTimeoutError::Timeout) => Pause::Waiting,
            Err(RecvTimeoutError::Disconnected) => Pause::End,
        };
        let start = Instant::now();
        let mut items = Vec::new();
        reader.pause(pause, &mut |item| items.push(item));
        waiting_since = None;
        cost = start.elapsed();
        items.into_iter().for_each(&mut emit);
        if pause == Pause::End {
            break;
        }
    }
    queue.close();
}
