//! Decodes FLAC, MP3 and Ogg Vorbis with symphonia, as the samples are read.

use std::collections::VecDeque;
use std::io::{self, ErrorKind, Read, Seek, SeekFrom};
use std::sync::{Arc, Mutex, PoisonError};

use symphonia::core::codecs::audio::AudioDecoder;
use symphonia::core::errors::Error;
use symphonia::core::formats::probe::Hint;
use symphonia::core::formats::well_known::{FORMAT_ID_FLAC, FORMAT_ID_MP3};
use symphonia::core::formats::{FormatReader, TrackType};
use symphonia::core::io::{MediaSourceStream, ReadOnlySource};

use super::header::Header;
use super::source::Samples;
use crate::base::diagnostic::{Diagnostic, Result};

/// No packet of these formats is longer, unless it is damaged.
const MAX_PACKET_FRAMES: u64 = 1 << 16;
/// Encoders disagree on which packets the header of an MP3 file counts, so it may say two too many.
const MP3_TOLERANCE_FRAMES: u64 = 2 * 1152;
/// The end of a FLAC file, in which its last packet is looked for first.
const TAIL_BYTES: u64 = 1 << 20;

fn open(input: Arc<Mutex<dyn Read + Send>>) -> Result<Box<dyn FormatReader>> {
    let stream = MediaSourceStream::new(Box::new(ReadOnlySource::new(Shared(input))), Default::default());
    let format = symphonia::default::get_probe().probe(&Hint::new(), stream, Default::default(), Default::default());
    format.map_err(unreadable)
}

pub fn decode(input: Arc<Mutex<dyn Read + Send>>) -> Result<(Header, Samples)> {
    let format = open(input)?;
    let track = format.default_track(TrackType::Audio).ok_or_else(unsupported)?;
    let parameters = track.codec_params.as_ref().and_then(|codec| codec.audio()).ok_or_else(unsupported)?;
    let decoder = symphonia::default::get_codecs().make_audio_decoder(parameters, &Default::default());
    let decoder = decoder.map_err(unreadable)?;
    let channels = parameters.channels.as_ref().map(|channels| channels.count());
    let (Some(channels @ 1..), Some(rate @ 1..)) = (channels, parameters.sample_rate) else {
        return Err(unsupported());
    };
    let samples = Decoded { track: track.id, format, decoder, channels, bytes: VecDeque::new() };
    Ok((Header::of_floats(channels, rate), Box::new(samples)))
}

/// The frames that a file holds and the frames that its header states, if it holds fewer. This decodes nothing, and
/// leaves the file at any position.
pub fn shortfall<F: Read + Seek + Send + 'static>(file: &Arc<Mutex<F>>) -> Option<[u64; 2]> {
    // The tail can prove that a file is whole. If it does not, the last packet may be anywhere.
    shortfall_in_last(TAIL_BYTES, file)?;
    shortfall_in_last(u64::MAX, file)
}

fn shortfall_in_last<F: Read + Seek + Send + 'static>(bytes: u64, file: &Arc<Mutex<F>>) -> Option<[u64; 2]> {
    file.lock().unwrap_or_else(PoisonError::into_inner).rewind().ok()?;
    let mut format = open(file.clone()).ok()?;
    let declared = format.default_track(TrackType::Audio)?.num_frames?;
    let container = format.format_info().format;
    let tolerance = if container == FORMAT_ID_FLAC {
        // Each packet states its own time, and the reader finds the next one after a gap.
        let mut file = file.lock().unwrap_or_else(PoisonError::into_inner);
        let here = file.stream_position().ok()?;
        let end = file.seek(SeekFrom::End(0)).ok()?;
        file.seek(SeekFrom::Start(here.max(end.saturating_sub(bytes)))).ok()?;
        0
    } else if container == FORMAT_ID_MP3 {
        MP3_TOLERANCE_FRAMES
    } else {
        return None;
    };
    let mut present: u64 = 0;
    while let Ok(Some(packet)) = format.next_packet() {
        present = present.max(packet.dur.get().saturating_add_signed(packet.pts.get()));
    }
    (present.saturating_add(tolerance) < declared).then_some([present, declared])
}

struct Shared(Arc<Mutex<dyn Read + Send>>);

impl Read for Shared {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).read(buffer)
    }
}

struct Decoded {
    format: Box<dyn FormatReader>,
    decoder: Box<dyn AudioDecoder>,
    track: u32,
    channels: usize,
    /// What is left of the latest packet.
    bytes: VecDeque<u8>,
}

impl Read for Decoded {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.bytes.is_empty() {
            let packet = match self.format.next_packet() {
                Ok(Some(packet)) if packet.track_id == self.track => packet,
                Ok(Some(_)) => continue,
                Err(Error::IoError(cause)) if cause.kind() != ErrorKind::UnexpectedEof => return Err(cause),
                // A file that is cut off, or that goes on with another stream, ends here.
                Ok(None) | Err(_) => break,
            };
            let mut samples: Vec<f32> = Vec::new();
            match self.decoder.decode(&packet) {
                Ok(audio) if audio.num_planes() == self.channels => audio.copy_to_vec_interleaved(&mut samples),
                // Silence in place of a damaged packet keeps the rest at its time.
                _ => samples.resize(packet.dur.get().min(MAX_PACKET_FRAMES) as usize * self.channels, 0.0),
            }
            self.bytes.extend(samples.iter().flat_map(|sample| sample.to_le_bytes()));
        }
        self.bytes.read(buffer)
    }
}

fn unreadable(cause: Error) -> Diagnostic {
    match cause {
        Error::Unsupported(_) => unsupported(),
        _ => Diagnostic::error(format!("this sound file is damaged or cut off: {cause}")),
    }
}

fn unsupported() -> Diagnostic {
    Diagnostic::error("this file has no sound in FLAC, MP3 or Vorbis")
        .hint("convert it first, for example with `ffmpeg -i in.ogg out.flac`")
}
