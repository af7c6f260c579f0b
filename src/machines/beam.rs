//! What a processor drives.

use crate::base::geometry::Point;
use crate::base::units::Seconds;
use crate::model::display_list::{Colour, Pen, Shape};

/// One straight movement of the beam that the machine has timed, in the machine's own units.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sweep {
    pub from: Point,
    /// The same as `from` for a dot.
    pub to: Point,
    pub duration: Seconds,
    /// As for `INTENSITY`. At 0 the beam is off.
    pub intensity: f32,
    /// `None` is the tube's own colour.
    pub colour: Option<Colour>,
    /// How much brighter than usual the beam's speed makes it. 1 is a usual line, or a usual `POINT`.
    pub exposure: f32,
}

impl Sweep {
    #[inline]
    pub fn blank(from: Point, to: Point, duration: Seconds) -> Self {
        Self { from, to, duration, intensity: 0.0, colour: None, exposure: 0.0 }
    }
}

/// Each call follows the one before it in time.
pub trait Beam {
    /// Lets time pass with the beam off and at rest, as it is while words are fetched.
    fn wait(&mut self, time: Seconds);

    fn sweep(&mut self, sweep: Sweep);

    /// Sets the attributes for `draw`.
    fn select_pen(&mut self, pen: &Pen);

    /// Clips, dashes and times a shape as `MACHINE standard` does. It is in screen units.
    fn draw(&mut self, shape: Shape);

    /// When this refresh started. A processor that asks, as for blinking, is run again in every refresh.
    fn refresh_start(&mut self) -> Seconds;

    /// Where the light pen is, in the machine's own units. A processor that asks is run again when it moves.
    fn light_pen(&mut self) -> Option<Point>;
}
