//! Lists the commands of one refresh, in the order in which the DPU runs them.

use std::fmt;

use crate::base::diagnostic::Span;
use crate::base::units::Seconds;
use crate::base::wording::{counted, three_figures};
use crate::emulator::{Picture, Scene};
use crate::model::display_list::Shape;
use crate::model::setup::Tube;

pub struct Listing<'a> {
    pub scene: &'a Scene,
    pub picture: &'a Picture,
}

pub struct Entry<'a> {
    pub shape: &'a Shape,
    /// From the start of the refresh.
    pub start: Seconds,
    pub duration: Seconds,
    pub span: Span,
}

impl Listing<'_> {
    pub fn entries(&self) -> impl Iterator<Item = Entry<'_>> {
        self.picture.list.items().iter().enumerate().map(|(index, item)| {
            let time = self.picture.refresh.time_of(index);
            Entry { shape: &item.shape, start: time.start, duration: time.end - time.start, span: item.span }
        })
    }
}

impl fmt::Display for Listing<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Scene { source, setup, .. } = self.scene.of(self.picture);
        let refresh = &self.picture.refresh;
        let place = if source.counts_bytes() { "byte" } else { "line" };
        writeln!(out, "{:>12} {:>12} {place:>7}  command", "start µs", "duration µs")?;
        for Entry { shape, start, duration, span } in self.entries() {
            let place = source.line_number(span).unwrap_or(span.start as usize);
            writeln!(out, "{:12.3} {:12.3} {place:7}  {}", start.0 * 1e6, duration.0 * 1e6, shape.summary())?;
        }
        let commands = counted(refresh.ends.len() as u64, "command");
        let rate = three_figures(refresh.rate(setup));
        match setup.tube {
            Tube::Storage => writeln!(out, "{commands}, written in {}", refresh.draw_time()),
            _ => writeln!(out, "{commands}, drawn in {}, refreshed at {rate} Hz", refresh.draw_time()),
        }
    }
}
