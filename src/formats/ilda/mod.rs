//! Shows an ILDA file as a laser projector does: frame after frame at a fixed point rate, in a loop.
//!
//! Each refresh draws one whole frame. A frame with many points overruns the refresh period, and flickers as it would
//! on a wall.

mod palette;

use std::ops::Range;

pub use self::palette::standard_colour;
use super::recording::{JUST_UNDER_ONE, Recording, Trace, to_screen};
use crate::base::diagnostic::{Diagnostic, Result, Span};
use crate::base::geometry::Point;
use crate::base::limits;
use crate::base::units::Seconds;
use crate::model::display_list::{Colour, DisplayList, Pen, Shape};
use crate::model::drawn::Signal;
use crate::model::setup::{Setup, SetupOverrides, Tube};

pub const SIGNATURE: &[u8] = b"ILDA\0\0\0";
pub const HEADER_BYTES: usize = 32;
/// The format has no field for a point rate. In a section of this company, the name is the rate, such as `30000pps`.
pub const COMPANY: &[u8; 8] = b"randscan";
/// Points per second.
pub const DEFAULT_RATE: u32 = 30_000;
/// The bit of a point's status that turns the beam off.
pub const BLANKED: u8 = 0x40;
const PALETTE_FORMAT: u8 = 2;

#[derive(Debug)]
pub struct Show {
    bytes: Vec<u8>,
    /// There is at least one.
    frames: Vec<Frame>,
    /// Points per second.
    rate: f64,
    warning: Option<Diagnostic>,
}

#[derive(Debug)]
struct Frame {
    layout: Layout,
    records: Range<usize>,
    /// The records of the latest palette before it.
    palette: Option<Range<usize>>,
    /// The number of points in this frame and all before it.
    end: usize,
}

/// A point's record starts with x and y. Its colour follows its status.
#[derive(Clone, Copy, Debug)]
struct Layout {
    bytes: usize,
    status: usize,
}

impl Layout {
    fn of(format: u8) -> Option<Self> {
        match format {
            0 => Some(Self { bytes: 8, status: 6 }),
            1 => Some(Self { bytes: 6, status: 4 }),
            PALETTE_FORMAT => Some(Self { bytes: 3, status: 0 }),
            4 => Some(Self { bytes: 10, status: 6 }),
            5 => Some(Self { bytes: 8, status: 4 }),
            _ => None,
        }
    }
}

impl Show {
    pub fn recognise(start: &[u8]) -> bool {
        start.starts_with(SIGNATURE)
    }

    /// `chosen_rate` replaces the rate that the file states, or the default.
    pub fn read(bytes: &[u8], chosen_rate: Option<f64>) -> Result<Self> {
        let mut frames = Vec::new();
        let fault = read_sections(bytes, &mut frames).err();
        if frames.is_empty() {
            return Err(Diagnostic::error(format!("this ILDA file {}", fault.as_deref().unwrap_or("has no frames"))));
        }
        let warning =
            fault.map(|fault| Diagnostic::warning(format!("this ILDA file {fault}; what comes before is shown")));
        let rate = chosen_rate.or_else(|| stated_rate(bytes)).unwrap_or(DEFAULT_RATE.into());
        Ok(Self { rate, bytes: bytes.to_vec(), frames, warning })
    }

    fn frame_at(&self, time: Seconds) -> &Frame {
        // Half a point keeps rounding from choosing the frame before.
        let point = (time.0 * self.rate + 0.5) as u64 % self.frames[self.frames.len() - 1].end as u64;
        &self.frames[self.frames.partition_point(|frame| frame.end as u64 <= point)]
    }

    /// `None` if the beam is off on the way to this point.
    fn colour(&self, frame: &Frame, record: &[u8]) -> Option<[u8; 3]> {
        let colour = match (&record[frame.layout.status + 1..], &frame.palette) {
            (&[blue, green, red], _) => Some([red, green, blue]),
            (index, Some(own)) => self.bytes[own.clone()].as_chunks().0.get(usize::from(index[0])).copied(),
            (index, None) => standard_colour(index[0]),
        };
        // Many files were made for a palette of 256 colours that they do not include.
        let colour = colour.unwrap_or([u8::MAX; 3]);
        (record[frame.layout.status] & BLANKED == 0 && colour != [0; 3]).then_some(colour)
    }
}

impl Recording for Show {
    fn trace(&self, time: Seconds, setup: &Setup) -> Result<Option<Trace>> {
        let frame = self.frame_at(time);
        let records = self.bytes[frame.records.clone()].chunks_exact(frame.layout.bytes);
        let points = records.len();
        let mut list = DisplayList::with_capacity(points);
        let mut position = None;
        for (record, offset) in records.zip(frame.records.clone().step_by(frame.layout.bytes)) {
            let level = |at: usize| f64::from(i16::from_be_bytes([record[at], record[at + 1]])) / -f64::from(i16::MIN);
            let to = to_screen(Point::new(level(0), level(2)), setup);
            let from = position.replace(to).unwrap_or(to);
            let colour = self.colour(frame, record).map(Colour::from_bytes);
            let shape = match colour {
                None => Shape::Move(to),
                Some(_) if from == to => Shape::Dot(to, None),
                Some(_) => Shape::Line(from, to),
            };
            let span = Span { start: offset as u32, end: (offset + record.len()) as u32 };
            list.push(shape, &Pen { colour, ..Pen::default() }, span)?;
        }
        // A projector repeats a short frame. Drawing it once, for the whole period, gives the same light.
        let point_time = Seconds(self.rate.recip()).max(setup.period() * (points as f64).recip()) * JUST_UNDER_ONE;
        let signal = Signal { list: list.into(), durations: vec![point_time; points], lead_in: None };
        Ok(Some(Trace { signal, points }))
    }

    fn is_still(&self) -> bool {
        self.frames.len() == 1
    }

    fn overrides(&self) -> SetupOverrides {
        SetupOverrides { tube: Some(Tube::Color), ..SetupOverrides::default() }
    }

    fn warning(&self) -> Option<Diagnostic> {
        self.warning.clone()
    }
}

/// Adds the frames up to the end of the file, or up to a fault. The error says what is wrong with the file.
fn read_sections(bytes: &[u8], frames: &mut Vec<Frame>) -> Result<(), String> {
    let cut_off = || "is cut off".to_owned();
    let mut offset = 0;
    let mut palette = None;
    let mut declared_frames = 0;
    // Some programs leave out the empty section at the end.
    while offset < bytes.len() || frames.len() < declared_frames {
        let header = bytes.get(offset..offset + HEADER_BYTES).ok_or_else(cut_off)?;
        if !Show::recognise(header) {
            return Err(format!("is damaged at byte {offset}"));
        }
        let format = header[7];
        let number = |at: usize| usize::from(u16::from_be_bytes([header[at], header[at + 1]]));
        if number(24) == 0 {
            break;
        }
        let layout = Layout::of(format).ok_or_else(|| format!("has a section in the unknown format {format}"))?;
        let start = offset + HEADER_BYTES;
        let count = number(24).min((bytes.len() - start) / layout.bytes);
        offset = start + count * layout.bytes;
        if format == PALETTE_FORMAT {
            palette = Some(start..offset);
        } else if count > 0 {
            let end = frames.last().map_or(0, |frame| frame.end) + count;
            frames.push(Frame { layout, records: start..offset, palette: palette.clone(), end });
            declared_frames = number(28);
        }
        if count < number(24) {
            return Err(cut_off());
        }
    }
    Ok(())
}

fn stated_rate(header: &[u8]) -> Option<f64> {
    let name = header.get(8..24)?.strip_suffix(COMPANY)?;
    let rate: u32 = str::from_utf8(name).ok()?.trim_end_matches(['p', 's', '\0']).parse().ok()?;
    limits::SAMPLE_RATE.contains(&rate.into()).then_some(rate.into())
}
