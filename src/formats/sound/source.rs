//! Random access to the bytes of a sound's samples, with bounded memory.

use std::collections::VecDeque;
use std::io::{self, ErrorKind, Read, Seek, SeekFrom};
use std::ops::Range;

use super::read_error;
use crate::base::diagnostic::{Diagnostic, Result};

/// The start of a pipe is kept, because every run of the emulator begins with the first refresh.
const HEAD_BYTES: usize = 1 << 20;
/// The latest part is kept too, because exposures can overlap. This is about 20 s of CD sound.
const RECENT_BYTES: usize = 4 << 20;
const CHUNK_BYTES: usize = 64 << 10;

pub trait Seekable: Read + Seek + Send {}

impl<T: Read + Seek + Send> Seekable for T {}

pub type Samples = Box<dyn Read + Send>;
type Restart = Box<dyn Fn() -> Result<Samples> + Send>;

pub enum Source {
    /// The samples are the `length` bytes from `start`.
    File {
        file: Box<dyn Seekable>,
        start: u64,
        length: u64,
    },
    Pipe(Pipe),
}

impl Source {
    /// The result is shorter than `bytes` if the sound ends first.
    pub fn read(&mut self, bytes: Range<u64>) -> Result<Vec<u8>> {
        match self {
            Self::File { file, start, length } => {
                let from = bytes.start.min(*length);
                let to = bytes.end.min(*length);
                let mut result = Vec::new();
                file.seek(SeekFrom::Start(*start + from)).map_err(read_error)?;
                file.take(to - from).read_to_end(&mut result).map_err(read_error)?;
                Ok(result)
            }
            Self::Pipe(pipe) => pipe.read(bytes),
        }
    }

    pub fn length(&self) -> Option<u64> {
        match self {
            Self::File { length, .. } => Some(*length),
            Self::Pipe(pipe) => pipe.input.is_none().then_some(pipe.received),
        }
    }
}

/// Samples that can be read only in order.
pub struct Pipe {
    /// `None` after its end.
    input: Option<Samples>,
    /// Gives the same samples again, from their start.
    restart: Option<Restart>,
    received: u64,
    head: Vec<u8>,
    /// The last bytes received.
    recent: VecDeque<u8>,
}

impl Pipe {
    pub fn new(input: Samples) -> Self {
        Self { input: Some(input), restart: None, received: 0, head: Vec::new(), recent: VecDeque::new() }
    }

    pub fn restarted_by(self, restart: Restart) -> Self {
        Self { restart: Some(restart), ..self }
    }

    /// Waits until the bytes have arrived, or the pipe is closed.
    fn read(&mut self, bytes: Range<u64>) -> Result<Vec<u8>> {
        self.receive_until(bytes.end, RECENT_BYTES.max(2 * (bytes.end - bytes.start) as usize + CHUNK_BYTES))?;
        let (from, to) = (bytes.start.min(self.received), bytes.end.min(self.received));
        let recent_start = self.received - self.recent.len() as u64;
        if to <= self.head.len() as u64 {
            Ok(self.head[from as usize..to as usize].to_vec())
        } else if from >= recent_start {
            Ok(self.recent.range((from - recent_start) as usize..(to - recent_start) as usize).copied().collect())
        } else if let Some(restart) = &self.restart {
            *self = Self { input: Some(restart()?), restart: self.restart.take(), ..Self::new(Box::new(io::empty())) };
            self.read(bytes)
        } else {
            Err(Diagnostic::error("a sound from a pipe cannot be played again from an earlier time")
                .hint("save the sound as a file, and open that"))
        }
    }

    fn receive_until(&mut self, end: u64, kept_bytes: usize) -> Result<()> {
        let mut buffer = vec![0; CHUNK_BYTES];
        while self.received < end
            && let Some(input) = &mut self.input
        {
            match input.read(&mut buffer) {
                Ok(0) => self.input = None,
                Ok(count) => {
                    self.head.extend(&buffer[..count.min(HEAD_BYTES - self.head.len())]);
                    self.recent.drain(..(self.recent.len() + count).saturating_sub(kept_bytes));
                    self.recent.extend(&buffer[..count]);
                    self.received += count as u64;
                }
                Err(cause) if cause.kind() == ErrorKind::Interrupted => {}
                Err(cause) => return Err(read_error(cause)),
            }
        }
        Ok(())
    }
}
