//! Shows a sound as an XY oscilloscope does.
//!
//! `header` parses a WAV file, and `codecs` decodes the other formats to the same plain samples. `source` reads those
//! that one refresh needs. `interpolate` reconstructs the
//! signal between the samples, and `trace` turns that into a display list whose items have their own times.

#[cfg_attr(not(feature = "codecs"), path = "no_codecs.rs")]
mod codecs;
mod header;
mod interpolate;
mod listen;
mod ogg;
mod source;
#[cfg(test)]
mod tests;
mod trace;
mod trigger;

use std::fmt;
use std::io::{Read, Seek, SeekFrom};
use std::ops::Range;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use glam::DVec3;

use self::header::Header;
use self::source::{Pipe, Source};
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::files::describe_io_error;
use crate::base::units::Seconds;

/// An open sound file. Its samples are read when they are needed, so its length does not affect the memory used.
pub struct Sound {
    header: Header,
    source: Mutex<Source>,
    warning: Option<Diagnostic>,
}

impl Sound {
    /// The number of bytes that [`recognise`](Self::recognise) needs.
    pub const SIGNATURE_BYTES: usize = 12;

    /// A sender may write the first four bytes by themselves.
    pub fn recognise(start: &[u8]) -> bool {
        matches!(start.get(..4), Some(b"RIFF" | b"RIFX" | b"RF64"))
            && start.get(8..12).is_none_or(|kind| kind == b"WAVE")
    }

    pub fn from_file(mut file: impl Read + Seek + Send + 'static) -> Result<Self> {
        let length = file.seek(SeekFrom::End(0)).and_then(|end| file.rewind().map(|()| end)).map_err(read_error)?;
        let header = Header::read(&mut file)?;
        let present = length.saturating_sub(header.data_start);
        let warning = header
            .data_bytes
            .filter(|declared| *declared > present)
            .map(|declared| cut_off(header.duration_of(present), header.duration_of(declared)));
        let length = header.data_bytes.map_or(present, |declared| declared.min(present));
        let source = Source::File { file: Box::new(file), start: header.data_start, length };
        Ok(Self { header, source: Mutex::new(source), warning })
    }

    pub fn from_pipe(mut pipe: impl Read + Send + 'static) -> Result<Self> {
        let header = Header::read(&mut pipe)?;
        let samples = pipe.take(header.data_bytes.unwrap_or(u64::MAX));
        Ok(Self { header, source: Mutex::new(Source::Pipe(Pipe::new(Box::new(samples)))), warning: None })
    }

    /// A FLAC, MP3 or Ogg Vorbis file. To go back in time, it is decoded again from its start. That gives the same
    /// samples each time, which a seek in a lossy format does not.
    pub fn from_compressed_file(mut file: impl Read + Seek + Send + 'static) -> Result<Self> {
        let lacks_last_page = ogg::is_cut_off(&mut file);
        let file = Arc::new(Mutex::new(file));
        let shortfall = codecs::shortfall(&file);
        let open = move || {
            file.lock().unwrap_or_else(PoisonError::into_inner).rewind().map_err(read_error)?;
            codecs::decode(file.clone())
        };
        let (header, samples) = open()?;
        let pipe = Pipe::new(samples).restarted_by(Box::new(move || open().map(|(_, samples)| samples)));
        let duration_of = |frames: u64| Seconds(frames as f64 / header.rate);
        let warning = if lacks_last_page {
            Some(Diagnostic::warning("the sound is cut off: the file lacks the page that ends an Ogg stream"))
        } else {
            shortfall.map(|[present, declared]| cut_off(duration_of(present), duration_of(declared)))
        };
        Ok(Self { header, source: Mutex::new(Source::Pipe(pipe)), warning })
    }

    pub fn from_compressed_pipe(pipe: impl Read + Send + 'static) -> Result<Self> {
        let (header, samples) = codecs::decode(Arc::new(Mutex::new(pipe)))?;
        Ok(Self { header, source: Mutex::new(Source::Pipe(Pipe::new(samples))), warning: None })
    }

    fn source(&self) -> MutexGuard<'_, Source> {
        self.source.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The first three channels of these frames, from −1 to 1. The result is shorter if the sound ends first.
    fn frames(&self, frames: Range<u64>) -> Result<Vec<DVec3>> {
        let frame_bytes = self.header.frame_bytes() as u64;
        let bytes = frames.start.saturating_mul(frame_bytes)..frames.end.saturating_mul(frame_bytes);
        let bytes = self.source().read(bytes)?;
        Ok(bytes.chunks_exact(self.header.frame_bytes()).map(|frame| self.header.decode(frame)).collect())
    }
}

impl fmt::Debug for Sound {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Sound({:?})", self.header)
    }
}

fn cut_off(present: Seconds, declared: Seconds) -> Diagnostic {
    Diagnostic::warning(format!("the sound is cut off: it lasts {present}, and its header says {declared}"))
}

fn read_error(cause: std::io::Error) -> Diagnostic {
    Diagnostic::error(format!("the sound cannot be read: {}", describe_io_error(&cause)))
}
