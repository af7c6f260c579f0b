//! The header of a WAV file, and the encodings of its samples.
//!
//! Neither symphonia nor hound, which writes our WAV headers, reads RF64.

use std::io::{self, ErrorKind, Read};

use glam::DVec3;

use super::read_error;
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::limits;
use crate::base::units::Seconds;
use crate::base::wording::mebibytes;

const FORMAT_PCM: u16 = 1;
const FORMAT_FLOAT: u16 = 3;
/// The real format is then the start of a GUID, later in the chunk.
const FORMAT_EXTENSIBLE: u16 = 0xfffe;
/// Floats can exceed full scale. Beyond this, the beam is far off the screen anyway.
const MAX_LEVEL: f64 = 4.0;
const CONVERT_HINT: &str = "convert it to PCM first, for example with `ffmpeg -i in.wav out.wav`";

#[derive(Clone, Copy, Debug)]
enum Encoding {
    Unsigned8,
    Signed,
    Float32,
    Float64,
}

#[derive(Clone, Copy, Debug)]
pub struct Header {
    pub channels: usize,
    /// Frames per second. A frame is one sample of each channel.
    pub rate: f64,
    encoding: Encoding,
    sample_bytes: usize,
    /// The offset of the first frame in the file.
    pub data_start: u64,
    /// `None` if the frames continue to the end of the input.
    pub data_bytes: Option<u64>,
}

impl Header {
    /// Reads up to the first frame. It never seeks, so it works on a pipe.
    pub fn read(input: &mut impl Read) -> Result<Self> {
        let riff: [u8; 12] = read_array(input)?;
        if riff.starts_with(b"RIFX") {
            return Err(
                Diagnostic::error("this WAV file is big-endian (RIFX), which is not supported").hint(CONVERT_HINT)
            );
        }
        let mut offset = riff.len() as u64;
        let mut format = None;
        let mut rf64_bytes = None;
        loop {
            let (name, size): ([u8; 4], _) = (read_array(input)?, u32::from_le_bytes(read_array(input)?));
            offset += 8;
            if &name == b"data" {
                let format = format.ok_or_else(|| damaged("it has no `fmt` chunk before its samples"))?;
                return Ok(Self { data_start: offset, data_bytes: known_length(size).or(rf64_bytes), ..format });
            }
            // Chunks are padded to an even size.
            let padded_size = u64::from(size).next_multiple_of(2);
            offset += padded_size;
            if offset > limits::MAX_INPUT_BYTES as u64 {
                return Err(damaged(&format!("it has no samples in its first {}", mebibytes(limits::MAX_INPUT_BYTES))));
            }
            let mut chunk = input.by_ref().take(padded_size);
            let mut body = Vec::new();
            chunk.by_ref().take(40).read_to_end(&mut body).map_err(read_error)?;
            io::copy(&mut chunk, &mut io::sink()).map_err(read_error)?;
            match &name {
                _ if chunk.limit() > 0 => return Err(cut_off()),
                b"fmt " => format = Some(Self::from_format_chunk(&body)?),
                b"ds64" => rf64_bytes = field(&body, 8).map(u64::from_le_bytes).filter(|bytes| *bytes > 0),
                _ => {}
            }
        }
    }

    fn from_format_chunk(body: &[u8]) -> Result<Self> {
        let too_short = || damaged("its `fmt` chunk is too short");
        let word = |offset| field(body, offset).map(u16::from_le_bytes).ok_or_else(too_short);
        let format = if word(0)? == FORMAT_EXTENSIBLE { word(24)? } else { word(0)? };
        let rate = field(body, 4).map(u32::from_le_bytes).ok_or_else(too_short)?;
        let channels = usize::from(word(2)?);
        let frame_bytes = usize::from(word(12)?);
        let bits = word(14)?;
        if channels == 0 || rate == 0 {
            return Err(damaged("it has no channels, or a sample rate of 0"));
        }
        // A sample with fewer bits than its container fills the high bits, so only the container matters.
        let sample_bytes = frame_bytes / channels;
        let encoding = match (format, sample_bytes) {
            (FORMAT_PCM | FORMAT_FLOAT, _) if frame_bytes % channels != 0 || usize::from(bits) > 8 * sample_bytes => {
                return Err(damaged("its frame size does not match its channels and bits"));
            }
            (FORMAT_PCM, 1) => Encoding::Unsigned8,
            (FORMAT_PCM, 2..=8) => Encoding::Signed,
            (FORMAT_FLOAT, 4) => Encoding::Float32,
            (FORMAT_FLOAT, 8) => Encoding::Float64,
            _ => {
                let message =
                    format!("this WAV file has an encoding that is not supported (format {format}, {bits} bits)");
                return Err(Diagnostic::error(message).hint(CONVERT_HINT));
            }
        };
        Ok(Self { channels, rate: rate.into(), encoding, sample_bytes, data_start: 0, data_bytes: None })
    }

    /// For what a decoder gives.
    #[cfg_attr(not(feature = "codecs"), allow(dead_code))]
    pub fn of_floats(channels: usize, rate: u32) -> Self {
        let sample_bytes = size_of::<f32>();
        Self { channels, rate: rate.into(), encoding: Encoding::Float32, sample_bytes, data_start: 0, data_bytes: None }
    }

    pub fn frame_bytes(&self) -> usize {
        self.channels * self.sample_bytes
    }

    pub fn duration_of(&self, bytes: u64) -> Seconds {
        Seconds((bytes / self.frame_bytes() as u64) as f64 / self.rate)
    }

    /// The first three channels of a frame. A missing channel is at full scale.
    pub fn decode(&self, frame: &[u8]) -> DVec3 {
        let mut samples = frame.chunks_exact(self.sample_bytes).map(|sample| self.level(sample));
        DVec3::from_array(std::array::from_fn(|_| samples.next().unwrap_or(1.0)))
    }

    fn level(&self, sample: &[u8]) -> f64 {
        // The sample in the high bytes of a 64-bit word.
        let bits = sample.iter().fold(0, |bits: u64, byte| bits >> 8 | u64::from(*byte) << 56);
        let level = match self.encoding {
            Encoding::Unsigned8 => f64::from(sample[0]) / 128.0 - 1.0,
            Encoding::Signed => bits.cast_signed() as f64 / -(i64::MIN as f64),
            Encoding::Float32 => f32::from_bits((bits >> 32) as u32).into(),
            Encoding::Float64 => f64::from_bits(bits),
        };
        if level.is_nan() { 0.0 } else { level.clamp(-MAX_LEVEL, MAX_LEVEL) }
    }
}

/// A program that writes to a pipe cannot go back to fill in the length. It writes 0, or a value just below 2 GiB
/// (sox) or 4 GiB (ffmpeg).
fn known_length(size: u32) -> Option<u64> {
    (!matches!(size, 0 | 0x7fff_0000..=0x8000_0000 | 0xffff_0000..)).then_some(size.into())
}

fn field<const N: usize>(body: &[u8], offset: usize) -> Option<[u8; N]> {
    body.get(offset..)?.first_chunk().copied()
}

fn read_array<const N: usize>(input: &mut impl Read) -> Result<[u8; N]> {
    let mut bytes = [0; N];
    match input.read_exact(&mut bytes) {
        Ok(()) => Ok(bytes),
        Err(cause) if cause.kind() == ErrorKind::UnexpectedEof => Err(cut_off()),
        Err(cause) => Err(read_error(cause)),
    }
}

fn cut_off() -> Diagnostic {
    damaged("it ends before its samples start")
}

fn damaged(reason: &str) -> Diagnostic {
    Diagnostic::error(format!("this WAV file is damaged: {reason}"))
}
