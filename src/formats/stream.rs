//! Reads a Tektronix or HP-GL plot piece by piece, as it arrives.

use super::format::Format;
use super::plot::Plot;
use super::{SAMPLE_BYTES, hpgl, tek};
use crate::base::diagnostic::{Result, is_utf16, recognise_binary};
use crate::base::units::Seconds;

/// How an input can be shown before all of it has arrived.
pub enum Delivery {
    Plot(PlotStream),
    /// Lines of text, in an encoding that can be cut at any line end.
    Lines,
    /// It cannot.
    Whole,
}

impl Delivery {
    /// `format` is what `bytes` have been detected to be. `None` if more bytes could still change that.
    pub fn of(format: Format, bytes: &[u8]) -> Option<Self> {
        let start = &bytes[..bytes.len().min(SAMPLE_BYTES)];
        let text = start.strip_prefix("\u{feff}".as_bytes()).unwrap_or(start).trim_ascii_start();
        let is_text = start.iter().all(|byte| *byte >= b' ' || byte.is_ascii_whitespace());
        let is_complete = start.len() == SAMPLE_BYTES;
        match format {
            _ if is_utf16(start) => Some(Self::Whole),
            Format::Hpgl => Some(Self::Plot(PlotStream(Reader::Hpgl(Box::default())))),
            Format::Tek => Some(Self::Plot(PlotStream(Reader::Tektronix(Box::default())))),
            Format::Words => Some(Self::Lines),
            Format::Df if recognise_binary(start).is_some() || text.starts_with(b"<") => Some(Self::Whole),
            Format::Df if is_text && (is_complete || text.contains(&b'\n')) => Some(Self::Lines),
            Format::Df => is_complete.then_some(Self::Whole),
            _ => Some(Self::Whole),
        }
    }
}

pub struct PlotStream(Reader);

enum Reader {
    Tektronix(Box<tek::Stream>),
    Hpgl(Box<hpgl::Stream>),
}

impl PlotStream {
    /// After an error, the stream continues on a new page.
    pub fn feed(&mut self, bytes: &[u8]) -> Result<()> {
        match &mut self.0 {
            Reader::Tektronix(stream) => stream.feed(bytes),
            Reader::Hpgl(stream) => stream.feed(bytes),
        }
    }

    /// The current page, and whether the screen has been cleared since the last call.
    /// `is_end` says that an unfinished instruction will not be continued.
    pub fn snapshot(&mut self, is_end: bool) -> Result<(Plot, bool)> {
        let (plot, is_cleared) = match &mut self.0 {
            Reader::Tektronix(stream) => stream.snapshot()?,
            Reader::Hpgl(stream) => (stream.snapshot(is_end)?, false),
        };
        // The sender sets the pace.
        Ok((Plot { pace: Seconds::ZERO, ..plot }, is_cleared))
    }
}
