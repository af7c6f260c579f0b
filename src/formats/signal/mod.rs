//! Turns the strokes of a refresh into samples that a real beam can follow, on an oscilloscope or in a laser projector.
//!
//! A [`Route`] is the strokes in a short order, split at their corners. A [`Scanner`] gives each part of it a number of
//! samples, by the rules of a [`Profile`]. The result is a [`Scan`]: the samples that draw the picture once.

mod profile;
mod route;
mod scan;

use std::io;

pub use self::profile::Profile;
pub use self::route::Route;
pub use self::scan::{Sample, Scanner};
use crate::base::units::Seconds;

/// Writes a file of samples, one scan after another.
pub trait SignalWriter {
    /// The duration written so far. `None` when the file is long enough.
    fn time(&self) -> Option<Seconds>;

    /// Draws a picture once, and returns the time that this takes.
    fn draw(&mut self, route: &Route) -> io::Result<Seconds>;

    fn finish(&mut self) -> io::Result<()>;

    /// Makes the whole file of one picture.
    fn repeat(&mut self, route: &Route) -> io::Result<()> {
        while self.time().is_some() {
            self.draw(route)?;
        }
        self.finish()
    }
}
