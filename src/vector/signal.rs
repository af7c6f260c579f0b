//! Follows a recorded signal, such as a sound. The signal sets the times, so the machine does not matter.

use super::{Beam, Refresh, Stroke};
use crate::base::geometry::{Chord, Point};
use crate::base::units::Seconds;
use crate::model::display_list::Shape;
use crate::model::drawn::Signal;
use crate::model::setup::Setup;

/// The beam current is constant. In one refresh period it deposits the energy of an `INTENSITY 1` line that is this
/// many screens long. So a circle that fills the screen is about as bright as a normal line.
const ENERGY_PER_PERIOD: f64 = 3.0;

pub fn follow(Signal { list, durations, .. }: &Signal, setup: &Setup, mut on_blank: impl FnMut(Stroke)) -> Refresh {
    let beams = list.pens().iter().map(|pen| Beam::new(pen, pen.intensity, setup.tube)).collect();
    let mut refresh = Refresh { beams, ..Refresh::default() };
    let energy_per_period = ENERGY_PER_PERIOD * f64::from(setup.screen.longer_side());
    let mut clock = Seconds::ZERO;
    let mut position = None;
    for (item, &duration) in list.items().iter().zip(durations) {
        let (from, to, intensity) = match item.shape {
            Shape::Line(from, to) => (from, to, list.pen_of(item).intensity),
            Shape::Dot(at, _) => (at, at, list.pen_of(item).intensity),
            Shape::Move(to) => (position.unwrap_or(to), to, 0.0),
            _ => (position.unwrap_or(Point::ZERO), position.unwrap_or(Point::ZERO), 0.0),
        };
        let chord = Chord::straight(from, to);
        let energy = intensity * energy_per_period * (duration / setup.period());
        let stroke = Stroke::with_energy(chord, clock, duration, item.pen, energy);
        if energy > 0.0 {
            refresh.lit_length += chord.length();
            refresh.strokes.push(stroke);
        } else {
            refresh.blank_length += chord.length();
            on_blank(stroke);
        }
        clock = stroke.end();
        position = Some(to);
        refresh.ends.push(clock);
    }
    refresh
}
