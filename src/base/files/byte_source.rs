//! Input that can be read again from any position, without being held in memory.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::panic::RefUnwindSafe;
use std::sync::{Mutex, PoisonError};
use std::time::SystemTime;

pub trait ByteSource: Send + Sync + RefUnwindSafe {
    /// Like [`Read::read`], from `offset`. It returns 0 only at the end.
    fn read_at(&self, offset: u64, buffer: &mut [u8]) -> io::Result<usize>;
}

impl ByteSource for Vec<u8> {
    fn read_at(&self, offset: u64, buffer: &mut [u8]) -> io::Result<usize> {
        usize::try_from(offset).ok().and_then(|offset| self.get(offset..)).unwrap_or_default().read(buffer)
    }
}

/// A file that is read bit by bit as it plays. If it changes meanwhile, reading fails, since the bits would not fit.
pub struct StableFile {
    file: File,
    stamp: Stamp,
}

/// What a write changes: a file's length and its time.
pub(super) type Stamp = (u64, Option<SystemTime>);

pub(super) fn stamp_of(metadata: &std::fs::Metadata) -> Stamp {
    (metadata.len(), metadata.modified().ok())
}

impl StableFile {
    pub(super) fn new(file: File) -> io::Result<Self> {
        Ok(Self { stamp: stamp_of(&file.metadata()?), file })
    }
}

impl Read for StableFile {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.file.read(buffer)?;
        if stamp_of(&self.file.metadata()?) != self.stamp {
            return Err(io::Error::other("the file changed while it was being read"));
        }
        Ok(count)
    }
}

impl Seek for StableFile {
    fn seek(&mut self, position: SeekFrom) -> io::Result<u64> {
        self.file.seek(position)
    }
}

impl ByteSource for Mutex<StableFile> {
    fn read_at(&self, offset: u64, buffer: &mut [u8]) -> io::Result<usize> {
        let mut file = self.lock().unwrap_or_else(PoisonError::into_inner);
        file.seek(SeekFrom::Start(offset))?;
        file.read(buffer)
    }
}

/// Copies a pipe to a temporary file as it is read.
pub struct Spool<R>(Mutex<(R, File)>);

impl<R> Spool<R> {
    pub fn new(pipe: R) -> io::Result<Self> {
        Ok(Self(Mutex::new((pipe, tempfile::tempfile()?))))
    }
}

/// Each read must start in what has been read already, or straight after it.
impl<R: Read + Send> ByteSource for Spool<R> {
    fn read_at(&self, offset: u64, buffer: &mut [u8]) -> io::Result<usize> {
        let (pipe, copy) = &mut *self.0.lock().unwrap_or_else(PoisonError::into_inner);
        copy.seek(SeekFrom::Start(offset))?;
        match copy.read(buffer)? {
            0 => pipe.read(buffer).and_then(|count| io::Write::write_all(copy, &buffer[..count]).map(|()| count)),
            count => Ok(count),
        }
    }
}
