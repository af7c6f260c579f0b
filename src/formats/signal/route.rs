//! The lit strokes of a picture, in an order with short jumps. Positions are in units of full scale, from −1 to 1.

use crate::base::geometry::clipping::clip_chord;
use crate::base::geometry::{Chord, Point, Rect, Vector};
use crate::base::units::Seconds;
use crate::formats::tour::{Effort, Stop, tour};
use crate::model::display_list::{Colour, DisplayList};
use crate::model::setup::Setup;
use crate::vector::{Refresh, Stroke};

/// A live picture is ordered in each refresh, so this must be quick.
const EFFORT: Effort = Effort { max_section: 24, passes: 2 };
/// A shorter gap is no jump.
pub(super) const MAX_GAP: f64 = 2e-5;
/// A smaller turn is no corner.
const CORNER_DEGREES: f64 = 30.0;
/// The brightest dot takes as long as a line across the screen.
const MAX_DOT_LENGTH: f64 = 2.0;

#[derive(Debug)]
pub struct Route {
    /// The beam stays lit along each chain.
    pub(super) chains: Vec<Vec<Run>>,
    pub(super) refresh_hz: f64,
}

/// A dot, or a part of a chain that has no corner and one colour.
#[derive(Debug)]
pub(super) struct Run {
    /// Each with the distance from the start of the run to its end.
    chords: Vec<(Chord, f64)>,
    pub colour: [u8; 3],
    /// The turn that leads into it, in degrees.
    pub turn: f64,
    pub is_dot: bool,
}

#[derive(Clone, Copy)]
struct Piece {
    chord: Chord,
    /// A dot counts as a line of the same energy.
    length: f64,
    colour: [u8; 3],
}

impl Route {
    pub fn new(list: &DisplayList, refresh: &Refresh, setup: &Setup) -> Self {
        let chains = chains(list, refresh, setup);
        let stop = |chain: &Vec<Piece>| Stop {
            ends: [chain[0].chord.from, chain[chain.len() - 1].chord.to],
            is_reversible: true,
        };
        let stops: Vec<Stop> = chains.iter().map(stop).collect();
        let visits = tour(&stops, stops.first().map_or(Point::ZERO, |first| first.ends[0]), EFFORT);
        let chains = visits.into_iter().map(|visit| {
            let pieces = chains[visit.chain].iter().copied();
            if visit.is_reversed { runs(pieces.rev().map(Piece::reversed)) } else { runs(pieces) }
        });
        Self { chains: chains.collect(), refresh_hz: setup.refresh_hz }
    }

    /// Where the beam is when it has drawn the picture.
    pub(super) fn end(&self) -> Point {
        self.runs().last().map_or(Point::ZERO, |run| run.at(1.0))
    }

    pub(super) fn runs(&self) -> impl Iterator<Item = &Run> {
        self.chains.iter().flatten()
    }
}

impl Run {
    pub fn length(&self) -> f64 {
        self.chords[self.chords.len() - 1].1
    }

    pub fn at(&self, fraction: f64) -> Point {
        let distance = fraction * self.length();
        let index = self.chords.partition_point(|(_, end)| *end < distance).min(self.chords.len() - 1);
        let (chord, end) = self.chords[index];
        if self.is_dot { chord.to } else { chord.at((1.0 - (end - distance) / chord.length()).clamp(0.0, 1.0)) }
    }
}

impl Piece {
    fn heading(self) -> Vector {
        self.chord.to - self.chord.from
    }

    fn is_dot(self) -> bool {
        self.heading() == Vector::ZERO
    }

    fn reversed(self) -> Self {
        Self { chord: Chord { from: self.chord.to, to: self.chord.from, bulge: -self.chord.bulge }, ..self }
    }
}

/// The strokes that are still on the screen when the refresh ends, joined where one starts at the end of the last.
fn chains(list: &DisplayList, refresh: &Refresh, setup: &Setup) -> Vec<Vec<Piece>> {
    let screen = Rect::of_grid(setup.screen);
    let gain = 2.0 / screen.size().max_element();
    let erased = refresh.erasures.last().copied().unwrap_or_default();
    let mut chains: Vec<Vec<Piece>> = Vec::new();
    for stroke in refresh.strokes_during(erased..Seconds::FOREVER) {
        let Some((visible, _)) = clip_chord(stroke.chord, screen) else { continue };
        let [from, to] = [visible.from, visible.to].map(|end| (end - screen.centre()) * gain);
        let chord = Chord { from, to, bulge: visible.bulge * gain };
        let length = if from == to { (f64::from(stroke.strength) * gain).min(MAX_DOT_LENGTH) } else { chord.length() };
        let piece = Piece { chord, length, colour: colour_of(stroke, list, refresh) };
        match chains.last_mut() {
            // A dot on a line is a wait that another program has added for its own device.
            Some(chain) if chain[chain.len() - 1].chord.to.distance(from) < MAX_GAP => {
                if chain[0].is_dot() {
                    chain[0] = Piece { length: length + if piece.is_dot() { chain[0].length } else { 0.0 }, ..piece };
                } else if !piece.is_dot() {
                    chain.push(piece);
                }
            }
            _ => chains.push(vec![piece]),
        }
    }
    chains
}

fn colour_of(stroke: &Stroke, list: &DisplayList, refresh: &Refresh) -> [u8; 3] {
    let colour = list.items().get(refresh.command_of(stroke)).and_then(|item| list.pen_of(item).colour);
    let intensity = refresh.beams[stroke.beam as usize].intensity.min(1.0);
    colour.unwrap_or(Colour::WHITE).bytes().map(|level| (f64::from(level) * intensity).round() as u8)
}

fn runs(pieces: impl Iterator<Item = Piece>) -> Vec<Run> {
    let mut runs: Vec<Run> = Vec::new();
    let mut heading = None;
    for piece in pieces {
        let turn = heading.replace(piece.heading()).map_or(0.0, |before: Vector| {
            libm::atan2(before.perp_dot(piece.heading()), before.dot(piece.heading())).abs().to_degrees()
        });
        match runs.last_mut() {
            Some(run) if turn < CORNER_DEGREES && run.colour == piece.colour => {
                run.chords.push((piece.chord, run.length() + piece.length));
            }
            _ => runs.push(Run {
                chords: vec![(piece.chord, piece.length)],
                colour: piece.colour,
                turn: if turn < CORNER_DEGREES { 0.0 } else { turn },
                is_dot: piece.is_dot(),
            }),
        }
    }
    runs
}
