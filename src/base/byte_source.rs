//! Input that can be read again from any position, without being held in memory.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::panic::RefUnwindSafe;
use std::sync::{Mutex, PoisonError};

pub trait ByteSource: Send + Sync + RefUnwindSafe {
    /// Like [`Read::read`], from `offset`. It returns 0 only at the end.
    fn read_at(&self, offset: u64, buffer: &mut [u8]) -> io::Result<usize>;
}

impl ByteSource for Vec<u8> {
    fn read_at(&self, offset: u64, buffer: &mut [u8]) -> io::Result<usize> {
        usize::try_from(offset).ok().and_then(|offset| self.get(offset..)).unwrap_or_default().read(buffer)
    }
}

impl ByteSource for Mutex<File> {
    fn read_at(&self, offset: u64, buffer: &mut [u8]) -> io::Result<usize> {
        let mut file = self.lock().unwrap_or_else(PoisonError::into_inner);
        file.seek(SeekFrom::Start(offset))?;
        file.read(buffer)
    }
}

/// Copies a pipe to a temporary file as it is read.
#[cfg(feature = "cli")]
pub struct Spool<R>(Mutex<(R, File)>);

#[cfg(feature = "cli")]
impl<R> Spool<R> {
    pub fn new(pipe: R) -> io::Result<Self> {
        Ok(Self(Mutex::new((pipe, tempfile::tempfile()?))))
    }
}

/// Each read must start in what has been read already, or straight after it.
#[cfg(feature = "cli")]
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
