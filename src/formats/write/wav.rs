//! Writes a WAV file for an oscilloscope in XY mode: x on the left channel, y on the right.

use std::io::{self, Write};

use hound::{SampleFormat, WavSpec};

use crate::base::geometry::Point;
use crate::base::units::Seconds;
use crate::formats::signal::{Profile, Route, Sample, Scanner, SignalWriter};

const BITS: u16 = 16;
/// Where the extensible header, which more than two channels need, lists the speakers.
const CHANNEL_MASK: std::ops::Range<usize> = 40..44;
const FRONT_LEFT_AND_RIGHT: u32 = 0b11;
const FULL_SCALE: f64 = i16::MAX as f64;
/// The file ends with a jump to the centre, because silence follows it.
const RETURN_SAMPLES: u64 = 4;

#[derive(Clone, Copy, Debug)]
pub struct WavOptions {
    /// Samples per second.
    pub rate: u32,
    pub duration: Seconds,
    /// Adds a channel that is low during each jump, and otherwise high.
    pub blanking: bool,
}

impl WavOptions {
    pub const DEFAULT: Self = Self { rate: 48_000, duration: Seconds(10.0), blanking: false };

    fn channels(self) -> u16 {
        2 + u16::from(self.blanking)
    }

    /// The number of samples in each channel.
    pub fn samples(self) -> u64 {
        ((self.duration.0 * f64::from(self.rate)).round() as u64).max(1)
    }
}

pub struct WavWriter<'a> {
    options: WavOptions,
    out: &'a mut dyn Write,
    scanner: Scanner,
    written: u64,
    /// The latest sample of the picture.
    beam: Sample,
}

impl<'a> WavWriter<'a> {
    pub fn start(options: WavOptions, out: &'a mut dyn Write) -> io::Result<Self> {
        out.write_all(&header(options))?;
        let scanner = Scanner::new(Profile::OSCILLOSCOPE, options.rate).starting_at_centre();
        Ok(Self { options, out, scanner, written: 0, beam: Sample::dark(Point::ZERO) })
    }

    /// Adds left and right levels that are no picture.
    pub fn add(&mut self, samples: &[Point]) -> io::Result<()> {
        samples.iter().try_for_each(|levels| self.write(Sample::dark(*levels)))
    }

    fn write(&mut self, Sample { position, colour }: Sample) -> io::Result<()> {
        let levels = [position.x, position.y, if colour.is_some() { 1.0 } else { -1.0 }];
        let bytes = levels.map(|level| ((level * FULL_SCALE).round() as i16).to_le_bytes());
        self.written += 1;
        self.out.write_all(bytes[..self.options.channels().into()].as_flattened())
    }

    /// The samples that are left for the picture.
    fn room(&self) -> u64 {
        self.options.samples().saturating_sub(self.written + RETURN_SAMPLES)
    }
}

impl SignalWriter for WavWriter<'_> {
    fn time(&self) -> Option<Seconds> {
        (self.room() > 0).then(|| Seconds(self.written as f64 / f64::from(self.options.rate)))
    }

    fn draw(&mut self, route: &Route) -> io::Result<Seconds> {
        let scan = self.scanner.scan(route);
        for sample in scan.samples().take(self.room() as usize) {
            self.beam = sample;
            self.write(sample)?;
        }
        Ok(scan.duration())
    }

    fn finish(&mut self) -> io::Result<()> {
        let left = self.options.samples() - self.written;
        (1..=left).try_for_each(|number| self.write(self.beam.eased_to(Point::ZERO, number as f64 / left as f64)))
    }
}

/// hound's writer seeks back to fill in the sizes, which is not possible on a pipe.
fn header(options: WavOptions) -> Vec<u8> {
    let channels = options.channels();
    let spec = WavSpec { channels, sample_rate: options.rate, bits_per_sample: BITS, sample_format: SampleFormat::Int };
    let mut header = spec.into_header_for_infinite_file();
    let length = header.len();
    let data = options.samples() as u32 * u32::from(channels * BITS / 8);
    if options.blanking {
        // Only the first two channels get a speaker. A player would mix a centre channel into x and y.
        header[CHANNEL_MASK].copy_from_slice(&FRONT_LEFT_AND_RIGHT.to_le_bytes());
    }
    header[4..8].copy_from_slice(&(length as u32 - 8 + data).to_le_bytes());
    header[length - 4..].copy_from_slice(&data.to_le_bytes());
    header
}
