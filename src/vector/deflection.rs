//! The inertia of the beam: x and y each pass through a second-order low-pass filter.
//!
//! With an input u, the position p obeys `p″ + 2ζω p′ + ω² p = ω² u`. The DPU's input is piecewise linear. On a piece
//! with velocity v, the solution is `u − (2ζ / ω) v` plus a transient that has a closed form. So the beam's state is
//! exact at every step, and the size of the steps only decides how closely the strokes follow its path.
//!
//! The beam is switched on and off with no delay, and its current is constant. So it is still lit while it finishes
//! a blank move, and it is brighter where it is slower.

use std::f64::consts::TAU;

use super::{CURVE_TOLERANCE, Refresh, Stroke};
use crate::base::diagnostic::{Diagnostic, Result};
use crate::base::geometry::{Chord, Point, Vector};
use crate::base::limits;
use crate::base::units::Seconds;
use crate::base::wording::millions;
use crate::model::display_list::DisplayList;
use crate::model::drawn::Signal;
use crate::model::setup::Setup;

#[derive(Clone, Copy)]
pub struct LowPass {
    /// The natural frequency ω, in radians per second.
    omega: f64,
    damping: f64,
}

/// A position and a velocity, or the difference of two such pairs.
#[derive(Clone, Copy, Default)]
struct State {
    position: Point,
    velocity: Vector,
}

/// The filter's input while it moves at a constant velocity.
#[derive(Clone, Copy)]
struct Ramp {
    start: Seconds,
    from: Point,
    velocity: Vector,
}

impl Ramp {
    fn along(stroke: &Stroke) -> Self {
        let velocity = (stroke.chord.to - stroke.chord.from) / stroke.duration.0;
        // A stroke that takes no time is a step.
        let (from, velocity) =
            if velocity.is_finite() { (stroke.chord.from, velocity) } else { (stroke.chord.to, Vector::ZERO) };
        Self { start: stroke.start, from, velocity }
    }

    fn at_rest(at: Point) -> Self {
        Self { start: Seconds::ZERO, from: at, velocity: Vector::ZERO }
    }
}

impl LowPass {
    pub fn new(hz: f64, damping: f64) -> Self {
        Self { omega: TAU * hz, damping }
    }

    /// The state once the transient has died away. The beam then follows the ramp with a constant delay.
    fn steady_state(self, ramp: Ramp, time: Seconds) -> State {
        let delay = 2.0 * self.damping / self.omega;
        State { position: ramp.from + ramp.velocity * ((time - ramp.start).0 - delay), velocity: ramp.velocity }
    }

    /// What a transient has become after `time`.
    fn decay(self, State { position, velocity }: State, Seconds(time): Seconds) -> State {
        let Self { omega, damping } = self;
        let rate = damping * omega;
        let spread = omega * (damping * damping - 1.0).abs().sqrt();
        // The envelope times cos(spread·t), and times sin(spread·t) / spread, or the hyperbolic forms of those.
        let (even, odd) = if damping < 1.0 {
            let envelope = libm::exp(-rate * time);
            let (sin, cos) = libm::sincos(spread * time);
            (envelope * cos, envelope * sin / spread)
        } else {
            let slow = libm::exp(-omega * omega / (rate + spread) * time);
            let gap = libm::expm1(-2.0 * spread * time);
            (slow * (1.0 + gap / 2.0), slow * if spread > 0.0 { -gap / (2.0 * spread) } else { time })
        };
        State {
            position: position * even + (velocity + position * rate) * odd,
            velocity: velocity * even - (velocity * rate + position * (omega * omega)) * odd,
        }
    }

    /// A time for which the beam stays within `tolerance` of a straight movement at constant speed.
    ///
    /// Over a time t, the distance from that movement is at most `max|p″| t² / 8`.
    fn max_step(self, transient: State, tolerance: f64) -> Seconds {
        if 2.0 * self.amplitude(transient) <= tolerance {
            return Seconds::FOREVER;
        }
        Seconds((8.0 * tolerance / self.amplitude(self.derivative(self.derivative(transient)))).sqrt())
    }

    /// A bound on the size of a transient from now on. It holds because damping only removes energy.
    fn amplitude(self, State { position, velocity }: State) -> f64 {
        (position.length_squared() + (velocity / self.omega).length_squared()).sqrt()
    }

    /// The derivative of a transient is a transient too.
    fn derivative(self, State { position, velocity }: State) -> State {
        State { position: velocity, velocity: -(velocity * (2.0 * self.damping) + position * self.omega) * self.omega }
    }
}

/// The strokes that the beam really draws, given the ideal `refresh` and its blank moves.
pub fn apply(
    list: &DisplayList,
    signal: Option<&Signal>,
    refresh: &Refresh,
    blank_moves: &[Stroke],
    filter: LowPass,
    setup: &Setup,
) -> Result<Vec<Stroke>> {
    // The DPU starts each refresh at the origin.
    let ramp = signal.map_or(Ramp::at_rest(Point::ZERO), |_| first_ramp(refresh.beam_path(), blank_moves));
    let mut beam = FilteredBeam::new(filter, setup, ramp, blank_moves);
    if let Some(lead_in) = signal.and_then(|signal| signal.lead_in.as_ref()) {
        beam.state = state_after(lead_in, filter, setup);
    }
    for stroke in refresh.beam_path() {
        beam.move_until(stroke.start);
        beam.draw(stroke);
        if beam.path.len() > limits::MAX_STROKES {
            let error = Diagnostic::error(format!(
                "the deflection makes more than {} strokes in one refresh",
                millions(limits::MAX_STROKES)
            ))
            .hint("use more damping, or draw less");
            let item = list.items().get(refresh.command_at(stroke.start));
            return Err(error.with_span(item.map(|item| item.span)));
        }
    }
    Ok(beam.path)
}

/// The input that the beam is taken to have followed for ever, before a signal.
fn first_ramp(strokes: &[Stroke], blank_moves: &[Stroke]) -> Ramp {
    let first = strokes.first().into_iter().chain(blank_moves.first()).find(|each| each.start.0 == 0.0);
    first.map_or(Ramp::at_rest(Point::ZERO), Ramp::along)
}

/// The beam's state at the end of a period of a signal.
fn state_after(signal: &Signal, filter: LowPass, setup: &Setup) -> State {
    let mut moves = Vec::new();
    let refresh = super::signal::follow(signal, setup, |blank| moves.push(blank));
    moves.extend(&refresh.strokes);
    moves.sort_by(|a, b| a.start.0.total_cmp(&b.start.0));
    let mut beam = FilteredBeam::new(filter, setup, first_ramp(&[], &moves), &moves);
    beam.move_until(refresh.draw_time());
    beam.state
}

struct FilteredBeam<'a> {
    filter: LowPass,
    /// In screen units.
    tolerance: f64,
    clock: Seconds,
    state: State,
    /// Where the last complete stroke or move ended. The input stays there until the next one starts.
    target: Point,
    /// Those that have not ended yet. A dashed line is one blank move, with lit strokes during it.
    blank_moves: &'a [Stroke],
    path: Vec<Stroke>,
}

impl<'a> FilteredBeam<'a> {
    fn new(filter: LowPass, setup: &Setup, ramp: Ramp, blank_moves: &'a [Stroke]) -> Self {
        Self {
            filter,
            tolerance: f64::from(setup.screen.longer_side()) * CURVE_TOLERANCE,
            clock: Seconds::ZERO,
            state: filter.steady_state(ramp, Seconds::ZERO),
            target: ramp.from,
            blank_moves,
            path: Vec::new(),
        }
    }

    /// Follows the input with the beam switched off.
    fn move_until(&mut self, time: Seconds) {
        while let Some((blank, later)) = self.blank_moves.split_first().filter(|(blank, _)| blank.start < time) {
            self.advance(Ramp::at_rest(self.target), blank.start);
            self.advance(Ramp::along(blank), blank.end().min(time));
            if blank.end() > time {
                return;
            }
            self.target = blank.chord.to;
            self.blank_moves = later;
        }
        self.advance(Ramp::at_rest(self.target), time);
    }

    fn draw(&mut self, stroke: &Stroke) {
        let ramp = Ramp::along(stroke);
        if stroke.end() <= self.clock {
            let dot = Chord::straight(self.state.position, self.state.position);
            self.path.push(Stroke::with_energy(dot, self.clock, Seconds::ZERO, stroke.beam, stroke.energy()));
        }
        while self.clock < stroke.end() && self.path.len() <= limits::MAX_STROKES {
            let start = self.clock;
            let from = self.state.position;
            let step = self.filter.max_step(self.transient(ramp), self.tolerance);
            let end = (start + step).max(Seconds(start.0.next_up())).min(stroke.end());
            self.advance(ramp, end);
            let chord = Chord::straight(from, self.state.position);
            let energy = stroke.energy() * ((end - start) / stroke.duration);
            self.path.push(Stroke::with_energy(chord, start, end - start, stroke.beam, energy));
        }
        self.target = stroke.chord.to;
    }

    fn transient(&self, ramp: Ramp) -> State {
        let steady = self.filter.steady_state(ramp, self.clock);
        State { position: self.state.position - steady.position, velocity: self.state.velocity - steady.velocity }
    }

    fn advance(&mut self, ramp: Ramp, until: Seconds) {
        if until > self.clock {
            let transient = self.filter.decay(self.transient(ramp), until - self.clock);
            let steady = self.filter.steady_state(ramp, until);
            self.state = State {
                position: steady.position + transient.position,
                velocity: steady.velocity + transient.velocity,
            };
            self.clock = until;
        }
    }
}
