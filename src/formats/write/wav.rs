//! Sound for an oscilloscope in XY mode: x on the left channel, y on the right.
//!
//! The beam runs along the lit strokes at one speed and jumps between them, so every sample lies
//! on the picture.

use std::io::{self, Write};

use hound::{Sample, SampleFormat, WavSpec};

use super::Drawing;
use crate::geometry::{Point, Rect};
use crate::units::Seconds;
use crate::vector::Stroke;

const BITS: u16 = 16;
const FULL_SCALE: f64 = i16::MAX as f64;
/// The beam moves no more than this many hairlines from one sample to the next.
const LONGEST_STEP: f64 = 8.0;
/// A pass takes this fraction of a sample over a whole number, so that each falls between the last ones.
const DRIFT: f64 = 0.382;

#[derive(Clone, Copy, Debug)]
pub struct Sound {
    /// Samples a second.
    pub rate: u32,
    pub duration: Seconds,
    /// Adds a channel that is low for the sample after each jump, and otherwise high.
    pub blanking: bool,
}

impl Sound {
    /// In each channel. Even three of them fit the 32-bit sizes of the header.
    pub const MOST_SAMPLES: u64 = 100_000_000;

    pub fn samples(self) -> u64 {
        ((self.duration.0 * f64::from(self.rate)).round() as u64).max(1)
    }

    /// How many times a second the picture is drawn: the refresh rate, or less if it has more detail
    /// than the samples can carry.
    pub fn passes_a_second(self, drawing: &Drawing<'_>) -> f64 {
        f64::from(self.rate) / self.samples_a_pass(drawing)
    }

    fn samples_a_pass(self, drawing: &Drawing<'_>) -> f64 {
        let needed = whole_length(drawing) / (LONGEST_STEP * drawing.hairline());
        let wanted = needed.max(f64::from(self.rate) / drawing.setup.refresh_hz).ceil() + DRIFT;
        wanted.min(self.samples() as f64)
    }
}

pub fn write(drawing: &Drawing<'_>, sound: Sound, out: &mut impl Write) -> io::Result<()> {
    let channels = 2 + u16::from(sound.blanking);
    out.write_all(&header(sound, channels))?;
    let screen = Rect::of_grid(drawing.setup.screen);
    let gain = 2.0 * FULL_SCALE / screen.size().max_element();
    let mut beam = Beam::new(drawing, whole_length(drawing) / sound.samples_a_pass(drawing));
    for _ in 0..sound.samples() {
        let (position, is_lit) = beam.step().unwrap_or((screen.centre(), false));
        let deflection = ((position - screen.centre()) * gain).round();
        let levels = [deflection.x, deflection.y, if is_lit { FULL_SCALE } else { -FULL_SCALE }];
        for level in &levels[..channels.into()] {
            (*level as i16).write(out, BITS).map_err(|error| match error {
                hound::Error::IoError(error) => error,
                other => io::Error::other(other),
            })?;
        }
    }
    Ok(())
}

/// hound's own writer seeks back to fill in the sizes, and a pipe cannot.
fn header(sound: Sound, channels: u16) -> Vec<u8> {
    let spec = WavSpec { channels, sample_rate: sound.rate, bits_per_sample: BITS, sample_format: SampleFormat::Int };
    let mut header = spec.into_header_for_infinite_file();
    let (length, data) = (header.len(), sound.samples() as u32 * u32::from(channels * BITS / 8));
    header[4..8].copy_from_slice(&(length as u32 - 8 + data).to_le_bytes());
    header[length - 4..].copy_from_slice(&data.to_le_bytes());
    header
}

/// The strokes that are still on the tube when the refresh ends.
fn shown<'a>(drawing: &Drawing<'a>) -> &'a [Stroke] {
    let wiped = drawing.refresh.erasures.last().copied().unwrap_or_default();
    drawing.refresh.strokes_during(wiped..Seconds::FOREVER)
}

/// A dot is held for as long as a line of the same energy would take.
fn length(stroke: &Stroke) -> f64 {
    if stroke.is_dot() { stroke.strength.into() } else { stroke.chord.length() }
}

fn whole_length(drawing: &Drawing<'_>) -> f64 {
    shown(drawing).iter().map(length).sum()
}

struct Beam<'a> {
    strokes: &'a [Stroke],
    /// From one sample to the next.
    stride: f64,
    index: usize,
    /// How far it is along that stroke.
    distance: f64,
    /// A gap shorter than this is no jump.
    slack: f64,
}

impl<'a> Beam<'a> {
    fn new(drawing: &Drawing<'a>, stride: f64) -> Self {
        Self { strokes: shown(drawing), stride, index: 0, distance: 0.0, slack: drawing.hairline() / 100.0 }
    }

    /// The next sample's place, and whether the beam came there without a jump. `None` with no picture.
    fn step(&mut self) -> Option<(Point, bool)> {
        let (mut stroke, mut is_lit) = (self.strokes.get(self.index).filter(|_| self.stride > 0.0)?, true);
        while self.distance > length(stroke) {
            self.distance -= length(stroke);
            self.index = (self.index + 1) % self.strokes.len();
            is_lit &= stroke.chord.to.distance(self.strokes[self.index].chord.from) < self.slack;
            stroke = &self.strokes[self.index];
        }
        let position = stroke.chord.at((self.distance / length(stroke)).min(1.0));
        self.distance += self.stride;
        Some((position, is_lit))
    }
}
