//! The one rule for the shutter, in the window, the page, animations and `Player`.

use crate::base::units::Seconds;
use crate::tube::Exposure;

/// The eye joins flashes that come at least this often, in real time.
const FUSION_HZ: f64 = 30.0;
/// Covers the rounding errors in a difference of two times.
const TOLERANCE: f64 = 1.0 + 1e-9;

/// One image of the displays.
#[derive(Clone, Copy, Debug)]
pub struct Frame {
    pub open: Seconds,
    /// When the next frame opens. A single image has none, and leaves the tubes as they were.
    pub next_open: Option<Seconds>,
    /// The exposure time, if the user has chosen one.
    pub shutter: Option<Seconds>,
    /// Emulated seconds per real second.
    pub speed: f64,
}

impl Frame {
    pub fn single(open: Seconds, shutter: Option<Seconds>) -> Self {
        Self { open, next_open: None, shutter, speed: 1.0 }
    }

    /// A frame whose shutter is open for all of its time.
    pub fn between(open: Seconds, close: Seconds) -> Self {
        Self { open, next_open: Some(close), shutter: Some(close - open), speed: 1.0 }
    }

    /// The exposure of a tube with this refresh period.
    ///
    /// A whole period holds each stroke exactly once, so frames are equally bright whatever their rate. They may then
    /// overlap. If the refreshes come too slowly for the eye to join them, a frame shows only its own time.
    pub fn exposure(self, period: Seconds) -> Exposure {
        let interval = self.next_open.map_or(Seconds::FOREVER, |next| next - self.open);
        let looks_steady = period.0 * FUSION_HZ <= self.speed * TOLERANCE;
        let shutter = self.shutter.unwrap_or(if looks_steady { period } else { period.min(interval) });
        let close = self.open + shutter;
        let (close, advances) = match self.next_open {
            Some(next) if shutter <= interval * TOLERANCE => (close.min(next), true),
            _ => (close, false),
        };
        Exposure { from: self.open, open: self.open, close, period, advances }
    }
}
