//! Writes an ILDA file for a laser projector. Each scan of the picture is a frame.

use std::io::{self, Write};

use strum::{IntoStaticStr, VariantArray};

use crate::base::geometry::Point;
use crate::base::limits;
use crate::base::named::Named;
use crate::base::units::Seconds;
use crate::base::wording::{grouped, mebibytes};
use crate::formats::ilda::{BLANKED, COMPANY, DEFAULT_RATE, HEADER_BYTES, SIGNATURE, standard_colour};
use crate::formats::signal::{Profile, Route, Sample, Scanner, SignalWriter};

/// The most points in a frame, and the most frames in a file. A header has 16 bits for each.
const MAX_COUNT: usize = 65_535;
const LAST_POINT: u8 = 0x80;
/// A beam that stays this close to one place stands still. In units of full scale.
const STILL_RADIUS: f64 = 0.001;

type Record = [u8; 8];

#[derive(Clone, Copy, Debug, PartialEq, Eq, IntoStaticStr, VariantArray)]
pub enum IldaFormat {
    /// Three coordinates, and an index into the standard palette.
    #[strum(serialize = "0")]
    Indexed = 0,
    #[strum(serialize = "5")]
    TrueColour = 5,
}

impl Named for IldaFormat {
    const KIND: &'static str = "ILDA format";
}

#[derive(Clone, Copy, Debug)]
pub struct IldaOptions {
    /// Points per second.
    pub rate: u32,
    /// The picture is drawn at least once.
    pub duration: Seconds,
    pub format: IldaFormat,
}

impl IldaOptions {
    pub const DEFAULT: Self = Self { rate: DEFAULT_RATE, duration: Seconds::ZERO, format: IldaFormat::TrueColour };
}

pub struct IldaWriter<'a> {
    options: IldaOptions,
    out: &'a mut dyn Write,
    scanner: Scanner,
    /// Each header gives the number of frames, so none can be written before the end.
    frames: Vec<Vec<Record>>,
    points: usize,
    /// Where the lit beam last came to, and for how many points it has been there.
    standstill: (Point, usize),
}

impl<'a> IldaWriter<'a> {
    pub fn new(options: IldaOptions, out: &'a mut dyn Write) -> Self {
        let scanner = Scanner::new(Profile::LASER, options.rate);
        Self { options, out, scanner, frames: Vec::new(), points: 0, standstill: (Point::ZERO, 0) }
    }

    /// A picture that is too small for the mirrors would put all its light in one place. So the beam goes off until it
    /// has moved on.
    fn made_safe(&mut self, sample: Sample) -> Sample {
        let (place, count) = &mut self.standstill;
        if place.distance(sample.position) > STILL_RADIUS {
            *place = sample.position;
            *count = 0;
        }
        *count += usize::from(sample.colour.is_some());
        if *count > Profile::LASER_STILL_POINTS { Sample::dark(sample.position) } else { sample }
    }

    fn record(&self, Sample { position, colour }: Sample) -> Record {
        let [x, y] = position.to_array().map(|level| ((level * f64::from(i16::MAX)).round() as i16).to_be_bytes());
        let status = if colour.is_some() { 0 } else { BLANKED };
        let [red, green, blue] = colour.unwrap_or_default();
        match self.options.format {
            IldaFormat::Indexed => [x[0], x[1], y[0], y[1], 0, 0, status, colour.map_or(0, nearest_index)],
            IldaFormat::TrueColour => [x[0], x[1], y[0], y[1], status, blue, green, red],
        }
    }

    fn add_frame(&mut self, mut records: Vec<Record>) -> io::Result<()> {
        let status = if self.options.format == IldaFormat::Indexed { 6 } else { 4 };
        if let Some(last) = records.last_mut() {
            last[status] |= LAST_POINT;
        }
        self.points += records.len();
        self.frames.push(records);
        let bytes = self.points * size_of::<Record>() + (self.frames.len() + 1) * HEADER_BYTES;
        if self.frames.len() > MAX_COUNT || bytes > limits::MAX_INPUT_BYTES {
            return Err(io::Error::other(format!(
                "an ILDA file is limited to {} frames and {}; lower --duration or --rate, or draw less",
                grouped(MAX_COUNT as u64),
                mebibytes(limits::MAX_INPUT_BYTES)
            )));
        }
        Ok(())
    }

    fn header(&self, number: usize, records: usize) -> Vec<u8> {
        let name = format!("{:\0<8.8}", format!("{}pps", self.options.rate));
        let counts = [records, number, self.frames.len(), 0].map(|count| (count as u16).to_be_bytes());
        [SIGNATURE, &[self.options.format as u8], name.as_bytes(), COMPANY, counts.as_flattened()].concat()
    }
}

impl SignalWriter for IldaWriter<'_> {
    fn time(&self) -> Option<Seconds> {
        let rate = f64::from(self.options.rate);
        let wanted = (self.options.duration.0 * rate).round().max(1.0);
        ((self.points as f64) < wanted).then(|| Seconds(self.points as f64 / rate))
    }

    fn draw(&mut self, route: &Route) -> io::Result<Seconds> {
        let scan = self.scanner.scan(route);
        let mut records = Vec::new();
        let mut position = Point::ZERO;
        self.standstill.1 = 0;
        for sample in scan.samples() {
            // A picture that has too many points goes on in the next frame, which starts dark as every frame does.
            if records.len() == MAX_COUNT {
                self.add_frame(std::mem::replace(&mut records, vec![self.record(Sample::dark(position))]))?;
            }
            let sample = self.made_safe(sample);
            records.push(self.record(sample));
            position = sample.position;
        }
        self.add_frame(records).map(|()| scan.duration())
    }

    fn finish(&mut self) -> io::Result<()> {
        for (number, records) in self.frames.iter().enumerate() {
            self.out.write_all(&self.header(number, records.len()))?;
            self.out.write_all(records.as_flattened())?;
        }
        self.out.write_all(&self.header(self.frames.len(), 0))
    }
}

/// The palette has no dim colours, so only the hue and the saturation count.
fn nearest_index(colour: [u8; 3]) -> u8 {
    let strongest = i32::from(colour.into_iter().fold(1, u8::max));
    let wanted = colour.map(|level| i32::from(level) * i32::from(u8::MAX) / strongest);
    let error =
        |other: [u8; 3]| -> i32 { wanted.iter().zip(other).map(|(own, other)| (own - i32::from(other)).pow(2)).sum() };
    (0..).map_while(|index| Some((error(standard_colour(index)?), index))).min().map_or(0, |(_, index)| index)
}
